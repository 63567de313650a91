//! The lines of the program that a cause is about, and what a repair does to them.

use std::ops::Range;

use similar::{ChangeTag, TextDiff};

use super::{Cause, Repair};
use crate::doc::{Line, Role, clip};
use crate::program::Program;
use crate::why::view::margin;

/// Of a clause.
const MAX_LINES: usize = 12;
const MAX_COLUMNS: usize = 400;

/// The numbers of the lines of a cause's clause, or of those around its place.
pub(super) fn lines_of(program: &Program, cause: &Cause) -> Range<usize> {
    let Some(place) = cause.clause.and_then(|clause| program.database[clause].place) else { return 0..0 };
    let source = program.source(place.source);
    let [first, last] = [place.span.start(), place.span.end()].map(|offset| source.line_of(offset));
    let focus = cause.place.map_or(first, |place| source.line_of(place.span.start()));
    let first = first.max(focus.saturating_sub(MAX_LINES / 2));
    first..(last + 1).min(first + MAX_LINES)
}

pub(super) fn listing(program: &Program, cause: &Cause) -> Vec<Line> {
    let Some(place) = cause.place else { return Vec::new() };
    let source = program.source(place.source);
    lines_of(program, cause)
        .map(|line| row(" ", Some(line), Role::Plain, source.slice(source.line_span(line))))
        .collect()
}

fn row(sign: &str, line: Option<usize>, role: Role, text: &str) -> Line {
    let number = line.map_or(String::new(), |line| line.to_string());
    margin(number).with(role, format!("{sign} {}", clip(&text.trim_end().replace('\t', "    "), MAX_COLUMNS)))
}

/// The lines that a repair takes out and puts in, among those of its clause.
pub(super) fn diff(repair: &Repair, clause: Range<usize>) -> Vec<Line> {
    let mut rows = Vec::new();
    for change in TextDiff::from_lines(repair.before.text(), repair.after().text()).iter_all_changes() {
        let line = change.old_index().map(|index| index + 1);
        match change.tag() {
            ChangeTag::Delete => rows.push(row("-", line, Role::Failure, change.value())),
            ChangeTag::Insert => rows.push(row("+", None, Role::Success, change.value())),
            ChangeTag::Equal if line.is_some_and(|line| clause.contains(&line)) => {
                rows.push(row(" ", line, Role::Plain, change.value()))
            }
            ChangeTag::Equal => {}
        }
    }
    rows
}
