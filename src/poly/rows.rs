//! Many polynomials in one slice of doubles.

use super::{IntervalPolynomial, Polynomial};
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
}

impl<'a> Rows<'a> {
    /// Ordinary polynomials of `width` coefficients each.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `width` is 0, or does not divide the length.
    pub fn new(coefficients: &'a [f64], width: usize) -> Result<Self> {
        Self { doubles: coefficients, width, has_intervals: false }.checked(coefficients.len())
    }

    /// Interval polynomials of `width` coefficients each, as `[lower, upper]`.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn of_intervals(coefficients: &'a [[f64; 2]], width: usize) -> Result<Self> {
        let doubles = coefficients.as_flattened();
        Self { doubles, width, has_intervals: true }.checked(coefficients.len())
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

    /// The coefficients of all rows, if they are not intervals.
    pub(crate) fn ordinary(&self) -> Option<&'a [f64]> {
        (!self.has_intervals).then_some(self.doubles)
    }

    /// At most `len` rows, from row `start` on.
    pub(crate) fn part(&self, start: usize, len: usize) -> Self {
        let stride = self.width << u8::from(self.has_intervals);
        let end = (start + len).min(self.len());
        Self { doubles: &self.doubles[start * stride..end * stride], ..*self }
    }

    pub(crate) fn polynomial(&self, i: usize) -> Result<IntervalPolynomial> {
        let row = self.part(i, 1).doubles;
        if self.has_intervals {
            IntervalPolynomial::from_doubles(row.as_chunks().0)
        } else {
            Polynomial::from_doubles(row).map(Into::into)
        }
    }
}
