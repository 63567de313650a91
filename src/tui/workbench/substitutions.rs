//! The user's own substitutions, tried on the workbench's two terms.

use std::cell::RefCell;
use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout};

use super::form::TwoPrompts;
use super::keys::{FORM_KEYS, SUBSTITUTION_KEYS, SubstitutionAction};
use crate::doc::{DisplayOptions, Line, hanging};
use crate::syntax::Dialect;
use crate::term::packed::OccursCheck;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::tui::keys::{Key, KeyHint, hints};
use crate::tui::prompt::Reply;
use crate::tui::widgets::Scroll;
use crate::tui::{Flow, Input, Screen};
use crate::unify::MguProblem;
use crate::unify::view::MguWording;
use crate::unify::view::substitutions::{NAMES, report};
use crate::unify::{Pair, read_substitution};

const HOW_TO_WRITE: &str = "{X/a, Y/b} and [X=a, Y=b] apply all at once, [a/X; b/Y] from left to right, \
    and (a/X, b/Y) from right to left. τ may stay empty.";

const BACK: KeyHint =
    KeyHint { keys: &[Key::of(KeyCode::Esc)], help: "Back to the steps", footer: Some("back"), task: "More" };

/// What was last typed for σ and τ. The workbench keeps it, so that it outlasts this screen.
pub type Typed = Rc<RefCell<[String; 2]>>;

pub struct Substitutions {
    terms: Pair,
    dialect: Dialect,
    options: DisplayOptions,
    typed: Typed,
    form: Option<TwoPrompts>,
    /// Empty until a substitution has been read.
    report: Vec<Line>,
    scroll: Scroll,
}

impl Substitutions {
    pub fn new(terms: Pair, dialect: Dialect, options: DisplayOptions, typed: Typed) -> Substitutions {
        let mut screen =
            Substitutions { terms, dialect, options, typed, form: None, report: Vec::new(), scroll: Scroll::default() };
        screen.edit();
        screen
    }

    fn spelt_out(&self, text: &str) -> Line {
        self.options.spelt(&Line::plain(text))
    }

    fn edit(&mut self) {
        let labels =
            NAMES.map(|name| format!("{:>1$} =", self.spelt_out(name).to_string(), self.spelt_out(NAMES[0]).width()));
        self.form = Some(TwoPrompts::new(labels, &self.typed.borrow()));
    }

    fn submit(&mut self, mut form: TwoPrompts) {
        let sources = form.sources();
        self.typed.replace(sources.each_ref().map(|source| source.text().to_owned()));
        let given = sources.iter().enumerate().filter(|(line, source)| *line == 0 || !source.text().trim().is_empty());
        let read =
            given.map(|(line, source)| read_substitution(source, &self.dialect).map_err(|mistake| (line, mistake)));
        match read.collect::<Result<Vec<_>, _>>() {
            Ok(readings) => {
                self.report = report(&readings, &self.terms, MguWording::of(self.options, &self.dialect));
                self.scroll = Scroll::default();
            }
            Err((line, mistake)) => {
                form.refuse(line, &mistake);
                self.form = Some(form);
            }
        }
    }
}

impl Screen for Substitutions {
    fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        let problem = MguProblem::of(self.terms.clone(), OccursCheck::On);
        let title = MguWording::of(self.options, &self.dialect).heading(&problem, chrome.title.width.into());
        chrome.title(canvas, &title, &[]);
        let mut body = chrome.tall_body();
        if let Some(form) = &self.form {
            let [typing, rest] =
                Layout::vertical([Constraint::Length(TwoPrompts::HEIGHT), Constraint::Fill(1)]).areas(chrome.body);
            form.draw(canvas, typing, "Type one substitution, or two");
            chrome.sentence(canvas, &form.mistake.clone().unwrap_or_else(|| self.spelt_out(HOW_TO_WRITE)));
            body = rest;
        }
        let inside = inset(canvas.pane(body, "Substitutions", false));
        let rows = |line| hanging(Line::default(), line, inside.width.into(), 4);
        self.scroll.draw(canvas, inside, &self.report.iter().flat_map(rows).collect::<Vec<_>>(), 0);
        chrome.footer(canvas, &self.keys(), self.form.is_some());
    }

    fn keys(&self) -> Vec<KeyHint> {
        match self.form {
            // The last key is for terms alone.
            Some(_) => hints(&FORM_KEYS[..FORM_KEYS.len() - 1]),
            None => [hints(SUBSTITUTION_KEYS), vec![BACK]].concat(),
        }
    }

    fn handle(&mut self, input: &Input) -> Flow {
        if let Some(mut form) = self.form.take() {
            match form.handle(input) {
                Reply::Submitted(()) => self.submit(form),
                // With nothing to show, Esc goes on to close the screen.
                Reply::Cancelled if self.report.is_empty() => return Flow::Ignored,
                Reply::Cancelled => {}
                Reply::Typing => self.form = Some(form),
                Reply::Ignored => {
                    self.form = Some(form);
                    return Flow::Ignored;
                }
            }
            return Flow::Done;
        }
        match (input, input.action(SUBSTITUTION_KEYS)) {
            (_, Some(SubstitutionAction::Edit)) => self.edit(),
            (&Input::Scroll(_, (_, rows)), _) | (_, Some(SubstitutionAction::Scroll(rows))) => self.scroll.by(rows),
            _ => return Flow::Ignored,
        }
        Flow::Done
    }
}
