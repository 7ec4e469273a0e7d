//! A double with an exponent that neither overflows nor underflows.

use std::ops::{Div, Mul};

use rug::{Float, Integer};

use super::{Sign, pow2, split};

/// `mantissa · 2^exponent`. Each operation rounds once, to nearest.
///
/// The fields are ordered so that the derived comparison of nonnegative numbers is that of the values.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Wide {
    pub exponent: i64,
    /// Between 1 and 2 in size, except in `ZERO` and `INFINITY`.
    pub mantissa: f64,
}

impl Wide {
    pub const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0.0 };
    pub const ONE: Self = Self { exponent: 0, mantissa: 1.0 };
    pub const INFINITY: Self = Self { exponent: i64::MAX / 4, mantissa: f64::INFINITY };

    /// Exactly x · 2^exponent; `INFINITY` unless x is finite.
    #[inline]
    pub fn new(x: f64, exponent: i64) -> Self {
        if x == 0.0 {
            Self::ZERO
        } else if x.is_finite() {
            let (mantissa, shift) = split(x);
            Self { exponent: exponent + shift, mantissa }
        } else {
            Self::INFINITY
        }
    }

    /// Truncated, so within two roundings.
    pub fn of_integer(n: &Integer) -> Self {
        let (mantissa, exponent) = n.to_f64_exp();
        Self::new(mantissa, exponent.into())
    }

    /// Rounded to nearest.
    pub fn of_float(x: &Float) -> Self {
        let (mantissa, exponent) = x.to_f64_exp();
        Self::new(mantissa, exponent.into())
    }

    #[inline]
    pub fn sign(self) -> Sign {
        Sign::of(self.mantissa)
    }

    /// Exactly self · 2^shift.
    #[inline]
    pub fn shifted(self, shift: i64) -> Self {
        Self::new(self.mantissa, self.exponent + shift)
    }

    /// The value, with its exponent moved into `least..=most`. Those are exponents of doubles.
    #[inline]
    pub fn clamped(self, least: i64, most: i64) -> f64 {
        self.mantissa * pow2(self.exponent.clamp(least, most))
    }

    /// self · base^power, within `power` roundings.
    #[inline]
    pub fn times_power(mut self, mut base: Self, mut power: u64) -> Self {
        loop {
            if power & 1 == 1 {
                self = self * base;
            }
            power >>= 1;
            if power == 0 {
                return self;
            }
            base = base * base;
        }
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}
