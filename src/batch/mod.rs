//! Many polynomials at once.

mod rows;
mod table;

use rayon::prelude::*;

pub use self::table::RootTable;
use crate::{Answer, AsPolynomial, Engine, IntoRange, Result};

impl Engine {
    /// [`count`](Self::count) for each polynomial, in parallel on rayon's current thread pool.
    ///
    /// The results are in input order and do not depend on the number of threads. A polynomial
    /// without an answer has its own error, and does not affect the others.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let polynomials = [Polynomial::new([-2, 0, 1])?, Polynomial::new([0])?];
    /// let answers = Engine::default().count_batch(&polynomials, ..);
    /// assert_eq!(answers[0].as_ref().map(|answer| *answer.value()), Ok(2));
    /// assert!(answers[1].is_err());
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    pub fn count_batch<P>(
        &self,
        polynomials: &[P],
        range: impl IntoRange,
    ) -> Vec<Result<Answer<usize>>>
    where
        P: AsPolynomial + Sync,
    {
        let range = range.into_real_range();
        self.batch(polynomials, |engine, f| {
            engine.count(f.given(), range.as_ref().map_err(Clone::clone)?)
        })
    }

    /// Asks any question of each item, as [`count_batch`](Self::count_batch) does.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let polynomials = [Polynomial::new([-2, 0, 1])?, Polynomial::new([1, 1])?];
    /// let answers = Engine::default().batch(&polynomials, |engine, p| engine.locate(p, .., 30));
    /// assert_eq!(answers[1].clone()?.value().len(), 1);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    pub fn batch<I: Sync, R: Send>(
        &self,
        items: &[I],
        question: impl Fn(&Self, &I) -> R + Sync,
    ) -> Vec<R> {
        // One hard polynomial can take as long as thousands of easy ones, so tasks stay short.
        items.par_iter().with_max_len(16).map(|item| question(self, item)).collect()
    }
}
