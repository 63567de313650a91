//! The shape of the tree and the timeline, at any moment.

use std::ops::RangeInclusive;

use super::{
    ConstraintLog, Constraints, Edge, Event, EventId, Goal, GoalId, Heads, Inconsistency, Narrowing, NodeId, NodeRole,
    Record, Selection, Status, Store, SubtreeOutcome,
};
use crate::doc::Step;
use crate::invariant::Invariant;
use crate::program::{ClauseId, Generation, Program};
use crate::style::Renamed;
use crate::term::Term;
use crate::term::packed::Frame;

/// A record with all that it points into.
#[derive(Clone, Copy)]
pub struct RecordView<'a> {
    pub program: &'a Program,
    pub(super) store: &'a Store,
    pub record: &'a Record,
    /// All that the program has written.
    output: &'a str,
    pub selection: Selection,
    pub heads: Heads,
    /// How its variables are named.
    pub renamed: Renamed,
}

impl Record {
    #[inline]
    pub fn event(&self, id: EventId) -> Event {
        self.graph.event(id)
    }

    /// The event in which a node is made.
    pub(crate) fn event_of(&self, node: NodeId) -> EventId {
        self[node].event
    }

    /// The first of a node's goals. `None` for an answer.
    pub fn goals(&self, node: NodeId) -> Option<GoalId> {
        self[node].goals
    }

    /// Whether the goal that `call` selected is gone at `node`, which is below it. A list of goals only points to older ones.
    pub(crate) fn has_solved(&self, node: NodeId, call: NodeId) -> bool {
        self[node].goals < self[call].goals
    }

    pub fn role(&self, node: NodeId) -> NodeRole {
        self[node].role
    }

    pub(crate) fn is_hidden(&self, node: NodeId) -> bool {
        self[node].role == NodeRole::Hidden
    }

    /// Whether it is in a side tree.
    pub(crate) fn is_aside(&self, node: NodeId) -> bool {
        self[node].traits.is_aside()
    }

    /// Hidden ones too.
    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Whether nodes were made in the order that Prolog makes them.
    pub(crate) fn is_depth_first(&self) -> bool {
        self.depth_first
    }

    pub(crate) fn event_count(&self) -> usize {
        self.graph.len()
    }

    /// The node that an event happened at: for a new node, its parent.
    pub(crate) fn place_of(&self, event: EventId) -> Option<NodeId> {
        self.made_by(self.graph.source(event)?)
    }

    /// If backtracking made a node from a clause: the last clause before it that had been tried or passed over.
    pub(crate) fn resumed_after(&self, node: NodeId) -> Option<ClauseId> {
        self.resumptions.binary_search_by_key(&node, |(made, _)| *made).ok().map(|index| self.resumptions[index].1)
    }

    /// The constraints that wait at a node.
    pub(crate) fn pending(&self, node: NodeId) -> Constraints {
        self.constraints[self.constraints.partition_point(|(since, _)| *since <= node) - 1].1
    }

    fn made_by(&self, event: EventId) -> Option<NodeId> {
        match self.event(event) {
            Event::Resolve { node, .. } => Some(node),
            _ => None,
        }
    }

    fn children_among(&self, edges: impl Iterator<Item = (Edge, EventId)>) -> impl Iterator<Item = NodeId> {
        let children = edges.filter(|(edge, _)| matches!(edge, Edge::Child | Edge::SideTree));
        children.filter_map(|(_, event)| self.made_by(event))
    }

    pub(super) fn last_child(&self, node: NodeId) -> Option<NodeId> {
        self.children_among(self.graph.targets(self[node].event)).next()
    }

    /// What happened at a node after its last child was made, latest first.
    fn last_notes(&self, node: NodeId) -> impl Iterator<Item = EventId> {
        let edges = self.graph.targets(self[node].event);
        edges
            .take_while(|(edge, _)| *edge != Edge::Child)
            .filter(|(edge, _)| *edge == Edge::Note)
            .map(|(_, event)| event)
    }

    /// The event in which a cut took a node's remaining alternatives.
    pub(crate) fn prune_of(&self, node: NodeId) -> Option<EventId> {
        self.last_notes(node).find(|event| matches!(self.event(*event), Event::Prune { .. }))
    }
}

impl<'a> RecordView<'a> {
    pub fn new(
        program: &'a Program,
        store: &'a Store,
        record: &'a Record,
        output: &'a str,
        selection: Selection,
        heads: Heads,
    ) -> Self {
        RecordView { program, store, record, output, selection, heads, renamed: Renamed::default() }
    }

    pub fn log(&self) -> &'a ConstraintLog {
        &self.store.log
    }

    /// What the step that made a node propagated.
    pub fn narrowings(&self, node: NodeId) -> Vec<Narrowing> {
        let before = self.parent(node).map(|parent| self.record.pending(parent));
        before.map_or(Vec::new(), |before| self.log().narrowings(before, self.record.pending(node)))
    }

    /// If the last attempt that failed at a node did so in propagation.
    pub fn inconsistency(&self, node: NodeId) -> Option<&'a Inconsistency> {
        self.record.inconsistencies.get(&node)
    }

    pub fn goal(&self, id: GoalId) -> Goal {
        self.store.goal(id)
    }

    /// With the markers among them.
    pub(crate) fn goals_from(&self, first: Option<GoalId>) -> impl Iterator<Item = Goal> + use<'a> {
        self.store.list(first)
    }

    pub(crate) fn goals_at(&self, node: NodeId) -> impl Iterator<Item = Goal> + use<'a> {
        self.store.list(self.record[node].goals)
    }

    pub(crate) fn first_goal(&self, node: NodeId) -> Option<Goal> {
        self.goals_at(node).next()
    }

    pub(crate) fn var_count(&self) -> usize {
        self.store.var_count()
    }

    pub fn last_step(&self) -> Step {
        self.record.last_step()
    }

    /// The event that a step shows. All earlier events have happened by then.
    pub fn moment(&self, step: Step) -> EventId {
        EventId::new(self.record.timeline.member(step.0))
    }

    pub fn event_at(&self, step: Step) -> Event {
        self.record.event(self.moment(step))
    }

    /// The step in which an event is first seen.
    pub(crate) fn step_of(&self, event: EventId) -> Step {
        Step(self.record.timeline.of(event.index())).min(self.last_step())
    }

    /// The events since the step before, latest first.
    pub(crate) fn events_of(&self, step: Step) -> impl Iterator<Item = (EventId, Event)> + use<'a> {
        let record = self.record;
        let first = step.0.checked_sub(1).map_or(0, |before| self.moment(Step(before)).index() + 1);
        RangeInclusive::new(first, self.moment(step).index()).rev().map(EventId::new).map(|id| (id, record.event(id)))
    }

    /// The node that a step makes or marks. When the search ends, it stays where it was.
    pub(crate) fn node_of(&self, step: Step) -> NodeId {
        let moment = self.moment(step);
        match self.record.event(moment) {
            Event::Resolve { node, .. } => node,
            Event::Exhaust => self.node_of(Step(step.0 - 1)),
            _ => self.record.place_of(moment).or_invariant(NodeId::ROOT),
        }
    }

    /// The steps that gave an answer, up to and including `step`.
    pub fn answers(&self, step: Step) -> &'a [Step] {
        &self.record.answers[..self.record.answers.partition_point(|answer| *answer <= step)]
    }

    /// What the program had written by this step.
    pub(crate) fn output_at(&self, step: Step) -> &'a str {
        let moment = self.moment(step);
        let writes = &self.record.writes[..self.record.writes.partition_point(|(event, _)| *event < moment)];
        &self.output[..writes.last().map_or(0, |(_, length)| *length)]
    }

    pub(crate) fn generation(&self, moment: EventId) -> Generation {
        self.record.changes[self.record.changes.partition_point(|(event, _)| *event <= moment) - 1].1
    }

    /// What was thrown at a node whose status is [`Status::Error`].
    pub(crate) fn ball(&self, node: NodeId) -> Option<&'a Term> {
        self.record.last_notes(node).find_map(|event| match self.record.event(event) {
            Event::Raise(ball) => self.record.balls.get(ball as usize),
            _ => None,
        })
    }

    /// In the tree that the user sees, as are the other relations here.
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.record.place_of(self.record[node].event)
    }

    /// The node, its parent, and so on to the root.
    pub(crate) fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        let reading = *self;
        std::iter::successors(Some(node), move |node| reading.parent(*node))
    }

    /// Last first, so a side tree's root comes last. Pruned resolvents are not among them.
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        self.record.children_among(self.record.graph.targets(self.record[node].event))
    }

    /// The children of the same parent that came before this one, nearest first.
    pub(crate) fn earlier_siblings(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        self.record.children_among(self.record.graph.earlier_siblings(self.record[node].event))
    }

    pub(crate) fn next_sibling(&self, node: NodeId) -> Option<NodeId> {
        let parent = self.parent(node)?;
        self.after_subtree(node).filter(|next| self.parent(*next) == Some(parent))
    }

    pub(crate) fn first_child(&self, node: NodeId) -> Option<NodeId> {
        if !self.record.depth_first {
            return self.children(node).last();
        }
        self.visible_node(self.rank(node) + 1).filter(|next| self.parent(*next) == Some(node))
    }

    /// Whether `ancestor` is above `node`.
    pub(crate) fn is_below(&self, node: NodeId, ancestor: NodeId) -> bool {
        if self.record.depth_first {
            ancestor < node && self.record[ancestor].end().is_none_or(|end| node < end)
        } else {
            ancestor < node && self.record.descends_from(node, ancestor)
        }
    }

    /// In a depth-first record: the first node that was made once the search had left this one's subtree.
    pub(crate) fn after_subtree(&self, node: NodeId) -> Option<NodeId> {
        self.record[node].end().filter(|next| next.index() < self.record.nodes.len())
    }

    /// How many visible nodes were made before it.
    pub(crate) fn rank(&self, node: NodeId) -> usize {
        self.record.ranks.of(node.index())
    }

    /// The last visible node that had been made by a step.
    pub(crate) fn newest_at(&self, step: Step) -> NodeId {
        self.visible_node(self.visible_count(step) - 1).or_invariant(NodeId::ROOT)
    }

    /// The node that was made after so many other visible ones.
    pub(crate) fn visible_node(&self, rank: usize) -> Option<NodeId> {
        Some(self.record.ranks.member(rank)).filter(|index| *index < self.record.nodes.len()).map(NodeId::new)
    }

    /// How many visible nodes had been made by a step.
    pub(crate) fn visible_count(&self, step: Step) -> usize {
        let moment = self.moment(step);
        let later = self.record.nodes.partition_point(|node| node.event <= moment);
        self.rank(NodeId::new(later))
    }

    pub(crate) fn is_side_root(&self, node: NodeId) -> bool {
        self.record[node].role == NodeRole::SideRoot
    }

    /// Whether it is a success outside any side tree.
    pub(crate) fn is_answer(&self, node: NodeId) -> bool {
        self.record[node].goals.is_none()
    }

    /// The first step, from a node's own up to `last`, at which something holds that then goes on holding.
    pub(crate) fn first_step(&self, node: NodeId, last: Step, holds: impl Fn(Step) -> bool) -> Step {
        let mut low = self.made_in(node).0;
        let mut high = last.0;
        while low < high {
            let middle = low.midpoint(high);
            if holds(Step(middle)) { high = middle } else { low = middle + 1 }
        }
        Step(high)
    }

    pub fn exists(&self, node: NodeId, step: Step) -> bool {
        self.record[node].event <= self.moment(step)
    }

    /// What was known of a node at a step.
    pub fn status(&self, node: NodeId, step: Step) -> Status {
        let is_mark = |event: &EventId| matches!(self.record.event(*event), Event::Fail | Event::Raise(_));
        match self.record[node].status {
            Status::Success => Status::Success,
            marked if self.record.last_notes(node).find(is_mark).is_some_and(|mark| mark <= self.moment(step)) => {
                marked
            }
            _ if self.first_child(node).is_some_and(|child| self.exists(child, step)) => Status::Inner,
            _ => Status::Open,
        }
    }

    /// If the search had left a node's subtree for good by this step: its size and what it gave.
    pub fn finished(&self, node: NodeId, step: Step) -> Option<(usize, SubtreeOutcome)> {
        let end = self.record[node].end().filter(|_| self.record.depth_first)?;
        let left = match self.record.nodes.get(end.index()) {
            Some(next) => next.event <= self.moment(step),
            None => step == self.last_step(),
        };
        left.then(|| (self.rank(end) - self.rank(node), self.record[node].traits.outcome()))
    }

    /// The variables that a node's step brought in start here.
    pub fn frame(&self, node: NodeId) -> Frame {
        Frame(node.index().checked_sub(1).map_or(0, |before| self.record.nodes[before].vars_end))
    }
}
