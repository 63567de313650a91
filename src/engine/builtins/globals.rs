//! Global variables.
//!
//! What `b_setval/2` assigns belongs to a branch, so it is kept with the branch's constraints.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::program::Properties;
use crate::record::Entry;
use crate::term::packed::Value;
use crate::term::{Atom, Term};

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("nb_setval", 2, Properties::SETS_STATE, |m, goal| {
        let [name, value] = m.args(goal);
        let name = m.atom(name)?;
        let copy = m.store_copy(value)?;
        m.program_mut().globals.set_global(name, copy);
        Ok(true)
    }),
    Builtin::once("b_setval", 2, Properties::SETS_STATE, |m, goal| {
        let [name, value] = m.args(goal);
        let name = m.atom(name)?;
        m.post(Entry::Assigned { name, value, number: last_assignment(m, name) });
        Ok(true)
    }),
    Builtin::once("nb_getval", 2, Properties::RELATION, get),
    Builtin::once("b_getval", 2, Properties::RELATION, get),
    Builtin::once("nb_current", 2, Properties::RELATION, |m, goal| {
        let [name, result] = m.args(goal);
        Ok(value(m, m.atom(name)?)?.is_some_and(|value| m.unify(value, result)))
    }),
];

/// A later `nb_setval/2` changes this, and so overrides what the branch has.
fn last_assignment(m: &Machine, name: Atom) -> usize {
    m.program().globals.global(name).map_or(0, |(_, number)| *number)
}

fn value(m: &mut Machine, name: Atom) -> Result<Option<Value>, Raise> {
    let assigned = m.posted().find_map(|entry| match entry {
        Entry::Assigned { name: own, value, number } if *own == name => Some((*value, *number)),
        _ => None,
    });
    if let Some((value, _)) = assigned.filter(|(_, number)| *number == last_assignment(m, name)) {
        return Ok(Some(value));
    }
    let Some((stored, _)) = m.program().globals.global(name).cloned() else { return Ok(None) };
    m.reserve(stored.bytes())?;
    Ok(Some(m.instantiate(&stored)))
}

fn get(m: &mut Machine, goal: Value) -> Holds {
    let [name, result] = m.args(goal);
    let name = m.atom(name)?;
    let value =
        value(m, name)?.ok_or_else(|| Raise::formal("existence_error", [Term::atom("variable"), Term::Atom(name)]))?;
    Ok(m.unify(value, result))
}
