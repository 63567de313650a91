//! What came of a test.

use super::{Requirement, Test};
use crate::doc::Line;
use crate::engine::{Answer, Query, Stop};
use crate::term::{Functor, Term};

pub struct TestOutcome {
    pub test: Test,
    pub verdict: TestVerdict,
    /// The goal that decided it, with the values and on the program that it had then. `None` if none ran.
    pub query: Option<Query>,
    /// The values that `forall` gave to the case that failed.
    pub case: Option<Answer>,
    /// The call that left a choice point, in a test that passed and is not `nondet`.
    pub choice_point: Option<Functor>,
    /// What came of a cleanup that did not succeed.
    pub bad_cleanup: Option<Got>,
    /// Why it failed, best first. The runner knows only an error's cause and a loop's reason.
    pub causes: Vec<Line>,
    /// An edit that has been seen to make it pass.
    pub repair: Option<Line>,
    /// What its goals wrote.
    pub output: String,
}

#[derive(Debug, Clone)]
pub enum TestVerdict {
    Passed,
    /// It counts as skipped if the test is marked `fixme`.
    Failed(TestFailure),
    /// It or its unit is not written as plunit wants, for this reason.
    Malformed(String),
    Blocked(String),
    /// This condition fails, or this `forall` has no solution.
    Inapplicable(Term),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TestStatus {
    Passed,
    Failed,
    Skipped,
}

#[derive(Debug, Clone)]
pub struct TestFailure {
    pub stage: Stage,
    pub expected: Requirement,
    pub got: Got,
}

/// Which of a test's goals.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Forall,
    Condition,
    Setup,
    Body,
}

#[derive(Debug, Clone)]
pub enum Got {
    /// The first of the goals that never succeeded, and the values of its variables when it was first called.
    Failure {
        goal: Term,
        values: Answer,
    },
    Answer(Answer),
    /// The list of them all.
    Answers(Term),
    Error {
        ball: Term,
        says: Line,
    },
    /// A proof that the test could never have ended, in words.
    Endless(Line),
    /// Nothing is known of what the goal would have given.
    Stopped {
        stop: Stop,
        inferences: u64,
        says: Option<Line>,
    },
}

impl TestOutcome {
    pub fn status(&self) -> TestStatus {
        match self.verdict {
            TestVerdict::Passed => TestStatus::Passed,
            TestVerdict::Failed(_) if self.test.fixme.is_some() => TestStatus::Skipped,
            TestVerdict::Failed(_) | TestVerdict::Malformed(_) => TestStatus::Failed,
            TestVerdict::Blocked(_) | TestVerdict::Inapplicable(_) => TestStatus::Skipped,
        }
    }
}

impl Got {
    pub(super) fn cause(&self) -> Option<&Line> {
        match self {
            Got::Error { says, .. } | Got::Endless(says) => Some(says),
            Got::Stopped { says, .. } => says.as_ref(),
            Got::Failure { .. } | Got::Answer(_) | Got::Answers(_) => None,
        }
    }
}

impl TestStatus {
    pub const ALL: [TestStatus; 3] = [TestStatus::Passed, TestStatus::Failed, TestStatus::Skipped];

    pub fn name(self) -> &'static str {
        ["passed", "failed", "skipped"][self as usize]
    }
}
