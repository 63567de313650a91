//! The points of a search at which there is something to predict.

use crate::doc::Step;
use crate::program::Owner;
use crate::record::{Event, NodeId, RecordView, Status};
use crate::term::Functor;

/// How many goals are offered as the place where backtracking resumes.
const MAX_PLACES: usize = 8;

pub(super) struct Prediction {
    /// The step that shows the outcome.
    pub step: Step,
    pub about: About,
}

pub(super) enum About {
    /// What becomes of this node's selected goal.
    Goal(NodeId, Fate),
    /// Which of these nodes, from the root down, gets the next child, if any does.
    Resumption(Vec<NodeId>, Option<NodeId>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Child(NodeId),
    Failure,
    Error,
}

/// Whether a node's goal is a call, and not a control construct such as `!` or `\+`.
pub(super) fn is_call(reading: &RecordView, node: NodeId) -> bool {
    let callee = reading.selected(node).and_then(|goal| reading.program.callee(goal));
    callee.is_none_or(|callee| reading.program.database[callee].owner != Owner::Control)
        && reading.record.table_called(node).is_none()
        && reading.first_child(node).is_none_or(|child| !reading.is_side_root(child))
}

pub(super) fn predictions<'a>(reading: RecordView<'a>) -> impl Iterator<Item = Prediction> + 'a {
    (1..=reading.last_step().0)
        .map(Step)
        .flat_map(move |step| about(&reading, step).into_iter().flatten().map(move |about| Prediction { step, about }))
}

fn about(reading: &RecordView, step: Step) -> [Option<About>; 2] {
    let before = Step(step.0 - 1);
    let here = reading.node_of(step);
    let last = reading.node_of(before);
    let is_stuck = matches!(reading.status(last, before), Status::Success | Status::Failure);
    let goal = |node, fate| is_call(reading, node).then_some(About::Goal(node, fate));
    match (reading.event_at(step), reading.parent(here)) {
        (Event::Fail, _) if here == last => [goal(here, Fate::Failure), None],
        (Event::Raise(_), _) if here == last => [goal(here, Fate::Error), None],
        (Event::Exhaust, _) if is_stuck => [resumption(reading, last, None), None],
        (Event::Resolve { .. }, Some(parent)) if parent == last => [goal(parent, Fate::Child(here)), None],
        (Event::Resolve { .. }, Some(parent))
            if is_stuck && reading.earlier_siblings(here).any(|sibling| !reading.is_side_root(sibling)) =>
        {
            [resumption(reading, last, Some(parent)), goal(parent, Fate::Child(here))]
        }
        _ => [None, None],
    }
}

fn resumption(reading: &RecordView, leaf: NodeId, resumed: Option<NodeId>) -> Option<About> {
    let is_disjunction =
        |node| reading.selected(node).is_some_and(|goal| reading.program.cells.functor(goal) == Some(Functor::OR));
    let calls = reading.ancestors(leaf).skip(1).filter(|node| is_call(reading, *node) || is_disjunction(*node));
    let mut places: Vec<NodeId> = calls.take(MAX_PLACES).chain(resumed).collect();
    places.sort();
    places.dedup();
    (!places.is_empty()).then_some(About::Resumption(places, resumed))
}
