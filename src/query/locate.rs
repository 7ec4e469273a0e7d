//! Where the zeros are, to any number of digits.

use crate::line::{Located, locate};
use crate::{Answer, Engine, Error, IntervalPolynomial, IntoRange, Number, Result};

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
        f: impl AsRef<IntervalPolynomial>,
        range: impl IntoRange,
        digits: u32,
    ) -> Result<Answer<Vec<Zero>>> {
        let (f, range) = (f.as_ref(), range.into_range()?);
        f.nonzero_degree()?;
        checked_digits(digits, MAX_DIGITS)?;
        self.prove(|prover| {
            let public = |zero: Located| {
                let multiplicity = f.is_ordinary().then_some(zero.multiplicity());
                let [from, to] = zero.ends;
                Zero { from, to, multiplicity }
            };
            Ok(locate(f, &range, digits, prover)?.into_iter().map(public).collect())
        })
    }
}

pub(super) fn checked_digits(digits: u32, most: u32) -> Result<u32> {
    let fault = || Error::invalid(format!("{digits} digits were asked for; use 1 to {most}"));
    (1..=most).contains(&digits).then_some(digits).ok_or_else(fault)
}
