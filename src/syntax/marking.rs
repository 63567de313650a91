//! Finding a subterm in the text of a term, so that it can be underlined.

use std::ops::Range;

use super::Writer;
use crate::term::{Shape, TermView};

impl Writer<'_> {
    /// The text, and the bytes in it of the subterm that the argument positions `way` lead to.
    /// The `[]` that ends a list is its closing bracket. There is no range if the text is cut off before it.
    pub fn write_marked(self, term: impl TermView, way: &[usize]) -> (String, Option<Range<usize>>) {
        let arrived = |part: Toward<_>| part.way.is_some_and(<[usize]>::is_empty);
        let (text, found) = self.write_finding(Toward { term, way: Some(way) }, &|_| None, &arrived);
        let marked = found.and_then(|found| {
            let end = if found.is_empty() { found.end + 1 } else { found.end }.min(text.len());
            // The separator before a list's tail is written with it.
            let part = text.get(found.start..end)?;
            Some(end - part.strip_prefix([',', '|']).unwrap_or(part).trim_start().len()..end)
        });
        (text, marked)
    }
}

/// A subterm, with the rest of the way if it lies on it.
#[derive(Clone, Copy)]
struct Toward<'a, V> {
    term: V,
    way: Option<&'a [usize]>,
}

impl<V: TermView> TermView for Toward<'_, V> {
    type Identity = V::Identity;

    fn shape(self) -> Shape {
        self.term.shape()
    }

    fn arg(self, index: usize) -> Self {
        Toward { term: self.term.arg(index), way: self.way.and_then(|way| way.strip_prefix(&[index])) }
    }

    fn identity(self) -> V::Identity {
        self.term.identity()
    }

    fn var_name(self) -> String {
        self.term.var_name()
    }
}
