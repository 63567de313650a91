//! Where the user stands in a record, and the heads that were tried between two steps.

use crate::doc::Step;
use crate::program::ClauseId;
use crate::record::{Event, NodeId, NodeRole, RecordView, Status};

/// How far up the tree backtracking is followed for heads that it tried on the way.
const MAX_RETREAT: usize = 10_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Cursor {
    pub step: Step,
    /// If set, the cursor is past `step`, on this one of the [`attempts`] before the next.
    pub attempt: Option<usize>,
}

/// A head that did not unify with a node's goal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Attempt {
    pub node: NodeId,
    pub clause: ClauseId,
}

impl From<Step> for Cursor {
    fn from(step: Step) -> Cursor {
        Cursor { step, attempt: None }
    }
}

impl Cursor {
    pub fn tried(self, reading: &RecordView) -> Option<Attempt> {
        attempts(reading, Step(self.step.0 + 1)).nth(self.attempt?)
    }

    /// The node that Prolog is at.
    pub fn node(self, reading: &RecordView) -> NodeId {
        self.tried(reading).map_or_else(|| reading.node_of(self.step), |attempt| attempt.node)
    }
}

/// The heads that failed to unify since the step before, in the order Prolog tried them.
pub fn attempts<'a>(reading: &RecordView<'a>, step: Step) -> impl Iterator<Item = Attempt> + use<'a> {
    let (reading, recorded) = (*reading, step.0 > 0 && step <= reading.last_step());
    let all = recorded.then(|| passed_over(reading, step).chain(own_attempts(&reading, step)));
    all.into_iter().flatten()
}

/// Those for the very goal that a step resolves or fails on.
pub fn own_attempts<'a>(reading: &RecordView<'a>, step: Step) -> impl Iterator<Item = Attempt> + use<'a> {
    let node = reading.node_of(step);
    let range = match reading.event_at(step) {
        Event::Resolve { .. } => {
            let after = reading.record.resumed_after(node);
            reading.parent(node).zip(reading.clause(node)).map(|(parent, used)| (parent, after, Some(used)))
        }
        Event::Fail if !reading.calls_closed(node) => Some((node, None, None)),
        _ => None,
    };
    let attempts = range.map(|(node, after, used)| {
        reading
            .clauses_for(node, after)
            .take_while(move |clause| Some(*clause) != used)
            .map(move |clause| Attempt { node, clause })
    });
    attempts.into_iter().flatten()
}

/// The last clauses of the goals that backtracking went past, none of which matched.
fn passed_over<'a>(reading: RecordView<'a>, step: Step) -> impl Iterator<Item = Attempt> + use<'a> {
    let before = Step(step.0 - 1);
    let here = reading.node_of(step);
    let leaf = reading.node_of(before);
    let (resumed, backtracks) = match reading.event_at(step) {
        Event::Resolve { .. } => (
            reading.parent(here),
            reading.record.role(here) != NodeRole::Solution
                || reading.parent(here).is_some_and(|call| reading.calls_closed(call)),
        ),
        Event::Exhaust => (None, true),
        _ => (None, false),
    };
    let backtracks = backtracks
        && reading.record.is_depth_first()
        && matches!(reading.status(leaf, before), Status::Success | Status::Failure | Status::Waiting);
    let mut committed: Option<NodeId> = None;
    let climb = reading.ancestors(leaf).take(if backtracks { MAX_RETREAT } else { 0 });
    let edges =
        climb.map_while(move |child| Some((child, reading.parent(child).filter(|parent| Some(*parent) > resumed)?)));
    edges.flat_map(move |(child, node)| {
        committed = [committed, reading.origin(node)].into_iter().flatten().min();
        let last_used = reading.clause(child).filter(|_| committed.is_none_or(|origin| node < origin));
        last_used
            .into_iter()
            .flat_map(move |used| reading.clauses_for(node, Some(used)))
            .map(move |clause| Attempt { node, clause })
    })
}
