//! Arithmetic that cannot work.

use super::clause::{SourceClause, SourceGoal, is_list, is_number, is_written};
use super::singletons::near_variable;
use super::subject::CheckedProgram;
use crate::engine::{is_evaluable, is_lacking_function};
use crate::fault::flow::{is_named, later_binder, mentions, precedes, same};
use crate::syntax::chars::with_capital;
use crate::syntax::{Diagnostic, Expr, Severity, indicator};
use crate::term::{Functor, TermView};

/// An error that `catch/3` takes may be meant.
fn operands<'a>(call: &SourceGoal<'a>) -> impl Iterator<Item = Expr<'a>> {
    let is_live = !call.setting.caught && call.goal.is(call.functor);
    call.evaluated().filter(move |_| is_live)
}

pub fn reversed_is(_: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let (left, right) = is_written(call, Functor::IS).then(|| (call.goal.arg(0), call.goal.arg(1)))?;
    let functor = left.functor()?;
    let warning = |message: String| Diagnostic::warning("reversed-is", call.goal.span(), message);
    if functor.arity == 0 || !is_evaluable(functor) {
        let advice = match left.as_atom().filter(|_| !is_list(left)) {
            Some(name) => format!("if it is meant as a variable, write `{}`", with_capital(name.name())),
            None => "put a variable there, or use `=` to match terms".into(),
        };
        return Some(warning(format!("`is` gives a number, which {} can never be", clause.quote(left))).advise(advice));
    }
    let diagnostic =
        warning(format!("`is` evaluates only its right side, so {} is never worked out", clause.quote(left)));
    let left = clause.text(left);
    let text = clause.text(right);
    let span = call.goal.span();
    let is_result = right.is_var() && !mentions(call.goal.arg(0), right);
    let fixed = if is_result { format!("{text} is {left}") } else { format!("{left} =:= {text}") };
    Some(if clause.source.slice(span).starts_with(left) {
        diagnostic.replace_with(&fixed)
    } else {
        diagnostic.advise(format!("write `{fixed}`"))
    })
}

/// `N is N + 1`, `L = [X|L]`, `append(L, [X], L)`, and a second `is` for one variable.
pub fn reassignment(_: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let args: Vec<_> = call.goal.args().collect();
    let steps = |var, value: Expr| {
        value.functor().is_some_and(|it| it.arity == 2 && is_named(it, &["+", "-", "*", "/", "//"]))
            && value
                .args()
                .any(|operand| same(var, operand) || operand.operands(Functor::new("+", 2)).any(|it| same(var, it)))
    };
    let is_set = |var| {
        let sets = |earlier: &SourceGoal| {
            is_written(earlier, Functor::IS) && same(var, earlier.goal.arg(0)) && !earlier.setting.optional
        };
        clause.before(call.goal).any(|earlier| sets(earlier) && is_number(earlier.goal.arg(1)))
    };
    let var = match (call.functor.name.name(), &args[..]) {
        ("is", &[var, value]) if steps(var, value) || is_set(var) => var,
        ("=", &[var, value]) if !value.is_var() && mentions(value, var) && clause.defines.is_some() => var,
        ("append", &[var, more, whole]) if same(var, whole) && more.is(Functor::LIST) => var,
        _ => return None,
    };
    let name = var.var_name();
    let message = format!("a variable cannot change its value, so this asks for the old `{name}` to equal the new one");
    let advice =
        format!("give the new value a new name, such as `{}`, and use that from here on", clause.unused_name(&name));
    Some(Diagnostic::warning("reassignment", call.goal.span(), message).advise(advice))
}

pub fn not_a_number(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let mut pending: Vec<_> = operands(call).collect();
    let culprit = loop {
        let part = pending.pop()?;
        // `[X]` evaluates to X.
        let is_code =
            part.is(Functor::LIST) && part.arg(1).args().len() == 0 && is_list(part.arg(1)) && is_number(part.arg(0));
        match part.functor() {
            Some(functor) if is_evaluable(functor) || subject.program.globals.functions.contains(&functor) => {
                pending.extend(part.args())
            }
            Some(_) if !is_code => break part,
            _ => {}
        }
    };
    let functor = culprit.functor()?;
    let quoted = clause.quote(culprit);
    let relation = functor.name.with_arity(functor.arity() + 1);
    let is_whole = call.functor == Functor::IS && call.goal.arg(1).span() == culprit.span();
    let (message, advice) = match functor.arity {
        _ if is_lacking_function(functor) => (
            format!("Hornbook lacks SWI-Prolog's arithmetic function {}", indicator(functor)),
            "use integers or floats".into(),
        ),
        _ if is_list(culprit) => ("a list is not a number".into(), "use `=` to match lists".into()),
        0 if clause.text(culprit).len() <= 2 || !is_whole => (
            format!("{quoted} is an atom, not a number"),
            format!(
                "a variable starts with a capital, as in `{}`; to compare atoms use `=`, `\\=` or `@<`",
                with_capital(functor.name.name())
            ),
        ),
        0 => (
            format!("`is` does arithmetic, and {quoted} is not a number"),
            "use `=` to give a variable any other value".into(),
        ),
        _ if subject.program.database.find(relation).is_some() || subject.definition(functor).is_some() => (
            format!("`{}` is a predicate, and predicates return no value", functor.name.name()),
            "call it as a goal before this one, with a last argument for its result".into(),
        ),
        _ => (
            format!("{} is not an arithmetic function", indicator(functor)),
            "check its name, or use `=` to build a term".to_owned(),
        ),
    };
    let is_goal_wide = is_whole && functor.arity == 0;
    let span = if is_goal_wide { call.goal.span() } else { culprit.span() };
    let severity =
        if is_list(culprit) && culprit.list_items().0.len() == 1 { Severity::Warning } else { Severity::Error };
    Some(Diagnostic::error("not-a-number", span, message).advise(advice).with_severity(severity))
}

pub fn unbound_operand(_: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let var = operands(call).flat_map(TermView::variables).find(|var| clause.is_fresh(*var, call.goal))?;
    let name = var.var_name();
    let message = format!("`{name}` has no value yet when {} is evaluated", clause.quote(call.goal));
    let advice = match later_binder(&clause.calls, call.goal, var) {
        Some(binder) => format!("goals run from left to right: put {} before this one", clause.quote(binder.goal)),
        None if call.functor.name.name() == "=:=" => "`=:=` only compares: use `is` to give a variable a value".into(),
        None => match near_variable(clause, var) {
            Some(near) => format!("if you mean `{near}`, write that"),
            None => format!("no goal before this one mentions `{name}`: bind it first"),
        },
    };
    Some(Diagnostic::error("unbound-arithmetic", var.span(), message).advise(advice))
}

/// `count(M), M is N - 1`, where the recursive call needs `M`.
pub fn computed_too_late(_: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let mut pairs = clause.head.args().zip(call.goal.args()).filter(|_| clause.recurs_at(call));
    let (var, step) = pairs.find_map(|(own, passed)| {
        let steps = |later: &&SourceGoal| {
            is_written(later, Functor::IS)
                && precedes(call.goal, later.goal)
                && same(passed, later.goal.arg(0))
                && mentions(later.goal.arg(1), own)
        };
        clause.calls.iter().find(steps).filter(|_| clause.is_fresh(passed, call.goal)).map(|step| (passed, step))
    })?;
    let message = format!("`{}` has no value yet in this call: it is worked out only afterwards", var.var_name());
    let advice = format!("goals run from left to right: put {} before this one", clause.quote(step.goal));
    Some(Diagnostic::warning("computed-too-late", call.goal.span(), message).advise(advice))
}
