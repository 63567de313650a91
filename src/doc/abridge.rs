//! A term that is too long for its room, shortened by depth and in the middle of its lists.
//!
//! Parts are revealed from the outside in until the room is full, so the work is in proportion to the room.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{clip, width};
use crate::syntax::{Writer, quoted_atom};
use crate::term::{Atom, Functor, Shape, TermView, VarKey};
use smallvec::{SmallVec, smallvec};
use std::borrow::Cow;
use std::iter::repeat_n;

/// To find where lists end, so many cells are followed in all, and two more for each column. A list that is longer still
/// ends in `|…`.
const CELLS: usize = 200;
const MAX_PARTS: usize = 1000;
/// A compound with more arguments loses those in the middle, as a list does.
const FEW_ARGUMENTS: usize = 8;
/// How many levels sooner the argument that is in focus is revealed.
const FOCUS: usize = 4;

/// The term in at most `columns`. The argument at `focus` is kept longest.
pub(super) fn abridged<V: TermView>(writer: Writer, term: V, focus: Option<usize>, columns: usize) -> String {
    // Not even `f(…)` would fit.
    if columns < 5 && matches!(term.shape(), Shape::Compound(_)) {
        return "…".into();
    }
    written(writer, &reveal(writer, term, focus, columns), columns)
}

/// With as many of the parts as fit.
fn written(writer: Writer, parts: &[Part], columns: usize) -> String {
    let mut count = parts.len();
    loop {
        let cells = cells(&parts[..count]);
        let text = writer.write(Cursor { cells: &cells, index: cells.len() - 1 });
        match width(&text).saturating_sub(columns) {
            0 => return text,
            _ if count == 1 => return root_alone(&parts[0].form, &text, columns),
            excess => {
                let mut saved = 0;
                while saved < excess && count > 1 {
                    count -= 1;
                    saved += parts[count].cost.max(1);
                }
            }
        }
    }
}

/// Where there is no room even for a `…` for each argument.
fn root_alone(form: &Form, text: &str, columns: usize) -> String {
    match form {
        Form::Leaf(_) => clip(text, columns),
        Form::Compound(name) => format!("{}(…)", clip(&quoted_atom(name.name()), columns - 3)),
        _ => "…".into(),
    }
}

/// A subterm that is shown.
struct Part {
    /// The part that it is in, and its position there.
    place: Option<(usize, usize)>,
    form: Form,
    /// How many arguments or elements it has.
    length: usize,
    /// About how many columns it adds, with its own items hidden.
    cost: usize,
}

enum Form {
    Leaf(Cell),
    Compound(Atom),
    /// With its tail.
    List(Cell),
    /// One whose end was not reached.
    OpenList,
}

/// A node of the term that is written.
#[derive(Clone)]
struct Cell {
    shape: Shape,
    /// What stands for a variable, or for anything that is shortened.
    text: Cow<'static, str>,
    args: Args,
}

type Args = SmallVec<[usize; 6]>;

impl Cell {
    fn text(text: impl Into<Cow<'static, str>>) -> Cell {
        Cell { shape: Shape::Var(VarKey(0)), text: text.into(), args: Args::new() }
    }

    fn of(shape: Shape, args: Args) -> Cell {
        Cell { shape, text: "".into(), args }
    }
}

/// In the order of their importance, each after the part that it is in.
fn reveal<V: TermView>(writer: Writer, term: V, focus: Option<usize>, columns: usize) -> Vec<Part> {
    let mut cells_left = CELLS + 2 * columns.min(MAX_PARTS);
    let (root, items) = part(writer, term, None, columns, &mut cells_left);
    let mut used = root.cost;
    // Each is a level, a part, and how many of that part's items have had their turn.
    let mut turns = BinaryHeap::new();
    queue_items(&root, 0, FOCUS, focus, &mut turns);
    let mut parts = vec![root];
    let mut items_of = vec![items];
    while let Some(Reverse((level, owner, turn))) = turns.pop()
        && used <= columns
        && parts.len() < MAX_PARTS
    {
        let (form, items) = (&parts[owner].form, &items_of[owner]);
        let is_sequence = is_sequence(form, items.len());
        let position = match turn % 2 {
            _ if !is_sequence || matches!(form, Form::OpenList) => turn,
            0 => turn / 2,
            _ => items.len() - 1 - turn / 2,
        };
        if is_sequence && turn + 1 < items.len() {
            turns.push(Reverse((level + turn % 2, owner, turn + 1)));
        }
        let room = (columns / 2).max(8);
        let item = if matches!(form, Form::Compound(_)) { items[position] } else { items[position].arg(0) };
        let (mut next, items) = part(writer, item, Some((owner, position)), room, &mut cells_left);
        // It brings a comma, or takes the place of a `…`.
        next.cost = if is_sequence { next.cost + 1 } else { next.cost.saturating_sub(1) };
        used += next.cost;
        queue_items(&next, parts.len(), level, None, &mut turns);
        parts.push(next);
        items_of.push(items);
    }
    parts
}

fn is_sequence(form: &Form, length: usize) -> bool {
    matches!(form, Form::List(_) | Form::OpenList) || length > FEW_ARGUMENTS
}

type Turns = BinaryHeap<Reverse<(usize, usize, usize)>>;

fn queue_items(part: &Part, index: usize, level: usize, focus: Option<usize>, turns: &mut Turns) {
    let at_once = if is_sequence(&part.form, part.length) { 1 } else { part.length };
    for turn in 0..at_once {
        let level = if focus == Some(turn) { level - FOCUS } else { level };
        turns.push(Reverse((level + 1, index, turn)));
    }
}

/// With its arguments, or for a list with its cells, since most of their heads are never looked at.
fn part<V: TermView>(
    writer: Writer,
    term: V,
    place: Option<(usize, usize)>,
    room: usize,
    cells_left: &mut usize,
) -> (Part, Vec<V>) {
    let Shape::Compound(functor) = term.shape() else {
        let (cell, cost) = leaf(term, room);
        return (Part { place, form: Form::Leaf(cell), length: 0, cost }, Vec::new());
    };
    if functor != Functor::LIST || writer.spelling.dotted_lists {
        let items: Vec<V> = term.args().collect();
        let gaps = if items.len() > FEW_ARGUMENTS { 1 } else { items.len() };
        let is_operator = items.len() <= 2 && writer.operators.is_operator(functor.name);
        let cost = width(functor.name.name()) + if is_operator { gaps } else { 2 * gaps + 1 };
        return (Part { place, form: Form::Compound(functor.name), length: items.len(), cost }, items);
    }
    let mut items = Vec::new();
    let mut rest = term;
    while rest.is(Functor::LIST) && (*cells_left > 0 || items.len() < FEW_ARGUMENTS) {
        *cells_left = cells_left.saturating_sub(1);
        items.push(rest);
        rest = rest.arg(1);
    }
    let form = match rest.args().len() {
        _ if rest.is(Functor::LIST) => Form::OpenList,
        0 => Form::List(leaf(rest, room).0),
        _ => Form::List(Cell::text("…")),
    };
    (Part { place, form, length: items.len(), cost: 1 }, items)
}

/// A long name or number keeps its two ends.
fn leaf<V: TermView>(term: V, room: usize) -> (Cell, usize) {
    let shape = term.shape();
    let half = room.saturating_sub(3).max(2) / 2;
    let text = match &shape {
        Shape::Var(_) => term.var_name(),
        Shape::Number(number) => number.abridged(room),
        Shape::Atom(name) | Shape::Text(name) if name.name().chars().nth(room).is_some() => {
            let start: String = name.name().chars().take(half).collect();
            let end: Vec<char> = name.name().chars().rev().take(half).collect();
            let quote = if matches!(shape, Shape::Text(_)) { '"' } else { '\'' };
            format!("{quote}{start}…{}{quote}", end.into_iter().rev().collect::<String>())
        }
        Shape::Atom(name) | Shape::Text(name) => return (Cell::of(shape.clone(), Args::new()), width(name.name())),
        Shape::Compound(_) => "…".into(),
    };
    let cost = width(&text);
    if text.contains('…') || term.is_var() { (Cell::text(text), cost) } else { (Cell::of(shape, Args::new()), cost) }
}

/// The term that has only these parts. Its root is the last cell.
fn cells(parts: &[Part]) -> Vec<Cell> {
    let mut cells = Vec::with_capacity(2 * parts.len() + 1);
    cells.push(Cell::text("…"));
    let gap = 0;
    // For each part, the position and the cell of each item that is shown.
    let mut shown = vec![SmallVec::<[(usize, usize); 6]>::new(); parts.len()];
    for (index, part) in parts.iter().enumerate().rev() {
        let mut own = std::mem::take(&mut shown[index]);
        own.sort_unstable();
        let gaps =
            |count: usize| repeat_n(gap, if is_sequence(&part.form, part.length) { count.min(1) } else { count });
        let mut items = Args::new();
        let mut next = 0;
        for (position, cell) in own {
            items.extend(gaps(position - next));
            items.push(cell);
            next = position + 1;
        }
        if items.is_empty() || !matches!(part.form, Form::OpenList) {
            items.extend(gaps(part.length - next));
        }
        match &part.form {
            Form::Leaf(cell) => cells.push(cell.clone()),
            Form::Compound(name) => cells.push(Cell::of(Shape::Compound(name.with_arity(items.len())), items)),
            Form::List(_) | Form::OpenList => {
                cells.push(if let Form::List(tail) = &part.form { tail.clone() } else { Cell::text("…") });
                for item in items.into_iter().rev() {
                    cells.push(Cell::of(Shape::Compound(Functor::LIST), smallvec![item, cells.len() - 1]));
                }
            }
        }
        if let Some((owner, position)) = part.place {
            shown[owner].push((position, cells.len() - 1));
        }
    }
    cells
}

#[derive(Clone, Copy)]
struct Cursor<'a> {
    cells: &'a [Cell],
    index: usize,
}

impl TermView for Cursor<'_> {
    type Identity = usize;

    fn shape(self) -> Shape {
        self.cells[self.index].shape.clone()
    }

    fn arg(self, index: usize) -> Self {
        Cursor { index: self.cells[self.index].args[index], ..self }
    }

    fn identity(self) -> usize {
        self.index
    }

    fn var_name(self) -> String {
        self.cells[self.index].text.to_string()
    }
}
