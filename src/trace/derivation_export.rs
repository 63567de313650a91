//! A derivation as a table: each yes-clause, what it comes from, and the mgu.

use rustc_hash::FxHashMap;

use super::Wording;
use super::derivation::{grounds, is_rule, mark, outcome, yes_clause};
use super::figure::{Listed, query};
use crate::doc::{Block, Chart, ChartRow, Document, Exhibit, Line, MAX_ROWS, Step};
use crate::engine::ByHand;
use crate::record::{NodeId, RecordView, Status, TreeNode};

/// A longer clause or mgu ends in `…`.
const ROOM: usize = 600;

/// One step of a derivation.
struct Link {
    node: NodeId,
    /// The node that holds the step's clause and mgu, and the number of the rule that it starts from.
    made: Option<(NodeId, usize)>,
    status: Status,
}

pub struct DerivationExport {
    links: Vec<Link>,
}

/// The nodes from the query to `leaf`. Under iterative deepening they start with the round.
pub fn branch(reading: &RecordView, leaf: NodeId) -> Vec<NodeId> {
    let mut nodes: Vec<NodeId> = reading.ancestors(leaf).filter(|node| is_rule(reading, *node, leaf)).collect();
    nodes.reverse();
    nodes
}

/// Every node that was made by a step, failed attempts too, or enough of them to show that they are too many.
pub fn attempts(reading: &RecordView, step: Step) -> Vec<NodeId> {
    let nodes = (0..reading.visible_count(step)).filter_map(|rank| reading.visible_node(rank));
    nodes.skip(usize::from(reading.record.is_deepening() && step > Step(0))).take(MAX_ROWS + 1).collect()
}

impl DerivationExport {
    /// Each node comes after its parent. They are numbered in this order, and marked as they stood at `step`.
    pub fn through(reading: &RecordView, nodes: &[NodeId], step: Step) -> DerivationExport {
        let nodes = &nodes[..nodes.len().min(MAX_ROWS + 1)];
        let numbers: FxHashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
        let link = |node: &NodeId| {
            let from = reading.parent(*node).and_then(|parent| numbers.get(&parent));
            Link { node: *node, made: from.map(|from| (*node, *from)), status: reading.status(*node, step) }
        };
        DerivationExport { links: nodes.iter().map(link).collect() }
    }

    pub fn by_hand(hand: &ByHand) -> DerivationExport {
        let moves = hand.moves().iter().zip(0..).map(|(made, from)| (made.node, Some((made.resolvent, from))));
        let links = [(NodeId::ROOT, None)].into_iter().chain(moves).take(MAX_ROWS + 1);
        DerivationExport { links: links.map(|(node, made)| Link { node, made, status: Status::Inner }).collect() }
    }

    pub fn document(&self, wording: &Wording) -> Document {
        written(wording, &self.links)
    }

    /// Its table with each clause only named, since the key has it.
    pub fn exhibit(&self, wording: &Wording) -> Option<Exhibit> {
        let reading = &wording.reading;
        let Document { title, blocks } = self.document(wording);
        let Some(Block::Table(table)) = blocks.first() else { return None };
        let steps = self.links.iter().map(|link| link.made.map_or(link.node, |(node, _)| node));
        let spots: Vec<TreeNode> = steps.map(TreeNode::Node).collect();
        let listed = Listed::of(reading, &spots);
        let mut chart = Chart::new(title, listed.key(wording));
        chart.push(ChartRow::Head(["", "Resolvent", "By", "Mgu"].map(Line::plain).into()));
        for (number, ((link, spot), cells)) in self.links.iter().zip(spots).zip(&table.rows).enumerate() {
            let [name, rule, used, mgu] = &cells[..] else { return None };
            let by = link.made.map(|(node, from)| {
                let what = match reading.clause(node) {
                    Some(clause) => wording.clause_name(clause),
                    None if reading.is_side_root(node) => "side tree".into(),
                    None if reading.parent(node).is_some_and(|call| reading.record.table_called(call).is_some()) => {
                        "table".into()
                    }
                    None => "built-in".into(),
                };
                if from + 1 == number { what } else { format!("r{from}, {what}") }
            });
            let says = name.clone().and(" comes from ").then(used);
            let says = if mgu.is_empty() { says.and(".") } else { says.and(" Its mgu is ").then(mgu).and(".") };
            chart.step(says, listed.entry(reading, spot).into_iter().collect());
            chart.push(ChartRow::Cells(vec![
                name.clone(),
                rule.clone(),
                Line::plain(by.unwrap_or_default()),
                mgu.clone(),
            ]));
            if link.made.is_some() && reading.record.goals(link.node).is_none() {
                chart.push(ChartRow::Heading(Line::plain("Answer: ").and_code(wording.answer(link.node, ROOM))));
            }
        }
        Some(Exhibit::Chart(chart))
    }
}

fn written(wording: &Wording, links: &[Link]) -> Document {
    let row = |(number, link): (usize, &Link)| {
        let mark = mark(link.status).map(|mark| format!(" {mark}")).unwrap_or_default();
        let [used, mgu] = match link.made.and_then(|(node, from)| grounds(wording, node, [from, number], ROOM)) {
            Some([used, mgu]) => [used, Line::code(mgu)],
            None => [Line::plain("the query"), Line::default()],
        };
        let rule = yes_clause(wording, link.node, false, ROOM).clipped(2 * ROOM).and(mark);
        [Line::plain(format!("r{number}")), rule, used, mgu]
    };
    let mut blocks = vec![Block::table(["", "Resolvent", "From", "Mgu"], links.iter().enumerate().map(row))];
    for (number, link) in links.iter().enumerate().filter(|(_, link)| link.made.is_some()) {
        let upwards = std::iter::successors(Some(number), |number| Some(links[*number].made?.1));
        let mut branch: Vec<usize> = upwards.take(10).collect();
        branch.reverse();
        if let Some([composition, answer]) = outcome(wording, link.node, &branch, ROOM) {
            let answer = composition.and(". The answer is ").and_code(answer.clipped(2 * ROOM));
            blocks.push(Block::Paragraph(answer.and(".")));
        }
    }
    Document { title: Line::plain("Derivation for ").and_code(query(wording)), blocks }
}
