//! First-order logic, step by step: clausal form, refutations and evaluations as lines and sentences.

mod clausal;
mod evaluation;
mod graph;
mod inquiry;
mod laws;
mod marking;
mod notice;
mod prolog;
mod proof;
mod remarks;
mod style;
mod verdict;

pub use clausal::Clausification;
pub use evaluation::{Evaluations, Subject, interpretation_lines, unevaluable};
pub use inquiry::{Obstacle, Setback};
pub use marking::{flaw, hinted, not_a_program, objection, rejection};
pub use notice::{Notice, one_line, progress};
pub use prolog::{Readings, in_words};
pub use proof::{Refutation, inference_says, numbered_lines, proof_table, working};
pub use remarks::too_large;
pub use style::Style;
pub use verdict::{answer_says, verdict_says};

use super::{Claim, Problem};
use crate::doc::{Block, Line, clip};

/// The columns of a listing in an export.
pub const PAPER: usize = 84;

/// Lines that may be more than there is room for.
#[derive(Debug, Clone, Default)]
pub struct Pane {
    pub title: String,
    pub lines: Vec<Line>,
    /// The line to keep in view, with as much as fits of what is above it.
    pub focus: usize,
}

impl Pane {
    pub fn from_top(title: impl Into<String>, lines: Vec<Line>) -> Pane {
        Pane { title: title.into(), lines, focus: 0 }
    }

    /// The lines as one block in the middle of the width.
    pub fn centred(self, width: usize) -> Pane {
        let margin = width.saturating_sub(self.lines.iter().map(Line::width).max().unwrap_or(0)) / 2;
        Pane { lines: self.lines.iter().map(|line| Line::default().padded(margin).then(line)).collect(), ..self }
    }

    pub fn to_bottom(title: impl Into<String>, lines: Vec<Line>) -> Pane {
        Pane { title: title.into(), focus: lines.len().saturating_sub(1), lines }
    }
}

/// A computation that one screen can step through and one command can print.
pub trait Show {
    /// At least 1.
    fn steps(&self) -> usize;

    /// One or two sentences on what a step does, and why.
    fn says(&self, step: usize, style: Style) -> Line;

    /// The working, no wider than `width`.
    fn main(&self, step: usize, style: Style, width: usize) -> Pane;

    /// What the working draws on or adds to.
    fn aside(&self, _step: usize, _style: Style, _width: usize) -> Option<Pane> {
        None
    }

    /// Whether a step ends a part of the whole, so that it is worth running to.
    fn is_landmark(&self, _step: usize) -> bool {
        false
    }

    /// The whole computation, to be printed.
    fn transcript(&self, style: Style, width: usize) -> Vec<Line>;

    /// The whole computation, to be exported.
    fn working(&self, style: Style) -> Vec<Block> {
        vec![Block::listing(&self.transcript(style, PAPER))]
    }
}

/// `premise 2`, `the conclusion`, or the name that the file gives.
pub fn statement_name(problem: &Problem, index: usize) -> String {
    let statement = &problem.statements()[index];
    match (&statement.name, statement.claim) {
        (_, Claim::Conclusion) => "the conclusion".to_owned(),
        (Some(name), _) => clip(name, 30),
        _ if problem.statements().len() == 1 => "the formula".to_owned(),
        _ => format!("{} {}", if problem.conclusion().is_some() { "premise" } else { "formula" }, index + 1),
    }
}

/// A statement's name at the start of a line. A name from the file keeps its spelling.
pub fn statement_title(problem: &Problem, index: usize) -> String {
    let (name, statement) = (statement_name(problem, index), &problem.statements()[index]);
    if statement.name.is_some() && statement.claim != Claim::Conclusion {
        return format!("Formula {name}");
    }
    let mut letters = name.trim_start_matches("the ").chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
