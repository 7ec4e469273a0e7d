//! The bases that a chain can be written in.

use super::arithmetic::Arithmetic;
use crate::Result;
use crate::arith::{Mag, bound, gamma};
use crate::exact::{ZPoly, from_chebyshev};
use crate::prover::Prover;

/// In both bases |Bᵢ| ≤ 1 on [-1, 1] and ‖fg‖₁ ≤ ‖f‖₁‖g‖₁, which is all that the certificate uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Basis {
    Monomial,
    /// Tᵢ. Signs are taken at ±1 only, where Tᵢ(x) = xⁱ.
    Chebyshev,
}

impl Basis {
    /// row += factor · Bⱼ · other.
    #[inline]
    pub fn add_term<A: Arithmetic>(
        self,
        arithmetic: A,
        row: &mut [A::Real],
        (j, factor): (usize, &A::Real),
        other: &[A::Real],
    ) {
        if self == Self::Monomial || j == 0 {
            return arithmetic.add_multiple(&mut row[j..], factor, other);
        }
        // 2 Tⱼ Tᵢ = T(i+j) + T|i-j|.
        let half = A::shifted(factor, -1);
        let (low, high) = other.split_at(j.min(other.len()));
        arithmetic.add_multiple(&mut row[j..], &half, other);
        arithmetic.add_multiple(row, &half, high);
        let mirrored: Vec<_> = low.iter().rev().cloned().collect();
        arithmetic.add_multiple(&mut row[j + 1 - low.len()..], &half, &mirrored);
    }

    /// Bounds the error of q·b - a, computed by `terms` calls of `add_term` on a row of `len`
    /// numbers that stand for multiples of 2^exponent. `scale` bounds ‖a‖₁ + ‖q‖₁‖b‖₁.
    #[inline]
    pub fn rounding<A: Arithmetic>(
        self,
        arithmetic: A,
        terms: usize,
        len: usize,
        scale: Mag,
        exponent: i64,
    ) -> Mag {
        // Each summand of a coefficient is rounded once by itself, and once in each later sum.
        let roundings = 1 + terms * if self == Self::Monomial { 1 } else { 3 };
        let underflow = (Mag::new((2 * roundings * len) as f64) * A::UNDERFLOW).shifted(exponent);
        bound!("chain-step", scale * gamma(roundings, arithmetic.bits())) + underflow
    }

    /// The polynomial with the coefficients of `p` in this basis, in the monomial basis.
    pub fn expand(self, p: &ZPoly, prover: &Prover) -> Result<ZPoly> {
        if self == Self::Monomial { Ok(p.clone()) } else { from_chebyshev(p, prover) }
    }
}
