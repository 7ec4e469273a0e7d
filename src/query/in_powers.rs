//! A series in powers of x.

use crate::{AsPolynomial, Engine, IntervalPolynomial, Result, adapt};

impl Engine {
    /// The same polynomial in powers of x, exactly. The questions need no such call.
    ///
    /// ```
    /// use zerocount::{Basis, Engine, Series};
    ///
    /// let f = Series::new(Basis::Legendre, [0, 0, 1])?;
    /// assert_eq!(Engine::default().in_powers(&f)?.to_string(), "1.5x^2 - 0.5");
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) for complex or irrational coefficients, and for
    /// intervals in Bernstein's basis; [`Error::Undecided`](crate::Error::Undecided) if time or
    /// memory runs out.
    pub fn in_powers(&self, f: impl AsPolynomial) -> Result<IntervalPolynomial> {
        self.in_powers_for("writing it in powers of x", f)
    }

    /// As [`in_powers`](Self::in_powers), with the `question` that a refusal names.
    #[doc(hidden)]
    pub fn in_powers_for(
        &self,
        question: &str,
        f: impl AsPolynomial,
    ) -> Result<IntervalPolynomial> {
        Ok(adapt::rational(f.given(), question, &self.prover())?.into_owned())
    }
}
