//! What is said of tests.

use std::rc::Rc;

use super::{Got, Requirement, Stage, TestFailure, TestOutcome, TestStatus, TestVerdict, Unit};
use crate::doc::{DisplayOptions, Line, Printer, Role, and_more, counted, grouped, indented, marked};
use crate::engine::{Answer, Stop};
use crate::program::{Owner, Program};
use crate::syntax::{Operator, indicator};
use crate::term::{Atom, Term, TermView};

/// The columns that one term may take.
const TERM: usize = 400;
const OUTPUT_LINES: usize = 20;
const LABEL: usize = 10;
const INDENT: &str = "      ";

#[derive(Clone, Copy)]
pub struct TestWording<'a> {
    program: &'a Program,
    printer: Printer<'a>,
}

impl<'a> TestWording<'a> {
    pub fn new(program: &'a Program, display: DisplayOptions) -> TestWording<'a> {
        TestWording { program, printer: display.printer(&program.dialect.operators) }
    }

    fn term(self, term: &Term) -> Line {
        Line::term(self.printer.term(term, Operator::CLAUSE, TERM))
    }

    /// The variables that have values, of those in `about`.
    fn values(self, answer: &Answer, about: Option<&Term>) -> Option<Line> {
        let is_wanted = |name: Atom| about.map_or(!name.name().starts_with('_'), |term| term.contains_var(name));
        let bound = answer.values.iter().filter(|(name, value)| is_wanted(*name) && value.as_var() != Some(*name));
        let values: Vec<_> = bound.map(|(name, value)| (*name, value)).collect();
        (!values.is_empty()).then(|| Line::term(self.printer.answer(values, [], TERM)))
    }

    /// Without the context of an error.
    fn ball(self, ball: &Term) -> Line {
        if ball.is(Atom::ERROR.with_arity(2)) {
            return Line::plain("the error ").then(&self.term(ball.arg(0)));
        }
        Line::plain("the exception ").then(&self.term(ball))
    }

    /// Whether a goal only looks at values, so that it says best what they should have been.
    fn is_check(self, goal: &Term) -> bool {
        let database = &self.program.database;
        let predicate = goal.functor().and_then(|functor| database.find(functor));
        predicate.is_some_and(|id| database[id].owner == Owner::System) && goal.args().len() == 2
    }

    pub fn expected(self, TestFailure { stage, expected, got }: &TestFailure) -> Line {
        match (expected, got) {
            _ if let Some(stage) = stage_name(*stage) => Line::plain(format!("its {stage} succeeds")),
            (Requirement::Success, Got::Failure { goal, .. }) if self.is_check(goal) => self.term(goal),
            (Requirement::Success, Got::Failure { goal, values }) => {
                self.term(&values.applied_to(goal)).and(" succeeds")
            }
            (Requirement::Success, _) => Line::plain("an answer"),
            (Requirement::True(check), _) => self.term(check),
            (Requirement::Failure, _) => Line::plain("no answer"),
            (Requirement::Throws(ball), _) => self.ball(ball),
            (Requirement::All(comparison), _) => Line::plain("the answers ").then(&self.term(comparison)),
            (Requirement::Set(comparison), _) => Line::plain("the set of answers ").then(&self.term(comparison)),
        }
    }

    pub fn got(self, TestFailure { stage, expected, got }: &TestFailure) -> Line {
        match (expected, got) {
            (Requirement::Success, Got::Failure { goal, values }) if *stage == Stage::Body => {
                let values = self.values(values, Some(goal)).filter(|_| self.is_check(goal));
                values.unwrap_or_else(|| Line::plain("it fails"))
            }
            (Requirement::True(check), Got::Answer(answer)) => self
                .values(answer, Some(check))
                .unwrap_or_else(|| Line::plain("an answer that binds none of its variables")),
            // The two may differ only in their contexts.
            (Requirement::Throws(wanted), Got::Error { ball, .. }) if self.ball(wanted) == self.ball(ball) => {
                self.term(ball)
            }
            _ => self.result(got),
        }
    }

    fn result(self, got: &Got) -> Line {
        match got {
            Got::Failure { goal, values } => self.term(&values.applied_to(goal)).and(" fails"),
            Got::Answer(answer) => match self.values(answer, None) {
                Some(values) => Line::plain("the answer ").then(&values),
                None => Line::plain("an answer"),
            },
            Got::Answers(list) => Line::plain("the answers ").then(&self.term(list)),
            Got::Error { ball, .. } => self.ball(ball),
            Got::Endless(_) => Line::plain("a search that never ends"),
            Got::Stopped { stop, inferences, .. } => {
                let inferences = counted(*inferences, "inference");
                Line::plain(match stop {
                    Stop::Halted(_) => "a call of halt".into(),
                    Stop::StepLimit => format!("no result within the limit of {inferences} (--steps)"),
                    Stop::MemoryLimit => format!("no result within the memory limit (--memory), after {inferences}"),
                    _ => format!("no result within the time limit, after {inferences}"),
                })
            }
        }
    }

    /// What there is to say beyond its status, each with a label.
    pub fn remarks(self, outcome: &TestOutcome) -> Vec<(&'static str, Line)> {
        let mut remarks = Vec::new();
        remarks.extend(outcome.test.fixme.iter().map(|reason| ("fixme", Line::plain(reason))));
        remarks.extend(outcome.case.iter().filter_map(|case| Some(("for", self.values(case, None)?))));
        match &outcome.verdict {
            TestVerdict::Passed => {}
            TestVerdict::Failed(failure) => {
                remarks.extend([("expected", self.expected(failure)), ("got", self.got(failure))]);
                remarks.extend(outcome.causes.iter().map(|cause| ("cause", cause.clone())));
                remarks.extend(outcome.repair.iter().map(|repair| ("repair", repair.clone())));
            }
            TestVerdict::Malformed(mistake) => remarks.push(("mistake", marked(mistake))),
            TestVerdict::Blocked(reason) => remarks.push(("blocked", Line::plain(reason))),
            TestVerdict::Inapplicable(goal) => remarks.push(("skipped", self.term(goal).and(" fails"))),
        }
        if let Some(call) = outcome.choice_point {
            let warning = format!(
                "it succeeded with a choice point, left by `{}`. If that is meant, add `nondet`",
                indicator(call)
            );
            remarks.push(("warning", marked(&warning)));
        }
        remarks.extend(
            outcome
                .bad_cleanup
                .iter()
                .map(|got| ("warning", Line::plain("its cleanup did not succeed: ").then(&self.result(got)))),
        );
        remarks
    }

    /// Its remarks and its output, in at most so many columns.
    pub fn details(self, outcome: &TestOutcome, columns: usize) -> Vec<Line> {
        let mut remarks = self.remarks(outcome);
        if !matches!(outcome.verdict, TestVerdict::Inapplicable(_)) {
            let lines = || outcome.output.trim_matches('\n').lines();
            let shown =
                lines().take(OUTPUT_LINES).map(String::from).chain(and_more(lines().count(), OUTPUT_LINES, "line"));
            let labels = std::iter::once("wrote").chain(std::iter::repeat(""));
            remarks.extend(labels.zip(shown.map(Line::plain)));
        }
        remarks.iter().flat_map(|(label, text)| labelled(label, text, columns)).collect()
    }

    /// For a report that is printed.
    pub fn rows(self, outcome: &TestOutcome, columns: usize) -> Vec<Line> {
        let mut heading = Line::plain("  ").then(&heading(outcome));
        match (outcome.status(), &self.remarks(outcome)[..]) {
            (TestStatus::Skipped, [(label, text)]) => {
                return vec![heading.with(Role::Muted, format!("  {label}: ")).then(text)];
            }
            (_, []) => {}
            _ => heading.push(Role::Muted, format!("  {}:{}", outcome.test.source.name(), outcome.test.line())),
        }
        let details = self.details(outcome, columns.saturating_sub(INDENT.len()));
        std::iter::once(heading).chain(details.iter().map(|row| Line::plain(INDENT).then(row))).collect()
    }
}

fn labelled(label: &str, text: &Line, columns: usize) -> Vec<Line> {
    let role = if label == "warning" { Role::Notice } else { Role::Muted };
    indented(Line::new(role, label).padded(LABEL), text, 0, columns)
}

fn stage_name(stage: Stage) -> Option<&'static str> {
    match stage {
        Stage::Forall => Some("forall"),
        Stage::Condition => Some("condition"),
        Stage::Setup => Some("setup"),
        Stage::Body => None,
    }
}

/// A mark and the test's name.
pub fn heading(outcome: &TestOutcome) -> Line {
    let mark = match outcome.status() {
        TestStatus::Passed => Line::new(Role::Success, "✓ "),
        TestStatus::Failed => Line::new(Role::Failure, "✗ "),
        TestStatus::Skipped => Line::new(Role::Muted, "- "),
    };
    mark.and(&outcome.test.name)
}

/// How many tests have had each status.
#[derive(Default)]
pub struct Tally {
    counts: [usize; TestStatus::ALL.len()],
    unit: Option<Rc<Unit>>,
}

impl Tally {
    /// Gives the heading of a unit that starts with this test.
    pub fn add(&mut self, outcome: &TestOutcome) -> Option<Line> {
        self.counts[outcome.status() as usize] += 1;
        let unit = &outcome.test.unit;
        let is_new = self.unit.replace(unit.clone()).is_none_or(|last| !Rc::ptr_eq(&last, unit));
        is_new.then(|| Line::new(Role::Strong, unit.name.name()))
    }

    pub fn count(&self, status: TestStatus) -> usize {
        self.counts[status as usize]
    }

    pub fn summary(&self) -> Line {
        let some = TestStatus::ALL.into_iter().filter(|status| self.count(*status) > 0);
        let parts: Vec<String> =
            some.map(|status| format!("{} {}", grouped(self.count(status)), status.name())).collect();
        match self.count(TestStatus::Failed) {
            _ if parts.is_empty() => Line::new(Role::Notice, "There are no tests to run."),
            0 => Line::new(Role::Success, parts.join(", ") + "."),
            _ => Line::new(Role::Failure, parts.join(", ") + "."),
        }
    }
}
