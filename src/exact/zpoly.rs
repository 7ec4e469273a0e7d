//! A dense polynomial over the integers.

use rug::ops::NegAssign;
use rug::{Integer, Rational};

use crate::Result;
use crate::arith::{Sign, bit_length, pow2};
use crate::poly::Number;
use crate::prover::Prover;

/// Coefficient `i` belongs to xⁱ. The last one is not zero; the zero polynomial has none.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct ZPoly(Vec<Integer>);

/// A zero that is made afresh takes no memory, unlike a product or a clone.
fn copy(c: &Integer) -> Integer {
    if c.is_zero() { Integer::new() } else { c.clone() }
}

impl Clone for ZPoly {
    fn clone(&self) -> Self {
        Self(self.0.iter().map(copy).collect())
    }
}

impl<N: Into<Integer>> FromIterator<N> for ZPoly {
    fn from_iter<I: IntoIterator<Item = N>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().map(N::into).collect())
    }
}

impl ZPoly {
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
        Self(coefficients)
    }

    pub fn one() -> Self {
        Self(vec![1.into()])
    }

    /// A positive multiple of the polynomial with these coefficients.
    pub fn from_numbers(
        numbers: impl Iterator<Item = Number> + Clone,
        prover: &Prover,
    ) -> Result<Self> {
        if let Some(small) = Self::from_small_fractions(numbers.clone()) {
            return Ok(small);
        }
        let values: Vec<Rational> = numbers.map(|number| number.to_rational()).collect();
        let terms = values.iter().filter(|value| !value.is_zero()).count();
        let mut common = Integer::from(1);
        for value in values.iter().filter(|value| !value.is_integer()) {
            common.lcm_mut(value.denom());
            prover.check_size(terms, common.significant_bits().into())?;
        }
        let scaled = values.into_iter().map(|value| {
            prover.check()?;
            let (numerator, denominator) = value.into_numer_denom();
            Ok(if numerator.is_zero() || denominator == common {
                numerator
            } else {
                numerator * Integer::from(common.div_exact_ref(&denominator))
            })
        });
        Ok(Self::new(scaled.collect::<Result<_>>()?))
    }

    fn from_small_fractions(numbers: impl Iterator<Item = Number>) -> Option<Self> {
        let fractions: Vec<(i64, u64)> =
            numbers.map(|n| n.small_fraction()).collect::<Option<_>>()?;
        let mut common = 1_u64;
        for &(_, denominator) in &fractions {
            if !common.is_multiple_of(denominator) {
                common = Integer::from(common).lcm(&denominator.into()).to_u64()?;
            }
        }
        let scaled = |(n, d)| if n == 0 { Integer::new() } else { Integer::from(n) * (common / d) };
        Some(fractions.into_iter().map(scaled).collect())
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        self.0.last().unwrap_or(&ZERO)
    }

    pub fn leading_sign(&self) -> Sign {
        self.leading().cmp0().into()
    }

    /// The bits of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.0.iter().map(|c| bit_length(c) as u64).max().unwrap_or(0)
    }

    /// The coefficients over 2^exponent, and that exponent. The largest is at least 1/2 in size. Each
    /// is truncated, and off by up to 2⁻¹⁰⁰⁰ if it is smaller than that.
    pub fn to_doubles(&self) -> (Vec<f64>, i64) {
        let exponent = self.bits() as i64;
        let scaled = self.0.iter().map(|c| {
            let (mantissa, size) = c.to_f64_exp();
            mantissa * pow2((i64::from(size) - exponent).max(-1000))
        });
        (scaled.collect(), exponent)
    }

    /// The nonzero terms, as `(power, coefficient)`.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Integer)> + Clone {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    /// The multiplicity of the root 0.
    pub fn lowest_power(&self) -> usize {
        self.terms().next().map_or(0, |(i, _)| i)
    }

    /// The greatest k that divides every gap between powers; 1 for a single term.
    pub fn stride(&self) -> usize {
        let (lowest, mut stride) = (self.lowest_power(), 0);
        for (i, _) in self.terms() {
            let mut gap = i - lowest;
            while gap > 0 {
                (stride, gap) = (gap, stride % gap);
            }
            if stride == 1 {
                break;
            }
        }
        stride.max(1)
    }

    /// The g with g(0) ≠ 0 and p(x) = xᵐ·g(xᵏ), for a k that divides the [stride](Self::stride).
    pub fn deflated(&self, k: usize) -> Self {
        self.0[self.lowest_power()..].iter().step_by(k).map(copy).collect()
    }

    /// p(xᵏ).
    pub fn inflated(self, k: usize) -> Self {
        let mut row: Vec<_> = (0..=self.degree() * k).map(|_| Integer::new()).collect();
        row.iter_mut().step_by(k).zip(self.0).for_each(|(slot, c)| *slot = c);
        Self::new(row)
    }

    /// Divided by the highest power of x that divides it.
    pub fn without_zero_roots(mut self) -> Self {
        self.0.drain(..self.lowest_power());
        self
    }

    pub fn derivative(&self) -> Self {
        self.0.iter().enumerate().skip(1).map(|(i, c)| Integer::from(c * i as u64)).collect()
    }

    /// xⁿ p(1/x), for the degree n.
    pub fn reversed(&self) -> Self {
        self.0.iter().rev().map(copy).collect()
    }

    /// p(-x).
    pub fn mirrored(mut self) -> Self {
        self.0.iter_mut().skip(1).step_by(2).for_each(Integer::neg_assign);
        self
    }

    /// -p.
    pub fn negated(mut self) -> Self {
        self.0.iter_mut().for_each(Integer::neg_assign);
        self
    }

    /// p or -p.
    pub fn with_positive_leading(self) -> Self {
        if self.leading().is_negative() { self.negated() } else { self }
    }

    /// A positive multiple of p(2^shift · x).
    pub fn scaled(&self, shift: i64, prover: &Prover) -> Result<Self> {
        let step = shift.unsigned_abs() as usize;
        prover.check_size(self.terms().count(), (step * self.degree()) as u64)?;
        let power = |i| if shift < 0 { self.degree() - i } else { i };
        Ok(self.0.iter().enumerate().map(|(i, c)| Integer::from(c << (step * power(i)))).collect())
    }

    /// Divided by the positive greatest common divisor of its coefficients.
    pub fn primitive(mut self, prover: &Prover) -> Result<Self> {
        let mut content = self.leading().clone().abs();
        for c in &self.0 {
            if content == 1 {
                return Ok(self);
            }
            prover.check()?;
            content.gcd_mut(c);
        }
        self.0.iter_mut().for_each(|c| c.div_exact_mut(&content));
        Ok(self)
    }

    pub fn minus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), Integer::ZERO);
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a -= b);
        Self::new(self.0)
    }

    pub fn times(&self, other: &Self, prover: &Prover) -> Result<Self> {
        let len = self.0.len() + other.0.len();
        let others: Vec<_> = other.terms().collect();
        prover
            .check_size(len.min(self.terms().count() * others.len()), self.bits() + other.bits())?;
        let mut product = vec![Integer::ZERO; len];
        for (i, a) in self.terms() {
            prover.check()?;
            others.iter().for_each(|&(j, b)| product[i + j] += a * b);
        }
        Ok(Self::new(product))
    }

    /// The quotient, if `divisor` divides it over the integers.
    pub fn over(&self, divisor: &Self, prover: &Prover) -> Result<Option<Self>> {
        if divisor.is_zero() || self.0.len() < divisor.0.len() {
            return Ok(self.is_zero().then(Self::default));
        }
        let m = divisor.degree();
        let lower: Vec<_> = divisor.terms().filter(|&(j, _)| j < m).collect();
        // Mignotte: a factor of degree d has no coefficient above 2^d times the 2-norm.
        let most_bits = self.bits() + (self.degree() - m) as u64 + 33;
        let mut rest = self.0.clone();
        let mut held = 0;
        for top in (m..rest.len()).rev() {
            let (below, above) = rest.split_at_mut(top);
            let q = &mut above[0];
            if q.is_zero() {
                continue;
            }
            if !q.is_divisible(divisor.leading()) {
                return Ok(None);
            }
            q.div_exact_mut(divisor.leading());
            let bits = bit_length(q) as u64;
            if bits > most_bits {
                return Ok(None);
            }
            held += bits;
            prover.check_size(1, held)?;
            lower.iter().for_each(|&(j, b)| below[top - m + j] -= &*q * b);
        }
        let quotient = rest.split_off(m);
        Ok(rest.iter().all(Integer::is_zero).then_some(Self(quotient)))
    }
}
