//! Where the zeros are, to any number of digits.

use crate::adapt::{Doubt, Rounding, locate_in_chebyshev_basis, on_line};
use crate::line::{Located, locate};
use crate::prover::Prover;
use crate::{Answer, AsPolynomial, Engine, Error, IntoRange, Number, Result};

pub(super) const MAX_DIGITS: u32 = 1_000_000;

/// An enclosure of one interval zero, or of one real root.
///
/// Its ends are decimals, rounded outward. An end that is 0, or an end of the range, is exact if it
/// has a decimal form at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zero {
    from: Option<Number>,
    to: Option<Number>,
    multiplicity: Option<usize>,
}

impl Zero {
    /// The lower end; `None` for -∞.
    pub fn from(&self) -> Option<&Number> {
        self.from.as_ref()
    }

    /// The upper end; `None` for ∞.
    pub fn to(&self) -> Option<&Number> {
        self.to.as_ref()
    }

    /// The multiplicity, if this is a root of an ordinary polynomial.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }
}

impl Engine {
    /// Encloses each zero of `f` in `range`, in order, to `digits` significant digits, or to more
    /// where neighbours would touch.
    ///
    /// For doubles, see [`roots`](Self::roots). The zeros are found by subdivision. Under
    /// [`Method::Sturm`](crate::Method::Sturm), chains confirm their number.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial};
    ///
    /// let f: IntervalPolynomial = "x^2 - [2,4]".parse()?;
    /// let zeros = Engine::default().locate(&f, 0.., 5)?.into_value();
    /// assert_eq!(zeros[0].from(), Some(&"1.4142".parse()?));
    /// assert_eq!(zeros[0].to(), Some(&2.into()));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count), and [`Error::Invalid`] unless `digits` is 1 to 1,000,000.
    pub fn locate(
        &self,
        f: impl AsPolynomial,
        range: impl IntoRange,
        digits: u32,
    ) -> Result<Answer<Vec<Zero>>> {
        let (f, range) = (f.given(), range.into_real_range()?);
        checked_digits(digits, MAX_DIGITS)?;
        let is_settled = |zeros: &Vec<Located>, doubt: &Doubt, _: &mut Prover| {
            Ok(!zeros.iter().flat_map(|zero| &zero.ends).flatten().any(|end| doubt.holds(end)))
        };
        let rounding = Rounding { bits: u64::from(digits) * 7 / 2, is_settled };
        self.prove(|prover| {
            let public = |([from, to], multiplicity): ([_; 2], _)| Zero {
                from,
                to,
                multiplicity: f.is_ordinary().then_some(multiplicity),
            };
            if let Some(zeros) = locate_in_chebyshev_basis((f, &range), digits, prover)? {
                return Ok(zeros.into_iter().map(public).collect());
            }
            let zeros = on_line((f, &range), rounding, prover, |f, range, prover| {
                locate(f, range, digits, prover)
            })?;
            Ok(zeros.into_iter().map(Located::into_parts).map(public).collect())
        })
    }
}

pub(super) fn checked_digits(digits: u32, most: u32) -> Result<u32> {
    let fault = || Error::invalid(format!("{digits} digits were asked for; use 1 to {most}"));
    (1..=most).contains(&digits).then_some(digits).ok_or_else(fault)
}
