//! Roots against a rectangle.

use crate::adapt::in_rectangle;
use crate::plane::Counts;
use crate::{Answer, AsPolynomial, Engine, Error, IntoRange, Result};

/// Where the complex roots lie against a rectangle, with multiplicity. See [`Engine::rectangle`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RectangleCount(Counts);

impl RectangleCount {
    /// The roots strictly inside.
    pub fn inside(&self) -> usize {
        self.0.within
    }

    /// The roots on a side or at a corner.
    pub fn on(&self) -> usize {
        self.0.on
    }

    /// The roots strictly outside.
    pub fn outside(&self) -> usize {
        self.0.beyond
    }
}

impl Engine {
    /// Counts the complex roots inside, on and outside the rectangle whose real parts are in `re`
    /// and whose imaginary parts are in `im`.
    ///
    /// Either may be unbounded, or a point. The boundary is counted apart, so it makes no difference
    /// whether an end is open or closed.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let p: Polynomial = "(z^2 + 1)(2z - 1)(z^2 - 2z + 5)".parse()?;
    /// let roots = Engine::default().rectangle(&p, 0..=2, -1..)?.into_value();
    /// assert_eq!((roots.inside(), roots.on(), roots.outside()), (2, 2, 1));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for the zero polynomial, an interval coefficient or a bad range;
    /// [`Error::Undecided`] if the policy allows too little.
    pub fn rectangle(
        &self,
        p: impl AsPolynomial,
        re: impl IntoRange,
        im: impl IntoRange,
    ) -> Result<Answer<RectangleCount>> {
        let (p, re, im) = (p.given(), re.into_real_range()?, im.into_real_range()?);
        if !p.is_ordinary() {
            return Err(Error::invalid(
                "a rectangle takes no interval coefficients; ask for their discs, with enclose",
            ));
        }
        self.prove(|prover| in_rectangle(p, [&re, &im], prover).map(RectangleCount))
    }
}
