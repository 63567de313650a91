//! Variables and their bindings, while a rule is matched with facts.

use std::borrow::Borrow;

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::term::packed::{Binder, Bindings, Cells, Frame, Interned, Interner, OccursCheck, Unifier, Value, Var};
use crate::term::{Atom, Functor};

/// Compounds visited before it pays to watch for sharing.
const SMALL: usize = 64;

/// `C` owns the cells while facts are derived, and borrows them when one is explained.
pub(super) struct RuleVariables<C> {
    pub cells: C,
    values: Vec<Value>,
    trail: Vec<Var>,
    /// Of the first variables, if they are to be shown.
    pub names: Vec<Atom>,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Mark {
    values: usize,
    trail: usize,
}

impl<C: Borrow<Cells>> RuleVariables<C> {
    pub fn new(cells: C) -> RuleVariables<C> {
        RuleVariables { cells, values: Vec::new(), trail: Vec::new(), names: Vec::new() }
    }

    pub fn new_frame(&mut self, vars: usize) -> Frame {
        self.values.resize(self.values.len() + vars, Value::UNBOUND);
        Frame((self.values.len() - vars) as u32)
    }

    /// With new variables.
    pub fn renamed(&mut self, term: Interned) -> Value {
        term.skeleton.at(self.new_frame(term.var_count()))
    }

    pub fn mark(&self) -> Mark {
        Mark { values: self.values.len(), trail: self.trail.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        for var in self.trail.drain(mark.trail..) {
            self.values[var.index()] = Value::UNBOUND;
        }
        self.values.truncate(mark.values);
    }

    /// With the occurs check, which a ground term makes needless.
    pub fn unify(&mut self, left: Value, right: Value) -> bool {
        let check = if left.may_hold_vars() { OccursCheck::On } else { OccursCheck::Off };
        Unifier::new(check).unify(self, left, right).is_ok()
    }

    /// Whether `special` is an instance of `general`.
    pub fn covers(&mut self, general: Interned, special: Interned) -> bool {
        let mark = self.mark();
        let general = self.renamed(general);
        let frame = self.new_frame(special.var_count());
        let mut images = FxHashSet::default();
        let covers = self.unify(general, special.skeleton.at(frame))
            && (0..special.var_count())
                .all(|index| self.resolve(Value::var(frame.var(index))).as_var().is_some_and(|var| images.insert(var)));
        self.undo(mark);
        covers
    }

    pub fn is_ground(&self, term: Value) -> bool {
        let (cells, mut pending): (_, SmallVec<[Value; 8]>) = (self.cells(), smallvec![term]);
        let mut seen = FxHashSet::default();
        let mut compounds = 0;
        while let Some(term) = pending.pop().map(|term| self.resolve(term)) {
            if term.is_var() {
                return false;
            }
            compounds += usize::from(term.may_hold_vars());
            if term.may_hold_vars() && (compounds < SMALL || seen.insert(term)) {
                pending.extend((0..cells.functor(term).map_or(0, Functor::arity)).map(|index| cells.arg(term, index)));
            }
        }
        true
    }
}

impl RuleVariables<Cells> {
    /// `None` only for a cyclic term, which the occurs check rules out.
    pub fn intern(&mut self, interner: &mut Interner, term: Value) -> Option<Interned> {
        let values = &self.values;
        interner.intern(&mut self.cells, |var| bound(values, var), term)
    }
}

fn bound(values: &[Value], var: Var) -> Option<Value> {
    values.get(var.index()).copied().filter(|value| *value != Value::UNBOUND)
}

impl<C: Borrow<Cells>> Bindings for RuleVariables<C> {
    fn cells(&self) -> &Cells {
        self.cells.borrow()
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        bound(&self.values, var)
    }

    fn name(&self, var: Var) -> String {
        self.names.get(var.index()).map_or_else(|| format!("_{}", var.0), |name| name.name().to_owned())
    }
}

impl<C: Borrow<Cells>> Binder for RuleVariables<C> {
    fn bind(&mut self, var: Var, value: Value) {
        self.values[var.index()] = value;
        self.trail.push(var);
    }
}
