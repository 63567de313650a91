//! Forgetting the newest clauses that have been erased, and moving the others among them up.

use super::{Candidates, Clause, ClauseId, Database, Draft, Generation, Program};
use crate::term::Atom;
use crate::term::packed::{Arena, Bindings, Stored, Value};

/// How much of the database a running query can still reach, other than by a new call.
#[derive(Debug, Clone, Copy)]
pub struct Needed {
    generation: Generation,
    /// The highest in the code arena.
    address: usize,
}

impl Needed {
    pub(crate) fn as_of(generation: Generation) -> Needed {
        Needed { generation, address: 0 }
    }

    pub(crate) fn keep_term(&mut self, term: Value) {
        if (term.is_compound() || term.is_boxed()) && term.arena() == Arena::Code {
            self.address = self.address.max(term.address());
        }
    }

    pub(crate) fn keep_cells_below(&mut self, address: usize) {
        self.address = self.address.max(address);
    }

    pub(crate) fn keep_candidates(&mut self, candidates: Candidates, database: &Database) {
        self.generation = self.generation.max(candidates.generation(database));
    }

    /// A clause from a file stays too, since it has a place and names of its own.
    fn covers(self, clause: &Clause) -> bool {
        clause.birth <= self.generation || clause.address as usize <= self.address || clause.place.is_some()
    }
}

/// Counts of clauses.
#[derive(Debug, Clone, Copy)]
pub struct Swept {
    pub freed: usize,
    pub moved: usize,
}

impl Program {
    /// Afterwards the database cannot be read as of any generation between the needed one and the present.
    pub fn sweep(&mut self, needed: Needed) -> Swept {
        let clauses = &self.database.clauses;
        let kept = clauses.iter().rposition(|clause| needed.covers(clause)).map_or(0, |last| last + 1);
        let end = clauses.len();
        let Some(address) = clauses.get(kept).map(|first| first.address as usize) else {
            return Swept { freed: 0, moved: 0 };
        };
        let alive: Vec<_> = (kept..end).map(ClauseId::new).filter(|id| self.database[*id].death.is_none()).collect();
        let copies: Vec<_> = alive.into_iter().map(|id| self.take_out(id)).collect();
        self.database.truncate(ClauseId::new(kept), needed.generation);
        self.cells.truncate(Arena::Code, address);
        for (clause, names, copy) in &copies {
            if let Ok(draft) = Draft::new(copy, &mut self.cells) {
                self.database.add(&self.cells, clause.predicate, draft, names, None, clause.end);
            }
        }
        Swept { freed: end - kept - copies.len(), moved: copies.len() }
    }

    fn take_out(&mut self, id: ClauseId) -> (Clause, Vec<Atom>, Stored) {
        let clause = self.database[id].clone();
        self.database.erase(id);
        let parts = [clause.head, clause.body];
        let whole = if clause.is_fact() { clause.head } else { self.cells.compound(Arena::Code, Atom::NECK, &parts) };
        (clause, self.database.names(id).to_vec(), Stored::of(self.cells.view(whole)))
    }
}
