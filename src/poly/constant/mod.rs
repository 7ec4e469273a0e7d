//! Complex and irrational numbers, as exact sums of products of i, square roots and named numbers.
//!
//! Equal terms cancel, so `sqrt(2)^2 - 2` and `pi - pi` are 0. Other identities, such as
//! sin²(1) + cos²(1) = 1, go unseen: a constant with terms may still be 0.

mod atom;
mod enclose;
mod functions;
mod monomial;
#[cfg(test)]
mod tests;

use std::fmt;

use rug::Rational;

pub(crate) use self::atom::{Function, MAX_DEPTH, Refusal};
pub(crate) use self::enclose::Encloser;
pub(crate) use self::monomial::Monomial;
use super::Number;

/// Distinct monomials in order, each with a rational factor that is not 0.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Constant(Vec<(Monomial, Rational)>);

impl From<Rational> for Constant {
    fn from(value: Rational) -> Self {
        Self::sum([(Monomial::ONE, value)])
    }
}

impl From<Monomial> for Constant {
    fn from(monomial: Monomial) -> Self {
        Self(vec![(monomial, 1.into())])
    }
}

impl Constant {
    /// The sum of terms in any order.
    pub fn sum(terms: impl IntoIterator<Item = (Monomial, Rational)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let is_like = next.0 == kept.0;
            if is_like {
                kept.1 += &next.1;
            }
            is_like
        });
        terms.retain(|(_, factor)| !factor.is_zero());
        Self(terms)
    }

    pub fn complex(re: &Number, im: &Number) -> Self {
        Self::sum([(Monomial::ONE, re.to_rational()), (Monomial::I, im.to_rational())])
    }

    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.0
    }

    /// Whether all its terms have cancelled.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_real(&self) -> bool {
        self.0.iter().all(|(monomial, _)| !monomial.is_imaginary)
    }

    /// The value, if it is plainly rational.
    pub fn rational(&self) -> Option<&Rational> {
        match self.terms() {
            [] => Some(Rational::ZERO),
            [(monomial, factor)] if *monomial == Monomial::ONE => Some(factor),
            _ => None,
        }
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [Self; 2] {
        [false, true].map(|wanted| {
            let terms = self.0.iter().filter(|(monomial, _)| monomial.is_imaginary == wanted);
            Self(terms.map(|(monomial, factor)| (monomial.real(), factor.clone())).collect())
        })
    }

    pub fn conjugate(&self) -> Self {
        self.negated_where(|monomial| monomial.is_imaginary)
    }

    pub fn negated(&self) -> Self {
        self.negated_where(|_| true)
    }

    fn negated_where(&self, test: impl Fn(&Monomial) -> bool) -> Self {
        let term = |(monomial, factor): (Monomial, Rational)| {
            let factor = if test(&monomial) { -factor } else { factor };
            (monomial, factor)
        };
        Self(self.0.iter().cloned().map(term).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::sum(self.0.iter().chain(&other.0).cloned())
    }

    /// The product, unless it has too many terms or is beyond the limit of size.
    pub fn times(&self, other: &Self) -> Result<Self, Refusal> {
        if self.0.len().saturating_mul(other.0.len()) > 1 << 12 {
            return Err(Refusal::Size);
        }
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        let products = pairs.map(|((a, x), (b, y))| {
            let (monomial, factor) = a.times(b)?;
            Ok((monomial, factor * x * y))
        });
        products.collect::<Result<Vec<_>, _>>().map(Self::sum)
    }

    /// About the most bits in one of its rationals, or in the size of one of its monomials.
    pub fn bits(&self) -> u64 {
        let bits = |(monomial, factor): &(Monomial, Rational)| {
            let [above, below] = [factor.numer(), factor.denom()].map(|n| n.significant_bits());
            monomial.bits() + u64::from(above) + u64::from(below)
        };
        self.0.iter().map(bits).max().unwrap_or(0)
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (i, (monomial, factor)) in self.0.iter().enumerate() {
            f.write_str(match (i, factor.is_negative()) {
                (0, false) => "",
                (_, false) => "+",
                (_, true) => "-",
            })?;
            match (factor.as_abs(), *monomial == Monomial::ONE) {
                (size, true) => write!(f, "{}", *size)?,
                (size, false) if *size == 1 => write!(f, "{monomial}")?,
                (size, false) => write!(f, "{}*{monomial}", *size)?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
