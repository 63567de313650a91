//! Layout and narration: records and steps to lines of text. Nothing here knows of a terminal.

mod answer;
pub mod by_hand;
mod cursor;
pub mod derivation;
mod ending;
mod error;
pub mod export;
mod highlight;
pub mod history;
pub mod listing;
pub mod logic;
mod marks;
pub mod model;
pub mod narration;
pub mod page;
pub mod ports;
pub mod proof;
mod report;
mod step_unification;
pub mod strategy;
pub mod tables;
mod text;
pub mod tree;
pub mod unification;
pub mod why;
mod wording;

pub use crate::explain::words::{counted, grouped, listed, ordinal};
pub use answer::Answer;
pub use cursor::{Attempt, Cursor, attempts, own_attempts};
pub use ending::{end_name, limit_note, limit_reached, tables_note};
pub use error::describe_error;
pub use highlight::highlights;
pub use report::{describe_diagnostic, render_diagnostic, severity_role, summarise_diagnostic, tally};
pub use step_unification::{Unification, unifications};
pub use text::{Line, Role, Run, clip, to_ascii, width};
pub use wording::{Voice, Wording};
