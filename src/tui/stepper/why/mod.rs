//! The explanations of a query, a page each, over the stepping screen.

mod causes;
mod draw;
mod pages;

use std::time::Duration;

use crossterm::event::KeyCode::{Backspace, Enter, Esc, Left, PageDown, PageUp, Right, Tab};
use ratatui::layout::Rect;

use super::request::Request;
use crate::cause::{Case, Diagnosis, Effort};
use crate::tui::keys::{Input, Key, KeyBinding, bind};
use crate::tui::widgets::{List, Scroll};
use crate::tui::{Appearance, keymap};

use crate::engine::Query;
use crate::job::Job;
use crate::record::NodeId;
use crate::term::Functor;
use crate::why::{Analysis, Dialogue, Explanations, MissingDialogue, ModeTable};
use pages::FindingPage;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Turn(isize),
    Choose(isize),
    Take,
    Reply(bool),
    Scroll(isize),
    Pane,
    Expect,
    Close,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::char(' '), Key::of(Right), Key::of(PageDown)], Action::Turn(1), "Next explanation").footer("next"),
    bind(&[Key::of(Left), Key::of(PageUp), Key::of(Backspace)], Action::Turn(-1), "Previous explanation")
        .footer("back"),
    bind(&[Key::of(Enter)], Action::Take, "Do what is chosen").footer("do"),
    bind(keymap::YES, Action::Reply(true), "Reply yes to a question"),
    bind(keymap::NO, Action::Reply(false), "Reply no"),
    bind(keymap::DOWN, Action::Choose(1), "Choose the next; after the last, scroll the text").footer("choose"),
    bind(keymap::UP, Action::Choose(-1), "Choose the previous; before the first, scroll the text"),
    bind(keymap::EXPECT, Action::Expect, "I expected…: say which answers the query should have").footer("I expected"),
    bind(&[Key::of(Tab)], Action::Pane, "The tree, the program, or the text alone"),
    bind(keymap::PAN_DOWN, Action::Scroll(3), "Scroll down: the text, and then the program").footer("scroll"),
    bind(keymap::PAN_UP, Action::Scroll(-3), "Scroll up: the text, and then the program"),
    bind(keymap::FIRST, Action::Turn(isize::MIN), "First explanation"),
    bind(keymap::LAST, Action::Turn(isize::MAX), "Last explanation"),
    bind(const { &[Key::of(Esc), keymap::WHY[0]] }, Action::Close, "Back to stepping").footer("close"),
];

/// Where the user stood.
#[derive(Debug, Clone, Default)]
pub(super) struct Standpoint {
    pub node: Option<NodeId>,
    /// The latest answer, counted from 0.
    pub answer: usize,
    /// The first file with what they expect kept in it, if it is not yet.
    pub kept_text: Option<String>,
}

pub(super) struct Why {
    query: String,
    appearance: Appearance,
    standpoint: Standpoint,
    /// The same query on the program as it was before the last edit.
    before_edit: Option<Query>,
    job: Job<'static, (Explanations, Diagnosis)>,
    report: Option<Explanations>,
    diagnosis: Option<Diagnosis>,
    /// The run that the questions about a missing answer are on, while it is being made and then with the replies.
    narrowing: Option<Job<'static, Analysis>>,
    missing: Option<(Analysis, MissingDialogue)>,
    table: Option<(Functor, Job<'static, Option<ModeTable>>)>,
    dialogue: Option<Dialogue>,
    pages: Vec<FindingPage>,
    page: usize,
    offers: List,
    scroll: Scroll,
    /// Whether the text went on above and below its pane, when it was last drawn.
    goes_on: [bool; 2],
    program_scroll: Scroll,
    /// Where the program was last drawn.
    program_pane: Rect,
    /// How many times Tab has been pressed on this page.
    turns: usize,
}

impl Why {
    pub fn new(
        case: Case,
        before_edit: Option<Query>,
        text: &str,
        standpoint: Standpoint,
        appearance: Appearance,
    ) -> Why {
        Why {
            query: text.to_owned(),
            appearance,
            standpoint,
            before_edit,
            job: Job::new(async {
                (Explanations::of(case.query.clone()).await, Diagnosis::of(case, Effort::Full).await)
            }),
            report: None,
            diagnosis: None,
            narrowing: None,
            missing: None,
            table: None,
            dialogue: None,
            pages: Vec::new(),
            page: 0,
            offers: List::default(),
            scroll: Scroll::default(),
            goes_on: [false; 2],
            program_scroll: Scroll::default(),
            program_pane: Rect::ZERO,
            turns: 0,
        }
    }

    pub fn wake(&self) -> Option<Duration> {
        (self.report.is_none() || self.table.is_some() || self.narrowing.is_some()).then_some(Duration::ZERO)
    }

    /// True if it had work to do.
    pub fn tick(&mut self) -> bool {
        let had_work = self.wake().is_some();
        if let Some((report, diagnosis)) = self.job.advance() {
            self.report = Some(report);
            self.diagnosis = Some(diagnosis);
            self.write_pages();
        } else if let Some(analysis) = self.narrowing.as_mut().and_then(Job::advance) {
            self.narrowing = None;
            self.start_questions(analysis);
        } else if let Some((functor, table)) =
            self.table.as_mut().and_then(|(functor, job)| Some((*functor, job.advance()?)))
        {
            self.table = None;
            self.show_table(functor, table);
        }
        had_work
    }

    pub fn handle(&mut self, input: &Input) -> Request {
        let offers = self.pages.get(self.page).map_or(0, |page| page.offers.len());
        match (input.action(KEYS), input) {
            (Some(Action::Close), _) if self.table.take().is_none() && self.narrowing.take().is_none() => {
                return Request::Close;
            }
            (Some(Action::Close), _) => {}
            (Some(Action::Turn(by)), _) => self.turn_to(self.page.saturating_add_signed(by)),
            (Some(Action::Choose(by)), _) if offers > 1 && !self.reads_on(by, offers) => self.offers.step(by, offers),
            (None, &Input::Scroll(at, (_, by))) if self.program_pane.contains(at) => self.program_scroll.by(by),
            (Some(Action::Choose(by) | Action::Scroll(by)), _) | (None, &Input::Scroll(_, (_, by))) => {
                self.scroll.by(by)
            }
            (Some(Action::Take), _) => return self.take(),
            (Some(Action::Reply(reply)), _) => return self.reply(reply),
            (Some(Action::Expect), _) => return Request::Act(super::Action::Expect),
            (Some(Action::Pane), _) => self.turns += 1,
            (None, _) => return Request::Ignored,
        }
        Request::Nothing
    }

    /// Whether an arrow has come to the end of the offers, and there is text that way that is out of sight.
    fn reads_on(&self, by: isize, offers: usize) -> bool {
        let [above, below] = self.goes_on;
        if by < 0 {
            above && self.offers.choice() == Some(0)
        } else {
            below && self.offers.choice() == Some(offers - 1)
        }
    }

    /// A question starts with no reply chosen, so that Enter cannot give one by accident.
    fn start_at(&mut self, offer: usize) {
        let is_question = self.pages.get(self.page).is_some_and(|page| page.finding.is_question());
        self.offers.choose((!is_question).then_some(offer));
        (self.scroll, self.program_scroll) = Default::default();
    }

    fn turn_to(&mut self, page: usize) {
        self.page = page.min(self.pages.len().saturating_sub(1));
        self.start_at(0);
        self.turns = 0;
    }
}
