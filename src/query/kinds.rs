//! Roots that are minima, maxima or crossings.

use crate::adapt::{no_rounding, on_line};
use crate::line::{RootKinds, count_zeros};
use crate::{Answer, AsPolynomial, Engine, Error, IntoRange, Result};

/// The zeros in a range, and the roots there by what the graph does at them.
///
/// For an interval polynomial the roots are the isolated roots of L·U, the product of its lower and
/// upper bound functions. A root at a closed end of the range is judged by both its sides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kinds {
    count: usize,
    kinds: RootKinds,
    is_ordinary: bool,
}

impl Kinds {
    /// What [`Engine::count`] gives.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The roots where the graph touches the axis from above.
    pub fn minima(&self) -> usize {
        self.kinds.minima
    }

    /// The roots where the graph touches the axis from below.
    pub fn maxima(&self) -> usize {
        self.kinds.maxima
    }

    /// The roots where the graph changes sign.
    pub fn crossings(&self) -> usize {
        self.kinds.crossings
    }

    /// The number of roots of an ordinary polynomial, each counted with its multiplicity.
    pub fn with_multiplicity(&self) -> Option<usize> {
        self.is_ordinary.then_some(self.kinds.with_multiplicity)
    }
}

impl Engine {
    /// Sorts the real roots in `range` into minima, maxima and crossings.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let p: Polynomial = "(x-1)^2 (x+2)".parse()?;
    /// let kinds = Engine::default().kinds(&p, ..)?.into_value();
    /// assert_eq!((kinds.minima(), kinds.maxima(), kinds.crossings()), (1, 0, 1));
    /// assert_eq!(kinds.with_multiplicity(), Some(3));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count), and [`Error::Invalid`] for complex coefficients.
    pub fn kinds(&self, f: impl AsPolynomial, range: impl IntoRange) -> Result<Answer<Kinds>> {
        let (f, range) = (f.given(), range.into_real_range()?);
        if !f.is_real() {
            return Err(Error::invalid(
                "a polynomial with complex coefficients has no minima, maxima or crossings",
            ));
        }
        self.prove(|prover| {
            on_line((f, &range), no_rounding(), prover, |graph, range, prover| {
                let f = graph.polynomial("telling kinds apart")?;
                let zeros = count_zeros(f, range, prover)?;
                let kinds = zeros.kinds(f, range, prover)?;
                Ok(Kinds { count: zeros.pieces, kinds, is_ordinary: f.is_ordinary() })
            })
        })
    }
}
