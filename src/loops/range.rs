//! Sets of integers from one bound to another, either of which may be missing.

use std::ops::{Add, Mul, Neg, Sub};

use crate::term::Number;

/// Stands for no bound. The product of two bounds still fits.
const INFINITY: i128 = 1 << 62;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Range {
    low: i128,
    high: i128,
}

impl Range {
    pub const ALL: Range = Range { low: -INFINITY, high: INFINITY };

    /// A bound that is too large gives way to a weaker one.
    fn new(low: i128, high: i128) -> Range {
        Range { low: low.clamp(-INFINITY, INFINITY - 1), high: high.clamp(1 - INFINITY, INFINITY) }
    }

    /// `None` for a float.
    pub fn of(number: &Number) -> Option<Range> {
        let value = match number {
            Number::Int(n) => i128::from(*n),
            _ if !number.is_integer() => return None,
            _ => INFINITY * if number.to_f64() < 0.0 { -1 } else { 1 },
        };
        Some(Range::new(value, value))
    }

    /// This, and all that lies beyond it as seen from `earlier`.
    pub fn onwards_from(self, earlier: Range) -> Range {
        if self.low >= earlier.low { Range { high: INFINITY, ..self } } else { Range { low: -INFINITY, ..self } }
    }

    pub fn single(self) -> Option<i64> {
        i64::try_from(self.low).ok().filter(|_| self.low == self.high)
    }

    pub fn is_within(self, other: Range) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn meets(self, other: Range) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// Whether it has a negative number, zero, and a positive number.
    pub fn signs(self) -> [bool; 3] {
        [self.low < 0, self.low <= 0 && 0 <= self.high, self.high > 0]
    }

    /// What `mod` gives for a positive divisor.
    pub fn remainders(divisor: Range) -> Option<Range> {
        divisor.single().filter(|divisor| *divisor > 0).map(|divisor| Range::new(0, i128::from(divisor) - 1))
    }
}

impl Add for Range {
    type Output = Range;

    fn add(self, other: Range) -> Range {
        let sum = |one: i128, other: i128, none: i128| if one == none || other == none { none } else { one + other };
        Range::new(sum(self.low, other.low, -INFINITY), sum(self.high, other.high, INFINITY))
    }
}

impl Neg for Range {
    type Output = Range;

    fn neg(self) -> Range {
        Range { low: -self.high, high: -self.low }
    }
}

impl Sub for Range {
    type Output = Range;

    fn sub(self, other: Range) -> Range {
        self.add(other.neg())
    }
}

impl Mul for Range {
    type Output = Range;

    fn mul(self, other: Range) -> Range {
        let corners = [self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high];
        Range::new(corners.into_iter().fold(i128::MAX, i128::min), corners.into_iter().fold(i128::MIN, i128::max))
    }
}
