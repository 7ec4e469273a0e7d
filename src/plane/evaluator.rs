//! Values of a polynomial at complex points, with a bound on the error.

use std::collections::BTreeMap;

use rug::float::Round;
use rug::{Assign, Float, Rational};

use super::point::ExactPoint;
use crate::arith::{Complex, Mag, U, bound};
use crate::prover::Prover;
use crate::{Result, Undecided};

/// An upper bound on |x|.
pub(super) fn size_of(x: &Rational) -> Mag {
    Mag::of_float(&Float::with_val_round(53, x, Round::AwayZero).0)
}

/// `x` rounded to 53 bits.
pub(super) fn nearest(x: &Rational) -> Complex {
    Complex::from_real(&Float::with_val(53, x))
}

fn horner(coefficients: &[Complex], z: Complex) -> Complex {
    coefficients.iter().rev().fold(Complex::ZERO, |sum, &coefficient| sum * z + coefficient)
}

/// A polynomial with nonnegative coefficients, for upper bounds.
pub(super) struct Majorant(Vec<Complex>);

impl Majorant {
    pub fn new(coefficients: impl IntoIterator<Item = Mag>) -> Self {
        let mut coefficients: Vec<_> = coefficients.into_iter().map(Complex::from).collect();
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
        Self(coefficients)
    }

    /// An upper bound on its value at the modulus of any point that rounds to `z`.
    pub fn at(&self, z: Complex) -> Mag {
        // No term is negative. Each step rounds twice, and `abs_up` has room for the rounding of z.
        let rounding = 1.0 + 4.0 * U * self.0.len() as f64;
        horner(&self.0, z.abs_up().into()).abs_up() * Mag::new(rounding)
    }
}

/// A computed value and a bound on its distance from the true one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ball {
    pub centre: Complex,
    pub error: Mag,
}

impl Ball {
    pub fn abs_up(self) -> Mag {
        self.centre.abs_up() + self.error
    }

    /// Whether the error may reach into the first `bits` bits.
    pub fn is_noisy(self, bits: i64) -> bool {
        self.centre.abs_down() <= self.error.shifted(bits)
    }
}

/// Evaluates one polynomial at any precision.
pub(super) struct Evaluator {
    /// The real parts, and as many imaginary parts or none.
    exact: [Vec<Rational>; 2],
    near: Vec<Complex>,
    rounded: BTreeMap<u32, [Vec<Float>; 2]>,
    /// The error of Horner's rule, in units of the roundoff.
    roundings: Majorant,
}

impl Evaluator {
    pub fn new(exact: Vec<Rational>) -> Self {
        Self::complex(exact, Vec::new())
    }

    /// `im` is as long as `re`, or empty.
    pub fn complex(re: Vec<Rational>, im: Vec<Rational>) -> Self {
        let round = |(k, c): (usize, &Rational)| match im.get(k) {
            Some(im) => Complex::from_floats(&[c, im].map(|part| Float::with_val(53, part))),
            None => nearest(c),
        };
        let near: Vec<_> = re.iter().enumerate().map(round).collect();
        // Term i is rounded, added, and then i times multiplied (√5 roundings) and added: 4i + 3
        // covers that with the higher orders. The floor covers MPFR's underflow.
        let weight = |(i, c): (usize, &Complex)| {
            c.abs_up() * Mag::new(4.0 * i as f64 + 3.0) + Mag::MPFR_UNDERFLOW
        };
        let roundings = Majorant::new(near.iter().enumerate().map(weight));
        Self { exact: [re, im], near, rounded: BTreeMap::new(), roundings }
    }

    /// The last coefficient, rounded to 53 bits.
    pub fn leading(&self) -> Complex {
        self.near.last().copied().unwrap_or(Complex::ZERO)
    }

    /// The value at `z`, computed with `bits` bits. At 53 bits, `z` has no more than that.
    pub fn at(&mut self, z: &ExactPoint, bits: u32, prover: &Prover) -> Result<Ball> {
        let centre = if bits <= f64::MANTISSA_DIGITS {
            horner(&self.near, z.near())
        } else {
            self.in_mpfr(z, bits, prover)?
        };
        if !centre.is_finite() {
            return Err(Undecided::Size.into());
        }
        let error = bound!("complex-value", self.roundings.at(z.near()).shifted(-i64::from(bits)));
        // The second term is the last rounding, to 53 bits.
        Ok(Ball {
            centre,
            error: error + bound!("complex-last-rounding", centre.abs_up().shifted(-52)),
        })
    }

    fn in_mpfr(&mut self, z: &ExactPoint, bits: u32, prover: &Prover) -> Result<Complex> {
        prover.check_size(self.near.len(), bits.into())?;
        let round = || {
            self.exact.each_ref().map(|row| row.iter().map(|c| Float::with_val(bits, c)).collect())
        };
        let [coefficients, imaginary] = self.rounded.entry(bits).or_insert_with(round);
        let [x, y] = z.to_floats();
        let [mut re, mut im, mut re_y, mut im_y] = std::array::from_fn(|_| Float::new(bits));
        for (i, coefficient) in coefficients.iter().enumerate().rev() {
            if i % 256 == 255 {
                prover.check()?;
            }
            re_y.assign(&re * &y);
            im_y.assign(&im * &y);
            re *= &x;
            re -= &im_y;
            re += coefficient;
            im *= &x;
            im += &re_y;
            if let Some(part) = imaginary.get(i) {
                im += part;
            }
        }
        Ok(Complex::from_floats(&[re, im]))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn balls_hold_the_exact_value(
            coefficients in prop::collection::vec((-99..99, 1..99), 1..30),
            (re, im, shift) in (-2.0..2.0, -2.0..2.0, prop_oneof![Just(0), -900..900_i64]),
            bits in prop_oneof![Just(53_u32), 54..200_u32],
        ) {
            let z = ExactPoint::from(Complex::new(re, im) * Complex::pow2(shift));
            let [x, y] = z.to_rationals();
            // A factor that vanishes at z leaves only the rounding error.
            let factor = [x.clone().square() + y.square(), x * -2, Rational::from(1)];
            let mut product = vec![Rational::new(); coefficients.len() + 2];
            for (i, &c) in coefficients.iter().enumerate() {
                for (j, d) in factor.iter().enumerate() {
                    product[i + j] += Rational::from(c) * d;
                }
            }
            let ball = Evaluator::new(product).at(&z, bits, &Prover::unlimited()).unwrap();
            prop_assert!(ball.centre.abs_up() <= ball.error);
        }
    }
}
