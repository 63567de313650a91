//! Names that differ by a slip.

use crate::program::{Owner, Program};
use crate::term::Functor;

/// Longer names are not typed by hand.
const MAX_LENGTH: usize = 60;

/// How many slips of the finger lie between two names, if they are few. Case and `_` count for nothing.
pub fn slips(name: &str, other: &str) -> Option<usize> {
    let plain = |name: &str| name.replace('_', "").to_lowercase();
    let allowed = (name.len().min(other.len()) + 1) / 4;
    if name == other || name.len() > MAX_LENGTH || name.len().abs_diff(other.len()) > 3 {
        return None;
    }
    Some(strsim::osa_distance(&plain(name), &plain(other))).filter(|slips| *slips <= allowed.min(2))
}

/// `test1` and `test2`, or `X` and `Xs`: alike on purpose.
pub fn are_a_series(name: &str, other: &str) -> bool {
    let stem = |name| str::trim_end_matches(name, |c: char| c.is_ascii_digit() || c == '_');
    stem(name) == stem(other) || name.strip_suffix('s') == Some(other) || other.strip_suffix('s') == Some(name)
}

/// The predicate that a call of an undefined one probably means: the same name, or else a near one.
pub fn likely_meant(program: &Program, unknown: Functor) -> Option<Functor> {
    let database = &program.database;
    let ranked = database.predicates().map(|id| &database[id]).filter_map(|other| {
        let functor = other.functor;
        let is_supplied = other.owner != Owner::User;
        let misfit = functor.arity.abs_diff(unknown.arity);
        let slips =
            if functor.name == unknown.name { None } else { Some(slips(unknown.name.name(), functor.name.name())?) };
        let is_too_far =
            slips.is_some_and(|slips| is_supplied && (misfit > 0 || (slips > 1 && unknown.name.name().len() < 8)));
        (functor != unknown && !is_too_far).then_some(((slips, is_supplied, misfit), functor))
    });
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, functor)| functor)
}
