//! Which goal raised the error, and where the value that it lacked should have come from.

use super::Observer;
use super::tests::{binder_of, caller_with};
use crate::cause::{Cause, Kind};
use crate::doc::{marked, term};
use crate::engine::AnswerView;
use crate::fault::describe_error;
use crate::record::{NodeId, Site, Status};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, TermView};
use crate::trace::naming::is_anonymous;

impl Observer<'_> {
    /// The node whose goal raised the error that ended the run.
    pub(super) fn raiser(&self) -> Option<NodeId> {
        self.analysis.run.machine.uncaught()?;
        let last = self.reading.last_step();
        let newest = self.reading.record.shown(self.reading.record.newest());
        let at_end = self.reading.record.shown(self.reading.node_of(last));
        [at_end, newest].into_iter().find(|node| self.reading.status(*node, last) == Status::Error)
    }
}

pub(super) fn raised(run: &Observer) -> Option<Cause> {
    let node = run.raiser()?;
    let machine = &run.analysis.run.machine;
    let ball = &machine.uncaught()?.ball;
    let lacks_value = ball.is(Atom::ERROR.with_arity(2)) && ball.arg(0).is(Functor::new("instantiation_error", 0));
    lacks_value.then(|| unbound(run, node)).flatten().or_else(|| {
        let named = AnswerView::new(machine, machine.query_names());
        let goals = machine.goals_at_error().map(|goal| named.view(goal));
        let says = marked(&describe_error(machine.program(), ball, goals));
        Some(Cause { says, ..run.at_goal(Kind::Error, node, "") })
    })
}

fn unbound(run: &Observer, node: NodeId) -> Option<Cause> {
    let goal = run.own_goal(node)?;
    let cells = &run.reading.program.cells;
    let is_sum = cells.functor(goal) == Some(Functor::IS);
    let var = *run.unbound(node, if is_sum { cells.arg(goal, 1) } else { goal }).first()?;
    let scope = run.reading.scope(node);
    let (written, place) = (run.written(node), run.place(node));
    let creator = run.reading.record.creator(var);
    if is_anonymous(&scope, var)
        && let Some(clause) = run.reading.clause(creator)
    {
        let own = Site::of(&run.reading, node) == Site::Clause(clause);
        let origin =
            if own { "that".into() } else { format!("the {} of the clause {}", term("_"), run.clause_place(clause)) };
        let says = format!(
            "{written} {place} runs as {}, and needs a value for {}. Each {} is a new variable, so {origin} gets no value from any other.",
            run.call(node),
            term("_"),
            term("_")
        );
        return Some(if own {
            run.at_goal(Kind::AnonymousVariable, node, &says)
        } else {
            run.at_clause(Kind::AnonymousVariable, clause, node, &says)
        });
    }
    // `N is N + 1` would be no better later.
    let is_assignment = is_sum && run.unbound(node, cells.arg(goal, 0)).contains(&var);
    let binder = binder_of(run, node, var).filter(|_| !is_assignment)?;
    // A goal that is handed the very term with the variable in it would not be helped by coming first.
    let call =
        caller_with(run, node, binder).filter(|call| *call == node || run.reading.record.creator(var) <= *call)?;
    let is_passed = run.reading.selected(call).is_some_and(|goal| run.unbound(call, goal).contains(&var));
    let says = format!(
        "{written} {place} runs as {}, before {} has a value. {} mentions it too, but runs only later.",
        run.call(node),
        run.show(node, Value::var(var)),
        run.show(node, binder)
    );
    is_passed.then(|| run.at_goal(Kind::TestTooEarly, call, &says))
}
