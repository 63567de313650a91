//! Which goal raised the error, and where the value that it lacked should have come from.

use super::Observer;
use super::early::{binder_of, caller_with};
use super::observer::GLANCE;
use crate::cause::{Cause, Kind};
use crate::doc::{marked, term};
use crate::fault::Fault;
use crate::program::Class;
use crate::record::{NodeId, Site};
use crate::term::packed::Value;
use crate::term::packed::Var;
use crate::term::{Atom, Functor, TermView};
use crate::trace::naming::is_anonymous;

pub(super) fn raised(run: &Observer) -> Option<Cause> {
    let node = run.raiser()?;
    let machine = &run.analysis.run.machine;
    let ball = &machine.uncaught()?.ball;
    let lacks_value = ball.is(Atom::ERROR.with_arity(2)) && ball.arg(0).is(Functor::new("instantiation_error", 0));
    lacks_value.then(|| unbound(run, node)).flatten().or_else(|| {
        let says = marked(&Fault::uncaught(machine)?.says());
        Some(Cause { says, ..run.at_goal(Kind::Error, node, "") })
    })
}

fn unbound(run: &Observer, node: NodeId) -> Option<Cause> {
    // A constraint takes unbound variables, so it is not for want of their values that it raises the error.
    let takes_unbound = |goal: &Value| {
        matches!(run.reading.program.class(*goal), Some(Class::FiniteDomain | Class::Labelling | Class::Throw))
    };
    let goal = run.own_goal(node).filter(|goal| !takes_unbound(goal))?;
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
    if let Some(cause) = never_given(run, node, var) {
        return Some(cause);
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

/// An open call that was handed the variable, or a term with it in, by a name that its clause has nowhere else.
fn never_given(run: &Observer, node: NodeId, var: Var) -> Option<Cause> {
    let reading = &run.reading;
    let calls: Vec<NodeId> = std::iter::once(node).chain(run.boxes.callers(reading, node)).take(GLANCE).collect();
    calls.windows(2).find_map(|pair| {
        let [call, caller] = *pair else { return None };
        let entry = reading.record.first_after(caller, call)?;
        let is_source = |(value, name, count): &(Value, &str, usize)| {
            *count == 1 && !name.starts_with('_') && run.unbound(node, *value).contains(&var)
        };
        let (value, name, _) = run.variables_of(reading.clause(entry)?, entry).into_iter().find(is_source)?;
        run.unbound(call, reading.selected(call)?).contains(&value.as_var()?).then_some(())?;
        let need = if call == node { "It".into() } else { format!("Inside that call, {} {}", run.call(node), run.place(node)) };
        let says = format!(
            "{} {} runs with {} unbound, since nothing else in its clause mentions it. {need} needs a value from there.",
            run.written(call),
            run.place(call),
            term(name)
        );
        Some(Cause { node: Some(node), ..run.at_goal(Kind::UnboundInput, call, &says) })
    })
}
