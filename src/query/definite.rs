//! Whether all members have equally many distinct real roots.

use crate::adapt::{Doubt, Rounding, on_line};
use crate::line::{Agreement, agreement};
use crate::poly::Given;
use crate::prover::Prover;
use crate::{Answer, AsPolynomial, Engine, IntoRange, Polynomial, Result};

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
    pub fn definite(&self, f: impl AsPolynomial) -> Result<Answer<Verdict>> {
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
        f: impl AsPolynomial,
        range: impl IntoRange,
    ) -> Result<Answer<Verdict>> {
        let (f, range) = (f.given(), range.into_real_range()?);
        // Where an end has moved, it must have passed no root of the members that the answer is about.
        let is_settled = |found: &Agreement, doubt: &Doubt, prover: &mut Prover| match (found, f) {
            (Agreement::Varies(members), _) => Ok(!doubt
                .may_pass_root_of(members[0].as_ref(), prover)?
                && !doubt.may_pass_root_of(members[1].as_ref(), prover)?),
            (_, Given::Plain(f)) if !f.is_ordinary() => Ok(!doubt.may_pass_root_of(f, prover)?),
            _ => Ok(true),
        };
        self.prove(|prover| {
            let found = on_line(
                (f, &range),
                Rounding { bits: 0, is_settled },
                prover,
                |f, range, prover| agreement(f.polynomial("definite")?, range, prover),
            );
            Ok(match found? {
                Agreement::Same(roots) => Verdict::Same(roots),
                Agreement::Varies(members) => Verdict::Varies(members),
            })
        })
    }
}
