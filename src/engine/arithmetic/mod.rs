//! Evaluating arithmetic expressions.

mod declared;
mod floats;
mod functions;
mod gcd;
mod integers;

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::Machine;
use super::builtins::{Builtin, Holds};
use super::portray::Named;
use super::raise::Raise;
use crate::program::Mode::{Any, Ground};
use crate::program::{Argument, Class, Properties};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Number, Term};
use functions::Function;

pub(super) use declared::LIBRARY;

const COMPARISON: Properties = Properties::partial(Class::Comparison)
    .taking(&[Argument::Expression, Argument::Expression])
    .with_modes(&[&[Ground, Ground]]);

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once(
        "is",
        2,
        Properties::RELATION.taking(&[Argument::Term, Argument::Expression]).with_modes(&[&[Any, Ground]]),
        is,
    ),
    Builtin::once("=:=", 2, COMPARISON, |m, goal| Ok(compare(m, goal)?.is_some_and(Ordering::is_eq))),
    Builtin::once("=\\=", 2, COMPARISON, |m, goal| Ok(compare(m, goal)?.is_none_or(Ordering::is_ne))),
    Builtin::once("<", 2, COMPARISON, |m, goal| Ok(compare(m, goal)?.is_some_and(Ordering::is_lt))),
    Builtin::once(">", 2, COMPARISON, |m, goal| Ok(compare(m, goal)?.is_some_and(Ordering::is_gt))),
    Builtin::once("=<", 2, COMPARISON, |m, goal| Ok(compare(m, goal)?.is_some_and(Ordering::is_le))),
    Builtin::once(">=", 2, COMPARISON, |m, goal| Ok(compare(m, goal)?.is_some_and(Ordering::is_ge))),
];

/// How deep an expression may be for the quick path, which recurses.
const SHALLOW: u32 = 6;
/// Operations done before it pays to watch for sharing and cycles.
const SMALL: usize = 256;

type Evaluated = Result<Number, Raise>;

/// Whether `is/2` knows it as a function or a constant.
pub fn is_evaluable(functor: Functor) -> bool {
    Function::named(functor).is_some()
}

fn is(m: &mut Machine, goal: Value) -> Holds {
    let [result, expression] = m.args(goal);
    let value = match small_value(m, expression).and_then(Value::small_int) {
        Some(small) => small,
        None => evaluate(m, expression).map(|number| m.number(&number))?,
    };
    Ok(m.unify_result(result, value))
}

#[inline(always)]
fn compare(m: &mut Machine, goal: Value) -> Result<Option<Ordering>, Raise> {
    let [left, right] = m.args(goal);
    match (small_value(m, left), small_value(m, right)) {
        (Some(left), Some(right)) => Ok(Some(left.cmp(&right))),
        _ => Ok(evaluate(m, left)?.compare_value(&evaluate(m, right)?)),
    }
}

/// The value of a shallow expression of small integers and the commonest operations. Bindings must have been followed.
#[inline(always)]
pub(super) fn small_value(m: &Machine, expression: Value) -> Option<i64> {
    quick(m, expression, SHALLOW)
}

#[inline(always)]
fn quick(m: &Machine, expression: Value, depth: u32) -> Option<i64> {
    expression.as_small_int().or_else(|| quick_operation(m, expression, depth.checked_sub(1)?))
}

fn quick_operation(m: &Machine, expression: Value, depth: u32) -> Option<i64> {
    let functor = m.cells().functor(expression).filter(|functor| functor.arity == 2)?;
    let [left, right] = m.args(expression);
    let left = quick(m, left, depth)?;
    let right = quick(m, right, depth)?;
    match functor.name {
        Atom::PLUS => left.checked_add(right),
        Atom::MINUS => left.checked_sub(right),
        Atom::TIMES => left.checked_mul(right),
        Atom::INT_DIV => left.checked_div(right),
        Atom::MOD if right > 0 => Some(left.rem_euclid(right)),
        _ => None,
    }
}

enum Task {
    Evaluate(Value),
    Apply(Value, Function),
}

/// Where an expression is evaluated. Only a running machine has a clock and random numbers.
pub(super) trait Evaluator: Bindings {
    fn machine(&mut self) -> Option<&mut Machine>;
}

impl Evaluator for Machine {
    fn machine(&mut self) -> Option<&mut Machine> {
        Some(self)
    }
}

impl<B: Bindings> Evaluator for Named<'_, B> {
    fn machine(&mut self) -> Option<&mut Machine> {
        None
    }
}

#[inline(never)]
pub(super) fn evaluate(m: &mut impl Evaluator, expression: Value) -> Evaluated {
    let mut tasks = vec![Task::Evaluate(expression)];
    let mut values = Vec::new();
    // An operation maps to `None` while its operands are being evaluated.
    let mut known = FxHashMap::<Value, Option<Number>>::default();
    let mut operations = 0;
    while let Some(task) = tasks.pop() {
        let term = match task {
            Task::Evaluate(term) => m.resolve(term),
            Task::Apply(term, function) => {
                let value = function.apply(m.machine(), &mut values)?;
                known.entry(term).and_modify(|known| *known = Some(value.clone()));
                values.push(value);
                continue;
            }
        };
        let cells = m.cells();
        let Some(functor) = cells.functor(term) else {
            values.push(cells.as_number(term).ok_or_else(|| super::machine::builtin_api::expected("evaluable", term))?);
            continue;
        };
        if let Some(value) = known.get(&term) {
            values.push(value.clone().ok_or(Raise::Type("acyclic_term", term))?);
            continue;
        }
        // `[X]` is `X`, so that `"a"` is the code of a.
        if functor == Functor::LIST && m.resolve(cells.arg(term, 1)) != Value::NIL {
            return Err(Raise::Type("evaluable", term));
        }
        let unknown = || Raise::formal("type_error", [Term::atom("evaluable"), Term::indicator(functor)]);
        let function = if functor == Functor::LIST {
            Function::Unary(Ok)
        } else {
            Function::named(functor).ok_or_else(unknown)?
        };
        operations += 1;
        if operations > SMALL && functor.arity > 0 {
            known.insert(term, None);
        }
        tasks.push(Task::Apply(term, function));
        tasks.extend((0..function.arity()).rev().map(|index| Task::Evaluate(cells.arg(term, index))));
    }
    values.pop().ok_or(Raise::Instantiation)
}

/// What an expression comes to, if it has a value that is the same every time.
pub fn value_of(bindings: &impl Bindings, expression: Value) -> Option<Number> {
    evaluate(&mut Named { bindings, names: FxHashMap::default() }, expression).ok()
}

fn type_error(kind: &str, culprit: Number) -> Raise {
    Raise::formal("type_error", [Term::atom(kind), Term::Number(culprit)])
}
