//! The words between two places in a list.

use super::Part;
use crate::doc::{clip, leading};
use crate::program::Program;
use crate::record::BindingsAt;
use crate::syntax::Operator;
use crate::term::packed::{Bindings, Value};
use crate::term::{Functor, TermView};
use crate::trace::Wording;
use crate::trace::lists::spine;

/// How far a list is followed.
const MOST: usize = 1000;
/// What a program has in it if it deals in character codes.
const SIGNS_OF_TEXT: &[&str] = &["\"", "`", "0'", "_code", "code_", "dcg/basics"];

/// What a grammar's words are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lexicon {
    Terms,
    Codes,
}

impl Lexicon {
    /// Numbers are shown as text only if all the words could be, and the program suggests that they are.
    pub(super) fn of(program: &Program, scope: &BindingsAt, parts: impl Iterator<Item = Part>) -> Lexicon {
        let lists = parts.filter_map(Part::ends).flat_map(|[before, _]| spine(scope, before).take(MOST / 10));
        let mut words = lists.filter_map(|cell| word(scope, cell)).filter(|word| !word.is_var()).peekable();
        let has_text = |text: &str| SIGNS_OF_TEXT.iter().any(|sign| text.contains(sign));
        let is_text = words.peek().is_some()
            && words.all(|word| character(word).is_some())
            && program.own_sources().iter().any(|source| has_text(source.text()));
        if is_text { Lexicon::Codes } else { Lexicon::Terms }
    }
}

fn character(word: Value) -> Option<char> {
    let c = char::from_u32(word.as_small_int()?.try_into().ok()?)?;
    (!c.is_control() || matches!(c, '\n' | '\t' | '\r')).then_some(c)
}

pub(super) fn word(scope: &impl Bindings, cell: Value) -> Option<Value> {
    scope.view(cell).is(Functor::LIST).then(|| scope.view(cell).arg(0).value())
}

pub struct Words {
    words: Vec<Value>,
    extent: Extent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Whole,
    /// There are too many to follow.
    Longer,
    /// It is not yet known where they end.
    Open,
}

impl Words {
    /// `None` unless `before` is a list, or may become one.
    pub(super) fn between(scope: &BindingsAt, [before, after]: [Value; 2]) -> Option<Words> {
        let after = scope.resolve(after);
        let from: Vec<Value> = spine(scope, before).take_while(|cell| *cell != after).take(MOST).collect();
        let words = |count| from.iter().take(count).filter_map(|cell| word(scope, *cell)).collect();
        let Some(end) = from.last().filter(|last| word(scope, **last).is_none()) else {
            return Some(Words {
                words: words(MOST),
                extent: if from.len() < MOST { Extent::Whole } else { Extent::Longer },
            });
        };
        // The words after it may be a copy of a tail, or have some put back in front.
        let rest: Vec<Value> = spine(scope, after).take(MOST).collect();
        match rest.last() {
            _ if *end != Value::NIL && !end.is_var() => None,
            Some(last) if last == end => {
                Some(Words { words: words(from.len().saturating_sub(rest.len())), extent: Extent::Whole })
            }
            _ => Some(Words { words: Vec::new(), extent: Extent::Open }),
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.extent == Extent::Open
    }

    /// As in a sentence.
    pub(super) fn spelt(&self, wording: &Wording, scope: &BindingsAt, lexicon: Lexicon, columns: usize) -> String {
        match self.extent {
            Extent::Open => "…".into(),
            _ if self.words.is_empty() => "[]".into(),
            _ => self.text(lexicon, columns).unwrap_or_else(|| self.joined(wording, scope, " ", columns)),
        }
    }

    /// As in a rule.
    pub(super) fn listed(&self, wording: &Wording, scope: &BindingsAt, lexicon: Lexicon, columns: usize) -> String {
        self.text(lexicon, columns)
            .unwrap_or_else(|| format!("[{}]", self.joined(wording, scope, ",", columns.saturating_sub(2))))
    }

    fn text(&self, lexicon: Lexicon, columns: usize) -> Option<String> {
        let text: String = self
            .words
            .iter()
            .map(|word| character(*word))
            .collect::<Option<_>>()
            .filter(|_| lexicon == Lexicon::Codes)?;
        Some(clip(&format!("{text:?}"), columns))
    }

    fn joined(&self, wording: &Wording, scope: &BindingsAt, between: &str, columns: usize) -> String {
        let word = |index: usize, room| wording.term(scope, self.words[index], Operator::ARGUMENT, room);
        leading(self.words.len(), between, columns, &word).join(between)
    }
}
