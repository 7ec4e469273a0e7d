//! The gains that keep a loop stable.

use std::ops::Bound::{Excluded, Unbounded};

use super::locate::{MAX_DIGITS, checked_digits};
use crate::plane::gains::stable_stretches;
use crate::{Answer, AsPolynomial, Engine, Error, Number, Range, Region, Result};

impl Engine {
    /// The open stretches of K for which p + K·q is stable in `region`, in order.
    ///
    /// Their ends are rounded inward to `digits` digits, or to more where a stretch is narrower. A
    /// value at which the degree drops is in no stretch, though it may be stable.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial, Region};
    ///
    /// let (p, q): (Polynomial, Polynomial) = ("s^3 + 3s^2 + 2s".parse()?, "1".parse()?);
    /// let gains = Engine::default().stable_gains(&p, &q, &Region::left_half_plane(), 10)?;
    /// assert_eq!(gains.into_value(), ["(0,6)".parse()?]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for interval, complex or irrational coefficients, if both are the zero
    /// polynomial, and unless `digits` is 1 to 1,000,000; [`Error::Undecided`] if the policy allows
    /// too little. It needs the exact tier.
    pub fn stable_gains(
        &self,
        p: impl AsPolynomial,
        q: impl AsPolynomial,
        region: &Region,
        digits: u32,
    ) -> Result<Answer<Vec<Range>>> {
        let digits = checked_digits(digits, MAX_DIGITS)?;
        let ordinary = |f| {
            let f = self.in_powers_for("a gain", f)?.to_polynomial();
            f.ok_or_else(|| Error::invalid("gains take no interval coefficients"))
        };
        let (p, q) = (&ordinary(p.given())?, &ordinary(q.given())?);
        p.as_ref().nonzero_degree().or(q.as_ref().nonzero_degree())?;
        let open = |ends: [Option<Number>; 2]| {
            let [from, to] = ends.map(|end| end.map_or(Unbounded, Excluded));
            Range::new(from, to)
        };
        self.prove(|prover| {
            stable_stretches([p, q], &region.0, digits, prover)?.into_iter().map(open).collect()
        })
    }
}
