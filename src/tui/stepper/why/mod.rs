//! The explanations of a query, a page each, over the stepping screen.

mod causes;
mod draw;
mod pages;

use std::time::Duration;

use crossterm::event::KeyCode::{Backspace, Enter, Esc, Left, PageDown, PageUp, Right, Tab};
use ratatui::layout::{Constraint, Layout};

use super::question::Question;
use super::request::Request;
use crate::cause::{Case, Diagnosis, Effort};
use crate::doc::{Line, Role};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::tui::keys::{Input, Key, KeyBinding, bind, hints};
use crate::why::view::{self, AnalysisWording, Finding, FindingKind};

use crate::tui::{Appearance, Compare, keymap};

use crate::engine::{Query, Strategy};
use crate::job::Job;
use crate::record::NodeId;
use crate::term::Functor;
use crate::why::{Analysis, Dialogue, Explanations, MissingDialogue, ModeTable, Proof};
use causes::question_page;
use draw::{PageView, topics};
use pages::{FindingPage, Offer, PageWriter};

#[derive(Clone, Copy, PartialEq, Eq)]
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
#[derive(Clone, Default)]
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
    view: PageView,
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
            view: PageView::default(),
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
            (Some(Action::Choose(by)), _) => self.view.choose(by, offers),
            (Some(Action::Scroll(by)), _) => self.view.scroll.by(by),
            (None, &Input::Scroll(at, (_, by))) => self.view.wheel(at, by),
            (Some(Action::Take), _) => return self.take(),
            (Some(Action::Reply(reply)), _) => return self.reply(reply),
            (Some(Action::Expect), _) => return Request::Act(super::Action::Expect),
            (Some(Action::Pane), _) => self.view.turns += 1,
            (None, _) => return Request::Ignored,
        }
        Request::Nothing
    }

    fn turn_to(&mut self, page: usize) {
        self.page = page.min(self.pages.len().saturating_sub(1));
        self.view.start_at(0, self.pages.get(self.page).is_some_and(|page| page.finding.is_question()));
        self.view.turns = 0;
    }

    fn writer(&self) -> Option<PageWriter<'_>> {
        Some(PageWriter { report: self.report.as_ref()?, display: self.appearance.display })
    }

    fn write_pages(&mut self) {
        if let Some((writer, diagnosis)) = self.writer().zip(self.diagnosis.as_ref()) {
            (self.pages, self.page) = writer.all(diagnosis, &self.standpoint, self.before_edit.as_ref());
        }
    }

    fn proof_page(&self, nth: usize) -> Option<FindingPage> {
        self.writer()?.proof(nth)
    }

    fn dialogue_page(&self) -> Option<FindingPage> {
        self.writer()?.dialogue(self.dialogue.as_ref()?, self.is_on_cause())
    }

    fn is_on_cause(&self) -> bool {
        self.pages.get(self.page).is_some_and(|page| page.tab == FindingKind::Cause.word())
    }

    /// From the questions that took its place.
    fn return_to_cause(&mut self) -> Option<FindingPage> {
        let page = self.page;
        self.write_pages();
        self.turn_to(page);
        None
    }

    fn show_table(&mut self, functor: Functor, table: Option<ModeTable>) {
        let finding = view::mode_table(table.as_ref(), functor, self.appearance.display);
        let page = self.writer().and_then(|writer| writer.modes(finding));
        let index = self.pages.iter().rposition(|page| page.finding.topic == FindingKind::Mode);
        if let Some((index, page)) = index.zip(page) {
            self.pages[index] = page;
            self.turn_to(index);
        }
    }

    fn start_questions(&mut self, analysis: Analysis) {
        let dialogue =
            analysis.reading().filter(|_| analysis.run.is_exhausted()).and_then(|it| MissingDialogue::new(&it));
        self.missing = dialogue.map(|dialogue| (analysis, dialogue));
        let page = self.question_page().or_else(|| {
            let mut finding = Finding::new(FindingKind::Missing, "There are no questions");
            finding.say("They are about a depth-first search that is short enough to be recorded to its end.");
            Some(FindingPage::plain(finding, vec![("Back to the cause".into(), Offer::Unsay)]))
        });
        self.show(page, 0);
    }

    fn question_page(&self) -> Option<FindingPage> {
        let (analysis, dialogue) = self.missing.as_ref()?;
        question_page(analysis, dialogue, self.appearance.display)
    }

    /// In the place of the open page, with an offer chosen.
    fn show(&mut self, page: Option<FindingPage>, chosen: usize) {
        if let Some(page) = page {
            self.pages[self.page] = FindingPage { tab: self.pages[self.page].tab, ..page };
            self.view.start_at(chosen, self.pages[self.page].finding.is_question());
        }
    }

    /// Takes the offer of that reply, if the page has a question.
    fn reply(&mut self, reply: bool) -> Request {
        let is_it = |(_, offer): &(_, Offer)| matches!(offer, Offer::Reply(own) | Offer::Lacks(own) if *own == reply);
        let Some(chosen) = self.pages.get(self.page).and_then(|page| page.offers.iter().position(is_it)) else {
            return Request::Ignored;
        };
        self.view.offers.choose(Some(chosen));
        self.take()
    }

    fn take(&mut self) -> Request {
        let Some((page, report)) = self.pages.get(self.page).zip(self.report.as_ref()) else { return Request::Nothing };
        let Some((_, offer)) = self.view.offers.choice().and_then(|nth| page.offers.get(nth)).cloned() else {
            return Request::Nothing;
        };
        let page = match offer {
            Offer::Visit => return Request::Visit(page.step),
            Offer::Open(detour, name) => return Request::Detour(detour, name),
            Offer::Compare(queries, names) => {
                return Request::Open(Box::new(Compare::new(*queries, names, self.appearance)));
            }
            Offer::Table(functor) => {
                let mut query = report.analysis.query.clone();
                query.options.strategy = Strategy::Depth;
                self.table = Some((functor, Job::new(ModeTable::of(query, functor))));
                None
            }
            Offer::Expect => return Request::Act(super::Action::Expect),
            Offer::ExpectOf(query) => return Request::ExpectOf(query),
            Offer::Ask(query) => return Request::Submit(Question::Query, query),
            Offer::Apply(file, source) => return Request::Repair(file, source.text().into()),
            Offer::Edit(file, offset) => return Request::Edit(file, offset),
            Offer::Keep => return self.standpoint.kept_text.clone().map_or(Request::Nothing, Request::Keep),
            Offer::Missing(ref instance) => {
                let query = self.diagnosis.as_ref().map(|diagnosis| diagnosis.analysis.query.clone());
                self.narrowing = query.map(|query| Job::new(Analysis::of_missing(query, instance.clone())));
                None
            }
            Offer::Lacks(lacks) => {
                if let Some((analysis, dialogue)) = &mut self.missing
                    && let Some(reading) = analysis.reading()
                {
                    dialogue.reply(&reading, lacks);
                }
                self.question_page()
            }
            Offer::Unsay if self.missing.as_mut().is_some_and(|(_, dialogue)| dialogue.replies.pop().is_some()) => {
                self.question_page()
            }
            Offer::Unsay => self.return_to_cause(),
            Offer::Proof(nth) => self.proof_page(nth),
            Offer::Doubt(nth) => {
                self.dialogue =
                    report.analysis.reading().and_then(|reading| Proof::of(&reading, nth)).map(Dialogue::new);
                self.standpoint.answer = nth;
                self.dialogue_page()
            }
            Offer::Reply(holds) => {
                if let Some(dialogue) = &mut self.dialogue {
                    dialogue.reply(holds);
                }
                self.dialogue_page()
            }
            Offer::TakeBack => match self.dialogue.as_mut().and_then(|dialogue| dialogue.replies.pop()) {
                Some(_) => self.dialogue_page(),
                None if self.is_on_cause() => self.return_to_cause(),
                None => self.proof_page(self.standpoint.answer),
            },
        };
        self.show(page, if matches!(offer, Offer::Proof(_)) { self.view.offers.chosen } else { 0 });
        Request::Nothing
    }

    pub fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        let all = chrome.tall_body();
        let [tabs, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(all);
        let status =
            self.pages.first().map(|_| Line::new(Role::Strong, format!("{}/{}", self.page + 1, self.pages.len())));
        let title = Line::new(Role::Muted, "Why  ").with(Role::Strong, format!("?- {}.", self.query));
        chrome.title(canvas, &title, status.as_slice());
        chrome.footer(canvas, &hints(KEYS), false);
        if self.wake().is_some() {
            let working =
                Line::new(Role::Notice, "Working it out. ").and("Press ").with(Role::Key, "Esc").and(" to stop.");
            return canvas.line(inset(body), &working);
        }
        canvas.line(inset(tabs), &topics(&self.pages, self.page, usize::from(tabs.width) - 2));
        let Some(page) = self.pages.get(self.page) else { return };
        let analysis = match page.finding.topic {
            FindingKind::Cause => self.diagnosis.as_ref().map(|diagnosis| &diagnosis.analysis),
            FindingKind::Missing if let Some((analysis, _)) = &self.missing => Some(analysis),
            _ => self.report.as_ref().map(|report| &report.analysis),
        };
        if let Some(analysis) = analysis {
            self.view.draw(page, AnalysisWording::new(analysis, self.appearance.display).wording(), canvas, body);
        }
    }
}
