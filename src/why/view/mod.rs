//! Explanations as sentences, each with the nodes and clauses that it speaks of.

mod comparison;
mod cuts;
mod failure;
mod json;
mod missing;
mod modes;
mod negation;
mod outcome;
mod proof;
mod slice;
mod wording;

use self::json::{Facts, FindingJson};
use super::Explanations;
use crate::doc::{DisplayOptions, Line, WHOLE, indented, styled};
use crate::program::ClauseId;
use crate::record::{NodeId, TreeNode};
use crate::trace::marks::ClauseMark;

pub(crate) use comparison::{comparison_json, differences, side_by_side, tally};
pub(crate) use cuts::branch_name;
pub use missing::missing_dialogue;
pub use modes::{mode_table, mode_table_json};
pub use negation::floundering;
pub use outcome::{outcome, outcome_json};
pub use proof::{dialogue, proof};
pub use wording::AnalysisWording;
pub(crate) use wording::{excerpt, margin};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FindingKind {
    Cause,
    Missing,
    Outcome,
    Floundering,
    Slice,
    Order,
    Cut,
    MissedCut,
    DeadEnd,
    Generalisation,
    Proof,
    Negation,
    Mode,
    Comparison,
}

impl FindingKind {
    /// Those that JSON has a list for, with its name.
    pub(crate) const LISTS: [(FindingKind, &str); 10] = [
        (FindingKind::Slice, "slices"),
        (FindingKind::Order, "orders"),
        (FindingKind::DeadEnd, "dead_ends"),
        (FindingKind::Generalisation, "generalisations"),
        (FindingKind::Proof, "proofs"),
        (FindingKind::Cut, "cuts"),
        (FindingKind::MissedCut, "missed_cuts"),
        (FindingKind::Floundering, "floundering"),
        (FindingKind::Negation, "negations"),
        (FindingKind::Mode, "broken_modes"),
    ];

    /// A word for a row of tabs.
    pub fn word(self) -> &'static str {
        match self {
            FindingKind::Cause => "Cause",
            FindingKind::Outcome => "Outcome",
            FindingKind::Floundering => "Floundering",
            FindingKind::Slice => "Slice",
            FindingKind::Order => "Order",
            FindingKind::Cut | FindingKind::MissedCut => "Cut",
            FindingKind::DeadEnd | FindingKind::Generalisation | FindingKind::Missing => "Why not",
            FindingKind::Proof => "Proof",
            FindingKind::Negation => "Negation",
            FindingKind::Mode => "Wrong mode",
            FindingKind::Comparison => "Compare",
        }
    }
}

#[derive(Clone)]
pub enum Paragraph {
    Prose(Line),
    /// An indented row.
    Code(Line),
}

#[derive(Clone)]
pub struct Finding {
    pub topic: FindingKind,
    pub heading: String,
    pub paragraphs: Vec<Paragraph>,
    /// The node to light, as the tree stood when it was made or had failed.
    pub node: Option<NodeId>,
    /// The chief one first.
    pub marks: Vec<(ClauseId, ClauseMark)>,
    /// The pruned branches that it speaks of, each with its name.
    pub branches: Vec<(TreeNode, String)>,
    pub facts: Facts,
    /// Whether it is too unlikely to help to be shown. JSON still has it.
    pub is_idle: bool,
}

impl Finding {
    pub fn new(topic: FindingKind, heading: impl Into<String>) -> Finding {
        Finding {
            topic,
            heading: heading.into(),
            paragraphs: Vec::new(),
            node: None,
            marks: Vec::new(),
            branches: Vec::new(),
            facts: Facts::None,
            is_idle: false,
        }
    }

    pub fn say(&mut self, sentence: impl AsRef<str>) {
        self.paragraphs.push(Paragraph::Prose(styled(sentence.as_ref())));
    }

    fn show(&mut self, row: Line) {
        self.paragraphs.push(Paragraph::Code(row));
    }

    /// Puts each term of its sentences between backticks.
    pub fn quote_terms(&mut self) {
        for paragraph in &mut self.paragraphs {
            if let Paragraph::Prose(line) = paragraph {
                *line = Line::plain(line.with_backticks());
            }
        }
    }

    pub fn is_question(&self) -> bool {
        matches!(self.facts, Facts::Question { .. })
    }

    pub fn says(&self) -> String {
        self.rows(WHOLE).iter().map(Line::to_string).collect::<Vec<_>>().join("\n")
    }

    pub fn json(&self) -> FindingJson {
        FindingJson { facts: self.facts.clone(), says: self.says() }
    }

    pub fn rows(&self, columns: usize) -> Vec<Line> {
        let rows = |paragraph: &Paragraph| match paragraph {
            Paragraph::Prose(line) => line.wrapped(columns),
            Paragraph::Code(line) => indented(Line::plain("  "), line, 4, columns),
        };
        self.paragraphs.iter().flat_map(rows).collect()
    }
}

/// The outcome, then likely causes, and then the rest. The proof of an answer is not among them.
pub fn findings(report: &Explanations, display: DisplayOptions) -> Vec<Finding> {
    let words = AnalysisWording::new(&report.analysis, display);
    let mut all = vec![outcome(&words)];
    let negations = report.negations.iter().take(8).filter_map(|found| negation::finding(&words, found));
    let (warnings, readings): (Vec<_>, Vec<_>) =
        negations.partition(|finding| finding.topic == FindingKind::Floundering);
    all.extend(warnings);
    all.extend(report.breaches.iter().take(8).filter_map(|breach| modes::breach(&words, breach)));
    all.extend(report.slice.iter().map(|slice| slice::slice(&words, slice)));
    all.extend(report.order.iter().map(|order| slice::order(&words, order)));
    all.extend(report.bypasses.iter().filter_map(|bypass| cuts::bypass(&words, bypass)));
    all.extend(report.cuts.iter().filter_map(|cut| cuts::cut(&words, cut)));
    all.extend(report.dead_ends.iter().enumerate().filter_map(|(nth, node)| failure::dead_end(&words, *node, nth)));
    all.extend(failure::generalisations(&words, &report.generalisations));
    all.extend(readings);
    if report.is_late {
        all[0].say("A time limit stopped the other explanations, so some may be missing.");
    }
    all
}
