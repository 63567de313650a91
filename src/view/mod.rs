//! Layout and narration: records and steps to lines of text. Nothing here knows of a terminal.

mod text;
pub mod unification;

pub use text::{Line, Role, Run, clip, to_ascii, width};
