//! Points just beside a number, and the open intervals between them.

use rug::Rational;
use rug::ops::Pow;

use crate::arith::Sign;

/// The points just above or just below `x`: so near that no polynomial at hand has a root between.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Germ {
    pub x: Rational,
    /// The sign of their distance from `x`; not zero.
    pub side: Sign,
}

impl Germ {
    pub fn above(x: impl Into<Rational>) -> Self {
        Self { x: x.into(), side: Sign::Positive }
    }

    pub fn below(x: impl Into<Rational>) -> Self {
        Self { x: x.into(), side: Sign::Negative }
    }
}

/// A nonempty open interval; `None` is an infinite end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub lo: Option<Rational>,
    pub hi: Option<Rational>,
}

impl Span {
    pub const LINE: Self = Self { lo: None, hi: None };

    /// The positive numbers.
    pub fn positive() -> Self {
        Self { lo: Some(Rational::new()), hi: None }
    }

    pub fn between(lo: impl Into<Rational>, hi: impl Into<Rational>) -> Self {
        Self { lo: Some(lo.into()), hi: Some(hi.into()) }
    }

    /// Its image under x → -x.
    pub fn mirrored(&self) -> Self {
        Self { lo: self.hi.clone().map(|x| -x), hi: self.lo.clone().map(|x| -x) }
    }

    /// Its image under x → xᵏ, for an odd k or a span of positive numbers.
    pub fn raised(&self, k: usize) -> Self {
        let [lo, hi] = [&self.lo, &self.hi].map(|end| end.clone().map(|x| x.pow(k as u32)));
        Self { lo, hi }
    }

    pub fn ends_at_zero(&self) -> bool {
        self.lo.iter().chain(&self.hi).any(Rational::is_zero)
    }

    /// Whether it lies left of 0.
    pub fn is_negative(&self) -> bool {
        self.hi.as_ref().is_some_and(|hi| !hi.is_positive())
    }
}
