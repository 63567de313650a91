//! Terms laid out whole, or as trees, in parts that each know the step that bound them.

use std::collections::VecDeque;

use super::{Wording, naming};
use crate::doc::tree::{Area, Item, top_down};
use crate::doc::{Line, Role};
use crate::record::{BindingsAt, NodeId, RecordView};
use crate::syntax::{Operator, quoted_atom};
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Functor, TermView};

/// What comes after so many rows of one term is a part, to be opened in its turn. So a huge term opens at once.
const ROWS: usize = 150;
/// The same for what is nested deeper than this, which also ends a cyclic term.
const DEPTH: usize = 10;
/// The columns of such a part.
const STUB: usize = 24;
/// The columns of a name or a number, which goes on over as many rows as that takes.
const ATOMIC: usize = 10_000;
const TREE_NODES: usize = 100;

/// A term as it stands at a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Subterm {
    pub term: Value,
    pub as_of: NodeId,
    /// The variable whose binding put it here, and the node whose step made that binding.
    pub binding: Option<(Var, NodeId)>,
    /// Whether that variable stands for a term around this one.
    is_inside: bool,
}

impl Subterm {
    pub fn new(reading: &RecordView, term: Value, as_of: NodeId) -> Subterm {
        Subterm { term, as_of, binding: None, is_inside: false }.inner(reading, term)
    }

    /// For a term that is written inside this one. Of a chain of variables, the one that was bound last counts.
    fn inner(self, reading: &RecordView, written: Value) -> Subterm {
        let scope = reading.scope(self.as_of);
        let mut part = Subterm { term: written, binding: None, ..self };
        while let Some(var) = part.term.as_var()
            && let Some(value) = scope.lookup(var)
        {
            let binder = reading.record.binder_of(var, self.as_of);
            if part.binding.is_none_or(|(_, latest)| latest < binder) {
                part.binding = Some((var, binder));
            }
            part.term = value;
        }
        Subterm { binding: part.binding.or(self.binding), is_inside: part.binding.is_none(), ..part }
    }

    fn arguments(self, reading: &RecordView) -> impl ExactSizeIterator<Item = Subterm> {
        let cells = &reading.program.cells;
        (0..cells.functor(self.term).map_or(0, Functor::arity))
            .map(move |index| self.inner(reading, cells.arg(self.term, index)))
    }

    /// In which to write it.
    fn scope<'a>(self, wording: &Wording<'a>) -> BindingsAt<'a> {
        let terms = [self.term];
        wording.placing(&naming::showing(&wording.reading.scope(self.as_of), &terms), &terms).into_owned()
    }

    /// The binding that puts it here. The value itself may be older.
    pub fn origin(self, wording: &Wording) -> Line {
        let reading = &wording.reading;
        let scope = reading.scope(self.as_of);
        if let Some(var) = self.term.as_var() {
            return Line::term(wording.name(&scope, var)).and(" is still unbound here.");
        }
        let Some((var, binder)) = self.binding else {
            return Line::plain("No step bound this: it is written so in the goal.");
        };
        let owner = match reading.clause_used(reading.record.creator(var)) {
            _ if var.index() < reading.query_names().len() => "the query's".into(),
            Some(clause) => format!("{}'s", wording.clause_name(clause)),
            None => "a built-in's".to_owned(),
        };
        let said = Line::plain(format!("Step {} bound {owner} ", reading.seen_in(binder).0))
            .with(Role::Term, scope.source_name(var))
            .and(if self.is_inside { " to a term that has this in it" } else { " to this" });
        let shown = reading.record.shown(binder);
        let goal = if shown == binder { reading.parent(binder) } else { Some(shown) };
        let said = goal
            .into_iter()
            .fold(said, |said, goal| said.and(", in solving ").with(Role::Term, wording.goal(goal, 2 * STUB)));
        reading
            .clause(binder)
            .into_iter()
            .fold(said, |said, clause| said.and(" by ").with(Role::Clause, wording.clause_name(clause)))
            .and(".")
    }
}

/// Rows of text, and where each part starts in them.
#[derive(Default)]
pub struct Inspection {
    pub lines: Vec<Line>,
    pub parts: Vec<(Subterm, Area)>,
}

/// Each term after its label. `opens` takes even a short one apart.
pub fn laid_out(wording: &Wording, terms: &[(Line, Subterm)], opens: bool, columns: usize) -> Inspection {
    let mut inspection = Inspection::default();
    for (label, part) in terms {
        let scope = part.scope(wording);
        let last_row = inspection.lines.len() + ROWS / terms.len().min(10);
        inspection.lines.push(label.clone());
        let mut layout = Layout { wording, scope, inspection: &mut inspection, columns: columns.max(20), last_row };
        let is_operation =
            |functor: Functor| functor != Functor::LIST && wording.printer.operators.is_operator(functor.name);
        if part.term.is_compound()
            && (opens || !wording.reading.program.cells.functor(part.term).is_some_and(is_operation))
        {
            layout.open(*part, 0, 0);
        } else {
            layout.add(*part, 0, 0);
        }
    }
    inspection
}

struct Layout<'a> {
    wording: &'a Wording<'a>,
    scope: BindingsAt<'a>,
    inspection: &'a mut Inspection,
    columns: usize,
    last_row: usize,
}

impl Layout<'_> {
    fn column(&self) -> usize {
        self.inspection.lines.last().map_or(0, Line::width)
    }

    fn write(&mut self, role: Role, text: &str) {
        if let Some(line) = self.inspection.lines.last_mut() {
            line.push(role, text);
        }
    }

    fn new_row(&mut self, indent: usize) {
        if self.column() > indent {
            self.inspection.lines.push(Line::default().padded(indent));
        }
    }

    /// Its text goes on in later rows if it must.
    fn place(&mut self, part: Subterm, text: &str, indent: usize) {
        let role = if part.term.is_var() { Role::Variable } else { Role::Plain };
        let text = Line::plain(text);
        // Room for a comma and a few brackets.
        let end = self.columns - 3;
        if self.column() + text.width() > end {
            self.new_row(indent);
        }
        let rows = text.wrapped(end.saturating_sub(self.column()).max(8));
        let area =
            Area { left: self.column(), top: self.inspection.lines.len() - 1, width: rows[0].width(), height: 1 };
        self.inspection.parts.push((part, area));
        for (index, row) in rows.iter().enumerate() {
            if index > 0 {
                self.new_row(area.left);
            }
            self.write(role, &row.to_string());
        }
    }

    fn is_full(&self) -> bool {
        self.inspection.lines.len() > self.last_row
    }

    /// In one piece if it fits in a row, and else taken apart. True in that case.
    fn add(&mut self, part: Subterm, indent: usize, depth: usize) -> bool {
        let printer = self.wording.printer;
        let term = self.scope.view(part.term);
        let text = match printer.unshortened(term, Operator::ARGUMENT, (self.columns - 3).saturating_sub(indent)) {
            Some(text) => text,
            None if !part.term.is_compound() => printer.goal(term, if depth == 0 { ATOMIC } else { 4 * self.columns }),
            None if depth >= DEPTH || self.is_full() => printer.goal(term, STUB),
            None => {
                if depth > 0 {
                    self.new_row(indent);
                }
                self.open(part, indent, depth);
                return true;
            }
        };
        self.place(part, &text, indent);
        false
    }

    fn open(&mut self, part: Subterm, indent: usize, depth: usize) {
        let reading = &self.wording.reading;
        let Some(functor) = reading.program.cells.functor(part.term) else { return };
        let is_list = functor == Functor::LIST;
        self.place(part, &if is_list { "[".into() } else { format!("{}(", quoted_atom(functor.name.name())) }, indent);
        let indent = if self.column() <= self.columns / 3 { self.column() } else { indent + 2 };
        if is_list {
            self.items(part, indent, depth + 1);
            return self.write(Role::Plain, "]");
        }
        let mut arguments = part.arguments(reading);
        while let Some(argument) = arguments.next() {
            let was_opened = self.add(argument, indent, depth + 1);
            match arguments.len() {
                0 => {}
                left if left > DEPTH && self.is_full() => {
                    return self.write(Role::Muted, &format!(", and {left} more)"));
                }
                _ => self.separate(", ", was_opened, indent),
            }
        }
        self.write(Role::Plain, ")");
    }

    fn items(&mut self, mut list: Subterm, indent: usize, depth: usize) {
        let reading = &self.wording.reading;
        let cells = &reading.program.cells;
        loop {
            let was_opened = self.add(list.inner(reading, cells.arg(list.term, 0)), indent, depth);
            list = list.inner(reading, cells.arg(list.term, 1));
            if list.term == Value::NIL {
                return;
            }
            if self.is_full() || cells.functor(list.term) != Some(Functor::LIST) {
                self.separate(" | ", was_opened, indent);
                self.add(list, indent, depth);
                return;
            }
            self.separate(", ", was_opened, indent);
        }
    }

    fn separate(&mut self, separator: &str, ends_row: bool, indent: usize) {
        self.write(Role::Plain, separator);
        if ends_row {
            self.new_row(indent);
        }
    }
}

/// The nodes nearest its root. The subterms below them are leaves.
pub fn as_tree(wording: &Wording, root: Subterm) -> Inspection {
    let reading = &wording.reading;
    let scope = root.scope(wording);
    let mut nodes = vec![(root, 0..0)];
    let mut waiting = VecDeque::from([0]);
    while let Some(index) = waiting.pop_front() {
        let arguments = nodes[index].0.arguments(reading);
        let children = nodes.len()..nodes.len() + arguments.len();
        if children.end <= TREE_NODES {
            nodes.extend(arguments.map(|argument| (argument, 0..0)));
            waiting.extend(children.clone());
            nodes[index].1 = children;
        }
    }
    let mut items = Vec::new();
    let mut pending = vec![(0, 0)];
    while let Some((index, depth)) = pending.pop() {
        let (part, children) = &nodes[index];
        let text = match scope.view(part.term).functor().filter(|_| !children.is_empty()) {
            Some(Functor::LIST) => "[|]".into(),
            Some(functor) => crate::doc::clip(&quoted_atom(functor.name.name()), STUB),
            None => wording.printer.goal(scope.view(part.term), STUB),
        };
        let role = if part.term.is_var() { Role::Variable } else { Role::Plain };
        items.push(Item {
            key: Some(*part),
            depth,
            rows: vec![Line::new(role, format!(" {text} "))],
            ..Item::default()
        });
        pending.extend(children.clone().rev().map(|child| (child, depth + 1)));
    }
    let drawing = top_down::draw(&items, top_down::Kind::Term);
    Inspection { lines: drawing.lines, parts: items.iter().filter_map(|item| item.key).zip(drawing.areas).collect() }
}
