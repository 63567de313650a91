//! A window on a drawing that stays where it is until the current node would leave it.

use std::ops::RangeInclusive;

use crate::doc::tree::{Area, Drawing};

pub(super) struct Camera {
    /// Columns and rows.
    window: (isize, isize),
    drawing: (isize, isize),
    /// `None` until it has something to show.
    left: Option<isize>,
    top: isize,
}

impl Camera {
    pub fn new(columns: usize, rows: usize, drawing: &Drawing) -> Camera {
        let drawing = (drawing.width as isize, drawing.lines.len() as isize);
        Camera { window: (columns as isize, rows as isize), drawing, left: None, top: 0 }
    }

    /// A drawing that is narrower than the window is centred in it.
    pub fn corner(&self) -> (isize, isize) {
        let spare = self.drawing.0 - self.window.0;
        (if spare <= 0 { spare / 2 } else { self.left.unwrap_or(0) }, self.top)
    }

    /// If it has to move sideways, it keeps as many of `others` in sight too as it can, taking them in order.
    pub fn show(&mut self, area: Area, others: impl Iterator<Item = Area>) {
        let mut lefts = self.lefts_that_show(area);
        if self.left.is_none_or(|left| !lefts.contains(&left)) {
            for other in others.map(|other| self.lefts_that_show(other)) {
                let both = *lefts.start().max(other.start())..=*lefts.end().min(other.end());
                if both.is_empty() {
                    break;
                }
                lefts = both;
            }
            self.left = Some(lefts.start().midpoint(*lefts.end()));
        }
        let (top, bottom) = (area.top as isize, (area.top + area.height) as isize);
        let rows = self.window.1;
        // Of a node that is too tall, the goals matter more than the edge.
        let latest = top.max(bottom - rows);
        if self.top > latest || (self.top + rows < bottom && self.top < latest) {
            // Going down, most of the window stays for the way there. Going back up, half is for what is to come.
            let below = if self.top > latest { rows / 2 } else { rows / 3 };
            self.top = (bottom + below - rows).min(latest).clamp(0, (self.drawing.1 - rows).max(0));
        }
    }

    /// An area with as many of the `others` as fit in the window too, in either direction, taking them in order.
    pub fn with(&self, area: Area, others: impl Iterator<Item = Area>) -> Area {
        let joined = |own: (usize, usize), other: (usize, usize), room: isize| {
            let start = own.0.min(other.0);
            let length = (own.0 + own.1).max(other.0 + other.1) - start;
            if length as isize <= room { (start, length) } else { own }
        };
        others.fold(area, |area, other| {
            let (left, width) = joined((area.left, area.width), (other.left, other.width), self.window.0);
            let (top, height) = joined((area.top, area.height), (other.top, other.height), self.window.1);
            Area { left, top, width, height }
        })
    }

    /// Never empty: of a node that is too wide, the start is shown.
    fn lefts_that_show(&self, area: Area) -> RangeInclusive<isize> {
        let last = (area.left as isize).clamp(0, (self.drawing.0 - self.window.0).max(0));
        ((area.left + area.width) as isize - self.window.0).clamp(0, last)..=last
    }
}
