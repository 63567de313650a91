//! Text with column stops, padded at its fill points.

use crate::engine::streams::column_after;

pub(super) struct Columns {
    done: String,
    /// Since the last column stop or line break.
    pending: String,
    /// Offsets in `pending`, each with its padding character.
    fills: Vec<(usize, char)>,
    column: usize,
    last_stop: usize,
}

impl Columns {
    pub fn new(column: usize) -> Columns {
        Columns { done: String::new(), pending: String::new(), fills: Vec::new(), column, last_stop: 0 }
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn last_stop(&self) -> usize {
        self.last_stop
    }

    pub fn bytes(&self) -> usize {
        self.done.len() + self.pending.len()
    }

    pub fn push(&mut self, text: &str) {
        self.pending.push_str(text);
        self.column = column_after(self.column, text);
        if text.contains('\n') {
            self.done.push_str(&std::mem::take(&mut self.pending));
            self.fills.clear();
            self.last_stop = 0;
        }
    }

    pub fn fill(&mut self, padding: char) {
        self.fills.push((self.pending.len(), padding));
    }

    /// Shares the room that is left among the fill points. Without any, the text stands on the left.
    pub fn stop_at(&mut self, column: usize) {
        if self.fills.is_empty() {
            self.fill(' ');
        }
        let room = column.saturating_sub(self.column);
        let count = self.fills.len();
        let mut start = 0;
        for (index, (offset, padding)) in self.fills.drain(..).enumerate() {
            let share = room / count + usize::from(count - index <= room % count);
            self.done.push_str(&self.pending[start..offset]);
            self.done.extend(std::iter::repeat_n(padding, share));
            start = offset;
        }
        self.done.push_str(&std::mem::take(&mut self.pending)[start..]);
        self.column += room;
        self.last_stop = self.column;
    }

    pub fn finish(self) -> String {
        self.done + &self.pending
    }
}
