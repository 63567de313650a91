//! How a query is run, and how far.

use crate::record::Selection;
use crate::term::Functor;

#[derive(Debug, Clone)]
pub struct Options {
    pub record: bool,
    /// In bytes.
    pub memory: usize,
    pub selection: Selection,
    /// The library predicates whose steps are shown.
    pub opened: Vec<Functor>,
}

impl Default for Options {
    fn default() -> Options {
        Options { record: false, memory: 1024 << 20, selection: Selection::Left, opened: Vec::new() }
    }
}

/// The least that a directive may take: a small step limit is meant for the query.
pub const DIRECTIVE_STEPS: u64 = 1_000_000;

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// `None` for all.
    pub answers: Option<u64>,
    pub steps: u64,
}
