//! The tables of a tabled search, as of a step.

use super::Wording;
use crate::doc::{Line, Role, Step, clip, counted, flowed, grouped};
use crate::engine::AnswerView;
use crate::record::{NodeId, RecordView, TableId, TableState, TableStep};
use crate::term::packed::{Bindings, Interned};
use crate::term::{Atom, TermView};

/// A pane has so many tables on each side of the one that a step is about, and so many of its waiting calls.
const REACH: usize = 30;
const WAITING: usize = 3;

/// `table 1`.
pub(super) fn name(table: TableId) -> String {
    format!("table {}", table.index() + 1)
}

/// A table's call, or one of its answers with the constraints that it has.
pub fn entry_text(wording: &Wording, entry: Interned, columns: usize) -> String {
    let named = AnswerView::new(&wording.reading.program.cells, &[]);
    let whole = named.view(entry.skeleton);
    if whole.functor().is_none_or(|functor| functor.name != Atom::CONSTRAINED || functor.arity < 2) {
        return wording.printer.goal(whole, columns);
    }
    let constraint = |goal| wording.printer.goal(goal, columns);
    let answer = wording.printer.goal(whole.arg(0), columns);
    clip(&format!("{answer} if {}", whole.args().skip(1).map(constraint).collect::<Vec<_>>().join(" and ")), columns)
}

/// The table that a step is about, and the answer that it adds, repeats or takes.
fn concern(reading: &RecordView, step: Step) -> Option<(TableId, Option<usize>)> {
    let record = reading.record;
    let node = reading.node_of(step);
    if reading.moment(step) != record.event_of(node) {
        return record.table_called(node).map(|table| (table, None));
    }
    let birth = record.table_step(node).map(|birth| match birth {
        TableStep::Takes(table, answer) => (table, Some(answer)),
        _ => (birth.table(), None),
    });
    record.table_yield(node).map(|given| (given.table, Some(given.answer))).or(birth)
}

/// What marks the edge into a node that took a table's answer.
pub fn edge_tag(reading: &RecordView, node: NodeId) -> Option<String> {
    let TableStep::Takes(table, _) = reading.record.table_step(node)? else { return None };
    Some(name(table))
}

/// What marks the root of a side tree that fills a table.
pub fn root_note(reading: &RecordView, node: NodeId) -> Option<String> {
    match reading.record.table_step(node)? {
        TableStep::Opens(table) => Some(name(table)),
        TableStep::Resumes(..) => Some("resumed".into()),
        TableStep::Takes(..) => None,
    }
}

/// What stands beside a success in a table's side tree.
pub fn yield_note(wording: &Wording, node: NodeId, columns: usize) -> Option<Line> {
    let given = wording.reading.record.table_yield(node)?;
    let answer = entry_text(wording, wording.reading.record.table(given.table).answers[given.answer].0, columns);
    let (role, verb) = if given.is_new { (Role::Success, "adds") } else { (Role::Muted, "repeats") };
    Some(Line::new(role, format!("{verb} {answer}")))
}

/// `lit` is an answer to keep in sight.
fn table_rows(
    wording: &Wording,
    table: TableId,
    step: Step,
    lit: Option<usize>,
    columns: usize,
    rows: usize,
) -> Vec<Line> {
    let reading = &wording.reading;
    let state = wording.reading.table_state(table, step);
    let answers = reading.table_answers(table, step);
    let waiting = reading.table_waiting(table, step);
    let status = Line::new(if state == TableState::Complete { Role::Success } else { Role::Notice }, state.name());
    let name = Line::new(Role::Clause, format!("{} ", table.index() + 1));
    let call = entry_text(wording, reading.record.table(table).call, columns.saturating_sub(name.width() + 11).max(8));
    let heading = name.with(Role::Strong, call).and("  ").then(&status);
    let answer = |index: usize| {
        let text = entry_text(wording, answers[index].0, columns);
        if lit == Some(index) { Line::new(Role::Selected, format!("▸{text}")) } else { Line::plain(text) }
    };
    let flow = |first: usize, rows| {
        let earlier = (first > 0).then(|| Line::new(Role::Muted, format!("{} earlier", grouped(first))));
        let count = answers.len() - first + usize::from(first > 0);
        flowed(
            Line::plain("  "),
            earlier.into_iter().chain((first..answers.len()).map(answer)),
            Some(count as u64),
            columns,
            rows,
        )
    };
    let mut lines = vec![heading];
    let all = flow(0, rows);
    let is_hidden = |lit: &usize| *lit > 0 && !all.iter().flat_map(Line::runs).any(|run| run.role == Role::Selected);
    match (lit.filter(is_hidden), &all[..]) {
        _ if answers.is_empty() => {
            lines[0].push(Role::Muted, if state == TableState::Filling { "" } else { ", no answer" })
        }
        (None, [only]) if lines[0].width() + only.width() <= columns => lines[0] = lines[0].clone().then(only),
        (Some(lit), _) => lines.extend(flow(lit, rows)),
        _ => lines.extend(all),
    }
    let shown = if state == TableState::Filling { waiting } else { &[] };
    for node in shown.iter().rev().take(WAITING).rev() {
        let scope = reading.scope(*node);
        let goals = reading.goal_list(*node).map(|goal| scope.view(goal.term));
        lines.push(Line::new(Role::Notice, "  waits: ").and(wording.printer.goals(goals, columns.saturating_sub(9))));
    }
    let more = shown.len().saturating_sub(WAITING);
    if more > 0 {
        lines.push(Line::new(Role::Muted, format!("  and {} before", counted(more, "call"))));
    }
    lines
}

/// For a pane, with the row where the table that the step is about starts.
pub fn pane(wording: &Wording, step: Step, columns: usize) -> (Vec<Line>, usize) {
    let count = wording.reading.table_count(step);
    let concern = concern(&wording.reading, step);
    let chief = concern.map_or(count.saturating_sub(1), |(table, _)| table.index());
    let first = chief.saturating_sub(REACH);
    let end = count.min(chief + REACH);
    let more = |count: usize| (count > 0).then(|| Line::new(Role::Muted, format!("⋮ {} more", grouped(count))));
    let mut lines = Vec::from_iter(more(first));
    let mut start = 0;
    for table in (first..end).map(TableId::new) {
        start = if table.index() == chief { lines.len() } else { start };
        let lit = concern.filter(|(own, _)| *own == table).and_then(|(_, answer)| answer);
        lines.extend(table_rows(wording, table, step, lit, columns, 3));
    }
    lines.extend(more(count - end));
    if count == 0 {
        lines.push(Line::new(Role::Muted, "none yet"));
    }
    (lines, start)
}

/// Every table at the end of the record, to be printed.
pub fn text<'a>(wording: Wording<'a>, columns: usize) -> impl Iterator<Item = Line> + 'a {
    let step = wording.reading.last_step();
    let count = wording.reading.table_count(wording.reading.last_step());
    let heading = [Line::default(), Line::new(Role::Muted, "Tables:")].into_iter().filter(move |_| count > 0);
    heading.chain(
        (0..count).flat_map(move |index| table_rows(&wording, TableId::new(index), step, None, columns, usize::MAX)),
    )
}
