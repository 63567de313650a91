//! Stepping over a call: where that goes backwards, and what there is to say when it has gone forwards.

use crate::doc::{Line, Role, Step, counted};
use crate::record::{Event, NodeId, RecordView, SubtreeOutcome};
use crate::trace::Wording;
use crate::trace::ports::Boxes;

/// The columns of the call in a sentence.
const CALL: usize = 110;

/// Whether the search is done with a call at a step: it has been solved, or the search has left it.
pub fn is_over(reading: &RecordView, call: NodeId, step: Step) -> bool {
    let node = reading.node_of(step);
    node == call || reading.record.has_solved(node, call) || !reading.record.descends_from(node, call)
}

/// The call that came before a node's goal in the same body. Before the first one comes the call of that body.
pub fn call_before(reading: &RecordView, boxes: &Boxes, node: NodeId) -> Option<NodeId> {
    let caller = boxes.caller(reading, node);
    let before =
        if Boxes::is_box(reading, node) { boxes.before(node) } else { boxes.child_before(reading, caller, node) };
    before.or(caller).or(reading.parent(node))
}

/// What became of a call, at the step where [`is_over`] first holds or the search ends.
pub struct Return {
    /// The node in which it is solved, unless it failed.
    pub exit: Option<NodeId>,
    pub sentence: Line,
}

/// `None` if it has neither been solved nor failed: it raised an error, or has only been set aside.
pub fn outcome(wording: &Wording, boxes: &Boxes, call: NodeId, step: Step) -> Option<Return> {
    let reading = &wording.reading;
    let node = reading.node_of(step);
    let goal = reading.selected(call)?;
    let steps = counted(step.0.saturating_sub(reading.made_in(call).0), "step");
    let event = |step: Step| reading.event_at(step);
    let is_new = matches!(event(step), Event::Resolve { .. });
    if is_new && reading.record.descends_from(node, call) && reading.record.has_solved(node, call) {
        let solved = wording.lone_term(&reading.scope(node), goal, CALL);
        let sentence = Line::new(Role::Success, "✓ ")
            .and(format!("After {steps}, the call returns "))
            .with(Role::Term, solved)
            .and(".");
        return Some(Return { exit: Some(node), sentence });
    }
    let has_raised =
        [step, Step(step.0.checked_sub(1)?)].into_iter().any(|step| matches!(event(step), Event::Raise(_)));
    let is_left = reading.finished(call, step).is_some_and(|(_, outcome)| outcome != SubtreeOutcome::Unknown);
    let fails_here = node == call && event(step) == Event::Fail && !reading.record.waits_for_table(call);
    if has_raised || !(is_left || fails_here) {
        return None;
    }
    let verdict = if boxes.first_exit(call).is_some() { " has no more solutions." } else { " fails." };
    let called = wording.goal(call, CALL / 2);
    let sentence =
        Line::new(Role::Failure, "✗ ").and(format!("After {steps}, the call ")).with(Role::Term, called).and(verdict);
    Some(Return { exit: None, sentence })
}
