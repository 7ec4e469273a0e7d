//! Integer combinations of Chebyshev's Tᵢ and Uᵢ. With x = cos θ, Tᵢ = cos iθ and
//! Uᵢ = sin (i+1)θ / sin θ, for negative i too.

use rug::Integer;

use crate::Result;
use crate::exact::ZPoly;
use crate::prover::Prover;

/// Σ aᵢ·U(i+shift) in the basis U. The index is folded by U₋₁ = 0 and U(-i-2) = -Uᵢ.
pub(super) fn shifted_in_u(a: &ZPoly, shift: isize) -> ZPoly {
    let mut row = vec![Integer::ZERO; a.degree() + shift.unsigned_abs() + 1];
    for (i, c) in a.terms() {
        match i as isize + shift {
            -1 => {}
            index @ 0.. => row[index as usize] += c,
            index => row[index.unsigned_abs() - 2] -= c,
        }
    }
    ZPoly::new(row)
}

/// Σ aᵢ·T(i-shift) in the basis T.
pub(super) fn shifted_in_t(a: &ZPoly, shift: usize) -> ZPoly {
    let mut row = vec![Integer::ZERO; a.degree().max(shift) + 1];
    a.terms().for_each(|(i, c)| row[i.abs_diff(shift)] += c);
    ZPoly::new(row)
}

/// From the basis U to the basis T: Uᵢ = 2Tᵢ + 2Tᵢ₋₂ + …, where T₀ is taken once only.
pub(super) fn u_to_t(p: &ZPoly) -> ZPoly {
    let mut row = p.coefficients().to_vec();
    for i in (2..row.len()).rev() {
        let (below, from) = row.split_at_mut(i);
        below[i - 2] += &from[0];
    }
    row.iter_mut().skip(1).for_each(|c| *c <<= 1);
    ZPoly::new(row)
}

/// The derivative in the basis T: Tᵢ′ = i·Uᵢ₋₁.
pub(super) fn derivative(p: &ZPoly) -> ZPoly {
    u_to_t(&p.derivative())
}

/// Twice the product in the basis T: 2TᵢTⱼ = T(i+j) + T(i-j).
pub(super) fn twice_product(p: &ZPoly, q: &ZPoly, prover: &Prover) -> Result<ZPoly> {
    // In z = e^(iθ), `mirrored` is z^m·Σ qⱼ(zʲ + z⁻ʲ) for the degree m of q.
    let m = q.degree();
    let mut mirrored = vec![Integer::ZERO; 2 * m + 1];
    for (j, c) in q.terms() {
        mirrored[m + j] += c;
        mirrored[m - j] += c;
    }
    Ok(shifted_in_t(&p.times(&ZPoly::new(mirrored), prover)?, m))
}
