//! Operations on floats. A result that is not finite is an error, unless an operand was not.

use dashu_int::IBig;

use super::Evaluated;
use super::integers::{bits, integer};
use crate::engine::raise::Raise;
use crate::term::Number;

pub(super) fn float(number: &Number) -> Result<f64, Raise> {
    let x = number.to_f64();
    if number.is_integer() && x.is_infinite() { Err(Raise::evaluation("float_overflow")) } else { Ok(x) }
}

fn checked(result: f64, operands: &[f64]) -> Evaluated {
    if result.is_nan() && !operands.iter().any(|x| x.is_nan()) {
        Err(Raise::evaluation("undefined"))
    } else if result.is_infinite() && operands.iter().all(|x| x.is_finite()) {
        Err(Raise::evaluation("float_overflow"))
    } else {
        Ok(Number::Float(result))
    }
}

pub(super) fn real(a: Number, function: fn(f64) -> f64) -> Evaluated {
    let x = float(&a)?;
    checked(function(x), &[x])
}

pub(super) fn real2(a: Number, b: Number, function: fn(f64, f64) -> f64) -> Evaluated {
    let x = float(&a)?;
    let y = float(&b)?;
    checked(function(x, y), &[x, y])
}

pub(super) fn rounded(a: Number, round: fn(f64) -> f64) -> Evaluated {
    match a {
        Number::Float(x) => integer(IBig::try_from(round(x)).map_err(|_| Raise::evaluation("undefined"))?),
        whole => Ok(whole),
    }
}

pub(super) fn logarithm(a: Number, function: fn(f64) -> f64) -> Evaluated {
    if a.to_f64() <= 0.0 { Err(Raise::evaluation("undefined")) } else { real(a, function) }
}

pub(super) fn power(base: Number, exponent: Number) -> Evaluated {
    if base.to_f64() == 0.0 && exponent.to_f64() < 0.0 {
        return Err(Raise::evaluation("zero_divisor"));
    }
    real2(base, exponent, f64::powf)
}

/// The quotient of two integers, which may both be too large for a float.
pub(super) fn ratio(a: IBig, b: IBig) -> Evaluated {
    let excess = bits(&a).min(bits(&b)).saturating_sub(128);
    real2((a >> excess).into(), (b >> excess).into(), |a, b| a / b)
}
