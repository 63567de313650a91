//! First-order logic: formulas, their clausal form, refutations and finite interpretations.

pub mod clausal;
mod clause;
pub mod deduction;
mod formula;
mod matching;
mod names;
pub mod notation;
mod problem;
pub mod prolog;
pub mod prover;
pub mod read;
pub mod semantics;
pub mod view;

pub use clause::{Clause, Horn, Literal};
pub use formula::{Construct, Formula, Junctor, Path, Quantifier, sides};
pub use problem::{Claim, Problem, Statement};
