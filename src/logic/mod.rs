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

/// Every recursion on a formula or a term goes through here, which grows the stack if it is running out.
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 4 * 1024 * 1024, work)
}
