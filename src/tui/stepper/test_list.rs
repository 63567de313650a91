//! The program's tests as they are run, of which any can be opened at the step that decided it.

use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout};

use super::request::Request;
use super::seek::Target;
use crate::cause::{Effort, explain_test};
use crate::doc::{DisplayOptions, Line, Role, Step};
use crate::engine::{Options, Query};
use crate::job::Job;
use crate::plunit::view::{Tally, TestWording, heading};
use crate::plunit::{self, Got, Requirement, Runner, TestFailure, TestOutcome, TestStatus, TestVerdict};
use crate::program::Program;
use crate::record;
use crate::term::TermView;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::tui::keymap;
use crate::tui::keys::{Input, Key, KeyBinding, KeyHint, bind, hints};
use crate::tui::widgets::{List, Scroll, list};
use crate::why::furthest;

/// How far a goal is recorded in search of the step to open it at.
const RECORDED: u64 = 1_000_000;

#[derive(Clone, Copy)]
enum Action {
    NextFailure,
    Scroll(isize),
    Stepper(super::Action),
    Close,
}

const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::NEXT_RESULT, Action::NextFailure, "Choose the next test that failed").footer("next failure"),
    bind(keymap::EDIT, Action::Stepper(super::Action::Edit), "Edit the program, and run the tests again")
        .footer("edit"),
    bind(keymap::NEW, Action::Stepper(super::Action::NewQuery), "Type a new query").footer("query"),
    bind(keymap::DIALECT, Action::Stepper(super::Action::Dialect), "Switch the dialect: iso or swi").footer("dialect"),
    bind(keymap::SAVE, Action::Stepper(super::Action::Save), "Save the program"),
    bind(keymap::PAN_UP, Action::Scroll(-1), "Scroll the result up"),
    bind(keymap::PAN_DOWN, Action::Scroll(1), "Scroll the result down"),
    bind(&[Key::of(KeyCode::Esc)], Action::Close, "Leave the tests"),
];

pub fn all_hints() -> Vec<KeyHint> {
    let (open, moves) = list::KEYS.split_at(1);
    [hints(open), hints(KEYS), hints(moves)].concat()
}

pub(super) struct TestList {
    base: Rc<Program>,
    program: Rc<Program>,
    total: usize,
    outcomes: Vec<TestOutcome>,
    /// Each test's row, and the headings of the units.
    rows: Vec<(Line, Option<usize>)>,
    tally: Tally,
    running: Option<Job<'static, (Runner, Option<TestOutcome>)>>,
    opening: Option<Job<'static, (Query, Target)>>,
    /// The bytes that are left for the programs that tests began with.
    room: usize,
    list: List,
    /// Until the user chooses, the first failure is chosen for them.
    has_chosen: bool,
    scroll: Scroll,
}

/// `base` is the program without its sources, and `failures` how many tests have failed so far.
fn next_test(mut runner: Runner, base: Rc<Program>, failures: usize) -> Job<'static, (Runner, Option<TestOutcome>)> {
    Job::new(async move {
        let mut outcome = runner.next().await;
        // The list is not to be kept waiting. `w` in an opened test looks harder.
        if let Some(outcome) = outcome.as_mut().filter(|_| Effort::after(failures).is_some()) {
            explain_test(outcome, &base, Effort::Brief).await;
        }
        (runner, outcome)
    })
}

impl TestList {
    pub fn new(base: Program, program: Rc<Program>, options: Options) -> TestList {
        let base = Rc::new(base);
        let steps = options.tester.map_or(plunit::STEPS, |tester| tester.steps);
        let tests = plunit::tests(&program);
        TestList {
            total: tests.len(),
            room: options.memory / 2,
            running: Some(next_test(Runner::new(program.clone(), tests, options, steps), base.clone(), 0)),
            base,
            program,
            outcomes: Vec::new(),
            rows: Vec::new(),
            tally: Tally::default(),
            opening: None,
            list: List::default(),
            has_chosen: false,
            scroll: Scroll::default(),
        }
    }

    pub fn has_work(&self) -> bool {
        self.running.is_some() || self.opening.is_some()
    }

    /// One slice. It may end in a test to open.
    pub fn work(&mut self) -> Option<(Query, Target)> {
        if let Some(job) = &mut self.opening {
            return job.advance().inspect(|_| self.opening = None);
        }
        let (runner, outcome) = self.running.as_mut()?.advance()?;
        self.running = None;
        self.add(outcome?);
        self.running = Some(next_test(runner, self.base.clone(), self.tally.count(TestStatus::Failed)));
        None
    }

    fn add(&mut self, mut outcome: TestOutcome) {
        match self.room.checked_sub(outcome.query.as_ref().map_or(0, |query| query.program.bytes())) {
            Some(left) => self.room = left,
            None => outcome.query = None,
        }
        if !self.has_chosen && outcome.status() == TestStatus::Failed {
            (self.list.chosen, self.has_chosen) = (self.outcomes.len(), true);
        }
        self.rows.extend(self.tally.add(&outcome).map(|unit| (unit, None)));
        let warning = if outcome.choice_point.is_some() || outcome.bad_cleanup.is_some() { "  warning" } else { "" };
        self.rows.push((heading(&outcome).with(Role::Notice, warning), Some(self.outcomes.len())));
        self.outcomes.push(outcome);
    }

    pub fn handle(&mut self, input: &Input) -> Request {
        self.opening = None;
        let count = self.outcomes.len();
        match input.action(KEYS) {
            Some(Action::Close) => return Request::Close,
            Some(Action::Stepper(action)) => return Request::Act(action),
            Some(Action::Scroll(rows)) => {
                self.scroll.by(rows);
                return Request::Nothing;
            }
            Some(Action::NextFailure) => {
                let mut later = (1..=count).map(|by| (self.list.chosen + by) % count);
                let Some(next) = later.find(|index| self.outcomes[*index].status() == TestStatus::Failed) else {
                    return Request::Tell("No test has failed.");
                };
                self.list.chosen = next;
            }
            None => match self.list.handle(input, count) {
                list::Reply::Ignored => return Request::Ignored,
                list::Reply::Opened => return self.open(),
                list::Reply::Moved => {}
            },
        }
        (self.has_chosen, self.scroll) = (true, Scroll::default());
        Request::Nothing
    }

    fn open(&mut self) -> Request {
        let Some(TestOutcome { query, verdict, .. }) = self.outcomes.get(self.list.chosen) else {
            return Request::Nothing;
        };
        match (query.clone(), verdict.clone()) {
            (Some(query), verdict) => {
                self.opening = Some(Job::new(async move { (query.clone(), decisive_step(query, verdict).await) }));
                Request::Nothing
            }
            (None, TestVerdict::Blocked(_) | TestVerdict::Malformed(_)) => {
                Request::Tell("This test was not run, so it has no steps.")
            }
            (None, _) => Request::Tell("The steps of this test were not kept. Press n to type its goal."),
        }
    }

    /// All but the sentence and the footer.
    pub fn draw(&mut self, name: &str, display: DisplayOptions, canvas: &mut Canvas, chrome: &Chrome) {
        let progress = match self.running {
            Some(_) => format!("{} of {} run. ", self.outcomes.len(), self.total),
            None => String::new(),
        };
        let progress = Line::new(Role::Notice, progress);
        let status = if self.outcomes.is_empty() { progress } else { progress.then(&self.tally.summary()) };
        let dialect = format!("  dialect {}", self.program.dialect.name.name());
        chrome.title(canvas, &Line::new(Role::Strong, name).with(Role::Muted, dialect), &[status]);
        let [tests, result] = if chrome.body.width >= 100 {
            Layout::horizontal([Constraint::Fill(2), Constraint::Fill(3)]).areas(chrome.body)
        } else {
            Layout::vertical([Constraint::Fill(1), Constraint::Fill(1)]).areas(chrome.body)
        };
        let inside = inset(canvas.pane(tests, "Tests", false));
        self.list.draw_grouped(canvas, inside, self.rows.clone());
        let Some(outcome) = self.outcomes.get(self.list.chosen) else { return };
        let test = &outcome.test;
        let title = format!("{}:{}, {}", test.source.short_name(), test.line(), outcome.status().name());
        let inside = inset(canvas.pane(result, &title, false));
        let mut lines = TestWording::new(&self.program, display).details(outcome, inside.width.into());
        lines.extend((!lines.is_empty()).then(Line::default));
        let written =
            test.source.slice(test.span).lines().map(|line| Line::new(Role::Code, line.replace('\t', "    ")));
        lines.extend(written);
        self.scroll.draw(canvas, inside, &lines, 0);
    }

    pub fn sentence(&self) -> Line {
        Line::plain(match self.outcomes.get(self.list.chosen).map(|outcome| &outcome.verdict) {
            _ if self.opening.is_some() => "Looking for the step that decided it…",
            None => "The first test is running…",
            Some(TestVerdict::Blocked(_) | TestVerdict::Malformed(_)) => "This test was not run.",
            Some(TestVerdict::Inapplicable(_)) => "Enter opens the goal that kept this test from running.",
            Some(TestVerdict::Passed) => "Enter opens this test at its first step.",
            Some(TestVerdict::Failed(failure)) => match failure.got {
                Got::Failure { .. } => "Enter opens this test at the failure where it got furthest.",
                Got::Answer(_) => "Enter opens this test at the answer that was not expected.",
                Got::Answers(_) => "Enter opens this test where its answers first depart from those expected.",
                Got::Error { .. } => "Enter opens this test at the goal that raised the error.",
                Got::Endless(_) => "Enter opens this test where the loop begins to repeat.",
                Got::Stopped { .. } => "Enter opens this test, and runs it as far as one key may.",
            },
        })
    }
}

async fn decisive_step(query: Query, verdict: TestVerdict) -> Target {
    let TestVerdict::Failed(TestFailure { expected, got, .. }) = verdict else { return Target::Step(Step(0)) };
    let unwanted = match (&got, &expected) {
        (Got::Failure { .. }, _) => None,
        (Got::Answer(_), _) => return Target::Answer,
        (Got::Answers(found), Requirement::All(comparison) | Requirement::Set(comparison)) => {
            let (found, wanted) = (found.list_items().0, comparison.arg(1).list_items().0);
            let is_wanted = |index: &usize| match expected {
                Requirement::All(_) => wanted.get(*index) == Some(&found[*index]),
                _ => wanted.contains(&found[*index]),
            };
            let Some(index) = (0..found.len()).find(|index| !is_wanted(index)) else { return Target::End };
            Some(index)
        }
        _ => return Target::End,
    };
    let query = unwanted.map_or(query.clone(), |index| query.until_answer(index as u64 + 1));
    let mut run = query.within(RECORDED).recorded(true).start();
    run.advance(u64::MAX).await;
    let step = run.machine.reading().and_then(|reading| {
        let last = reading.last_step();
        if let Some(index) = unwanted {
            return reading.answers(last).get(index).copied();
        }
        let node = *furthest(&reading).first().filter(|_| run.is_exhausted())?;
        Some(reading.first_step(node, last, |step| reading.status(node, step) == record::Status::Failure))
    });
    step.map_or(Target::End, Target::Step)
}
