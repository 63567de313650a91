//! A derivation as a table: each yes-clause, what it comes from, and the mgu.

use rustc_hash::FxHashMap;

use super::Wording;
use super::derivation::{grounds, outcome, yes_clause};
use super::figure::query;
use crate::doc::{Block, Document, Line, MAX_ROWS, Step};
use crate::engine::ByHand;
use crate::record::{NodeId, RecordView, Status};

/// A longer clause or mgu ends in `…`.
const ROOM: usize = 600;

/// One step of a derivation.
struct Link {
    node: NodeId,
    /// The node that holds the step's clause and mgu, and the number of the rule that it starts from.
    made: Option<(NodeId, usize)>,
    status: Status,
}

/// The nodes from the query to `leaf`. Under iterative deepening they start with the round.
pub fn branch(reading: &RecordView, leaf: NodeId) -> Vec<NodeId> {
    let is_query = |node: &NodeId| *node == leaf || *node != NodeId::ROOT || !reading.record.is_deepening();
    let mut nodes: Vec<NodeId> = reading.ancestors(leaf).filter(is_query).collect();
    nodes.reverse();
    nodes
}

/// Every node that was made by a step, failed attempts too, or enough of them to show that they are too many.
pub fn attempts(reading: &RecordView, step: Step) -> Vec<NodeId> {
    let nodes = (0..reading.visible_count(step)).filter_map(|rank| reading.visible_node(rank));
    nodes.skip(usize::from(reading.record.is_deepening() && step > Step(0))).take(MAX_ROWS + 1).collect()
}

/// Each node comes after its parent. They are numbered in this order, and marked as they stood at `step`.
pub fn document(wording: &Wording, nodes: &[NodeId], step: Step) -> Document {
    let reading = &wording.reading;
    let nodes = &nodes[..nodes.len().min(MAX_ROWS + 1)];
    let numbers: FxHashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
    let link = |node: &NodeId| {
        let from = reading.parent(*node).and_then(|parent| numbers.get(&parent));
        Link { node: *node, made: from.map(|from| (*node, *from)), status: reading.status(*node, step) }
    };
    written(wording, &nodes.iter().map(link).collect::<Vec<_>>())
}

pub fn by_hand(wording: &Wording, hand: &ByHand) -> Document {
    let moves = hand.moves().iter().zip(0..).map(|(made, from)| (made.node, Some((made.resolvent, from))));
    let links = [(NodeId::ROOT, None)].into_iter().chain(moves).take(MAX_ROWS + 1);
    written(wording, &links.map(|(node, made)| Link { node, made, status: Status::Inner }).collect::<Vec<_>>())
}

fn written(wording: &Wording, links: &[Link]) -> Document {
    let row = |(number, link): (usize, &Link)| {
        let mark = match link.status {
            Status::Failure => " ✗ fails",
            Status::Waiting => " waits",
            Status::Error => " ⚠ error",
            _ => "",
        };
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
