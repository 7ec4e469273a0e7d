//! Whether all members have equally many distinct real roots.

use crate::line::{Agreement, agreement};
use crate::{Answer, Engine, IntervalPolynomial, IntoRange, Polynomial, Result};

/// Whether the members of a family agree in their number of distinct real roots. See
/// [`Engine::definite`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every member has this many.
    Same(usize),
    /// These two members differ. The second is the zero polynomial if that is a member and no
    /// other difference was found.
    Varies(Box<[Polynomial; 2]>),
}

impl Engine {
    /// Proves that all members have equally many distinct real roots, or finds two that differ.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial, Verdict};
    ///
    /// let f: IntervalPolynomial = "x^3 - 3x + [-1,1]".parse()?;
    /// assert_eq!(Engine::default().definite(&f)?.into_value(), Verdict::Same(3));
    ///
    /// let f: IntervalPolynomial = "x^3 - 3x + [1,3]".parse()?;
    /// let Verdict::Varies(members) = Engine::default().definite(&f)?.into_value() else { panic!() };
    /// assert_ne!(members[0].count(..)?, members[1].count(..)?);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) for the zero polynomial;
    /// [`Error::Undecided`](crate::Error::Undecided) if the policy allows too little, or with
    /// [`Undecided::Inconclusive`](crate::Undecided::Inconclusive) if
    /// roots do meet but the count was never seen to change.
    pub fn definite(&self, f: impl AsRef<IntervalPolynomial>) -> Result<Answer<Verdict>> {
        self.definite_in(f, ..)
    }

    /// The same for the distinct roots in `range`.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial, Verdict};
    ///
    /// let f: IntervalPolynomial = "x^3 - 3x + [1,3]".parse()?;
    /// assert_eq!(Engine::default().definite_in(&f, ..0)?.into_value(), Verdict::Same(1));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`definite`](Self::definite), and [`Error::Invalid`](crate::Error::Invalid) for a bad range.
    pub fn definite_in(
        &self,
        f: impl AsRef<IntervalPolynomial>,
        range: impl IntoRange,
    ) -> Result<Answer<Verdict>> {
        let range = range.into_range()?;
        self.prove(|prover| {
            Ok(match agreement(f.as_ref(), &range, prover)? {
                Agreement::Same(roots) => Verdict::Same(roots),
                Agreement::Varies(members) => Verdict::Varies(members),
            })
        })
    }
}
