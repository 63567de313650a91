//! Recursion that has no place to stop, or runs past it.

use super::clause::{ClauseKind, SourceClause, SourceGoal, is_number, is_written};
use super::subject::{CheckedProgram, Definition};
use crate::engine::Report;
use crate::fault::flow::{mentions, same};
use crate::syntax::{Diagnostic, Expr, Severity, indicator};
use crate::term::{Atom, Functor, TermView};

pub fn missing_base_case(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let functor = definition.functor;
    let clause =
        subject.clauses_of(definition).next().filter(|_| definition.always_recurs && !subject.is_open(functor))?;
    let call = clause.recursive_calls().next()?.goal;
    // A game or a menu goes round until something halts it.
    if subject.effectful.contains(&functor) && !clause.descends(call) {
        return None;
    }
    let mut pairs = clause.head.args().zip(call.args());
    let ending = match pairs.find(|(own, arg)| own.is(Functor::LIST) && same(*arg, own.list_items().1)) {
        Some(_) => "the simplest case, such as the empty list `[]`",
        None => "the simplest case",
    };
    let message = format!("every clause of {} calls it again, so it can never succeed", indicator(functor));
    let diagnostic = Diagnostic::warning("missing-base-case", clause.name_span(), message);
    Some(clause.report(diagnostic.advise(format!("add a clause for {ending}, with no recursive call"))))
}

/// A count that steps towards a base case, in a clause that also matches that case and all beyond it.
pub fn missing_guard(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let clauses = subject.clauses_of(definition);
    let is_base =
        |clause: &&SourceClause| clause.kind != ClauseKind::Grammar && clause.recursive_calls().next().is_none();
    let base =
        |position: usize| clauses.clone().filter(is_base).filter(|base| is_number(base.head.arg(position))).last();
    let uncut = clauses.clone().take_while(|clause| !clause.has_cut());
    let (clause, position, step) = uncut.filter(|clause| clause.kind == ClauseKind::Rule).find_map(|clause| {
        let call = clause.recursive_calls().next().filter(|call| !call.setting.optional)?;
        let is_general =
            clause.head.args().all(TermView::is_var) || !clause.descends(call.goal) || is_building(clause, call.goal);
        let is_harmless = |earlier: &SourceGoal| {
            earlier.is_output() || (is_written(earlier, Functor::IS) && earlier.goal.arg(0).is_var())
        };
        if !is_general || !clause.before(call.goal).all(is_harmless) {
            return None;
        }
        let mut counted = (0..definition.functor.arity()).filter(|position| definition.columns[*position].has_number);
        counted.find_map(|position| Some((clause, position, step(clause, call.goal, position)?)))
    })?;
    let counter = clause.head.arg(position).var_name();
    let base = base(position)?;
    let limit = base.text(base.head.arg(position));
    let (direction, sign) = if step == Atom::MINUS { ("down", ">") } else { ("up", "<") };
    let message = format!("this clause also matches when `{counter}` is {limit}, and then counts {direction} for ever");
    let advice = format!(
        "start its body with `{counter} {sign} {limit}`; backtracking tries it even after line {} has answered",
        base.line()
    );
    // A list before the counter is likely to be given, and then ends the recursion by itself.
    let has_input_list = clause.head.args().take(position).any(|arg| arg.is(Functor::LIST));
    let (severity, condition) =
        if has_input_list { (Severity::Hint, "unless its list is given, ") } else { (Severity::Warning, "") };
    let diagnostic =
        Diagnostic::warning("missing-guard", clause.head.arg(position).span(), format!("{condition}{message}"));
    Some(clause.report(diagnostic.advise(advice).with_severity(severity)))
}

/// Whether the only list that the clause takes apart is one that it fills with the counter or a constant.
fn is_building(clause: &SourceClause, call: Expr) -> bool {
    let is_given = |var: Expr| {
        clause.head.args().any(|arg| same(var, arg)) || clause.before(call).any(|earlier| mentions(earlier.goal, var))
    };
    let is_filled = |arg: Expr| arg.is(Functor::LIST) && arg.arg(0).variables().all(is_given);
    clause.head.args().all(|arg| arg.is_var() || is_filled(arg))
}

/// `+` or `-`, if the call's argument is the head's with a number added or taken away.
fn step(clause: &SourceClause, call: Expr, position: usize) -> Option<Atom> {
    clause.before(call).filter(|earlier| is_written(earlier, Functor::IS)).find_map(|earlier| {
        let result = earlier.goal.arg(0);
        let value = earlier.goal.arg(1);
        let sign = value.functor().filter(|it| it.arity == 2 && matches!(it.name, Atom::MINUS | Atom::PLUS))?.name;
        let steps = same(result, call.arg(position))
            && same(value.arg(0), clause.head.arg(position))
            && is_number(value.arg(1));
        (steps && !same(result, value.arg(0))).then_some(sign)
    })
}
