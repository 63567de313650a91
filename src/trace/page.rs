//! The views of a record, and the list of rows that each but the Prolog tree comes to.

use super::Wording;
use super::ports::Boxes;
use crate::doc::{Line, Step};
use crate::record::NodeId;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum View {
    #[default]
    Tree,
    Calls,
    LdTree,
    Derivation,
    Ports,
    Proof,
    History,
}

pub const VIEWS: [(View, &str); 7] = [
    (View::Tree, "Prolog tree"),
    (View::Calls, "Calls"),
    (View::LdTree, "LD-tree"),
    (View::Derivation, "Derivation"),
    (View::Ports, "Ports"),
    (View::Proof, "Proof"),
    (View::History, "Variable history"),
];

impl View {
    pub fn name(self) -> &'static str {
        VIEWS[self as usize].1
    }
}

/// What a page is made from.
#[derive(Clone, Copy)]
pub struct PageContext<'a> {
    pub wording: Wording<'a>,
    /// It has reached the nodes made by `step`.
    pub boxes: &'a Boxes,
    pub step: Step,
    pub columns: usize,
    /// How many rows on each side of the anchor can be seen. The work is in proportion to this.
    pub reach: usize,
}

#[derive(Debug, Clone)]
pub struct Row {
    pub line: Line,
    /// The step that it tells of.
    pub step: Option<Step>,
}

#[derive(Debug, Clone, Default)]
pub struct RecordPage {
    pub rows: Vec<Row>,
    /// The row to keep in sight.
    pub anchor: usize,
}

impl From<Line> for Row {
    fn from(line: Line) -> Row {
        Row { line, step: None }
    }
}

impl RecordPage {
    /// A remark that stands in for a view.
    pub(crate) fn saying(text: &str, columns: usize) -> RecordPage {
        RecordPage { rows: Line::plain(text).wrapped(columns).into_iter().map(Row::from).collect(), anchor: 0 }
    }

    /// From groups of rows, the last group first. It takes only as many as can be seen, and is anchored at its end.
    pub(super) fn ending_with(mut groups: impl Iterator<Item = Vec<Row>>, reach: usize) -> RecordPage {
        let mut rows = Vec::new();
        while rows.len() <= reach
            && let Some(group) = groups.next()
        {
            rows.extend(group.into_iter().rev());
        }
        rows.reverse();
        RecordPage { anchor: rows.len().saturating_sub(1), rows }
    }
}

impl PageContext<'_> {
    pub(super) fn node(&self) -> NodeId {
        self.wording.reading.node_of(self.step)
    }
}
