//! Yun's square-free decomposition.

use super::{ZPoly, gcd};
use crate::Result;
use crate::prover::Prover;

/// A polynomial as a constant times the product of `factor^multiplicity`.
#[derive(Clone)]
pub(crate) struct SquareFree {
    /// A constant times the product of the factors: the same roots, all simple.
    pub radical: ZPoly,
    /// `(factor, multiplicity)`: square-free, pairwise coprime, not constant, with positive
    /// leading coefficients.
    pub factors: Vec<(ZPoly, usize)>,
}

/// The decomposition of a nonzero `p`, or `None` if it has no multiple root.
pub(crate) fn square_free(p: &ZPoly, prover: &Prover) -> Result<Option<SquareFree>> {
    let [repeated, radical, mut slope] = gcd(p, &p.derivative(), prover)?;
    if repeated.degree() == 0 {
        return Ok(None);
    }
    let (mut rest, mut factors, mut multiplicity) = (radical.clone(), Vec::new(), 0);
    while rest.degree() > 0 {
        multiplicity += 1;
        let factor;
        [factor, rest, slope] = gcd(&rest, &slope.minus(&rest.derivative()), prover)?;
        if factor.degree() > 0 {
            factors.push((factor, multiplicity));
        }
    }
    Ok(Some(SquareFree { radical, factors }))
}

impl SquareFree {
    /// The parts of p(-x).
    pub fn mirrored(self) -> Self {
        let factors = self
            .factors
            .into_iter()
            .map(|(factor, times)| (factor.mirrored().with_positive_leading(), times));
        Self { radical: self.radical.mirrored(), factors: factors.collect() }
    }

    /// The product of the factors of odd multiplicity, whose roots are where the sign changes.
    pub fn odd_part(&self, prover: &Prover) -> Result<ZPoly> {
        let mut odd = self.factors.iter().filter(|(_, multiplicity)| multiplicity % 2 == 1);
        odd.try_fold(ZPoly::one(), |product, (factor, _)| product.times(factor, prover))
    }
}
