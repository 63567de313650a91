//! Copies of terms that survive backtracking.

use rustc_hash::FxHashMap;

use super::cells::pack_number;
use super::{Arena, Bindings, Bound, Cells, Value, Var};
use crate::invariant::Invariant;
use crate::term::{Number, Shape, Term, TermView, VarKey, letters};

/// A self-contained skeleton, with its variables numbered from 0 in order of appearance.
#[derive(Debug, Clone)]
pub struct Stored {
    root: Value,
    cells: Vec<Value>,
    /// Where each compound starts. Other cells may be the raw words of a number.
    compounds: Vec<u32>,
    vars: u32,
}

/// A copy this large may come from sharing or a cycle, and is made again with both kept.
const SMALL: usize = 2048;

impl Stored {
    pub fn of(term: impl TermView) -> Stored {
        Stored::with_variables(term).0
    }

    /// The copy, and the variable of `term` that each of its own stands for.
    pub fn with_variables<V: TermView>(term: V) -> (Stored, Vec<V>) {
        let mut copier = Copier::new(false);
        let root = copier.copy(term).or_else(|| {
            copier = Copier::new(true);
            copier.copy(term)
        });
        let Copier { cells, compounds, variables, .. } = copier;
        let vars = variables.len() as u32;
        let mut stored = Stored { root: root.or_invariant(Value::NIL), cells, compounds, vars };
        stored.mark_ground();
        (stored, variables)
    }

    pub(crate) fn var_count(&self) -> usize {
        self.vars as usize
    }

    pub fn bytes(&self) -> usize {
        size_of::<Stored>() + size_of_val(&self.cells[..]) + size_of_val(&self.compounds[..])
    }

    /// Appends the skeleton to an arena. It still needs a frame of [`Self::var_count`] variables.
    pub fn place(&self, cells: &mut Cells, arena: Arena) -> Value {
        let cells = cells.arena_mut(arena);
        let base = cells.len();
        let moved = |value: Value| {
            if value.is_compound() || value.is_boxed() { value.moved(arena, base + value.address()) } else { value }
        };
        cells.extend_from_slice(&self.cells);
        for &start in &self.compounds {
            for index in self.args(start) {
                cells[base + index] = moved(self.cells[index]);
            }
        }
        moved(self.root)
    }

    /// With variables named `_A`, `_B`…. A cyclic term has no tree, so it is cut short with `...`.
    pub fn to_term(&self) -> Term {
        let mut cells = Cells::default();
        let root = self.place(&mut cells, Arena::Code);
        let name = |var: Bound<Cells>| Term::var(&format!("_{}", letters(var.value().as_var().map_or(0, Var::index))));
        Term::copy_with(cells.view(root), name).unwrap_or_else(|| outline(cells.view(root), 8, &mut 200, &name))
    }

    fn args(&self, start: u32) -> std::ops::Range<usize> {
        let first = start as usize + 1;
        first..first + self.cells[start as usize].as_header().arity()
    }

    /// A compound without variables needs no frame, so all its uses are one word.
    fn mark_ground(&mut self) {
        let mut ground = vec![false; self.cells.len()];
        let marked = |value: Value, ground: &[bool]| {
            if value.is_compound() && ground[value.address()] { value.without_frame() } else { value }
        };
        for &start in self.compounds.iter().rev() {
            let args = self.args(start);
            let args = &mut self.cells[args];
            for arg in args.iter_mut() {
                *arg = marked(*arg, &ground);
            }
            ground[start as usize] = !args.iter().any(|arg| arg.may_hold_vars());
        }
        self.root = marked(self.root, &ground);
    }
}

/// The top `depth` layers of a term, with at most `compounds` compounds.
fn outline<V: TermView>(term: V, depth: usize, compounds: &mut usize, name: &impl Fn(V) -> Term) -> Term {
    match term.shape() {
        Shape::Compound(functor) if depth > 0 && *compounds > 0 => {
            *compounds -= 1;
            Term::apply(functor.name, term.args().map(|arg| outline(arg, depth - 1, compounds, name)))
        }
        Shape::Compound(_) => Term::atom("..."),
        _ => Term::copy_with(term, name).unwrap_or_else(|| Term::atom("...")),
    }
}

struct Copier<V: TermView> {
    cells: Vec<Value>,
    compounds: Vec<u32>,
    variables: Vec<V>,
    numbers: FxHashMap<VarKey, Var>,
    shared: Option<FxHashMap<V::Identity, Value>>,
    /// Arguments still to copy, with the cell that each goes to.
    pending: Vec<(V, usize)>,
}

impl<V: TermView> Copier<V> {
    fn new(keep_sharing: bool) -> Self {
        Copier {
            cells: Vec::new(),
            compounds: Vec::new(),
            variables: Vec::new(),
            numbers: FxHashMap::default(),
            shared: keep_sharing.then(FxHashMap::default),
            pending: Vec::new(),
        }
    }

    fn copy(&mut self, term: V) -> Option<Value> {
        let root = self.outer_layer(term);
        while let Some((term, cell)) = self.pending.pop() {
            if self.shared.is_none() && self.cells.len() > SMALL {
                return None;
            }
            self.cells[cell] = self.outer_layer(term);
        }
        Some(root)
    }

    fn outer_layer(&mut self, term: V) -> Value {
        match term.shape() {
            Shape::Atom(name) => Value::atom(name),
            Shape::Text(text) => Value::text(text),
            Shape::Number(number) => {
                let Some(shared) = self.shared.as_mut().filter(|_| matches!(number, Number::Big(_))) else {
                    return pack_number(&mut self.cells, Arena::Code, &number);
                };
                *shared.entry(term.identity()).or_insert_with(|| pack_number(&mut self.cells, Arena::Code, &number))
            }
            Shape::Var(key) => Value::var(*self.numbers.entry(key).or_insert_with(|| {
                self.variables.push(term);
                Var(self.variables.len() as u32 - 1)
            })),
            Shape::Compound(functor) => {
                let start = self.cells.len();
                let copy = Value::compound(Arena::Code, start);
                if let Some(shared) = &mut self.shared {
                    let first = *shared.entry(term.identity()).or_insert(copy);
                    if first != copy {
                        return first;
                    }
                }
                self.compounds.push(start as u32);
                self.cells.resize(start + 1 + functor.arity(), Value::header(functor));
                self.pending.extend(term.args().zip(start + 1..self.cells.len()).rev());
                copy
            }
        }
    }
}
