//! A polynomial in any basis, whose coefficients may be complex or irrational.

use std::fmt;

use super::basis::check_domain;
use super::{Basis, Constant, Frame, IntervalPolynomial, IntoNumber, Number, Polynomial};
use crate::{Error, Result};

/// A polynomial in any [`Basis`], with rational, complex or irrational coefficients. The questions
/// take it as they take a [`Polynomial`], and ranges and answers are in x.
///
/// ```
/// use zerocount::{Basis, Engine, Series};
///
/// // T₂ on [0, 4], which is (x - 2)²/2 - 1.
/// let f = Series::new(Basis::Chebyshev, [0, 0, 1])?.on_domain(0, 4)?;
/// assert_eq!(Engine::default().count(&f, 0..=2)?.into_value(), 1);
///
/// let f: Series = "(z - 1/2 - i/2)(z - sqrt(2))".parse()?;
/// assert_eq!(Engine::default().disk(&f, 1)?.value().inside(), Some(1));
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, Eq)]
pub struct Series {
    /// Without zeros at the end.
    values: Values,
    /// The zeros that were given after them. They count for Bernstein's basis.
    padding: usize,
    basis: Basis,
    domain: Option<Box<[Number; 2]>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Values {
    Rational(IntervalPolynomial),
    /// Not all of them rational.
    Constants(Vec<Constant>),
}

impl Series {
    /// Builds it from rational coefficients. Coefficient k belongs to the k-th basis polynomial.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a coefficient is not a finite number.
    pub fn new<N: IntoNumber>(
        basis: Basis,
        coefficients: impl IntoIterator<Item = N>,
    ) -> Result<Self> {
        let numbers = coefficients.into_iter().map(N::into_number).collect::<Result<Vec<_>>>()?;
        Self::of_list(numbers.len(), Polynomial::from_numbers(numbers).into()).in_frame(basis, None)
    }

    /// Builds it from `(re, im)` pairs.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn of_complex<N: IntoNumber>(
        basis: Basis,
        coefficients: impl IntoIterator<Item = (N, N)>,
    ) -> Result<Self> {
        let constant =
            |(re, im): (N, N)| Ok(Constant::complex(&re.into_number()?, &im.into_number()?));
        Self::from_constants(coefficients.into_iter().map(constant).collect::<Result<_>>()?)
            .in_frame(basis, None)
    }

    /// Builds it from `(lower, upper)` pairs, each of which varies on its own in this basis.
    ///
    /// # Errors
    /// As for [`IntervalPolynomial::new`], and [`Error::Invalid`] for an interval in a basis other
    /// than [`Basis::Bernstein`] and [`Basis::Monomial`].
    pub fn of_intervals<N: IntoNumber>(
        basis: Basis,
        intervals: impl IntoIterator<Item = (N, N)>,
    ) -> Result<Self> {
        let intervals: Vec<_> = intervals.into_iter().collect();
        Self::of_list(intervals.len(), IntervalPolynomial::new(intervals)?).in_frame(basis, None)
    }

    /// The same coefficients, with the variable of the basis running from -1 to 1 as x runs from
    /// `start` to `end`. For [`Basis::Bernstein`] it runs from 0 to 1.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the ends are equal or not finite, or for intervals in the monomial basis.
    pub fn on_domain(self, start: impl IntoNumber, end: impl IntoNumber) -> Result<Self> {
        let basis = self.basis;
        self.in_frame(basis, Some(&[start.into_number()?, end.into_number()?]))
    }

    /// The basis of its coefficients.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// Whether no coefficient is an interval.
    #[inline]
    pub fn is_ordinary(&self) -> bool {
        !matches!(&self.values, Values::Rational(f) if !f.is_ordinary())
    }

    /// The rational coefficients `f`, which were `len` before the zeros at their end were dropped.
    #[doc(hidden)]
    #[inline]
    pub fn of_list(len: usize, f: IntervalPolynomial) -> Self {
        Self { padding: len.saturating_sub(f.lower().len()), ..f.into() }
    }

    pub(crate) fn from_constants(mut constants: Vec<Constant>) -> Self {
        let len = constants.len();
        let number = |c: &Constant| c.rational().cloned().map(Number::from_rational);
        if let Some(numbers) = constants.iter().map(number).collect() {
            return Self::of_list(len, Polynomial::from_numbers(numbers).into());
        }
        constants.truncate(constants.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
        let padding = len - constants.len();
        Self { values: Values::Constants(constants), padding, basis: Basis::Monomial, domain: None }
    }

    /// The same coefficients in another basis and on another domain.
    #[doc(hidden)]
    pub fn in_frame(self, basis: Basis, domain: Option<&[Number; 2]>) -> Result<Self> {
        domain.map_or(Ok(()), check_domain)?;
        let frame = Frame::new(basis, domain);
        if !self.is_ordinary() && !frame.is_plain() && basis != Basis::Bernstein {
            let place = if basis == Basis::Monomial { " with a domain" } else { "" };
            return Err(Error::invalid(format!(
                "interval coefficients and tolerances are not supported in the {basis} basis{place}: \
                 in powers of x they would no longer vary on their own; only the bernstein basis takes them"
            )));
        }
        Ok(Self { basis, domain: frame.domain.cloned().map(Box::new), ..self })
    }

    /// As [`IntervalPolynomial::widen`], in its own basis. `check` can stop it.
    #[doc(hidden)]
    pub fn widen_while(&self, by: &[Number; 2], check: impl Fn() -> Result<()>) -> Result<Self> {
        let Values::Rational(f) = &self.values else {
            return Err(Error::invalid(
                "a tolerance is not supported with complex or irrational coefficients",
            ));
        };
        let len = if self.basis == Basis::Bernstein { self.len() } else { f.lower().len() };
        Self::of_list(len, f.widen_first(by.each_ref(), len, check)?)
            .in_frame(self.basis, self.domain.as_deref())
    }

    /// The ends of its coefficients with the zeros at their end, if they are rational.
    #[doc(hidden)]
    pub fn intervals(&self) -> impl Iterator<Item = (Number, Number)> {
        let own = if let Values::Rational(f) = &self.values { Some(f) } else { None };
        let zeros = || std::iter::repeat_n((Number::ZERO, Number::ZERO), self.padding);
        own.into_iter().flat_map(move |f| f.coefficients().chain(zeros()))
    }

    /// Itself, if it has rational coefficients in powers of x.
    #[doc(hidden)]
    #[inline]
    pub fn plain(&self) -> Option<&IntervalPolynomial> {
        let Values::Rational(f) = &self.values else { return None };
        self.frame().is_plain().then_some(f)
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    /// The number of coefficients that were given.
    pub(crate) fn len(&self) -> usize {
        self.padding
            + match &self.values {
                Values::Rational(f) => f.lower().len(),
                Values::Constants(constants) => constants.len(),
            }
    }

    #[inline]
    pub(crate) fn frame(&self) -> Frame<'_> {
        Frame { basis: self.basis, domain: self.domain.as_deref() }
    }

    pub(crate) fn into_values(self) -> Values {
        self.values
    }
}

impl From<IntervalPolynomial> for Series {
    #[inline]
    fn from(f: IntervalPolynomial) -> Self {
        Self { values: Values::Rational(f), padding: 0, basis: Basis::Monomial, domain: None }
    }
}

impl From<Polynomial> for Series {
    fn from(p: Polynomial) -> Self {
        p.0.into()
    }
}

/// Compares how the two are written. Equal polynomials in different bases differ.
impl PartialEq for Series {
    fn eq(&self, other: &Self) -> bool {
        (&self.values, self.frame()) == (&other.values, other.frame())
            && (self.basis != Basis::Bernstein || self.padding == other.padding)
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.basis)?;
        match &self.values {
            Values::Rational(p) => match p.to_polynomial() {
                Some(p) => write!(f, " {p:?}")?,
                None => write!(f, " {p:?}")?,
            },
            Values::Constants(constants) => write!(f, " {constants:?}")?,
        }
        if self.basis == Basis::Bernstein {
            write!(f, " of {}", self.len())?;
        }
        self.domain.iter().try_for_each(|domain| write!(f, " on {domain:?}"))
    }
}
