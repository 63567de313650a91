//! Reading, writing and comparing the terms of exercises.

use super::fields::{Field, Fields};
use super::{Mistake, Objection};
use crate::doc::DisplayOptions;
use crate::style::Style;
use crate::syntax::{Diagnostic, Dialect, Source, read_term};
use crate::term::{Term, instance_of};
use crate::unify::view::{MguWording, substitutions};
use crate::unify::{self, Pair, Substitution};

/// Whether some substitution turns `general` into `special`.
pub(super) fn subsumes(general: &Term, special: &Term) -> bool {
    instance_of(general, special).is_some()
}

/// Whether they differ only in the names of their variables.
pub(super) fn is_variant(one: &Term, other: &Term) -> bool {
    subsumes(one, other) && subsumes(other, one)
}

/// With or without its brackets.
pub(super) fn read_substitution(text: &str, dialect: &Dialect) -> Result<Substitution, Diagnostic> {
    let read = |text: &str| unify::read_substitution(&Source::new("answer", text), dialect);
    let bracketed = format!("{{{}}}", text.trim().trim_end_matches('.'));
    Ok(read(text).or_else(|first| read(&bracketed).or(Err(first)))?.substitution())
}

/// For the exercises that have terms but no program.
#[derive(Default)]
pub(super) struct TermSyntax {
    pub dialect: Dialect,
    pub style: Style,
}

impl TermSyntax {
    pub fn new(style: Style) -> TermSyntax {
        TermSyntax { style, dialect: Dialect::of(style.variables()) }
    }

    pub fn style(&self) -> MguWording<'_> {
        // An answer is typed in one notation, whatever the algorithm.
        let style = Style { notation: Some(self.style.notation()), ..self.style };
        MguWording::of(DisplayOptions::of(style), &self.dialect)
    }

    pub fn term(&self, term: &Term) -> String {
        self.style().printer().side(term, 4000)
    }

    pub fn substitution(&self, substitution: &Substitution) -> String {
        substitutions::written(substitution, self.style())
    }

    /// A substitution that shows the notation and gives nothing away.
    pub fn sample(&self) -> String {
        let bindings =
            if self.dialect.variables.is_lower() { [("x", "T"), ("y", "U")] } else { [("V", "t"), ("W", "u")] };
        self.style.notation().write(bindings)
    }

    pub fn read_term(&self, entry: &str) -> Result<Term, Objection> {
        Ok(read_term(&Source::new("answer", entry), &self.dialect)?.to_term())
    }

    pub fn read_substitution(&self, entry: &str) -> Result<Substitution, Objection> {
        Ok(read_substitution(entry, &self.dialect)?)
    }

    pub fn substitution_in(&self, fields: &Fields, name: &str) -> Result<Substitution, Mistake> {
        fields.need(name)?.read(|source| read_substitution(source.text(), &self.dialect))
    }

    /// `left` and `right`, which share their variables.
    pub fn pair_in(&self, fields: &Fields) -> Result<Pair, Mistake> {
        let sides = [fields.need("left")?, fields.need("right")?];
        let terms = unify::read_terms(&sides.map(Field::source), &self.dialect)
            .map_err(|(index, diagnostic)| sides[index].mistake(diagnostic.advised()))?;
        Ok(Pair::new(&terms[0], &terms[1]))
    }
}
