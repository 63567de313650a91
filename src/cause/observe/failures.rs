//! Why an answer did not come: a cut that took its branch away, or a call that no clause covers.

use std::cmp::Reverse;

use super::Observer;
use super::observer::GLANCE;
use crate::cause::{Cause, Kind};
use crate::doc::{listed, term};
use crate::fault::flow::is_named;
use crate::fault::spelling::{are_a_series, slips};
use crate::program::{Class, Clause, ClauseId};
use crate::record::{Clash, NodeId, Site, Status};
use crate::term::packed::{Bindings, Mismatch, Value};
use crate::term::{Atom, TermView, compare};
use crate::why::deepest_failure;

/// How many clauses' reasons are given.
const REASONS: usize = 3;

fn lacks_answer(run: &Observer) -> bool {
    run.has_failed() || (run.analysis.run.is_exhausted() && run.lacked().is_some())
}

/// A cut that pruned a choice, in a call that then failed.
pub(super) fn pruned(run: &Observer) -> Option<Cause> {
    let reading = &run.reading;
    lacks_answer(run).then_some(())?;
    run.nodes().find_map(|node| {
        (run.own_goal(node)? == Value::atom(Atom::CUT) && !reading.record.is_hidden(node)).then_some(())?;
        let call = run.boxes.caller(reading, node)?;
        let branch = reading.pruned_in(reading.made_in(NodeId::new(node.index() + 1))).next()?;
        let robbed = reading.parent_of(branch)?;
        let next = reading.goals_at(node).nth(1).and_then(|goal| reading.program.class(goal.term));
        // `!, fail` is meant to fail.
        (next != Some(Class::Fail)).then_some(())?;
        let then = match run.boxes.first_exit(call) {
            None => format!("The goals after the cut then fail, and {} fails with them", run.call(call)),
            Some(_) if run.wanted.is_some() => "So no answer can come from those".into(),
            Some(_) => return None,
        };
        let says = format!(
            "The {} {} takes away the other ways of solving {}. {then}.",
            term("!"),
            run.place(node),
            run.call(robbed)
        );
        Some(run.at_goal(Kind::CutTooEarly, node, &says))
    })
}

pub(in crate::cause) fn missing_case(run: &Observer) -> Option<Cause> {
    let reading = &run.reading;
    let program = reading.program;
    run.has_failed().then_some(())?;
    let call = deepest_failure(reading, &run.boxes)?;
    let clauses: Vec<ClauseId> = reading.clauses_for(call, None).take(200).collect();
    let goal = run.call(call);
    if let Some((clause, name)) = misplaced_head(run, call) {
        let says = format!(
            "No clause proves {goal}. The clause {} seems meant to, but it defines the operator {}: in its head, {} is only an argument.",
            run.clause_place(clause),
            term(program.database[program.database[clause].predicate].functor.name.name()),
            term(name.name())
        );
        return Some(run.at_clause(Kind::GoalAsTerm, clause, call, &says));
    }
    // Each clause whose head fits, with the last goal that it came to.
    let mut entered: Vec<(ClauseId, NodeId)> = Vec::new();
    for child in reading.children(call).take(200) {
        let Some(clause) = reading.clause(child) else { continue };
        let end = reading.after_subtree(child).map_or(reading.record.node_count(), NodeId::index);
        let is_own_failure = |node: &NodeId| {
            !reading.record.is_hidden(*node)
                && run.boxes.caller(reading, *node) == Some(call)
                && reading.status(*node, reading.last_step()) == Status::Failure
        };
        let failures = (child.index()..end).take(20_000).map(NodeId::new).filter(is_own_failure);
        entered.extend(failures.max_by_key(|node| reading.record.distance(*node)).map(|node| (clause, node)));
    }
    entered.reverse();
    let reason = |(_, node): &(ClauseId, NodeId)| format!("{} fails {}", run.call(*node), run.place(*node));
    let reasons: Vec<String> = entered.iter().take(REASONS).map(reason).collect();
    // The run cannot tell a missing case from a call that is right to fail, and should not have been made.
    let (origin, proviso) = match Site::of(reading, call) {
        Site::Query => (String::new(), ""),
        Site::Clause(_) => {
            (format!(", which is called {}", run.place(call)), " That is the fault only if this call should succeed.")
        }
    };
    if let Some((_, node)) = entered.iter().max_by_key(|(_, node)| reading.record.distance(*node)) {
        let others = if entered.len() < clauses.len() { ", and no other head fits" } else { "" };
        let says = format!("No clause succeeds for {goal}{origin}. There {}{others}.{proviso}", listed(&reasons));
        let is_tie = entered.len() > 1 && entered.iter().all(|(_, node)| compares_equals(run, *node));
        let kind = if is_tie { Kind::MissingTie } else { Kind::MissingCase };
        return Some(Cause { node: Some(call), ..run.at_goal(kind, *node, &says) });
    }
    let clashes = clauses.iter().filter_map(|clause| Some((*clause, reading.clash(call, *clause)?)));
    let distance = |(clause, clash): &(ClauseId, Clash)| {
        (Reverse(clash.argument), !is_misspelling(clash), Reverse(shared_constants(run, call, *clause)))
    };
    let (nearest, clash) = clashes.min_by_key(distance)?;
    let Mismatch::Clash(formal, actual) = clash.mismatch else { return None };
    let parts = [formal, actual].map(|part| run.show_in(&clash.scope, part));
    let which = if clauses.len() == 1 { "The head" } else { "The nearest head," };
    let spelling = if is_misspelling(&clash) { " One of the two may be misspelt." } else { "" };
    let comma = if clauses.len() == 1 { "" } else { "," };
    let says = format!(
        "No head fits {goal}{origin}. {which} {}{comma} has {} where the call has {}.{spelling}{proviso}",
        run.clause_place(nearest),
        parts[0],
        parts[1]
    );
    Some(run.at_clause(Kind::MissingCase, nearest, call, &says))
}

/// How many of a call's arguments are constants that a head has too, in whatever place.
fn shared_constants(run: &Observer, call: NodeId, clause: ClauseId) -> usize {
    let program = run.reading.program;
    let head = program.cells.view(program.database[clause].head);
    let scope = run.reading.scope(call);
    let given = run.reading.selected(call).into_iter().flat_map(|goal| scope.view(goal).args()).take(GLANCE);
    given.filter(|arg| arg.is_constant() && head.args().take(GLANCE).any(|own| own.shape() == arg.shape())).count()
}

/// Whether the two names that clash are nearly the same.
fn is_misspelling(clash: &Clash) -> bool {
    let Mismatch::Clash(formal, actual) = clash.mismatch else { return false };
    let [Some(one), Some(other)] = [formal, actual].map(|part| clash.scope.view(part).functor()) else { return false };
    let [one, other] = [one, other].map(|functor| functor.name.name());
    slips(one, other).is_some() && !are_a_series(one, other)
}

/// Whether a node's goal is a strict comparison with the same value on both sides.
fn compares_equals(run: &Observer, node: NodeId) -> bool {
    let scope = run.reading.scope(node);
    let Some(goal) = run.reading.selected(node).map(|goal| scope.view(goal)) else { return false };
    goal.functor().is_some_and(|functor| functor.arity == 2 && is_named(functor, &["<", ">", "@<", "@>"]))
        && compare(goal.arg(0), goal.arg(1)).is_eq()
}

/// A rule whose head is an operator with the failed call's predicate as an operand, as in `a & b :- c`.
fn misplaced_head(run: &Observer, call: NodeId) -> Option<(ClauseId, Atom)> {
    let program = run.reading.program;
    let functor = program.cells.functor(run.reading.selected(call)?)?;
    let is_misplaced = |(_, clause): &(ClauseId, &Clause)| {
        let head = program.cells.view(clause.head);
        let is_operator =
            head.functor().is_some_and(|own| own.arity == 2 && !own.name.name().starts_with(char::is_alphabetic));
        !clause.is_fact() && is_operator && head.args().any(|arg| arg.is(functor))
    };
    let (clause, _) = program.database.all_clauses().take(20_000).find(is_misplaced)?;
    Some((clause, functor.name))
}
