//! Layout and narration: records and steps to lines of text. Nothing here knows of a terminal.

mod answer;
mod ending;
mod error;
pub mod logic;
mod report;
mod text;
pub mod unification;
mod words;

pub use answer::Answer;
pub use ending::{end_name, limit_note};
pub use error::describe_error;
pub use report::{render_diagnostic, summarise_diagnostic};
pub use text::{Line, Role, Run, clip, to_ascii, width};
pub use words::{counted, grouped, listed, ordinal};
