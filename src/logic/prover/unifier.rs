//! Unifying and matching flat terms.

use smallvec::SmallVec;

use super::flat::{Cell, args, subterm};
use crate::stack::deep;

/// Which of two clauses a variable belongs to. That renames them apart without copying either.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bank {
    First,
    Second,
}

type Placed<'a> = (&'a [Cell], Bank);

/// Unifying or instantiating would take more cells than were allowed.
#[derive(Debug, Clone, Copy)]
pub struct Overflow;

pub struct FlatUnifier<'a> {
    bindings: SmallVec<[Option<Placed<'a>>; 16]>,
    /// The cells that may still be visited or written.
    room: usize,
}

fn slot(variable: usize, bank: Bank) -> usize {
    2 * variable + bank as usize
}

impl<'a> FlatUnifier<'a> {
    pub fn new(room: usize) -> FlatUnifier<'a> {
        FlatUnifier { bindings: SmallVec::new(), room }
    }

    fn spend(&mut self, cells: usize) -> Result<(), Overflow> {
        self.room = self.room.checked_sub(cells).ok_or(Overflow)?;
        Ok(())
    }

    fn binding(&self, slot: usize) -> Option<Placed<'a>> {
        self.bindings.get(slot).copied().flatten()
    }

    fn walk(&self, mut term: Placed<'a>) -> Placed<'a> {
        while let Some(next) = term.0[0].variable().and_then(|variable| self.binding(slot(variable, term.1))) {
            term = next;
        }
        term
    }

    pub fn unify(&mut self, left: Placed<'a>, right: Placed<'a>) -> Result<bool, Overflow> {
        let mut pending = SmallVec::<[_; 16]>::from_slice(&[(left, right)]);
        while let Some((left, right)) = pending.pop() {
            self.spend(1)?;
            let left = self.walk(left);
            let right = self.walk(right);
            let slot_of = |(term, bank): Placed| term[0].variable().map(|variable| slot(variable, bank));
            match (slot_of(left), slot_of(right)) {
                (Some(one), Some(other)) if one == other => {}
                (Some(slot), _) if self.bind(slot, right)? => {}
                (None, Some(slot)) if self.bind(slot, left)? => {}
                (None, None) if left.0[0].head == right.0[0].head => {
                    pending
                        .extend(args(left.0).zip(args(right.0)).map(|(one, other)| ((one, left.1), (other, right.1))));
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// False if the variable occurs in the term.
    fn bind(&mut self, variable: usize, term: Placed<'a>) -> Result<bool, Overflow> {
        let mut pending = SmallVec::<[_; 8]>::from_slice(&[term]);
        while let Some((cells, bank)) = pending.pop() {
            self.spend(cells.len())?;
            for inner in cells.iter().filter_map(|cell| cell.variable()).map(|inner| slot(inner, bank)) {
                if inner == variable {
                    return Ok(false);
                }
                pending.extend(self.binding(inner));
            }
        }
        self.bindings.resize(self.bindings.len().max(variable + 1), None);
        self.bindings[variable] = Some(term);
        Ok(true)
    }

    /// The variables that are left get a number each, across both banks.
    pub fn instance(&mut self, term: &'a [Cell], bank: Bank) -> Result<Vec<Cell>, Overflow> {
        let mut cells = Vec::with_capacity(term.len());
        self.write((term, bank), &mut cells)?;
        Ok(cells)
    }

    fn write(&mut self, term: Placed<'a>, cells: &mut Vec<Cell>) -> Result<(), Overflow> {
        self.spend(1)?;
        let (term, bank) = self.walk(term);
        let start = cells.len();
        cells.push(term[0].variable().map_or(term[0], |variable| Cell::for_variable(slot(variable, bank))));
        if term.len() > 1 {
            deep(|| args(term).try_for_each(|arg| self.write((arg, bank), cells)))?;
            cells[start].size = (cells.len() - start) as u32;
        }
        Ok(())
    }
}

/// A quick test that ignores which variable is which.
pub fn may_unify(left: &[Cell], right: &[Cell]) -> bool {
    let mut one = 0;
    let mut other = 0;
    while one < left.len() {
        if left[one].is_variable() || right[other].is_variable() {
            one = one + left[one].size as usize;
            other = other + right[other].size as usize;
        } else if left[one].head == right[other].head {
            one += 1;
            other += 1;
        } else {
            return false;
        }
    }
    true
}

/// Bindings for the variables of patterns only.
#[derive(Default)]
pub struct Matcher<'a> {
    bindings: SmallVec<[(Cell, &'a [Cell]); 8]>,
}

impl<'a> Matcher<'a> {
    pub fn mark(&self) -> usize {
        self.bindings.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.bindings.truncate(mark);
    }

    fn binding(&self, variable: Cell) -> Option<&'a [Cell]> {
        self.bindings.iter().find(|(bound, _)| *bound == variable).map(|(_, term)| *term)
    }

    /// On failure, some bindings may have been made.
    pub fn matches(&mut self, pattern: &[Cell], target: &'a [Cell]) -> bool {
        let mut position = 0;
        let fits = |cell: &Cell| {
            let term = subterm(target, position);
            if !cell.is_variable() {
                position += 1;
                return cell.head == term[0].head;
            }
            position += term.len();
            let bound = self.binding(*cell);
            if bound.is_none() {
                self.bindings.push((*cell, term));
            }
            bound.is_none_or(|bound| bound == term)
        };
        pattern.len() <= target.len() && pattern.iter().all(fits)
    }

    /// `None` if the pattern has a variable that is not bound.
    pub fn instance(&self, pattern: &[Cell]) -> Option<Vec<Cell>> {
        let mut cells = Vec::new();
        let mut starts = SmallVec::<[usize; 32]>::new();
        for cell in pattern {
            starts.push(cells.len());
            cells.extend_from_slice(if cell.is_variable() { self.binding(*cell)? } else { std::slice::from_ref(cell) });
        }
        starts.push(cells.len());
        for (index, cell) in pattern.iter().enumerate() {
            cells[starts[index]].size = (starts[index + cell.size as usize] - starts[index]) as u32;
        }
        Some(cells)
    }
}
