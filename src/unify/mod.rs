//! Substitutions, and the textbook unification algorithms, each run by its own rules into typed steps.

pub mod aima;
mod algorithm;
pub mod composition;
mod generality;
pub mod martelli_montanari;

mod json;
mod pair;
mod plan;
mod reading;
pub mod recursive;
pub mod robinson;
mod run;
mod solver;
mod substitution;
mod trace;
pub mod view;

pub use algorithm::Algorithm;
pub use generality::{Excess, Obstacle, Verdict, judge, more_general, more_general_on};

pub use json::JsonTerms;
pub use pair::{Pair, Place, Side};
pub use plan::Plan;
pub use reading::{Order, Reading, read_substitution, read_terms};
pub use substitution::{Binding, Substitution, symbol_count};
pub use trace::{Action, Failure, Outcome, Problem, Step, Trace};
