//! Powers of two and ten, and logarithms to those bases.

use rug::ops::Pow;
use rug::{Integer, Rational};

pub(crate) fn power_of_two(exponent: i64) -> Rational {
    Rational::from(1) << exponent as isize
}

pub(crate) fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::from(10).pow(exponent.unsigned_abs() as u32));
    if exponent < 0 { power.recip() } else { power }
}

/// ⌊log₂ x⌋, for x > 0.
pub(crate) fn floor_log2(x: &Rational) -> i64 {
    let guess = i64::from(x.numer().significant_bits()) - i64::from(x.denom().significant_bits());
    guess - i64::from(x.clone() >> (guess as isize) < 1)
}

/// ⌊log₁₀ x⌋, for x > 0.
pub(crate) fn floor_log10(x: &Rational) -> i64 {
    let guess = (floor_log2(x) as f64 * std::f64::consts::LOG10_2).floor() as i64;
    (guess - 1..=guess + 1).rfind(|&exponent| power_of_ten(exponent) <= *x).unwrap_or(guess - 1)
}
