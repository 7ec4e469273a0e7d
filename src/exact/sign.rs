//! The exact sign of a polynomial at or beside a rational number.

use std::borrow::Cow;

use rug::{Float, Integer, Rational};

use super::{Germ, ZPoly};
use crate::arith::{Mag, Sign, bound, gamma};
use crate::prover::Prover;
use crate::{Result, Undecided};

/// Integer Horner is the fastest way while its numbers grow by fewer bits than this.
const SHORT_GROWTH: usize = 2000;

impl ZPoly {
    /// The sign of p(x).
    pub fn sign_at(&self, x: &Rational, prover: &Prover) -> Result<Sign> {
        if self.is_zero() || x.is_zero() {
            return Ok(self.coefficients().first().map_or(Sign::Zero, |c| c.cmp0().into()));
        }
        let size = x.numer().significant_bits().max(x.denom().significant_bits()) - 1;
        if size == 0 {
            // x = ±1. Summing the two signs apart keeps a huge term from being touched again and again.
            let mut sums = [Integer::new(), Integer::new()];
            for (i, c) in self.terms() {
                let negative = c.is_negative() != (x.is_negative() && i % 2 == 1);
                sums[usize::from(negative)] += &*c.as_abs();
            }
            return Ok(sums[0].cmp(&sums[1]).into());
        }
        if self.degree().saturating_mul(size as usize) <= SHORT_GROWTH {
            return Ok(self.homogeneous_value(x).cmp0().into());
        }
        let (value, error) = self.value_near(x, 64 + size, prover)?;
        if let Some(sign) = error.sign_of(&value) {
            return Ok(sign);
        }
        if self.vanishes_at(x, prover)? {
            return Ok(Sign::Zero);
        }
        // Not a root, so enough precision shows the sign.
        let mut bits = 128 + size;
        loop {
            bits = bits.checked_mul(2).filter(|&bits| bits < 1 << 28).ok_or(Undecided::Size)?;
            let (value, error) = self.value_near(x, bits, prover)?;
            if let Some(sign) = error.sign_of(&value) {
                return Ok(sign);
            }
        }
    }

    /// The multiplicity of `germ.x` as a root, and the sign of p beside it. Both are 0 for p = 0.
    pub fn beside(&self, germ: &Germ, prover: &Prover) -> Result<(usize, Sign)> {
        if self.is_zero() || germ.x.is_zero() {
            let lowest = self.terms().next();
            return Ok(
                lowest.map_or((0, Sign::Zero), |(i, c)| (i, germ.side.pow(i) * c.cmp0().into()))
            );
        }
        let (mut multiplicity, mut rest) = (0, Cow::Borrowed(self));
        loop {
            let sign = rest.sign_at(&germ.x, prover)?;
            let quotient = if sign.is_zero() { rest.without_root(&germ.x, prover)? } else { None };
            match quotient {
                Some(quotient) => (multiplicity, rest) = (multiplicity + 1, Cow::Owned(quotient)),
                None => return Ok((multiplicity, sign * germ.side.pow(multiplicity))),
            }
        }
    }

    /// Whether x ≠ 0 is a root. Mostly the first inexact division shows that it is not.
    pub fn vanishes_at(&self, x: &Rational, prover: &Prover) -> Result<bool> {
        let lowest = self.terms().next().map(|(_, c)| c);
        let possible = self.leading().is_divisible(x.denom())
            && lowest.is_none_or(|c| c.is_divisible(x.numer()));
        Ok(possible && self.without_root(x, prover)?.is_some())
    }

    /// The sign of p at `germ`.
    pub fn sign_beside(&self, germ: &Germ, prover: &Prover) -> Result<Sign> {
        Ok(self.beside(germ, prover)?.1)
    }

    /// dⁿ p(m/d).
    fn homogeneous_value(&self, x: &Rational) -> Integer {
        let (mut value, mut power) = (Integer::new(), Integer::from(1));
        for c in self.coefficients().iter().rev() {
            value *= x.numer();
            value += c * &power;
            power *= x.denom();
        }
        value
    }

    /// p / (d·x - m) for x = m/d ≠ 0, if x is a root.
    fn without_root(&self, x: &Rational, prover: &Prover) -> Result<Option<Self>> {
        let factor = Self::new(vec![-x.numer().clone(), x.denom().clone()]);
        if x.numer().cmp_abs(x.denom()).is_le() {
            return self.over(&factor, prover);
        }
        // Dividing from the other end keeps the quotient's coefficients small.
        let quotient = self.reversed().over(&factor.reversed(), prover)?;
        let zeros = vec![Integer::ZERO; self.lowest_power()];
        Ok(quotient.map(|q| zeros.iter().chain(q.coefficients().iter().rev()).cloned().collect()))
    }

    /// A positive multiple of p(x) for x ≠ 0, and a bound on its error. Powers of x are divided
    /// out so that nothing overflows.
    pub fn value_near(&self, x: &Rational, bits: u32, prover: &Prover) -> Result<(Float, Mag)> {
        let row = self.coefficients()[self.lowest_power()..].iter();
        let (power, (value, error)) = if x.numer().cmp_abs(x.denom()).is_le() {
            (self.lowest_power(), horner(row.rev(), &Float::with_val(bits, x), prover)?)
        } else {
            (self.degree(), horner(row, &Float::with_val(bits, x.clone().recip()), prover)?)
        };
        Ok((if x.is_negative() && power % 2 == 1 { -value } else { value }, error))
    }
}

/// Horner's rule at the precision of `x`, from the highest coefficient down, with a bound on the
/// distance from the true value at any point that rounds to `x`.
fn horner<'a>(
    row: impl ExactSizeIterator<Item = &'a Integer>,
    x: &Float,
    prover: &Prover,
) -> Result<(Float, Mag)> {
    // A term meets at most three roundings a step: of x, of the product and of the sum.
    let relative = gamma(3 * row.len(), x.prec());
    let (mut value, mut size, x_size) = (Float::new(x.prec()), Mag::ZERO, Mag::of_float(x));
    let mut underflow = Mag::ZERO;
    for (i, c) in row.enumerate() {
        if i % 64 == 0 || x.prec() > 1 << 16 {
            prover.check()?;
        }
        value *= x;
        value += c;
        size = size * x_size + Mag::of_integer(c);
        underflow = underflow * x_size + Mag::MPFR_UNDERFLOW;
    }
    Ok((value, bound!("exact-horner", size * relative) + underflow))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn signs_at_and_near_a_planted_root_are_exact(
            row in prop::collection::vec(-9..9, 20..80),
            (m, d) in (-1_i64 << 40..1 << 40, 1_i64..1 << 40),
            multiplicity in 0..4_usize,
            offset in -1..=1,
        ) {
            let prover = Prover::unlimited();
            let mut p: ZPoly = row.into_iter().chain([1]).collect();
            let cofactor_sign = Sign::from(p.homogeneous_value(&(m, d).into()).cmp0());
            for _ in 0..multiplicity {
                p = p.times(&[-m, d].into_iter().collect(), &prover).unwrap();
            }
            let x = Rational::from((m, d)) + (Rational::from(offset) >> 300_u32);
            prop_assert_eq!(p.sign_at(&x, &prover).unwrap(), p.homogeneous_value(&x).cmp0().into());
            let below = cofactor_sign.negated_if(multiplicity % 2 == 1);
            prop_assert_eq!(p.beside(&Germ::below((m, d)), &prover).unwrap(), (multiplicity, below));
        }
    }
}
