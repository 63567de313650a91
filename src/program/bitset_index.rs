//! The index of a predicate with few clauses, where looking at each one's key is faster than following chains.

use super::clause::Key;
use super::{ClauseId, End};

const FEW: usize = 12;

/// Some of a predicate's [`BitsetIndex`] clauses, one bit for each.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Subset(u16);

impl Subset {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// A clause keeps its position for good, so a [`Subset`] stays true whatever is added or erased later.
#[derive(Debug, Clone, Default)]
pub(super) struct BitsetIndex {
    clauses: Vec<ClauseId>,
    /// Without those whose key is open.
    by_key: Vec<(Key, Subset)>,
    open: Subset,
    alive: Subset,
    /// The predicate has had a clause that is not here.
    outgrown: bool,
}

impl BitsetIndex {
    pub fn add(&mut self, key: Key, clause: ClauseId, end: End) {
        self.outgrown |= self.clauses.len() == FEW || end == End::Front;
        if self.outgrown {
            return;
        }
        let bit = 1 << self.clauses.len();
        self.clauses.push(clause);
        self.alive.0 |= bit;
        match self.by_key.iter_mut().find(|(own, _)| *own == key) {
            Some((_, subset)) => subset.0 |= bit,
            None if key == Key::OPEN => self.open.0 |= bit,
            None => self.by_key.push((key, Subset(bit))),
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

    /// The clauses that a goal's key does not rule out, unless the predicate has outgrown this index.
    #[inline(always)]
    pub fn admitted(&self, key: impl FnOnce() -> Key) -> Option<Subset> {
        if self.outgrown {
            return None;
        }
        let key = if self.by_key.is_empty() { Key::OPEN } else { key() };
        if key == Key::OPEN {
            return Some(self.alive);
        }
        let same = self.by_key.iter().find(|(own, _)| *own == key).map_or(0, |(_, subset)| subset.0);
        Some(Subset(self.alive.0 & (self.open.0 | same)))
    }

    /// Removes the first clause of a subset.
    #[inline(always)]
    pub fn take(&self, subset: &mut Subset) -> Option<ClauseId> {
        let clause = self.clauses.get(subset.0.trailing_zeros() as usize)?;
        subset.0 &= subset.0 - 1;
        Some(*clause)
    }
}
