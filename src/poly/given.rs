//! Any kind of polynomial, as the questions take it.

use super::{Constant, IntervalPolynomial, Series, Values};

/// What the questions take: a [`Polynomial`](crate::Polynomial), an [`IntervalPolynomial`] or a [`Series`], or a
/// reference to one. A type of your own becomes one through `AsRef<IntervalPolynomial>`.
pub trait AsPolynomial {
    #[doc(hidden)]
    fn given(&self) -> Given<'_>;
}

/// A polynomial as it was given. Other crates cannot name it, which seals [`AsPolynomial`].
#[derive(Clone, Copy)]
pub enum Given<'a> {
    /// With rational coefficients in powers of x.
    Plain(&'a IntervalPolynomial),
    /// Any other.
    Series(&'a Series),
}

impl<T: AsRef<IntervalPolynomial>> AsPolynomial for T {
    #[inline]
    fn given(&self) -> Given<'_> {
        Given::Plain(self.as_ref())
    }
}

impl AsPolynomial for Series {
    #[inline]
    fn given(&self) -> Given<'_> {
        self.plain().map_or(Given::Series(self), Given::Plain)
    }
}

impl AsPolynomial for &Series {
    #[inline]
    fn given(&self) -> Given<'_> {
        Series::given(self)
    }
}

impl AsPolynomial for Given<'_> {
    #[inline]
    fn given(&self) -> Given<'_> {
        *self
    }
}

impl Given<'_> {
    pub(crate) fn is_ordinary(self) -> bool {
        match self {
            Self::Plain(f) => f.is_ordinary(),
            Self::Series(series) => series.is_ordinary(),
        }
    }

    pub(crate) fn is_real(self) -> bool {
        let Self::Series(series) = self else { return true };
        !matches!(series.values(), Values::Constants(constants) if !constants.iter().all(Constant::is_real))
    }
}
