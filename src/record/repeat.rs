//! The mark of an infinite branch. The engine never sets it: it is proved afterwards, from the record.

use super::{NodeId, Record, RecordView};
use crate::doc::Step;

/// Both nodes are visible. They are the same if the repetition is inside one built-in or library call.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Repeat {
    pub ancestor: NodeId,
    /// It gets the `∞`.
    pub node: NodeId,
    /// Where a drawing of the whole tree ends, if not with the record.
    pub horizon: Option<Step>,
}

impl Record {
    pub(crate) fn mark_repeat(&mut self, repeat: Repeat) {
        self.repeat = Some(repeat);
    }
}

impl RecordView<'_> {
    /// The infinite branch, if one has been proved and its `∞` node exists by this step.
    pub fn repeat(&self, step: Step) -> Option<Repeat> {
        self.record.repeat.filter(|repeat| self.exists(repeat.node, step))
    }

    /// The last step that a drawing of the whole tree shows.
    pub(crate) fn horizon(&self) -> Step {
        self.record.repeat.and_then(|repeat| repeat.horizon).unwrap_or(self.last_step())
    }

    /// The first step that comes after a node is made, even if it is hidden.
    pub(crate) fn seen_in(&self, node: NodeId) -> Step {
        self.step_of(self.record[node].event)
    }

    /// The step in which a node, or the library call that hides it, is made.
    pub(crate) fn made_in(&self, node: NodeId) -> Step {
        self.step_of(self.record[self.record.shown(node)].event)
    }
}
