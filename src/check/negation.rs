//! Negation and other tests that run before their variables are bound.

use super::clause::{SourceClause, SourceGoal};
use super::subject::CheckedProgram;
use crate::doc::listed;
use crate::fault::flow::{later_binder, mentions, same};
use crate::program::Class;
use crate::syntax::{Diagnostic, Expr, Severity};
use crate::term::TermView;

pub const TEST_BEFORE_BINDING: &str = "test-before-binding";

pub fn test_before_binding(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let is_negation = call.is(Class::Negation);
    let is_inequality = call.is(Class::Disunification) || call.is(Class::Identity);
    if !(is_negation || is_inequality) || !call.goal.is(call.functor) {
        return None;
    }
    // `\+ var(X)` asks on purpose whether there is a value yet.
    if is_negation
        && call.goal.arg(0).functor().and_then(|inner| subject.program.database.class(inner)) == Some(Class::Test)
    {
        return None;
    }
    // In `X \= [_|_]` the inner variables are a pattern.
    let tested = call.goal.variables().filter(|var| is_negation || call.goal.args().any(|arg| same(*var, arg)));
    let doubtful: Vec<_> = tested.filter_map(|var| Some((var, doubt(subject, clause, call, var)?))).collect();
    let &(first, _) = doubtful.first()?;
    let severity = doubtful.iter().map(|(_, severity)| *severity).max()?;
    let names = listed(&doubtful.iter().map(|(var, _)| format!("`{}`", var.var_name())).collect::<Vec<_>>());
    let verb = if doubtful.len() == 1 { "is" } else { "are" };
    let effect = match call.functor.name.name() {
        "\\=" if subject.evidence().was_tested_constrained(clause.source, first) => {
            "`\\=` fails unless the constraints rule out every value that unifies"
        }
        "\\=" => "`\\=` fails, because an unbound variable unifies with anything",
        "\\==" => "`\\==` succeeds, whatever values come later",
        "==" => "`==` fails: it compares, and binds nothing",
        _ => "the negation fails as soon as any value at all makes its goal true",
    };
    let message = match severity {
        Severity::Hint => format!("if {names} {verb} unbound in the call, {effect}"),
        _ => format!("{names} {verb} still unbound here, so {effect}"),
    };
    let binders = doubtful.iter().filter_map(|(var, _)| later_binder(&clause.calls, call.goal, *var));
    let last = binders.max_by_key(|binder| binder.goal.span().start());
    let advice = match last {
        Some(binder) if is_negation || call.functor.name.name() == "==" => {
            format!("move this test after {}", clause.quote(binder.goal))
        }
        Some(binder) => format!("move this test after {}, or use `dif/2`, which waits", clause.quote(binder.goal)),
        None => format!("to give `{}` a value, write `=`", first.var_name()),
    };
    Some(Diagnostic::hint(TEST_BEFORE_BINDING, call.goal.span(), message).advise(advice).with_severity(severity))
}

/// How sure it is that `var` is tested too early.
fn doubt(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal, var: Expr) -> Option<Severity> {
    let is_fresh = clause.is_fresh(var, call.goal);
    let was_unbound = subject.evidence().was_tested_unbound(clause.source, var);
    if call.functor.name.name() == "==" && is_fresh {
        return Some(Severity::Warning);
    }
    let binder = later_binder(&clause.calls, call.goal, var)?;
    // Another branch may use the name for something else.
    if binder.setting.optional || call.setting.enclosed || binder.has_side_effect() {
        return None;
    }
    if is_fresh || (was_unbound && !call.setting.optional) {
        return Some(Severity::Warning);
    }
    let position = clause.head.args().position(|arg| same(var, arg))?;
    let is_untouched = !clause.before(call.goal).any(|earlier| mentions(earlier.goal, var));
    let generates = subject.definition(binder.functor).is_some_and(|definition| definition.is_table);
    let functor = clause.defines.filter(|_| {
        is_untouched && !call.setting.optional && clause.head.subterms().filter(|it| same(var, *it)).count() == 1
    })?;
    // Only a table of facts is sure to be meant to give the value. Other callers may pass an open list on purpose.
    if subject.is_called_unbound(functor, position) && !clause.recurs_at(&binder) {
        return Some(if generates { Severity::Warning } else { Severity::Hint });
    }
    (generates && !subject.graph.has_caller(functor) && clause.recursive_calls().next().is_none())
        .then_some(Severity::Hint)
}
