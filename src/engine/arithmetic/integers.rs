//! Operations on integers of any size up to the limit.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::{Evaluated, evaluation_error, type_error};
use crate::engine::raise::Raise;
use crate::term::{Number, Term};

pub(super) fn big(number: Number) -> Result<IBig, Raise> {
    number.to_big().ok_or_else(|| type_error("integer", number))
}

pub(super) fn bits(value: &IBig) -> usize {
    value.unsigned_abs().bit_len()
}

pub(super) fn integer(value: IBig) -> Evaluated {
    if bits(&value) > Number::MAX_BITS { Err(too_large()) } else { Ok(value.into()) }
}

fn too_large() -> Raise {
    Raise::formal("resource_error", [Term::atom("integer_of_over_10_million_bits")])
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
    if b.is_zero() { Err(evaluation_error("zero_divisor")) } else { integer(operation(a, b)) }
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
