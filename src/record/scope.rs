//! Bindings as of a node.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{NodeId, RecordView, Waiting};
use crate::program::ClauseId;
use crate::term::packed::{Binder, Bindings, Cells, Frame, Value, Var};

/// Reads terms as they stood at one node, and perhaps after a step that the engine never took.
#[derive(Clone)]
pub struct BindingsAt<'a> {
    reading: RecordView<'a>,
    node: NodeId,
    trial: Option<HeadTrial>,
    /// In order.
    added: Vec<Var>,
    values: FxHashMap<Var, Value>,
    /// Names that stand in for those of the record.
    names: FxHashMap<Var, String>,
    /// Finding a binding in a long history takes many cache misses, and goals repeat their variables.
    found: RefCell<FxHashMap<Var, Option<Value>>>,
}

/// A use of a clause that has no node: its variables follow all those of the store.
#[derive(Debug, Clone, Copy)]
pub(super) struct HeadTrial {
    pub clause: ClauseId,
    /// The number and variant that rename it. Without them a variable gets a prime if the query has its name.
    pub renaming: Option<(u32, usize)>,
}

impl<'a> RecordView<'a> {
    pub fn scope(&self, node: NodeId) -> BindingsAt<'a> {
        BindingsAt {
            reading: *self,
            node,
            trial: None,
            added: Vec::new(),
            values: FxHashMap::default(),
            names: FxHashMap::default(),
            found: RefCell::default(),
        }
    }

    pub(super) fn trial_frame(&self) -> Frame {
        Frame(self.store.var_count() as u32)
    }
}

impl BindingsAt<'_> {
    pub(super) fn trying(self, trial: HeadTrial) -> Self {
        BindingsAt { trial: Some(trial), ..self }
    }

    pub(super) fn added(&self) -> &[Var] {
        &self.added
    }

    pub(crate) fn renamed(mut self, names: impl IntoIterator<Item = (Var, String)>) -> Self {
        self.names.extend(names);
        self
    }

    /// As it is written in its clause or in the query.
    pub(crate) fn source_name(&self, var: Var) -> String {
        match self.trial.zip(var.0.checked_sub(self.reading.trial_frame().0)) {
            Some((trial, offset)) => {
                self.reading.program.database.names(trial.clause)[offset as usize].name().to_owned()
            }
            None => self.reading.source_name(var),
        }
    }

    /// What still waits here.
    pub fn constraints(&self) -> Vec<Waiting> {
        let query = self.reading.query_vars().map(Value::var);
        self.reading.log().waiting(self.reading.record.pending(self.node), self, query)
    }
}

impl Bindings for BindingsAt<'_> {
    fn cells(&self) -> &Cells {
        &self.reading.program.cells
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        let record = self.reading.record;
        let store = self.reading.store;
        self.values.get(&var).copied().or_else(|| {
            if record.has_history(var) {
                *self.found.borrow_mut().entry(var).or_insert_with(|| record.lookup(store, var, self.node))
            } else {
                record.lookup(store, var, self.node)
            }
        })
    }

    fn name(&self, var: Var) -> String {
        if let Some(name) = self.names.get(&var) {
            return name.clone();
        }
        let offset = var.0.checked_sub(self.reading.trial_frame().0);
        let Some((trial, offset)) = self.trial.zip(offset) else { return self.reading.var_name(var) };
        let name = self.reading.program.database.names(trial.clause)[offset as usize].name();
        match trial.renaming {
            _ if self.reading.keeps_names(trial.clause) => name.to_owned(),
            Some((number, variant)) => self.reading.numbered(name, number, variant),
            None if self.reading.query_names().iter().any(|taken| taken.name() == name && name != "_") => {
                format!("{name}'")
            }
            None => name.to_owned(),
        }
    }
}

impl Binder for BindingsAt<'_> {
    fn bind(&mut self, var: Var, value: Value) {
        self.added.push(var);
        self.values.insert(var, value);
    }
}
