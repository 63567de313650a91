//! What queries leave behind besides clauses.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{OpenFiles, SourceId};
use crate::term::packed::Stored;
use crate::term::{Atom, Functor};

#[derive(Debug, Clone, Default)]
pub struct Globals {
    /// The flags that were set but change nothing in the engine's own state.
    pub flags: FxHashMap<Atom, Stored>,
    pub char_conversions: BTreeMap<char, char>,
    /// Those that `arithmetic_function/1` has declared.
    pub functions: FxHashSet<Functor>,
    /// Set by the program, in place of the user's.
    pub seed: Option<u64>,
    /// How many random numbers have been drawn from the seed.
    pub draws: u64,
    /// Each file's latest source, by its full path.
    pub files: FxHashMap<String, SourceId>,
    /// The sources being loaded, innermost last.
    pub loading: Vec<SourceId>,
    pub data: OpenFiles,
    /// Each value with the number of the assignment that gave it.
    globals: FxHashMap<Atom, (Stored, usize)>,
    assignments: usize,
    global_bytes: usize,
}

impl Globals {
    pub(crate) fn global(&self, name: Atom) -> Option<&(Stored, usize)> {
        self.globals.get(&name)
    }

    pub(crate) fn set_global(&mut self, name: Atom, value: Stored) {
        self.assignments += 1;
        self.global_bytes += value.bytes();
        self.global_bytes -= self.globals.insert(name, (value, self.assignments)).map_or(0, |(old, _)| old.bytes());
    }

    pub(super) fn bytes(&self) -> usize {
        self.global_bytes
    }
}
