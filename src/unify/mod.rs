//! Substitutions, and the textbook unification algorithms, each run by its own rules into typed steps.

pub(crate) mod aima;
mod algorithm;
pub(crate) mod composition;
pub(crate) mod disagreement;
mod generality;
pub mod martelli_montanari;

mod json;
mod pair;
mod plan;
mod problem;
mod reading;
pub(crate) mod recursive;
pub(crate) mod robinson;
mod run;
mod solver;
mod substitution;
mod trace;
pub mod view;

pub use algorithm::Algorithm;
pub use generality::{Excess, MatchFailure, MguVerdict, judge, more_general, more_general_on};

pub(crate) use json::JsonTerms;
pub use pair::{Pair, Place, Side};
pub use plan::MguPlan;
pub use problem::{MguProblem, ProblemForm};
pub use reading::{StageOrder, WrittenSubstitution, read_problem, read_substitution, read_terms};
pub(crate) use substitution::variables;
pub use substitution::{Binding, Substitution, symbol_count};
pub use trace::{Action, MguOutcome, Trace, TraceStep, UnifyFailure};
