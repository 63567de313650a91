//! Telling whether two runs, of a program before and after an edit, take the same steps.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::doc::Step;
use crate::program::ClauseId;
use crate::record::{Event, RecordView};
use crate::term::packed::Bindings;
use crate::term::{Fuel, Pattern};

/// What a step does, whatever the place and the variable names of its clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fingerprint(u32);

/// It belongs to one record.
#[derive(Debug, Default)]
pub struct Fingerprints {
    clauses: FxHashMap<ClauseId, u32>,
}

fn hashed(value: impl Hash) -> u32 {
    let hash = FxBuildHasher.hash_one(value);
    (hash ^ (hash >> 32)) as u32
}

impl Fingerprints {
    pub fn of(&mut self, reading: &RecordView, step: Step) -> Fingerprint {
        let node = reading.node_of(step);
        let event = reading.event_at(step);
        let program = reading.program;
        let text = |clause: ClauseId| {
            let parts = [program.database[clause].head, program.database[clause].body];
            hashed(Pattern::of(parts.map(|part| program.cells.view(part)), &Fuel::new(usize::MAX)))
        };
        let clause = reading.clause(node).filter(|_| matches!(event, Event::Resolve { .. }));
        let clause = clause.map(|clause| *self.clauses.entry(clause).or_insert_with(|| text(clause)));
        let parent = reading.parent(node).map(|parent| reading.rank(parent));
        Fingerprint(hashed((std::mem::discriminant(&event), parent, clause)))
    }
}
