//! How terms and substitutions are written.

use crate::syntax::{Operators, Spelling, Writer};
use crate::term::Term;
use crate::unify::{Binding, Notation};
use crate::view::clip;

#[derive(Clone, Copy)]
pub struct Style<'a> {
    writer: Writer<'a>,
    notation: Notation,
}

impl<'a> Style<'a> {
    pub fn new(operators: &'a Operators, notation: Notation) -> Style<'a> {
        Style { writer: Writer::new(operators, Spelling { max_bytes: 400, ..Spelling::WRITEQ }), notation }
    }

    pub(super) fn term(self, term: &Term, priority: u16) -> String {
        Writer { spelling: self.writer.spelling.within(priority), ..self.writer }.write(term)
    }

    /// Short enough for a sentence.
    pub(super) fn brief(self, term: &Term) -> String {
        clip(&self.term(term, 699), 40)
    }

    pub(super) fn set(self, bindings: &[Binding]) -> String {
        let written = |binding: &Binding| (binding.variable.name(), self.term(&binding.term, self.notation.priority()));
        self.notation.write(bindings.iter().map(written))
    }
}
