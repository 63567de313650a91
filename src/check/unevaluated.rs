//! Expressions that are built as terms where a number was meant.

use super::clause::{ClauseKind, SourceClause, SourceGoal, is_number};
use super::subject::CheckedProgram;
use crate::engine::is_evaluable;
use crate::fault::flow::{is_named, mentions, precedes, same};
use crate::program::Class;
use crate::syntax::{Diagnostic, Expr, Severity};
use crate::term::{Atom, Functor, TermView};

/// The outermost operator of a term that has only numbers, variables and arithmetic.
pub fn arithmetic_operator(term: Expr) -> Option<Functor> {
    let is_arithmetic = |part: Expr| {
        part.is_var() || is_number(part) || part.functor().is_some_and(|it| it.arity > 0 && is_evaluable(it))
    };
    let is_operation = |it: &Functor| it.arity == 2 || is_named(*it, &["sqrt", "abs"]);
    term.functor().filter(is_operation).filter(|_| term.subterms().all(is_arithmetic))
}

/// `K-V` and `X/Y` are as often pairs, and `min(A,B)` a name for something.
pub fn may_be_data(term: Expr) -> bool {
    match term.functor().map_or("", |functor| functor.name.name()) {
        "+" | "*" | "mod" | "//" | "**" | "rem" | "sqrt" | "abs" => false,
        "-" | "/" => {
            let has_arithmetic =
                term.args().any(|operand| arithmetic_operator(operand).is_some() && !may_be_data(operand));
            let counts = term.arg(0).is_var() && is_number(term.arg(1));
            !(has_arithmetic || counts)
        }
        _ => true,
    }
}

fn is_used_as_number(clause: &SourceClause, var: Expr) -> bool {
    clause.evaluated().any(|operand| mentions(operand, var))
}

pub fn equals_for_is(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let is_equation = call.goal.is(call.functor)
        && (call.functor.name == Atom::EQUALS || call.is(Class::Identity) || call.is(Class::Disunification))
        && call.functor.arity == 2;
    let (left, right) = is_equation.then(|| (call.goal.arg(0), call.goal.arg(1)))?;
    let (other, expression) = if arithmetic_operator(right).is_some() { (left, right) } else { (right, left) };
    let functor = arithmetic_operator(expression)?;
    let sign = call.functor.name.name();
    let is_seen = subject.evidence().unevaluated.contains(&functor);
    if !is_number(other) {
        let takes_apart = expression.variables().any(|var| clause.is_fresh(var, call.goal));
        let is_evaluated_later = clause
            .calls
            .iter()
            .any(|later| precedes(call.goal, later.goal) && later.evaluated().any(|operand| mentions(operand, other)));
        let is_only_evaluated = is_evaluated_later && !mentions(clause.head, other) && clause.occurrences(other) == 2;
        let has_numbers = expression.variables().any(|var| is_used_as_number(clause, var));
        let is_meant = subject.is_symbolic
            || (may_be_data(expression)
                && !(has_numbers && functor.name.name() == "-" && is_result(subject, clause, other)));
        if !other.is_var() || takes_apart || is_only_evaluated || (is_meant && !is_seen) || clause.defines.is_none() {
            return None;
        }
    }
    let quoted = clause.quote(expression);
    let expression = clause.text(expression);
    let target = clause.text(other);
    let repaired = match sign {
        "=" if other.is_var() => format!("{target} is {expression}"),
        "=" | "==" => format!("{} =:= {}", clause.text(left), clause.text(right)),
        _ => format!("{} =\\= {}", clause.text(left), clause.text(right)),
    };
    let message = format!("`{sign}` does no arithmetic: it takes {quoted} as a term, not as its value");
    let diagnostic = Diagnostic::warning("equals-for-is", call.goal.span(), message);
    if is_number(other) && clause.defines.is_some() && call.goal.variables().next().is_some() {
        return Some(diagnostic.replace_with(&repaired));
    }
    // A term that is only passed on may be evaluated where it goes.
    let meets_number = |later: &SourceGoal| {
        let columns = subject.definition(later.functor).into_iter().flat_map(|callee| &callee.columns);
        columns.zip(later.goal.args()).any(|(column, arg)| column.has_number && same(other, arg))
    };
    let is_misused = is_result(subject, clause, other) || clause.calls.iter().any(meets_number);
    let is_likely = is_seen || (is_misused && !(may_be_data(left) && may_be_data(right)));
    let severity = if is_likely { Severity::Warning } else { Severity::Hint };
    Some(diagnostic.advise(format!("to work it out, write `{repaired}`")).with_severity(severity))
}

/// Whether it is the head's last argument, where results go, or one where other clauses have numbers.
fn is_result(subject: &CheckedProgram, clause: &SourceClause, var: Expr) -> bool {
    let definition = clause.defines.and_then(|functor| subject.definition(functor));
    let mut columns = definition.into_iter().flat_map(|definition| definition.columns.iter().zip(clause.head.args()));
    columns.any(|(column, arg)| column.has_number && same(var, arg))
        || clause.head.args().next_back().is_some_and(|last| same(var, last))
}

pub fn expression_as_argument(
    subject: &CheckedProgram,
    clause: &SourceClause,
    call: &SourceGoal,
) -> Option<Diagnostic> {
    let callee = subject.definition(call.functor)?;
    let (expression, column) = call.goal.args().zip(&callee.columns).find(|(arg, column)| {
        let Some(functor) = arithmetic_operator(*arg).filter(|functor| !column.functors.contains(functor)) else {
            return false;
        };
        let takes_terms = column.functors.iter().take(50).any(|other| other.arity > 0 && is_evaluable(*other));
        let is_seen = clause.recurs_at(call) && subject.evidence().unevaluated.contains(&functor);
        !takes_terms && (is_seen || (column.has_number && !may_be_data(*arg)))
    })?;
    let effect = if column.has_number { ", so it never matches a number in a head" } else { "" };
    let message = format!("arguments are not evaluated: {} is passed on as a term{effect}", clause.quote(expression));
    let name = clause.unused_name(&expression.variables().next().map_or("N".into(), TermView::var_name));
    let advice = format!("work it out first with `{name} is {}`, and pass `{name}`", clause.text(expression));
    Some(Diagnostic::warning("expression-as-argument", expression.span(), message).advise(advice))
}

/// `len([_|T], N + 1)` and `double(X, X * 2)`.
pub fn expression_in_head(subject: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let definition = subject.definition(clause.defines?).filter(|_| clause.kind != ClauseKind::Grammar)?;
    let is_seen =
        |arg: Expr| arithmetic_operator(arg).is_some_and(|functor| subject.evidence().unevaluated.contains(&functor));
    let counts = |arg: Expr| !subject.is_symbolic && !may_be_data(arg) && clause.recursive_calls().next().is_some();
    let (expression, _) = clause.head.args().zip(&definition.columns).find(|(arg, column)| {
        let is_built = arg.variables().next().is_some() && column.functors.len() == 1;
        arithmetic_operator(*arg).is_some()
            && is_built
            && ((is_seen(*arg) && !may_be_data(*arg)) || (column.has_number && counts(*arg)))
    })?;
    let message = format!("a head does no arithmetic: {} stays a term", clause.quote(expression));
    let name = clause.unused_name("Result");
    let advice =
        format!("for a number, put `{name}` here and end the body with `{name} is {}`", clause.text(expression));
    let severity = if is_seen(expression) { Severity::Warning } else { Severity::Hint };
    Some(Diagnostic::hint("expression-in-head", expression.span(), message).advise(advice).with_severity(severity))
}
