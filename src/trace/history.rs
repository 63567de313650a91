//! One variable: where it was bound, to what, and where that was undone.

use std::iter::successors;

use rustc_hash::FxHashSet;

use super::page::{PageContext, RecordPage, Row};
use super::wording::SEARCH_BUDGET;
use crate::doc::{Line, Role, Step, grouped, hanging, pointer};
use crate::record::{Event, NodeId, RecordView};
use crate::syntax::Operator;
use crate::term::TermView;
use crate::term::packed::{Bindings, Value, Var};

/// How many variables are offered, and how many goals are searched for them.
const OFFERED: usize = 40;

/// The query's variables, and then those in a node's goals.
pub fn variables(reading: &RecordView, node: NodeId) -> Vec<Var> {
    let scope = reading.scope(node);
    let mut seen = FxHashSet::default();
    let parts = reading.goal_list(node).take(OFFERED).flat_map(|goal| scope.view(goal.term).subterms());
    let in_goals = parts.take(SEARCH_BUDGET).filter_map(|part| part.value().as_var());
    let all = reading.query_vars().chain(in_goals);
    all.filter(|var| seen.insert(*var)).take(OFFERED).collect()
}

/// Tells of the steps up to `horizon`, those after the current one too, so that they can be jumped to.
pub fn page(context: PageContext, var: Var, horizon: Step) -> RecordPage {
    let reading = context.wording.reading;
    let record = context.wording.reading.record;
    let newest = reading.newest_at(context.step);
    let next = NodeId::new(newest.index() + 1);
    let earlier = successors(record.binder_before(var, next), |node| record.binder_before(var, *node));
    let later =
        successors(record.binder_from(var, next), |node| record.binder_from(var, NodeId::new(node.index() + 1)));
    let mut binders: Vec<NodeId> = earlier.take(context.reach).collect();
    let origin = (binders.len() < context.reach).then(|| origin(context, var));
    binders.reverse();
    binders.extend(later.take(context.reach));
    let changes = binders.into_iter().flat_map(|node| [Some(binding(context, var, node)), undoing(context, var, node)]);
    let entries: Vec<_> = origin.into_iter().chain(changes.flatten()).filter(|(step, _)| *step <= horizon).collect();
    let current = entries.iter().rposition(|(step, _)| *step <= context.step);
    let mut page = RecordPage::default();
    for (index, (step, text)) in entries.into_iter().enumerate() {
        if Some(index) == current {
            page.anchor = page.rows.len();
        }
        let lead = pointer(Some(index) == current).with(Role::Muted, format!("step {:<5} ", grouped(step.0)));
        let text = if step > context.step { text.recast(Role::Muted) } else { text };
        page.rows
            .extend(hanging(lead, &text, context.columns, 2).into_iter().map(|line| Row { line, step: Some(step) }));
    }
    page
}

fn name(context: PageContext, var: Var) -> String {
    context.wording.name(&context.wording.reading.scope(context.node()), var)
}

fn origin(context: PageContext, var: Var) -> (Step, Line) {
    let reading = context.wording.reading;
    let creator = reading.record.creator(var);
    let name = Line::new(Role::Variable, name(context, var));
    let text = match reading.clause(creator) {
        _ if creator == NodeId::ROOT => name.and(" is a variable of the query"),
        Some(clause) => name.and(" is new, from ").with(Role::Clause, context.wording.clause_name(clause)),
        None => name.and(" is new, from a built-in or the library"),
    };
    (context.wording.reading.seen_in(creator), text)
}

fn binding(context: PageContext, var: Var, node: NodeId) -> (Step, Line) {
    let wording = context.wording;
    let reading = context.wording.reading;
    let half = context.columns * 2 / 3;
    let value = wording.term(&reading.scope(node), Value::var(var), Operator::SIDE, half);
    let bound = Line::plain("bound to ").with(Role::Substitution, value);
    let is_hidden = reading.record.is_hidden(node);
    let goal = reading.parent(node).filter(|_| !is_hidden).map(|parent| wording.goal(parent, half));
    let text = match (goal, reading.clause(node)) {
        (None, _) => bound.and(" inside a library call"),
        (Some(goal), None) => bound.and(format!(" by {goal}")),
        (Some(goal), Some(clause)) => {
            bound.and(" by ").with(Role::Clause, wording.clause_name(clause)).and(format!(" for {goal}"))
        }
    };
    (context.wording.reading.seen_in(node), text)
}

/// Other searches undo nothing: a binding holds on its own branch alone.
fn undoing(context: PageContext, var: Var, binder: NodeId) -> Option<(Step, Line)> {
    let reading = context.wording.reading;
    let record = context.wording.reading.record;
    let undone = Line::new(Role::Failure, "undone").and(format!(": {} is unbound again", name(context, var)));
    let Some(next) = record.first_outside(binder).filter(|_| record.is_depth_first()) else {
        let ended = record.is_depth_first() && reading.event_at(reading.last_step()) == Event::Exhaust;
        return ended.then(|| (reading.last_step(), undone.and(" as the search ends")));
    };
    let place = match reading.parent(next).filter(|_| !record.is_hidden(next)) {
        Some(_) if record.round(next).is_some() => " for the next round".into(),
        Some(parent) => format!(" on going back to {}", context.wording.goal(parent, context.columns / 2)),
        None => " on backtracking into a library call".into(),
    };
    Some((context.wording.reading.seen_in(next), undone.and(place)))
}
