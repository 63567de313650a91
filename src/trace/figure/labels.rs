//! What one node of a figure says. Paper has room, so little is shortened.

use crate::doc::figure::{FigureNode, Link, Part, Row};
use crate::doc::{Line, MORE, Step, clip, counted, filled, leading};
use crate::engine::AnswerView;
use crate::record::{NodeId, Resolvent, Selection, Status, SubtreeOutcome, TreeNode};
use crate::style::Mgus;
use crate::trace::tree::{Below, Remark, SketchNode, drawn_since, edge_remark, goal_texts, remarks, selected_first};
use crate::trace::{Wording, tables};

/// A longer term is shortened, and so are more goals than these.
const TERM: usize = 300;
const ITEMS: usize = 30;
/// The columns of all of a node's goals, or of its mgu.
const ALL: usize = 2000;
/// A longer tag, such as `lists:12`, goes above the mgu.
const TAG: usize = 3;

pub fn query(wording: &Wording) -> String {
    let root = wording.reading.resolvent(TreeNode::Node(NodeId::ROOT));
    format!("?- {}.", clip(&goals(wording, &root).join(", "), TERM))
}

pub(super) fn node(wording: &Wording, entry: &SketchNode, step: Step, columns: usize) -> FigureNode {
    let Some(spot) = entry.spot else {
        let rows = vec![Row::new(Part::Mark, "…", step)];
        return FigureNode { since: step, link: Link::Untried, rows, ..FigureNode::default() };
    };
    let reading = &wording.reading;
    let resolvent = wording.reading.resolvent(spot);
    let since = drawn_since(reading, spot).unwrap_or(step);
    let link = match spot {
        _ if entry.missed.is_some() || reading.is_untried(spot) => Link::Untried,
        TreeNode::Node(node) if reading.is_side_root(node) => Link::Side,
        TreeNode::Node(_) => Link::Taken,
        TreeNode::Pruned { .. } => Link::Pruned,
    };
    let rows = |part, texts: Vec<String>| texts.into_iter().map(|text| Row::new(part, text, since)).collect::<Vec<_>>();
    let mut node = FigureNode { since, link, ..FigureNode::default() };
    node.rows = match goals(wording, &resolvent) {
        _ if resolvent.is_more() => rows(Part::Remark, vec!["more solutions".into()]),
        goals if goals.is_empty() => rows(Part::Mark, vec!["□".into()]),
        goals => rows(Part::Goals, list_rows(goals, [wording.printer.options.prefix(), ", ", ""], columns)),
    };
    let mgu = wording.edge_mgu(&resolvent).unwrap_or_default();
    // `{}` says that the mgu is empty, which is known only if all of it is shown.
    let is_due = wording.style().mgus() == Mgus::Whole && resolvent.clause.is_some();
    let bindings =
        leading(mgu.len(), ", ", ALL, &|index, room| wording.binding(&resolvent.after, mgu[index], room.min(TERM)));
    if is_due || !bindings.is_empty() {
        node.label =
            rows(Part::Mgu, list_rows(bindings, wording.printer.options.notation().punctuation(), columns * 2 / 3));
    }
    match resolvent.clause.map(|(clause, _)| wording.clause_tag(clause)) {
        _ if let Some(clause) = wording.edge_clause(&resolvent, TERM) => {
            let texts = Line::plain(clause).wrapped(columns).iter().map(Line::to_string).collect();
            node.label.splice(0..0, rows(Part::Clause, texts));
        }
        Some(tag) if tag.len() > TAG => node.label.insert(0, Row::new(Part::Remark, tag, since)),
        tag => node.tag = tag.unwrap_or_default(),
    }
    if let TreeNode::Node(id) = spot {
        node.label.extend(rows(Part::Remark, edge_remark(reading, id).into_iter().collect()));
        conclude(wording, id, entry.below, step, columns, &mut node);
    }
    if entry.below == Below::Unknown && node.rows[0].part == Part::Goals {
        node.rows.push(Row::new(Part::Mark, "…", step));
    }
    node.rows.extend(entry.missed.filter(|fate| !fate.is_empty()).map(|fate| Row::new(Part::Remark, fate, since)));
    node
}

/// Adds what became of a node.
fn conclude(wording: &Wording, id: NodeId, below: Below, step: Step, columns: usize, node: &mut FigureNode) {
    let reading = &wording.reading;
    let child = reading.first_child(id).filter(|child| reading.exists(*child, step));
    if let Some(child) = child.filter(|_| below == Below::Folded) {
        node.rows.push(Row::new(Part::Mark, "…", reading.made_in(child)));
        let summary = reading.finished(id, step).map(|(size, outcome)| {
            let outcome = match outcome {
                SubtreeOutcome::Nothing => ", no success",
                SubtreeOutcome::Unknown => "",
                SubtreeOutcome::Error => ", with an error",
                SubtreeOutcome::Success => ", with a success",
            };
            format!("{}{outcome}", counted(size - 1, "more node"))
        });
        let since = reading.first_step(id, step, |step| reading.finished(id, step).is_some());
        node.rows.extend(summary.map(|summary| Row::new(Part::Remark, summary, since)));
    }
    for Remark { text, is_beside, since } in remarks(reading, id, step) {
        let since = since.unwrap_or(node.since);
        if is_beside && node.aside.is_none() {
            node.aside = Some(Row::new(Part::Remark, format!("◂ {text}"), since));
        } else {
            node.rows.push(Row::new(Part::Remark, text, since));
        }
    }
    let status = reading.status(id, step);
    let since = node.since;
    let marked = || reading.first_step(id, step, |step| reading.status(id, step) == status);
    let mark = match status {
        Status::Success if reading.is_answer(id) => {
            let scope = reading.scope(id);
            let answer = AnswerView::new(&scope, reading.query_names());
            let waiting = scope.constraints();
            let parts = wording.printer.answer_parts(answer.values(), answer.conditions(&waiting), 2 * TERM);
            let rows = list_rows(if parts.is_empty() { vec!["true".into()] } else { parts }, ["", ", ", ""], columns);
            return node.rows.extend(rows.into_iter().map(|row| Row::new(Part::Answer, row, since)));
        }
        Status::Success if let Some(note) = tables::yield_note(wording, id, TERM) => {
            Row::new(Part::Remark, note.to_string(), since)
        }

        Status::Failure => Row::new(Part::Mark, "✗", marked()),
        Status::Error => Row::new(Part::Remark, "⚠ error", marked()),
        _ => return,
    };
    node.rows.push(mark);
}

/// Left to right.
fn goals(wording: &Wording, resolvent: &Resolvent) -> Vec<String> {
    let goals = selected_first(&wording.reading, resolvent, ITEMS + 1);
    let mut texts = goal_texts(wording, &resolvent.after, &goals, ALL, TERM);
    if let Some(beyond) = texts.get_mut(ITEMS) {
        *beyond = MORE.into();
    }
    if wording.reading.selection == Selection::Right {
        texts.reverse();
    }
    texts
}

/// A list in rows of about `columns`. An item is broken only if it is twice as long as that.
fn list_rows(mut items: Vec<String>, [open, between, close]: [&str; 3], columns: usize) -> Vec<String> {
    let last = items.pop().unwrap_or_default() + close;
    items.push(last);
    items[0].insert_str(0, open);
    let items: Vec<Line> = items.iter().map(Line::plain).collect();
    filled(&items, between.trim_end(), columns, 2 * columns).iter().map(Line::to_string).collect()
}
