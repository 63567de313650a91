//! A node's goals, and what is said of it besides its status. The screen, the text and every export take them from here.

use crate::doc::{Step, leading};
use crate::record::{BindingsAt, NodeId, RecordView, Resolvent, Selection, Status, TreeNode};
use crate::syntax::Operator;
use crate::term::packed::Value;
use crate::trace::floundering::Negation;
use crate::trace::{Wording, tables};

/// The first `most` goals that the search would come to, in that order.
pub fn selected_first(reading: &RecordView, resolvent: &Resolvent, most: usize) -> Vec<Value> {
    let mut goals = resolvent.goals(most);
    if reading.selection == Selection::Right {
        goals.reverse();
    }
    goals
}

/// As many as fit in `columns`, none of them wider than `each`.
pub fn goal_texts(wording: &Wording, scope: &BindingsAt, goals: &[Value], columns: usize, each: usize) -> Vec<String> {
    let priority = if goals.len() == 1 { Operator::CLAUSE } else { Operator::ARGUMENT };
    leading(goals.len(), ", ", columns, &|index, room| wording.term(scope, goals[index], priority, room.min(each)))
}

/// The step in which a node is made, or pruned. `None` for one that Prolog has yet to come back for.
pub fn drawn_since(reading: &RecordView, spot: TreeNode) -> Option<Step> {
    match spot {
        TreeNode::Node(node) => Some(reading.made_in(node)),
        TreeNode::Pruned { .. } if reading.is_untried(spot) => None,
        TreeNode::Pruned { prune, .. } => Some(reading.step_of(prune)),
    }
}

pub struct Remark {
    pub text: String,
    /// Whether it points at the node from the side, or stands under it.
    pub is_beside: bool,
    /// The step from which it holds, if not that in which the node is made.
    pub since: Option<Step>,
}

pub fn remarks(reading: &RecordView, node: NodeId, step: Step) -> Vec<Remark> {
    let mut remarks = Vec::new();
    let mut add = |text: &str, is_beside, since| remarks.push(Remark { text: text.into(), is_beside, since });
    if reading.status(node, step) == Status::Waiting {
        add("waits", true, Some(reading.first_step(node, step, |at| reading.status(node, at) == Status::Waiting)));
    } else if let Some(note) = tables::root_note(reading, node) {
        add(&note, true, None);
    }
    if let Some(repeat) = reading.repeat(step) {
        let since = Some(reading.made_in(repeat.node));
        if node == repeat.node {
            add(if repeat.ancestor == node { "∞ never ends" } else { "∞ repeats ancestor" }, false, since);
        } else if node == repeat.ancestor {
            add("ancestor", true, since);
        }
    }
    if let Some(Negation { since, .. }) = Negation::at(reading, node).filter(Negation::flounders)
        && since.is_none_or(|since| since <= step)
    {
        add("⚠ flounders", false, since);
    }
    if reading.record.is_cut_off(node) {
        add(if reading.record.is_deepening() { "⋮ bound" } else { "⋮ not run" }, false, None);
    }
    remarks
}

/// What marks an edge that no clause gave.
pub fn edge_remark(reading: &RecordView, node: NodeId) -> Option<String> {
    reading.record.round(node).map(|bound| format!("to depth {bound}")).or_else(|| tables::edge_tag(reading, node))
}
