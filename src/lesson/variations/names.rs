//! Giving an exercise's symbols other names, one to one. A name that says what a predicate means is kept.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::clauses::Clauses;
use crate::lesson::practice::shuffled;
use crate::syntax::{Edit, Span, Token, edited, tokens};
use crate::term::Atom;

/// Any name of a group will do for another. `s` is left out for the successor, and `v`, `A` and `E` for the connectives.
const GROUPS: [&str; 14] = [
    "a b c d",
    "f g h k",
    "p q r t",
    "u w x y z",
    "U W X Y Z",
    "K L M N",
    "P Q R S",
    "foo bar baz qux",
    "alice amy ann anna beth carol clara dora emma eve ida jane julia kate lena lisa liz mary mia nina pam rita sara sue una zoe",
    "adam alan ben bill bob carl dan dave ed frank fred hugo ivan jack jim joe john leo mark omar paul peter sam tim tom vic",
    "red green blue yellow black white purple brown pink grey",
    "cat dog fox goat horse mouse rabbit sheep cow pig",
    "apple pear plum cherry banana grape lemon melon peach",
    "london paris rome berlin madrid vienna oslo lisbon prague dublin athens",
];
/// In a program no letter is a connective.
const IN_PROGRAMS: &str = "A B C D";
/// Larger numbers are years, prices and the like.
const LARGEST: u32 = 1000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Numbers {
    Keep,
    /// Those that no rule mentions, so that their order stays.
    Change,
}

pub(super) struct Renaming<'a> {
    /// `None` for terms and formulas on paper.
    pub clauses: Option<&'a Clauses>,
    pub numbers: Numbers,
}

/// Each run of letters, digits and underscores.
pub(super) fn words(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let mut start = 0;
    text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_').filter_map(move |piece| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
        let span = Span::new(start, start + word.len());
        start += piece.len();
        (!word.is_empty()).then_some((span, word))
    })
}

/// `X`, `X1` and `Xs` go together.
fn stem(name: &str) -> &str {
    let bare = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match bare.as_bytes() {
        [b'A'..=b'Z', b's'] => &bare[..1],
        [_] => bare,
        _ => name,
    }
}

pub(super) fn is_exchanged(name: &str) -> bool {
    GROUPS.iter().any(|group| group.split(' ').any(|own| own == stem(name)))
}

impl Renaming<'_> {
    pub fn apply(&self, texts: Vec<&mut String>, rng: &mut Rng) {
        let found: Vec<Vec<(Span, String)>> = texts.iter().map(|text| self.symbols(text)).collect();
        let used: Vec<&str> = found.iter().flatten().map(|(_, name)| stem(name)).collect();
        let mut new = self.names(&used, rng);
        if let (Some(clauses), Numbers::Change) = (self.clauses, self.numbers) {
            new.extend(numbers(&used, clauses, rng));
        }
        for (text, symbols) in texts.into_iter().zip(&found) {
            let edit = |(span, name): &(Span, String)| {
                Some(Edit { span: *span, replacement: new.get(stem(name))?.clone() + &name[stem(name).len()..] })
            };
            *text = edited(text, &symbols.iter().filter_map(edit).collect::<Vec<_>>());
        }
    }

    fn symbols(&self, text: &str) -> Vec<(Span, String)> {
        if self.clauses.is_none() {
            return words(text).map(|(span, word)| (span, word.to_owned())).collect();
        }
        let symbol = |token: &Token, span: Span| match token {
            Token::Name(name) | Token::Variable(name) => Some(name.name().to_owned()),
            // `'ann'` is `ann`, but `'X'` is no variable.
            Token::QuotedName(name) if name.name().starts_with(char::is_lowercase) => Some(name.name().to_owned()),
            Token::Number(_) => Some(text[span.range()].to_owned()),
            _ => None,
        };
        tokens(text, 0).filter_map(|it| Some((it.span, symbol(&it.token, it.span)?))).collect()
    }

    /// A permutation of each group, and of the other constants of each column of facts.
    fn names(&self, used: &[&str], rng: &mut Rng) -> BTreeMap<String, String> {
        let in_programs = self.clauses.map(|_| IN_PROGRAMS);
        let mut groups: Vec<Vec<&str>> =
            GROUPS.into_iter().chain(in_programs).map(|it| it.split(' ').collect()).collect();
        if let Some(clauses) = self.clauses {
            for column in &clauses.columns {
                let is_free = |name: &&str| {
                    used.contains(name)
                        && name.starts_with(char::is_lowercase)
                        && !clauses.in_rules.contains(*name)
                        && !groups.iter().flatten().any(|own| own == name)
                };
                let mut free: Vec<&str> = column.iter().map(String::as_str).filter(is_free).collect();
                free.sort_unstable();
                free.dedup();
                groups.push(free);
            }
            groups
                .iter_mut()
                .for_each(|group| group.retain(|name| !clauses.dialect.operators.is_operator(Atom::new(name))));
        }
        let pairs = groups.into_iter().flat_map(|group| group.clone().into_iter().zip(shuffled(group, rng)));
        pairs.map(|(old, new)| (old.to_owned(), new.to_owned())).collect()
    }
}

fn numbers(used: &[&str], clauses: &Clauses, rng: &mut Rng) -> BTreeMap<String, String> {
    let is_free = |number: &u32| !clauses.in_rules.contains(&number.to_string());
    let all = used.iter().filter_map(|name| name.parse().ok());
    let mut free: Vec<u32> = all.filter(|number| (1..=LARGEST).contains(number) && is_free(number)).collect();
    free.sort_unstable();
    free.dedup();
    let mut shift = 0;
    let mut pairs = BTreeMap::new();
    for old in free {
        shift += rng.u32(..3);
        while !is_free(&(old + shift)) {
            shift += 1;
        }
        pairs.insert(old.to_string(), (old + shift).to_string());
    }
    pairs
}
