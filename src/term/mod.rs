//! Symbols, terms, numbers, substitutions and their order.
//!
//! Terms come in two forms. [`Term`] is an owned tree, for algorithms that are shown step by step.
//! [`packed::Value`] is one machine word, for the engine. [`TermView`] reads either.

mod atom;
mod number;
mod order;
pub mod packed;
mod pattern;
mod tree;
mod view;

pub use atom::{Atom, Functor};
pub use number::Number;
pub use order::compare;
pub use pattern::{Fuel, Pattern, instance_of};
pub use tree::{Compound, Term};
pub use view::{Shape, TermView, VarKey, letters};
