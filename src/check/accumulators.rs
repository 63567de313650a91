//! An accumulator whose final value is thrown away.

use super::clause::{ClauseKind, SourceClause};
use super::subject::{CheckedProgram, Definition};
use crate::doc::ordinal;
use crate::engine::Report;
use crate::fault::flow::{is_named, mentions, same};
use crate::syntax::{Diagnostic, Expr};
use crate::term::TermView;

pub fn not_returned(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    if definition.is_table
        || definition.functor.arity > 12
        || subject.clauses_of(definition).any(|it| it.kind == ClauseKind::Grammar)
    {
        return None;
    }
    let (steps, bases): (Vec<_>, Vec<_>) =
        subject.clauses_of(definition).partition(|it| it.recursive_calls().next().is_some());
    let [base] = bases[..] else { return None };
    let positions = 0..definition.functor.arity();
    let first = steps.first()?;
    let is_result =
        |position: &usize| steps.iter().all(|step| hands_on(step, *position)) && is_unconnected(base, *position);
    let is_accumulator = |position: &usize| {
        let is_kept = |step: &&SourceClause| hands_on(step, *position) || adds_to(step, *position);
        base.is_void(base.head.arg(*position))
            && steps.iter().all(is_kept)
            && steps.iter().any(|step| adds_to(step, *position))
    };
    let accumulator = positions.clone().find(is_accumulator)?;
    let result = positions.rev().find(is_result)?;
    let message = format!(
        "the {} argument collects a value, but this base case never hands it to the {}",
        ordinal(accumulator + 1),
        ordinal(result + 1)
    );
    let name = first.head.arg(accumulator).var_name();
    let argument = |(position, arg)| if position == accumulator || position == result { &name } else { base.text(arg) };
    let args: Vec<&str> = base.head.args().enumerate().map(argument).collect();
    let advice =
        format!("use one variable for both, as in `{}({})`", base.source.slice(base.name_span()), args.join(", "));
    Some(base.report(Diagnostic::warning("accumulator-not-returned", base.head.span(), message).advise(advice)))
}

fn is_unconnected(base: &SourceClause, position: usize) -> bool {
    base.head.arg(position).variables().all(|var| base.is_void(var))
}

/// The head's argument and the recursive call's, if there is just one call.
fn passage<'a>(clause: &SourceClause<'a>, position: usize) -> Option<(Expr<'a>, Expr<'a>)> {
    let mut calls = clause.recursive_calls();
    let (call, None) = (calls.next()?, calls.next()) else { return None };
    Some((clause.head.arg(position), call.goal.arg(position))).filter(|(own, _)| clause.occurrences(*own) == 2)
}

fn hands_on(clause: &SourceClause, position: usize) -> bool {
    passage(clause, position).is_some_and(|(own, passed)| same(own, passed))
}

/// Whether the argument is used only to make the next one.
fn adds_to(clause: &SourceClause, position: usize) -> bool {
    passage(clause, position).is_some_and(|(own, passed)| {
        let mut makers = clause.calls.iter().filter(|call| is_named(call.functor, &["is", "=", "append"]));
        let is_made = makers.any(|call| mentions(call.goal, own) && mentions(call.goal, passed));
        if passed.is_var() { is_made && clause.occurrences(passed) == 2 } else { mentions(passed, own) }
    })
}
