//! Which names are variables.

use std::fmt;

use super::chars::{starts_atom, starts_variable};
use crate::term::{Atom, letters};

/// `_A`, `_B`…, for variables that have no name.
pub fn anonymous_names() -> impl Iterator<Item = Atom> {
    (0..).map(|index| Atom::new(&format!("_{}", letters(index))))
}

/// A single letter from the end of the alphabet, perhaps with an index or primes.
pub fn looks_like_variable(name: Atom) -> bool {
    let mut letters = name.name().chars();
    letters.next().is_some_and(|first| matches!(first, 'u'..='z' | 'U'..='Z')) && !letters.any(char::is_alphabetic)
}

/// Which initial letter makes a name a variable. A name with arguments is never one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum VariableCase {
    /// Prolog's way: `knows(john,X)`.
    #[default]
    Upper,
    /// The way of many logic texts: `Knows(John,x)`.
    Lower,
    /// Only these letters, perhaps with an index or primes: `P(a,x1)`.
    Letters(Letters),
}

impl VariableCase {
    /// Whether a capital starts a constant, and not a variable.
    pub fn is_lower(self) -> bool {
        self != VariableCase::Upper
    }

    pub fn is_variable(self, name: &str) -> bool {
        let mut chars = name.chars();
        match self {
            VariableCase::Upper => name.starts_with(starts_variable),
            VariableCase::Lower => name.starts_with(starts_atom),
            VariableCase::Letters(letters) => {
                chars.next().is_some_and(|first| letters.contains(first)) && !chars.any(char::is_alphabetic)
            }
        }
    }
}

/// A set of the letters `a` to `z`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Letters(u32);

impl Letters {
    /// Letters and ranges with commas between, as in `m,n,u-z`.
    pub fn read(text: &str) -> Option<Letters> {
        let range = |part: &str| match *part.trim().as_bytes() {
            [only @ b'a'..=b'z'] => Some(only..=only),
            [first @ b'a'..=b'z', b'-', last @ b'a'..=b'z'] if first <= last => Some(first..=last),
            _ => None,
        };
        let add = |set, part| Some(range(part)?.fold(set, |set, letter| set | 1 << (letter - b'a')));
        text.split(',').try_fold(0, add).map(Letters)
    }

    fn contains(self, letter: char) -> bool {
        letter.is_ascii_lowercase() && self.0 & 1 << (letter as u8 - b'a') != 0
    }
}

impl fmt::Display for Letters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters: Vec<char> = ('a'..='z').filter(|letter| self.contains(*letter)).collect();
        let runs = letters.chunk_by(|one, next| *one as u8 + 1 == *next as u8).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run.iter().collect(),
        });
        f.write_str(&runs.collect::<Vec<String>>().join(","))
    }
}
