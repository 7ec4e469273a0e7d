//! An interval polynomial as a box of rational coefficients.

use rug::Rational;
use rug::ops::Pow;

use crate::exact::ZPoly;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial, Result, Undecided};

/// Even a zero takes 64 bytes as a rational, and a search holds a dozen members.
const MAX_DEGREE: usize = 1 << 20;

/// The coefficients of one member, the constant term first. The last ones may be 0.
pub(crate) type Member = Vec<Rational>;

/// A positive multiple of `member`.
pub(crate) fn to_zpoly(member: &[Rational], prover: &Prover) -> Result<ZPoly> {
    ZPoly::from_numbers(member.iter().cloned().map(Number::from_rational), prover)
}

pub(crate) fn to_polynomial(member: Member) -> Polynomial {
    Polynomial::from_numbers(member.into_iter().map(Number::from_rational).collect())
}

/// `p` with another coefficient of xᵏ.
pub(crate) fn with_coefficient(p: &Polynomial, k: usize, value: Number) -> Polynomial {
    let mut row: Vec<Number> = p.coefficients().collect();
    row.resize(row.len().max(k + 1), Number::ZERO);
    row[k] = value;
    Polynomial::from_numbers(row)
}

/// p(factor · x).
pub(crate) fn stretched(mut p: Member, factor: &Rational, prover: &Prover) -> Result<Member> {
    let bits = factor.numer().significant_bits() + factor.denom().significant_bits() - 2;
    let terms = p.iter().filter(|c| !c.is_zero()).count();
    // One power cannot be interrupted, so few terms do not allow it to be much longer.
    prover.check_size(terms.max(64), p.len() as u64 * u64::from(bits))?;
    let (mut power, mut reached) = (Rational::from(1), 0);
    for (k, c) in p.iter_mut().enumerate().filter(|(_, c)| !c.is_zero()) {
        prover.check()?;
        power *= Rational::from(factor.pow((k - reached) as u32));
        reached = k;
        *c *= &power;
    }
    Ok(p)
}

/// The ends of the coefficient intervals, the constant term first. The leading one is not [0, 0].
#[derive(Clone, Debug)]
pub(crate) struct Family {
    lower: Member,
    upper: Member,
}

impl From<&ZPoly> for Family {
    fn from(p: &ZPoly) -> Self {
        let lower: Member = p.coefficients().iter().map(Rational::from).collect();
        Self { upper: lower.clone(), lower }
    }
}

impl Family {
    /// Fails on the zero polynomial, and above [`MAX_DEGREE`].
    pub fn new(f: &IntervalPolynomial) -> Result<Self> {
        if f.nonzero_degree()? > MAX_DEGREE {
            return Err(Undecided::Size.into());
        }
        let (lower, upper) =
            f.coefficients().map(|(lo, hi)| (lo.to_rational(), hi.to_rational())).unzip();
        Ok(Self { lower, upper })
    }

    pub fn degree(&self) -> usize {
        self.lower.len() - 1
    }

    pub fn interval(&self, k: usize) -> (&Rational, &Rational) {
        (&self.lower[k], &self.upper[k])
    }

    pub fn is_ordinary(&self) -> bool {
        self.lower == self.upper
    }

    /// The powers whose intervals are not points.
    pub fn uncertain(&self) -> Vec<usize> {
        (0..=self.degree()).filter(|&k| self.lower[k] != self.upper[k]).collect()
    }

    /// Whether coefficient `k` can be 0.
    pub fn may_vanish(&self, k: usize) -> bool {
        self.lower[k] <= 0 && self.upper[k] >= 0
    }

    pub fn centre(&self) -> Member {
        self.lower.iter().zip(&self.upper).map(|(lo, hi)| Rational::from(lo + hi) >> 1).collect()
    }

    pub fn radii(&self) -> Vec<Rational> {
        self.lower.iter().zip(&self.upper).map(|(lo, hi)| Rational::from(hi - lo) >> 1).collect()
    }

    /// The member with the upper end at each power where `is_upper` holds, else the lower end.
    pub fn corner(&self, mut is_upper: impl FnMut(usize) -> bool) -> Member {
        let end = |k: usize| if is_upper(k) { &self.upper[k] } else { &self.lower[k] }.clone();
        (0..=self.degree()).map(end).collect()
    }

    /// The corner furthest from 0. A coefficient of it is 0 only if it is so in all members.
    pub fn largest(&self) -> Member {
        self.corner(|k| self.upper[k].cmp_abs(&self.lower[k]).is_ge())
    }

    /// The members that are least and greatest at every x > 0, or at every x < 0.
    pub fn bounds(&self, negative: bool) -> [Member; 2] {
        [false, true].map(|upper| self.corner(|k| upper != (negative && k % 2 == 1)))
    }

    /// The two parts below and above a value of coefficient `k`. Both hold that value.
    pub fn cut(&self, k: usize, value: &Rational) -> [Self; 2] {
        let mut parts = [self.clone(), self.clone()];
        (parts[0].upper[k], parts[1].lower[k]) = (value.clone(), value.clone());
        parts
    }

    /// The highest power of x that divides every member, and the family of the quotients.
    pub fn without_zero_roots(&self) -> (usize, Self) {
        let is_zero = |&k: &usize| self.lower[k].is_zero() && self.upper[k].is_zero();
        let power = (0..self.degree()).take_while(is_zero).count();
        (power, Self { lower: self.lower[power..].to_vec(), upper: self.upper[power..].to_vec() })
    }

    /// The family of the p(factor · x), for a positive factor.
    pub fn stretched(&self, factor: &Rational, prover: &Prover) -> Result<Self> {
        let [lower, upper] =
            [&self.lower, &self.upper].map(|p| stretched(p.clone(), factor, prover));
        Ok(Self { lower: lower?, upper: upper? })
    }
}
