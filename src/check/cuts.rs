//! A clause that commits too late, or too early.

use super::clause::{ClauseKind, SourceClause, is_cut};
use super::subject::{CheckedProgram, Definition};
use crate::engine::Report;
use crate::fault::flow::same;
use crate::program::Class;
use crate::syntax::{Diagnostic, Severity};
use crate::term::{TermView, compare};

pub fn output_before_cut(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let position = definition.functor.arity().checked_sub(1).filter(|last| *last > 0)?;
    let was_seen = subject.evidence().unsteady == Some(definition.functor);
    let last = subject.clauses_of(definition).last()?;
    let clause = subject.clauses_of(definition).take(definition.clauses.len() - 1).find(|clause| {
        let commits =
            clause.kind == ClauseKind::Rule && clause.calls.iter().any(|call| is_cut(call) && !call.setting.optional);
        let fails = clause.calls.last().is_some_and(|call| call.is(Class::Fail));
        commits && !fails && has_result(clause, position) && (was_seen || falls_through(clause, last, position))
    })?;
    let result = clause.head.arg(position);
    let name = clause.unused_name("Result");
    let call = if was_seen { "the query gives another result, so it" } else { "a call that gives another result" };
    let message = format!("{call} misses this head and its cut, and a later clause can wrongly accept it");
    let advice =
        format!("bind the result after the cut: put `{name}` here, and `{name} = {}` after `!`", clause.text(result));
    let severity = if was_seen { Severity::Warning } else { Severity::Hint };
    Some(
        clause.report(
            Diagnostic::hint("output-before-cut", result.span(), message).advise(advice).with_severity(severity),
        ),
    )
}

/// `max(X, Y, X) :- !, X >= Y.` It is a hint, since the last argument may be given, and so choose the clause.
pub fn cut_before_test(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let last = definition.functor.arity().checked_sub(1)?;
    subject.clauses_of(definition).take(definition.clauses.len() - 1).find_map(|clause| {
        let [cut, test, ..] = &clause.calls[..] else { return None };
        let is_open = |position| clause.head.arg(position).is_var() && twin(clause, position).is_none();
        let commits = clause.kind == ClauseKind::Rule && is_cut(cut) && !cut.setting.optional;
        (commits && test.is(Class::Comparison) && !test.setting.optional && (0..last).all(is_open)).then(|| {
            let quoted = clause.quote(test.goal);
            let message = format!("this cut comes before {quoted}, so no later clause is tried when that fails");
            let diagnostic = Diagnostic::hint("cut-before-test", cut.goal.span(), message);
            clause.report(diagnostic.advise("if the test is what chooses this clause, put the cut after it"))
        })
    })
}

/// The other argument of the head that is the same variable.
fn twin(clause: &SourceClause, position: usize) -> Option<usize> {
    clause.head.args().take(position).position(|other| same(clause.head.arg(position), other))
}

fn has_result(clause: &SourceClause, position: usize) -> bool {
    let result = clause.head.arg(position);
    !result.is_var() || clause.head.subterms().filter(|part| same(result, *part)).count() > 1
}

/// Whether the last clause takes any input, with another result and no test of its own.
fn falls_through(clause: &SourceClause, last: &SourceClause, position: usize) -> bool {
    let own = clause.head.arg(position);
    let other = last.head.arg(position);

    let differs = match (twin(clause, position), twin(last, position)) {
        (Some(first), Some(second)) => first != second,
        (None, None) => own.is_constant() && other.is_constant() && compare(own, other).is_ne(),
        _ => own.is_constant() || other.is_constant(),
    };
    let is_guarded = clause.calls.first().is_some_and(|first| !is_cut(first));
    let has_no_test = last.calls.iter().all(|call| is_cut(call) || call.is_output() || call.is(Class::True));
    differs && is_guarded && has_no_test && last.head.args().take(position).all(TermView::is_var)
}
