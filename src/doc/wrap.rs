//! Fitting text into rows.

use super::{DisplayOptions, Line, Role, TextRun, WHOLE, grouped};

/// What starts a row: a mark if it belongs to the current step.
pub fn pointer(current: bool) -> Line {
    Line::new(Role::Strong, if current { "▶ " } else { "  " })
}

/// `text` after `lead`, going on under itself for at most `rows` rows.
pub fn hanging(lead: Line, text: &Line, columns: usize, rows: usize) -> Vec<Line> {
    let indent = Line::default().padded(lead.width());
    let room = columns.saturating_sub(lead.width()).max(8);
    let mut lines = text.clipped(room.saturating_mul(rows)).wrapped(room);
    if lines.len() > rows {
        lines.truncate(rows);
        lines[rows - 1] = lines[rows - 1].clone().and(" …").clipped(room);
    }
    std::iter::once(lead).chain(std::iter::repeat(indent)).zip(lines).map(|(lead, line)| lead.then(&line)).collect()
}

/// `text` after `lead`, going on `further` columns to the right of where it starts.
pub fn indented(lead: Line, text: &Line, further: usize, columns: usize) -> Vec<Line> {
    if lead.width() + text.width() <= columns {
        return vec![lead.then(text)];
    }
    let indent = Line::default().padded(lead.width() + further);
    let rows = text.wrapped(columns.saturating_sub(indent.width()));
    std::iter::once(lead).chain(std::iter::repeat(indent)).zip(rows).map(|(lead, row)| lead.then(&row)).collect()
}

/// Items in rows of about `columns`, each but the last followed by `sign`. An item is broken only if it is wider than
/// `widest`.
pub fn filled(items: &[Line], sign: &str, columns: usize, widest: usize) -> Vec<Line> {
    let mut rows: Vec<Line> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let role = item.runs().last().map(|run| run.role).filter(|role| *role != Role::Selected).unwrap_or_default();
        let item = item.clone().with(role, if index + 1 < items.len() { sign } else { "" });
        match rows.pop_if(|row| row.width() + 1 + item.width() <= columns) {
            Some(row) => rows.push(row.with(role, " ").then(&item)),
            None => rows.extend(item.wrapped(widest)),
        }
    }
    rows
}

/// Items that bring their own gaps, as many to a row as fit.
pub fn packed(items: &[Line], columns: usize) -> Vec<Line> {
    let mut rows: Vec<Line> = Vec::new();
    for item in items {
        let row = rows.pop_if(|row| row.width() + item.width() <= columns).unwrap_or_default();
        rows.push(row.then(item));
    }
    rows
}

/// Items after `lead`, with commas between them, in at most `rows` rows. `count` is how many there are, if that is known.
pub fn flowed(
    lead: Line,
    items: impl Iterator<Item = Line>,
    count: Option<u64>,
    columns: usize,
    rows: usize,
) -> Vec<Line> {
    const TAIL: usize = 18;
    let indent = lead.width();
    let mut lines = Vec::new();
    let mut line = lead;
    let mut shown = 0;
    for item in items {
        let is_last = count == Some(shown + 1);
        let item = item.clipped(columns.saturating_sub(indent + 1).max(8)).and(if is_last { "" } else { ", " });
        let is_last_row = lines.len() + 1 == rows;
        let tail = if is_last_row && !is_last { TAIL } else { 0 };
        if line.width() > indent && line.width() + item.width() + tail > columns + usize::from(!is_last) {
            if is_last_row {
                break;
            }
            lines.push(std::mem::replace(&mut line, Line::default().padded(indent)).trimmed());
        }
        line = line.then(&item);
        shown += 1;
    }
    match count {
        Some(0) => {}
        Some(count) if count <= shown => lines.push(line),
        Some(count) => lines.push(line.with(Role::Muted, format!("… {} more", grouped(count - shown)))),
        None => lines.push(line.with(Role::Muted, "…")),
    }
    lines
}

/// Stands for a space at which a line must not break.
const GLUE: char = '\u{a0}';

impl DisplayOptions {
    /// [`hanging`] for text that has formulas in it, whose symbols may have to be spelt out first.
    pub(crate) fn wrap(self, lead: &Line, line: &Line, columns: usize) -> Vec<Line> {
        let unglued = |line: Line, run: &TextRun| line.with(run.role, run.text.replace(GLUE, " "));
        let rows = hanging(self.spelt(lead), &self.spelt(&glued(line)), columns, WHOLE);
        rows.iter().map(|row| row.runs().iter().fold(Line::default(), unglued)).collect()
    }

    pub(crate) fn indent(self, by: usize, line: &Line, columns: usize) -> Vec<Line> {
        self.wrap(&Line::default().padded(by), line, columns)
    }
}

/// So that a line breaks before a connective, and never after a quantifier or `=`.
fn glued(line: &Line) -> Line {
    let mut glued = Line::default();
    let mut holds_on = false;
    for run in line.runs() {
        let glue = |c: char| {
            let is_glue = c == ' ' && holds_on;
            holds_on = matches!(c, '∀' | '∃' | '∧' | '∨' | '→' | '↔' | '=' | '≠') || (holds_on && c.is_alphanumeric());
            if is_glue { GLUE } else { c }
        };
        glued.push(run.role, run.text.chars().map(glue).collect::<String>());
    }
    glued
}

/// `text` followed by `note` from the column `at` on, or on a line of its own if the two do not fit.
pub fn annotated(mut text: Vec<Line>, note: &Line, at: usize, columns: usize) -> Vec<Line> {
    let Some(last) = text.pop() else { return text };
    let start = at.max(last.width() + 2).min(columns.saturating_sub(note.width()).max(last.width() + 2));
    if note.is_empty() {
        text.push(last);
    } else if start + note.width() <= columns {
        text.push(last.padded(start).then(note));
    } else {
        let indent = at.min(columns.saturating_sub(note.width())).max(8);
        text.push(last);
        text.extend(hanging(Line::default().padded(indent), note, columns, WHOLE));
    }
    text
}
