//! Numbers as `~d`, `~f`, `~e` and `~g` write them.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use crate::term::Number;

/// No float has more digits than this, and Rust refuses to write very many.
const EXACT_DIGITS: usize = 1100;

/// With the last `decimals` digits after a point, and the others in groups of three.
pub(super) fn decimal(value: &IBig, decimals: usize, separator: Option<char>) -> String {
    let digits = value.unsigned_abs().to_string();
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = String::from(if *value < IBig::ZERO { "-" } else { "" });
    for (index, digit) in whole.char_indices() {
        text.extend(separator.filter(|_| index > 0 && (whole.len() - index).is_multiple_of(3)));
        text.push(digit);
    }
    if decimals > 0 { format!("{text}.{fraction}") } else { text }
}

pub(super) fn fixed(number: &Number, digits: usize) -> String {
    let exact = digits.min(EXACT_DIGITS);
    match *number {
        Number::Float(x) if !x.is_finite() => x.to_string().to_lowercase(),
        Number::Float(x) => format!("{x:.exact$}{}", "0".repeat(digits - exact)),
        _ if digits == 0 => number.to_string(),
        _ => format!("{number}.{}", "0".repeat(digits)),
    }
}

fn mantissa_and_exponent(x: f64, digits: usize) -> Option<(String, i32)> {
    let exact = digits.min(EXACT_DIGITS);
    let text = format!("{x:.exact$e}");
    let (mantissa, exponent) = text.split_once('e')?;
    Some((mantissa.to_owned() + &"0".repeat(digits - exact), exponent.parse().ok()?))
}

pub(super) fn scientific(x: f64, digits: usize) -> String {
    let parts = mantissa_and_exponent(x, digits);
    parts.map_or_else(|| fixed(&Number::Float(x), 0), |(mantissa, exponent)| format!("{mantissa}e{exponent:+03}"))
}

/// The shorter of the two, with `digits` significant digits, as C's `%g`.
pub(super) fn general(x: f64, digits: usize) -> String {
    let decimals = digits.clamp(1, EXACT_DIGITS) - 1;
    let trimmed = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    match mantissa_and_exponent(x, decimals) {
        Some((mantissa, exponent)) if exponent < -4 || exponent > decimals as i32 => {
            format!("{}e{exponent:+03}", trimmed(&mantissa))
        }
        parts => {
            let exponent = parts.map_or(0, |(_, exponent)| exponent);
            trimmed(&fixed(&Number::Float(x), (decimals as i32 - exponent) as usize))
        }
    }
}
