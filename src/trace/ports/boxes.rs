//! How the calls of a record nest. The tree's nodes are whole queries, and do not say it themselves.

use crate::record::{GoalId, NodeId, RecordView};

#[derive(Debug, Clone, Copy, Default)]
struct Place {
    depth: u32,
    /// The calls on the way here, this node's included.
    calls: u32,
    level: u32,
}

/// A box is a node whose selected goal is a call. Each node is read once, as the record grows.
#[derive(Debug, Default)]
pub struct Boxes {
    /// By node.
    places: Vec<Place>,
    /// By goal: the box whose step brought it in. The query's goals have none.
    callers: Vec<Option<NodeId>>,
}

impl Boxes {
    /// Takes in the nodes up to and including `last`. Nothing may be asked about a later one.
    pub fn reach(&mut self, reading: &RecordView, last: NodeId) {
        let record = reading.record;
        for node in (self.places.len()..=last.index()).map(NodeId::new) {
            let before = record.predecessor(node).map(|before| self.places[before.index()]).unwrap_or_default();
            if record.is_hidden(node) {
                self.places.push(before);
                continue;
            }
            let parent = reading.parent(node);
            let goals = record.goals(node).map_or(0, |first| first.index() + 1);
            if goals > self.callers.len() {
                self.callers.resize(goals, parent.and_then(|parent| self.innermost(reading, parent)));
            }
            self.places.push(Place {
                depth: self.caller(reading, node).map_or(1, |caller| self.places[caller.index()].depth + 1),
                calls: before.calls + u32::from(Boxes::is_box(reading, node)),
                level: parent
                    .filter(|_| record.round(node).is_none())
                    .map_or(0, |parent| self.places[parent.index()].level + 1),
            });
        }
    }

    /// How many nodes it has taken in.
    pub fn reached(&self) -> usize {
        self.places.len()
    }

    /// `,`, `;` and `->` only join calls.
    pub(crate) fn is_box(reading: &RecordView, node: NodeId) -> bool {
        let functor = reading.selected(node).and_then(|goal| reading.program.cells.functor(goal));
        functor.is_some_and(|functor| !functor.joins_goals())
            && !(node == NodeId::ROOT && reading.record.is_deepening())
    }

    /// The box that a node's selected goal is directly inside.
    pub(crate) fn caller(&self, reading: &RecordView, node: NodeId) -> Option<NodeId> {
        self.caller_of(reading.record.goals(node)?)
    }

    pub(crate) fn caller_of(&self, goal: GoalId) -> Option<NodeId> {
        self.callers[goal.index()]
    }

    /// The node itself if it is a box, and else its caller.
    pub(crate) fn innermost(&self, reading: &RecordView, node: NodeId) -> Option<NodeId> {
        if Boxes::is_box(reading, node) { Some(node) } else { self.caller(reading, node) }
    }

    /// The query's goals are at depth 1.
    pub fn depth(&self, node: NodeId) -> usize {
        self.places[node.index()].depth as usize
    }

    /// Counts from 1. As in GNU Prolog, backtracking frees numbers to be used again.
    pub fn invocation(&self, node: NodeId) -> usize {
        self.places[node.index()].calls as usize
    }

    /// How many edges lead down to a node from the query.
    pub fn level(&self, node: NodeId) -> usize {
        self.places[node.index()].level as usize
    }
}
