//! A polynomial whose coefficients are closed intervals.

use std::fmt;

use rug::Rational;

use super::{Coefficients, IntoNumber, Number, Polynomial};
use crate::arith::Sign;
use crate::{Error, Result, Undecided};

/// The most 64-bit words in the lower or the upper ends of a widened polynomial (256 MiB).
const MAX_WIDENED_WORDS: u64 = 1 << 25;

/// A polynomial whose coefficients are closed intervals. It stands for its *members*: every
/// polynomial with coefficients in those intervals.
///
/// ```
/// use zerocount::IntervalPolynomial;
///
/// let f = IntervalPolynomial::new([(2, 6), (-3, 3), (1, 1)])?;
/// assert_eq!(f, "x^2 + [-3,3]x + [2,6]".parse()?);
/// assert_eq!(f.count(..)?, 2);
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct IntervalPolynomial {
    /// The leading interval is not [0, 0].
    lower: Coefficients,
    /// As long as `lower` and nowhere below it; `None` when the two are equal.
    upper: Option<Coefficients>,
}

impl IntervalPolynomial {
    /// Builds it from `(lower, upper)` pairs, the constant term first. Leading zeros are dropped.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an end is not a finite number, or a lower end exceeds its upper end.
    pub fn new<N: IntoNumber>(intervals: impl IntoIterator<Item = (N, N)>) -> Result<Self> {
        let pairs =
            intervals.into_iter().map(|(lo, hi)| Ok((lo.into_number()?, hi.into_number()?)));
        let (lower, upper) = pairs.collect::<Result<_>>()?;
        Self::from_numbers(lower, upper)
    }

    /// As [`new`](Self::new), but faster for doubles.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an end is not finite, or a lower end exceeds its upper end.
    pub fn from_doubles(intervals: &[[f64; 2]]) -> Result<Self> {
        let (lower, upper) = intervals.iter().map(|&[lower, upper]| (lower, upper)).unzip();
        Self::from_double_rows(lower, upper)
    }

    /// From the lower and upper ends, which are equally many.
    pub(crate) fn from_double_rows(lower: Vec<f64>, upper: Vec<f64>) -> Result<Self> {
        Self::from_rows(finite_row(lower)?, finite_row(upper)?)
    }

    /// From the lower and upper ends, which are equally many.
    pub(crate) fn from_numbers(lower: Vec<Number>, upper: Vec<Number>) -> Result<Self> {
        Self::from_rows(Coefficients::from_numbers(lower), Coefficients::from_numbers(upper))
    }

    /// As [`from_numbers`](Self::from_numbers), for ends that are known to be in order.
    pub(crate) fn from_ordered_numbers(lower: Vec<Number>, upper: Vec<Number>) -> Self {
        Self::from_ordered_rows(
            Coefficients::from_numbers(lower),
            Coefficients::from_numbers(upper),
        )
    }

    fn from_rows(lower: Coefficients, upper: Coefficients) -> Result<Self> {
        debug_assert_eq!(lower.len(), upper.len());
        if let Some(i) = lower.first_above(&upper) {
            let (lo, hi) = (lower.get(i), upper.get(i));
            return Err(Error::invalid(format!(
                "the coefficient of x^{i} is the empty interval [{lo}, {hi}]; put the lower end first"
            )));
        }
        Ok(Self::from_ordered_rows(lower, upper))
    }

    fn from_ordered_rows(mut lower: Coefficients, mut upper: Coefficients) -> Self {
        let len = lower.significant_len().max(upper.significant_len());
        lower.truncate(len);
        upper.truncate(len);
        let upper = (upper != lower).then_some(upper);
        Self { lower, upper }
    }

    pub(super) fn from_row(mut row: Coefficients) -> Self {
        row.truncate(row.significant_len());
        Self { lower: row, upper: None }
    }

    /// The highest degree of a member; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.lower.len().checked_sub(1)
    }

    /// The `(lower, upper)` ends of the coefficients, the constant term first.
    pub fn coefficients(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Number, Number)> + ExactSizeIterator {
        self.lower().iter().zip(self.upper().iter())
    }

    /// Whether every interval is a point, so that there is one member.
    #[inline]
    pub fn is_ordinary(&self) -> bool {
        self.upper.is_none()
    }

    /// The one member, if there is just one.
    pub fn to_polynomial(&self) -> Option<Polynomial> {
        self.is_ordinary().then(|| Polynomial(self.clone()))
    }

    /// Moves each end `c` outward by `absolute + relative · |c|`, for every power up to the degree.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a tolerance is negative or not a finite number, and
    /// [`Undecided::Size`] if the lower or the upper ends would take more than 256 MiB.
    pub fn widen(&self, absolute: impl IntoNumber, relative: impl IntoNumber) -> Result<Self> {
        self.widen_while(&absolute.into_number()?, &relative.into_number()?, || Ok(()))
    }

    /// As [`widen`](Self::widen), but `check` can stop it before each operation on long numbers.
    pub(crate) fn widen_while(
        &self,
        absolute: &Number,
        relative: &Number,
        check: impl Fn() -> Result<()>,
    ) -> Result<Self> {
        self.widen_first([absolute, relative], self.lower.len(), check)
    }

    /// The same for the first `len` coefficients, which may go past the degree.
    pub(super) fn widen_first(
        &self,
        [absolute, relative]: [&Number; 2],
        len: usize,
        check: impl Fn() -> Result<()>,
    ) -> Result<Self> {
        let small = absolute.small_fraction().zip(relative.small_fraction());
        let (absolute, relative) = (absolute.to_rational(), relative.to_rational());
        if absolute.is_negative() || relative.is_negative() {
            return Err(Error::invalid("a tolerance cannot be negative"));
        }
        let moved = |row: &Coefficients, direction: i32| {
            let shift = Rational::from(&absolute * direction);
            let factors =
                [1, -1].map(|sign| Rational::from(&relative * (sign * direction)) + 1_u32);
            let (mut ends, mut words) = (Vec::with_capacity(row.len()), 0);
            for end in row.iter().chain(std::iter::repeat(Number::ZERO)).take(len) {
                let short =
                    small.and_then(|by| moved_decimal(end.small_fraction()?, by, direction));
                if let Some(short) = short {
                    ends.push(short);
                    continue;
                }
                check()?;
                let mut c = end.to_rational();
                if !relative.is_zero() {
                    c *= &factors[usize::from(end.is_negative())];
                }
                if !absolute.is_zero() {
                    c += &shift;
                }
                let long = Number::from_rational(c);
                words += long.heap_words();
                if words > MAX_WIDENED_WORDS {
                    return Err(Error::from(Undecided::Size));
                }
                ends.push(long);
            }
            Ok(ends)
        };
        Ok(Self::from_ordered_numbers(moved(self.lower(), -1)?, moved(self.upper(), 1)?))
    }

    #[inline]
    pub(crate) fn lower(&self) -> &Coefficients {
        &self.lower
    }

    pub(crate) fn upper(&self) -> &Coefficients {
        self.upper.as_ref().unwrap_or(&self.lower)
    }

    /// Whether the coefficient of xᵏ can be 0.
    pub(crate) fn may_vanish(&self, k: usize) -> bool {
        self.lower().sign(k) <= Sign::Zero && self.upper().sign(k) >= Sign::Zero
    }

    /// The member with the upper end at each power where `is_upper` holds, else the lower end.
    pub(crate) fn corner(&self, is_upper: impl Fn(usize) -> bool + Copy) -> Polynomial {
        let places = (0..self.lower.len()).map(move |k| (is_upper(k), k));
        Polynomial(Self::from_row(Coefficients::picked([self.lower(), self.upper()], places)))
    }

    /// The corner furthest from 0. A coefficient of it is 0 only if it is so in all members.
    pub(crate) fn largest(&self) -> Polynomial {
        self.corner(|k| self.upper().get(k) >= -self.lower().get(k))
    }

    /// The members that are least and greatest at every x > 0, or at every x < 0.
    pub(crate) fn bounds(&self, negative: bool) -> [Polynomial; 2] {
        [false, true].map(|upper| self.corner(|k| upper != (negative && k % 2 == 1)))
    }

    /// The family whose coefficients are those of these powers, in this order.
    pub(crate) fn of_powers(&self, powers: impl Iterator<Item = usize> + Clone) -> Self {
        let row = |row| Coefficients::picked([row; 2], powers.clone().map(|k| (false, k)));
        match &self.upper {
            None => Self::from_row(row(&self.lower)),
            Some(upper) => Self::from_ordered_rows(row(&self.lower), row(upper)),
        }
    }

    /// The highest power of x that divides every member.
    pub(crate) fn lowest_power(&self) -> usize {
        let is_zero = |&k: &usize| self.lower().sign(k).is_zero() && self.upper().sign(k).is_zero();
        (0..self.lower.len()).take_while(is_zero).count()
    }

    /// The degree, or the error that every question gives for the zero polynomial.
    pub(crate) fn nonzero_degree(&self) -> Result<usize> {
        self.degree().ok_or_else(|| {
            Error::invalid(
                "this is the zero polynomial: every number is a root, so there is no count",
            )
        })
    }
}

/// n/d ± (p/q + s/t · |n/d|) in machine integers, if it is a short decimal.
fn moved_decimal(
    (n, d): (i64, u64),
    ((p, q), (s, t)): ((i64, u64), (i64, u64)),
    direction: i32,
) -> Option<Number> {
    let below = d.checked_mul(q)?.checked_mul(t)?;
    let places = Some(below.ilog10()).filter(|&places| 10_u64.pow(places) == below)?;
    // Each of these products of two factors is below 2¹²⁷, since d·q·t < 2⁶⁴.
    let relative = (i128::from(s) * i128::from(q)).checked_mul(i128::from(n).abs())?;
    let change = (i128::from(p) * i128::from(d * t)).checked_add(relative)?;
    let above = (i128::from(n) * i128::from(q * t)).checked_add(change * i128::from(direction))?;
    Some(Number::decimal(above < 0, above.unsigned_abs().try_into().ok()?, -(places as i32)))
}

pub(super) fn finite_row(doubles: Vec<f64>) -> Result<Coefficients> {
    Coefficients::from_doubles(doubles).ok_or_else(|| {
        Error::invalid("a coefficient is NaN or infinite; coefficients must be finite")
    })
}

impl fmt::Debug for IntervalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.coefficients()).finish()
    }
}

impl AsRef<Self> for IntervalPolynomial {
    #[inline]
    fn as_ref(&self) -> &Self {
        self
    }
}
