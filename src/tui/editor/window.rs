//! The lines that are in sight. The text area scrolls by rows that it counts in 16 bits, so only these are given to it to draw.

use ratatui::layout::Position;
use tui_textarea::{CursorMove, TextArea};

use crate::tui::prompt::text_area;

/// A row and a column, from 0.
pub(super) type Place = (usize, usize);

pub(super) struct Window {
    /// It is kept from frame to frame for how far it has scrolled sideways.
    pub area: TextArea<'static>,
    /// The first row of the text that is in it.
    pub top: usize,
    /// As it was last drawn.
    pub height: usize,
}

impl Window {
    pub fn new() -> Window {
        let mut area = text_area(Vec::new());
        area.set_max_histories(0);
        Window { area, top: 0, height: 1 }
    }

    /// Moves only as far as it must to have the text's cursor, and takes in the lines and the selection there.
    pub fn show(&mut self, text: &TextArea, height: usize) {
        let cursor = text.cursor();
        self.height = height.max(1);
        self.top = self.top.clamp((cursor.0 + 1).saturating_sub(self.height), cursor.0);
        let lines = &text.lines()[self.top..text.lines().len().min(self.top + self.height)];
        if self.area.lines() != lines {
            select_all(&mut self.area);
            self.area.cut();
            self.area.insert_str(lines.join("\n"));
        }
        let within = |(row, column): Place| match row.checked_sub(self.top) {
            None => (0, 0),
            Some(row) if row < lines.len() => (row, column),
            Some(_) => (lines.len() - 1, usize::MAX),
        };
        let anchor = text.selection_range().map_or(cursor, |(start, end)| if start == cursor { end } else { start });
        select(&mut self.area, within(anchor), within(cursor));
    }

    /// So many rows down, or up. The cursor is dragged along.
    pub fn scroll(&mut self, text: &mut TextArea, rows: isize) {
        self.top = self.top.saturating_add_signed(rows).min(text.lines().len() - 1);
        let (row, column) = text.cursor();
        jump(text, (row.clamp(self.top, self.top + self.height - 1), column));
    }

    /// In the whole text.
    pub fn place_at(&self, at: Position) -> Option<Place> {
        self.area.cursor_at_position(at).map(|(row, column)| (self.top + row, column))
    }
}

/// With the cursor at `end`.
pub(super) fn select(area: &mut TextArea, start: Place, end: Place) {
    area.cancel_selection();
    jump(area, start);
    if start != end {
        area.start_selection();
        jump(area, end);
    }
}

/// The text area's own stops at the last row that it can count.
pub(super) fn select_all(area: &mut TextArea) {
    select(area, (0, 0), (0, 0));
    area.start_selection();
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
}

/// The text area jumps to a place that it counts in 16 bits, and adds one to. A later row is walked to.
fn jump(area: &mut TextArea, (row, column): Place) {
    const MOST: usize = u16::MAX as usize - 1;
    let last = area.lines().len() - 1;
    let (row, column) = (row.min(last), column.min(MOST));
    if row.min(MOST).abs_diff(row) <= area.cursor().0.abs_diff(row) {
        area.move_cursor(CursorMove::Jump(row.min(MOST) as u16, column as u16));
    }
    if row > MOST {
        if last - row < area.cursor().0.abs_diff(row) {
            area.move_cursor(CursorMove::Bottom);
        }
        let from = area.cursor().0;
        let towards = if from < row { CursorMove::Down } else { CursorMove::Up };
        (0..from.abs_diff(row)).for_each(|_| area.move_cursor(towards));
        area.move_cursor(CursorMove::Head);
        (0..area.lines()[row].chars().take(column).count()).for_each(|_| area.move_cursor(CursorMove::Forward));
    }
}
