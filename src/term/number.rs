//! Integers of any size, and floats.

use std::cmp::Ordering;
use std::fmt;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

/// `Big` holds only what `Int` cannot, so each integer has one form.
#[derive(Debug, Clone)]
pub enum Number {
    Int(i64),
    Big(IBig),
    Float(f64),
}

impl Number {
    /// The largest integer that may be read or computed, in bits.
    pub(crate) const MAX_BITS: usize = 10_000_000;

    pub(crate) fn is_integer(&self) -> bool {
        !matches!(self, Number::Float(_))
    }

    /// True for `-0.0` too: it is written with a sign.
    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Number::Int(n) => *n < 0,
            Number::Big(n) => *n < IBig::ZERO,
            Number::Float(x) => x.is_sign_negative(),
        }
    }

    /// The nearest float, which is infinite for a very large integer.
    pub(crate) fn to_f64(&self) -> f64 {
        match self {
            Number::Int(n) => *n as f64,
            Number::Big(n) => n.to_f64().value(),
            Number::Float(x) => *x,
        }
    }

    /// At least how many digits it is written with.
    pub(crate) fn least_digits(&self) -> usize {
        match self {
            Number::Big(n) => n.as_sign_words().1.len().saturating_sub(1) * dashu_int::Word::BITS as usize * 3 / 10,
            Number::Int(_) | Number::Float(_) => 1,
        }
    }

    /// In about `room` characters, with `…` for the middle of a longer integer, which is never converted.
    pub(crate) fn abridged(&self, room: usize) -> String {
        let half = room.saturating_sub(2).max(2) / 2;
        match self {
            Number::Big(n) if self.least_digits() > room.saturating_add(200) => {
                let size = n.clone().into_parts().1;
                let last = &size % UBig::from(10_u8).pow(half);
                format!(
                    "{}{}…{:0>half$}",
                    if self.is_negative() { "-" } else { "" },
                    first_digits(&size, half),
                    last.to_string()
                )
            }
            Number::Big(_) | Number::Int(_) => {
                let text = self.to_string();
                if text.len() > room.max(5) {
                    format!("{}…{}", &text[..half], &text[text.len() - half..])
                } else {
                    text
                }
            }
            Number::Float(_) => self.to_string(),
        }
    }

    pub(crate) fn to_big(&self) -> Option<IBig> {
        match self {
            Number::Int(n) => Some(IBig::from(*n)),
            Number::Big(n) => Some(n.clone()),
            Number::Float(_) => None,
        }
    }

    pub fn negated(&self) -> Number {
        match self {
            Number::Int(n) => Number::from(-IBig::from(*n)),
            Number::Big(n) => Number::from(-n),
            Number::Float(x) => Number::Float(-x),
        }
    }

    /// Compares exactly, even an integer with a float. `None` if either is not a number (NaN).
    pub(crate) fn compare_value(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => Some(a.cmp(b)),
            (Number::Float(a), Number::Float(b)) => a.partial_cmp(b),
            (Number::Float(_), _) => other.compare_value(self).map(Ordering::reverse),
            (_, Number::Float(b)) => match self.to_f64().partial_cmp(b)? {
                Ordering::Equal if b.is_infinite() => 0.0.partial_cmp(b),
                Ordering::Equal => Some(self.to_big()?.cmp(&IBig::try_from(*b).ok()?)),
                unequal => Some(unequal),
            },
            _ => Some(self.to_big()?.cmp(&other.to_big()?)),
        }
    }

    /// The standard order: by value, and a float before the equal integer.
    pub(crate) fn standard_order(&self, other: &Number) -> Ordering {
        if let (Number::Float(a), Number::Float(b)) = (self, other) {
            return b.is_nan().cmp(&a.is_nan()).then(a.total_cmp(b));
        }
        let by_value = self.compare_value(other).unwrap_or(Ordering::Equal);
        by_value.then(self.is_integer().cmp(&other.is_integer()))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        self.standard_order(other).is_eq()
    }
}

impl Eq for Number {}

impl From<IBig> for Number {
    fn from(big: IBig) -> Number {
        i64::try_from(&big).map_or(Number::Big(big), Number::Int)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Number::Int(n) => write!(f, "{n}"),
            Number::Big(n) => write!(f, "{n}"),
            Number::Float(x) => write_float(f, *x),
        }
    }
}

/// The shortest digits that read back as `x`, laid out as SWI-Prolog does.
fn write_float(f: &mut fmt::Formatter<'_>, x: f64) -> fmt::Result {
    if x.is_nan() {
        return f.write_str("1.5NaN");
    }
    if x.is_infinite() {
        return f.write_str(if x < 0.0 { "-1.0Inf" } else { "1.0Inf" });
    }
    let plain = x == 0.0 || (1e-4..1e15).contains(&x.abs());
    let text = if plain { format!("{x}") } else { format!("{x:e}") };
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, ""));
    write!(f, "{digits}{}", if digits.contains('.') { "" } else { ".0" })?;
    exponent.parse::<i32>().map_or(Ok(()), |exponent| write!(f, "e{exponent:+}"))
}

/// Up to `count` of the first digits of a number that has many more: those on which a bound from each side agrees.
fn first_digits(n: &UBig, count: usize) -> String {
    let precision = 4 * count + 192;
    let exponent = ((n.bit_len() - 1) as f64 * std::f64::consts::LOG10_2) as usize - count - 2;
    // `power << shift` is just below ten to the exponent.
    let mut power = UBig::ONE;
    let mut shift = 0;
    for bit in (0..usize::BITS).rev() {
        power = &power * &power * if exponent >> bit & 1 == 1 { 10_u8 } else { 1 };
        let excess = power.bit_len().saturating_sub(precision);
        power >>= excess;
        shift = 2 * shift + excess;
    }
    let estimate = (n >> shift) / power;
    let [low, high] = [&estimate - 1_u8, estimate + 1_u8].map(|bound| bound.to_string());
    low.chars().zip(high.chars()).take_while(|(low, high)| low == high).map(|(digit, _)| digit).take(count).collect()
}
