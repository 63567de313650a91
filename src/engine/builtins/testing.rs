//! `run_tests`, which hands a copy of the program to whatever runs tests.

use super::{Builtin, Holds};
use crate::engine::raise::Raise;
use crate::engine::{Machine, Options};
use crate::job::Job;
use crate::program::{Behaviour, Class, Effect, Program, Properties};
use crate::term::Term;

const RUNS: Properties = Properties::new(Class::Other, Effect::Output, Behaviour::Varying);

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("run_tests", 0, RUNS, |m, _| run_tests(m, Wanted::All)),
    Builtin::once("run_tests", 1, RUNS, |m, goal| {
        let [named] = m.args(goal);
        if !m.variables(named).is_empty() {
            return Err(Raise::Instantiation);
        }
        run_tests(m, Wanted::Named(m.to_term(named)))
    }),
    Builtin::once("set_test_options", 1, Properties::RELATION, |m, goal| m.items(m.args::<1>(goal)[0]).map(|_| true)),
];

/// Tests are explained by parts that the engine does not know.
#[derive(Debug, Clone, Copy)]
pub struct Tester {
    pub run: fn(Program, Options, u64, Wanted) -> Job<'static, TestReport>,
    /// The limit for each goal of a test.
    pub steps: u64,
}

pub enum Wanted {
    All,
    /// `Unit`, `Unit:Test` or `Unit:[Test, …]`, or a list of those.
    Named(Term),
}

pub enum TestReport {
    Ran { text: String, has_passed: bool },
    NoSuchUnit(Term),
}

/// Each call gives the tests one slice of time.
fn run_tests(m: &mut Machine, wanted: Wanted) -> Holds {
    let Some(tester) = m.options().tester else {
        let formal = Term::apply("permission_error", ["run", "tests", "here"].map(Term::atom));
        return Err(m.explained(formal, "tests cannot be run from inside a test or a lesson"));
    };
    let mut job = match m.testing.take() {
        Some(job) => job,
        None => {
            m.reserve(m.program().bytes())?;
            // A test that ran the tests would never end.
            (tester.run)(m.program().clone(), Options { tester: None, ..m.options().clone() }, tester.steps, wanted)
        }
    };
    match job.advance() {
        Some(TestReport::Ran { text, has_passed }) => m.write(m.streams.current, &text).map(|_| has_passed),
        Some(TestReport::NoSuchUnit(unit)) => Err(Raise::formal("existence_error", [Term::atom("unit_test"), unit])),
        None => {
            m.testing = Some(job);
            Err(Raise::Unfinished)
        }
    }
}
