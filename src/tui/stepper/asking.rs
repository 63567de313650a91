//! A question that is open, with the line that is being typed for it.

use ratatui::layout::{Constraint, Layout, Rect};

use super::request::Request;

use super::entry_points::EntryPoints;
use super::question::Question;
use super::search::Misreading;
use super::session::Session;
use crate::doc::{Line, Role};
use crate::tui::canvas::Canvas;
use crate::tui::chrome::Chrome;
use crate::tui::keys::{Input, Key};
use crate::tui::prompt::{Prompt, Reply};
use crate::tui::widgets::Notice;

pub(super) struct Asking {
    pub question: Question,
    prompt: Prompt,
    /// Only while there has been no query.
    entry_points: EntryPoints,
}

impl Asking {
    /// The text starts selected.
    pub fn new(question: Question, text: &str, session: &Session) -> Asking {
        let history = if question == Question::Query { &session.history[..] } else { &[] };
        if question == Question::Query && text.is_empty() && session.text.is_empty() {
            let entry_points = EntryPoints::of(&session.workspace.program);
            return Asking {
                prompt: Prompt::offering(question.label(), &entry_points.goals(), history),
                question,
                entry_points,
            };
        }
        Asking { prompt: Prompt::new(question.label(), text, history), question, entry_points: EntryPoints::default() }
    }

    /// For a question that has no history.
    pub fn afresh(question: Question, text: &str) -> Asking {
        Asking { prompt: Prompt::new(question.label(), text, &[]), question, entry_points: EntryPoints::default() }
    }

    /// For text that the user is to go on with.
    pub fn going_on(question: Question, text: &str, session: &Session) -> Asking {
        let mut asking = Asking::new(question, text, session);
        asking.prompt.deselect();
        asking
    }

    /// With the cursor at the mistake, or else at the end. The mistake is explained.
    pub fn again(question: Question, mistake: Misreading, session: &Session, notice: &mut Notice) -> Asking {
        let mut asking = Asking::going_on(question, &mistake.text, session);
        if let Some(offset) = mistake.offset {
            asking.prompt.point_at(offset);
        }
        notice.show(mistake.explanation);
        asking
    }

    pub fn handle(&mut self, input: &Input) -> Request {
        if self.question == Question::Input && *input == Input::Key(Key::ctrl('d')) {
            return Request::Feed(None);
        }
        if let Some(nth) = self.entry_points.clicked(input) {
            self.prompt.take_offer(nth);
            return Request::Nothing;
        }
        match (self.prompt.handle(input), &self.question) {
            (Reply::Ignored, _) => Request::Ignored,
            (Reply::Typing, _) => Request::Nothing,
            (Reply::Cancelled, Question::FileName(saving)) => Request::Enter(saving.leave()),
            (Reply::Submitted(text), Question::Input) => Request::Feed(Some(text + "\n")),
            (Reply::Submitted(text), question) if !text.trim().is_empty() => Request::Submit(question.clone(), text),
            (Reply::Submitted(_), Question::FileName(_)) => Request::Nothing,
            (Reply::Cancelled | Reply::Submitted(_), _) => Request::Cancel,
        }
    }

    /// At the foot of the body. It gives what is left of that.
    pub fn draw_offers(&mut self, canvas: &mut Canvas, body: Rect) -> Rect {
        let height = self.entry_points.height().min(body.height / 2);
        let [rest, offers] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(body);
        self.entry_points.draw(self.prompt.offer().unwrap_or(0), canvas, offers);
        rest
    }

    /// In the sentence's place.
    pub fn draw(&self, session: &Session, notice: &Notice, canvas: &mut Canvas, chrome: &Chrome) {
        let help = match self.entry_points.height() {
            0 => self.question.help(&session.spies.names()),
            _ => "Type a query, or choose one with ↑ ↓ and put in the values that you know. Enter runs it.".into(),
        };
        chrome.prompt(canvas, &self.prompt, &notice.or(|| Line::new(Role::Muted, help)));
    }
}
