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
    pub(super) traits: Traits,
    pub(super) status: Status,
    /// Through every step, hidden ones and those of a condition too: the line that bindings follow.
    pub(super) lineage: Lineage,
    pub(super) clause: Option<ClauseId>,
    pub(super) bindings_end: u32,
    pub(super) vars_end: u32,
    /// The suffix of the variables that it brought in.
    pub(super) number: u32,
    /// Its [`Node::end`] if it is visible, and otherwise the call that hides it.
    pub(super) link: Option<NodeId>,
}

impl Node {
    /// In a depth-first record, the first node made after its subtree was finished. In any other, its next sibling.
    pub(super) fn end(&self) -> Option<NodeId> {
        self.link.filter(|_| self.role != NodeRole::Hidden)
    }

    /// The closed library call that it is inside of.
    #[inline(always)]
    pub(super) fn hidden_in(&self) -> Option<NodeId> {
        self.link.filter(|_| self.role == NodeRole::Hidden)
    }
}

/// Two flags and a [`SubtreeOutcome`] in one byte, which keeps a node to 40.
#[derive(Debug, Clone, Copy)]
pub(super) struct Traits {
    bits: u8,
}

impl Traits {
    const OUTCOME: u8 = 0b0011;
    const ASIDE: u8 = 0b0100;
    const CALLS_CLOSED: u8 = 0b1000;

    #[inline(always)]
    pub fn new(is_aside: bool) -> Traits {
        Traits { bits: if is_aside { Traits::ASIDE } else { 0 } }
    }

    /// Whether it is in a side tree.
    #[inline(always)]
    pub fn is_aside(self) -> bool {
        self.bits & Traits::ASIDE != 0
    }

    /// Whether it is visible, and its goal is a library predicate that runs as one step.
    #[inline(always)]
    pub fn calls_closed(self) -> bool {
        self.bits & Traits::CALLS_CLOSED != 0
    }

    #[inline(always)]
    pub fn outcome(self) -> SubtreeOutcome {
        match self.bits & Traits::OUTCOME {
            0 => SubtreeOutcome::Nothing,
            1 => SubtreeOutcome::Unknown,
            2 => SubtreeOutcome::Error,
            _ => SubtreeOutcome::Success,
        }
    }

    /// Keeps the better of this outcome and the one so far.
    #[inline(always)]
    pub fn improve(&mut self, outcome: SubtreeOutcome) {
        self.bits = self.bits.max(self.bits & !Traits::OUTCOME | outcome as u8);
    }

    pub fn close_call(&mut self) {
        self.bits |= Traits::CALLS_CLOSED;
    }
}
