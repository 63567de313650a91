//! One step on a goal: with a clause, or with a built-in.

use super::choice::Alternative;
use super::{Child, Machine, Resolution};
use crate::engine::builtins::{Attempt, Implementation, Retry};
use crate::engine::library;
use crate::engine::raise::Raise;
use crate::program::{Candidates, ClauseId, Owner, PredicateId, Unknown};
use crate::record::{Barrier, Goal, GoalId, Heads, Selection, StepKind};
use crate::term::packed::{Bindings, Frame, Value};
use crate::term::{Functor, Term};

impl Machine {
    #[inline(always)]
    pub(in crate::engine) fn call(&mut self, goal: Goal) -> Resolution {
        let program = &self.state.program;
        let Some(predicate) = program.callee(goal.term) else { return self.call_undefined(goal) };
        let Some(builtin) = program.database[predicate].builtin else {
            if program.database[predicate].owner != Owner::User {
                self.enter_library(goal, predicate);
            } else if program.database[predicate].tabled
                && let Some(outcome) = self.call_tabled(goal)
            {
                return outcome;
            }
            return Ok(self.call_clauses(goal, predicate));
        };
        match self.builtins[builtin.index()].run {
            Implementation::Once(run) => {
                Ok((run(self, goal.term)? && self.constraints_hold()).then(|| Child::of(goal.next)))
            }
            Implementation::Many(run) => self.solve(goal, run, None),
            Implementation::Control(run) => run(self, goal),
        }
    }

    #[inline(always)]
    fn call_clauses(&mut self, goal: Goal, predicate: PredicateId) -> Option<Child> {
        let candidates = self.state.program.database.candidates(predicate, goal.term, &self.state);
        if self.state.record.is_some() && self.is_closed(predicate) {
            let at = self.state.at;
            if let Some(record) = &mut self.state.record {
                record.enter_library(at);
            }
        }
        self.resolve_with(goal, candidates, None)
    }

    #[inline]
    fn enter_library(&mut self, goal: Goal, predicate: PredicateId) {
        if !self.state.program.is_library_goal(goal.term) {
            self.mark.library_call = goal.term;
        }
        library::supply(&mut self.state.program, predicate);
    }

    /// Has a predicate of the library give a built-in's solutions. If it is a helper, it must be in `system.pl`.
    pub(in crate::engine) fn delegate(&mut self, goal: Goal, helper: &str, args: &[Value]) -> Resolution {
        let functor = Functor::new(helper, args.len());
        let Some(predicate) = self.program().database.supplied(functor) else { return self.call_undefined(goal) };
        self.enter_library(goal, predicate);
        let goal = Goal { term: self.compound(functor.name, args), ..goal };
        // The new goal must outlive a head that does not unify, and backtracking.
        self.set_mark();
        Ok(self.call_clauses(goal, predicate))
    }

    fn call_undefined(&mut self, goal: Goal) -> Resolution {
        match (self.cells().functor(goal.term), self.program().flags.unknown) {
            (None, _) => self.leave_side_tree(goal),
            (Some(_), Unknown::Fail) => Ok(None),
            (Some(functor), Unknown::Error) => {
                Err(Raise::formal("existence_error", [Term::atom("procedure"), Term::indicator(functor)]))
            }
        }
    }

    /// Resolves with the first candidate whose head unifies, and leaves a choice for the others.
    #[inline(always)]
    pub(in crate::engine) fn resolve_with(
        &mut self,
        goal: Goal,
        mut candidates: Candidates,
        after: Option<ClauseId>,
    ) -> Option<Child> {
        loop {
            let clause = candidates.next(&self.state.program.database)?;
            let skeleton = &self.state.program.database[clause];
            let head = skeleton.head;
            let frame = self.state.store.new_frame(skeleton.var_count());
            let unifies = if self.options.heads == Heads::default() {
                !head.is_compound() || self.state.unify_head(&mut self.unifier, head.at(frame), goal.term)
            } else {
                self.unify_head_as_chosen(clause, frame, goal.term)
            };
            if !(unifies && self.constraints_hold()) {
                self.discard_since(self.mark);
                continue;
            }
            let barrier = Barrier::at(self.level());
            if !candidates.is_empty() {
                self.push_choice(goal, barrier, Alternative::Clauses { rest: candidates, after: clause });
            }
            let goals = self.push_clause_body(clause, frame, goal.next, barrier);

            return Some(Child { goals, birth: StepKind::Clause { clause, after } });
        }
    }

    fn is_closed(&self, predicate: PredicateId) -> bool {
        let predicate = &self.state.program.database[predicate];
        predicate.owner != Owner::User && !self.options.opened.contains(&predicate.functor)
    }

    #[inline(always)]
    fn push_clause_body(
        &mut self,
        clause: ClauseId,
        frame: Frame,
        next: Option<GoalId>,
        barrier: Barrier,
    ) -> Option<GoalId> {
        let database = &self.state.program.database;
        let body = database.goals(clause).iter();
        let mirrored = self.mirrors(database[clause].head);
        let store = &mut self.state.store;
        let push = |next, goal: &Value| Some(store.push(Goal { term: goal.at(frame), next, barrier }));
        if mirrored { body.fold(next, push) } else { body.rev().fold(next, push) }
    }

    /// Whether a body's last goal runs first. The library is written to run from the left.
    #[inline]
    fn mirrors(&self, term: Value) -> bool {
        self.options.selection == Selection::Right && !self.state.program.is_library_goal(term)
    }

    /// Puts the goals of a [`crate::program::Body`] in front of `next`.
    pub(in crate::engine) fn push_body(&mut self, body: Value, mut next: Option<GoalId>, barrier: Barrier) -> GoalId {
        let sides = if self.mirrors(body) { [1, 0] } else { [0, 1] };
        let cells = &self.state.program.cells;
        let store = &mut self.state.store;
        let mut term = body;
        let mut earlier = smallvec::SmallVec::<[Value; 8]>::new();
        loop {
            while cells.functor(term) == Some(Functor::AND) {
                earlier.push(cells.arg(term, sides[0]));
                term = cells.arg(term, sides[1]);
            }
            let first = store.push(Goal { term, next, barrier });
            let Some(before) = earlier.pop() else { return first };
            term = before;
            next = Some(first);
        }
    }

    /// Takes the next solution of a built-in that may have several.
    pub(in crate::engine) fn solve(&mut self, goal: Goal, run: Retry, mut attempt: Option<Attempt>) -> Resolution {
        loop {
            let tried = run(self, goal.term, attempt)?;
            if tried.holds && self.constraints_hold() {
                if let Some(attempt) = tried.next {
                    self.push_choice(goal, Barrier::at(self.level()), Alternative::Builtin { run, attempt });
                }
                return Ok(Some(Child::of(goal.next)));
            }
            if tried.next.is_none() {
                return Ok(None);
            }
            self.discard_since(self.mark);
            attempt = tried.next;
        }
    }
}
