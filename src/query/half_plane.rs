//! Roots against the imaginary axis.

use crate::{Answer, AsPolynomial, Engine, Polynomial, Region, Result, Stability};

/// Where the complex roots lie against the imaginary axis. See [`Engine::half_plane`].
///
/// The counts are with multiplicity. An ordinary polynomial always has them, and an interval
/// polynomial when they are proved equal for all members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HalfPlaneCount(Stability);

impl HalfPlaneCount {
    /// The roots with a negative real part.
    pub fn left(&self) -> Option<usize> {
        self.0.within()
    }

    /// The roots on the axis.
    pub fn on(&self) -> Option<usize> {
        self.0.on()
    }

    /// The roots with a positive real part.
    pub fn right(&self) -> Option<usize> {
        self.0.beyond()
    }

    /// Whether every root of every member is strictly left of the axis.
    pub fn is_stable(&self) -> bool {
        self.0.is_stable()
    }

    /// A member that is not stable: see [`Stability::witness`].
    pub fn witness(&self) -> Option<&Polynomial> {
        self.0.witness()
    }
}

impl Engine {
    /// Counts the complex roots left of, on and right of the imaginary axis. For an interval
    /// polynomial, decides by Kharitonov's theorem whether every member is stable.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial, Polynomial};
    ///
    /// let p: Polynomial = "(s + 1)^2 (s^2 + 4)(s - 3)".parse()?;
    /// let roots = Engine::default().half_plane(&p)?.into_value();
    /// assert_eq!((roots.left(), roots.on(), roots.right()), (Some(2), Some(2), Some(1)));
    ///
    /// let f: IntervalPolynomial = "s^3 + [2,3]s^2 + [1,2]s + [1,3]".parse()?;
    /// let answer = Engine::default().half_plane(&f)?.into_value();
    /// assert_eq!(answer.witness(), Some(&"s^3 + 2s^2 + s + 3".parse()?));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) for the zero polynomial;
    /// [`Error::Undecided`](crate::Error::Undecided) if the policy allows too little.
    pub fn half_plane(&self, f: impl AsPolynomial) -> Result<Answer<HalfPlaneCount>> {
        Ok(self.stability(f, &Region::left_half_plane())?.map(HalfPlaneCount))
    }
}
