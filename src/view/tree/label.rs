//! What one node says: its goals, its marks, and the clause and mgu on its edge.

use super::Item;
use crate::record::{self, NodeId, Repeat, Selection, Spot, Status, Step};
use crate::syntax::{Operator, Spelling};
use crate::term::packed::Mismatch;
use crate::view::wording::{SEARCH_BUDGET, fitted};
use crate::view::{Answer, Line, Role, Wording, grouped, tables, width};

/// More goals or bindings than this never fit on a line.
const MOST: usize = 24;
/// How many heads a failed leaf lists.
const CLASHES: usize = 6;

/// A node's parts as text, so that they can be fitted to several widths.
pub(super) struct Label {
    spot: Spot,
    status: Status,
    side_root: bool,
    /// The selected one first.
    goals: Vec<String>,
    tag: String,
    bindings: Vec<String>,
    /// For a success outside any side tree, or in a table's.
    answer: Option<Line>,
    repeat: Option<Repeat>,
    /// What it has to do with a table.
    tabling: Option<String>,
}

/// How a node is set off from the others.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Emphasis {
    pub current: bool,
    pub focused: bool,
    pub origin: bool,
    /// It is in a subtree that has failed finitely.
    pub failed: bool,
    /// It is the root of that subtree.
    pub failed_root: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Room {
    pub columns: usize,
    pub goal_rows: usize,
    pub mgu_rows: usize,
}

impl Label {
    /// No part is wider than `columns`.
    pub fn new(wording: &Wording, spot: Spot, step: Step, columns: usize) -> Label {
        let (reading, resolvent) = (&wording.reading, wording.reading.resolvent(spot));
        let node = if let Spot::Node(node) = spot { Some(node) } else { None };
        let status = node.map_or(if reading.is_untried(spot) { Status::Open } else { Status::Pruned }, |node| {
            reading.status(node, step)
        });
        let mut goals = resolvent.goals(MOST);
        if reading.selection == Selection::Right {
            goals.reverse();
        }
        let priority = if goals.len() == 1 { Operator::CLAUSE } else { Operator::ARGUMENT };
        let goals = goals.into_iter().map(|goal| wording.term(&resolvent.after, goal, priority, columns));
        let bindings =
            resolvent.mgu(SEARCH_BUDGET).into_iter().map(|var| wording.binding(&resolvent.after, var, columns));
        let answer = node.filter(|node| reading.record[*node].goals.is_none()).map(|_| {
            let spelling = Spelling { max_bytes: columns.saturating_mul(4), ..wording.spelling };
            Answer::new(&resolvent.after, reading.program, reading.query_names())
                .line(&resolvent.after.constraints(), spelling)
        });
        let round = node.and_then(|node| reading.record.round(node)).map(|bound| format!("to depth {bound}"));
        Label {
            spot,
            status,
            side_root: node.is_some_and(|node| reading.record[node].role == record::Role::SideRoot),
            goals: if resolvent.is_more() { vec!["more solutions".into()] } else { enough(goals, columns) },
            tag: resolvent
                .clause
                .map(|(clause, _)| wording.clause_tag(clause))
                .or(round)
                .or_else(|| tables::edge_tag(reading, node?))
                .unwrap_or_default(),
            bindings: enough(bindings, columns),
            tabling: (status == Status::Waiting).then(|| "waits".into()).or_else(|| tables::root_note(reading, node?)),
            answer: answer.or_else(|| tables::yield_note(wording, node?, columns)),
            repeat: reading.repeat(step),
        }
    }

    pub fn item(&self, wording: &Wording, emphasis: Emphasis, Room { columns, goal_rows, mgu_rows }: Room) -> Item {
        let pruned = self.status == Status::Pruned;
        let tag = match pruned {
            true => Line::new(Role::Cut, format!("✂ {}", self.tag).trim_end()),
            false => Line::new(if emphasis.failed { Role::Muted } else { Role::Clause }, &self.tag),
        };
        let role = if pruned || emphasis.failed { Role::Muted } else { Role::Substitution };
        let mgu = |columns| Line::new(role, wording.substitution(&self.bindings, columns));
        let mgu = if self.bindings.is_empty() {
            Vec::new()
        } else {
            filled(mgu, columns.saturating_sub(tag.width() + 3), mgu_rows)
        };

        let (lead, marks) = (Line::new(Role::Strong, if emphasis.current { "▶ " } else { "" }), self.marks(emphasis));
        let goals = |columns| {
            let goals = self.goals(wording.reading.selection, emphasis, columns);
            if emphasis.focused { goals.recast(Role::Focused) } else { goals }
        };
        let rows = filled(goals, columns.saturating_sub(lead.width() + marks.width()), goal_rows);
        let (last, indent) = (rows.len() - 1, Line::default().padded(lead.width() + 1));
        let rows = rows.iter().enumerate().map(|(index, row)| {
            let row = if index == 0 { &lead } else { &indent }.clone().then(row);
            if index == last { row.then(&marks) } else { row }
        });
        let notes = self
            .repeat
            .filter(|repeat| self.spot == Spot::Node(repeat.node))
            .map(|repeat| Line::new(Role::Cut, endless(repeat)))
            .into_iter()
            .collect();
        Item { spot: Some(self.spot), boxed: self.side_root, tag, mgu, rows: rows.collect(), notes, ..Item::default() }
    }

    fn goals(&self, selection: Selection, emphasis: Emphasis, columns: usize) -> Line {
        let role = match self.status {
            Status::Pruned => Role::Pruned,
            _ if emphasis.failed => Role::Muted,
            _ => Role::Plain,
        };
        if self.goals.is_empty() {
            let empty = Line::new(if self.status == Status::Pruned { Role::Muted } else { Role::Success }, "□");
            return self.answer.iter().fold(empty, |line, answer| line.and(" ").then(answer)).clipped(columns);
        }
        let roles =
            std::iter::once(if emphasis.current { Role::Selected } else { role }).chain(std::iter::repeat(role));
        let mut goals: Vec<_> = fitted(&self.goals, ", ", columns).into_iter().zip(roles).collect();
        if selection == Selection::Right {
            goals.reverse();
        }
        let separators = std::iter::once("").chain(std::iter::repeat(", "));
        separators.zip(goals).fold(Line::default(), |line, (comma, (goal, own))| line.with(role, comma).with(own, goal))
    }

    fn marks(&self, emphasis: Emphasis) -> Line {
        let status = match self.status {
            Status::Failure => " ✗",
            Status::Error => " ⚠ error",
            _ if emphasis.failed_root => " ✗ all",
            _ => "",
        };
        let recurs = self.repeat.is_some_and(|it| self.spot == Spot::Node(it.ancestor) && it.ancestor != it.node);
        Line::new(Role::Failure, status)
            .with(Role::Cut, self.tabling.as_ref().map(|note| format!(" ◂ {note}")).unwrap_or_default())
            .with(Role::Cut, if emphasis.origin { " ◂ origin" } else { "" })
            .with(Role::Cut, if recurs { " ◂ ancestor" } else { "" })
    }
}

/// What stands under the node where a branch is proved infinite.
pub fn endless(repeat: Repeat) -> &'static str {
    if repeat.ancestor == repeat.node { "∞ never ends" } else { "∞ repeats ancestor" }
}

/// The longest form of a text that can be wrapped into so many rows.
fn filled(text: impl Fn(usize) -> Line, columns: usize, rows: usize) -> Vec<Line> {
    let columns = columns.max(6);
    let mut forms = (1..=2 * rows - 1).rev().map(|halves| text(columns * (halves + 1) / 2).wrapped(columns));
    forms.find(|lines| lines.len() <= rows).unwrap_or_else(|| vec![text(columns).clipped(columns)])
}

/// Stops writing once the line is full.
fn enough(parts: impl Iterator<Item = String>, columns: usize) -> Vec<String> {
    let mut used = 0;
    let wanted = |part: &String| {
        let had_room = used <= columns;
        used += width(part) + 2;
        had_room
    };
    parts.take(MOST).take_while(wanted).collect()
}

/// For a failed leaf: each head that was tried, and where it clashed.
pub(super) fn clashes(wording: &Wording, node: NodeId, columns: usize) -> Vec<Line> {
    let reading = &wording.reading;
    let mut clauses = reading.clauses_for(node, None).filter(|_| !reading.calls_closed(node));
    let row = |clause| {
        let tag = Line::new(Role::Failure, "✗ ").with(Role::Clause, wording.clause_tag(clause));
        let Some(clash) = reading.clash(node, clause) else { return tag.with(Role::Muted, " breaks a dif/2") };
        let [goal, head] = wording.clashing_parts(&clash, (columns.saturating_sub(tag.width() + 11) / 2).max(6));
        let sign = if matches!(clash.mismatch, Mismatch::Clash(..)) { "≠" } else { "in" };
        tag.with(Role::Muted, format!(" arg {}:", clash.argument + 1)).and(format!(" {goal} {sign} {head}"))
    };
    let mut rows: Vec<Line> = clauses.by_ref().take(CLASHES).map(row).collect();
    rows.extend(
        Some(clauses.count())
            .filter(|more| *more > 0)
            .map(|more| Line::new(Role::Muted, format!("… and {} more", grouped(more)))),
    );
    rows
}
