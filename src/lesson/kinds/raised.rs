//! Saying that a goal raises an error, perhaps with the name of that error.

use crate::lesson::Objection;
use crate::term::{Atom, Term, TermView};

/// The standard's classes.
const CLASSES: [&str; 10] = [
    "instantiation",
    "uninstantiation",
    "type",
    "domain",
    "existence",
    "permission",
    "representation",
    "evaluation",
    "resource",
    "syntax",
];

/// As `error`, `raises a type error` and `type_error(evaluable, a/0)` do, but not `X = error` or `log_error(X)`.
/// The entry is in lower case.
pub(in crate::lesson) fn names_an_error(entry: &str) -> bool {
    let lead = entry.split(['(', ':']).next().unwrap_or(entry);
    let is_class = |word: &str| word.strip_suffix("_error").is_some_and(|class| CLASSES.contains(&class));
    let is_error = |word: &str| ["error", "errors", "exception", "throws"].contains(&word) || is_class(word);
    !entry.contains('=') && !lead.contains(',') && lead.split([' ', '-']).any(is_error)
}

/// For an entry that rightly says that there is an error. It need not name the class, but must not name another.
pub(super) fn judge_class(entry: &str, ball: Option<&Term>) -> Result<(), Objection> {
    let entry = entry.to_lowercase();
    let named = entry.split(|c: char| !c.is_alphabetic()).find(|word| CLASSES.contains(word));
    let formal = ball.filter(|ball| ball.is(Atom::ERROR.with_arity(2))).map(|ball| ball.arg(0));
    let raised = formal.and_then(|formal| formal.as_atom().or(formal.functor().map(|functor| functor.name)));
    match named {
        Some(class) if raised.is_none_or(|raised| raised.name() != format!("{class}_error")) => Err(Objection::wrong(
            format!("There is an error, but it is no {class} error. Name another, or type only `error`."),
        )),
        _ => Ok(()),
    }
}
