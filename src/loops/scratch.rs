//! Bindings for unifications that the engine never made.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::record::BindingsAt;
use crate::term::packed::{Binder, Bindings, Cells, OccursCheck, Unifier, Value, Var};

pub(super) struct Scratch<'a> {
    cells: &'a Cells,
    /// The bindings that it starts from, but for those of the `forgotten` variables.
    base: Option<&'a BindingsAt<'a>>,
    forgotten: FxHashSet<Var>,
    values: FxHashMap<Var, Value>,
    trail: Vec<Var>,
}

impl<'a> Scratch<'a> {
    pub fn new(cells: &'a Cells, base: Option<&'a BindingsAt<'a>>, forgotten: FxHashSet<Var>) -> Scratch<'a> {
        Scratch { cells, base, forgotten, values: FxHashMap::default(), trail: Vec::new() }
    }

    /// Without the occurs check, so whatever the engine can unify, it can.
    pub fn unify(&mut self, left: Value, right: Value) -> bool {
        Unifier::new(OccursCheck::Off).unify(self, left, right).is_ok()
    }

    /// Undoes all that `work` binds.
    pub fn tentatively<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.trail.len();
        let result = work(self);
        for var in self.trail.drain(start..) {
            self.values.remove(&var);
        }
        result
    }
}

impl Bindings for Scratch<'_> {
    fn cells(&self) -> &Cells {
        self.cells
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        self.values.get(&var).copied().or_else(|| self.base.filter(|_| !self.forgotten.contains(&var))?.lookup(var))
    }
}

impl Binder for Scratch<'_> {
    fn bind(&mut self, var: Var, value: Value) {
        self.values.insert(var, value);
        self.trail.push(var);
    }
}
