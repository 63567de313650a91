//! Global variables.
//!
//! What `b_setval/2` assigns belongs to a branch, so it is kept with the branch's constraints, as one that is settled.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::program::Properties;
use crate::term::packed::{Bindings, Value};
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
        let entry = m.compound(Atom::EQUALS, &[name, value, last_assignment(m, m.atom(name)?)]);
        m.post(entry);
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
fn last_assignment(m: &Machine, name: Atom) -> Value {
    Value::count(m.program().globals.global(name).map_or(0, |(_, number)| *number))
}

fn value(m: &mut Machine, name: Atom) -> Result<Option<Value>, Raise> {
    let cells = m.cells();
    let assigns = |entry: &Value| {
        cells.functor(*entry) == Some(Atom::EQUALS.with_arity(3)) && cells.arg(*entry, 0) == Value::atom(name)
    };
    if let Some(entry) =
        m.posted().entries(cells).find(assigns).filter(|entry| cells.arg(*entry, 2) == last_assignment(m, name))
    {
        return Ok(Some(cells.arg(entry, 1)));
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
