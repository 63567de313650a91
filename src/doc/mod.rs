//! The document model: text with meanings, blocks, trees and steps, and how each is rendered.
//!
//! It knows no topic and no terminal.

mod abridge;
mod ascii;
mod blanks;
mod block;
mod chart;
mod diagnostics;
pub mod figure;
mod fit;
mod highlight;
mod html;
mod key;
mod markdown;
mod markup;
mod maths;
mod print;
pub mod render;
mod steps;
mod text;
pub mod tree;
mod words;
mod wrap;

pub(crate) use ascii::to_ascii;
pub(crate) use blanks::Blank;
pub use block::{Block, Document, ListItem, MAX_ROWS, Table, too_many_rows};
pub use chart::{Chart, ChartRow, Exhibit};
pub use diagnostics::{describe_diagnostic, render_diagnostic, severity_role, summarise_diagnostic, tally};
pub(crate) use figure::{Design, Figure};
pub use fit::{MORE, WHOLE, leading, shared};
pub(crate) use highlight::highlights;
pub(crate) use html::unseen_html;
pub use key::FigureKey;
pub use markdown::prose;
pub use markup::{clause_reference, marked, styled, term};
pub use print::{Condition, DisplayOptions, Printer};
pub(crate) use render::json::json_types;
pub use render::json::{Members, Object};
pub use steps::{PAPER, Pane, Step, Steps, Viewport};
pub use text::{Line, Role, TextRun, clip, widest, width};
pub use words::{and_more, counted, first_few, grouped, listed, listed_few, ordinal};
pub use wrap::{annotated, filled, flowed, hanging, indented, packed, pointer};
