//! Recursive calls that come before any progress.

use super::clause::{ClauseKind, SourceClause, SourceGoal};
use super::subject::CheckedProgram;
use crate::engine::Report;
use crate::fault::flow::{mentions, same};
use crate::program::CallGraph;
use crate::syntax::{Diagnostic, Expr, Severity, indicator};
use crate::term::{Functor, TermView, compare};

/// A rule's first goal, if it is called with nothing taken apart, so that it is no smaller than the head.
fn first_goal<'a>(clause: &'a SourceClause) -> Option<&'a SourceGoal<'a>> {
    let first = clause.calls.first().filter(|_| clause.defines.is_some() && clause.is_short())?;
    let leftmost =
        std::iter::successors(Some(clause.whole.arg(1)), |part| part.functor()?.joins_goals().then(|| part.arg(0)))
            .last()?;
    let is_within_head = |var: Expr| clause.head.args().any(|arg| !arg.is_var() && mentions(arg, var));
    let is_general = |(position, arg): (usize, Expr)| {
        let in_head = clause.head.args().nth(position).filter(|_| clause.recurs_at(first));
        in_head.is_some_and(|own| compare(own, arg).is_eq()) || (arg.is_var() && !is_within_head(arg))
    };
    // A constant in the head may be what ends the recursion, unless the call leaves its place open.
    let fixes_case = |(position, own): (usize, Expr)| {
        let passed = first.goal.args().nth(position).filter(|_| clause.recurs_at(first));
        !own.is_var() && !passed.is_some_and(|arg| compare(own, arg).is_eq() || clause.is_fresh(arg, first.goal))
    };
    let takes_apart = !first.goal.args().enumerate().all(is_general) || clause.head.args().enumerate().any(fixes_case);
    (leftmost.span() == first.goal.span() && (clause.kind == ClauseKind::Grammar || !takes_apart)).then_some(first)
}

pub fn left_recursion(subject: &CheckedProgram) -> Vec<Report> {
    let mut edges = Vec::new();
    for definition in subject.definitions().filter(|definition| !subject.declares("table", definition.functor)) {
        // A cut in an earlier clause may keep the search out of the later ones.
        let reached = subject
            .clauses_of(definition)
            .scan(false, |is_cut, clause| (!std::mem::replace(is_cut, clause.has_cut())).then_some(clause));
        edges.extend(
            reached
                .enumerate()
                .filter_map(|(nth, clause)| Some((definition.functor, clause, first_goal(clause)?, nth))),
        );
    }
    let graph =
        CallGraph::from_calls(edges.iter().map(|(caller, _, first, _)| (*caller, first.functor, first.setting)));
    let looping = edges.into_iter().filter(|(caller, _, first, _)| graph.leads_back(*caller, first.functor));
    looping
        .filter_map(|(caller, clause, first, nth)| Some(clause.report(explain(caller, clause, first, nth)?)))
        .collect()
}

fn explain(caller: Functor, clause: &SourceClause, first: &SourceGoal, nth: usize) -> Option<Diagnostic> {
    let name = clause.head.functor().map_or("", |functor| functor.name.name());
    let swaps = clause.calls.len() == 1
        && first.goal.args().len() > 1
        && first.goal.args().all(|arg| clause.head.args().any(|own| same(arg, own)));
    let (cause, advice) = if first.functor != caller {
        (
            format!("`{name}` starts by calling {}, which starts by leading back to it", indicator(first.functor)),
            "define one of them without the other, or declare them with `:- table`".into(),
        )
    } else if clause.kind == ClauseKind::Grammar {
        (
            format!("`{name}` starts with itself, before it has read anything"),
            "let the rule start with something that takes input".into(),
        )
    } else if swaps {
        (
            format!("`{name}` calls itself with the same arguments in another order"),
            format!("give the facts another name, and let `{name}` call them both ways round"),
        )
    } else {
        let advice = format!("put a goal that makes progress first, or declare `:- table {}.`", indicator(caller));
        (format!("`{name}` calls itself first, with nothing made smaller"), advice)
    };
    // After a base case, `nat(N) :- nat(M), N is M + 1` is the usual way to give answers without end.
    let enumerates = nth > 0
        && first.functor == caller
        && clause.kind == ClauseKind::Rule
        && first.goal.args().all(|arg| clause.is_fresh(arg, first.goal));
    if enumerates && (caller.arity == 0 || clause.calls.iter().any(|call| call.functor == Functor::IS)) {
        return None;
    }
    let message = format!("{cause}, so a search that gets here never ends (left recursion)");
    let severity = if clause.has_cut() && nth > 0 { Severity::Hint } else { Severity::Warning };
    Some(Diagnostic::warning("left-recursion", first.goal.span(), message).advise(advice).with_severity(severity))
}

/// A later goal that repeats the head, with only tests and arithmetic before it.
pub fn no_progress(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let is_inert = |earlier: &SourceGoal| earlier.functor == Functor::IS || earlier.is_test() || earlier.is_output();
    let is_repeated =
        |(own, arg): (Expr, Expr)| compare(own, arg).is_eq() || (own.is_var() && clause.is_fresh(arg, call.goal));
    let repeats = clause.kind == ClauseKind::Rule
        && clause.recurs_at(call)
        && call.functor.arity > 0
        && clause.head.args().zip(call.goal.args()).all(is_repeated);
    let keeps_input = clause.head.args().zip(call.goal.args()).any(|(own, arg)| compare(own, arg).is_eq());
    let drops_input = clause.head.args().zip(call.goal.args()).any(|(own, arg)| {
        !same(own, arg) && own.is_var() && clause.before(call.goal).any(|earlier| mentions(earlier.goal, own))
    });
    if !repeats
        || !keeps_input
        || drops_input
        || clause.before(call.goal).next().is_none()
        || !clause.before(call.goal).all(is_inert)
    {
        return None;
    }
    let unused = clause.whole.variables().find(|var| clause.is_void(*var) && !var.var_name().starts_with('_'));
    let advice = unused
        .map_or("pass something smaller".into(), |var| format!("pass something smaller, perhaps `{}`", var.var_name()));
    let message = "this call asks the same as the head, so the recursion comes no closer to its end";
    let may_differ = subject.effectful.contains(&call.functor) || subject.declares("table", call.functor);
    (!may_differ).then(|| Diagnostic::warning("no-progress", call.goal.span(), message).advise(advice))
}
