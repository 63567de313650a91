//! The ends of an interval, which may be infinite.

use std::fmt;
use std::ops::Neg;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid};

use crate::term::{Number, Term};

/// A product with more bits is not worth keeping as a bound.
const MAX_BITS: usize = 100_000;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Limit {
    Inf,
    At(IBig),
    Sup,
}

/// Rounds down. The divisor is not 0.
pub(super) fn floor_div(dividend: &IBig, divisor: &IBig) -> IBig {
    if *divisor < IBig::ZERO { (-dividend).div_euclid(-divisor) } else { dividend.div_euclid(divisor) }
}

impl Limit {
    pub const ZERO: Limit = Limit::At(IBig::ZERO);
    pub const ONE: Limit = Limit::At(IBig::ONE);

    pub fn finite(&self) -> Option<&IBig> {
        if let Limit::At(value) = self { Some(value) } else { None }
    }

    fn map(&self, change: impl FnOnce(&IBig) -> IBig) -> Limit {
        self.finite().map_or_else(|| self.clone(), |value| Limit::At(change(value)))
    }

    pub fn plus(&self, more: impl Into<IBig>) -> Limit {
        self.map(|value| value + more.into())
    }

    /// Zero times anything is zero.
    pub(super) fn times(&self, other: &Limit) -> Limit {
        match (self, other) {
            (Limit::At(one), Limit::At(other)) => Limit::At(one * other),
            _ if *self == Limit::ZERO || *other == Limit::ZERO => Limit::ZERO,
            _ if (*self > Limit::ZERO) == (*other > Limit::ZERO) => Limit::Sup,
            _ => Limit::Inf,
        }
    }

    /// Rounded down, by a positive limit. By an infinite one it is what the quotients come down or up to.
    pub(super) fn over(&self, divisor: &Limit) -> Limit {
        self.map(|value| match divisor.finite() {
            Some(divisor) => floor_div(value, divisor),
            None => -IBig::from(*value < IBig::ZERO),
        })
    }

    pub(super) fn is_huge(&self) -> bool {
        self.finite().is_some_and(|value| value.bit_len() > MAX_BITS)
    }

    pub fn to_term(&self) -> Term {
        match self {
            Limit::Inf => Term::atom("inf"),
            Limit::At(value) => Term::Number(Number::from(value.clone())),
            Limit::Sup => Term::atom("sup"),
        }
    }
}

impl Neg for &Limit {
    type Output = Limit;

    fn neg(self) -> Limit {
        match self {
            Limit::Inf => Limit::Sup,
            Limit::At(value) => Limit::At(-value),
            Limit::Sup => Limit::Inf,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Limit::Inf => f.write_str("inf"),
            Limit::At(value) => f.write_str(&Number::from(value.clone()).abridged(40)),
            Limit::Sup => f.write_str("sup"),
        }
    }
}
