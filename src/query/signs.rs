//! The roots of one polynomial by the sign of another.

use crate::adapt::{Doubt, Rounding, on_line, with_same_signs};
use crate::exact::ZPoly;
use crate::line::{RootsBySign, roots_by_sign};
use crate::prover::Prover;
use crate::{Answer, AsPolynomial, Engine, Error, IntoRange, Result};

/// The distinct roots of p in a range, by the sign of q at them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signs {
    roots: RootsBySign,
}

impl Signs {
    /// The roots where q > 0.
    pub fn positive(&self) -> usize {
        self.roots.positive
    }

    /// The roots where q < 0.
    pub fn negative(&self) -> usize {
        self.roots.negative
    }

    /// The roots where q = 0.
    pub fn zero(&self) -> usize {
        self.roots.zero
    }
}

impl Engine {
    /// Counts the distinct real roots of `p` in `range` by the sign of `q` there.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let (p, q): (Polynomial, Polynomial) = ("x^3 - 2x".parse()?, "x^2 + x".parse()?);
    /// let signs = Engine::default().signs(&p, &q, ..)?.into_value();
    /// assert_eq!((signs.positive(), signs.negative(), signs.zero()), (2, 0, 1));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count), and [`Error::Invalid`] if `p` or `q` has an interval coefficient.
    pub fn signs(
        &self,
        p: impl AsPolynomial,
        q: impl AsPolynomial,
        range: impl IntoRange,
    ) -> Result<Answer<Signs>> {
        let (p, q, range) = (p.given(), q.given(), range.into_real_range()?);
        if !p.is_ordinary() || !q.is_ordinary() {
            return Err(Error::invalid(
                "signs are counted for ordinary polynomials only: an interval coefficient gives no single root or sign",
            ));
        }
        self.prove(|prover| {
            let q = with_same_signs(q, (p, &range), prover)?;
            let is_settled = |_: &_, doubt: &Doubt, prover: &mut Prover| {
                Ok(!doubt.is_root || q.degree().is_none() || !doubt.holds_root_of(&q, prover)?)
            };
            on_line((p, &range), Rounding { bits: 0, is_settled }, prover, |p, range, prover| {
                let p = p.polynomial("signs")?;
                p.nonzero_degree()?;
                let [p, q] = [p, &q].map(|f| ZPoly::from_numbers(f.lower().iter(), prover));
                Ok(Signs { roots: roots_by_sign(p?, q?, range, prover)? })
            })
        })
    }
}
