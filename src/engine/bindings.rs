//! The engine's current bindings, and the trail that undoes them.

use crate::program::Program;
use crate::record::{NodeId, Record, Store};
use crate::term::packed::{Binder, Bindings, Cells, Unifier, Value, Var};

pub(super) struct State {
    pub program: Program,
    pub store: Store,
    pub record: Option<Record>,
    /// The node being expanded, if there is a record.
    pub at: NodeId,
    pub trail: Vec<Var>,
    /// The first variable of this step. Undoing the step drops it and all later ones, so they need no trail.
    pub fresh: Var,
    /// Whether the bindings of earlier steps are in the record alone, so that any node can be the next.
    pub roaming: bool,
}

/// The state as head unification sees it in a depth-first search, where there is never a record to consult.
struct Direct<'a> {
    cells: &'a Cells,
    slots: &'a mut [Value],
    trail: &'a mut Vec<Var>,
    fresh: Var,
}

impl Bindings for Direct<'_> {
    #[inline(always)]
    fn cells(&self) -> &Cells {
        self.cells
    }

    #[inline(always)]
    fn lookup(&self, var: Var) -> Option<Value> {
        Some(self.slots[var.index()]).filter(|value| *value != Value::UNBOUND)
    }
}

impl Binder for Direct<'_> {
    #[inline(always)]
    fn bind(&mut self, var: Var, value: Value) {
        self.slots[var.index()] = value;
        if var < self.fresh {
            self.trail.push(var);
        }
    }
}

impl State {
    /// Both are compounds with the same functor.
    #[inline(never)]
    pub fn unify_head(&mut self, unifier: &mut Unifier, head: Value, goal: Value) -> bool {
        if self.roaming {
            return unifier.unify(self, head, goal).is_ok();
        }
        let State { program, store, trail, fresh, .. } = self;
        let mut direct = Direct { cells: &program.cells, slots: store.slots_mut(), trail, fresh: *fresh };
        unifier.inlined_args(&mut direct, head, goal).is_ok()
    }

    #[cold]
    #[inline(never)]
    fn recall(&self, var: Var) -> Option<Value> {
        self.record.as_ref()?.lookup(&self.store, var, self.at)
    }

    #[inline]
    pub fn undo_to(&mut self, trail: usize) {
        for &var in self.trail.get(trail..).unwrap_or_default() {
            self.store.set(var, Value::UNBOUND);
        }
        self.trail.truncate(trail);
    }

    /// Forgets the entries from `start` on whose variables no choice is old enough to see again.
    #[inline]
    pub fn tidy_trail(&mut self, start: usize, oldest_unseen: Var) {
        let mut kept = start;
        for index in start..self.trail.len() {
            self.trail[kept] = self.trail[index];
            kept += usize::from(self.trail[kept] < oldest_unseen);
        }
        self.trail.truncate(kept);
    }
}

impl Bindings for State {
    #[inline]
    fn cells(&self) -> &Cells {
        &self.program.cells
    }

    #[inline]
    fn lookup(&self, var: Var) -> Option<Value> {
        self.store.value(var).or_else(|| if self.roaming { self.recall(var) } else { None })
    }
}

impl Binder for State {
    #[inline]
    fn bind(&mut self, var: Var, value: Value) {
        self.store.set(var, value);
        if var < self.fresh {
            self.trail.push(var);
        }
    }
}
