//! How a sentence that is put together with `format!` says which of its parts are terms, until it becomes a [`Line`].

use std::fmt::Display;

use super::{Line, Role};

/// No printed term holds a control character, so none can be taken for these.
const TERM: char = '\u{1}';
const CLAUSE: char = '\u{2}';

pub fn term(text: impl Display) -> String {
    format!("{TERM}{text}{TERM}")
}

pub fn clause_reference(text: impl Display) -> String {
    format!("{CLAUSE}{text}{CLAUSE}")
}

/// For a sentence made with [`term`] and [`clause_reference`].
pub fn styled(sentence: &str) -> Line {
    let mut line = Line::default();
    let mut role = Role::Plain;
    let mut rest = sentence;
    while let Some(mark) = rest.find([TERM, CLAUSE]) {
        line.push(role, &rest[..mark]);
        role = match role {
            Role::Plain if rest[mark..].starts_with(TERM) => Role::Term,
            Role::Plain => Role::Clause,
            _ => Role::Plain,
        };
        rest = &rest[mark + 1..];
    }
    line.with(role, rest)
}

/// For a sentence that is also stored or printed as inline Markdown, with its terms between backticks.
pub fn marked(sentence: &str) -> Line {
    let roles = [Role::Plain, Role::Term].into_iter().cycle();
    sentence.split('`').zip(roles).fold(Line::default(), |line, (part, role)| line.with(role, part))
}
