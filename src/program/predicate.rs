//! What a name and an arity stand for.

use super::bitset_index::BitsetIndex;
use super::chains::Chain;
use super::{SourceId, id};
use crate::term::Functor;

id!(PredicateId);
id! {
    /// A row of the engine's table of built-ins.
    BuiltinId
}

/// Who defined a predicate, which decides what happens if the program defines it again.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    /// Cannot be redefined.
    Control,
    /// Redefining it gets a warning.
    System,
    /// The program's own definition replaces it silently.
    Library,
    User,
}

#[derive(Debug, Clone)]
pub struct Predicate {
    pub functor: Functor,
    pub owner: Owner,
    /// `None` if clauses define it.
    pub builtin: Option<BuiltinId>,
    pub dynamic: bool,
    pub tabled: bool,
    /// The file of the library that has its clauses, until that has been read.
    pub unread: Option<SourceId>,
    /// The user's goals do not see it: it is a helper in the library, is not imported, or was abolished.
    pub(super) hidden: bool,
    pub(super) clauses: Chain,
    /// How many arguments have chains by key. The first always has, and the others once a call needs them.
    pub(super) chained_arguments: usize,
    pub(super) few: BitsetIndex,
    pub(super) live_clauses: u32,
    /// An earlier predicate with the same name: another arity, or the one that this replaces.
    pub(super) namesake: Option<PredicateId>,
}

impl Predicate {
    pub fn clause_count(&self) -> usize {
        self.live_clauses as usize
    }
}
