//! What the record keeps for each resolvent.

use super::lineage::Lineage;
use super::{EventId, GoalId};
use crate::program::{ClauseId, id};

id! {
    /// Nodes are numbered in the order they were made.
    NodeId
}

impl NodeId {
    pub const ROOT: NodeId = NodeId::new(0);
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// Not yet expanded.
    Open,
    Inner,
    Success,
    Failure,
    Error,
    Pruned,
    /// Its goal is set aside until a table has answers for it.
    Waiting,
}

impl Status {
    pub const ALL: [Status; 7] =
        [Status::Inner, Status::Success, Status::Failure, Status::Pruned, Status::Error, Status::Open, Status::Waiting];

    pub fn name(self) -> &'static str {
        ["open", "inner", "success", "failure", "error", "pruned", "waiting"][self as usize]
    }
}

/// How a node stands in the tree that the user sees.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NodeRole {
    /// One step from its parent.
    Resolvent,
    /// The outcome of many steps: a library predicate's solution, or what follows a condition.
    Solution,
    SideRoot,
    /// Inside a library predicate, and so not in that tree.
    Hidden,
}

/// The best that a subtree has given.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SubtreeOutcome {
    Nothing,
    /// A depth bound left part of it unexplored, or a call in it waits for a table.
    Unknown,
    Error,
    Success,
}

/// It holds no goals or bindings of its own, only where they start or end in shared logs.
#[derive(Debug, Clone)]
pub struct Node {
    pub(super) goals: Option<GoalId>,
    pub(super) event: EventId,
    pub(super) role: NodeRole,
    /// Whether it is in a side tree.
    pub(super) aside: bool,
    pub(super) status: Status,
    pub(super) outcome: SubtreeOutcome,
    /// Through every step, hidden ones and those of a condition too: the line that bindings follow.
    pub(super) lineage: Lineage,
    pub(super) clause: Option<ClauseId>,
    pub(super) bindings_end: u32,
    pub(super) vars_end: u32,
    /// The suffix of the variables that it brought in.
    pub(super) number: u32,
    /// The closed library call that it is inside of, or that it makes.
    pub(super) library_call: Option<NodeId>,
    /// How many visible nodes were made before it.
    pub(super) rank: u32,
    /// In a depth-first record, the first node made after its subtree was finished. In any other, its next sibling.
    pub(super) end: Option<NodeId>,
}
