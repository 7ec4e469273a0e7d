//! Roots against a circle round the origin.

use rug::Rational;

use crate::plane::{Stability, circle};
use crate::{Answer, Engine, Error, IntervalPolynomial, IntoNumber, Method, Polynomial, Result};

/// Where the complex roots lie against a circle. See [`Engine::disk`].
///
/// The counts are with multiplicity. An ordinary polynomial always has them, and an interval
/// polynomial when they are proved equal for all members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiskCount(Stability);

impl DiskCount {
    /// The roots strictly inside the circle.
    pub fn inside(&self) -> Option<usize> {
        self.0.counts.map(|counts| counts.within)
    }

    /// The roots on the circle.
    pub fn on(&self) -> Option<usize> {
        self.0.counts.map(|counts| counts.on)
    }

    /// The roots strictly outside the circle.
    pub fn outside(&self) -> Option<usize> {
        self.0.counts.map(|counts| counts.beyond)
    }

    /// Whether every root of every member is strictly inside the circle.
    pub fn is_stable(&self) -> bool {
        self.0.stable
    }

    /// A member that is not stable, for an interval polynomial that is not.
    ///
    /// It is missing only in the rare family whose roots just graze the circle, at a member whose
    /// coefficients are irrational or too long to find.
    pub fn witness(&self) -> Option<&Polynomial> {
        self.0.witness.as_ref()
    }
}

impl Engine {
    /// Counts the complex roots inside, on and outside the circle |z| = `radius`, by Gleyse's
    /// chain. For an interval polynomial, decides whether every member is stable.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial, Polynomial};
    ///
    /// let p: Polynomial = "(2z - 1)(z^2 + 1)(z + 3)".parse()?;
    /// let roots = Engine::default().disk(&p, 1)?.into_value();
    /// assert_eq!((roots.inside(), roots.on(), roots.outside()), (Some(1), Some(2), Some(1)));
    ///
    /// let f: IntervalPolynomial = "z^2 + [-0.5,0.5]z + [0.2,0.9]".parse()?;
    /// assert!(Engine::default().disk(&f, 1)?.value().is_stable());
    /// assert!(Engine::default().disk(&f, "0.9")?.value().witness().is_some());
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for the zero polynomial, or a radius that is not a positive number;
    /// [`Error::Undecided`] if the policy allows too little.
    pub fn disk(
        &self,
        f: impl AsRef<IntervalPolynomial>,
        radius: impl IntoNumber,
    ) -> Result<Answer<DiskCount>> {
        let radius = positive_radius(radius)?;
        self.prove(|prover| {
            prover.proof.method = Method::Sturm;
            circle::against_radius(f.as_ref(), radius, prover).map(DiskCount)
        })
    }
}

pub(crate) fn positive_radius(radius: impl IntoNumber) -> Result<Rational> {
    let radius = radius.into_number()?;
    if !radius.is_positive() {
        return Err(Error::invalid(format!("the radius must be positive, but it is {radius}")));
    }
    Ok(radius.to_rational())
}
