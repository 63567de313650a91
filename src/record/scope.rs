//! Bindings as of a node.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{NodeId, Reading};
use crate::program::ClauseId;
use crate::term::packed::{Binder, Bindings, Cells, Frame, Value, Var};

/// Reads terms as they stood at one node, and perhaps after a step that the engine never took.
#[derive(Clone)]
pub struct Scope<'a> {
    reading: Reading<'a>,
    node: NodeId,
    trial: Option<Trial>,
    /// In order.
    added: Vec<Var>,
    values: FxHashMap<Var, Value>,
    /// Finding a binding in a long history takes many cache misses, and goals repeat their variables.
    found: RefCell<FxHashMap<Var, Option<Value>>>,
}

/// A use of a clause that has no node: its variables follow all those of the store.
#[derive(Debug, Clone, Copy)]
pub(super) struct Trial {
    pub clause: ClauseId,
    /// The number and variant that rename it. Without them a variable gets a prime if the query has its name.
    pub renaming: Option<(u32, usize)>,
}

impl<'a> Reading<'a> {
    pub fn scope(&self, node: NodeId) -> Scope<'a> {
        Scope {
            reading: *self,
            node,
            trial: None,
            added: Vec::new(),
            values: FxHashMap::default(),
            found: RefCell::default(),
        }
    }

    pub(super) fn trial_frame(&self) -> Frame {
        Frame(self.store.var_count() as u32)
    }
}

impl Scope<'_> {
    pub(super) fn trying(self, trial: Trial) -> Self {
        Scope { trial: Some(trial), ..self }
    }

    pub(super) fn added(&self) -> &[Var] {
        &self.added
    }

    /// The `dif/2` constraints that still wait here, oldest first, as pairs of terms.
    pub fn constraints(&self) -> Vec<(Value, Value)> {
        self.reading.record.pending(self.node).waiting(self)
    }
}

impl Bindings for Scope<'_> {
    fn cells(&self) -> &Cells {
        &self.reading.program.cells
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        let (record, store) = (self.reading.record, self.reading.store);
        self.values.get(&var).copied().or_else(|| match record.has_history(var) {
            true => *self.found.borrow_mut().entry(var).or_insert_with(|| record.lookup(store, var, self.node)),
            false => record.lookup(store, var, self.node),
        })
    }

    fn name(&self, var: Var) -> String {
        let offset = var.0.checked_sub(self.reading.trial_frame().0);
        let Some((trial, offset)) = self.trial.zip(offset) else { return self.reading.var_name(var) };
        let name = self.reading.program.database.names(trial.clause)[offset as usize].name();
        match trial.renaming {
            _ if self.reading.keeps_names(trial.clause) => name.to_owned(),
            Some((number, variant)) => self.reading.record.stems.renamed(name, number, variant),
            None if self.reading.query_names().iter().any(|taken| taken.name() == name && name != "_") => {
                format!("{name}'")
            }
            None => name.to_owned(),
        }
    }
}

impl Binder for Scope<'_> {
    fn bind(&mut self, var: Var, value: Value) {
        self.added.push(var);
        self.values.insert(var, value);
    }
}
