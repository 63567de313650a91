//! The and-tree of a branch: each goal, above the goals that prove it. Failed attempts are no part of it.

use std::iter::successors;

use super::page::{PageContext, RecordPage, Row};
use super::ports::Boxes;
use crate::doc::tree::Rails;
use crate::doc::{Line, Role, width};
use crate::program::Class;
use crate::record::{Marker, NodeId, RecordView, Status};
use crate::syntax::Operator;
use crate::term::packed::Value;

/// How many of the goals that are still to be proved are shown.
const PENDING: usize = 30;
/// A finished proof of at most so many steps is shown from its top.
const SHORT: usize = 200;

/// One goal of the proof.
struct Claim {
    goal: Value,
    depth: usize,
    reason: Line,
    /// The node that its step gave.
    proved: Option<NodeId>,
}

pub fn page(context: PageContext) -> RecordPage {
    let reading = context.wording.reading;
    let current = context.node();
    let scope = reading.scope(current);
    let mut rails = Rails::default();
    let pending = pending(context, current);
    let waiting = pending.len();
    let steps = successors(Some(current), |node| before(&reading, *node));
    let proved = steps.filter_map(|node| claim(context, before(&reading, node)?, node));
    let group = |claim: Claim| {
        let lead = rails.lead(claim.depth, context.columns);
        let room = context.columns.saturating_sub(lead.width() + claim.reason.width() + 2).max(12);
        let goal = context.wording.term(&scope, claim.goal, Operator::CLAUSE, room);
        let role = if claim.proved.is_some() { Role::Plain } else { Role::Strong };
        let gap = " ".repeat(if width(&goal) < room { 3 } else { 2 });
        let line = lead.with(role, goal).and(gap).then(&claim.reason);
        vec![Row { line, step: claim.proved.map(|node| context.wording.reading.made_in(node)) }]
    };
    let finished = reading.is_answer(current);
    let heading = if finished { "The proof of this answer" } else { "The proof so far" };
    let groups =
        pending.into_iter().rev().chain(proved).map(group).chain([vec![Line::new(Role::Muted, heading).into()]]);
    let from_top = finished && context.boxes.invocation(current) <= SHORT;
    let page = RecordPage::ending_with(groups, if from_top { usize::MAX } else { context.reach + waiting });
    RecordPage { anchor: if from_top { 0 } else { (page.rows.len() - waiting).min(page.anchor) }, ..page }
}

/// The node before on the line that bindings follow, which leads through a condition that has succeeded.
fn before(reading: &RecordView, node: NodeId) -> Option<NodeId> {
    let visible = reading.record.predecessor(node).filter(|before| !reading.record.is_hidden(*before));
    visible.or_else(|| reading.parent(node))
}

fn claim(context: PageContext, call: NodeId, node: NodeId) -> Option<Claim> {
    let reading = context.wording.reading;
    let goal = reading.selected(call).filter(|_| Boxes::is_box(&reading, call))?;

    let reason = match reading.clause(node) {
        Some(clause) => {
            let kind = if reading.program.database[clause].is_fact() { "fact, " } else { "rule, " };
            Line::new(Role::Muted, kind).with(Role::Clause, context.wording.clause_name(clause))
        }
        None if reading.calls_closed(call) => Line::new(Role::Muted, "library"),
        None if reading.is_side_root(node) => Line::new(Role::Muted, "by a side tree"),
        None if reading.record.table_called(call).is_some() => Line::new(Role::Muted, "from its table"),
        None if reading.program.class(goal) == Some(Class::Negation) => Line::new(Role::Muted, "its goal has no proof"),
        None => Line::new(Role::Muted, "built in"),
    };
    Some(Claim { goal, depth: context.boxes.depth(call), reason, proved: Some(node) })
}

fn pending(context: PageContext, node: NodeId) -> Vec<Claim> {
    let reading = context.wording.reading;
    let boxes = context.boxes;
    let ids = successors(reading.record.goals(node), |id| reading.goal(*id).next);
    let goals = ids.filter(|id| !reading.goal(*id).marker().is_some_and(|marker| marker != Marker::Negation));
    let goals = goals.take_while(|id| reading.goal(*id).marker().is_none()).take(PENDING).enumerate();
    let claim = |(index, id)| {
        let reason = match (index, reading.status(node, context.step)) {
            (0, Status::Failure) => Line::new(Role::Failure, "✗ fails"),
            (0, Status::Waiting) => Line::new(Role::Notice, "waits for its table"),
            (0, Status::Error) => Line::new(Role::Failure, "⚠ error"),
            _ if index + 1 == PENDING => Line::new(Role::Notice, "to prove, and any after it"),
            _ => Line::new(Role::Notice, "to prove"),
        };
        let depth = boxes.caller_of(id).map_or(1, |caller| boxes.depth(caller) + 1);
        Claim { goal: reading.goal(id).term, depth, reason, proved: None }
    };
    goals.map(claim).collect()
}
