//! A goal that lacks a value, and where that should have come from.

use super::constraints::{counterpart, is_constraint};
use super::flow::{later_binder, mentions, precedes};
use super::{BRIEF, Explanation, MAX_GOALS, Origin, unbound_variables, written_at};
use crate::doc::{listed, ordinal};
use crate::program::{Program, Properties};
use crate::syntax::{Expr, indicator};
use crate::term::packed::{Bindings, Bound};
use crate::term::{Functor, TermView};

pub(super) fn cannot_run(subject: &str, names: &[String]) -> String {
    format!("{subject} cannot run while {} {} unbound", listed(names), if names.len() == 1 { "is" } else { "are" })
}

/// Of such a goal it is not known which variables should have had values, and which are results.
pub(super) fn is_library_call<V: TermView>(program: &Program, goal: V) -> bool {
    let predicate = goal.functor().and_then(|functor| program.database.find(functor));
    predicate.is_some_and(|id| program.database[id].builtin.is_none())
}

/// What a goal needs values in: for `is`, `in` and `ins` only the right side.
pub(super) fn inputs<V: TermView>(goal: V) -> V {
    let is_one_sided = [Functor::IS, Functor::new("in", 2), Functor::new("ins", 2)].into_iter().any(|it| goal.is(it));
    if is_one_sided { goal.arg(1) } else { goal }
}

/// Names the variable as the clause does, and says where its value should have come from.
pub(super) fn unbound_in_clause<B: Bindings>(
    program: &Program,
    origin: &Origin,
    written: Expr,
    goals: &[Bound<B>],
) -> Option<Explanation> {
    let source = &origin.source;
    let calls = origin.calls(&program.database);
    let unbound = unbound_variables(inputs(written), inputs(*goals.first()?));
    let names: Vec<_> = unbound.iter().map(|var| format!("`{}`", var.var_name())).collect();
    let later = unbound.iter().zip(&names).find_map(|(var, name)| Some((name, later_binder(&calls, written, *var)?)));
    let var = *unbound.first()?;
    let name = &names[0];
    let head = origin.head()?;
    let earlier = calls.iter().rev().find(|call| precedes(call.goal, written) && mentions(call.goal, var));
    let advice = match (later, earlier, head.args().position(|arg| mentions(arg, var))) {
        _ if written.is(Functor::IS) && written.arg(0).args().len() > 0 && written.arg(1).is_var() => {
            "`is` evaluates its right side: swap the two sides".into()
        }
        _ if written.is(Functor::IS) && mentions(written.arg(1), written.arg(0)) && mentions(written.arg(0), var) => {
            format!("a variable never changes its value, so the old {name} and the new one need a name each")
        }
        _ if var.var_name() == "_" => "each `_` is a new variable, and takes no value from another".into(),
        (_, Some(earlier), _)
            if is_constraint(program, earlier.functor)
                && let Some(constraint) = written.functor().and_then(counterpart) =>
        {
            let earlier = source.quote(earlier.goal.span());
            format!(
                "{earlier} constrains {name}, but has not given it a value: write `{constraint}`, or label it first"
            )
        }
        (Some((name, binder)), ..) => {
            let line = source.line_of(binder.goal.span().start());
            format!("{} on line {line} could bind {name}, but comes later", source.quote(binder.goal.span()))
        }
        (None, _, Some(_)) if let Some(binder) = waiting_binder(program, goals) => {
            format!("{binder} could bind {name}, but runs only after this call")
        }
        (None, _, Some(position)) => {
            let why = if written
                .functor()
                .and_then(|it| program.database.properties(it))
                .is_some_and(|it| it.evaluated(written).count() > 0)
            {
                ", and arithmetic does not run backwards"
            } else {
                ""
            };
            let place = format!("the {} argument of {}", ordinal(position + 1), indicator(head.functor()?));
            format!("{name} comes from {place}: the call gave it no value{why}")
        }
        (None, Some(earlier), None) => {
            format!("{} succeeded, but left {name} unbound", source.quote(earlier.goal.span()))
        }
        (None, None, None) => format!("no goal of this clause gives {name} a value: check its spelling"),
    };
    Some((cannot_run(&source.quote(written.span()), &names), Some(advice)))
}

/// The first of the callers' remaining goals that has the variable which the first goal lacks.
fn waiting_binder<B: Bindings>(program: &Program, goals: &[Bound<B>]) -> Option<String> {
    let (first, rest) = goals.split_first()?;
    let wanted = inputs(*first).subterms().take(MAX_GOALS).find(|part| part.is_var())?.value();
    // A variable that this very clause brought in was not there for an earlier goal to bind.
    (wanted.as_var()?.0 < first.value().frame().0).then_some(())?;
    let has_it = |term: Bound<B>| term.subterms().take(MAX_GOALS).any(|part| part.value() == wanted);
    let binder = rest.iter().find(|goal| match goal.functor() {
        Some(Functor::IS) => has_it(goal.arg(0)),
        functor => {
            functor.is_some_and(|it| program.database.properties(it).is_none_or(Properties::can_bind)) && has_it(**goal)
        }
    })?;
    Some(match written_at(program, binder.value()) {
        Some((source, span)) => format!("{} on line {}", source.quote(span), source.line_of(span.start())),
        None => format!("`{}`", program.writer(BRIEF).write(*binder)),
    })
}
