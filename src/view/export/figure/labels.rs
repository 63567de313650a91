//! What one node of a figure says. Paper has room, so little is shortened.

use super::{Link, Node, Part, Row};
use crate::record::{Fruit, NodeId, Resolvent, Role, Selection, Spot, Status, Step};
use crate::syntax::{Operator, Spelling};
use crate::view::tree::{Below, Entry, endless};
use crate::view::wording::SEARCH_BUDGET;
use crate::view::{Answer, Line, Wording, clip, counted, tables, width};

/// A longer term ends in `…`, and so do more goals or bindings than these.
const TERM: usize = 300;
const ITEMS: usize = 30;
/// A longer tag, such as `lists:12`, goes above the mgu.
const TAG: usize = 3;

pub fn query(wording: &Wording) -> String {
    let root = wording.reading.resolvent(Spot::Node(NodeId::ROOT));
    format!("?- {}.", clip(&goals(wording, &root).join(", "), TERM))
}

pub(super) fn node(wording: &Wording, entry: &Entry, step: Step, columns: usize) -> Node {
    let Some(spot) = entry.spot else {
        let rows = vec![Row::new(Part::Mark, "…", step)];
        return Node { since: step, link: Link::Untried, rows, ..Node::default() };
    };
    let (reading, resolvent) = (&wording.reading, wording.reading.resolvent(spot));
    let (since, link) = match spot {
        Spot::Node(node) => {
            let link = if reading.record[node].role == Role::SideRoot { Link::Side } else { Link::Taken };
            (reading.step_of(reading.record[node].event), entry.missed.map_or(link, |_| Link::Untried))
        }
        _ if reading.is_untried(spot) => (step, Link::Untried),
        Spot::Pruned { prune, .. } => (reading.step_of(prune), Link::Pruned),
    };
    let rows = |part, texts: Vec<String>| texts.into_iter().map(|text| Row::new(part, text, since)).collect::<Vec<_>>();
    let mut node = Node { since, link, ..Node::default() };
    node.rows = match goals(wording, &resolvent) {
        _ if resolvent.is_more() => rows(Part::Remark, vec!["more solutions".into()]),
        goals if goals.is_empty() => rows(Part::Mark, vec!["□".into()]),
        goals => rows(Part::Goals, filled(goals, ["", ", ", ""], columns)),
    };
    let bindings = resolvent.mgu(SEARCH_BUDGET).into_iter().map(|var| wording.binding(&resolvent.after, var, TERM));
    let bindings = first_few(bindings);
    if resolvent.clause.is_some() || !bindings.is_empty() {
        node.label = rows(Part::Mgu, filled(bindings, wording.notation.punctuation(), columns * 2 / 3));
    }
    match resolvent.clause.map(|(clause, _)| wording.clause_tag(clause)) {
        Some(tag) if tag.len() > TAG => node.label.insert(0, Row::new(Part::Remark, tag, since)),
        tag => node.tag = tag.unwrap_or_default(),
    }
    if let Spot::Node(id) = spot {
        let round = reading.record.round(id).map(|bound| format!("to depth {bound}"));
        let tabling = tables::edge_tag(reading, id).or_else(|| tables::root_note(reading, id));
        node.label.extend(rows(Part::Remark, round.into_iter().chain(tabling).collect()));
        conclude(wording, id, entry.below, step, columns, &mut node);
    }
    if entry.below == Below::Unknown && node.rows[0].part == Part::Goals {
        node.rows.push(Row::new(Part::Mark, "…", step));
    }
    node.rows.extend(entry.missed.filter(|fate| !fate.is_empty()).map(|fate| Row::new(Part::Remark, fate, since)));
    node
}

/// Adds what became of a node.
fn conclude(wording: &Wording, id: NodeId, below: Below, step: Step, columns: usize, node: &mut Node) {
    let reading = &wording.reading;
    let child = reading.first_child(id).filter(|child| reading.exists(*child, step));
    if let Some(child) = child.filter(|_| below == Below::Folded) {
        node.rows.push(Row::new(Part::Mark, "…", reading.step_of(reading.record[child].event)));
        let summary = reading.finished(id, step).map(|(size, fruit)| {
            let fruit = match fruit {
                Fruit::Nothing => ", no success",
                Fruit::Unknown => "",
                Fruit::Error => ", with an error",
                Fruit::Success => ", with a success",
            };
            format!("{}{fruit}", counted(size - 1, "more node"))
        });
        let since = first_step(node.since, step, |step| reading.finished(id, step).is_some());
        node.rows.extend(summary.map(|summary| Row::new(Part::Remark, summary, since)));
    }
    mark_repeat(wording, id, step, node);
    let (status, since) = (reading.status(id, step), node.since);
    let marked = || first_step(since, step, |step| reading.status(id, step) == status);
    let mark = match status {
        Status::Success if reading.record[id].goals.is_none() => {
            let (scope, spelling) = (reading.scope(id), Spelling { max_bytes: 4 * TERM, ..wording.spelling });
            let answer = Answer::new(&scope, reading.program, reading.query_names());
            let rows = answer.line(&scope.constraints(), spelling).clipped(2 * TERM).to_string();
            let rows = filled(rows.split(", ").map(String::from).collect(), ["", ", ", ""], columns);
            return node.rows.extend(rows.into_iter().map(|row| Row::new(Part::Answer, row, since)));
        }
        Status::Success if let Some(note) = tables::yield_note(wording, id, TERM) => {
            Row::new(Part::Remark, note.to_string(), since)
        }
        Status::Waiting => Row::new(Part::Remark, "waits", marked()),
        Status::Failure => Row::new(Part::Mark, "✗", marked()),
        Status::Error => Row::new(Part::Remark, "⚠ error", marked()),
        _ => return,
    };
    // A negation fails with its side tree below it.
    if child.is_some() && node.aside.is_none() { node.aside = Some(mark) } else { node.rows.push(mark) }
}

/// For the two ends of an infinite branch.
fn mark_repeat(wording: &Wording, id: NodeId, step: Step, node: &mut Node) {
    let Some(repeat) = wording.reading.repeat(step) else { return };
    let since = wording.reading.birth(repeat.node);
    if id == repeat.node {
        node.rows.push(Row::new(Part::Remark, endless(repeat), since));
    } else if id == repeat.ancestor {
        node.aside = Some(Row::new(Part::Remark, "◂ the ancestor", since));
    }
}

/// The first step from `low` on at which something holds that then goes on holding, or else `high`.
fn first_step(Step(mut low): Step, Step(mut high): Step, holds: impl Fn(Step) -> bool) -> Step {
    while low < high {
        let middle = low.midpoint(high);
        if holds(Step(middle)) { high = middle } else { low = middle + 1 }
    }
    Step(high)
}

/// Left to right.
fn goals(wording: &Wording, resolvent: &Resolvent) -> Vec<String> {
    let goals = resolvent.goals(ITEMS + 1);
    let priority = if goals.len() == 1 { Operator::CLAUSE } else { Operator::ARGUMENT };
    let write = |goal| wording.term(&resolvent.after, goal, priority, TERM);
    match wording.reading.selection {
        Selection::Left => first_few(goals.into_iter().map(write)),
        Selection::Right => first_few(goals.into_iter().rev().map(write)).into_iter().rev().collect(),
    }
}

fn first_few(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut kept: Vec<String> = items.by_ref().take(ITEMS).collect();
    kept.extend(items.next().map(|_| "…".into()));
    kept
}

/// A list in rows of about `columns`. An item is broken only if it is twice as long as that.
fn filled(items: Vec<String>, [open, between, close]: [&str; 3], columns: usize) -> Vec<String> {
    let (mut rows, mut row) = (Vec::new(), open.to_owned());
    for (index, item) in items.iter().enumerate() {
        if index > 0 && width(&row) + between.len() + width(item) > columns {
            rows.push(std::mem::take(&mut row) + between.trim_end());
        } else if index > 0 {
            row += between;
        }
        row += item;
    }
    rows.push(row + close);
    rows.iter().flat_map(|row| Line::plain(row).wrapped(2 * columns)).map(|row| row.to_string()).collect()
}
