//! The textbook unification algorithms, each run by its own rules into typed steps.

mod algorithm;
pub mod martelli_montanari;
mod notation;
mod run;
mod solver;
mod substitution;
mod trace;

pub use algorithm::Algorithm;
pub use notation::Notation;
pub use substitution::{Binding, Substitution};
pub use trace::{Action, Failure, Outcome, Pair, Place, Problem, Step, Trace};
