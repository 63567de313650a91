//! The views of a recorded search: its tree, its sentences, ports, proofs, derivations and histories.

pub(crate) mod by_hand;
pub(crate) mod calls;
mod cursor;
pub(crate) mod derivation;
pub(crate) mod derivation_export;
pub mod domains;
mod ending;
pub mod figure;
pub(crate) mod fingerprint;
pub(crate) mod floundering;
pub(crate) mod history;
pub(crate) mod inspection;
pub mod json;
pub(crate) mod listing;
mod lists;
pub(crate) mod marks;
pub(crate) mod naming;
pub mod narration;
pub(crate) mod page;
pub(crate) mod parse;
pub mod ports;
pub(crate) mod probe;
pub(crate) mod proof;
pub(crate) mod stack;
mod step_unification;
pub mod strategy;
pub mod tables;
pub mod tree;
pub(crate) mod wording;

pub use cursor::{Attempt, Cursor, attempts, own_attempts};
pub(crate) use ending::{extent, limit_note, limit_reached, tables_note};
pub use step_unification::{Unification, unifications};
pub use wording::{Proviso, Wording, clause_text, current_answer, kept_answer};
