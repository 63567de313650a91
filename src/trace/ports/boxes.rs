//! How the calls of a record nest. The tree's nodes are whole queries, and do not say it themselves.

use crate::record::{GoalId, NodeId, RecordView};
use std::iter::successors;

#[derive(Debug, Clone, Copy, Default)]
struct Place {
    depth: u32,
    /// The calls on the way here, this node's included.
    calls: u32,
    level: u32,
    /// The rest is of a box in a depth-first record. This is how many its caller has called, itself included.
    ordinal: u32,
    /// The box that its caller called before it, and the last such one that backtracking had not undone.
    previous: Option<NodeId>,
    before: Option<NodeId>,
    /// The earlier box whose ordinal is this one's without its lowest bit, so that a search can skip.
    skip: Option<NodeId>,
    last_child: Option<NodeId>,
    first_exit: Option<NodeId>,
}

/// A box is a node whose selected goal is a call. Each node is read once, as the record grows.
#[derive(Debug, Default)]
pub struct Boxes {
    /// By node.
    places: Vec<Place>,
    /// By goal: the box whose step brought it in. The query's goals have none.
    callers: Vec<Option<NodeId>>,
    /// The last box that the query itself called.
    last_of_query: Option<NodeId>,
}

impl Boxes {
    /// Of a whole record.
    pub fn of(reading: &RecordView) -> Boxes {
        let mut boxes = Boxes::default();
        boxes.reach(reading, reading.record.newest());
        boxes
    }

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
            let caller = self.caller(reading, node);
            let is_box = Boxes::is_box(reading, node);
            self.places.push(Place {
                depth: caller.map_or(1, |caller| self.places[caller.index()].depth + 1),
                calls: before.calls + u32::from(is_box),
                level: parent
                    .filter(|_| record.round(node).is_none())
                    .map_or(0, |parent| self.places[parent.index()].level + 1),
                ..Place::default()
            });
            if record.is_depth_first() {
                self.note_exits(reading, node, caller);
                if is_box {
                    self.link(reading, node, caller);
                }
            }
        }
    }

    /// A box that has exited before took the same callers with it then, so each is visited once.
    fn note_exits(&mut self, reading: &RecordView, node: NodeId, still_open: Option<NodeId>) {
        let mut left = reading.parent(node).and_then(|parent| self.innermost(reading, parent));
        while let Some(call) = left.filter(|call| Some(*call) > still_open && self.first_exit(*call).is_none()) {
            self.places[call.index()].first_exit = Some(node);
            left = self.caller(reading, call);
        }
    }

    fn link(&mut self, reading: &RecordView, call: NodeId, caller: Option<NodeId>) {
        let previous = match caller {
            Some(caller) => self.places[caller.index()].last_child.replace(call),
            None => self.last_of_query.replace(call),
        };
        // What a condition has called is no ancestor in the tree, but its bindings hold.
        let holds = |earlier: &NodeId| {
            reading.is_below(call, *earlier)
                || (reading.record.is_aside(*earlier) && reading.record.descends_from(call, *earlier))
        };
        let before = successors(previous, |earlier| self.before(*earlier)).find(holds);
        let ordinal = previous.map_or(0, |previous| self.places[previous.index()].ordinal) + 1;
        let skip = successors(previous, |earlier| self.places[earlier.index()].skip)
            .find(|earlier| self.places[earlier.index()].ordinal == ordinal & (ordinal - 1));
        self.places[call.index()] = Place { ordinal, previous, before, skip, ..self.places[call.index()] };
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.places[..]) + size_of_val(&self.callers[..])
    }

    /// The boxes that a node's selected goal is inside of, innermost first.
    pub(crate) fn callers<'a>(
        &'a self,
        reading: &RecordView<'a>,
        node: NodeId,
    ) -> impl Iterator<Item = NodeId> + use<'a> {
        let reading = *reading;
        successors(self.caller(&reading, node), move |call| self.caller(&reading, *call))
    }

    /// The box that the same caller called just before this one.
    pub(crate) fn previous(&self, call: NodeId) -> Option<NodeId> {
        self.places[call.index()].previous
    }

    /// The last box of the same caller whose solution this one goes on from.
    pub(crate) fn before(&self, call: NodeId) -> Option<NodeId> {
        self.places[call.index()].before
    }

    /// How many boxes its caller has called, itself included.
    pub(crate) fn ordinal(&self, call: NodeId) -> usize {
        self.places[call.index()].ordinal as usize
    }

    /// The node in which a box is first solved.
    pub(crate) fn first_exit(&self, call: NodeId) -> Option<NodeId> {
        self.places[call.index()].first_exit
    }

    /// The last box that `caller`, or else the query, called in the whole record.
    pub(crate) fn last_child(&self, caller: Option<NodeId>) -> Option<NodeId> {
        caller.map_or(self.last_of_query, |caller| self.places[caller.index()].last_child)
    }

    /// The last that it called before a node was made.
    pub(crate) fn last_child_before(&self, caller: Option<NodeId>, node: NodeId) -> Option<NodeId> {
        let earlier = |call: &NodeId| {
            let Place { previous, skip, .. } = self.places[call.index()];
            skip.filter(|skip| *skip >= node).or(previous)
        };
        successors(self.last_child(caller), earlier).find(|call| *call < node)
    }

    /// The box of that caller that the step to a node came out of, or else the last that it had called before.
    pub(crate) fn child_before(&self, reading: &RecordView, caller: Option<NodeId>, node: NodeId) -> Option<NodeId> {
        const CLIMBED: usize = 100_000;
        let inner = reading.parent(node).and_then(|parent| self.innermost(reading, parent));
        let left = successors(inner, |call| self.caller(reading, *call)).take_while(|call| Some(*call) > caller);
        let exited = left.take(CLIMBED).find(|call| self.caller(reading, *call) == caller);
        let first = caller.and_then(|caller| reading.first_child(caller));
        // A clause that has only just been entered has called nothing.
        exited.or_else(|| if first == Some(node) { None } else { self.last_child_before(caller, node) })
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
