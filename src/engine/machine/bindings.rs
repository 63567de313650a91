//! The engine's current bindings, and the trail that undoes them.

use crate::program::Program;
use crate::record::{NodeId, Record, Store};
use crate::term::packed::{Attempted, Binder, Bindings, Cells, OccursCheck, Slots, Unifier, Value, Var};

pub(in crate::engine) struct State {
    pub program: Program,
    pub store: Store,
    pub record: Option<Record>,
    /// The node being expanded, if there is a record.
    pub at: NodeId,
    pub trail: Vec<Var>,
    /// The first variable of this step. Undoing the step drops it and all later ones, so they need no trail.
    pub fresh: Var,
    /// Whether the bindings of earlier steps are in the record alone, so that any node can be the next.
    pub random_access: bool,
}

impl State {
    #[inline(always)]
    pub fn unify(&mut self, unifier: &mut Unifier, left: Value, right: Value) -> bool {
        let attempted = self.slots(unifier).map(|mut slots| slots.unify(left, right));
        self.finish(attempted, unifier, left, right)
    }

    /// Both are compounds with the same functor.
    #[inline(never)]
    pub fn unify_head(&mut self, unifier: &mut Unifier, head: Value, goal: Value) -> bool {
        let attempted = self.slots(unifier).map(|mut slots| slots.unify_args(head, goal));
        self.finish(attempted, unifier, head, goal)
    }

    #[inline(always)]
    fn slots(&mut self, unifier: &Unifier) -> Option<Slots<'_>> {
        let direct = !self.random_access && unifier.occurs_check == OccursCheck::Off;
        direct.then(|| Slots::new(&self.program.cells, self.store.slots_mut(), &mut self.trail, self.fresh))
    }

    #[inline(always)]
    fn finish(&mut self, attempted: Option<Attempted>, unifier: &mut Unifier, left: Value, right: Value) -> bool {
        match attempted {
            Some(Attempted::Unified) => true,
            Some(Attempted::Clash) => false,
            Some(Attempted::Unfinished) | None => self.unify_in_full(unifier, left, right),
        }
    }

    #[inline(never)]
    fn unify_in_full(&mut self, unifier: &mut Unifier, left: Value, right: Value) -> bool {
        unifier.unify(self, left, right).is_ok()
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
        self.store.value(var).or_else(|| if self.random_access { self.recall(var) } else { None })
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
