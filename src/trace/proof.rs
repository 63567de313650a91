//! The and-tree of a branch: each goal, above the goals that prove it. Failed attempts are no part of it.

use std::iter::successors;

use super::page::{PageContext, RecordPage, Row};
use super::parse::{self, Grammar, Part};
use super::ports::Boxes;
use crate::doc::tree::Rails;
use crate::doc::{Line, Role, width};
use crate::program::{Class, ClauseId};
use crate::record::{Marker, NodeId, NodeRole, RecordView, Status};
use crate::syntax::Operator;
use crate::term::packed::Value;

/// How many of the goals that are still to be proved are shown.
const PENDING: usize = 30;
/// A finished proof of at most so many steps is shown from its top.
const SHORT: usize = 200;

/// One goal of the proof.
pub(super) struct Claim {
    pub goal: Value,
    pub depth: usize,
    pub reason: Line,
    /// The node that its step gave.
    pub proved: Option<NodeId>,
    pub clause: Option<ClauseId>,
    /// What it was in a grammar rule.
    pub part: Option<Part>,
}

/// How a proof shows the goals that come from grammar rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Rules {
    #[default]
    AsWritten,
    AsClauses,
}

pub fn page(context: PageContext, rules: Rules) -> RecordPage {
    let reading = context.wording.reading;
    let current = context.node();
    let scope = reading.scope(current);
    let grammar = Grammar::new(context.wording, context.boxes);
    let as_written = Some(&grammar).filter(|_| rules == Rules::AsWritten);
    let pending = pending(context, current, as_written);
    let waiting = pending.len();
    let finished = reading.is_answer(current);
    let from_top = finished && context.boxes.invocation(current) <= SHORT;
    let reach = if from_top { usize::MAX } else { context.reach.saturating_add(waiting) };
    let mut rails = Rails::default();
    let claims = pending.into_iter().rev().chain(proved(context, as_written)).take(reach.saturating_add(1));
    let claims: Vec<_> = claims.map(|claim| (rails.lead(claim.depth, context.columns), claim)).collect();
    let table = parse::Table::new(&grammar, &scope, &claims, context.columns);
    let plain = |lead: &Line, claim: &Claim| {
        let room = context.columns.saturating_sub(lead.width() + claim.reason.width() + 2).max(12);
        let goal = context.wording.term(&scope, claim.goal, Operator::CLAUSE, room);
        let role = if claim.proved.is_some() { Role::Plain } else { Role::Strong };
        let gap = " ".repeat(if width(&goal) < room { 3 } else { 2 });
        lead.clone().with(role, goal).and(gap).then(&claim.reason)
    };
    let group = |(lead, claim): &(Line, Claim)| {
        let line = claim.part.map_or_else(|| plain(lead, claim), |part| table.row(lead, claim, part));
        vec![Row { line, step: claim.proved.map(|node| reading.made_in(node)) }]
    };
    let noun = if claims.iter().any(|(_, claim)| claim.part.is_some()) { "parse" } else { "proof" };
    let heading = format!("The {noun} {}", if finished { "of this answer" } else { "so far" });
    let page =
        RecordPage::ending_with(claims.iter().map(group).chain([vec![Line::new(Role::Muted, heading).into()]]), reach);
    RecordPage { anchor: if from_top { 0 } else { (page.rows.len() - waiting).min(page.anchor) }, ..page }
}

/// The goals that have had their step, the last first.
pub(super) fn proved<'a>(context: PageContext<'a>, grammar: Option<&'a Grammar>) -> impl Iterator<Item = Claim> {
    let reading = context.wording.reading;
    let steps = successors(Some(context.node()), move |node| before(&reading, *node));
    let claims = steps.filter_map(move |node| claim(context, before(&reading, node)?, node, grammar));
    claims.filter(|claim| claim.part != Some(Part::Glue))
}

/// The node before on the line that bindings follow, which leads through a condition that has succeeded.
fn before(reading: &RecordView, node: NodeId) -> Option<NodeId> {
    let visible = reading.record.predecessor(node).filter(|before| !reading.record.is_hidden(*before));
    visible.or_else(|| reading.parent(node))
}

fn claim(context: PageContext, call: NodeId, node: NodeId, grammar: Option<&Grammar>) -> Option<Claim> {
    let reading = context.wording.reading;
    let goal = reading.selected(call).filter(|_| Boxes::is_box(&reading, call))?;
    let is_negation = reading.program.class(goal) == Some(Class::Negation);
    let reason = match reading.clause(node) {
        Some(clause) => {
            let kind = if reading.program.database[clause].is_fact() { "fact, " } else { "rule, " };
            Line::new(Role::Muted, kind).with(Role::Clause, context.wording.clause_name(clause))
        }
        None if reading.calls_closed(call) => Line::new(Role::Muted, "library"),
        None if reading.is_side_root(node) => Line::new(Role::Muted, "by a side tree"),
        None if reading.record.table_called(call).is_some() => Line::new(Role::Muted, "from its table"),
        None if is_negation && reading.record.role(node) == NodeRole::Solution => Line::new(Role::Failure, "✗ fails"),
        None if is_negation => Line::new(Role::Muted, "its goal has no proof"),
        None => Line::new(Role::Muted, "built in"),
    };
    let clause = reading.clause(node);
    let part = grammar.and_then(|grammar| grammar.part(goal, context.boxes.caller(&reading, call), clause));
    Some(Claim { goal, depth: context.boxes.depth(call), reason, proved: Some(node), clause, part })
}

fn pending(context: PageContext, node: NodeId, grammar: Option<&Grammar>) -> Vec<Claim> {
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
        let goal = reading.goal(id).term;
        let part = grammar.and_then(|grammar| grammar.part(goal, boxes.caller_of(id), None));
        // Even the equation that takes no words may be the one that fails.
        (index == 0 || part != Some(Part::Glue)).then_some(Claim {
            goal,
            depth,
            reason,
            proved: None,
            clause: None,
            part,
        })
    };
    goals.filter_map(claim).collect()
}
