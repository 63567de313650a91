//! Lines of text whose parts have a meaning. The terminal, or an export, decides how each looks.

use std::borrow::Cow;
use std::fmt;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::syntax::printable;
use serde::{Serialize, Serializer};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Role {
    #[default]
    Plain,
    /// Lines, labels and whatever else should not draw the eye.
    Muted,
    Strong,
    /// A term, a goal or a piece of a program, in a sentence or a table.
    Term,
    /// The same where it should not draw the eye.
    Code,
    /// Code that an author set off in their prose.
    Quoted,
    Italic,
    /// With the `_` that stands before it where it cannot be lowered.
    Subscript,
    /// Likewise with its `^`.
    Superscript,
    /// What this step works on: the selected goal, the chosen equation.
    Selected,
    /// What the user has moved to.
    Focused,
    /// The clause in use.
    Lit,
    /// References to clauses and rules.
    Clause,
    Substitution,
    Success,
    Failure,
    /// The marks of a cut.
    Cut,
    /// A warning, a notice, or work that is going on.
    Notice,
    /// Struck out by a cut.
    Pruned,
    /// Underlined: a mistake, or the place where two terms differ.
    Flagged,
    Variable,
    Literal,
    Comment,
    Key,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextRun {
    pub text: String,
    pub role: Role,
}

/// Holds no control character, so a program's text cannot act on a terminal through it.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Line {
    runs: Vec<TextRun>,
}

impl Line {
    pub fn new(role: Role, text: impl AsRef<str>) -> Line {
        Line::default().with(role, text)
    }

    pub fn plain(text: impl AsRef<str>) -> Line {
        Line::new(Role::Plain, text)
    }

    pub fn term(text: impl AsRef<str>) -> Line {
        Line::new(Role::Term, text)
    }

    pub fn code(text: impl fmt::Display) -> Line {
        Line::new(Role::Code, text.to_string())
    }

    pub(crate) fn and_code(self, text: impl fmt::Display) -> Line {
        self.with(Role::Code, text.to_string())
    }

    /// As inline Markdown, with its terms as code.
    pub(crate) fn with_backticks(&self) -> String {
        self.runs
            .iter()
            .map(|run| if run.role == Role::Term { format!("`{}`", run.text) } else { run.text.clone() })
            .collect()
    }

    pub fn runs(&self) -> &[TextRun] {
        &self.runs
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn push(&mut self, role: Role, text: impl AsRef<str>) {
        let text = printable(text.as_ref());
        let text = if text.contains(['\n', '\t']) { text.replace(['\n', '\t'], " ").into() } else { text };
        self.push_printable(role, text);
    }

    fn push_printable(&mut self, role: Role, text: Cow<str>) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.role == role => last.text.push_str(&text),
            _ => self.runs.push(TextRun { text: text.into_owned(), role }),
        }
    }

    pub fn with(mut self, role: Role, text: impl AsRef<str>) -> Line {
        self.push(role, text);
        self
    }

    /// Appends plain text.
    pub fn and(self, text: impl AsRef<str>) -> Line {
        self.with(Role::Plain, text)
    }

    pub fn then(mut self, more: &Line) -> Line {
        for run in &more.runs {
            self.push_printable(run.role, Cow::from(&run.text));
        }
        self
    }

    /// The same text, all in one role.
    pub(crate) fn recast(&self, role: Role) -> Line {
        Line::new(role, self.to_string())
    }

    /// With its first run of ordinary words as what the user has moved to.
    pub(crate) fn focused(mut self) -> Line {
        if let Some(first) =
            self.runs.iter_mut().find(|run| !matches!(run.role, Role::Key | Role::Muted) && run.text != " ")
        {
            first.role = Role::Focused;
        }
        self
    }

    /// In terminal columns.
    pub fn width(&self) -> usize {
        self.runs.iter().map(|run| width(&run.text)).sum()
    }

    /// At most `columns` wide, ending in `…` if anything was left out.
    pub(crate) fn clipped(&self, columns: usize) -> Line {
        if self.width() <= columns {
            return self.clone();
        }
        let kept = self.columns(0, columns.saturating_sub(1));
        let role = kept.runs.last().map_or(Role::Plain, |run| run.role);
        kept.with(role, if columns > 0 { "…" } else { "" })
    }

    /// The part that starts at column `from` and is at most `count` columns wide.
    pub fn columns(&self, from: usize, count: usize) -> Line {
        let mut part = Line::default();
        let mut column = 0;
        for run in &self.runs {
            let mut text = String::new();
            for c in run.text.chars() {
                let end = column + c.width().unwrap_or(0);
                if end > from.saturating_add(count) {
                    part.push_printable(run.role, text.into());
                    return part;
                }
                if end > from {
                    // Half of a wide character shows as a space.
                    text.push(if column < from { ' ' } else { c });
                }
                column = end;
            }
            part.push_printable(run.role, text.into());
        }
        part
    }

    /// How many spaces it starts with.
    pub(crate) fn margin(&self) -> usize {
        self.runs.iter().flat_map(|run| run.text.bytes()).take_while(|byte| *byte == b' ').count()
    }

    /// Without the spaces at its end.
    pub(crate) fn trimmed(&self) -> Line {
        self.columns(0, width(self.to_string().trim_end()))
    }

    /// Filled with spaces up to `columns`.
    pub(crate) fn padded(self, columns: usize) -> Line {
        let missing = columns.saturating_sub(self.width());
        self.and(" ".repeat(missing))
    }

    /// Broken at spaces; a word that is too long for a line of its own, after a comma or else anywhere.
    pub(crate) fn wrapped(&self, columns: usize) -> Vec<Line> {
        if self.width() <= columns {
            return vec![self.clone()];
        }
        let columns = columns.max(2);
        let chars: Vec<(char, Role)> =
            self.runs.iter().flat_map(|run| run.text.chars().map(|c| (c, run.role))).collect();
        let mut lines = Vec::new();
        let mut rest = &chars[..];
        loop {
            let mut used = 0;
            let overflow = rest.iter().position(|(c, _)| {
                used += c.width().unwrap_or(0);
                used > columns
            });
            // A term in a sentence stays in one piece if little room is lost by that.
            let plain_space = |fits: usize| {
                rest[..=fits].iter().rposition(|at| *at == (' ', Role::Plain)).filter(|space| *space > fits * 3 / 4)
            };
            let space = |fits: usize| {
                plain_space(fits)
                    .or_else(|| rest[..=fits].iter().rposition(|(c, _)| *c == ' '))
                    .filter(|space| rest[..*space].iter().any(|(c, _)| *c != ' '))
            };
            let comma = |fits: usize| rest[..fits].iter().rposition(|(c, _)| *c == ',').map(|comma| comma + 1);
            let end = |fits: usize| space(fits).or_else(|| comma(fits)).unwrap_or(fits.max(1));
            let (line, after) = rest.split_at(overflow.map_or(rest.len(), end));
            let run = |run: &[(char, Role)]| TextRun { text: run.iter().map(|(c, _)| c).collect(), role: run[0].1 };
            lines.push(Line { runs: line.chunk_by(|a, b| a.1 == b.1).map(run).collect() });
            rest = &after[after.iter().take_while(|(c, _)| *c == ' ').count()..];
            if rest.is_empty() {
                return lines;
            }
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.runs.iter().try_for_each(|run| f.write_str(&run.text))
    }
}

pub fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// The columns of the longest.
pub fn widest(lines: &[Line]) -> usize {
    lines.iter().map(Line::width).max().unwrap_or(0)
}

/// At most `columns` wide, ending in `…` if anything was left out.
pub fn clip(text: &str, columns: usize) -> String {
    Line::plain(text).clipped(columns).to_string()
}

impl Serialize for Line {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
