//! A run-time error in a learner's words.

use super::listed;
use crate::program::{Owner, Program};
use crate::syntax::{Spelling, indicator};
use crate::term::{Atom, Functor, Term, TermView};

const BRIEF: Spelling = Spelling { max_bytes: 60, max_items: 8, ..Spelling::WRITEQ };

/// One or two sentences on a ball, and on the goal that raised it if that is known.
pub fn describe_error<V: TermView>(program: &Program, ball: &Term, goal: Option<V>) -> String {
    let write = |term: &Term| program.writer(BRIEF).write(term);
    if !ball.is(Atom::ERROR.with_arity(2)) {
        return format!("The program throws {}.", write(ball));
    }
    let formal = ball.arg(0);
    let subject = goal.map_or("A goal".into(), |goal| program.writer(BRIEF).write(goal));
    let args: Vec<String> = formal.args().map(write).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match (formal.functor().map_or("", |functor| functor.name.name()), &args[..]) {
        ("instantiation_error", []) => match goal.map(unbound_inputs).unwrap_or_default() {
            names if names.is_empty() => format!("{subject} needs a value where it has an unbound variable."),
            names => format!(
                "{subject} cannot run while {} {} unbound.",
                listed(&names),
                if names.len() == 1 { "is" } else { "are" }
            ),
        },
        ("existence_error", ["procedure", culprit]) => unknown_predicate(program, culprit, formal.arg(1)),
        ("type_error", ["evaluable", culprit]) => match culprit.strip_suffix("/0") {
            Some(atom) => format!("{subject} cannot be evaluated: {atom} is not a number."),
            None => format!("{subject} cannot be evaluated: {culprit} is not an arithmetic function."),
        },
        ("type_error", ["callable", culprit]) => format!("{culprit} cannot be called as a goal."),
        ("type_error", [kind, culprit]) => {
            let article = if kind.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
            format!("{subject} needs {article} {} where it has {culprit}.", kind.replace('_', " "))
        }
        ("domain_error", [kind, culprit]) => {
            format!("{subject} cannot take {culprit} (expected: {}).", kind.replace('_', " "))
        }
        ("evaluation_error", ["zero_divisor"]) => format!("{subject} divides by zero."),
        ("evaluation_error", ["undefined"]) => format!("{subject} has no defined value."),
        ("evaluation_error", ["float_overflow"]) => format!("{subject} gives a number too large for a float."),
        ("permission_error", ["modify", "static_procedure", culprit]) => {
            format!("{subject} cannot change {culprit}. Only a predicate declared with :- dynamic can be changed.")
        }
        ("resource_error", [limit]) => format!("{subject} passes a limit: {}.", limit.replace('_', " ")),
        _ => format!("{subject} raises {}.", write(formal)),
    }
}

/// The left side of `is` is an output, so it may be unbound.
fn unbound_inputs<V: TermView>(goal: V) -> Vec<String> {
    let inputs = if goal.is(Atom::IS.with_arity(2)) { goal.arg(1) } else { goal };
    let mut names: Vec<String> = inputs.subterms().take(1000).filter(|term| term.is_var()).map(V::var_name).collect();
    let mut seen = rustc_hash::FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()) && seen.len() <= 4);
    names
}

fn unknown_predicate(program: &Program, culprit: &str, indicator_term: &Term) -> String {
    let (database, name) = (&program.database, indicator_term.args().next().and_then(TermView::as_atom));
    let distance =
        |other: Functor| name.map_or(usize::MAX, |name| strsim::osa_distance(name.name(), other.name.name()));
    let near = |other: &Functor| distance(*other) <= (other.name.name().len() / 3).min(2);
    let defined = database.predicates().map(|id| &database[id]);
    let candidates = defined
        .filter(|other| other.owner == Owner::User || Some(other.functor.name) == name)
        .map(|other| other.functor);
    let nearest =
        candidates.filter(|_| culprit.len() < BRIEF.max_bytes).filter(near).min_by_key(|other| distance(*other));
    let hint = nearest.map(|other| format!(", but there is {}", indicator(other))).unwrap_or_default();
    format!("There is no predicate {culprit}{hint}. To let such a goal fail, declare it dynamic or use --unknown fail.")
}
