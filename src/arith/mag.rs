//! Upper bounds on magnitudes, with an exponent that neither overflows nor underflows.

use std::ops::{Add, Mul};

use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::{Sign, Wide, pow2};

/// A nonnegative [`Wide`] whose every operation rounds up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Mag(Wide);

impl Mag {
    pub const ZERO: Self = Self(Wide::ZERO);
    pub const INFINITY: Self = Self(Wide::INFINITY);
    /// Far above what one MPFR operation can lose to underflow, which sets in at 2^-(2³⁰).
    pub const MPFR_UNDERFLOW: Self = Self::pow2(-(1 << 29));

    /// Exactly |x|; infinite for NaN.
    #[inline]
    pub fn new(x: f64) -> Self {
        Self::from_parts(x, 0)
    }

    /// Exactly |x| · 2^exponent; infinite for NaN.
    #[inline]
    pub fn from_parts(x: f64, exponent: i64) -> Self {
        Self(Wide::new(x.abs(), exponent))
    }

    /// The successor of a nonnegative double that was rounded to nearest, times 2^exponent.
    #[inline]
    fn above(x: f64, exponent: i64) -> Self {
        if x == 0.0 { Self::ZERO } else { Self::from_parts(x.next_up(), exponent) }
    }

    pub fn of_float(x: &Float) -> Self {
        let (mantissa, exponent) = x.to_f64_exp_round(Round::AwayZero);
        Self::from_parts(mantissa, exponent.into())
    }

    pub fn of_integer(n: &Integer) -> Self {
        // The conversion truncates, which the successor covers as well.
        let (mantissa, exponent) = n.to_f64_exp();
        Self::above(mantissa.abs(), exponent.into())
    }

    /// Exactly 2^exponent.
    #[inline]
    pub const fn pow2(exponent: i64) -> Self {
        Self(Wide { exponent, mantissa: 1.0 })
    }

    /// Exactly self · 2^shift.
    #[inline]
    pub fn shifted(self, shift: i64) -> Self {
        Self(self.0.shifted(shift))
    }

    /// ⌊log₂⌋; a huge negative number for zero and a huge positive one for infinity.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.0.exponent
    }

    /// About log₂, for choices that no proof rests on.
    #[inline]
    pub fn log2(self) -> f64 {
        self.0.exponent as f64 + self.0.mantissa.log2()
    }

    /// The quotient by `divisor`, which must be exact or a lower bound.
    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        Self::above(self.0.mantissa / divisor.0.mantissa, self.0.exponent - divisor.0.exponent)
    }

    /// The sign of a number that lies within this distance of `value`, if that settles it.
    pub fn sign_of(self, value: &Float) -> Option<Sign> {
        // |value| ≥ 2^(its exponent - 1), and self < 2^(its exponent + 1).
        let certain = i64::from(value.get_exp()?) - 1 > self.0.exponent;
        certain.then_some(Sign::nonzero(value.is_sign_positive()))
    }

    /// The exact value; 0 for infinity.
    pub fn to_rational(self) -> Rational {
        let mantissa = Rational::from_f64(self.0.mantissa).unwrap_or_default();
        if mantissa.is_zero() { mantissa } else { mantissa << self.0.exponent as isize }
    }

    /// A double that is not below it.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self.0.exponent {
            _ if self.0.mantissa == 0.0 => 0.0,
            ..-1022 => f64::MIN_POSITIVE,
            1024.. => f64::INFINITY,
            exponent => self.0.mantissa * pow2(exponent),
        }
    }
}

/// Higham's γₙ = nu/(1 - nu), for u = 2^-bits: n roundings change a product by a factor within 1 ± γₙ.
#[inline]
pub(crate) fn gamma(n: usize, bits: u32) -> Mag {
    let nu = Mag::from_parts(n as f64, -i64::from(bits));
    match nu.0.exponent {
        // 1/(1 - x) ≤ 1 + 2x for x ≤ 1/2.
        ..-12 => nu * Mag::new(1.001),
        -12..-1 => nu * (Mag::pow2(0) + nu.shifted(1)),
        _ => Mag::INFINITY,
    }
}

impl Default for Mag {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Add for Mag {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (big, small) =
            if self.0.exponent >= other.0.exponent { (self, other) } else { (other, self) };
        let gap = (big.0.exponent - small.0.exponent).min(100);
        Self::above(big.0.mantissa + small.0.mantissa * pow2(-gap), big.0.exponent)
    }
}

impl Mul for Mag {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::above(self.0.mantissa * other.0.mantissa, self.0.exponent + other.0.exponent)
    }
}

impl std::iter::Sum for Mag {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn undefined_results_are_infinite() {
        assert_eq!(Mag::ZERO * Mag::INFINITY, Mag::INFINITY);
        assert_eq!(Mag::new(1.0).over(Mag::ZERO), Mag::INFINITY);
        assert_eq!(Mag::new(f64::NAN) + Mag::new(1.0), Mag::INFINITY);
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn operations_round_up(a: f64, b: f64, shift in -3000..3000_i64) {
            let exact = Mag::to_rational;
            let (a, b) = (Mag::from_parts(a, shift), Mag::new(b));
            prop_assert!(exact(a + b) >= exact(a) + exact(b));
            prop_assert!(exact(a * b) >= exact(a) * exact(b));
            prop_assert!(b == Mag::ZERO || exact(a.over(b)) >= exact(a) / exact(b));
            prop_assert!(a.to_f64() >= exact(a));
            prop_assert_eq!(a < b, exact(a) < exact(b));
        }
    }
}
