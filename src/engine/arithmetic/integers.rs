//! Operations on integers of any size up to the limit.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Evaluated, type_error};
use crate::engine::raise::Raise;
use crate::term::{Number, Term};

pub(super) fn big(number: Number) -> Result<IBig, Raise> {
    number.to_big().ok_or_else(|| type_error("integer", number))
}

pub(super) fn natural(number: Number) -> Result<UBig, Raise> {
    UBig::try_from(big(number.clone())?).map_err(|_| domain_error("not_less_than_zero", number))
}

pub(super) fn positive(number: Number) -> Result<UBig, Raise> {
    let value = UBig::try_from(big(number.clone())?).ok().filter(|value| !value.is_zero());
    value.ok_or_else(|| domain_error("not_less_than_one", number))
}

fn domain_error(domain: &str, culprit: Number) -> Raise {
    Raise::formal("domain_error", [Term::atom(domain), Term::Number(culprit)])
}

pub(super) fn bits(value: &IBig) -> usize {
    value.unsigned_abs().bit_len()
}

pub(super) fn integer(value: IBig) -> Evaluated {
    if bits(&value) > Number::MAX_BITS { Err(too_large()) } else { Ok(value.into()) }
}

fn too_large() -> Raise {
    Raise::resource("integer_of_over_10_million_bits")
}

pub(super) fn is_unit(number: &Number) -> bool {
    matches!(number, Number::Int(1 | -1))
}

pub(super) fn both(a: Number, b: Number, operation: fn(IBig, IBig) -> IBig) -> Evaluated {
    integer(operation(big(a)?, big(b)?))
}

pub(super) fn division(a: Number, b: Number, operation: fn(IBig, IBig) -> IBig) -> Evaluated {
    let a = big(a)?;
    let b = big(b)?;
    if b.is_zero() { Err(Raise::evaluation("zero_divisor")) } else { integer(operation(a, b)) }
}

/// The remainder that has the sign of the divisor.
pub(super) fn modulo(a: &IBig, b: &IBig) -> IBig {
    let remainder = a % b;
    if !remainder.is_zero() && remainder.sign() != b.sign() { remainder + b } else { remainder }
}

/// To the left, or to the right if `places` is negative.
pub(super) fn shift(value: IBig, places: IBig) -> Evaluated {
    let distance = usize::try_from((&places).unsigned_abs()).unwrap_or(usize::MAX).min(Number::MAX_BITS + 1);
    integer(if places < IBig::ZERO { value >> distance } else { value << distance })
}

/// The exponent may be negative only if the base is 1 or -1.
pub(super) fn power(base: IBig, exponent: IBig) -> Evaluated {
    match bits(&base) {
        0 => Ok(Number::Int(exponent.is_zero().into())),
        1 => integer(if exponent.bit(0) { base } else { IBig::ONE }),
        // The result has at least this many bits, so a hopeless power is refused before it is computed.
        size => match usize::try_from(exponent) {
            Ok(exponent) if (size - 1).saturating_mul(exponent) <= Number::MAX_BITS => integer(base.pow(exponent)),
            _ => Err(too_large()),
        },
    }
}

pub(super) fn bit(value: Number, place: Number) -> Evaluated {
    let value = natural(value)?;
    Ok(Number::Int(usize::try_from(natural(place)?).is_ok_and(|place| value.bit(place)).into()))
}

pub(super) fn modular_power(base: Number, exponent: Number, modulus: Number) -> Evaluated {
    /// In products of two bits. It admits operands of 16,384 bits, and keeps the step to about a second.
    const MAX_WORK: usize = 1 << 42;
    let (base, exponent, modulus) = (natural(base)?, natural(exponent)?, positive(modulus)?);
    if modulus.bit_len().saturating_pow(2).saturating_mul(exponent.bit_len()) > MAX_WORK {
        return Err(Raise::resource("size_of_a_modular_power"));
    }
    if modulus.is_one() {
        return Ok(Number::Int(0));
    }
    integer(ConstDivisor::new(modulus).reduce(base).pow(&exponent).residue().into())
}
