//! What cuts took away. A pruned resolvent was never run, so it is found by trying the heads that were left.

use std::iter::successors;

use super::{Event, EventId, NodeId, NodeRole, Pruned, RecordView, Status, TreeNode};
use crate::doc::Step;
use crate::program::ClauseId;
use crate::term::Functor;
use crate::term::packed::Value;

const GLANCED_AT: usize = 4;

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
        let Event::Prune { what: Pruned::ClausesAfter(last), .. } = self.record.event(prune) else {
            return Box::new(std::iter::once(spot((0, None))));
        };
        Box::new(self.unifiable_after(parent, last).map(Some).enumerate().map(spot))
    }

    /// The clauses after `last` whose heads unify with a node's goal.
    pub(super) fn unifiable_after(&self, node: NodeId, last: ClauseId) -> impl Iterator<Item = ClauseId> + use<'a> {
        let reading = *self;
        self.selected(node).into_iter().flat_map(move |goal| {
            let database = &reading.program.database;
            let likely = reading.clauses_for(node, Some(last)).filter(database.may_match(goal, &reading.scope(node)));
            likely.filter(move |clause| {
                database[*clause].matches_anything(&reading.program.cells)
                    || (!reading.clashes_on_top(node, goal, *clause) && reading.clash(node, *clause).is_none())
            })
        })
    }

    /// Whether the outermost symbols of the first few arguments rule a clause out. It spares most trial unifications.
    fn clashes_on_top(&self, node: NodeId, goal: Value, clause: ClauseId) -> bool {
        let cells = &self.program.cells;
        let head = self.program.database[clause].head;
        let given = |index| {
            let bound = |term: &Value| self.record.lookup(self.store, term.as_var()?, node);
            successors(Some(cells.arg(goal, index)), bound).last().filter(|term| !term.is_var())
        };
        (0..cells.functor(head).map_or(0, Functor::arity).min(GLANCED_AT)).any(|index| {
            let own = cells.arg(head, index);
            let twin = || given((0..index).find(|earlier| cells.arg(head, *earlier) == own)?);
            let wanted = if own.is_var() { twin() } else { Some(own) };
            wanted.is_some_and(|wanted| given(index).is_some_and(|term| cells.functor(term) != cells.functor(wanted)))
        })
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
        let possible = Status::ALL.into_iter().filter(|status| *status != Status::Waiting || self.record.has_tables());
        let mut counts: Vec<_> = possible.map(|status| (status, 0)).collect();
        let mut count =
            |status, more| counts.iter_mut().filter(|(row, _)| *row == status).for_each(|(_, count)| *count += more);
        let mut nodes = self.record.nodes.iter().filter(|node| node.role != NodeRole::Hidden).peekable();
        while let Some(node) = nodes.next() {
            let has_side_tree = nodes.peek().is_some_and(|next| next.role == NodeRole::SideRoot);
            count(if node.status == Status::Open && has_side_tree { Status::Inner } else { node.status }, 1);
        }
        let prunes = (0..self.record.event_count())
            .map(EventId::new)
            .filter(|event| matches!(self.record.event(*event), Event::Prune { .. }));
        let end = self.moment(self.last_step());
        let lost = |prune| Some(self.pruned_by(prune, self.loser(prune)?).count());
        count(Status::Pruned, prunes.take_while(|prune| *prune <= end).filter_map(lost).sum());
        counts
    }

    /// The visible node that lost alternatives in an [`Event::Prune`].
    fn loser(&self, prune: EventId) -> Option<NodeId> {
        self.record.place_of(prune).filter(|node| self.record.prune_of(*node) == Some(prune))
    }
}
