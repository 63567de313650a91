//! SWI-Prolog's unit tests: what each asks for, running them under limits, and what to say of each.

mod attempt;
mod outcome;
mod query;
mod runner;
mod test;
pub mod view;

pub use outcome::{Failure, Got, Stage, TestOutcome, TestStatus, Verdict};
pub use query::run_tests;
pub use runner::{Runner, STEPS};
pub use test::{Expectation, Fixture, Test, Unit, tests};
