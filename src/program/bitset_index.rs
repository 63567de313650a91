//! The index of a predicate with few clauses, where looking at each one's key is faster than following chains.

use super::key::{Key, KeyPlace};
use super::{ClauseId, End};
use crate::term::packed::{Bindings, Cells, Value};

const FEW: usize = u32::BITS as usize;

/// Some of a predicate's [`BitsetIndex`] clauses, one bit for each.
#[derive(Debug, Clone, Copy, Default)]
struct Subset(u32);

impl Subset {
    #[inline(always)]
    fn has_several(self) -> bool {
        self.0 & self.0.wrapping_sub(1) != 0
    }
}

/// The clauses that a call has yet to try.
#[derive(Debug, Clone, Copy)]
pub(super) struct Untried {
    /// By the first argument alone, so that a call leaves a choice point where other Prologs leave one.
    admitted: Subset,
    /// Those among them that no other key rules out.
    likely: Subset,
}

impl Untried {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.admitted.0 == 0
    }

    pub fn by_first_argument(self) -> Untried {
        Untried { likely: self.admitted, ..self }
    }
}

/// The clauses by their keys in one place.
#[derive(Debug, Clone, Default)]
struct Column {
    /// Without those whose key is open.
    by_key: Vec<(Key, Subset)>,
    open: Subset,
}

impl Column {
    fn add(&mut self, key: Key, clause: Subset) {
        match self.by_key.iter_mut().find(|(own, _)| *own == key) {
            Some((_, subset)) => subset.0 |= clause.0,
            None if key == Key::OPEN => self.open.0 |= clause.0,
            None => self.by_key.push((key, clause)),
        }
    }

    fn tells_clauses_apart(&self) -> bool {
        self.by_key.len() + usize::from(self.open.0 != 0) > 1
    }

    #[inline(always)]
    fn narrow(&self, clauses: Subset, key: Key) -> Subset {
        if key == Key::OPEN {
            return clauses;
        }
        for &(own, same) in &self.by_key {
            if own == key {
                return Subset(clauses.0 & (self.open.0 | same.0));
            }
        }
        Subset(clauses.0 & self.open.0)
    }
}

/// A clause keeps its position for good, so what is [`Untried`] stays true whatever is added or erased later.
#[derive(Debug, Clone, Default)]
pub(super) struct BitsetIndex {
    clauses: Vec<ClauseId>,
    first: Column,
    /// Those that tell clauses apart come first.
    others: Vec<(KeyPlace, Column)>,
    telling: usize,
    alive: Subset,
    /// The predicate has had a clause that is not here.
    outgrown: bool,
}

impl BitsetIndex {
    pub fn add(&mut self, clause: ClauseId, head: Value, cells: &Cells, end: End) {
        self.outgrown |= self.clauses.len() == FEW || end == End::Front;
        if self.outgrown {
            return;
        }
        let arity = cells.skeleton_args(head).len();
        if self.clauses.is_empty() {
            self.others = KeyPlace::others(arity).map(|place| (place, Column::default())).collect();
        }
        let added = Subset(1 << self.clauses.len());
        self.clauses.push(clause);
        self.alive.0 |= added.0;
        if arity > 0 {
            self.first.add(KeyPlace::FIRST.key(head, cells), added);
        }
        for position in 0..self.others.len() {
            let (place, column) = &mut self.others[position];
            column.add(place.key(head, cells), added);
            if position >= self.telling && column.tells_clauses_apart() {
                self.others.swap(self.telling, position);
                self.telling += 1;
            }
        }
    }

    /// For when its clauses are about to get other ids.
    pub fn give_up(&mut self) {
        self.outgrown = true;
    }

    pub fn erase(&mut self, clause: ClauseId) {
        if let Some(position) = self.clauses.iter().position(|own| *own == clause) {
            self.alive.0 &= !(1 << position);
        }
    }

    /// The clauses that a goal's keys do not rule out, unless the predicate has outgrown this index.
    #[inline(always)]
    pub fn select(&self, goal: Value, bindings: &impl Bindings) -> Option<Untried> {
        if self.outgrown {
            return None;
        }
        let mut admitted = self.alive;
        if !self.first.by_key.is_empty() {
            admitted = self.first.narrow(admitted, KeyPlace::FIRST.key(goal, bindings));
        }
        let mut likely = admitted;
        let mut next = 0;
        while likely.has_several() && next < self.telling {
            let (place, column) = &self.others[next];
            likely = column.narrow(likely, place.key(goal, bindings));
            next += 1;
        }
        Some(Untried { admitted, likely })
    }

    /// Removes the first clause that is likely, and those before it.
    #[inline(always)]
    pub fn take(&self, untried: &mut Untried) -> Option<ClauseId> {
        let position = untried.likely.0.trailing_zeros();
        let clause = self.clauses.get(position as usize)?;
        let later = !1 << position;
        untried.admitted.0 &= later;
        untried.likely.0 &= later;
        Some(*clause)
    }
}
