//! Exceptions: from the goal that raises one to the `catch/3` that takes it.

use super::{Machine, Phase};
use crate::engine::pause::{Pause, Stop};
use crate::engine::raise::{Raise, formal_part};
use crate::program::Clause;
use crate::record::{Goal, GoalId, Marker};
use crate::term::packed::{Bindings, Stored, Value};
use crate::term::{Atom, Term};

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
        first.into_iter().chain(rest.filter(|goal| goal.marker().is_none()).map(|goal| goal.term))
    }

    #[cold]
    pub(in crate::engine) fn interrupt(&mut self, goal: Goal, raise: Raise) -> Option<Pause> {
        let ball = self.ball(&raise, self.cells().functor(goal.term)).map(|ball| Stored::of(self.view(ball)));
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
        let mut culprit = Some(self.blamed(goal.term));
        while let Some(catch) = self.unwind(rest) {
            let [_, catcher, recovery] = self.args(catch.term);
            let thrown = self.instantiate(ball);
            if self.unify(catcher, thrown) && self.constraints_hold() {
                if let Some(record) = &mut self.state.record {
                    record.raise(from, ball.to_term(), Some(self.state.at));
                }
                let recovery = self.body(recovery).unwrap_or_else(|_| self.compound(Atom::CALL, &[recovery]));
                if let Ok(Some(child)) = self.call_opaque(recovery, catch.next) {
                    self.advance(child);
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
        self.uncaught = Some(Uncaught { ball, goal: culprit, rest: culprit.and(goal.next) });
        self.phase = Phase::Over(Stop::Error);
    }

    /// For a goal of the library, the call of the public predicate that it is in: a learner has not seen the goal.
    fn blamed(&self, goal: Value) -> Value {
        let program = self.program();
        let database = &self.program().database;
        let clause = database.clause_around(goal).filter(|_| program.is_library_goal(goal) && goal.may_hold_vars());
        let is_public = |clause: &&Clause| database.find(database[clause.predicate].functor) == Some(clause.predicate);
        clause.map(|clause| &database[clause]).filter(is_public).map_or(goal, |clause| clause.head.at(goal.frame()))
    }

    /// Returns to the innermost `catch/3` that `goals` lead out of, and gives its goal.
    fn unwind(&mut self, goals: Option<GoalId>) -> Option<Goal> {
        let guard = self.state.store.list(goals).find(|goal| goal.marker() == Some(Marker::Catch))?.barrier;
        self.choices.truncate(self.choices.partition_point(|choice| choice.barrier <= guard));
        self.collectors.truncate(self.collectors.partition_point(|collector| collector.guard < guard));
        self.abandon_tables(guard);
        let choice = self.choices.pop()?;
        self.restore(&choice);
        Some(choice.goal)
    }
}
