//! The number of interval zeros.

use crate::adapt::{Counting, count_by_ratio, in_chebyshev_basis, no_rounding, on_line};
use crate::line::{Graph, count_by_short_chain, count_zeros};
use crate::poly::Given;
use crate::prover::Prover;
use crate::{
    Answer, AsPolynomial, Engine, IntervalPolynomial, IntoRange, Polynomial, Range, RealRange,
    Result,
};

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
    pub fn count(&self, f: impl AsPolynomial, range: impl IntoRange) -> Result<Answer<usize>> {
        let (f, range) = (f.given(), range.into_real_range()?);
        if let (Given::Plain(f), Ok(range)) = (f, range.rational())
            && let Some(answer) = count_by_short_chain(f, range, self.method())
        {
            return Ok(answer);
        }
        self.count_in_full(f, &range)
    }

    fn count_in_full(&self, f: Given, range: &RealRange) -> Result<Answer<usize>> {
        self.prove(|prover| {
            if let Some(roots) = in_chebyshev_basis((f, range), &Counting, prover)? {
                return Ok(roots.len());
            }
            match count_by_ratio(f, range, prover)? {
                Some(count) => Ok(count),
                None => Ok(on_line((f, range), no_rounding(), prover, pieces)?.0),
            }
        })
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
        f: impl AsPolynomial,
        range: impl IntoRange,
    ) -> Result<Answer<usize>> {
        let range = range.into_real_range()?;
        self.prove(|prover| {
            let (pieces, reach_both_ends) =
                on_line((f.given(), &range), no_rounding(), prover, pieces)?;
            let meet =
                range.rational().is_ok_and(Range::is_whole_line) && reach_both_ends && pieces > 1;
            Ok(pieces - usize::from(meet))
        })
    }
}

/// The number of pieces, and whether they reach both ends of the line.
#[inline]
fn pieces(graph: Graph, range: &Range, prover: &mut Prover) -> Result<(usize, bool)> {
    match graph {
        Graph::Polynomial(f) => {
            count_zeros(f, range, prover).map(|zeros| (zeros.pieces, zeros.reach_both_ends()))
        }
        Graph::Band(band) => band.count(range, prover),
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
