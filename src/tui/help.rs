//! The list of keys by task, over whatever screen they belong to.

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Rect};

use super::canvas::{Canvas, inset};
use super::keymap;
use super::keys::{Input, KeyHint};
use super::widgets::Scroll;
use crate::doc::{Line, Role, widest};

/// The keys that a footer may have come first, whatever their task.
const COMMON: &str = "Most used";
pub(super) const EVERYWHERE: &str = "Everywhere";

/// A key and what it does.
pub(super) fn row(hint: &KeyHint, ascii: bool) -> Line {
    let keys: Vec<String> = hint.keys.iter().take(2).map(|key| key.name(ascii)).collect();
    Line::new(Role::Key, format!(" {}", keys.join(" "))).padded(if ascii { 14 } else { 12 }).and(" ").and(hint.help)
}

pub(super) struct Help {
    rows: Vec<Line>,
    scroll: Scroll,
}

impl Help {
    pub fn new(keys: Vec<KeyHint>, ascii: bool) -> Help {
        let task_of = |hint: &KeyHint| {
            let is_common = hint.keys == keymap::PALETTE || (hint.footer.is_some() && hint.task != EVERYWHERE);
            if is_common { COMMON } else { hint.task }
        };
        let mut tasks = vec![COMMON];
        for hint in &keys {
            if !tasks.contains(&hint.task) {
                tasks.push(hint.task);
            }
        }
        let mut rows = Vec::new();
        for task in tasks {
            let own: Vec<Line> =
                keys.iter().filter(|hint| task_of(hint) == task).map(|hint| row(hint, ascii)).collect();
            if !own.is_empty() {
                rows.push(Line::new(Role::Strong, task));
                rows.extend(own);
            }
        }
        Help { rows, scroll: Scroll::default() }
    }

    /// `None` once it is closed, which any key does that does not scroll it.
    pub fn handle(mut self, input: &Input) -> Option<Help> {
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
        self.scroll.by(rows);
        Some(self)
    }

    pub fn draw(&mut self, canvas: &mut Canvas) {
        let screen = canvas.buffer.area;
        let widest = widest(&self.rows).max(48) as u16 + 1;
        let columns = if usize::from(screen.height) < self.rows.len() + 4 {
            ((screen.width - 2) / widest).clamp(1, 2)
        } else {
            1
        };
        let rows = self.rows.len().div_ceil(columns.into());
        let area = screen.centered(Constraint::Length(columns * widest + 2), Constraint::Length(rows as u16 + 4));
        let inside = inset(canvas.pane(area, "Keys", true));
        let list = Rect { height: inside.height.saturating_sub(2), ..inside };
        let (left, right) = self.rows.split_at(rows);
        let row = |index: usize| {
            right.get(index).into_iter().fold(left[index].clone(), |row, more| row.padded(widest.into()).then(more))
        };
        self.scroll.draw(canvas, list, &(0..rows).map(row).collect::<Vec<_>>(), 0);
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

        canvas.right_aligned(Rect { y: area.bottom() - 1, ..inside }, &Line::new(Role::Key, " Esc closes "));
    }
}
