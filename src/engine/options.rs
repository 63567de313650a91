//! How a query is run, and how far.

use std::rc::Rc;
use std::time::Instant;

use super::{DataFiles, Files, Strategy, Tester};
use crate::record::{Heads, Selection};
use crate::term::Functor;

#[derive(Debug, Clone)]
pub struct Options {
    pub record: bool,
    /// In bytes.
    pub memory: usize,
    pub strategy: Strategy,
    pub selection: Selection,
    /// Whether cuts outside side trees, `catch/3` and the library are taken as `true`.
    pub ignore_cuts: bool,
    pub heads: Heads,
    /// The library predicates whose steps are shown.
    pub opened: Vec<Functor>,
    /// Decides the random numbers.
    pub seed: u64,
    /// The time of day that the program sees at first, in seconds since 1970.
    pub started: f64,
    /// Without any, the program can load no other file.
    pub files: Option<&'static dyn Files>,
    /// Without any, the program can open no file.
    pub data: Option<Rc<dyn DataFiles>>,
    /// Without one, `run_tests` is refused.
    pub tester: Option<Tester>,
    /// The last resort against steps that are slow in themselves, as on ever longer lists.
    pub deadline: Option<Instant>,
}

impl Options {
    pub(super) fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() > deadline)
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            record: false,
            memory: 1024 << 20,
            seed: 0,
            started: 0.0,
            files: None,
            data: None,
            tester: None,
            deadline: None,
            strategy: Strategy::Depth,
            selection: Selection::Left,
            ignore_cuts: false,
            heads: Heads::default(),
            opened: Vec::new(),
        }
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
