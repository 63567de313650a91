//! The goals where a search that failed got furthest.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::record::{NodeId, RecordView, Status};

const MOST: usize = 3;

/// First by how many of the query's goals had been solved, and then by the length of the branch. Each written goal
/// is given once.
pub fn furthest(reading: &RecordView) -> Vec<NodeId> {
    let record = reading.record;
    let last = reading.last_step();
    // The query's later goals have lower ids.
    let mut reached = Vec::with_capacity(record.node_count());
    let mut best = FxHashMap::default();
    for node in (0..record.node_count()).map(NodeId::new) {
        let goals = record.goals(node);
        let before = record.predecessor(node).map_or(goals, |before| reached[before.index()]);
        reached.push(goals.min(before));
        let is_shown = !record.is_hidden(node) && !record.is_aside(node);
        if let Some(goal) = reading.selected(node).filter(|_| is_shown && reading.status(node, last) == Status::Failure)
        {
            let rank = (goals.min(before), Reverse(record.distance(node)), node);
            let site = (reading.program.cells.functor(goal), goal.is_compound().then(|| goal.address()));
            best.entry(site).and_modify(|best| *best = rank.min(*best)).or_insert(rank);
        }
    }
    let mut ranks: Vec<_> = best.into_values().collect();
    ranks.sort();
    ranks.into_iter().take(MOST).map(|(.., node)| node).collect()
}
