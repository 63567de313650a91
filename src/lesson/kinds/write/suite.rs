//! A course's plunit tests, as tests of an exercise.

use std::rc::Rc;

use super::setting::Setting;
use super::verdict::{FailedTest, Patience};
use crate::doc::DisplayOptions;
use crate::lesson::spec::FencedBlock;
use crate::lesson::subject::{STEPS, options};
use crate::lesson::{LoadedProgram, Mistake, Moment};
use crate::plunit::view::TestWording;
use crate::plunit::{self, Got, Runner, TestOutcome, TestStatus, TestVerdict};
use crate::syntax::{Source, WriteOptions};

const NAME: &str = "tests.plt";
const BRIEF_STEPS: u64 = 50_000;

pub(super) struct Suite {
    pub source: Rc<Source>,
    pub is_hidden: bool,
    /// The tests that count, each with its place in the file. One that is skipped for the solution does not.
    pub counted: Vec<(usize, String)>,
    /// Without a solution it is not known which those are.
    may_skip: bool,
}

impl Suite {
    pub async fn new(block: &FencedBlock, is_hidden: bool, setting: &Setting) -> Result<Suite, Mistake> {
        let source = Rc::new(Source::new(NAME, &block.text));
        let mut suite = Suite { source, is_hidden, counted: Vec::new(), may_skip: setting.solved.is_none() };
        let tested = setting.solved.as_ref().unwrap_or(&setting.given).then(&suite.source).await;
        if let Some((line, message)) = tested.errors().next() {
            return Err(Mistake::new(block.line, format!("line {line} of the plunit tests: {message}")));
        }
        let outcomes = suite.outcomes(&tested, STEPS).await.into_iter().enumerate();
        let counted = outcomes.filter(|(_, outcome)| outcome.status() != TestStatus::Skipped);
        suite.counted = counted.map(|(place, outcome)| (place, outcome.test.name)).collect();
        if suite.counted.is_empty() {
            return Err(Mistake::new(block.line, "no plunit test is here that is not skipped"));
        }
        Ok(suite)
    }

    async fn outcomes(&self, tested: &LoadedProgram, steps: u64) -> Vec<TestOutcome> {
        let mut tests = plunit::tests(&tested.program);
        tests.retain(|test| test.source.name() == NAME);
        let mut runner = Runner::new(Rc::new(tested.program.clone()), tests, options(), steps);
        let mut outcomes = Vec::new();
        while let Some(outcome) = runner.next().await {
            outcomes.push(outcome);
        }
        outcomes
    }

    /// For each test that counts. `tested` has this suite loaded last.
    pub async fn judge(&self, tested: &LoadedProgram, patience: Patience) -> Vec<Option<FailedTest>> {
        let outcomes = self.outcomes(tested, if patience == Patience::Full { STEPS } else { BRIEF_STEPS }).await;
        let words = TestWording::new(&tested.program, DisplayOptions::default());
        let judged = |(place, name): &(usize, String)| {
            let outcome = outcomes.get(*place);
            let (expected, got, moment) = match outcome.map(|outcome| &outcome.verdict) {
                Some(TestVerdict::Passed) => return None,
                Some(TestVerdict::Failed(failure)) => {
                    let moment = match failure.got {
                        Got::Failure { .. } => Moment::DeepestFailure,
                        Got::Answer(_) => Moment::Answer(0),
                        Got::Endless(_) | Got::Stopped { .. } => Moment::Loop,
                        Got::Answers(_) | Got::Error { .. } => Moment::End,
                    };
                    (words.expected(failure).to_string(), words.got(failure).to_string(), moment)
                }
                Some(TestVerdict::Inapplicable(_)) if self.may_skip => return None,
                Some(TestVerdict::Malformed(mistake)) => {
                    ("a test that can be run".into(), mistake.clone(), Moment::End)
                }
                _ => ("that it runs".into(), "it could not".into(), Moment::End),
            };
            let causes =
                outcome.iter().flat_map(|outcome| &outcome.causes).map(|cause| format!(" {}", cause.with_backticks()));
            let says =
                format!("The test `{name}` fails. Expected: `{expected}`. Got: `{got}`.{}", String::from_iter(causes));
            let goal = outcome.and_then(|outcome| outcome.query.as_ref()).map(|query| &query.goal);
            let query = goal.map_or("true".into(), |goal| tested.program.writer(WriteOptions::WRITEQ).write(goal));
            Some(FailedTest { name: name.clone(), query, says, expected, got, moment })
        };
        self.counted.iter().map(judged).collect()
    }
}
