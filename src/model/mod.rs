//! What a program means, bottom up: its Herbrand universe and base, T_P, and the least model. Also how facts are indexed.
//!
//! Atoms keep their variables, and stand for all their instances. They are interned, so a set of atoms is a set of words.

mod base;
mod candidate;
mod evaluable;
mod fetch;
mod fixpoint;
mod ground;
mod herbrand;
mod inference;
mod join;
mod lattice;
mod prolog_comparison;
mod query;
mod relations;
mod rules;
mod slots;
mod strata;
pub mod view;

pub(crate) use base::{Base, FactId};
pub use candidate::{Candidate, Counterexample, Decision};
pub(crate) use fetch::{Fetch, Scheme, Sentence};
pub use fixpoint::{Bounds, End, Iteration, Model};
pub(crate) use ground::Grounding;
pub use herbrand::{Count, Signature, Universe, depth};
pub(crate) use inference::{Justification, Support};
pub use lattice::{Lattice, LatticeNode, MAX_NODES};
pub(crate) use prolog_comparison::{PrologComparison, Stray};
pub use query::{Truth, Truths};
pub use rules::{Reason, Refusal, Theory, clause_terms, own_clauses};
pub(crate) use strata::Growth;
