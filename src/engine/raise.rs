//! What a built-in returns instead of an answer.

use super::{Machine, Stop};
use crate::term::packed::{Stored, Value};
use crate::term::{Atom, Functor, Term, TermView};

/// All but the last three become `error(Formal, context(Name/Arity, _))`, as ISO lays out.
#[derive(Debug, Clone)]
pub(super) enum Raise {
    Instantiation,
    Type(&'static str, Value),
    Domain(&'static str, Value),
    /// Any other formal part.
    Formal(Box<Term>),
    /// Thrown as it is.
    Ball(Value),
    /// Ends the search, and cannot be caught.
    Stop(Stop),
    /// The goal is to be called again once there is more input.
    Input,
}

impl Raise {
    pub fn formal(name: &str, args: impl IntoIterator<Item = Term>) -> Raise {
        Raise::Formal(Box::new(Term::apply(name, args)))
    }

    pub fn permission(action: &str, kind: &str, culprit: Term) -> Raise {
        Raise::formal("permission_error", [Term::atom(action), Term::atom(kind), culprit])
    }
}

impl Machine {
    /// The term to throw, or `None` if `raise` is no exception.
    pub(super) fn ball(&mut self, raise: &Raise, culprit: Option<Functor>) -> Option<Value> {
        let mut about =
            |name: &str, kind: &str, value| self.compound(Atom::new(name), &[Value::atom(Atom::new(kind)), value]);
        let formal = match raise {
            Raise::Instantiation => Value::atom(Atom::new("instantiation_error")),
            Raise::Type(kind, value) => about("type_error", kind, *value),
            Raise::Domain(kind, value) => about("domain_error", kind, *value),
            Raise::Formal(formal) => self.instantiate(&Stored::of(&**formal)),
            Raise::Ball(ball) => return Some(*ball),
            Raise::Stop(_) | Raise::Input => return None,
        };
        let context = culprit
            .map_or(Term::var("_"), |culprit| Term::apply("context", [Term::indicator(culprit), Term::var("_")]));
        let context = self.instantiate(&Stored::of(&context));
        Some(self.compound(Atom::ERROR, &[formal, context]))
    }
}

/// The `Formal` of `error(Formal, _)`, or else the ball itself.
pub(super) fn formal_part(ball: &Term) -> &Term {
    if ball.is(Atom::ERROR.with_arity(2)) { ball.arg(0) } else { ball }
}
