//! What a program means, step by step: its Herbrand base, T_P, forward chaining and indexing as lines and sentences.

mod beside;
mod candidate;
mod chart;
mod diagram;
mod fetch;
mod forward;
mod herbrand;
mod iterations;
pub mod json;
mod lattice;
mod proof;
mod refusal;
mod remark;
mod session;
mod tables;
mod textbook;
mod wording;

pub(crate) use beside::Beside;
pub(crate) use candidate::Checking;
pub(crate) use fetch::Fetching;
pub(crate) use forward::Chaining;
pub use herbrand::Herbrand;
pub use iterations::{Iterations, ending};
pub(crate) use lattice::Subsumption;
pub use proof::{AtomProof, Ground, ProofRow};
pub use refusal::{reason_name, refusal_diagnostic, refusal_says};
pub(crate) use remark::ModelRemark;
pub use session::{ModelSession, ModelView};
pub(crate) use textbook::{as_prolog, is_textbook};
pub use wording::{Convention, ModelWording};

use crate::doc::{DisplayOptions, Line, Pane, Role, grouped, hanging, pointer};

/// A list on the screen has so many rows on each side of the chosen one.
const REACH: usize = 150;
/// The width of a column of labels.
const LABEL: usize = 11;

/// Adds the rows of a list that are near the chosen one, and keeps that one in view.
fn add_rows(pane: &mut Pane, count: usize, chosen: usize, row: impl Fn(usize) -> Line) {
    let first = chosen.saturating_sub(REACH);
    let end = count.min(chosen + REACH);
    let more = |count: usize| (count > 0).then(|| Line::new(Role::Muted, format!("  ⋮ {} more", grouped(count))));
    pane.lines.extend(more(first));
    pane.focus = pane.lines.len() + chosen - first + 3;
    pane.lines.extend((first..end).map(|index| pointer(index == chosen).then(&row(index))));
    pane.lines.extend(more(count - end));
}

/// A row of a table of two columns, whose second may take a few lines.
fn labelled(label: &str, text: &Line, options: DisplayOptions, width: usize) -> Vec<Line> {
    let lead = options.spelt(&Line::new(Role::Muted, label)).and(" ").padded(LABEL);
    hanging(lead, &options.spelt(text), width, 6)
}
