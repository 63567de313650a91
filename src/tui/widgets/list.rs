//! Rows of which one is chosen.
//!
//! The arrows go round at the ends of every list and form, so that the last choice is one key from the first. The
//! wheel stops there, and so does the cursor in a working, which is a text that scrolls.

use ratatui::layout::Rect;

use super::more;
use crate::doc::{Line, pointer};
use crate::tui::canvas::Canvas;
use crate::tui::keymap;
use crate::tui::keys::{Input, Key, KeyBinding, bind};
use crossterm::event::KeyCode;

#[derive(Clone, Default)]
pub struct List {
    pub chosen: usize,
    /// Whether nothing is chosen until the user moves.
    is_blank: bool,
    /// Where each item was last drawn.
    drawn: Vec<(Rect, usize)>,
}

/// So many places on, or back, going round at the ends.
pub fn turned(index: usize, by: isize, count: usize) -> usize {
    (index as isize + by).rem_euclid(count.max(1) as isize) as usize
}

impl List {
    pub fn step(&mut self, by: isize, count: usize) {
        let by = if std::mem::take(&mut self.is_blank) && by > 0 { by - 1 } else { by };
        self.chosen = turned(self.chosen, by, count);
    }

    pub fn choose(&mut self, item: Option<usize>) {
        (self.chosen, self.is_blank) = (item.unwrap_or(0), item.is_none());
    }

    pub fn choice(&self) -> Option<usize> {
        (!self.is_blank).then_some(self.chosen)
    }

    /// For a list that has the keys of [`KEYS`] and the mouse.
    pub fn handle(&mut self, input: &Input, count: usize) -> Reply {
        let last = count.saturating_sub(1);
        match (input.action(KEYS), input) {
            (Some(Action::Open), _) => return Reply::Opened,
            (Some(Action::By(rows)), _) => self.step(rows, count),
            (Some(Action::First), _) => self.chosen = 0,
            (Some(Action::Last), _) => self.chosen = last,
            (_, Input::Scroll(_, (_, rows))) => {
                self.chosen = self.chosen.saturating_add_signed(rows.signum()).min(last)
            }
            (_, Input::Click(at)) if let Some((_, item)) = self.drawn.iter().find(|(row, _)| row.contains(*at)) => {
                self.chosen = *item;
                return Reply::Opened;
            }
            _ => return Reply::Ignored,
        }
        Reply::Moved
    }

    /// Every row is an item.
    pub fn draw(&mut self, canvas: &mut Canvas, inside: Rect, count: usize, item: &dyn Fn(usize) -> Line) {
        let first = self.first(self.chosen, count, inside);
        let rows = (first..count).take(inside.height.into()).map(|index| (item(index), Some(index)));
        self.draw_from(canvas, inside, rows, [first > 0, first + usize::from(inside.height) < count]);
    }

    /// The rows without an item are headings.
    pub fn draw_grouped(&mut self, canvas: &mut Canvas, inside: Rect, rows: Vec<(Line, Option<usize>)>) {
        let row = rows.iter().position(|(_, item)| *item == Some(self.chosen)).unwrap_or(0);
        let first = self.first(row, rows.len(), inside);
        let sides = [first > 0, first + usize::from(inside.height) < rows.len()];
        self.draw_from(canvas, inside, rows.into_iter().skip(first), sides);
    }

    fn draw_item(&mut self, canvas: &mut Canvas, area: Rect, item: usize, line: Line) {
        let is_chosen = Some(item) == self.choice();
        canvas.line(area, &pointer(is_chosen).then(&if is_chosen { line.focused() } else { line }));
        self.drawn.push((area, item));
    }

    /// The row after the chosen one stays in sight too.
    fn first(&self, chosen: usize, count: usize, inside: Rect) -> usize {
        (chosen + 2).min(count).saturating_sub(inside.height.into()).min(chosen)
    }

    fn draw_from(
        &mut self,
        canvas: &mut Canvas,
        inside: Rect,
        rows: impl Iterator<Item = (Line, Option<usize>)>,
        [above, below]: [bool; 2],
    ) {
        self.drawn.clear();
        for (area, (line, item)) in inside.rows().zip(rows) {
            match item {
                Some(item) => self.draw_item(canvas, area, item, line),
                None => canvas.line(area, &line),
            }
        }
        more(canvas, inside, [above, below, false, false]);
    }
}

#[derive(Clone, Copy)]
pub enum Action {
    Open,
    By(isize),
    First,
    Last,
}

pub enum Reply {
    Opened,
    Moved,
    Ignored,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(KeyCode::Enter), Key::char(' '), Key::of(KeyCode::Right)], Action::Open, "Open what is chosen")
        .footer("open"),
    bind(const { &[Key::of(KeyCode::Down), keymap::DOWN[1], Key::of(KeyCode::Tab)] }, Action::By(1), "Choose the next")
        .footer("next"),
    bind(keymap::UP, Action::By(-1), "Choose the previous").footer("previous"),
    bind(keymap::TOP, Action::First, "Choose the first"),
    bind(keymap::BOTTOM, Action::Last, "Choose the last"),
];
