//! The ways in which one text can be read.

use super::{Operator, OperatorKind, Operators, VariableCase};
use crate::term::Atom;

/// Whose Prolog a program is written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum DialectName {
    #[default]
    Iso,
    Swi,
}

impl DialectName {
    pub const ALL: [DialectName; 2] = [DialectName::Iso, DialectName::Swi];

    pub fn name(self) -> &'static str {
        ["iso", "swi"][self as usize]
    }

    pub fn named(name: &str) -> Option<DialectName> {
        DialectName::ALL.into_iter().find(|dialect| dialect.name() == name)
    }
}

/// What `"text"` is read as.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum DoubleQuotes {
    #[default]
    Codes,
    Chars,
    Atom,
    String,
}

/// What a program can change about how the rest of it is read.
#[derive(Debug, Clone, Default)]
pub struct Dialect {
    pub name: DialectName,
    /// Whether the user has said how to read, and so needs no word about the other way.
    pub is_chosen: bool,
    pub operators: Operators,
    pub double_quotes: DoubleQuotes,
    pub variables: VariableCase,
}

impl Dialect {
    /// The usual one, with these variables.
    pub fn of(variables: VariableCase) -> Dialect {
        Dialect { variables, ..Dialect::default() }
    }

    /// Takes up a dialect's reading of `"text"`, `=>` and `name()`.
    pub fn choose(&mut self, name: DialectName) {
        let (double_quotes, priority) = match name {
            DialectName::Iso => (DoubleQuotes::Codes, 0),
            DialectName::Swi => (DoubleQuotes::String, Operator::CLAUSE),
        };
        self.operators.define(Atom::DOUBLE_ARROW, Operator { priority, kind: OperatorKind::Xfx });
        (self.name, self.double_quotes, self.is_chosen) = (name, double_quotes, true);
    }

    pub(crate) fn is_swi(&self) -> bool {
        self.name == DialectName::Swi
    }
}
