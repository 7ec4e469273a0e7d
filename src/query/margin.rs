//! How much error a polynomial can take.

use super::locate::checked_digits;
use crate::adapt::plain;
use crate::family::Enclosed;
use crate::line::count_margin;
use crate::{Answer, AsPolynomial, Engine, IntoRange, Number, Polynomial, Region, Result};

/// Each digit of a margin takes a few more verdicts.
const MAX_DIGITS: u32 = 100;

/// How a tolerance E [widens](crate::IntervalPolynomial::widen) a coefficient c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tolerance {
    /// By E, for every power up to the degree.
    Absolute,
    /// By E·|c|.
    Relative,
}

/// Decimals round the least upper bound of the tolerances that a polynomial can take. See
/// [`Engine::stability_margin`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Margin(Enclosed);

impl Margin {
    /// A tolerance that it can take, unless that is 0.
    pub fn from(&self) -> &Number {
        &self.0.0[0]
    }

    /// The next decimal, which is too much. If the margin is 0, so is this.
    pub fn to(&self) -> &Number {
        &self.0.0[1]
    }

    /// A polynomial that shows it: a member under the tolerance [`to`](Self::to), or under a small
    /// one if the margin is 0. It can be missing, as a [`Stability::witness`](crate::Stability::witness) can.
    pub fn witness(&self) -> Option<&Polynomial> {
        self.0.1.as_ref()
    }
}

impl Engine {
    /// The tolerance up to which `f` stays stable in `region`, to `digits` digits. It is 0 if `f` is
    /// not stable. It widens `f` as that stands, so for a family a relative one is a share of each end.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial, Region, Tolerance};
    ///
    /// let p: Polynomial = "(s + 1)(s + 2)(s + 3)".parse()?;
    /// let margin = Engine::default().stability_margin(&p, &Region::left_half_plane(), Tolerance::Relative, 3)?;
    /// assert_eq!([margin.value().from(), margin.value().to()].map(|end| end.to_string()), ["0.536", "0.537"]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`stability`](Self::stability), and [`Error::Invalid`](crate::Error::Invalid) unless
    /// `digits` is 1 to 100 and `f` is in powers of x, with real, rational coefficients.
    pub fn stability_margin(
        &self,
        f: impl AsPolynomial,
        region: &Region,
        tolerance: Tolerance,
        digits: u32,
    ) -> Result<Answer<Margin>> {
        let asked = (tolerance == Tolerance::Relative, checked_digits(digits, MAX_DIGITS)?);
        self.prove(|prover| {
            region.0.margin(plain(f.given(), "a margin")?, asked, prover).map(Margin)
        })
    }

    /// The tolerance up to which all members of `f` keep their number of distinct roots in `range`.
    ///
    /// It is 0 if they differ already. For an interval polynomial whose margin is below 10⁻¹⁰⁰ of its
    /// coefficients, the answer starts at 0 and ends at about that.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial, Tolerance};
    ///
    /// let p: Polynomial = "x^2 - 3x + 2".parse()?;
    /// let margin = Engine::default().count_margin(&p, .., Tolerance::Absolute, 2)?.into_value();
    /// assert_eq!(margin.to().to_string(), "0.056");
    /// assert_eq!(margin.witness().unwrap().count(..)?, 0);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`definite_in`](Self::definite_in), and for `f` and `digits` as for
    /// [`stability_margin`](Self::stability_margin). The ends of the range must be rational.
    pub fn count_margin(
        &self,
        f: impl AsPolynomial,
        range: impl IntoRange,
        tolerance: Tolerance,
        digits: u32,
    ) -> Result<Answer<Margin>> {
        let asked = (tolerance == Tolerance::Relative, checked_digits(digits, MAX_DIGITS)?);
        let range = range.into_range()?;
        self.prove(|prover| {
            count_margin(plain(f.given(), "a margin")?, &range, asked, prover).map(Margin)
        })
    }
}
