//! A program's plunit tests, as they were written.

use std::rc::Rc;

use super::Place;
use crate::term::{Atom, Functor, Term};

/// What stands between `:- begin_tests(Name).` and `:- end_tests(Name).`
#[derive(Debug, Clone)]
pub struct Unit {
    pub name: Atom,
    /// From the first of those directives to the last sentence in it.
    pub place: Place,
    /// One option or a list.
    pub options: Term,
    pub tests: Vec<TestClause>,
    /// The predicates that it defines, by the names that they were written with.
    pub(crate) helpers: Vec<Functor>,
    /// Those of them that something outside it defines too, and that therefore go by [`Unit::own_name`].
    pub(crate) apart: Vec<Functor>,
}

/// `test(Name, Options) :- Body.`
#[derive(Debug, Clone)]
pub struct TestClause {
    pub name: Term,
    pub place: Place,
    /// One option or a list.
    pub options: Term,
    /// `None` if it was written as a fact.
    pub body: Option<Term>,
}

/// Shared, since every run copies its program.
pub type Units = Rc<Vec<Unit>>;

impl Unit {
    pub(crate) fn own_name(&self, helper: Atom) -> Atom {
        Atom::new(&format!("{}:{}", self.name.name(), helper.name()))
    }

    pub(crate) fn holds(&self, place: Place) -> bool {
        place.source == self.place.source && self.place.span.range().contains(&place.span.start())
    }
}
