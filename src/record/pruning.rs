//! What cuts took away. A pruned resolvent was never run, so it is found by trying the heads that were left.

use super::trial::HeadTester;
use super::{Event, EventId, NodeId, NodeRole, Pruned, RecordView, Status, TreeNode};
use crate::doc::Step;
use crate::invariant::Invariant;
use crate::program::ClauseId;
use crate::term::packed::Value;

impl<'a> RecordView<'a> {
    /// The resolvents that a node had lost to a cut by this step, in order.
    pub fn pruned(&self, parent: NodeId, step: Step) -> Box<dyn Iterator<Item = TreeNode> + 'a> {
        match self.record.prune_of(parent).filter(|prune| *prune <= self.moment(step)) {
            Some(prune) => self.pruned_by(prune, parent),
            None => Box::new(std::iter::empty()),
        }
    }

    fn pruned_by(&self, prune: EventId, parent: NodeId) -> Box<dyn Iterator<Item = TreeNode> + 'a> {
        if self.selected(parent).is_none() {
            return Box::new(std::iter::empty());
        }
        let spot = move |(nth, clause)| TreeNode::Pruned { parent, prune, clause, nth };
        let Some(last) = self.last_before_prune(prune, parent) else {
            return Box::new(std::iter::once(spot((0, None))));
        };
        Box::new(self.unifiable_after(parent, last).map(Some).enumerate().map(spot))
    }

    /// If it is clauses that a node has lost: the one before them.
    fn last_before_prune(&self, prune: EventId, parent: NodeId) -> Option<ClauseId> {
        let Event::Prune { what: Pruned::Clauses, .. } = self.record.event(prune) else { return None };
        self.clause_used(self.record.last_child(parent)?)
    }

    /// The clauses after `last` whose heads unify with a node's goal.
    pub(super) fn unifiable_after(&self, node: NodeId, last: ClauseId) -> impl Iterator<Item = ClauseId> + use<'a> {
        let mut tester = HeadTester::new(*self);
        tester.set_goal(node, self.selected(node).or_invariant(Value::NIL));
        self.clauses_after(node, last).filter(move |clause| tester.unifies(*clause))
    }

    fn clauses_after(&self, node: NodeId, last: ClauseId) -> impl Iterator<Item = ClauseId> + use<'a> {
        self.program.database.clauses_after(last, self.generation(self.record[node].event))
    }

    /// The resolvents that a step pruned, nearest first. Only the step's last few thousand events are searched.
    pub(crate) fn pruned_in(&self, step: Step) -> impl Iterator<Item = TreeNode> + use<'a> {
        let reading = *self;
        let prunes = self.events_of(step).take(10_000).filter(|(_, event)| matches!(event, Event::Prune { .. }));
        let owners = prunes.filter_map(|(event, _)| self.loser(event));
        owners.collect::<Vec<_>>().into_iter().rev().flat_map(move |owner| reading.pruned(owner, step))
    }

    /// How many nodes of the finished tree have each status that it could have.
    pub fn census(&self) -> Vec<(Status, usize)> {
        let mut counts = [0; Status::ALL.len()];
        let mut previous = Status::Inner;
        for node in self.record.nodes.iter().filter(|node| node.role != NodeRole::Hidden) {
            // A node whose side tree is unfinished has begun all the same.
            if node.role == NodeRole::SideRoot && previous == Status::Open {
                counts[Status::Open as usize] -= 1;
                counts[Status::Inner as usize] += 1;
            }
            counts[node.status as usize] += 1;
            previous = node.status;
        }
        counts[Status::Pruned as usize] = self.pruned_count();
        let possible = Status::ALL.into_iter().filter(|status| *status != Status::Waiting || self.record.has_tables());
        possible.map(|status| (status, counts[status as usize])).collect()
    }

    /// As many as [`Self::pruned`] lists for all nodes, without the cost of a list for each.
    fn pruned_count(&self) -> usize {
        let mut tester = HeadTester::new(*self);
        let mut count = 0;
        for event in (0..self.moment(self.last_step()).index()).map(EventId::new) {
            if let Event::Prune { .. } = self.record.event(event)
                && let Some(parent) = self.loser(event)
                && let Some(goal) = self.selected(parent)
            {
                count += self.last_before_prune(event, parent).map_or(1, |last| {
                    tester.set_goal(parent, goal);
                    self.clauses_after(parent, last).filter(|clause| tester.unifies(*clause)).count()
                });
            }
        }
        count
    }

    /// The visible node that lost alternatives in an [`Event::Prune`].
    fn loser(&self, prune: EventId) -> Option<NodeId> {
        self.record.place_of(prune).filter(|node| self.record.prune_of(*node) == Some(prune))
    }
}
