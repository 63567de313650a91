//! Which test or negation ran before its variable was bound, through whatever helper.

use super::Observer;
use crate::cause::{Cause, Kind};
use crate::doc::term;
use crate::program::Class;
use crate::record::{NodeId, Site, Status};
use crate::term::packed::{Bindings, Unifier, Value, Var};
use crate::term::{TermView, compare};
use crate::trace::floundering::{Negation, binders};

/// The first waiting goal that could bind a variable.
pub(super) fn binder_of(run: &Observer, node: NodeId, var: Var) -> Option<Value> {
    binders(&run.reading, node, &[var]).first().copied()
}

/// The open call that is written in the same clause as a waiting goal, and so could change places with it.
pub(super) fn caller_with(run: &Observer, node: NodeId, waiting: Value) -> Option<NodeId> {
    let clause = run.reading.program.database.clause_around(waiting);
    let mut calls = std::iter::once(node).chain(run.boxes.callers(&run.reading, node)).take(100);
    calls.find(|call| Site::of(&run.reading, *call).clause() == clause)
}

pub(super) fn too_early(run: &Observer) -> Option<Cause> {
    let is_shown = |node: &NodeId| !run.reading.record.is_hidden(*node);
    run.nodes().filter(is_shown).find_map(|node| match run.reading.program.class(run.own_goal(node)?)? {
        Class::Identity => identity(run, node),
        Class::Negation | Class::Disunification => negation(run, node),
        _ => None,
    })
}

/// A negation that failed for want of a value.
fn negation(run: &Observer, node: NodeId) -> Option<Cause> {
    (run.reading.status(node, run.reading.last_step()) == Status::Failure).then_some(())?;
    let negation = Negation::at(&run.reading, node)?;
    let var = *negation.shared.first()?;
    let name = run.show(node, Value::var(var));
    let effect = if negation.is_constrained || !negation.has_witness(&run.reading) {
        "and fails for all its values, because the constraints do not show that it holds for every one".into()
    } else if run.reading.program.class(run.own_goal(node)?) == Some(Class::Negation) {
        format!("so it asks whether no value at all of {name} makes its goal true, and fails because one does")
    } else {
        "and fails, because an unbound variable unifies with anything".into()
    };
    Some(early(run, node, var, &effect))
}

/// `==` or `\==` on terms that are not the same yet, but could become so.
fn identity(run: &Observer, node: NodeId) -> Option<Cause> {
    let program = run.reading.program;
    let goal = run.own_goal(node)?;
    let [left, right] = [0, 1].map(|side| program.cells.arg(goal, side));
    let var = *run.unbound(node, goal).first()?;
    let mut scope = run.reading.scope(node);
    let is_same = compare(scope.view(left), scope.view(right)).is_eq();
    (!is_same && Unifier::new(program.flags.occurs_check).unify(&mut scope, left, right).is_ok()).then_some(())?;
    let sign = program.cells.functor(goal)?.name.name();
    let outcome = if sign == "==" { "fails" } else { "succeeds" };
    // An answer that went on from here, or from the negation or condition that this is inside of.
    let outer = run.reading.ancestors(node).find(|above| !run.reading.record.is_aside(*above))?;
    let later = || run.answers.iter().filter(|(leaf, _)| run.reading.record.descends_from(*leaf, outer));
    let contradicts = |(leaf, _): &&(NodeId, _)| {
        let scope = run.reading.scope(*leaf);
        compare(scope.view(left), scope.view(right)).is_eq()
    };
    if let Some((leaf, answer)) = later().find(contradicts) {
        let effect = format!(
            "so it {outcome}; in the answer {} both sides have become {}",
            run.show_answer(answer),
            run.show(*leaf, left)
        );
        return Some(early(run, node, var, &effect));
    }
    let is_asked = var.index() < run.reading.query_names().len();
    let stays_open = later().any(|(leaf, _)| run.reading.scope(*leaf).view(Value::var(var)).is_var());
    let matters = (run.has_failed() && sign == "==" && (is_asked || binder_of(run, node, var).is_some()))
        || (is_asked && stays_open);
    matters.then(|| {
        early(
            run,
            node,
            var,
            &format!("so it {outcome}: {} only compares, and never gives a variable a value", term(sign)),
        )
    })
}

fn early(run: &Observer, node: NodeId, var: Var, effect: &str) -> Cause {
    let name = run.show(node, Value::var(var));
    let mut says = format!(
        "{} {} runs as {} while {name} is still unbound, {effect}.",
        run.written(node),
        run.place(node),
        run.call(node)
    );
    let binder = binder_of(run, node, var);
    let call = binder.and_then(|binder| caller_with(run, node, binder)).unwrap_or(node);
    if let Some(binder) = binder {
        let through = if Site::of(&run.reading, call) == Site::of(&run.reading, node) {
            String::new()
        } else {
            format!("It is reached through {} {}. ", run.written(call), run.place(call))
        };
        says += &format!(" {through}{} could give {name} a value, but comes later.", run.show(node, binder));
    }
    Cause { node: Some(node), ..run.at_goal(Kind::TestTooEarly, call, &says) }
}
