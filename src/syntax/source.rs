//! Source text and places in it.

use std::ops::Range;

use super::printable;

/// In bytes.
const MAX_QUOTED: usize = 48;

/// A range of bytes in a [`Source`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The empty span before the byte at `offset`.
    pub fn at(offset: usize) -> Span {
        Span::new(offset, offset)
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub fn encloses(self, part: Span) -> bool {
        self.start <= part.start && part.end <= self.end
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// Both count from 1, the column in characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// A program's or a query's text. Lines end in `\n` alone.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<u32>,
    /// Of its file, unless that is UTF-8.
    encoding: Option<&'static str>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let text = text.into();
        let later_starts = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_starts).collect();
        Source { name: name.into(), text, line_starts, encoding: None }
    }

    pub fn read_as(self, encoding: Option<&'static str>) -> Source {
        Source { encoding, ..self }
    }

    /// To go with an error, whose cause may be a wrong guess at the encoding.
    pub fn encoding_note(&self) -> Option<String> {
        Some(format!("the file was read as {}; --encoding chooses another", self.encoding?))
    }

    /// The path as the user gave it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name without its folders.
    pub(crate) fn short_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or(&self.name)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// A final line break starts no line.
    pub(crate) fn line_count(&self) -> usize {
        self.line_starts.len() - usize::from(self.text.ends_with('\n'))
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|start| *start as usize <= offset)
    }

    /// Without the line break. Empty past the last line.
    pub(crate) fn line_span(&self, line: usize) -> Span {
        let start = self.line_starts.get(line.saturating_sub(1)).map_or(self.text.len(), |start| *start as usize);
        Span::new(start, self.line_starts.get(line).map_or(self.text.len(), |next| *next as usize - 1).max(start))
    }

    /// From `offset` to the end of its line.
    pub(crate) fn rest_of_line(&self, offset: usize) -> Span {
        Span::new(offset, self.line_span(self.line_of(offset)).end())
    }

    /// How many blanks stand before `offset` on its line, if nothing else does.
    pub(crate) fn indent(&self, offset: usize) -> Option<usize> {
        let before = self.text.get(..offset)?;
        let rest = before.trim_end_matches(|c: char| c != '\n' && c.is_whitespace());
        (rest.is_empty() || rest.ends_with('\n')).then(|| before[rest.len()..].chars().count())
    }

    /// The text as a message quotes it: in backquotes, on one line, and clipped.
    pub fn quote(&self, span: Span) -> String {
        let text = self.slice(span);
        let start = &text[..text.floor_char_boundary(MAX_QUOTED)];
        let words: Vec<_> = start.split_whitespace().collect();
        format!("`{}{}`", printable(&words.join(" ")), if start.len() < text.len() { "…" } else { "" })
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let before = self.slice(Span::new(self.line_span(line).start(), offset));
        Position { line, column: before.chars().count() + 1 }
    }
}
