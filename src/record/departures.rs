//! What a record notes when the search is not Prolog's own.

use super::{NodeId, Record, Status, SubtreeOutcome};

/// Each list is in the order of the nodes.
#[derive(Debug, Default)]
pub(super) struct Departures {
    rounds: Vec<NodeId>,
    ignored_cuts: Vec<NodeId>,
}

impl Record {
    /// The newest node is a child of the root that starts the query again, with a bound one deeper.
    pub(crate) fn begin_round(&mut self) {
        self.departures.rounds.push(self.newest());
    }

    /// The newest node selects a cut that will prune nothing.
    pub(crate) fn ignore_cut(&mut self) {
        self.departures.ignored_cuts.push(self.newest());
    }

    /// The newest node is a success that an earlier round has given.
    pub(crate) fn repeat_answer(&mut self) {
        self.answers.pop();
    }

    /// The depth bound kept some or all of a node's children from being made.
    pub(crate) fn cut_off(&mut self, node: NodeId) {
        let shown = self.shown(node);
        self.nodes[shown.index()].traits.improve(SubtreeOutcome::Unknown);
    }

    /// The node itself, or the closed library call that it is hidden in.
    pub fn shown(&self, node: NodeId) -> NodeId {
        self[node].hidden_in().unwrap_or(node)
    }

    pub(crate) fn is_cut_off(&self, node: NodeId) -> bool {
        self[node].status == Status::Open && self[node].traits.outcome() == SubtreeOutcome::Unknown
    }

    pub(crate) fn is_ignored_cut(&self, node: NodeId) -> bool {
        self.departures.ignored_cuts.binary_search(&node).is_ok()
    }

    /// The depth bound of the round of iterative deepening that a node is in. The root is in none.
    pub fn bound(&self, node: NodeId) -> Option<usize> {
        Some(self.departures.rounds.partition_point(|start| *start <= node)).filter(|bound| *bound > 0)
    }

    /// The depth bound of the round that starts at this node, if one does.
    pub fn round(&self, node: NodeId) -> Option<usize> {
        self.departures.rounds.binary_search(&node).ok().map(|index| index + 1)
    }

    /// If so, the root's children are the rounds, and no resolvents.
    pub(crate) fn is_deepening(&self) -> bool {
        !self.departures.rounds.is_empty()
    }

    /// Whether it goes through the tree once, depth first.
    pub(crate) fn is_one_descent(&self) -> bool {
        self.depth_first && !self.is_deepening()
    }

    pub fn newest(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }
}
