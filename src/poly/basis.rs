//! The polynomials that coefficients belong to, and the map from x to their variable.

use std::fmt;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use rug::Rational;

use super::Number;
use crate::{Error, Range, Result};

/// The polynomials that the coefficients of a [`Series`](crate::Series) belong to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// The powers xᵏ.
    #[default]
    Monomial,
    /// Chebyshev's Tₖ, of the first kind.
    Chebyshev,
    /// Legendre's Pₖ.
    Legendre,
    /// The physicists' Hermite polynomials Hₖ.
    Hermite,
    /// The probabilists' Hermite polynomials Heₖ.
    HermiteE,
    /// Laguerre's Lₖ.
    Laguerre,
    /// C(n, k)·xᵏ·(1 - x)ⁿ⁻ᵏ, where n + 1 is the number of coefficients, zeros included.
    Bernstein,
}

impl Basis {
    pub(crate) const ALL: [Self; 7] = [
        Self::Monomial,
        Self::Chebyshev,
        Self::Legendre,
        Self::Hermite,
        Self::HermiteE,
        Self::Laguerre,
        Self::Bernstein,
    ];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Monomial => "monomial",
            Self::Chebyshev => "chebyshev",
            Self::Legendre => "legendre",
            Self::Hermite => "hermite",
            Self::HermiteE => "hermite-e",
            Self::Laguerre => "laguerre",
            Self::Bernstein => "bernstein",
        }
    }

    /// What a domain is mapped to.
    pub(crate) fn window(self) -> [i32; 2] {
        if self == Self::Bernstein { [0, 1] } else { [-1, 1] }
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A basis whose variable t runs over its window as x runs over a domain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Frame<'a> {
    pub basis: Basis,
    /// Two distinct numbers, in either order. `None` if t is x.
    pub domain: Option<&'a [Number; 2]>,
}

impl<'a> Frame<'a> {
    pub fn new(basis: Basis, domain: Option<&'a [Number; 2]>) -> Self {
        let window = || basis.window().map(Number::from);
        Self { basis, domain: domain.filter(|&domain| *domain != window()) }
    }

    /// Whether the coefficients belong to the powers of x.
    #[inline]
    pub fn is_plain(self) -> bool {
        self.basis == Basis::Monomial && self.domain.is_none()
    }

    /// `[offset, scale]` with t = offset + scale · x.
    pub fn map(self) -> [Rational; 2] {
        let Some([a, b]) = self.domain else { return [0.into(), 1.into()] };
        let [from, to] = self.basis.window();
        let scale = (to - from) / (b.to_rational() - a.to_rational());
        [from - a.to_rational() * &scale, scale]
    }

    /// The range of t/(1 - t), if t stays within [0, 1]. At 1 that is infinite, so a range that
    /// holds this end has none if a zero may lie there.
    pub fn ratios(self, range: &Range, may_vanish_at_one: bool) -> Option<Range> {
        let [offset, scale] = self.map();
        let mut ends = [range.start_bound(), range.end_bound()]
            .map(|end| end.map(|x| x.to_rational() * &scale + &offset));
        if scale.is_negative() {
            ends.reverse();
        }
        let ratio = |t: Rational| Number::from_rational(t.clone() / (1 - t));
        let is_within = |t: &Rational| *t >= 0 && *t < 1;
        let [start, end] = ends;
        let end = match end {
            Included(t) if t == 1 && !may_vanish_at_one => Unbounded,
            Excluded(t) if t == 1 => Unbounded,
            Included(ref t) | Excluded(ref t) if is_within(t) => end.map(ratio),
            _ => return None,
        };
        let is_start_within = matches!(&start, Included(t) | Excluded(t) if is_within(t));
        is_start_within.then(|| Range::new(start.map(ratio), end).ok())?
    }
}

pub(crate) fn check_domain([start, end]: &[Number; 2]) -> Result<()> {
    if start == end {
        return Err(Error::invalid(format!(
            "the domain is the single point {start}; give two different ends"
        )));
    }
    Ok(())
}
