//! Who may add clauses to which predicate.

use crate::program::{Database, Owner, PredicateId};
use crate::term::Functor;

/// What giving a predicate a definition of the user's would do.
pub(super) enum Claim {
    /// The user has it already.
    Own(PredicateId),
    /// It is new, or replaces one of the library's.
    Free,
    ReplacesBuiltin,
    Forbidden,
}

pub(super) fn claim(database: &Database, functor: Functor) -> Claim {
    match database.find(functor).map(|id| (id, database[id].owner)) {
        Some((id, Owner::User)) => Claim::Own(id),
        None | Some((_, Owner::Library)) => Claim::Free,
        Some((_, Owner::System)) => Claim::ReplacesBuiltin,
        Some((_, Owner::Control)) => Claim::Forbidden,
    }
}
