//! Rows that do not all fit in their pane.

use ratatui::layout::Rect;

use crate::doc::{Line, Role};
use crate::tui::canvas::Canvas;

/// How many rows the user has moved a pane from where it would be.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Scroll(isize);

impl Scroll {
    pub fn by(&mut self, rows: isize) {
        self.0 = self.0.saturating_add(rows);
    }

    pub fn offset(self) -> isize {
        self.0
    }

    /// The first row to show: `start` and what the user has scrolled, which is kept between 0 and `last`.
    pub fn first(&mut self, start: usize, last: usize) -> usize {
        let start = start.min(last);
        let first = start.saturating_add_signed(self.0).min(last);
        self.0 = first as isize - start as isize;
        first
    }

    /// Draws those that fit inside a pane, and says on its border where there are more. It gives the first one shown.
    pub fn draw(&mut self, canvas: &mut Canvas, inside: Rect, lines: &[Line], start: usize) -> usize {
        let last = lines.len().saturating_sub(inside.height.into());
        let first = self.first(start, last);
        canvas.lines(inside, &lines[first..]);
        more(canvas, inside, [first > 0, first < last, false, false]);
        first
    }
}

/// Says in the row above `inside` whether it goes on upwards, downwards, to the left and to the right.
pub fn more(canvas: &mut Canvas, inside: Rect, sides: [bool; 4]) {
    let arrows: String = "↑↓←→".chars().zip(sides).filter(|(_, goes_on)| *goes_on).map(|(arrow, _)| arrow).collect();
    if !arrows.is_empty() {
        let border = Rect { y: inside.y.saturating_sub(1), height: 1, ..inside };
        canvas.right_aligned(border, &Line::new(Role::Muted, format!(" more {arrows} ")));
    }
}
