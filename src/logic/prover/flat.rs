//! The prover's own terms: arrays of cells in prefix order, which are quick to walk, match and copy.

use rustc_hash::FxHashMap;

use crate::logic::Clause;
use crate::logic::formula::{EQUALITY, symbol};
use crate::logic::semantics::{SymbolKind, signature};
use crate::stack::deep;
use crate::term::{Atom, Functor, Term, TermView};

/// A symbol's index in the [`Symbols`], or for a variable the complement of its number.
pub type Head = i32;

pub const EQUALS: Head = 0;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    pub head: Head,
    /// The cells of the term that starts here, itself included.
    pub size: u32,
}

impl Cell {
    pub fn for_variable(number: usize) -> Cell {
        Cell { head: !(number as Head), size: 1 }
    }

    pub fn is_variable(self) -> bool {
        self.head < 0
    }

    pub fn variable(self) -> Option<usize> {
        self.is_variable().then_some(!self.head as usize)
    }
}

/// The term that starts at this position.
pub fn subterm(cells: &[Cell], position: usize) -> &[Cell] {
    &cells[position..position + cells[position].size as usize]
}

pub fn args(term: &[Cell]) -> impl Iterator<Item = &[Cell]> {
    let mut rest = &term[1..];
    std::iter::from_fn(move || {
        let first;
        (first, rest) = rest.split_at(rest.first()?.size as usize);
        Some(first)
    })
}

/// A copy with `new` for the term at `position`.
pub fn replaced(term: &[Cell], position: usize, new: &[Cell]) -> Vec<Cell> {
    let old = term[position].size;
    let mut copy = [&term[..position], new, &term[position + old as usize..]].concat();
    for (index, cell) in copy[..position].iter_mut().enumerate() {
        if index + cell.size as usize > position {
            cell.size = cell.size - old + new.len() as u32;
        }
    }
    copy
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Literal {
    pub positive: bool,
    pub atom: Vec<Cell>,
}

impl Literal {
    pub fn equation(positive: bool, left: &[Cell], right: &[Cell]) -> Literal {
        let head = Cell { head: EQUALS, size: (1 + left.len() + right.len()) as u32 };
        Literal { positive, atom: [&[head], left, right].concat() }
    }

    pub fn predicate(&self) -> Head {
        self.atom[0].head
    }

    pub fn sides(&self) -> Option<[&[Cell]; 2]> {
        self.facing(false)
    }

    /// The sides of an equation, exchanged if `flipped`.
    pub fn facing(&self, flipped: bool) -> Option<[&[Cell]; 2]> {
        let (left, right) =
            (self.predicate() == EQUALS).then(|| self.atom[1..].split_at(self.atom[1].size as usize))?;
        Some(if flipped { [right, left] } else { [left, right] })
    }

    /// Whatever their signs, and whichever way round an equation stands.
    fn has_same_atom(&self, other: &Literal) -> bool {
        self.atom == other.atom || (self.predicate() == EQUALS && self.facing(true) == other.sides())
    }
}

/// Of literals that are the same the first stays, exactly as in a [`Clause`], so that positions agree.
pub fn merge_repeats(literals: &mut Vec<Literal>) {
    for index in (1..literals.len()).rev() {
        let later = &literals[index];
        if literals[..index].iter().any(|earlier| earlier.positive == later.positive && earlier.has_same_atom(later)) {
            literals.remove(index);
        }
    }
}

pub fn is_tautology(literals: &[Literal]) -> bool {
    literals.iter().filter(|literal| literal.positive).any(|literal| {
        literal.sides().is_some_and(|[left, right]| left == right)
            || literals.iter().any(|other| !other.positive && other.has_same_atom(literal))
    })
}

/// Numbers the variables from 0 in order of appearance.
pub fn normalise(literals: &mut [Literal]) {
    let mut numbers = Vec::new();
    let mut unused = 0..;
    for cell in literals.iter_mut().flat_map(|literal| &mut literal.atom) {
        if let Some(old) = cell.variable() {
            numbers.resize(numbers.len().max(old + 1), None);
            numbers[old] = numbers[old].or_else(|| unused.next());
            *cell = numbers[old].map_or(*cell, Cell::for_variable);
        }
    }
}

pub fn cells(literals: &[Literal]) -> impl Iterator<Item = Cell> {
    literals.iter().flat_map(|literal| literal.atom.iter().copied())
}

/// A symbol's index is its place in the precedence: predicates above functions, then by arity, then rare above common.
pub struct Symbols {
    pub all: Vec<(SymbolKind, Functor)>,
    heads: FxHashMap<(SymbolKind, Functor), Head>,
}

impl Symbols {
    pub fn of<'a>(atoms: impl Iterator<Item = &'a Term>) -> Symbols {
        let mut uses: FxHashMap<(SymbolKind, Functor), usize> = FxHashMap::default();
        for symbol in signature(atoms) {
            *uses.entry(symbol).or_default() += 1;
        }
        let mut all: Vec<_> = uses.keys().copied().collect();
        all.sort_by_cached_key(|symbol @ (kind, functor)| {
            (*kind, functor.arity, std::cmp::Reverse(uses[symbol]), functor.name.name())
        });
        all.insert(EQUALS as usize, (SymbolKind::Predicate, EQUALITY));
        Symbols { heads: all.iter().copied().zip(0..).collect(), all }
    }

    pub fn flatten(&self, clause: &Clause) -> Vec<Literal> {
        let variables: FxHashMap<Atom, usize> = clause.variables().into_iter().zip(0..).collect();
        let flatten = |literal: &crate::logic::Literal| {
            let mut atom = Vec::new();
            self.write(&literal.atom, SymbolKind::Predicate, &variables, &mut atom);
            Literal { positive: literal.positive, atom }
        };
        clause.literals().iter().map(flatten).collect()
    }

    fn write(&self, term: &Term, kind: SymbolKind, variables: &FxHashMap<Atom, usize>, cells: &mut Vec<Cell>) {
        let start = cells.len();
        cells.extend(term.as_var().map(|name| Cell::for_variable(variables[&name])));
        cells.extend(symbol(term).map(|functor| Cell { head: self.heads[&(kind, functor)], size: 1 }));
        deep(|| term.args().for_each(|arg| self.write(arg, SymbolKind::Function, variables, cells)));
        cells[start].size = (cells.len() - start) as u32;
    }
}
