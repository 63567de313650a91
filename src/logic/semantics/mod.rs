//! Finite interpretations, and the truth of formulas in them.

mod evaluation;
mod interpretation;

pub use evaluation::{Evaluation, Ground, MAX_VISITS, Moment, Node, Unevaluable, evaluate, holds};
pub use interpretation::{Element, FORMAT_VERSION, Interpretation, SymbolKind, signature, tuples};
