//! Counting the visible nodes. Hidden ones come in runs, so only the runs are kept.

use super::NodeId;

#[derive(Debug, Clone, Copy)]
struct HiddenRun {
    first: NodeId,
    visible_before: u32,
    /// In this run and the earlier ones.
    hidden: u32,
}

#[derive(Debug, Default)]
pub(super) struct Ranks {
    runs: Vec<HiddenRun>,
}

impl Ranks {
    /// It must be the newest node.
    pub fn hide(&mut self, node: NodeId) {
        let hidden = self.runs.last().map_or(0, |run| run.hidden);
        let visible_before = node.index() as u32 - hidden;
        match self.runs.last_mut() {
            Some(run) if run.visible_before == visible_before => run.hidden += 1,
            _ => self.runs.push(HiddenRun { first: node, visible_before, hidden: hidden + 1 }),
        }
    }

    /// How many visible nodes were made before a node, which may be the next to be made.
    pub fn of(&self, node: NodeId) -> usize {
        let begun = &self.runs[..self.runs.partition_point(|run| run.first <= node)];
        begun.last().map_or(node.index(), |run| {
            node.index().saturating_sub(run.hidden as usize).max(run.visible_before as usize)
        })
    }

    /// The visible node with a rank, unless it is still to be made.
    pub fn node(&self, rank: usize) -> NodeId {
        let earlier = &self.runs[..self.runs.partition_point(|run| run.visible_before as usize <= rank)];
        NodeId::new(rank + earlier.last().map_or(0, |run| run.hidden as usize))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.runs[..])
    }
}
