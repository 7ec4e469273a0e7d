//! A double with an exponent that neither overflows nor underflows.

use std::ops::{Div, Mul};

use rug::{Float, Integer};

use super::{DoubleDouble, Sign, bit_length, pow2, split};

/// `mantissa · 2^exponent`. Each operation rounds once, to nearest, or as a [`DoubleDouble`] does.
///
/// The fields are ordered so that the derived comparison of nonnegative numbers is that of the values.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Wide<M = f64> {
    pub exponent: i64,
    /// Between 1 and 2 in size, except in `ZERO` and `INFINITY`.
    pub mantissa: M,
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

    /// The same for a normal x, with no branch.
    #[inline(always)]
    pub fn of_normal(x: f64, exponent: i64) -> Self {
        let shift = (x.to_bits() >> 52 & 0x7ff) as i64 - 1023;
        Self {
            mantissa: f64::from_bits(x.to_bits().wrapping_sub((shift as u64) << 52)),
            exponent: exponent + shift,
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

impl Wide<DoubleDouble> {
    /// The leading 106 bits of a nonzero `n`, so within 2u².
    pub fn pair_of(n: &Integer) -> Self {
        let exponent = bit_length(n) as i64 - 1;
        let bits = Integer::from(&*n.as_abs() << (105 - exponent) as isize).to_u128_wrapping();
        let sign = if n.is_negative() { -1.0 } else { 1.0 };
        let [high, low] =
            [bits >> 53, bits & ((1 << 53) - 1)].map(|part| part as i64 as f64 * sign);
        Self { mantissa: DoubleDouble::sum(high * pow2(-52), low * pow2(-105)), exponent }
    }
}

impl From<Wide> for Wide<DoubleDouble> {
    #[inline(always)]
    fn from(Wide { mantissa, exponent }: Wide) -> Self {
        Self { mantissa: DoubleDouble { head: mantissa, tail: 0.0 }, exponent }
    }
}

/// For nonzero factors. A head may have been rounded up to 2.
impl Mul for Wide<DoubleDouble> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = self.mantissa.times(other.mantissa);
        let carry = (product.head.abs().to_bits() >> 52) as i64 - 1023;
        Self {
            mantissa: product.scaled(pow2(-carry)),
            exponent: self.exponent + other.exponent + carry,
        }
    }
}

/// value · base^power, with the error of `power` multiplications.
#[inline(always)]
pub(crate) fn times_power<T: Copy + Mul<Output = T>>(
    mut value: T,
    mut base: T,
    mut power: usize,
) -> T {
    loop {
        if power & 1 == 1 {
            value = value * base;
        }
        power >>= 1;
        if power == 0 {
            return value;
        }
        base = base * base;
    }
}
