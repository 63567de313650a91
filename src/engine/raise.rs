//! What a built-in returns instead of an answer.

use super::{Machine, Stop};
use crate::term::packed::{Stored, Value};
use crate::term::{Atom, Functor, Term, TermView};

/// All but the last four become `error(Formal, context(Name/Arity, _))`, as ISO lays out.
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
    /// The goal has used up a slice of time, and is to be called again.
    Unfinished,
}

impl Raise {
    pub fn formal(name: &str, args: impl IntoIterator<Item = Term>) -> Raise {
        Raise::Formal(Box::new(Term::apply(name, args)))
    }

    pub fn representation(limit: &str) -> Raise {
        Raise::formal("representation_error", [Term::atom(limit)])
    }

    pub fn resource(what: &str) -> Raise {
        Raise::formal("resource_error", [Term::atom(what)])
    }

    pub fn evaluation(kind: &str) -> Raise {
        Raise::formal("evaluation_error", [Term::atom(kind)])
    }

    pub fn syntax(message: &str) -> Raise {
        Raise::formal("syntax_error", [Term::atom(message)])
    }

    pub fn permission(action: &str, kind: &str, culprit: Term) -> Raise {
        Raise::formal("permission_error", [Term::atom(action), Term::atom(kind), culprit])
    }
}

impl Machine {
    /// The formal part of an error, with some atoms and then the culprit.
    pub(super) fn formal_about(&self, name: &str, atoms: &[&str], culprit: Value) -> Term {
        Term::apply(name, atoms.iter().map(|atom| Term::atom(atom)).chain([self.to_term(culprit)]))
    }

    pub(super) fn error_about(&self, name: &str, atoms: &[&str], culprit: Value) -> Raise {
        Raise::Formal(Box::new(self.formal_about(name, atoms, culprit)))
    }

    /// `error(Formal, Context)`.
    pub(super) fn error_term(&mut self, formal: Value, context: &Term) -> Value {
        let context = self.instantiate(&Stored::of(context));
        self.compound(Atom::ERROR, &[formal, context])
    }

    /// An error with a message for the user as its context.
    pub(super) fn explained(&mut self, formal: Term, message: &str) -> Raise {
        let context = Term::apply("context", [Term::var("_"), Term::atom(message)]);
        Raise::Ball(self.instantiate(&Stored::of(&Term::apply(Atom::ERROR, [formal, context]))))
    }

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
            Raise::Stop(_) | Raise::Input | Raise::Unfinished => return None,
        };
        let context = culprit
            .map_or(Term::var("_"), |culprit| Term::apply("context", [Term::indicator(culprit), Term::var("_")]));
        Some(self.error_term(formal, &context))
    }
}

/// The `Formal` of `error(Formal, _)`, or else the ball itself.
pub(super) fn formal_part(ball: &Term) -> &Term {
    if ball.is(Atom::ERROR.with_arity(2)) { ball.arg(0) } else { ball }
}

/// The message in `error(_, context(_, Message))`.
pub fn own_message(error: &Term) -> Option<String> {
    let context = error.is(Atom::ERROR.with_arity(2)).then(|| error.arg(1));
    let context = context.filter(|context| context.is(Functor::new("context", 2)))?;
    Some(context.arg(1).as_atom()?.name().chars().take(300).collect())
}
