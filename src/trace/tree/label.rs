//! What one node says: its goals, its marks, and the clause and mgu on its edge.

use super::{Item, Layout, Remark, edge_remark, remarks};
use crate::doc::{Line, Role, Step, grouped, leading};
use crate::record::{NodeId, Resolvent, Selection, Status, TreeNode};
use crate::syntax::Operator;
use crate::term::packed::{Mismatch, Value, Var};
use crate::trace::wording::SEARCH_BUDGET;
use crate::trace::{Wording, tables};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// More goals than this never fit on a line.
const MOST: usize = 24;
/// Even a whole mgu or answer is shortened past so many columns.
const SPELT_OUT: usize = 600;
/// How many heads a failed leaf lists.
const CLASHES: usize = 6;

/// A node's parts, ready to be fitted to several widths.
pub(super) struct Label<'a> {
    wording: Wording<'a>,
    spot: TreeNode,
    resolvent: Resolvent<'a>,
    status: Status,
    /// The selected one first.
    goals: Vec<Value>,
    mgu: Vec<Var>,
    tag: String,
    remarks: Vec<Remark>,
    /// Each goal, and the mgu, in the widths that have been tried.
    texts: RefCell<FxHashMap<(Option<usize>, usize), String>>,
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

impl<'a> Label<'a> {
    pub fn new(wording: &Wording<'a>, spot: TreeNode, step: Step) -> Label<'a> {
        let reading = &wording.reading;
        let resolvent = reading.resolvent(spot);
        let status = match spot {
            TreeNode::Node(node) => reading.status(node, step),
            _ if reading.is_untried(spot) => Status::Open,
            TreeNode::Pruned { .. } => Status::Pruned,
        };
        let mut goals = resolvent.goals(MOST);
        if reading.selection == Selection::Right {
            goals.reverse();
        }
        let tag = match resolvent.clause {
            Some((clause, _)) => wording.clause_tag(clause),
            None => spot.node().and_then(|node| edge_remark(reading, node)).unwrap_or_default(),
        };
        let remarks = spot.node().map(|node| remarks(reading, node, step)).unwrap_or_default();
        let mgu = resolvent.mgu(SEARCH_BUDGET);
        Label { wording: *wording, spot, resolvent, status, goals, mgu, tag, remarks, texts: RefCell::default() }
    }

    pub fn item(&self, emphasis: Emphasis, Room { columns, goal_rows, mgu_rows }: Room) -> Item {
        let pruned = self.status == Status::Pruned;
        let tag = if pruned {
            Line::new(Role::Cut, format!("✂ {}", self.tag).trim_end())
        } else {
            Line::new(if emphasis.failed { Role::Muted } else { Role::Clause }, &self.tag)
        };
        let role = if pruned || emphasis.failed { Role::Muted } else { Role::Substitution };
        let mgu = |columns| Line::new(role, self.text(None, columns));
        let mgu = if self.mgu.is_empty() {
            Vec::new()
        } else {
            filled(mgu, columns.saturating_sub(tag.width() + 3), mgu_rows)
        };
        let lead = Line::new(Role::Strong, if emphasis.current { "▶ " } else { "" });
        let marks = self.marks(emphasis);
        let goals = |columns| {
            let goals = self.goals(emphasis, columns);
            if emphasis.focused { goals.recast(Role::Focused) } else { goals }
        };
        let rows = filled(goals, columns.saturating_sub(lead.width() + marks.width()), goal_rows);
        let indent = Line::default().padded(lead.width() + 1);
        let rows = rows.iter().enumerate().map(|(index, row)| {
            let row = if index == 0 { &lead } else { &indent }.clone().then(row);
            if index + 1 == rows.len() { row.then(&marks) } else { row }
        });
        let below = self.remarks.iter().filter(|remark| !remark.is_beside);
        Item {
            key: Some(self.spot),
            boxed: self.spot.node().is_some_and(|node| self.wording.reading.is_side_root(node)),
            tag,
            mgu,
            rows: rows.collect(),
            notes: below.map(|remark| Line::new(Role::Notice, &remark.text)).collect(),
            ..Item::default()
        }
    }

    /// With its mgu wrapped and not shortened, and its answer under its `□`.
    pub fn spelt_out(&self, emphasis: Emphasis, room: Room, layout: Layout) -> Item {
        let mut item = self.item(emphasis, room);
        let columns = room.columns.max(20);
        if let Some(node) = self.answer_node() {
            let lead = Line::new(Role::Strong, if emphasis.current { "▶ " } else { "" });
            item.rows = vec![lead.with(if emphasis.focused { Role::Focused } else { Role::Success }, "□")];
            item.notes.splice(0..0, self.wording.answer(node, SPELT_OUT).wrapped(columns));
        }
        if !self.mgu.is_empty() {
            let role = if self.status == Status::Pruned || emphasis.failed { Role::Muted } else { Role::Substitution };
            let mgu = self.wording.substitution(&self.resolvent.after, &self.mgu, SPELT_OUT);
            item.mgu = Line::new(role, mgu).wrapped(columns - 4);
        }
        if layout == Layout::Outline {
            item.rows.append(&mut item.mgu);
        }
        item
    }

    /// Of a goal, or else of the mgu.
    fn text(&self, goal: Option<usize>, columns: usize) -> String {
        let priority = if self.goals.len() == 1 { Operator::CLAUSE } else { Operator::ARGUMENT };
        let write = || match goal {
            Some(index) => self.wording.term(&self.resolvent.after, self.goals[index], priority, columns),
            None => self.wording.substitution(&self.resolvent.after, &self.mgu, columns),
        };
        self.texts.borrow_mut().entry((goal, columns)).or_insert_with(write).clone()
    }

    /// Its node, if that is a success outside any side tree.
    fn answer_node(&self) -> Option<NodeId> {
        self.spot.node().filter(|node| self.wording.reading.is_answer(*node))
    }

    fn goals(&self, emphasis: Emphasis, columns: usize) -> Line {
        let role = match self.status {
            Status::Pruned => Role::Pruned,
            _ if emphasis.failed => Role::Muted,
            _ => Role::Plain,
        };
        if self.resolvent.is_more() {
            return Line::new(role, "more solutions").clipped(columns);
        }
        if self.goals.is_empty() {
            let empty = Line::new(if self.status == Status::Pruned { Role::Muted } else { Role::Success }, "□");
            let room = columns.saturating_sub(2);
            let answer = match self.answer_node() {
                Some(node) => Some(self.wording.answer(node, room)),
                None => self.spot.node().and_then(|node| tables::yield_note(&self.wording, node, room)),
            };
            return answer.iter().fold(empty, |line, answer| line.and(" ").then(answer)).clipped(columns);
        }
        let goal = |index: usize, room| self.text(Some(index), room);
        let roles =
            std::iter::once(if emphasis.current { Role::Selected } else { role }).chain(std::iter::repeat(role));
        let mut goals: Vec<_> = leading(self.goals.len(), ", ", columns, goal).into_iter().zip(roles).collect();
        if self.wording.reading.selection == Selection::Right {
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
        let mut marks =
            Line::new(Role::Failure, status).with(Role::Cut, if emphasis.origin { " ◂ origin" } else { "" });
        for remark in self.remarks.iter().filter(|remark| remark.is_beside) {
            marks.push(Role::Notice, format!(" ◂ {}", remark.text));
        }
        marks
    }
}

/// The longest form of a text that can be wrapped into so many rows.
fn filled(text: impl Fn(usize) -> Line, columns: usize, rows: usize) -> Vec<Line> {
    let columns = columns.max(6);
    let mut forms = (1..=2 * rows - 1).rev().map(|halves| text(columns * (halves + 1) / 2).wrapped(columns));
    forms.find(|lines| lines.len() <= rows).unwrap_or_else(|| vec![text(columns).clipped(columns)])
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
