//! The resolvents that Prolog has yet to come back for.

use super::{Event, NodeId, NodeRole, RecordView, TreeNode};
use crate::doc::Step;
use crate::term::packed::Bindings;
use crate::term::{Functor, TermView};

impl<'a> RecordView<'a> {
    /// For a node on the current branch: its later children, worked out as pruned ones are.
    pub(crate) fn untried(&self, parent: NodeId, step: Step) -> impl Iterator<Item = TreeNode> + use<'a> {
        let reading = *self;
        let record = self.record;
        let current = self.node_of(step);
        let is_pruned = record.prune_of(parent).is_some_and(|prune| prune <= self.moment(step));
        let waits = record.is_depth_first() && !is_pruned && record.descends_from(current, parent);
        let child =
            record.first_after(parent, current).filter(|child| waits && record[*child].role == NodeRole::Resolvent);
        let used = child.and_then(|child| self.clause(child));
        let clauses = used.into_iter().flat_map(move |used| reading.unifiable_after(parent, used)).map(Some);
        let scope = self.scope(parent);
        let is_first = child.is_some_and(|child| self.earlier_siblings(child).next().is_none());
        let branches = self.selected(parent).map(|goal| scope.view(goal)).is_some_and(|goal| {
            is_first
                && goal.is(Functor::OR)
                && !goal.arg(0).is(Functor::SOFT_IF)
                && record.round(child.unwrap_or(parent)).is_none()
        });
        let spot = move |(nth, clause)| TreeNode::Pruned { parent, prune: record[parent].event, clause, nth };
        clauses.chain(branches.then_some(None)).enumerate().map(spot)
    }

    /// Whether it comes from [`Self::untried`].
    pub(crate) fn is_untried(&self, spot: TreeNode) -> bool {
        matches!(spot, TreeNode::Pruned { prune, .. } if !matches!(self.record.event(prune), Event::Prune { .. }))
    }
}
