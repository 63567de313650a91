//! Relations that count.

use super::{Attempt, Builtin, Tried};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::engine::services::expected;
use crate::program::Owner;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Number};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::many("length", 2, length).owned_by(Owner::Library),
    Builtin::many("between", 3, between).owned_by(Owner::Library),
    Builtin::many("repeat", 0, |_, _, _| Ok(Tried { holds: true, next: Some(Attempt::Count(0)) })),
];

fn length(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [list, length] = m.args(goal);
    let wanted = if length.is_var() { None } else { Some(m.integer(length)?) };
    let (items, tail) = m.partial_list(list)?;
    let missing = match wanted {
        _ if !tail.is_var() => return Ok(Tried::last(m.unify(length, Value::count(items.len())))),
        Some(..0) => return Err(Raise::Domain("not_less_than_zero", length)),
        Some(wanted) => (wanted as u64).checked_sub(items.len() as u64),
        // No list is its own length.
        None => Some(Attempt::count(attempt)).filter(|_| tail != length),
    };
    let Some(missing) = missing else { return Ok(Tried::last(false)) };
    m.reserve(usize::try_from(missing.saturating_mul(48)).unwrap_or(usize::MAX))?;
    let elements: Vec<Value> = (0..missing).map(|_| m.new_var()).collect();
    let rest = m.list(&elements)?;
    let holds = m.unify(tail, rest) && m.unify(length, Value::count(items.len() + elements.len()));
    Ok(Tried { holds, next: wanted.is_none().then_some(Attempt::Count(missing + 1)) })
}

fn between(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [low, high, value] = m.args(goal);
    let integer =
        |value| m.cells().as_number(value).filter(Number::is_integer).ok_or_else(|| expected("integer", value));
    let endless = matches!(high.as_atom().map(Atom::name), Some("inf" | "infinite"));
    let (low, high) = (integer(low)?, if endless { Number::Float(f64::INFINITY) } else { integer(high)? });
    if !value.is_var() {
        let value = integer(value)?;
        return Ok(Tried::last(low.standard_order(&value).is_le() && value.standard_order(&high).is_le()));
    }
    let count = Attempt::count(attempt);
    let current = match low {
        Number::Int(low) if let Some(sum) = low.checked_add_unsigned(count) => Number::Int(sum),
        _ => Number::from(low.to_big().unwrap_or_default() + count),
    };
    let (order, current) = (current.standard_order(&high), m.number(&current));
    Ok(Tried {
        holds: order.is_le() && m.unify(value, current),
        next: order.is_lt().then_some(Attempt::Count(count + 1)),
    })
}
