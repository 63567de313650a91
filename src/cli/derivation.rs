//! `hornbook tree --derivation`: one branch, or every attempt, in place of the tree.

use super::Failure;
use crate::doc::{Block, ChartRow, Document, Exhibit, Line, Step, counted};
use crate::record::{NodeId, RecordView};
use crate::trace::derivation_export::{DerivationExport, attempts, branch};
use crate::trace::page::PageContext;
use crate::trace::ports::Boxes;
use crate::trace::{Wording, derivation};

const GOES_ON: &str = "… It goes on.";

#[derive(Clone, Copy)]
pub enum Wanted {
    /// Counts from 1.
    Answer(usize),
    All,
}

pub struct Found {
    nodes: Vec<NodeId>,
    has_failures: bool,
    /// The step at which it ends.
    step: Step,
    /// Whether `--depth` ended it early.
    is_cut_short: bool,
}

impl Wanted {
    pub fn read(text: &str) -> Result<Wanted, &'static str> {
        match text.parse() {
            Ok(number @ 1..) => Ok(Wanted::Answer(number)),
            _ if text == "all" => Ok(Wanted::All),
            _ => Err("expected an answer's number, from 1 on, or all"),
        }
    }

    /// At most `depth` steps of it. A query without an answer has only its attempts to show.
    pub fn find(self, reading: &RecordView, depth: usize) -> Result<Found, Failure> {
        let last = reading.last_step();
        let answers = reading.answers(reading.last_step());
        let answer = match self {
            Wanted::Answer(1) if answers.is_empty() => None,
            Wanted::All => None,
            Wanted::Answer(number) => Some(*answers.get(number - 1).ok_or_else(|| {
                Failure::Message(format!("--derivation={number}: the search gave {}", counted(answers.len(), "answer")))
            })?),
        };
        let mut nodes = answer.map_or_else(|| attempts(reading, last), |step| branch(reading, reading.node_of(step)));
        let end = nodes.get(depth).filter(|_| depth + 1 < nodes.len());
        let end = end.map(|node| reading.made_in(*node));
        nodes.truncate(depth.saturating_add(1));
        let step = end.or(answer).unwrap_or(last);
        Ok(Found { nodes, has_failures: answer.is_none(), step, is_cut_short: end.is_some() })
    }
}

impl Found {
    pub fn document(&self, wording: &Wording) -> Document {
        let mut document = DerivationExport::through(&wording.reading, &self.nodes, self.step).document(wording);
        if self.is_cut_short {
            document.blocks.push(Block::paragraph(GOES_ON));
        }
        document
    }

    pub fn exhibit(&self, wording: &Wording) -> Option<Exhibit> {
        let mut exhibit = DerivationExport::through(&wording.reading, &self.nodes, self.step).exhibit(wording)?;
        if let (Exhibit::Chart(chart), true) = (&mut exhibit, self.is_cut_short) {
            chart.push(ChartRow::Text(Line::plain(GOES_ON)));
        }
        Some(exhibit)
    }

    pub fn lines(&self, wording: Wording, columns: usize) -> Vec<Line> {
        let boxes = Boxes::of(&wording.reading);
        let context = PageContext { wording, boxes: &boxes, step: self.step, columns, reach: usize::MAX };
        let rows = derivation::page(context, self.has_failures).rows.into_iter();
        rows.map(|row| row.line).chain(self.is_cut_short.then(|| Line::plain("  …"))).collect()
    }
}
