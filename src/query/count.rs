//! The number of interval zeros.

use crate::line::{count_by_short_chain, count_zeros};
use crate::{Answer, Engine, IntervalPolynomial, IntoRange, Polynomial, Range, Result};

impl Engine {
    /// The number of connected pieces of the zero set of `f` within `range`. For an ordinary
    /// polynomial that is the number of distinct real roots.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial};
    ///
    /// let f: IntervalPolynomial = "x^2 - [1,4]".parse()?;
    /// assert_eq!(Engine::default().count(&f, ..)?.into_value(), 2);
    /// assert_eq!(Engine::default().count(&f, "(2,inf)")?.into_value(), 0);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) for the zero polynomial or a bad range;
    /// [`Error::Undecided`](crate::Error::Undecided) if the policy allows too little.
    #[inline]
    pub fn count(
        &self,
        f: impl AsRef<IntervalPolynomial>,
        range: impl IntoRange,
    ) -> Result<Answer<usize>> {
        let range = range.into_range()?;
        let f = f.as_ref();
        match count_by_short_chain(f, &range, self.method()) {
            Some(answer) => Ok(answer),
            None => self.count_in_full(f, &range),
        }
    }

    fn count_in_full(&self, f: &IntervalPolynomial, range: &Range) -> Result<Answer<usize>> {
        self.prove(|prover| Ok(count_zeros(f, range, prover)?.pieces))
    }

    /// As [`count`](Self::count), but two unbounded pieces meet at infinity and count as one.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial};
    ///
    /// let f: IntervalPolynomial = "[-1,1]x + 1".parse()?;
    /// assert_eq!(f.count(..)?, 2);
    /// assert_eq!(Engine::default().count_projective(&f, ..)?.into_value(), 1);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn count_projective(
        &self,
        f: impl AsRef<IntervalPolynomial>,
        range: impl IntoRange,
    ) -> Result<Answer<usize>> {
        let range = range.into_range()?;
        self.prove(|prover| {
            let zeros = count_zeros(f.as_ref(), &range, prover)?;
            let meet = range.is_whole_line() && zeros.reach_both_ends() && zeros.pieces > 1;
            Ok(zeros.pieces - usize::from(meet))
        })
    }
}

impl IntervalPolynomial {
    /// The number of interval zeros in `range`: [`Engine::count`] under the default policy.
    ///
    /// # Errors
    /// As for [`Engine::count`].
    pub fn count(&self, range: impl IntoRange) -> Result<usize> {
        Engine::default().count(self, range).map(Answer::into_value)
    }
}

impl Polynomial {
    /// The number of distinct real roots in `range`: [`Engine::count`] under the default policy.
    ///
    /// # Errors
    /// As for [`Engine::count`].
    pub fn count(&self, range: impl IntoRange) -> Result<usize> {
        self.as_ref().count(range)
    }
}
