//! The engine's current bindings, and the trail that undoes them.

use crate::program::{ClauseId, Program};
use crate::record::{NodeId, Record, Store};
use crate::term::packed::{Binder, Bindings, Cells, Frame, NotUnified, Slots, Unifier, Value, Var};

pub(in crate::engine) struct State {
    pub program: Program,
    pub store: Store,
    pub record: Option<Record>,
    /// The node being expanded, if there is a record.
    pub at: NodeId,
    pub trail: Vec<Var>,
    /// How long the trail was when it had last been tidied.
    pub tidied: usize,
    /// The first variable of this step. Undoing the step drops it and all later ones, so they need no trail.
    pub fresh: Var,
    /// Whether the bindings of earlier steps are in the record alone, so that any node can be the next.
    pub random_access: bool,
    /// False with random access, the occurs check or heads unified in another way, which need the general unifier.
    pub unifies_on_slots: bool,
}

impl State {
    #[inline(always)]
    pub fn unify(&mut self, unifier: &mut Unifier, left: Value, right: Value) -> bool {
        if self.unifies_on_slots {
            let cells = &self.program.cells;
            let mut slots = Slots { cells, slots: self.store.slots_mut(), trail: &mut self.trail, fresh: self.fresh };
            match slots.unify(left, right) {
                Err(NotUnified::Unfinished) => {}
                outcome => return outcome.is_ok(),
            }
        }
        self.unify_in_full(unifier, left, right)
    }

    /// Renames a clause apart, and unifies its head with a goal if that can be done on the slots.
    #[inline(always)]
    pub fn attempt_head(&mut self, clause: ClauseId, goal: Value) -> (Frame, Result<(), NotUnified>) {
        let Program { database, cells, .. } = &self.program;
        let clause = &database[clause];
        let head = database.head_parts(clause);
        let frame = self.store.new_frame(clause.var_count());
        if !self.unifies_on_slots {
            return (frame, Err(NotUnified::Unfinished));
        }
        let mut slots = Slots { cells, slots: self.store.slots_mut(), trail: &mut self.trail, fresh: self.fresh };
        (frame, slots.unify_head(head, frame, goal))
    }

    #[cold]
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

    /// Of the new entries from `start` on, forgets those whose variables no choice is old enough to see again.
    pub fn tidy_trail(&mut self, start: usize, oldest_unseen: Var) {
        let start = start.max(self.tidied).min(self.trail.len());
        let mut kept = start;
        for index in start..self.trail.len() {
            self.trail[kept] = self.trail[index];
            kept += usize::from(self.trail[kept] < oldest_unseen);
        }
        self.trail.truncate(kept);
        self.tidied = kept;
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
