//! The vertices and edges of the event graph.

use super::NodeId;
use crate::program::ClauseId;

/// Events are numbered in the order they happened, so an id is also a moment.
pub type EventId = petgraph::graph::NodeIndex<u32>;

/// Each but the first has one incoming edge, from the event that made the node it happened at.
///
/// Heads that did not unify are recorded as ranges of clauses, so the record is the same whether
/// the engine tried them or its index passed over them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// A new node. If a clause gave it, the heads since [`super::Record::resumed_after`] did not unify.
    Resolve {
        node: NodeId,
    },
    /// No head unified, or the built-in had no solution.
    Fail,
    /// The index of the ball.
    Raise(u32),
    /// `number` renames the variables of the clauses that were pruned.
    Prune {
        what: Pruned,
        number: u32,
    },
    Output,
    Assert(ClauseId),
    Retract(ClauseId),
    /// No choice is left. It hangs from the root.
    Exhaust,
}

/// The alternatives that a node lost to a cut.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pruned {
    /// Those after the one that gave its last child.
    Clauses,
    /// The right branch of a disjunction.
    Branch,
    /// The untried solutions of a built-in or a library predicate.
    More,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// To a child in the tree.
    Child,
    /// To the root of the node's side tree.
    SideTree,
    /// To a step inside a library predicate that the user has not opened.
    Inside,
    /// To something that happened at the node.
    Note,
}
