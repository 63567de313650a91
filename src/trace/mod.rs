//! The views of a recorded search: its tree, its sentences, ports, proofs, derivations and histories.

pub mod by_hand;
mod cursor;
pub mod derivation;
pub mod derivation_export;
mod ending;
pub mod figure;
pub mod floundering;
pub mod history;
pub mod json;
pub mod listing;
pub mod marks;
pub mod narration;
pub mod page;
pub mod ports;
pub mod proof;
mod step_unification;
pub mod strategy;
pub mod tables;
pub mod tree;
pub mod wording;

pub use cursor::{Attempt, Cursor, attempts, own_attempts};
pub use ending::{extent, limit_note, limit_reached, tables_note};
pub use step_unification::{Unification, unifications};
pub use wording::{Wording, clause_text, current_answer, kept_answer};
