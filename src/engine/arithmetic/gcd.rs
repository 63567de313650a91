//! Greatest common divisors, in less than quadratic time.
//!
//! Euclid's first steps depend only on the leading bits. So they are found from those, as a matrix, and then taken all
//! at once by a few large multiplications. Each matrix has the determinant ±1, so even one that overshoots keeps the gcd.

use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd};

use super::integers::bits;

/// Up to so many bits, the library's quadratic method is quicker.
const SMALL: usize = 500_000;
/// Up to so many bits, the steps are found with machine integers.
const TINY: usize = 126;

type Row = [IBig; 2];

/// Two numbers on their way down, the larger first and neither negative.
struct Descent {
    numbers: [IBig; 2],
    /// How each is made from the two that they started as.
    rows: [Row; 2],
}

pub(super) fn gcd(a: IBig, b: IBig) -> IBig {
    let mut numbers = [a.abs(), b.abs()];
    while bits(&numbers[0]).min(bits(&numbers[1])) > SMALL {
        // Rows of zeros cost nothing to keep up.
        let mut descent = Descent { numbers, rows: Default::default() };
        descent.put_in_order();
        descent.advance(bits(&descent.numbers[0]) / 3);
        numbers = descent.numbers;
    }
    let [a, b] = numbers;
    if a.is_zero() { b } else { a.gcd(b).into() }
}

/// Until the smaller number has at most `goal` bits.
fn descend(numbers: [IBig; 2], goal: usize) -> Descent {
    let size = bits(&numbers[0]);
    if let (..=TINY, Ok(a), Ok(b)) = (size, i128::try_from(&numbers[0]), i128::try_from(&numbers[1])) {
        return descend_tiny(a, b, goal);
    }
    let mut descent = Descent { numbers, rows: [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]] };
    while bits(&descent.numbers[1]) > goal {
        descent.advance((bits(&descent.numbers[0]) - goal).min(size.div_ceil(4)));
    }
    descent
}

fn descend_tiny(mut a: i128, mut b: i128, goal: usize) -> Descent {
    let mut rows = [[1, 0], [0, 1]];
    while b >> goal > 0 {
        let quotient = a / b;
        (a, b) = (b, a - quotient * b);
        rows = [rows[1], [0, 1].map(|column| rows[0][column] - quotient * rows[1][column])];
    }
    Descent { numbers: [a, b].map(IBig::from), rows: rows.map(|row| row.map(IBig::from)) }
}

impl Descent {
    /// Takes about `gain` bits off both numbers, or else one of Euclid's steps.
    fn advance(&mut self, gain: usize) {
        let shift = bits(&self.numbers[0]).saturating_sub(2 * gain);
        let leading = self.numbers.each_ref().map(|number| number >> shift);
        let larger = self.numbers[0].clone();
        if bits(&leading[1]) > gain {
            // What the steps make of the leading bits is known, so only the rest is multiplied.
            let [a, b] = [0, 1].map(|index| &self.numbers[index] - (&leading[index] << shift));
            let Descent { numbers, rows } = descend(leading, gain);
            self.numbers = [0, 1].map(|index| (&numbers[index] << shift) + &rows[index][0] * &a + &rows[index][1] * &b);
            self.note(&rows);
        }
        if self.numbers[0] >= larger && !self.numbers[1].is_zero() {
            let quotient = &self.numbers[0] / &self.numbers[1];
            let [a, b] = std::mem::take(&mut self.numbers);
            let remainder = a - &quotient * &b;
            self.numbers = [b, remainder];
            self.note(&[[IBig::ZERO, IBig::ONE], [IBig::ONE, -quotient]]);
        }
    }

    /// The numbers have just been through these steps.
    fn note(&mut self, steps: &[Row; 2]) {
        let [first, second] = &self.rows;
        self.rows = steps.each_ref().map(|[x, y]| [0, 1].map(|column| x * &first[column] + y * &second[column]));
        self.put_in_order();
    }

    fn put_in_order(&mut self) {
        for (number, row) in self.numbers.iter_mut().zip(&mut self.rows) {
            if *number < IBig::ZERO {
                *number = -&*number;
                *row = row.each_ref().map(|entry| -entry);
            }
        }
        if self.numbers[0] < self.numbers[1] {
            self.numbers.swap(0, 1);
            self.rows.swap(0, 1);
        }
    }
}
