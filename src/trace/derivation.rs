//! A branch as a sequence of yes-clauses, each with the clause and the mgu that gave it.

use super::Wording;
use super::naming::query_variables;
use super::page::{PageContext, RecordPage, Row};
use crate::doc::{Line, Role, hanging, pointer, shared};
use crate::record::{self, NodeId, RecordView, Selection, Status, TreeNode};
use crate::syntax::{Notation, Operator};

use crate::term::packed::{Bindings, Value, Var};

/// The rows that a yes-clause, a clause or an mgu may take.
const ROWS: usize = 3;
/// More goals or bindings than this never fit in them.
const MOST: usize = 40;
/// A longer composition is written with `…`.
const FACTORS: usize = 8;

/// The current branch, or with `failures` every node so far, numbered on across backtracking.
pub fn page(context: PageContext, failures: bool) -> RecordPage {
    let reading = context.wording.reading;
    let current = context.node();
    let is_query = |node: &NodeId| is_rule(&reading, *node, current);
    let number = |node| {
        if failures { reading.visible_count(reading.made_in(node)) - 1 } else { context.boxes.level(node) }
    };
    let group = |node: NodeId| {
        let parent = reading.parent(node).filter(|_| reading.record.round(node).is_none());
        let edge = parent.map(|parent| edge(&context.wording, node, [number(parent), number(node)], context.columns));
        let mark = mark(reading.status(node, context.step)).map(|mark| format!("  {mark}")).unwrap_or_default();
        let rule = rule(&context.wording, node, number(node), node == current, &mark, context.columns);
        let lines = edge.into_iter().flatten().chain(rule);
        lines.map(|line| Row { line, step: Some(reading.made_in(node)) }).collect::<Vec<_>>()
    };
    let nodes: Box<dyn Iterator<Item = NodeId>> = if failures {
        Box::new((0..reading.visible_count(context.step)).rev().filter_map(|rank| reading.visible_node(rank)))
    } else {
        Box::new(reading.ancestors(current))
    };
    let mut branch: Vec<usize> = reading.ancestors(current).filter(is_query).take(FACTORS + 2).map(number).collect();
    branch.reverse();
    let ending = ending(&context.wording, current, &branch, context.columns).into_iter().map(Row::from).collect();
    RecordPage::ending_with(std::iter::once(ending).chain(nodes.filter(is_query).map(group)), context.reach)
}

/// Under iterative deepening each round stands for the query, so the root is no rule once the search has left it.
pub(super) fn is_rule(reading: &RecordView, node: NodeId, current: NodeId) -> bool {
    node == current || node != NodeId::ROOT || !reading.record.is_deepening()
}

/// What follows the rule of a leaf.
pub(super) fn mark(status: Status) -> Option<&'static str> {
    match status {
        Status::Failure => Some("✗ fails"),
        Status::Waiting => Some("◂ waits"),
        Status::Error => Some("⚠ error"),
        _ => None,
    }
}

/// `r1  yes(a) ← q(a).` A side tree answers no query, so its clauses have no head.
pub(super) fn rule(
    wording: &Wording,
    node: NodeId,
    number: usize,
    current: bool,
    mark: &str,
    columns: usize,
) -> Vec<Line> {
    let room = columns * ROWS;
    let text = yes_clause(wording, node, current, room).clipped(room.saturating_sub(ROWS * 16));
    let rail = if wording.reading.record.is_aside(node) { "╎ " } else { "" };
    let lead = pointer(current).with(Role::Strong, format!("r{number:<3} ")).with(Role::Muted, rail);
    hanging(lead, &text.with(Role::Failure, mark), columns, ROWS)
}

pub(super) fn yes_clause(wording: &Wording, node: NodeId, current: bool, room: usize) -> Line {
    let reading = &wording.reading;
    let resolvent = reading.resolvent(TreeNode::Node(node));
    let aside = reading.record.is_aside(node);
    let write = |value| wording.term(&resolvent.after, value, Operator::ARGUMENT, room);
    let arguments: Vec<Value> = answer_variables(wording).map(Value::var).collect();
    let argument = |index: usize, room| wording.term(&resolvent.after, arguments[index], Operator::ARGUMENT, room);
    let head = match arguments.is_empty() {
        _ if aside => Line::new(Role::Muted, "side tree"),
        true => Line::code("yes"),
        false => Line::code(format!("yes({})", shared(arguments.len(), ",", room / 2, &argument).join(","))),
    };
    let goals = resolvent.goals(MOST);
    let selected = if reading.selection == Selection::Left { 0 } else { goals.len().saturating_sub(1) };
    let more = reading.goal_list(node).nth(MOST).map_or(".", |_| ", …");
    let text = goals.into_iter().enumerate().fold(head, |line, (index, goal)| {
        let role = if current && index == selected { Role::Selected } else { Role::Code };
        line.and_code(if index == 0 { wording.neck() } else { ", " }).with(role, write(goal))
    });
    text.and_code(if aside && reading.selected(node).is_none() { " □" } else { more })
}

/// How the rule numbered `to` follows from the one numbered `from`.
pub(super) fn edge(wording: &Wording, node: NodeId, numbers: [usize; 2], columns: usize) -> Vec<Line> {
    let Some([used, mgu]) = grounds(wording, node, numbers, columns * ROWS) else { return Vec::new() };
    let indent = || Line::default().padded(9);
    let together = used.clone().and("   ").then(&mgu);
    let parts = if together.width() + indent().width() <= columns { vec![together] } else { vec![used, mgu] };
    parts.iter().flat_map(|part| hanging(indent(), part, columns, ROWS)).collect()
}

/// What was used, and the mgu.
pub(super) fn grounds(wording: &Wording, node: NodeId, [from, to]: [usize; 2], room: usize) -> Option<[Line; 2]> {
    let reading = &wording.reading;
    let resolvent = reading.resolvent(TreeNode::Node(node));
    let parent = reading.parent(node)?;
    let from = Line::new(Role::Muted, format!("r{from}"));
    let used = match resolvent.clause.zip(wording.variant(&resolvent, wording.neck(), room)) {
        Some(((clause, _), text)) => from
            .with(Role::Muted, " and ")
            .with(Role::Clause, wording.clause_name(clause) + ": ")
            .with(Role::Code, text),
        None => {
            let by = match reading.record.role(node) {
                _ if matches!(reading.record.table_step(node), Some(record::TableStep::Resumes(..))) => {
                    " resumes a call that waited in the side tree of "
                }
                record::NodeRole::SideRoot => " starts a side tree for ",
                _ if reading.calls_closed(parent) => " and the library's ",
                _ if reading.record.table_called(parent).is_some() => " and an answer from the table for ",
                _ => " and the built-in ",
            };
            from.with(Role::Muted, by).with(Role::Code, wording.goal(parent, room / ROWS))
        }
    };
    let mgu = wording.substitution(&resolvent.after, &wording.mgu(&resolvent), room);
    let name = wording.printer.options.spelt(&Line::new(Role::Substitution, format!("α{to} = ")));
    Some([used, name.with(Role::Substitution, mgu)])
}

/// For a success: the composition that gives the answer. `branch` has the numbers of its last few rules.
pub(super) fn ending(wording: &Wording, node: NodeId, branch: &[usize], columns: usize) -> Vec<Line> {
    let Some([restricted, answer]) = outcome(wording, node, branch, columns * ROWS) else { return Vec::new() };
    let answer = hanging(pointer(false).with(Role::Success, "□ "), &answer, columns, ROWS);
    [vec![Line::default()], hanging(pointer(false), &restricted, columns, ROWS), answer].concat()
}

pub(super) fn outcome(wording: &Wording, node: NodeId, branch: &[usize], room: usize) -> Option<[Line; 2]> {
    let reading = &wording.reading;
    let (scope, None) = (reading.scope(node), reading.record.goals(node)) else { return None };
    let mut factors: Vec<String> = branch.iter().skip(1).map(|number| format!("α{number}")).collect();
    if factors.len() > FACTORS {
        factors[0] = "…".into();
    }
    let composition = match (wording.printer.options.notation(), &factors[..]) {
        (_, [only]) => only.clone(),
        (Notation::TermFirst, _) => factors.join(";") + ", leftmost first",
        _ => factors.into_iter().rev().collect::<Vec<_>>().join("∘") + ", rightmost first",
    };
    let bound = answer_variables(wording).filter(|var| scope.lookup(*var).is_some());
    let restricted = wording
        .printer
        .options
        .spelt(&Line::plain(composition))
        .and(", on the query's variables: ")
        .with(Role::Substitution, wording.substitution(&scope, &bound.collect::<Vec<_>>(), room));
    Some([restricted, wording.answer(node, room)])
}

fn answer_variables<'a>(wording: &'a Wording) -> impl Iterator<Item = Var> + 'a {
    query_variables(&wording.reading).take(MOST + 1)
}
