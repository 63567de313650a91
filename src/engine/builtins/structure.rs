//! Taking terms apart, building them and copying them.

use rustc_hash::FxHashMap;

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::Machine;
use crate::engine::machine::builtin_api::expected;
use crate::engine::raise::Raise;
use crate::program::{Class, Properties};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Number, TermView, compare};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("functor", 3, Properties::RELATION, functor),
    Builtin::many("arg", 3, Properties::RELATION, arg),
    Builtin::once("=..", 2, Properties::RELATION, univ),
    Builtin::once("copy_term", 2, Properties::total(Class::Other), copy_term),
    Builtin::once("term_variables", 2, Properties::RELATION, |m, goal| {
        let [term, list] = m.args(goal);
        m.partial_list(list)?;
        m.unify_list(list, &m.variables(term))
    }),
    Builtin::once("subsumes_term", 2, Properties::TEST, |m, goal| {
        let [general, specific] = m.args(goal);
        Ok(m.subsumes(general, specific))
    }),
    Builtin::once("acyclic_term", 1, Properties::TEST, |m, goal| Ok(!is_cyclic(m, goal))),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("cyclic_term", 1, Properties::TEST, |m, goal| Ok(is_cyclic(m, goal))),
    Builtin::once("duplicate_term", 2, Properties::total(Class::Other), copy_term),
    Builtin::once("copy_term_nat", 2, Properties::total(Class::Other), |m, goal| {
        let [term, result] = m.args(goal);
        let copy = m.plain_copy(term)?;
        Ok(m.unify(copy, result))
    }),
    Builtin::once("=@=", 2, Properties::TEST, are_variants),
    Builtin::once("\\=@=", 2, Properties::TEST, |m, goal| are_variants(m, goal).map(|same| !same)),
    Builtin::once("numbervars", 3, Properties::RELATION, number_vars),
];

fn functor(m: &mut Machine, goal: Value) -> Holds {
    let [term, name, arity] = m.args(goal);
    if !term.is_var() {
        let functor = m.cells().functor(term);
        let (own_name, own_arity) = functor.map_or((term, 0), |functor| (Value::atom(functor.name), functor.arity()));
        return Ok(m.unify_result(name, own_name) && m.unify_result(m.resolve(arity), Value::count(own_arity)));
    }
    if name.is_var() || name.is_compound() {
        return Err(if arity.is_var() { Raise::Instantiation } else { expected("atomic", name) });
    }
    let count = m.arity(arity)?;
    if count == 0 {
        return Ok(m.unify(term, name));
    }
    let name = m.atom(name)?;
    m.reserve(2 * count * size_of::<Value>())?;
    let built = m.most_general(name.with_arity(count));
    Ok(m.unify(term, built))
}

fn arg(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [place, term, argument] = m.args(goal);
    let given = (!place.is_var() || m.program().flags.iso).then(|| m.integer(place)).transpose()?;
    if !term.is_compound() {
        return Err(expected("compound", term));
    }
    let arity = m.cells().skeleton_args(term).len();
    let number = match given {
        Some(..0) => return Err(Raise::Domain("not_less_than_zero", place)),
        Some(given) => usize::try_from(given).unwrap_or(0),
        None => Attempt::count(attempt) as usize + 1,
    };
    let holds = (1..=arity).contains(&number)
        && (given.is_some() || m.unify(place, Value::count(number)))
        && m.unify(argument, m.cells().arg(term, number - 1));
    Ok(Tried { holds, next: (given.is_none() && number < arity).then_some(Attempt::Count(number as u64)) })
}

fn univ(m: &mut Machine, goal: Value) -> Holds {
    let [term, list] = m.args(goal);
    if !term.is_var() {
        m.partial_list(list)?;
        let name = m.cells().functor(term).map_or(term, |functor| Value::atom(functor.name));
        let parts: Vec<Value> = std::iter::once(name).chain(m.view(term).args().map(|arg| arg.value())).collect();
        return m.unify_list(list, &parts);
    }
    let built = match m.items(list)?[..] {
        [] => return Err(Raise::Domain("non_empty_list", list)),
        [only] if only.is_var() || only.is_compound() => return Err(expected("atomic", only)),
        [only] => only,
        [name, ref args @ ..] => {
            m.reserve(size_of_val(args))?;
            m.compound(m.atom(name)?, args)
        }
    };
    Ok(m.unify(term, built))
}

fn copy_term(m: &mut Machine, goal: Value) -> Holds {
    let [term, result] = m.args(goal);
    if !term.may_hold_vars() {
        return Ok(m.unify(term, result));
    }
    let stored = m.store_constrained(term)?;
    m.unify_copies(result, &[stored], |_, copies| Ok(copies[0]))
}

pub(in crate::engine) fn is_cyclic(m: &Machine, term: Value) -> bool {
    // A compound maps to true while its arguments are being visited.
    let mut open = FxHashMap::default();
    let mut pending = vec![(m.view(term), true)];
    while let Some((term, entering)) = pending.pop() {
        if !entering {
            open.insert(term.value(), false);
        } else if let Some(&is_open) = open.get(&term.value()) {
            if is_open {
                return true;
            }
        } else if term.value().is_compound() {
            open.insert(term.value(), true);
            pending.push((term, false));
            pending.extend(term.args().map(|arg| (arg, true)));
        }
    }
    false
}

fn are_variants(m: &mut Machine, goal: Value) -> Holds {
    let [left, right] = m.args(goal);
    let left = m.plain_copy(left)?;
    let right = m.plain_copy(right)?;
    Ok(m.subsumes(left, right) && m.subsumes(right, left))
}

fn number_vars(m: &mut Machine, goal: Value) -> Holds {
    let [term, start, end] = m.args(goal);
    let mut next = m.integer(start)?;
    let variables = m.variables(term);
    m.reserve(2 * size_of_val(&variables[..]))?;
    for var in variables {
        let number = m.number(&Number::Int(next));
        let name = m.compound(Atom::NUMBERED_VAR, &[number]);
        m.unify(var, name);
        next = next.checked_add(1).ok_or_else(|| Raise::representation("max_integer"))?;
    }
    Ok(m.unify_number(end, &Number::Int(next)))
}

impl Machine {
    /// Without the constraints on its variables.
    fn plain_copy(&mut self, term: Value) -> Result<Value, Raise> {
        self.store_copy(term).map(|stored| self.instantiate(&stored))
    }

    fn subsumes(&mut self, general: Value, specific: Value) -> bool {
        let fixed = self.variables(specific);
        self.tentatively(|m| {
            let mut seen = rustc_hash::FxHashSet::default();
            m.unify(general, specific)
                && fixed.iter().map(|var| m.resolve(*var)).all(|var| var.is_var() && seen.insert(var))
        })
    }

    /// The standard order. Most pairs are told apart, or seen to be the same, by their words alone.
    #[inline]
    pub(super) fn order(&self, left: Value, right: Value) -> std::cmp::Ordering {
        if left == right {
            return std::cmp::Ordering::Equal;
        }
        if let (Some(left), Some(right)) = (left.as_small_int(), right.as_small_int()) {
            return left.cmp(&right);
        }
        match (left.as_atom(), right.as_atom()) {
            (Some(left), Some(right)) => left.alphabetical(right),
            _ => compare(self.view(left), self.view(right)),
        }
    }
}
