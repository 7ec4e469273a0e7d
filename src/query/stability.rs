//! Roots against the boundary of any region.

use crate::adapt::verdict;
use crate::plane::{Verdict, short};
use crate::poly::Given;
use crate::{Answer, AsPolynomial, Engine, Method, Polynomial, Proof, Region, Result};

/// Where the complex roots lie against a [`Region`]. See [`Engine::stability`].
///
/// The counts are with multiplicity. An ordinary polynomial always has them, and an interval
/// polynomial when they are proved equal for all members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stability(pub(crate) Verdict);

impl Stability {
    /// The roots in the region.
    pub fn within(&self) -> Option<usize> {
        self.0.counts.map(|counts| counts.within)
    }

    /// The roots on its boundary.
    pub fn on(&self) -> Option<usize> {
        self.0.counts.map(|counts| counts.on)
    }

    /// The other roots.
    pub fn beyond(&self) -> Option<usize> {
        self.0.counts.map(|counts| counts.beyond)
    }

    /// Whether the region holds every root of every member.
    pub fn is_stable(&self) -> bool {
        self.0.stable
    }

    /// A member that is not stable, with short coefficients, for an interval polynomial that is not.
    ///
    /// It is missing if the policy ran out after the verdict was proved, and in the rare family whose
    /// roots just graze a circle, at a member whose coefficients are irrational or too long to find.
    pub fn witness(&self) -> Option<&Polynomial> {
        self.0.witness.as_deref()
    }
}

impl Engine {
    /// Counts the complex roots in a region, on its boundary and beyond it. For an interval
    /// polynomial, decides whether every member is stable. [`disk`](Self::disk) and
    /// [`half_plane`](Self::half_plane) are the two usual cases.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial, Region};
    ///
    /// let f: IntervalPolynomial = "1 - [0.4,0.8]z - 0.3z^2".parse()?;
    /// let answer = Engine::default().stability(&f, &Region::outside_disk(1)?)?.into_value();
    /// assert_eq!(answer.witness(), Some(&"1 - 0.8z - 0.3z^2".parse()?));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) for the zero polynomial;
    /// [`Error::Undecided`](crate::Error::Undecided) if the policy allows too little.
    #[inline]
    pub fn stability(&self, f: impl AsPolynomial, region: &Region) -> Result<Answer<Stability>> {
        self.stability_of(f.given(), region)
    }

    fn stability_of(&self, f: Given, Region(shape): &Region) -> Result<Answer<Stability>> {
        // One short table takes less time than reading the clock.
        if let Given::Plain(f) = f
            && let Some(counts) = short::count(f, shape, self.method())
        {
            let proof =
                Proof { chains: 1, steps: f.lower().len() - 1, ..Proof::new(Method::Sturm) };
            return Ok(Answer { value: Stability(counts.into()), proof });
        }
        self.prove(|prover| verdict(f, shape, prover).map(Stability))
    }
}
