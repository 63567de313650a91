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
}

impl Notation {
    pub const ALL: [Notation; 3] = [Notation::VariableFirst, Notation::Equations, Notation::TermFirst];

    /// As `--notation` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Notation::VariableFirst => "x/t",
            Notation::Equations => "x=t",
            Notation::TermFirst => "t/x",
        }
    }

    pub fn named(name: &str) -> Option<Notation> {
        Notation::ALL.into_iter().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }

    /// The priority within which to write a term, so that `X/(a/b)` gets its brackets.
    pub fn priority(self) -> u16 {
        match self {
            Notation::Equations => Operator::SIDE,
            Notation::VariableFirst | Notation::TermFirst => 399,
        }
    }

    /// What opens a substitution, stands between its bindings, and closes it.
    pub fn punctuation(self) -> [&'static str; 3] {
        match self {
            Notation::VariableFirst => ["{", ", ", "}"],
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
        }
    }

    /// Writes (variable, term) pairs that are already text.
    pub fn write(self, bindings: impl IntoIterator<Item = (impl Display, impl Display)>) -> String {
        let [open, between, close] = self.punctuation();
        let bindings: Vec<String> = bindings.into_iter().map(|(variable, term)| self.binding(variable, term)).collect();
        format!("{open}{}{close}", bindings.join(between))
    }
}
