//! Giving back the memory of retracted clauses, so that a failure-driven loop which keeps a counter in the database
//! does not grow. A record needs every generation, so only a run without one sweeps.

use super::choice::Alternative;
use crate::engine::Machine;
use crate::engine::builtins::Attempt;
use crate::program::{Generation, Needed, Program};
use crate::term::packed::{Arena, Bindings, Value};

/// The fewest erasures between two sweeps.
const BATCH: usize = 1024;

/// When the next sweep is due.
#[derive(Debug)]
pub(in crate::engine) struct Sweeps {
    /// Backtracking sweeps first if there are at most this many choices.
    pub height: usize,
    erasures_left: usize,
    /// What stood before the query may belong to a query that this one runs inside of.
    start: Generation,
}

impl Sweeps {
    pub fn new(program: &Program) -> Sweeps {
        Sweeps { height: 0, erasures_left: BATCH, start: program.database.generation() }
    }

    pub fn count_erasure(&mut self) {
        self.erasures_left = self.erasures_left.saturating_sub(1);
        if self.erasures_left == 0 {
            self.height = usize::MAX;
            self.erasures_left = BATCH;
        }
    }
}

impl Machine {
    /// To be called just before backtracking, when the fewest terms are in use.
    #[cold]
    pub(in crate::engine) fn sweep(&mut self) {
        self.sweeps.height = 0;
        let Some(choice) = self.choices.last().filter(|_| self.state.record.is_none() && !self.tables.is_filling())
        else {
            return;
        };
        self.discard_since(choice.mark);
        let needed = self.needed();
        let swept = self.state.program.sweep(needed);
        // The next sweep waits until it has as much to free as this one had to read.
        let words = (self.search_bytes() + self.cells().bytes()) / size_of::<Value>();
        self.sweeps.erasures_left = BATCH + swept.moved + words / 16;
        if swept.freed < BATCH / 2 {
            // A retracted term is still in use. An older choice may be free of it.
            self.sweeps.height = self.choices.len() * 7 / 8;
        }
    }

    fn needed(&self) -> Needed {
        let mut needed = Needed::as_of(self.sweeps.start);
        needed.keep_cells_below(self.tables.code_end());
        for choice in &self.choices {
            needed.keep_term(choice.goal.term);
            needed.keep_term(choice.mark.library_call);
            if let Alternative::Clauses { rest, .. } | Alternative::Builtin { attempt: Attempt::Clauses(rest), .. } =
                choice.alternative
            {
                needed.keep_candidates(rest, &self.program().database);
            }
        }
        // The raw words of a number may look like a term, which only keeps more than is needed.
        let heap = self.cells().words(Arena::Heap).iter().copied();
        let templates = self.collectors.iter().map(|collector| collector.template);
        for term in self.state.store.terms().chain(heap).chain(templates) {
            needed.keep_term(term);
        }
        needed
    }
}
