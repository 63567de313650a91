//! What one node says: its goals, its marks, and the clause and mgu on its edge.

use super::{Item, TreeStyle, edge_remark, goal_texts, remarks, selected_first};
use crate::doc::tree::outline;
use crate::doc::{DisplayOptions, Line, MORE, Role, Step, WHOLE, and_more, filled, width};
use crate::record::{BindingsAt, NodeId, RecordView, Resolvent, Selection, Status, SubtreeOutcome, TreeNode};
use crate::style::{Labels, Mgus, Style};
use crate::term::packed::{Mismatch, Value, Var};
use crate::trace::{Wording, naming, tables};

/// The columns of a node's goals, or of its mgu, where they are to be whole. Even those have to end somewhere.
pub(super) const UNSHORTENED: usize = 1200;
/// An answer is not wrapped at fewer columns than these.
const ANSWER: usize = 40;
/// How many heads a failed leaf lists.
const CLASHES: usize = 6;

/// Whether anonymous variables are told apart, and have their bindings in the mgu.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Anonymous {
    Named,
    Blank,
}

impl Anonymous {
    /// A style may ask for whole mgus outright. A clause on the edge names all its variables, so its mgu must too.
    fn under(self, style: Style) -> Anonymous {
        if style.mgus == Some(Mgus::Whole) || style.labels() == Labels::Clause { Anonymous::Named } else { self }
    }
}

/// The words of a node, which are the same at every step.
pub(super) struct Label {
    spot: TreeNode,
    is_side_root: bool,
    /// Left to right. None for a success.
    goals: Vec<String>,
    selected: usize,
    /// What follows its `□`.
    answer: Option<Line>,
    pub tag: String,
    /// Renamed apart, if the style puts it on the edge in place of the tag.
    clause: Option<String>,
    mgu: Option<String>,
    options: DisplayOptions,
}

/// How a node looks at one step.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Look {
    pub is_current: bool,
    pub is_focused: bool,
    pub is_pruned: bool,
    /// Prolog has not got there.
    pub is_dim: bool,
    /// Backtracking has undone its mgu.
    pub is_undone: bool,
}

impl Look {
    pub fn at(reading: &RecordView, spot: TreeNode, step: Step) -> Look {
        Look {
            is_pruned: spot.node().is_none() && !reading.is_untried(spot),
            is_undone: spot.node().is_some_and(|node| {
                reading.finished(node, step).is_some() && !reading.record.descends_from(reading.node_of(step), node)
            }),
            ..Look::default()
        }
    }
}

impl Label {
    /// Its goals take at most `columns`, and so does its mgu.
    pub fn new(wording: &Wording, spot: TreeNode, columns: usize, anonymous: Anonymous) -> Label {
        let resolvent = wording.reading.resolvent(spot);
        let goals = selected_first(&wording.reading, &resolvent, most_goals(columns));
        let anonymous = anonymous.under(wording.style());
        let mgu = mgu_of(wording, &resolvent, anonymous);
        let shown: Vec<Value> = goals.iter().copied().chain(mgu.iter().map(|var| Value::var(*var))).collect();
        let scope = mgu_scope(wording, spot, scope_for(&resolvent, &shown, anonymous), &mgu, anonymous);
        let tag = match resolvent.clause {
            Some((clause, _)) => wording.clause_tag(clause),
            None => spot.node().and_then(|node| edge_remark(&wording.reading, node)).unwrap_or_default(),
        };
        let mgu = (!mgu.is_empty()).then(|| wording.substitution(&scope, &mgu, columns));
        let texts = goal_texts(wording, &scope, &goals, columns, WHOLE);
        let clause = wording.edge_clause(&resolvent, columns);
        Label { tag, clause, mgu, ..Label::of_goals(wording, spot, &resolvent, texts, columns) }
    }

    /// For one row of an outline, which has `room` for all but its marks. Its mgu is left out unless that fits too.
    pub fn in_a_row(wording: &Wording, spot: TreeNode, room: usize, anonymous: Anonymous) -> Label {
        let reading = &wording.reading;
        let anonymous = anonymous.under(wording.style());
        let resolvent = reading.resolvent(spot);
        let tag = match (resolvent.clause, spot.node()) {
            (Some((clause, _)), _) => format!("after {}", wording.clause_name(clause)),
            (None, Some(node)) if reading.is_side_root(node) => "side tree".into(),
            (None, node) => node.and_then(|node| edge_remark(reading, node)).unwrap_or_default(),
        };
        let room = room.saturating_sub(width(&tag) + width(wording.printer.options.prefix())).max(12);
        let mut goals = selected_first(reading, &resolvent, most_goals(room));
        // Which variables are shown only once depends on how many goals fit.
        let mut scope = scope_for(&resolvent, &goals[..goals.len().min(1)], anonymous);
        let mut texts = goal_texts(wording, &scope, &goals, room - 1, WHOLE);
        let fitting =
            texts.len() - usize::from(texts.len() < goals.len() || texts.last().is_some_and(|last| last == MORE));
        if fitting > 1 && anonymous == Anonymous::Blank {
            let has_more = fitting < goals.len();
            goals.truncate(fitting);
            scope = scope_for(&resolvent, &goals, anonymous);
            texts = goal_texts(wording, &scope, &goals, room - 1 - if has_more { width(", …") } else { 0 }, WHOLE);
            if has_more && texts.last().is_some_and(|last| last != MORE) {
                texts.push(MORE.into());
            }
        }
        let label = Label { tag, ..Label::of_goals(wording, spot, &resolvent, texts, room - 1) };
        let used = label.rows(Look::default(), usize::MAX, usize::MAX)[0].width();
        let mgu = |columns| {
            let mgu = mgu_of(wording, &resolvent, anonymous);
            let scope = mgu_scope(wording, spot, scope, &mgu, anonymous);
            (!mgu.is_empty()).then(|| wording.substitution(&scope, &mgu, columns))
        };
        let mgu = match (anonymous, outline::room_for_mgu(room, used)) {
            (Anonymous::Named, _) => mgu(room),
            (Anonymous::Blank, Some(left)) => mgu(UNSHORTENED / 4).filter(|mgu| width(mgu) <= left),
            (Anonymous::Blank, None) => None,
        };
        let clause = wording.edge_clause(&resolvent, room);
        Label { clause, mgu, ..label }
    }

    fn of_goals(
        wording: &Wording,
        spot: TreeNode,
        resolvent: &Resolvent,
        mut goals: Vec<String>,
        columns: usize,
    ) -> Label {
        let reading = &wording.reading;
        let mut selected = 0;
        let mut options = wording.printer.options;
        if resolvent.is_more() {
            options.style.prefix = None;
            goals = vec!["more solutions".into()];
        } else if reading.selection == Selection::Right {
            goals.reverse();
            selected = goals.len().saturating_sub(1);
        }
        let room = columns.saturating_sub(2);
        let answer = spot.node().filter(|_| goals.is_empty()).and_then(|node| {
            if reading.is_answer(node) {
                Some(wording.answer(node, room))
            } else {
                tables::yield_note(wording, node, room)
            }
        });
        let is_side_root = spot.node().is_some_and(|node| reading.is_side_root(node));
        Label { spot, is_side_root, goals, selected, answer, tag: String::new(), clause: None, mgu: None, options }
    }

    /// For a branch of which only the clause is ever shown.
    pub fn without_goals(self) -> Label {
        Label { goals: Vec::new(), answer: None, clause: None, mgu: None, ..self }
    }

    pub fn without_edge(self) -> Label {
        Label { tag: String::new(), mgu: None, ..self }
    }

    /// Wrapped goal by goal at `columns`. A goal is broken only if it is wider than `widest`.
    pub fn item(&self, look: Look, columns: usize, widest: usize) -> Item {
        let name = if self.clause.is_some() { "" } else { &self.tag };
        let clause_role = if look.is_pruned || look.is_dim { Role::Muted } else { Role::Clause };
        let tag = if look.is_pruned {
            Line::new(Role::Cut, format!("✂ {name}").trim_end())
        } else {
            Line::new(clause_role, name)
        };
        let role = if look.is_pruned || look.is_dim || look.is_undone { Role::Muted } else { Role::Substitution };
        let bindings = columns.saturating_sub(width(name) + 1).max(12);
        let clause = self.clause.iter().flat_map(|it| wrapped_at_spaces(&Line::new(clause_role, it), bindings, widest));
        let mgu = self.mgu.iter().flat_map(|mgu| {
            if self.options.notation().is_spaced() {
                filled(
                    &mgu.split(", ").map(|binding| Line::new(role, binding)).collect::<Vec<_>>(),
                    ",",
                    bindings,
                    widest,
                )
            } else {
                wrapped_at_spaces(&Line::new(role, mgu), bindings, widest)
            }
        });
        Item {
            key: Some(self.spot),
            boxed: self.is_side_root,
            is_current: look.is_current,
            tag,
            mgu: clause.chain(mgu).collect(),
            rows: self.rows(look, columns, widest),
            ..Item::default()
        }
    }

    /// The same, with its answer under its `□` if the style wants that.
    pub fn styled(&self, style: TreeStyle, look: Look, columns: usize, widest: usize) -> Item {
        let item = self.item(look, columns, widest);
        let Some(answer) = self.answer.as_ref().filter(|_| style.whole_mgus) else { return item };
        let rows = vec![Line::new(if look.is_focused { Role::Focused } else { Role::Success }, "□")];
        Item { rows, notes: wrapped_at_spaces(answer, columns, widest), ..item }
    }

    /// In one row, where only the selected goal stands out.
    pub fn row(&self, look: Look) -> Item {
        let mut item = self.item(look, usize::MAX, usize::MAX);
        if !look.is_pruned {
            item.tag = item.tag.recast(Role::Muted);
        }
        if self.goals.len() > 1 && !look.is_focused && !look.is_pruned && !look.is_dim {
            item.rows = filled(&self.goal_lines(look, Role::Muted), ",", WHOLE, WHOLE);
        }
        item
    }

    /// `waiting` is the role of those that are not selected.
    fn goal_lines(&self, look: Look, waiting: Role) -> Vec<Line> {
        let role = |index: usize| match look {
            Look { is_pruned: true, .. } => Role::Pruned,
            Look { is_current: true, .. } if index == self.selected => Role::Selected,
            Look { is_dim: true, .. } => Role::Muted,
            _ if index == self.selected => Role::Plain,
            _ => waiting,
        };
        let prefix = |index: usize| Line::new(Role::Muted, if index == 0 { self.options.prefix() } else { "" });
        self.goals.iter().enumerate().map(|(index, goal)| prefix(index).with(role(index), goal)).collect()
    }

    fn rows(&self, look: Look, columns: usize, widest: usize) -> Vec<Line> {
        let empty = Line::new(if look.is_pruned || look.is_dim { Role::Muted } else { Role::Success }, "□");
        let rows = match &self.answer {
            Some(answer) => wrapped_at_spaces(&empty.and(" ").then(answer), columns.max(ANSWER).min(widest), widest),
            None if self.goals.is_empty() => vec![empty],
            None => filled(&self.goal_lines(look, Role::Plain), ",", columns, widest),
        };
        if look.is_focused { rows.iter().map(|row| row.recast(Role::Focused)).collect() } else { rows }
    }
}

/// No more goals than these can fit.
fn most_goals(columns: usize) -> usize {
    (columns / 3 + 2).min(60)
}

fn scope_for<'a>(resolvent: &Resolvent<'a>, shown: &[Value], anonymous: Anonymous) -> BindingsAt<'a> {
    match anonymous {
        Anonymous::Named => resolvent.after.clone(),
        Anonymous::Blank => naming::showing(&resolvent.after, shown),
    }
}

/// The clause's own anonymous variables occur nowhere else, so their bindings tell nothing.
fn mgu_of(wording: &Wording, resolvent: &Resolvent, anonymous: Anonymous) -> Vec<Var> {
    let mut mgu = wording.edge_mgu(resolvent).unwrap_or_default();
    if let Some((_, frame)) = resolvent.clause.filter(|_| anonymous == Anonymous::Blank) {
        mgu.retain(|var| var.0 < frame.0 || !naming::is_anonymous(&resolvent.after, *var));
    }
    mgu
}

/// A variable that the mgu binds is `_` there if it is `_` in the parent's goal.
fn mgu_scope<'a>(
    wording: &Wording,
    spot: TreeNode,
    scope: BindingsAt<'a>,
    mgu: &[Var],
    anonymous: Anonymous,
) -> BindingsAt<'a> {
    let reading = &wording.reading;
    let binds_anonymous = anonymous == Anonymous::Blank && mgu.iter().any(|var| naming::is_anonymous(&scope, *var));
    let Some(parent) = reading.parent_of(spot).filter(|_| binds_anonymous) else { return scope };
    let goals: Vec<Value> = reading.goal_list(parent).take(60).map(|goal| goal.term).collect();
    scope.renamed(naming::blanks(&reading.scope(parent), &goals).into_iter().filter(|(var, _)| mgu.contains(var)))
}

/// A word is broken only if it is wider than `widest`.
fn wrapped_at_spaces(line: &Line, columns: usize, widest: usize) -> Vec<Line> {
    let longest = line.to_string().split(' ').map(width).max().unwrap_or(0);
    line.wrapped(columns.max(longest).min(widest))
}

/// What stands beside a node at a step, and the remarks under it.
pub(super) fn marks(reading: &RecordView, spot: TreeNode, step: Step) -> (Line, Vec<Line>) {
    let Some(node) = spot.node() else { return (Line::default(), Vec::new()) };
    let is_branch = || reading.next_sibling(node).is_some() || reading.earlier_siblings(node).next().is_some();
    let has_failed = || reading.finished(node, step).is_some_and(|(_, outcome)| outcome == SubtreeOutcome::Nothing);
    let status = match reading.status(node, step) {
        Status::Failure => " ✗",
        Status::Error => " ⚠ error",
        Status::Inner if has_failed() && is_branch() => " ✗ all",
        _ => "",
    };
    let mut beside = Line::new(Role::Failure, status);
    let mut below = Vec::new();
    for remark in remarks(reading, node, step) {
        if remark.is_beside {
            beside.push(Role::Notice, format!(" ◂ {}", remark.text));
        } else {
            below.push(Line::new(Role::Notice, remark.text));
        }
    }
    (beside, below)
}

pub(super) fn origin_mark() -> Line {
    Line::new(Role::Cut, " ◂ origin")
}

/// For a failed leaf: each head that was tried, and where it clashed.
pub(super) fn clashes(wording: &Wording, node: NodeId, columns: usize) -> Vec<Line> {
    let reading = &wording.reading;
    let mut clauses = reading.clauses_for(node, None).filter(|_| !reading.calls_closed(node));
    let row = |clause| {
        let tag = Line::new(Role::Failure, "✗ ").with(Role::Clause, wording.clause_tag(clause));
        let Some(clash) = reading.clash(node, clause) else {
            return tag.with(Role::Muted, format!(" breaks a {}", wording.waiting_kind(node)));
        };
        let [goal, head] = wording.clashing_parts(&clash, (columns.saturating_sub(tag.width() + 11) / 2).max(6));
        let sign = if matches!(clash.mismatch, Mismatch::Clash(..)) { "≠" } else { "in" };
        tag.with(Role::Muted, format!(" arg {}:", clash.argument + 1)).and(format!(" {goal} {sign} {head}"))
    };
    let mut rows: Vec<Line> = clauses.by_ref().take(CLASHES).map(row).collect();
    let rest = and_more(rows.len() + clauses.count(), CLASHES, "clause");
    rows.extend(rest.map(|rest| Line::new(Role::Muted, rest)));
    rows
}
