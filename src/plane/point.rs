//! An exact point of the complex plane.

use rug::{Float, Rational};

use crate::arith::Complex;

/// A bound on the relative error of [`ExactPoint::minus`].
pub(super) const DIFFERENCE_ERROR: f64 = 1.0 / (1_u64 << 42) as f64;

/// A complex number with binary parts of any length.
#[derive(Clone, Debug)]
pub(super) struct ExactPoint {
    near: Complex,
    /// `None` when `near` is the point itself.
    long: Option<Box<[Float; 2]>>,
}

impl From<Complex> for ExactPoint {
    fn from(near: Complex) -> Self {
        Self { near, long: None }
    }
}

impl ExactPoint {
    /// The point rounded to 53 bits.
    #[inline]
    pub fn near(&self) -> Complex {
        self.near
    }

    pub fn to_floats(&self) -> [Float; 2] {
        self.long.as_deref().cloned().unwrap_or_else(|| self.near.to_floats())
    }

    pub fn to_rationals(&self) -> [Rational; 2] {
        self.to_floats().map(|part| part.to_rational().unwrap_or_default())
    }

    /// About `self + step`, with no more than `bits` bits and no more than `step` calls for.
    pub fn moved(&self, step: Complex, bits: u32) -> Self {
        if bits <= f64::MANTISSA_DIGITS {
            return (self.near + step).into();
        }
        let shared = self.near.abs_up().exponent() - step.abs_up().exponent();
        let bits = (shared.max(0) + 64).min(bits.into()) as u32;
        let (from, step) = (self.to_floats(), step.to_floats());
        let long = [0, 1].map(|part| Float::with_val(bits, &from[part] + &step[part]));
        Self { near: Complex::from_floats(&long), long: Some(Box::new(long)) }
    }

    /// `self - other`, within [`DIFFERENCE_ERROR`] of its size; zero only if the points are equal.
    #[inline]
    pub fn minus(&self, other: &Self) -> Complex {
        let difference = self.near - other.near;
        // Rounding two long points costs about 2u·|self|. That is below 2⁻⁴³ of a difference that
        // has lost under 9 bits. Short points suffer only from underflow in the lesser part.
        let harmless_loss = if self.long.is_none() && other.long.is_none() { 400 } else { 7 };
        if difference.exponent() + harmless_loss >= self.near.exponent() {
            return difference;
        }
        self.minus_in_mpfr(other)
    }

    #[cold]
    fn minus_in_mpfr(&self, other: &Self) -> Complex {
        let (a, b) = (self.to_floats(), other.to_floats());
        Complex::from_floats(&[0, 1].map(|part| Float::with_val(53, &a[part] - &b[part])))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn differences_keep_their_bound(parts: [[i32; 2]; 3], depth in 0..80_i64, bits in 53..200_u32) {
            let [start, first, second] = parts.map(|[re, im]| Complex::new(re.into(), im.into()));
            let a = ExactPoint::from(start).moved(first * Complex::pow2(-40), bits);
            let b = a.moved(second * Complex::pow2(-depth), bits);
            let computed = ExactPoint::from(a.minus(&b)).to_rationals();
            let (a, b) = (a.to_rationals(), b.to_rationals());
            let exact = [0, 1].map(|part| a[part].clone() - &b[part]);
            let error: Rational = [0, 1].map(|part| (computed[part].clone() - &exact[part]).square()).iter().sum();
            let size: Rational = exact.map(Rational::square).iter().sum();
            prop_assert!(error <= size * Rational::from_f64(DIFFERENCE_ERROR).unwrap().square());
        }
    }
}
