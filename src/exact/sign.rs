//! The exact sign of a polynomial at or beside a rational number.

use std::borrow::Cow;

use rug::ops::Pow;
use rug::{Assign, Float, Integer, Rational};

use super::{Germ, ZPoly};
use crate::arith::{Mag, Sign, U, bound, gamma, times_power};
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
        if let Some(sign) = self.sign_in_doubles(x) {
            return Ok(sign);
        }
        if self.degree().saturating_mul(size as usize) <= SHORT_GROWTH {
            return Ok(self.homogeneous_value(x).cmp0().into());
        }
        let (value, error) = self.value_near(x, 64 + size.min(64), prover)?;
        if let Some(sign) = error.sign_of(&value) {
            return Ok(sign);
        }
        if self.vanishes_at(x, prover)? {
            return Ok(Sign::Zero);
        }
        // Not a root, so enough precision shows the sign.
        let mut bits = 128 + size.min(64);
        loop {
            bits = bits.checked_mul(2).filter(|&bits| bits < 1 << 28).ok_or(Undecided::Size)?;
            let (value, error) = self.value_near(x, bits, prover)?;
            if let Some(sign) = error.sign_of(&value) {
                return Ok(sign);
            }
        }
    }

    /// The sign at an x near 1 in size, if doubles show it. The other ways are quicker for few terms.
    fn sign_in_doubles(&self, x: &Rational) -> Option<Sign> {
        let x = Some(x).filter(|_| (32..=4096).contains(&self.degree()))?.to_f64();
        if !(0.25..=4.0).contains(&x.abs()) {
            return None;
        }
        let (mut row, _) = self.to_doubles();
        let is_outer = x.abs() > 1.0;
        if !is_outer {
            row.reverse();
        }
        let y = if is_outer { x.recip() } else { x };
        let (value, size) = row
            .iter()
            .fold((0.0, 0.0), |(value, size), c| (value * y + c, size * y.abs() + c.abs()));
        // A step has the three roundings of y and two of its own, and a coefficient two. With
        // |y| ≤ 1, no term that was flushed or underflowed comes near the last part.
        let error = bound!("exact-doubles", size * 5.01 * U * row.len() as f64) + 1e-200;
        let is_flipped = is_outer && x < 0.0 && self.degree() % 2 == 1;
        (value.abs() > error).then(|| Sign::of(value).negated_if(is_flipped))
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
    pub(super) fn homogeneous_value(&self, x: &Rational) -> Integer {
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
    /// out as far as is needed against overflow. The time is linear in the number of terms.
    pub fn value_near(&self, x: &Rational, bits: u32, prover: &Prover) -> Result<(Float, Mag)> {
        let (lowest, degree) = (self.lowest_power(), self.degree());
        let size = x.numer().significant_bits().saturating_sub(x.denom().significant_bits()) + 1;
        let may_overflow =
            u64::from(size) * degree as u64 > 1 << 27 && x.numer().cmp_abs(x.denom()).is_gt();
        let (power, (value, error)) = if !may_overflow {
            // A short x is exact in fewer bits, and multiplies faster.
            let own = if x.denom().is_power_of_two() { x.numer().significant_bits() } else { bits };
            let terms = self.terms().rev().map(|(i, c)| (degree - i, c));
            (lowest, horner(terms, &Float::with_val(own.min(bits), x), bits, prover)?)
        } else {
            let terms = self.terms().map(|(i, c)| (i - lowest, c));
            (degree, horner(terms, &Float::with_val(bits, x.clone().recip()), bits, prover)?)
        };
        Ok((if x.is_negative() && power % 2 == 1 { -value } else { value }, error))
    }
}

/// Horner's rule with `bits` bits, and a bound on the distance from the true value at any point
/// that rounds to `x` at that precision. Each term comes with its distance from the leading one.
fn horner<'a>(
    terms: impl Iterator<Item = (usize, &'a Integer)>,
    x: &Float,
    bits: u32,
    prover: &Prover,
) -> Result<(Float, Mag)> {
    let (mut value, mut size, x_size) = (Float::new(bits), Mag::ZERO, Mag::of_float(x));
    let (mut underflow, mut steps, mut term) = (Mag::ZERO, 0, Float::new(bits));
    for (i, (place, c)) in terms.enumerate() {
        if i % 64 == 0 || bits > 1 << 16 {
            prover.check()?;
        }
        let gap = place - std::mem::replace(&mut steps, place);
        underflow = times_power(underflow, x_size, gap) + Mag::MPFR_UNDERFLOW;
        if gap <= 4 {
            (0..gap).for_each(|_| value *= x);
        } else {
            value *= Float::with_val(bits, x.pow(gap as u32));
            underflow = underflow + size * Mag::MPFR_UNDERFLOW;
        }
        term.assign(c);
        value += &term;
        size = times_power(size, x_size, gap) + Mag::of_integer(c);
    }
    // A term meets at most three roundings a step: of x, of the product and of the sum. In
    // its first step, its own stands in for the first two.
    Ok((value, bound!("exact-horner", size * gamma(3 * (steps + 1), bits)) + underflow))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_rounded_value_keeps_its_bound() {
        use rand::RngExt;

        use crate::arith::exactly::*;

        each_case(2000, |random| {
            let gap = [1, 1, 3, 9][random.random_range(0..4)];
            let dense: ZPoly =
                (0..random.random_range(2..4)).map(|_| (double(random, 1) * 1e15) as i64).collect();
            let (p, x) = (dense.inflated(gap), q(double(random, 2)) * Rational::from((300, 299)));
            let (rounded, error) =
                p.value_near(&x, random.random_range(30..70), &Prover::unlimited()).unwrap();
            let exact: Exact = p.coefficients().iter().map(Rational::from).collect();
            assert_within_mag(value(&exact, &x) - rounded.to_rational().unwrap(), error);
        });
    }

    #[test]
    fn a_sign_in_doubles_is_right_or_unknown() {
        use rand::RngExt;

        use crate::arith::exactly::*;

        let mut known = 0;
        each_case(400, |random| {
            // x is almost a unit above its double, and a root lies a few units from both.
            let (degree, scale) =
                (random.random_range(32..40), [0.5, 2.0][random.random_range(0..2)]);
            let double = q(sign(random) * scale * (1.0 + mantissa(random) / 64.0));
            let near = |units: f64| double.clone() * (q(1.0) + q(units * 1.9 * U));
            let (x, root) = (near(1.0), near(f64::from(random.random_range(-100..100)) / 10.0));
            let (numerator, denominator) = root.pow(degree as u32).into_numer_denom();
            let p = ZPoly::new(vec![-numerator, denominator]).inflated(degree);
            let sign = p.sign_in_doubles(&x);
            assert!(sign.is_none_or(|sign| sign == p.homogeneous_value(&x).cmp0().into()));
            known += usize::from(sign.is_some());
        });
        assert!(known > 40, "{known}");
    }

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
