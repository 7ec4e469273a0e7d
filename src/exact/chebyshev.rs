//! Between the powers of x and Chebyshev's Tᵢ.

use rug::Integer;

use super::ZPoly;
use crate::Result;
use crate::prover::Prover;

/// Σ pᵢTᵢ in the powers of x.
pub(crate) fn from_chebyshev(p: &ZPoly, prover: &Prover) -> Result<ZPoly> {
    prover.check_size(p.degree(), p.bits() + 2 * p.degree() as u64)?;
    // Clenshaw: bₖ = cₖ + 2x·bₖ₊₁ - bₖ₊₂, with x in place of 2x for k = 0.
    let (mut next, mut after) = (ZPoly::default(), ZPoly::default());
    for (k, c) in p.coefficients().iter().enumerate().rev() {
        prover.check()?;
        let raised = next.coefficients().iter().map(|b| Integer::from(b << u32::from(k > 0)));
        let current = [c.clone()].into_iter().chain(raised).collect::<ZPoly>().minus(&after);
        (next, after) = (current, next);
    }
    Ok(next)
}

/// The coefficients of a positive multiple of `p` in the basis Tᵢ.
pub(crate) fn to_chebyshev(p: &ZPoly, prover: &Prover) -> Result<ZPoly> {
    // Horner's rule on 2ⁿp, with 2x·Tᵢ = T(i+1) + T|i-1|.
    let mut row: Vec<Integer> = Vec::new();
    for (doublings, c) in p.coefficients().iter().rev().enumerate() {
        prover.check()?;
        let mut raised = vec![Integer::ZERO; row.len() + 1];
        for (i, t) in row.iter().enumerate() {
            raised[i + 1] += t;
            raised[i.abs_diff(1)] += t;
        }
        raised[0] += Integer::from(c << doublings);
        row = raised;
    }
    ZPoly::new(row).primitive(prover)
}
