//! Many polynomials in one slice of doubles.

use super::{Basis, Frame, IntervalPolynomial, Number, Polynomial, Series, check_domain};
use crate::{Error, Result};

/// A batch of polynomials that is read in place: rows of equally many doubles, each with its
/// constant term first. A row may end in zeros.
///
/// ```
/// use zerocount::Rows;
///
/// // x² - 2 and x - 3.
/// let rows = Rows::new(&[-2.0, 0.0, 1.0, -3.0, 1.0, 0.0], 3)?;
/// assert_eq!((rows.len(), rows.width()), (2, 3));
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a> {
    doubles: &'a [f64],
    /// Positive, and divides the number of coefficients.
    width: usize,
    has_intervals: bool,
    basis: Basis,
    domain: Option<&'a [Number; 2]>,
}

impl<'a> Rows<'a> {
    /// Ordinary polynomials of `width` coefficients each.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `width` is 0, or does not divide the length.
    pub fn new(coefficients: &'a [f64], width: usize) -> Result<Self> {
        Self {
            doubles: coefficients,
            width,
            has_intervals: false,
            basis: Basis::Monomial,
            domain: None,
        }
        .checked(coefficients.len())
    }

    /// Interval polynomials of `width` coefficients each, as `[lower, upper]`.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn of_intervals(coefficients: &'a [[f64; 2]], width: usize) -> Result<Self> {
        let doubles = coefficients.as_flattened();
        Self { doubles, width, has_intervals: true, basis: Basis::Monomial, domain: None }
            .checked(coefficients.len())
    }

    /// The same rows as coefficients in `basis`, each as a [`Series`] on `domain` if there is one.
    ///
    /// ```
    /// use zerocount::{Basis, Engine, Rows};
    ///
    /// let curves = Rows::new(&[1.0, -2.0, 1.0, -1.0, 0.0, 1.0], 3)?.in_basis(Basis::Bernstein, None)?;
    /// assert_eq!(Engine::default().count_rows(curves, 0..=1)?, [Ok(2), Ok(1)]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the ends of the domain are equal.
    pub fn in_basis(self, basis: Basis, domain: Option<&'a [Number; 2]>) -> Result<Self> {
        domain.map_or(Ok(()), check_domain)?;
        Ok(Self { basis, domain: Frame::new(basis, domain).domain, ..self })
    }

    fn checked(self, len: usize) -> Result<Self> {
        let width = self.width;
        if width == 0 || !len.is_multiple_of(width) {
            return Err(Error::invalid(format!("{len} coefficients do not make rows of {width}")));
        }
        Ok(self)
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        (self.doubles.len() >> u8::from(self.has_intervals)) / self.width
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.doubles.is_empty()
    }

    /// The number of coefficients in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn frame(&self) -> Frame<'a> {
        Frame { basis: self.basis, domain: self.domain }
    }

    /// The coefficients of all rows, if they are in powers of x and not intervals.
    pub(crate) fn ordinary(&self) -> Option<&'a [f64]> {
        self.in_own_basis().filter(|_| self.frame().is_plain())
    }

    /// The same in any basis.
    pub(crate) fn in_own_basis(&self) -> Option<&'a [f64]> {
        (!self.has_intervals).then_some(self.doubles)
    }

    /// At most `len` rows, from row `start` on.
    pub(crate) fn part(&self, start: usize, len: usize) -> Self {
        let stride = self.width << u8::from(self.has_intervals);
        let end = (start + len).min(self.len());
        Self { doubles: &self.doubles[start * stride..end * stride], ..*self }
    }

    pub(crate) fn polynomial(&self, i: usize) -> Result<Series> {
        let row = self.part(i, 1).doubles;
        let list = match self.has_intervals {
            true => IntervalPolynomial::from_doubles(row.as_chunks().0)?,
            false => Polynomial::from_doubles(row)?.into(),
        };
        Series::of_list(self.width, list).in_frame(self.basis, self.domain)
    }
}
