//! The table of evaluable functions, with SWI-Prolog's meanings.

use std::cmp::Ordering;
use std::f64::consts;
use std::sync::LazyLock;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, UnsignedAbs};
use rustc_hash::FxHashMap;

use super::Evaluated;
use super::floats::{self, float, real, real2, rounded};
use super::gcd::gcd;
use super::integers::{self, big, integer};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::invariant::Invariant;
use crate::term::Number::{Float, Int};
use crate::term::{Functor, Number, Term};

#[derive(Clone, Copy)]
pub(super) enum Function {
    Constant(fn() -> Number),
    Unary(fn(Number) -> Evaluated),
    Binary(fn(Number, Number) -> Evaluated),
    Ternary(fn(Number, Number, Number) -> Evaluated),
    /// The clock, or chance.
    Changing(fn(&mut Machine) -> Number),
    Random,
}

use Function::{Binary, Changing, Constant, Random, Ternary, Unary};

const FUNCTIONS: &[(&str, Function)] = &[
    ("pi", Constant(|| Float(consts::PI))),
    ("e", Constant(|| Float(consts::E))),
    ("epsilon", Constant(|| Float(f64::EPSILON))),
    ("inf", Constant(|| Float(f64::INFINITY))),
    ("infinite", Constant(|| Float(f64::INFINITY))),
    ("nan", Constant(|| Float(f64::NAN))),
    ("max_integer", Constant(|| Int(i64::MAX))),
    ("min_integer", Constant(|| Int(i64::MIN))),
    ("max_tagged_integer", Constant(|| Int((1 << 59) - 1))),
    ("min_tagged_integer", Constant(|| Int(-(1 << 59)))),
    ("cputime", Changing(|m| Float(m.seconds()))),
    ("realtime", Changing(|m| Int(m.time_of_day() as i64))),
    ("random_float", Changing(|m| Float(m.chance().f64().max(f64::MIN_POSITIVE)))),
    ("random", Random),
    ("+", Binary(|a, b| mixed(a, b, i64::checked_add, |a, b| a + b, |a, b| a + b))),
    ("-", Binary(|a, b| mixed(a, b, i64::checked_sub, |a, b| a - b, |a, b| a - b))),
    ("*", Binary(|a, b| mixed(a, b, i64::checked_mul, |a, b| a * b, |a, b| a * b))),
    ("/", Binary(divide)),
    ("**", Binary(power)),
    ("^", Binary(power)),
    ("+", Unary(Ok)),
    ("-", Unary(|a| Ok(a.negated()))),
    ("abs", Unary(|a| Ok(if a.is_negative() { a.negated() } else { a }))),
    ("sign", Unary(sign)),
    ("min", Binary(|a, b| Ok(extreme(a, b, Ordering::Less)))),
    ("max", Binary(|a, b| Ok(extreme(a, b, Ordering::Greater)))),
    ("//", Binary(|a, b| integers::division(a, b, |a, b| a / b))),
    ("rem", Binary(|a, b| integers::division(a, b, |a, b| a % b))),
    ("mod", Binary(|a, b| integers::division(a, b, |a, b| integers::modulo(&a, &b)))),
    ("div", Binary(|a, b| integers::division(a, b, |a, b| (&a - integers::modulo(&a, &b)) / b))),
    ("gcd", Binary(|a, b| integers::both(a, b, gcd))),
    (
        "lcm",
        Binary(|a, b| {
            integers::both(a, b, |a, b| if a.is_zero() { a } else { (&a / gcd(a.clone(), b.clone()) * b).abs() })
        }),
    ),
    ("/\\", Binary(|a, b| integers::both(a, b, |a, b| a & b))),
    ("\\/", Binary(|a, b| integers::both(a, b, |a, b| a | b))),
    ("xor", Binary(|a, b| integers::both(a, b, |a, b| a ^ b))),
    ("\\", Unary(|a| integer(!big(a)?))),
    ("<<", Binary(|a, b| integers::shift(big(a)?, big(b)?))),
    (">>", Binary(|a, b| integers::shift(big(a)?, -big(b)?))),
    ("succ", Unary(|a| integer(big(a)? + IBig::ONE))),
    ("msb", Unary(most_significant_bit)),
    ("lsb", Unary(|a| Ok(count(integers::positive(a)?.trailing_zeros().or_invariant(0))))),
    ("popcount", Unary(|a| Ok(count(integers::natural(a)?.count_ones())))),
    ("getbit", Binary(integers::bit)),
    ("powm", Ternary(integers::modular_power)),
    ("numerator", Unary(whole)),
    ("denominator", Unary(|a| whole(a).map(|_| Int(1)))),
    ("eval", Unary(Ok)),
    ("float", Unary(|a| float(&a).map(Float))),
    ("integer", Unary(|a| rounded(a, f64::round))),
    ("round", Unary(|a| rounded(a, f64::round))),
    ("truncate", Unary(|a| rounded(a, f64::trunc))),
    ("trunc", Unary(|a| rounded(a, f64::trunc))),
    ("floor", Unary(|a| rounded(a, f64::floor))),
    ("ceiling", Unary(|a| rounded(a, f64::ceil))),
    ("ceil", Unary(|a| rounded(a, f64::ceil))),
    ("float_integer_part", Unary(|a| if a.is_integer() { Ok(a) } else { real(a, f64::trunc) })),
    ("float_fractional_part", Unary(|a| if a.is_integer() { Ok(Int(0)) } else { real(a, f64::fract) })),
    ("sqrt", Unary(|a| real(a, f64::sqrt))),
    ("exp", Unary(|a| real(a, f64::exp))),
    ("log", Unary(|a| floats::logarithm(a, f64::ln))),
    ("log2", Unary(|a| floats::logarithm(a, f64::log2))),
    ("log10", Unary(|a| floats::logarithm(a, f64::log10))),
    ("log", Binary(|base, a| divide(floats::logarithm(a, f64::ln)?, floats::logarithm(base, f64::ln)?))),
    ("sin", Unary(|a| real(a, f64::sin))),
    ("cos", Unary(|a| real(a, f64::cos))),
    ("tan", Unary(|a| real(a, f64::tan))),
    ("asin", Unary(|a| real(a, f64::asin))),
    ("acos", Unary(|a| real(a, f64::acos))),
    ("atan", Unary(|a| real(a, f64::atan))),
    ("cot", Unary(|a| real(a, |x| x.tan().recip()))),
    ("acot", Unary(|a| real(a, |x| x.recip().atan()))),
    ("asinh", Unary(|a| real(a, f64::asinh))),
    ("acosh", Unary(|a| real(a, f64::acosh))),
    ("atanh", Unary(|a| real(a, f64::atanh))),
    ("sinh", Unary(|a| real(a, f64::sinh))),
    ("cosh", Unary(|a| real(a, f64::cosh))),
    ("tanh", Unary(|a| real(a, f64::tanh))),
    ("atan", Binary(|y, x| real2(y, x, f64::atan2))),
    ("atan2", Binary(|y, x| real2(y, x, f64::atan2))),
    ("copysign", Binary(|a, b| real2(a, b, f64::copysign))),
    ("nexttoward", Binary(|a, b| real2(a, b, libm::nextafter))),
    ("erf", Unary(|a| real(a, libm::erf))),
    ("erfc", Unary(|a| real(a, libm::erfc))),
    ("lgamma", Unary(|a| real(a, libm::lgamma))),
];

impl Function {
    pub fn named(functor: Functor) -> Option<Function> {
        static TABLE: LazyLock<FxHashMap<Functor, Function>> = LazyLock::new(|| {
            FUNCTIONS.iter().map(|(name, function)| (Functor::new(name, function.arity()), *function)).collect()
        });
        TABLE.get(&functor).copied()
    }

    pub fn arity(self) -> usize {
        match self {
            Constant(_) | Changing(_) => 0,
            Unary(_) | Random => 1,
            Binary(_) => 2,
            Ternary(_) => 3,
        }
    }

    /// Takes its operands off the end of `values`.
    pub fn apply(self, m: Option<&mut Machine>, values: &mut Vec<Number>) -> Evaluated {
        let mut operand = || values.pop().ok_or(Raise::Instantiation);
        match self {
            Constant(value) => Ok(value()),
            Changing(value) => m.map(value).ok_or(Raise::Instantiation),
            Random => match big(operand()?)? {
                limit if limit > IBig::ZERO => integer(m.ok_or(Raise::Instantiation)?.random_below(&limit)),
                other => {
                    Err(Raise::formal("domain_error", [Term::atom("not_less_than_one"), Term::Number(other.into())]))
                }
            },
            Unary(function) => function(operand()?),
            Binary(function) => operand().and_then(|right| function(operand()?, right)),
            Ternary(function) => {
                let (third, second) = (operand()?, operand()?);
                function(operand()?, second, third)
            }
        }
    }
}

/// An operation that gives an integer for two integers, and otherwise a float.
fn mixed(
    a: Number,
    b: Number,
    small: fn(i64, i64) -> Option<i64>,
    large: fn(IBig, IBig) -> IBig,
    reals: fn(f64, f64) -> f64,
) -> Evaluated {
    match (&a, &b) {
        (Int(a), Int(b)) if let Some(result) = small(*a, *b) => Ok(Int(result)),
        (Float(_), _) | (_, Float(_)) => real2(a, b, reals),
        _ => integers::both(a, b, large),
    }
}

/// An integer if the division is exact.
fn divide(a: Number, b: Number) -> Evaluated {
    if b.to_f64() == 0.0 {
        let undefined = a.to_f64() == 0.0 && !(a.is_integer() && b.is_integer());
        return Err(Raise::evaluation(if undefined { "undefined" } else { "zero_divisor" }));
    }
    match a.to_big().zip(b.to_big()) {
        Some((a, b)) if (&a % &b).is_zero() => integer(a / b),
        Some((a, b)) => floats::ratio(a, b),
        None => real2(a, b, |a, b| a / b),
    }
}

/// An integer if the result is a whole number.
fn power(base: Number, exponent: Number) -> Evaluated {
    match base.to_big().zip(exponent.to_big()).filter(|_| !exponent.is_negative() || integers::is_unit(&base)) {
        Some((base, exponent)) => integers::power(base, exponent),
        None => floats::power(base, exponent),
    }
}

/// Of an integer and an equal float, the float.
fn extreme(a: Number, b: Number, side: Ordering) -> Number {
    match b.compare_value(&a) {
        Some(order) if order == side || (order.is_eq() && a.is_integer()) => b,
        _ => a,
    }
}

fn sign(a: Number) -> Evaluated {
    match a {
        Float(x) => Ok(Float(if x == 0.0 { x } else { x.signum() })),
        whole => integer(big(whole)?.signum()),
    }
}

fn most_significant_bit(a: Number) -> Evaluated {
    match big(a.clone())? {
        positive if positive > IBig::ZERO => Ok(Int(positive.unsigned_abs().bit_len() as i64 - 1)),
        _ => Err(super::type_error("not_less_than_one", a)),
    }
}

fn count(bits: usize) -> Number {
    Int(bits as i64)
}

/// The only rational numbers are the integers.
fn whole(a: Number) -> Evaluated {
    if a.is_integer() { Ok(a) } else { Err(super::type_error("rational", a)) }
}
