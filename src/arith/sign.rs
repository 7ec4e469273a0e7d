//! The sign of a number.

use std::cmp::Ordering;
use std::ops::{Mul, Neg};

/// A sign that is proved. One that rounding leaves open is an `Option<Sign>` that is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sign {
    Negative = -1,
    #[default]
    Zero = 0,
    Positive = 1,
}

impl Sign {
    /// `Zero` for NaN.
    #[inline]
    pub fn of(x: f64) -> Self {
        (i8::from(x > 0.0) - i8::from(x < 0.0)).cmp(&0).into()
    }

    /// The sign of a number that is not zero.
    #[inline]
    pub fn nonzero(is_positive: bool) -> Self {
        if is_positive { Self::Positive } else { Self::Negative }
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self == Self::Zero
    }

    #[inline]
    pub fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    #[inline]
    pub fn pow(self, exponent: usize) -> Self {
        match exponent {
            0 => Self::Positive,
            _ if exponent.is_multiple_of(2) => self * self,
            _ => self,
        }
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn value(self) -> i64 {
        self as i64
    }
}

impl From<Ordering> for Sign {
    #[inline]
    fn from(against_zero: Ordering) -> Self {
        match against_zero {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::Zero.cmp(&self).into()
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        (self as i8 * other as i8).cmp(&0).into()
    }
}
