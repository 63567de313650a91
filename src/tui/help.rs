//! The list of keys, over whatever screen they belong to.

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Rect};

use super::canvas::{Canvas, inset};
use super::keys::{Hint, Input};
use crate::doc::{Line, Role};

pub(super) struct Help {
    rows: Vec<Line>,
    scroll: usize,
}

impl Help {
    pub fn new(keys: Vec<Hint>, ascii: bool) -> Help {
        let row = |hint: &Hint| {
            let keys: Vec<String> = hint.keys.iter().take(2).map(|key| key.name(ascii)).collect();
            Line::new(Role::Key, keys.join(" ")).padded(if ascii { 14 } else { 12 }).and(" ").and(hint.help)
        };
        Help { rows: keys.iter().map(row).collect(), scroll: 0 }
    }

    /// `None` once it is closed, which any key does that does not scroll it.
    pub fn handle(self, input: &Input) -> Option<Help> {
        let rows = match input {
            Input::Scroll(_, (_, rows)) => *rows,
            Input::Key(key) => match key.code {
                KeyCode::Up | KeyCode::Char('k') => -1,
                KeyCode::Down | KeyCode::Char('j') => 1,
                KeyCode::PageUp => -10,
                KeyCode::PageDown | KeyCode::Char(' ') => 10,
                _ => return None,
            },
            _ => return None,
        };
        Some(Help { scroll: self.scroll.saturating_add_signed(rows), ..self })
    }

    pub fn draw(&mut self, canvas: &mut Canvas) {
        let (screen, widest) =
            (canvas.buffer.area, self.rows.iter().map(Line::width).max().unwrap_or(0).max(48) as u16 + 2);
        let columns = if usize::from(screen.height) < self.rows.len() + 4 {
            ((screen.width - 2) / widest).clamp(1, 2)
        } else {
            1
        };
        let rows = self.rows.len().div_ceil(columns.into());
        let area = screen.centered(Constraint::Length(columns * widest + 2), Constraint::Length(rows as u16 + 4));
        let inside = inset(canvas.pane(area, "Keys", true));
        let list = Rect { height: inside.height.saturating_sub(2), ..inside };
        self.scroll = self.scroll.min(rows.saturating_sub(list.height.into()));
        for (column, rows) in (0..).zip(self.rows.chunks(rows.max(1))) {
            let x = list.x + column * widest;
            canvas.lines(Rect { x, width: list.right() - x, ..list }, rows.iter().skip(self.scroll));
        }
        let legend = [
            (Role::Success, "□", "success"),
            (Role::Failure, "✗", "failure"),
            (Role::Cut, "✂", "pruned"),
            (Role::Failure, "⚠", "error"),
        ];
        let legend = legend
            .iter()
            .fold(Line::default(), |line, (role, mark, meaning)| line.with(*role, mark).and(format!(" {meaning}   ")));
        canvas.line(Rect { y: inside.bottom() - 1, ..inside }, &legend);
        let more =
            if self.scroll + usize::from(list.height) < rows { " ↓ more  Esc closes " } else { " Esc closes " };
        canvas.right_aligned(Rect { y: area.bottom() - 1, ..inside }, &Line::new(Role::Key, more));
    }
}
