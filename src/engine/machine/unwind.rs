//! Exceptions: from the goal that raises one to the `catch/3` that takes it.

use rustc_hash::FxHashSet;

use super::{Child, Machine, Phase};
use crate::engine::pause::{Pause, Stop};
use crate::engine::raise::{Raise, formal_part};
use crate::program::{PredicateId, Program};
use crate::record::{Goal, GoalId, Marker};
use crate::term::packed::{Bindings, Stored, Value};
use crate::term::{Atom, Functor, Term};

/// An exception that ended the search.
#[derive(Debug, Clone)]
pub struct Uncaught {
    pub ball: Term,
    /// The goal that raised it, in the machine's bindings, unless unwinding has undone them.
    pub goal: Option<Value>,
    /// The goals that were to follow it.
    rest: Option<GoalId>,
}

impl Uncaught {
    /// The `Formal` of `error(Formal, _)`, or else the ball.
    pub fn formal(&self) -> &Term {
        formal_part(&self.ball)
    }
}

impl Machine {
    /// The goal that raised an uncaught exception, and those that were to follow it.
    pub(crate) fn goals_at_error(&self) -> impl Iterator<Item = Value> {
        let rest = self.state.store.list(self.uncaught.as_ref().and_then(|error| error.rest));
        let first = self.uncaught.as_ref().and_then(|error| error.goal);
        let is_own = |goal: &Goal| goal.marker().is_none() && !self.program().is_library_goal(goal.term);
        first.into_iter().chain(rest.filter(is_own).map(|goal| goal.term))
    }

    #[cold]
    pub(in crate::engine) fn interrupt(&mut self, goal: Goal, raise: Raise) -> Option<Pause> {
        if let Some(outcome) = self.call_with_own_functions(goal, &raise) {
            return self.conclude(goal, outcome);
        }
        let ball = self.ball(&raise, self.context(goal.term)).map(|ball| Stored::of(self.view(ball)));
        self.discard_since(self.mark);
        match (ball, raise) {
            (Some(ball), _) => self.throw(goal, &ball),
            (None, Raise::Stop(stop)) => self.phase = Phase::Over(stop),
            (None, raise) => {
                if self.state.record.is_none() {
                    self.phase = Phase::Forward(self.state.store.push(goal));
                }
                return Some(if matches!(raise, Raise::Input) { Pause::Input } else { Pause::Budget });
            }
        }
        None
    }

    fn throw(&mut self, goal: Goal, ball: &Stored) {
        let from = self.state.at;
        let mut rest = goal.next;
        let mut culprit = Some(goal.term);
        let mut cleanups = Vec::new();
        while let Some(catch) = self.unwind(rest, &mut cleanups) {
            let [_, catcher, recovery] = self.args(catch.term);
            let thrown = self.instantiate(ball);
            if self.unify(catcher, thrown) && self.constraints_hold() {
                if let Some(record) = &mut self.state.record {
                    record.raise(from, ball.to_term(), Some(self.state.at));
                }
                let recovery = self.body(recovery).unwrap_or_else(|_| self.compound(Atom::CALL, &[recovery]));
                if let Ok(Some(child)) = self.call_opaque(recovery, catch.next) {
                    self.cleanups = cleanups.iter().map(|cleanup| self.instantiate(cleanup)).collect();
                    let goals = self.after_cleanups(child.goals);
                    self.advance(Child { goals, ..child });
                }
                return;
            }
            self.discard_since(self.mark);
            rest = catch.next;
            culprit = None;
        }
        let ball = ball.to_term();
        if let Some(record) = &mut self.state.record {
            record.raise(from, ball.clone(), None);
        }
        let culprit = culprit.and_then(|goal| self.blamed(goal));
        self.uncaught = Some(Uncaught { ball, goal: culprit, rest: culprit.and(goal.next) });
        self.phase = Phase::Over(Stop::Error);
    }

    /// The predicate that an error's context names, which is never a helper.
    fn context(&self, goal: Value) -> Option<Functor> {
        let functor = self.cells().functor(goal)?;
        let program = self.program();
        let is_helper = program.is_library_goal(goal) && program.database.find(functor) != program.callee(goal);
        if is_helper { self.cells().functor(self.blamed(goal)?) } else { Some(functor) }
    }

    /// For a goal of the library, the call that led to it: a learner has not seen the goal.
    fn blamed(&self, goal: Value) -> Option<Value> {
        let program = self.program();
        let database = &program.database;
        if !program.is_library_goal(goal) {
            return Some(goal);
        }
        let clause = &database[database.clause_around(goal)?];
        // The last call may instead be one that a goal given to the library has made.
        let call = self.mark.library_call;
        if program.callee(call).is_some_and(|callee| leads_to(program, callee, clause.predicate)) {
            return Some(call);
        }
        let is_public = database.properties_of(clause.predicate).is_some();
        (is_public && goal.may_hold_vars()).then(|| clause.head.at(goal.frame()))
    }

    /// Returns to the innermost `catch/3` that `goals` lead out of, and gives its goal.
    fn unwind(&mut self, goals: Option<GoalId>, cleanups: &mut Vec<Stored>) -> Option<Goal> {
        let guard = self.state.store.list(goals).find(|goal| goal.marker() == Some(Marker::Catch))?.barrier;
        let kept = self.choices.partition_point(|choice| choice.barrier <= guard);
        cleanups.extend(self.cleanups_from(kept));
        self.choices.truncate(kept);
        self.collectors.truncate(self.collectors.partition_point(|collector| collector.guard < guard));
        self.abandon_tables(guard);
        let choice = self.choices.pop()?;
        self.restore(&choice);
        Some(choice.goal)
    }
}

/// Whether the clauses of one predicate of the library call another. A built-in may delegate to any.
fn leads_to(program: &Program, from: PredicateId, to: PredicateId) -> bool {
    let database = &program.database;
    let mut reached = FxHashSet::from_iter([from]);
    let mut pending = vec![from];
    while let Some(predicate) = pending.pop() {
        let bodies = database.current_clauses(predicate).map(|clause| database[clause].body);
        let calls = bodies.flat_map(|body| database.calls(program.cells.view(body)));
        pending.extend(calls.filter_map(|call| database.supplied(call.functor)).filter(|next| reached.insert(*next)));
    }
    reached.contains(&to) || database[from].builtin.is_some()
}
