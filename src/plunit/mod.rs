//! SWI-Prolog's unit tests: what each asks for, running them under limits, and what to say of each.

mod attempt;
mod outcome;
mod query;
mod runner;
mod test;
pub mod view;

pub use outcome::{Got, Stage, TestFailure, TestOutcome, TestStatus, TestVerdict};
pub use query::run_tests;
pub use runner::{Runner, STEPS};
pub use test::{Fixture, Requirement, Test, Unit, tests};
