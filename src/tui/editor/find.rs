//! The line under the editor's text in which the user types what to find.

use crossterm::event::KeyCode::{Down, Enter, Esc, Up};
use ratatui::layout::{Constraint, Layout, Rect};

use crate::doc::{Line, Role};
use crate::syntax::Span;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::keymap;
use crate::tui::keys::{Input, Key, KeyBinding, bind};
use crate::tui::prompt::{Prompt, Reply};
use crate::tui::widgets::turned;

#[derive(Clone, Copy)]
pub enum Action {
    Next,
    Previous,
    Close,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(Enter), Key::of(Down)], Action::Next, "The next match").footer("next"),
    bind(keymap::FIND, Action::Next, "The next match too"),
    bind(&[Key::of(Up)], Action::Previous, "The match before").footer("previous"),
    bind(&[Key::of(Esc)], Action::Close, "Back to the text, with the match selected").footer("close"),
];

pub(super) enum Request {
    Select(Span),
    Close,
    /// The input means nothing to this line.
    Ignored,
}

pub(super) struct FindLine {
    prompt: Prompt,
    /// How the last search went.
    status: Line,
}

impl FindLine {
    pub fn new(sought: &str) -> FindLine {
        FindLine { prompt: Prompt::new("Find:", sought, &[]), status: Line::default() }
    }

    pub fn sought(&self) -> &str {
        self.prompt.text()
    }

    /// `here` is what is selected in `text`, or the cursor.
    pub fn handle(&mut self, input: &Input, text: &str, here: Span) -> Request {
        // While it is being typed, a match that still fits stays.
        let (from, by) = match input.action(KEYS) {
            Some(Action::Close) => return Request::Close,
            Some(Action::Next) => (here.end(), 0),
            Some(Action::Previous) => (here.start(), -1),
            None if self.prompt.handle(input) == Reply::Ignored => return Request::Ignored,
            None => (here.start(), 0),
        };
        Request::Select(self.search(text, from, by).unwrap_or(Span::at(here.start())))
    }

    /// The first match from an offset on, or the one `by` places from that, going round at the ends.
    fn search(&mut self, text: &str, from: usize, by: isize) -> Option<Span> {
        let sought = self.prompt.text();
        if sought.is_empty() {
            self.status = Line::default();
            return None;
        }
        let starts = || text.match_indices(sought).map(|(start, _)| start);
        let count = starts().count();
        let passed = starts().take_while(|start| *start < from).count();
        let index = turned(passed, by, count);
        let Some(start) = starts().nth(index) else {
            self.status = Line::new(Role::Failure, "✗ not found");
            return None;
        };
        let has_wrapped = passed.checked_add_signed(by) != Some(index);
        self.status = Line::new(Role::Notice, if has_wrapped { "wrapped round, " } else { "" })
            .and(format!("{} of {count}", index + 1));
        Some(Span::new(start, start + sought.len()))
    }

    pub fn draw(&self, canvas: &mut Canvas, row: Rect) {
        let status = Constraint::Length(self.status.width() as u16 + 1);
        let [prompt, status] = Layout::horizontal([Constraint::Fill(1), status]).areas(inset(row));
        canvas.right_aligned(status, &self.status);
        self.prompt.draw(canvas, prompt);
    }
}
