//! Two lines to type in: two terms, or two substitutions.

use ratatui::layout::Rect;

use super::keys::{FORM_KEYS, FormAction};
use crate::doc::{Line, Role};
use crate::syntax::{Diagnostic, Source};
use crate::tui::Input;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::prompt::{Prompt, Reply};

pub struct TwoPrompts {
    labels: [String; 2],
    prompts: [Prompt; 2],
    active: usize,
    /// Once there has been one, Enter submits from either line.
    pub mistake: Option<Line>,
}

impl TwoPrompts {
    /// The rows that it takes.
    pub const HEIGHT: u16 = 4;

    pub fn new(labels: [String; 2], texts: &[String; 2]) -> TwoPrompts {
        let prompts = [0, 1].map(|line| Prompt::new(&labels[line], &texts[line], &[]));
        TwoPrompts { labels, prompts, active: 0, mistake: None }
    }

    pub fn sources(&self) -> [Source; 2] {
        [0, 1].map(|line| Source::new(self.labels[line].trim(), self.prompts[line].text()))
    }

    /// Puts the cursor on a mistake in a line, and keeps all that was typed.
    pub fn refuse(&mut self, line: usize, mistake: &Diagnostic) {
        self.active = line;
        self.prompts[line].point_at(mistake.span.start());
        self.mistake = Some(Line::new(Role::Failure, "✗ Cannot read it: ").and(mistake.advised()).and("."));
    }

    pub fn handle(&mut self, input: &Input) -> Reply<()> {
        match input.action(FORM_KEYS) {
            Some(FormAction::Submit) if self.active == 1 || self.mistake.is_some() => return Reply::Submitted(()),
            Some(FormAction::Submit | FormAction::OtherLine) => self.active = 1 - self.active,
            Some(FormAction::Cancel) => return Reply::Cancelled,
            Some(FormAction::Variables) => return Reply::Ignored,
            None if self.prompts[self.active].handle(input) == Reply::Ignored => return Reply::Ignored,
            None => {}
        }
        Reply::Typing
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, title: &str) {
        let inside = inset(canvas.pane(area, title, true));
        for (line, row) in inside.rows().enumerate().take(2) {
            if line == self.active {
                self.prompts[line].draw(canvas, row)
            } else {
                canvas.line(row, &Line::new(Role::Muted, &self.labels[line]).and(" ").and(self.prompts[line].text()))
            }
        }
    }
}
