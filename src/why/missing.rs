//! The questions that lead from a missing answer to the predicate that lacks a case (Shapiro).

use std::iter::successors;

use rustc_hash::FxHashSet;

use crate::program::{Class, ClauseId, Owner};
use crate::record::{NodeId, RecordView, Site};
use crate::term::packed::Bindings;
use crate::term::{Fuel, Pattern};
use crate::trace::ports::Boxes;

/// How many of the calls that one call makes are looked at, and how many nodes are searched for its solutions.
const MAX_CALLS: usize = 2000;
const MAX_NODES: usize = 200_000;
const MAX_ATTEMPTS: usize = 3;

/// The user's predicates that a call, or else the query, called itself, each variant once. Those that got furthest
/// come first, and of those the ones that failed.
fn callees(reading: &RecordView, boxes: &Boxes, caller: Option<NodeId>) -> Vec<NodeId> {
    let program = reading.program;
    let mut pending = vec![caller];
    let mut calls = Vec::new();
    while let Some(caller) = pending.pop() {
        for call in successors(boxes.last_child(caller), |call| boxes.previous(*call)).take(MAX_CALLS - calls.len()) {
            let callee = reading.selected(call).and_then(|goal| program.callee(goal));
            match callee.map(|id| program.database[id].owner) {
                Some(Owner::User) => calls.push(call),
                // The goal of a negation is meant to fail.
                _ if reading.selected(call).and_then(|goal| program.class(goal)) == Some(Class::Negation) => {}
                _ => pending.push(Some(call)),
            }
        }
    }
    calls.sort_by_cached_key(|call| {
        (boxes.first_exit(*call).is_some(), std::cmp::Reverse(progress(boxes, *call)), *call)
    });
    let fuel = Fuel::new(100_000);
    let mut seen = FxHashSet::default();
    calls.retain(|call| {
        let scope = reading.scope(*call);
        Pattern::of(reading.selected(*call).map(|goal| scope.view(goal)), &fuel)
            .is_none_or(|pattern| seen.insert(pattern))
    });
    calls
}

/// How many goals of its clause have been called on the way to a call.
fn progress(boxes: &Boxes, call: NodeId) -> usize {
    successors(Some(call), |call| boxes.before(*call)).take(100).count()
}

/// A call that failed though none that it made did, found by following those that got furthest. `None` where many calls
/// of one goal have failed, as a test's do in a search by generate and test: nothing tells which should not have.
pub fn deepest_failure(reading: &RecordView, boxes: &Boxes) -> Option<NodeId> {
    let written = |call: NodeId| reading.selected(call).filter(|goal| goal.is_compound()).map(|goal| goal.address());
    let mut deepest = None;
    for _ in 0..MAX_CALLS {
        let mut failed = callees(reading, boxes, deepest);
        failed.retain(|call| boxes.first_exit(*call).is_none());
        let Some(first) = failed.first().copied() else { break };
        (failed.iter().filter(|call| written(**call) == written(first)).count() <= MAX_ATTEMPTS).then_some(())?;
        deepest = Some(first);
    }
    deepest
}

/// The nodes in which a call is solved, in order.
pub fn solutions<'a>(reading: &RecordView<'a>, call: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
    let record = reading.record;
    let end = reading.after_subtree(call).map_or(record.node_count(), NodeId::index);
    // Later goals push new ones, so a node is inside the call only if all its predecessors since the call are.
    let mut is_inside = vec![true];
    (call.index() + 1..end).take(MAX_NODES).map(NodeId::new).filter(move |node| {
        let before = record.predecessor(*node).and_then(|before| before.index().checked_sub(call.index()));
        let was_inside = before.is_some_and(|before| is_inside[before]);
        let is_solved = record.has_solved(*node, call);
        is_inside.push(was_inside && !is_solved);
        was_inside && is_solved
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lead {
    /// Does this call lack a solution?
    Ask(NodeId),
    /// It does, and none that it makes does.
    Uncovered(NodeId),
    /// No goal of the query lacks one.
    Query,
}

/// What came of one clause in a call.
pub enum Attempt {
    Clashed,
    /// A cut took it away before it was tried.
    Pruned,
    /// This goal is the furthest that it got to, and failed.
    FailedAt(NodeId),
    /// It got to its end.
    Solved,
}

/// From the query down, always into the call that is said to lack a solution.
pub struct MissingDialogue {
    boxes: Boxes,
    /// Each call that was asked about, and whether it lacks one.
    pub replies: Vec<(NodeId, bool)>,
}

impl MissingDialogue {
    /// `None` unless the search was recorded in Prolog's order.
    pub fn new(reading: &RecordView) -> Option<MissingDialogue> {
        reading.record.is_one_descent().then_some(())?;
        let boxes = Boxes::of(reading);
        Some(MissingDialogue { boxes, replies: Vec::new() })
    }

    pub fn lead(&self, reading: &RecordView) -> Lead {
        let goals = callees(reading, &self.boxes, None);
        let is_one_goal = goals == [NodeId::ROOT] && reading.goal_list(NodeId::ROOT).count() == 1;
        let lacking = self
            .replies
            .iter()
            .rfind(|(_, lacks)| *lacks)
            .map(|(call, _)| *call)
            .or(is_one_goal.then_some(NodeId::ROOT));
        let suspects = lacking.map_or(goals, |call| callees(reading, &self.boxes, Some(call)));
        let question = suspects.into_iter().find(|call| self.replies.iter().all(|(asked, _)| asked != call));
        question.map(Lead::Ask).or(lacking.map(Lead::Uncovered)).unwrap_or(Lead::Query)
    }

    pub fn attempt(&self, reading: &RecordView, call: NodeId, clause: ClauseId) -> Attempt {
        let boxes = &self.boxes;
        let Some(entry) = reading.children(call).take(MAX_CALLS).find(|child| reading.clause(*child) == Some(clause))
        else {
            return if reading.clash(call, clause).is_some() { Attempt::Clashed } else { Attempt::Pruned };
        };
        if solutions(reading, call).any(|exit| reading.record.descends_from(exit, entry)) {
            return Attempt::Solved;
        }
        let goals = successors(boxes.last_child(Some(call)), |goal| boxes.previous(*goal)).take(MAX_NODES);
        let failed =
            goals.filter(|goal| boxes.first_exit(*goal).is_none() && Site::of(reading, *goal).clause() == Some(clause));
        // Of those that got as far, the first.
        failed.max_by_key(|goal| progress(boxes, *goal)).map_or(Attempt::Solved, Attempt::FailedAt)
    }

    /// To the question that [`Self::lead`] asks, if it asks one.
    pub fn reply(&mut self, reading: &RecordView, lacks: bool) {
        if let Lead::Ask(call) = self.lead(reading) {
            self.replies.push((call, lacks));
        }
    }
}
