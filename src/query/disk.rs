//! Roots against a circle round the origin.

use crate::{Answer, AsPolynomial, Engine, IntoNumber, Polynomial, Region, Result, Stability};

/// Where the complex roots lie against a circle. See [`Engine::disk`].
///
/// The counts are with multiplicity. An ordinary polynomial always has them, and an interval
/// polynomial when they are proved equal for all members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiskCount(Stability);

impl DiskCount {
    /// The roots strictly inside the circle.
    pub fn inside(&self) -> Option<usize> {
        self.0.within()
    }

    /// The roots on the circle.
    pub fn on(&self) -> Option<usize> {
        self.0.on()
    }

    /// The roots strictly outside the circle.
    pub fn outside(&self) -> Option<usize> {
        self.0.beyond()
    }

    /// Whether every root of every member is strictly inside the circle.
    pub fn is_stable(&self) -> bool {
        self.0.is_stable()
    }

    /// A member that is not stable: see [`Stability::witness`].
    pub fn witness(&self) -> Option<&Polynomial> {
        self.0.witness()
    }
}

impl Engine {
    /// Counts the complex roots inside, on and outside the circle |z| = `radius`. For an
    /// interval polynomial, decides whether every member is stable.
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
    /// [`Error::Invalid`](crate::Error::Invalid) for the zero polynomial, or a radius that is not a positive number;
    /// [`Error::Undecided`](crate::Error::Undecided) if the policy allows too little.
    pub fn disk(&self, f: impl AsPolynomial, radius: impl IntoNumber) -> Result<Answer<DiskCount>> {
        Ok(self.stability(f, &Region::disk(radius)?)?.map(DiskCount))
    }
}
