//! Goals that wait on variables, and are woken by their bindings.

mod copies;
mod index;
mod propagation;
pub(in crate::engine) mod suspension;

use super::Machine;
use crate::engine::builtins::{Holds, Implementation};
use crate::fd::{Domain, Trigger};
use crate::invariant::Invariant;
use crate::program::Class;
use crate::record::{Attributes, Barrier, ConstraintLog, Constraints, Entry, EntryId, Goal, GoalId, Waiting};
use crate::term::Atom;
use crate::term::packed::{Bindings, Value, Var};

pub(super) use index::ConstraintIndex;
pub(in crate::engine) use propagation::Propagation;

impl Machine {
    /// Wakes what waits on this step's bindings. False if a constraint is broken.
    #[inline]
    pub(in crate::engine) fn constraints_hold(&mut self) -> bool {
        self.pending == Constraints::NONE || self.wake()
    }

    #[cold]
    fn wake(&mut self) -> bool {
        self.follow_constraints();
        let bound = self.state.trail[self.mark.trail as usize..].iter().copied();
        let bound: Vec<Var> = bound.filter(|var| self.index.attributes(*var) != Attributes::default()).collect();
        bound.is_empty() || Propagation::new(self, None).after_binding(&bound)
    }

    /// The goals that this step has woken, newest first.
    fn woken(&self) -> impl Iterator<Item = Value> {
        let fresh = self.log().branch(self.pending).take_while(|(id, _)| id.index() >= self.mark.entries as usize);
        fresh.filter_map(|(_, entry)| if let Entry::Woken(goal) = entry { Some(*goal) } else { None })
    }

    pub(in crate::engine) fn has_woken(&self) -> bool {
        self.pending != self.mark.pending && self.woken().next().is_some()
    }

    /// Puts them before the others.
    #[cold]
    pub(super) fn after_woken(&mut self, mut goals: Option<GoalId>) -> Option<GoalId> {
        for goal in self.woken().collect::<Vec<Value>>() {
            // A cut in it must not reach the goal that happened to wake it.
            let is_plain =
                goal.is_callable() && !matches!(self.program().class(goal), Some(Class::Connective | Class::Cut));
            let term = if is_plain { goal } else { self.compound(Atom::CALL, &[goal]) };
            goals = Some(self.state.store.push(Goal { term, next: goals, barrier: Barrier::at(self.level()) }));
        }
        goals
    }

    #[cold]
    pub(super) fn forget_constraints(&mut self, kept: usize) {
        self.index.keep_within(&self.state.store.log, kept);
        self.state.store.log.truncate(kept);
    }

    #[inline(always)]
    fn follow_constraints(&mut self) {
        if !self.index.is_at(self.pending) {
            self.index.go_to(&self.state.store.log, self.pending);
        }
    }

    fn log(&self) -> &ConstraintLog {
        &self.state.store.log
    }

    /// Adds an entry that lasts until backtracking passes this step.
    pub(in crate::engine) fn post(&mut self, entry: Entry) -> EntryId {
        self.follow_constraints();
        let id = self.state.store.log.push(self.pending, entry);
        self.index.advance(&self.state.store.log, id);
        self.pending = Constraints(Some(id));
        id
    }

    /// Those of this branch, newest first.
    pub(in crate::engine) fn posted(&self) -> impl Iterator<Item = &Entry> {
        self.log().branch(self.pending).map(|(_, entry)| entry)
    }

    /// The index is up to date, since the constraint has been posted.
    fn watch(&mut self, var: Var, trigger: Trigger, constraint: EntryId) {
        let previous = self.index.attributes(var).watches[trigger as usize];
        if self.log().watchers(previous).next() != Some(constraint) {
            self.post(Entry::Watch { var, trigger, constraint, previous });
        }
    }

    /// Calls a goal that has waited before, and so is a built-in's, and raises no error.
    fn impose(&mut self, goal: Value) -> bool {
        let database = &self.program().database;
        let predicate = self.cells().functor(goal).and_then(|functor| database.supplied(functor));
        let holds: Option<Holds> =
            match predicate.and_then(|id| database[id].builtin).map(|id| self.builtins[id.index()].run) {
                Some(Implementation::Once(run)) => Some(run(self, goal)),
                _ => None,
            };
        match holds.or_invariant(Ok(false)) {
            Ok(holds) => holds,
            // Called as a step, it raises the same in the usual way.
            Err(_) => {
                self.post(Entry::Woken(goal));
                true
            }
        }
    }

    /// `None` unless it is a variable that must be an integer.
    pub(in crate::engine) fn domain_of(&mut self, operand: Value) -> Option<Domain> {
        self.follow_constraints();
        self.log().domain(self.index.attributes(self.resolve(operand).as_var()?).domain).cloned()
    }

    /// The goal of each constraint that waits on a variable, newest first.
    pub(in crate::engine) fn waiting_on(&mut self, var: Var) -> Vec<Value> {
        self.follow_constraints();
        let watchers = self.index.attributes(var).watches.into_iter().flat_map(|first| self.log().watchers(first));
        let goal = |id| if let Entry::Posted { goal, .. } = self.log()[id] { Some(goal) } else { None };
        watchers.filter(|id| !self.index.is_settled(*id)).filter_map(goal).collect()
    }

    /// What the query's answer is conditional on.
    pub fn constraints(&self) -> Vec<Waiting> {
        self.log().waiting(self.pending, self, (0..self.query_names.len() as u32).map(|index| Value::var(Var(index))))
    }
}
