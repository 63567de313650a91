//! The ways of writing a substitution.

use std::fmt::Display;

use super::Operator;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Notation {
    /// `{X/a, Y/b}`
    #[default]
    VariableFirst,
    /// `[X=a, Y=b]`
    Equations,
    /// `[a/X; b/Y]`
    TermFirst,
    /// `{X ↦ a, Y ↦ b}`
    MapsTo,
    /// The same in ASCII: `{X -> a, Y -> b}`.
    Arrow,
}

impl Notation {
    pub const ALL: [Notation; 4] =
        [Notation::VariableFirst, Notation::Equations, Notation::TermFirst, Notation::MapsTo];
    pub(crate) const NAMES: [&str; 4] = ["x/t", "x=t", "t/x", "x->t"];

    /// As `--notation` takes it.
    pub fn name(self) -> &'static str {
        Notation::NAMES[if self.is_spaced() { Notation::MapsTo } else { self } as usize]
    }

    /// Whether a binding has spaces inside it.
    pub fn is_spaced(self) -> bool {
        matches!(self, Notation::MapsTo | Notation::Arrow)
    }

    pub fn named(name: &str) -> Option<Notation> {
        Notation::ALL.into_iter().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }

    /// The priority within which to write a term, so that `X/(a/b)` gets its brackets.
    pub fn priority(self) -> u16 {
        match self {
            Notation::Equations | Notation::MapsTo | Notation::Arrow => Operator::SIDE,
            Notation::VariableFirst | Notation::TermFirst => 399,
        }
    }

    /// What opens a substitution, stands between its bindings, and closes it.
    pub fn punctuation(self) -> [&'static str; 3] {
        match self {
            Notation::VariableFirst | Notation::MapsTo | Notation::Arrow => ["{", ", ", "}"],
            Notation::Equations => ["[", ", ", "]"],
            Notation::TermFirst => ["[", "; ", "]"],
        }
    }

    /// One binding, without brackets.
    pub fn binding(self, variable: impl Display, term: impl Display) -> String {
        match self {
            Notation::VariableFirst => format!("{variable}/{term}"),
            Notation::Equations => format!("{variable}={term}"),
            Notation::TermFirst => format!("{term}/{variable}"),
            Notation::MapsTo => format!("{variable} ↦ {term}"),
            Notation::Arrow => format!("{variable} -> {term}"),
        }
    }

    /// Writes (variable, term) pairs that are already text.
    pub fn write(self, bindings: impl IntoIterator<Item = (impl Display, impl Display)>) -> String {
        let [open, between, close] = self.punctuation();
        let bindings: Vec<String> = bindings.into_iter().map(|(variable, term)| self.binding(variable, term)).collect();
        format!("{open}{}{close}", bindings.join(between))
    }
}
