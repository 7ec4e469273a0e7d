//! Outward-rounded intervals of doubles: inari where it builds, else a portable stand-in.

use std::ops::{Add, Div, Mul, Neg, Sub};

#[cfg_attr(
    any(
        target_arch = "aarch64",
        all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
    ),
    path = "with_inari.rs"
)]
mod portable;

use portable as backend;

use super::Sign;

/// A nonempty interval that encloses a real number. Whatever is undefined becomes the whole line,
/// so an overflow or a division by zero can never pass for a proof.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval(backend::Raw);

impl Interval {
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Self {
        let valid = lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY;
        Self(if valid {
            backend::new(lo, hi)
        } else {
            backend::new(f64::NEG_INFINITY, f64::INFINITY)
        })
    }

    #[inline]
    pub fn point(x: f64) -> Self {
        Self::new(x, x)
    }

    /// The numbers within `radius` of `centre`.
    #[inline]
    pub fn around(centre: f64, radius: f64) -> Self {
        Self::point(centre) + Self::new(-radius, radius)
    }

    #[inline]
    pub fn lo(self) -> f64 {
        self.0.inf()
    }

    #[inline]
    pub fn hi(self) -> f64 {
        self.0.sup()
    }

    /// The sign of every number in it, unless it holds 0.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        (self.lo() > 0.0 || self.hi() < 0.0).then(|| Sign::nonzero(self.lo() > 0.0))
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.hi(), -self.lo())
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 + (-other).0)
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

impl Div for Interval {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        // inari would give the empty set, or ignore the zero.
        if other.sign().is_none() { Self::point(f64::NAN) } else { Self(self.0 / other.0) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Rational;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn undefined_results_have_no_sign() {
        assert_eq!((Interval::point(1.0) / Interval::point(0.0)).sign(), None);
        assert_eq!((Interval::point(1.0) / Interval::new(0.0, 1.0)).sign(), None);
        assert_eq!(Interval::point(f64::INFINITY).sign(), None);
        assert_eq!(Interval::around(1.0, f64::NAN).sign(), None);
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn operations_enclose_the_exact_result(a: f64, b: f64) {
            let (x, y) = (Rational::from_f64(a).unwrap(), Rational::from_f64(b).unwrap());
            let (a, b) = (Interval::point(a), Interval::point(b));
            let mut results = vec![(a + b, x.clone() + &y), (a - b, x.clone() - &y), (a * b, x.clone() * &y)];
            if y != 0 {
                results.push((a / b, x / y));
            }
            for (enclosure, exact) in results {
                prop_assert!(enclosure.lo() <= exact && exact <= enclosure.hi());
            }
        }
    }
}
