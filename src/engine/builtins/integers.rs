//! Relations that count.

use dashu_int::IBig;

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::Machine;
use crate::engine::machine::builtin_api::expected;
use crate::engine::machine::{Child, Resolution};
use crate::engine::raise::Raise;
use crate::program::Mode::{Any, Ground};
use crate::program::{Class, Owner, Properties};
use crate::record::Goal;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Number};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::control("length", 2, Properties::RELATION.with_modes(&[&[Ground, Any]]), length).owned_by(Owner::Library),
    Builtin::many("between", 3, Properties::RELATION.with_modes(&[&[Ground, Ground, Any]]), between)
        .owned_by(Owner::Library),
    Builtin::many("repeat", 0, Properties::total(Class::Other), |_, _, _| {
        Ok(Tried { holds: true, next: Some(Attempt::Count(0)) })
    }),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("nth_integer_root_and_remainder", 4, Properties::RELATION, root),
    Builtin::once("succ", 2, Properties::RELATION.with_modes(&[&[Ground, Any], &[Any, Ground]]), succ),
    Builtin::once(
        "plus",
        3,
        Properties::RELATION.with_modes(&[&[Ground, Ground, Any], &[Ground, Any, Ground], &[Any, Ground, Ground]]),
        plus,
    ),
];

fn optional_integer(m: &Machine, value: Value) -> Result<Option<IBig>, Raise> {
    (!value.is_var()).then(|| m.big_integer(value)).transpose()
}

fn succ(m: &mut Machine, goal: Value) -> Holds {
    let [number, next] = m.args(goal);
    let natural = |value| match optional_integer(m, value)? {
        Some(negative) if negative < IBig::ZERO => Err(Raise::Domain("not_less_than_zero", value)),
        given => Ok(given),
    };
    match (natural(number)?, natural(next)?) {
        (Some(number), _) => Ok(m.unify_number(next, &(number + IBig::ONE).into())),
        (None, Some(next)) => Ok(!next.is_zero() && m.unify_number(number, &(next - IBig::ONE).into())),
        (None, None) => Err(Raise::Instantiation),
    }
}

fn plus(m: &mut Machine, goal: Value) -> Holds {
    let [left, right, sum] = m.args(goal);
    let (result, value) = match (optional_integer(m, left)?, optional_integer(m, right)?, optional_integer(m, sum)?) {
        (Some(left), Some(right), _) => (sum, left + right),
        (Some(left), None, Some(sum)) => (right, sum - left),
        (None, Some(right), Some(sum)) => (left, sum - right),
        _ => return Err(Raise::Instantiation),
    };
    Ok(m.unify_number(result, &value.into()))
}

fn length(m: &mut Machine, goal: Goal) -> Resolution {
    let [list, length] = m.args(goal.term);
    let wanted = m.optional_natural(length)?;
    let (items, tail) = m.partial_list(list)?;
    let holds = match wanted.map(|wanted| (wanted as u64).checked_sub(items.len() as u64)) {
        _ if !tail.is_var() => m.unify(length, Value::count(items.len())),
        Some(Some(missing)) => {
            m.reserve(usize::try_from(missing.saturating_mul(48)).unwrap_or(usize::MAX))?;
            let elements: Vec<Value> = (0..missing).map(|_| m.new_var()).collect();
            let rest = m.list(&elements)?;
            m.unify(tail, rest)
        }
        // Clauses keep the list so far from one solution to the next, where a built-in would build it again.
        None if tail != length => return m.delegate(goal, "lengths_from", &[tail, Value::count(items.len()), length]),
        // It is too long already; or it would have to be its own length.
        _ => false,
    };
    Ok((holds && m.constraints_hold()).then(|| Child::of(goal.next)))
}

fn between(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [low, high, value] = m.args(goal);
    let integer =
        |value| m.cells().as_number(value).filter(Number::is_integer).ok_or_else(|| expected("integer", value));
    let endless = matches!(high.as_atom().map(Atom::name), Some("inf" | "infinite"));
    let low = integer(low)?;
    let high = if endless { Number::Float(f64::INFINITY) } else { integer(high)? };
    if !value.is_var() {
        let value = integer(value)?;
        return Ok(Tried::last(low.standard_order(&value).is_le() && value.standard_order(&high).is_le()));
    }
    let count = Attempt::count(attempt);
    let current = match low {
        Number::Int(low) if let Some(sum) = low.checked_add_unsigned(count) => Number::Int(sum),
        _ => Number::from(low.to_big().unwrap_or_default() + count),
    };
    let order = current.standard_order(&high);
    let current = m.number(&current);
    Ok(Tried {
        holds: order.is_le() && m.unify(value, current),
        next: order.is_lt().then_some(Attempt::Count(count + 1)),
    })
}

fn root(m: &mut Machine, goal: Value) -> Holds {
    let [degree, number, root, remainder] = m.args(goal);
    let degree = usize::try_from(m.integer(degree)?)
        .ok()
        .filter(|n| *n > 0)
        .ok_or(Raise::Domain("not_less_than_one", degree))?;
    let number = m.big_integer(number)?;
    if number < IBig::ZERO && degree.is_multiple_of(2) {
        return Err(Raise::evaluation("undefined"));
    }
    // Past so many bits every root is 1, 0 or -1, and only the degree's parity matters.
    let degree = degree.min(Number::MAX_BITS + 2 + degree % 2);
    let found = if number.is_zero() { IBig::ZERO } else { number.nth_root(degree) };
    let rest = number - found.pow(degree);
    Ok(m.unify_number(root, &found.into()) && m.unify_number(remainder, &rest.into()))
}
