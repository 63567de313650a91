//! Drawing lines and panes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, Clear, Widget};

use super::Theme;
use crate::doc::{Line, Role, hanging};

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    /// Where the terminal's own cursor is to blink, if anywhere.
    pub caret: Option<Position>,
}

impl Canvas<'_> {
    /// In the first row of `area`, clipped with `…`.
    pub fn line(&mut self, area: Rect, line: &Line) {
        let area = area.intersection(self.buffer.area);
        let mut x = area.x;
        for run in line.clipped(area.width.into()).runs().iter().filter(|_| !area.is_empty()) {
            x = self
                .buffer
                .set_stringn(
                    x,
                    area.y,
                    &run.text,
                    usize::from(area.right() - x),
                    Style::reset().patch(self.theme.style(run.role)),
                )
                .0;
        }
    }

    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = &'l Line>) {
        for (row, line) in area.rows().zip(lines) {
            self.line(row, line);
        }
    }

    /// Wrapped, and ending in `…` if `area` has too few rows.
    pub fn paragraph(&mut self, area: Rect, text: &Line) {
        if !area.is_empty() {
            self.lines(area, &hanging(Line::default(), text, area.width.into(), area.height.into()));
        }
    }

    /// In the first row of `area`, ending at its right edge.
    pub(crate) fn right_aligned(&mut self, area: Rect, line: &Line) {
        let width = u16::try_from(line.width()).unwrap_or(u16::MAX).min(area.width);
        self.line(Rect { x: area.right() - width, width, ..area }, line);
    }

    /// Clears `area`, draws a border with a title around it, and gives the inside.
    pub fn pane(&mut self, area: Rect, title: &str, active: bool) -> Rect {
        let block = Block::bordered().border_style(self.theme.style(if active { Role::Clause } else { Role::Muted }));
        let inside = block.inner(area);
        Clear.render(area, self.buffer);
        block.render(area, self.buffer);
        let title = Line::new(Role::Strong, format!(" {}{title} ", if active { "▸ " } else { "" }));
        self.line(Rect { y: area.y, height: area.height, ..inside }, &title);
        inside
    }
}

/// `area` without a column on each side.
pub fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

pub fn without_first_row(area: Rect) -> Rect {
    Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area }
}
