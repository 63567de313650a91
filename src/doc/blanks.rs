//! Leaving parts of a figure to be filled in. The blanks of a kind have one size, which gives nothing away.

use super::Step;
use super::figure::{FigureNode, Link, Part, Row};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Blank {
    /// With the answers, which they add up to.
    Mgus,
    /// All but the query.
    Goals,
    /// Which branches those are. Every edge looks the same, and every leaf has a blank for what becomes of it.
    Pruned,
}

/// Handwriting takes at least so many columns.
const NARROWEST: usize = 16;

impl Blank {
    pub const ALL: [Blank; 3] = [Blank::Mgus, Blank::Goals, Blank::Pruned];

    pub fn name(self) -> &'static str {
        ["mgus", "goals", "pruned"][self as usize]
    }

    pub(crate) fn leave_out(self, nodes: &mut [FigureNode], columns: usize) {
        let blank = |nodes: &mut [FigureNode], part, wanted: fn(&FigureNode) -> bool| {
            let rows = nodes.iter().filter(|node| wanted(node)).flat_map(|node| node.label.iter().chain(&node.rows));
            let widest = rows.filter(|row| row.part == part).map(Row::width).max().unwrap_or(0);
            let line = "_".repeat(widest.min(columns).max(NARROWEST));
            for node in nodes.iter_mut().filter(|node| wanted(node)) {
                replace(&mut node.label, part, &line);
                replace(&mut node.rows, part, &line);
            }
        };
        match self {
            Blank::Mgus => [Part::Mgu, Part::Answer].into_iter().for_each(|part| blank(nodes, part, |_| true)),
            // A clause's body gives the goals away.
            Blank::Goals => [Part::Goals, Part::Clause]
                .into_iter()
                .for_each(|part| blank(nodes, part, |node| node.parent.is_some())),
            Blank::Pruned => disguise_pruning(nodes),
        }
    }
}

fn disguise_pruning(nodes: &mut [FigureNode]) {
    let parents: Vec<Option<usize>> = nodes.iter().map(|node| node.parent).collect();
    for (index, node) in nodes.iter_mut().enumerate() {
        node.aside.take_if(|aside| aside.part == Part::Cut);
        node.label.retain(|row| row.part != Part::Cut);
        node.rows.retain(|row| row.part != Part::Cut);
        if node.link == Link::Pruned {
            node.link = Link::Taken;
        }
        if parents.get(index + 1) != Some(&Some(index)) {
            node.rows.retain(|row| row.part != Part::Answer && (row.part, &*row.text) != (Part::Mark, "✗"));
            node.rows.push(Row { is_blank: true, ..Row::new(Part::Answer, "_".repeat(NARROWEST), Step(0)) });
        }
        // A pruned branch would appear only when its cut runs.
        node.since = Step(0);
        node.rows.iter_mut().chain(&mut node.label).chain(&mut node.aside).for_each(|row| row.since = Step(0));
    }
}

/// One blank takes the place of all the rows of a part.
fn replace(rows: &mut Vec<Row>, part: Part, line: &str) {
    rows.dedup_by(|later, earlier| later.part == part && earlier.part == part);
    for row in rows.iter_mut().filter(|row| row.part == part) {
        row.text = line.to_owned();
        row.is_blank = true;
    }
}
