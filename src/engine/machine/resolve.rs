//! One step on a goal: with a clause, or with a built-in.

use super::choice::Alternative;
use super::{Child, Machine, Resolution};
use crate::engine::builtins::{Attempt, Implementation, Retry, Tried};
use crate::engine::raise::Raise;
use crate::engine::{Pause, library};
use crate::program::{Callee, Candidates, ClauseId, Owner, Predicate, PredicateId, Unknown};
use crate::record::{Barrier, Goal, GoalId, Selection, StepKind};
use crate::term::packed::{Bindings, Frame, NotUnified, Value};
use crate::term::{Atom, Functor, Term};

impl Machine {
    /// Takes the step on a goal. The commonest kinds each conclude for themselves, which keeps their results in registers.
    #[inline(always)]
    pub(super) fn call(&mut self, goal: Goal) -> Option<Pause> {
        if goal.term == Value::atom(Atom::CUT) {
            let child = self.run_cut(goal);
            return self.conclude(goal, Ok(Some(child)));
        }
        let outcome = match self.state.program.callee_remembered(goal.term) {
            Some(Callee::Builtin(builtin)) => match self.builtins[builtin.index()].run {
                Implementation::Once(run) => match run(self, goal.term) {
                    Ok(holds) => {
                        let child = (holds && self.constraints_hold()).then(|| Child::of(goal.next));
                        return self.conclude(goal, Ok(child));
                    }
                    Err(raise) => Err(raise),
                },
                Implementation::Many(run) => self.solve(goal, run, None),
                Implementation::Control(run) => run(self, goal),
            },
            Some(Callee::Clauses(id)) => {
                let database = &self.state.program.database;
                if matches!(database[id], Predicate { owner: Owner::User, tabled: false, .. })
                    && let Some(candidates) = database.few_candidates(id, goal.term, &self.state)
                {
                    let child = self.resolve_with(goal, candidates, None);
                    return self.conclude(goal, Ok(child));
                }
                self.call_predicate(goal, id)
            }
            None if goal.marker().is_some() => self.leave_side_tree(goal),
            None => self.call_undefined(goal),
        };
        self.conclude(goal, outcome)
    }

    #[inline(never)]
    fn call_predicate(&mut self, goal: Goal, predicate: PredicateId) -> Resolution {
        let Predicate { owner, tabled, .. } = self.state.program.database[predicate];
        if owner != Owner::User {
            self.enter_library(goal, predicate);
        } else if tabled && let Some(resolution) = self.call_tabled(goal) {
            return resolution;
        }
        Ok(self.call_clauses(goal, predicate))
    }

    fn call_clauses(&mut self, goal: Goal, predicate: PredicateId) -> Option<Child> {
        let candidates = self.candidates(predicate, goal.term);
        if self.state.record.is_some() && self.is_closed(predicate) {
            let at = self.state.at;
            if let Some(record) = &mut self.state.record {
                record.enter_library(at);
            }
        }
        self.resolve_with(goal, candidates, None)
    }

    /// The clauses whose heads may unify with `goal`, in order.
    #[inline(always)]
    pub(in crate::engine) fn candidates(&mut self, predicate: PredicateId, goal: Value) -> Candidates {
        match self.state.program.database.few_candidates(predicate, goal, &self.state) {
            Some(candidates) => candidates,
            None => self.chained_candidates(predicate, goal),
        }
    }

    #[inline(never)]
    fn chained_candidates(&mut self, predicate: PredicateId, goal: Value) -> Candidates {
        let lookup = self.state.program.database.lookup_for(predicate, goal, &self.state);
        self.state.program.database.chained_candidates(lookup)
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

    #[cold]
    fn call_undefined(&mut self, goal: Goal) -> Resolution {
        let functor = self.callable(goal.term)?;
        match self.program().flags.unknown {
            Unknown::Fail => Ok(None),
            Unknown::Error => {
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
            let (frame, attempted) = self.state.attempt_head(clause, goal.term);
            let unifies = match attempted {
                Ok(()) => true,
                Err(NotUnified::Clash) => false,
                Err(NotUnified::Unfinished) => self.unify_head_in_full(clause, frame, goal.term),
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
        mut next: Option<GoalId>,
        barrier: Barrier,
    ) -> Option<GoalId> {
        let database = &self.state.program.database;
        let body = database.goals(clause);
        let mirrored = self.mirrors(database[clause].head);
        let store = &mut self.state.store;
        if mirrored {
            std::hint::cold_path();
            return body.iter().fold(next, |next, goal| Some(store.push(Goal { term: goal.at(frame), next, barrier })));
        }
        for goal in body.iter().rev() {
            next = Some(store.push(Goal { term: goal.at(frame), next, barrier }));
        }
        next
    }

    /// Whether a body's last goal runs first. The library is written to run from the left.
    #[inline]
    fn mirrors(&self, term: Value) -> bool {
        self.options.selection == Selection::Right && !self.state.program.is_library_goal(term)
    }

    /// Puts the goals of a [`crate::program::Body`] in front of `next`.
    #[inline(always)]
    pub(in crate::engine) fn push_body(&mut self, body: Value, next: Option<GoalId>, barrier: Barrier) -> GoalId {
        if self.cells().functor(body) == Some(Functor::AND) {
            self.push_conjunction(body, next, barrier)
        } else {
            self.state.store.push(Goal { term: body, next, barrier })
        }
    }

    #[inline(never)]
    fn push_conjunction(&mut self, body: Value, mut next: Option<GoalId>, barrier: Barrier) -> GoalId {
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
    #[inline(always)]
    pub(in crate::engine) fn solve(&mut self, goal: Goal, run: Retry, mut attempt: Option<Attempt>) -> Resolution {
        loop {
            let (holds, next) = match run(self, goal.term, attempt) {
                Ok(Tried { holds, next: Some(next) }) => (holds, next),
                Ok(Tried { holds, next: None }) => {
                    return Ok((holds && self.constraints_hold()).then(|| Child::of(goal.next)));
                }
                Err(raise) => return Err(raise),
            };
            if holds && self.constraints_hold() {
                self.push_choice(goal, Barrier::at(self.level()), Alternative::Builtin { run, attempt: next });
                return Ok(Some(Child::of(goal.next)));
            }
            self.discard_since(self.mark);
            attempt = Some(next);
        }
    }
}
