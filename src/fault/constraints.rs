//! The errors of `library(clpfd)`.

use super::{BRIEF, Explanation, culprit_text};
use crate::doc::ordinal;
use crate::program::{Class, Program};
use crate::syntax::indicator;
use crate::term::{Functor, Number, Shape, Term, TermView};

const OPERATORS: [&str; 8] = ["+", "-", "*", "//", "mod", "abs", "min", "max"];
/// Arithmetic that needs values, and the constraint that does not.
const COUNTERPARTS: [(&str, &str); 7] =
    [("is", "#="), ("=:=", "#="), ("=\\=", "#\\="), ("<", "#<"), ("=<", "#=<"), (">", "#>"), (">=", "#>=")];

/// The constraint to write for `is` or for a comparison.
pub fn counterpart(functor: Functor) -> Option<&'static str> {
    let (_, constraint) = COUNTERPARTS.iter().find(|(sign, _)| functor == Functor::new(sign, 2))?;
    Some(constraint)
}

/// The same, and for `=` and `\=` between integers.
pub fn constraint_for(functor: Functor) -> Option<&'static str> {
    match (functor.name.name(), functor.arity) {
        ("=", 2) => Some("#="),
        ("\\=", 2) => Some("#\\="),
        _ => counterpart(functor),
    }
}

pub fn is_arithmetic<V: TermView>(term: V) -> bool {
    term.functor().is_some_and(|functor| functor.arity > 0 && OPERATORS.contains(&functor.name.name()))
}

pub(super) fn is_constraint(program: &Program, functor: Functor) -> bool {
    program.database.properties(functor).is_some_and(|it| matches!(it.class, Class::FiniteDomain | Class::Labelling))
}

fn name_of<V: TermView>(term: V) -> &'static str {
    term.functor().map_or("", |functor| functor.name.name())
}

/// For a variable with a domain that has been bound to `culprit`.
pub(super) fn unfit_binding(culprit: &Term, text: &str) -> Explanation {
    let advice = match culprit {
        _ if is_arithmetic(culprit) => "unification does not evaluate: to make two numbers equal, write `#=`",
        _ => instead_of(culprit),
    };
    (format!("a variable with a domain cannot be unified with `{text}`, which is not an integer"), Some(advice.into()))
}

/// What to write where an integer or a variable is needed.
fn instead_of(culprit: &Term) -> &'static str {
    match culprit.shape() {
        Shape::Number(Number::Float(_)) => "scale the problem so that every number is whole, as by counting in cents",
        _ if culprit.is(Functor::LIST) => "give each element a variable of its own",
        _ if is_arithmetic(culprit) => "name the expression first, as in `Z #= X + 1`, and use `Z` here",
        _ => "if a variable is meant, start it with a capital letter; otherwise let a number stand for it",
    }
}

/// `subject` quotes the goal. `None` if there is no more to say than of any other goal.
pub(super) fn explain<V: TermView>(program: &Program, formal: &Term, goal: V, subject: &str) -> Option<Explanation> {
    // Labelling calls it for `min(…)` and `max(…)`, so the user has not written it.
    let optimises = goal.is(Functor::new("fd_optimum", 4));
    let subject = if optimises { "labelling" } else { subject };
    let is_own = is_constraint(program, goal.functor()?);
    let culprit = formal.args().next_back();
    let (trouble, advice) = match (name_of(formal), formal.args().next().map_or("", name_of)) {
        ("instantiation_error", _) if optimises => {
            let expression = program.writer(BRIEF).write(goal.arg(0).arg(0));
            let cause = format!("{subject} cannot rank the solutions, since it leaves `{expression}` without a value");
            return Some((cause, Some("put every variable of that expression in the list to label".into())));
        }
        ("instantiation_error", _) if is_own => return unbound(goal, subject),
        ("type_error", "integer") if is_own => not_an_integer(goal, culprit?),
        ("domain_error", "clpfd_expression") => not_an_expression(culprit?),
        ("domain_error", "clpfd_domain") => not_a_domain(culprit?),
        ("domain_error", kind) => not_a_choice(kind)?,
        _ => return None,
    };
    let culprit = culprit_text(program, culprit?, Some(goal));
    Some((format!("{subject} cannot take `{culprit}`: {trouble}"), Some(advice.into())))
}

/// Why a part of a goal is refused, and what to write.
type Objection = (String, &'static str);

fn not_an_integer<V: TermView>(goal: V, culprit: &Term) -> Objection {
    let advice = match name_of(goal) {
        "in" if culprit.is(Functor::LIST) => "to give a domain to each element of a list, write `ins`",
        _ if culprit.is(Functor::LIST) => "make one list of a list of lists first, as in `append(Rows, Vars)`",
        // These need the integers themselves in some of their lists.
        "scalar_product" | "tuples_in" | "global_cardinality" if is_arithmetic(culprit) => {
            "compute it first, with `is`"
        }
        _ => instead_of(culprit),
    };
    ("it is not an integer".into(), advice)
}

fn not_an_expression(culprit: &Term) -> Objection {
    let Some(functor) = culprit.functor().filter(|functor| functor.arity > 0) else {
        return ("constraints are on integers only".into(), instead_of(culprit));
    };
    match (functor.name.name(), functor.arity) {
        _ if functor == Functor::LIST => (
            "a list is not an integer".into(),
            "constrain its elements one by one, or add them up with `sum(Xs, #=, Total)`",
        ),
        ("/", 2) => (
            "constraints are on integers only, and have no `/`".into(),
            "write `//`, which drops the remainder, or multiply the other side",
        ),
        ("**", 2) => ("constraints have no `**`".into(), "write `^` for a power"),
        ("sum", 1) => ("constraints have no function sum/1".into(), "to add up a list, write `sum(Xs, #=, Total)`"),
        _ => (
            format!("constraints have no function {}", indicator(functor)),
            "the usual ones are `+ - * // mod ^ abs min max`",
        ),
    }
}

fn not_a_domain(culprit: &Term) -> Objection {
    // `1..N-1` is read as `(1..N)-1`, so the arithmetic may be outside the range.
    if culprit.subterms().any(|part| part.is(Functor::new("..", 2))) && culprit.subterms().any(is_arithmetic) {
        return ("the bounds of a domain are not evaluated".into(), "compute the bound first, as in `Max is N - 1`");
    }
    ("it is not a domain".into(), "write a range of integers as `1..3`, and single values as `1\\/3\\/5`")
}

/// For a part that must be one of a few things.
fn not_a_choice(kind: &str) -> Option<Objection> {
    let (trouble, advice) = match kind {
        "clpfd_reifiable_expression" => (
            "it has no truth value",
            "a connective joins constraints such as `X #= 1` and `X in 1..3`, variables, 0 and 1",
        ),
        "scalar_product_relation" => ("it is not a constraint's relation", "write one of `#= #\\= #< #=< #> #>=`"),
        "chain_relation" => ("it is not a relation that can be chained", "write one of `#= #< #=< #> #>=`"),
        "labeling_option" => (
            "it is not an option",
            "the options come first, and are `leftmost ff ffc min max`, `up down`, `step enum bisect`, `min(Expr)` and \
             `max(Expr)`",
        ),
        "consistent_labeling_options" | "nonrepeating_labeling_options" => (
            "two of these options decide the same thing",
            "give at most one each of `leftmost ff ffc min max`, `up down` and `step enum bisect`",
        ),
        _ => return None,
    };
    Some((trouble.into(), advice))
}

/// A constraint takes unbound variables, so naming them all would mislead. `None` if a domain lacks a bound: that is a
/// value like any other.
fn unbound<V: TermView>(goal: V, subject: &str) -> Option<Explanation> {
    let name = name_of(goal);
    let lists: &[usize] = match name {
        "labeling" | "scalar_product" | "tuples_in" | "global_cardinality" => &[0, 1],
        "ins" | "label" | "all_different" | "all_distinct" | "sum" | "circuit" | "chain" | "lex_chain" => &[0],
        "element" => &[1],
        _ => &[],
    };
    if let Some(position) = lists.iter().find(|position| goal.arg(**position).list_items().1.is_var()) {
        let is_whole = goal.arg(*position).is_var();
        let found = if is_whole { "an unbound variable" } else { "a list with an unbound tail" };
        let length = "give the list its length first, as in `length(Xs, 4)`";
        let advice = match name {
            "ins" if is_whole => format!("for one variable, write `in`; or {length}"),
            "label" if is_whole => format!("for one variable, write `label([X])`; or {length}"),
            _ => length.into(),
        };
        let place = ordinal(position + 1);
        return Some((format!("{subject} needs a list as its {place} argument, and has {found}"), Some(advice)));
    }
    match name {
        "in" | "ins" => None,
        "labeling" if goal.arg(0).list_items().0.into_iter().any(TermView::is_var) => Some((
            format!("{subject} has an unbound variable among its options"),
            Some("the options come first, as in `labeling([ff], Vars)`".into()),
        )),
        _ => Some((format!("{subject} has an unbound variable where it needs a list, a bound or a relation"), None)),
    }
}
