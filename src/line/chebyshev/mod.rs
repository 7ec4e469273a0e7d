//! The real roots of a Chebyshev series f(t) = Σ cₖTₖ(t), without leaving its basis.
//!
//! On [-1, 1], f(cos θ) is the real part of Σ cₖ·e^(ikθ), which the circle's models follow. Beyond,
//! t = (w + 1/w)/2 makes it a polynomial in w with the same coefficients.

#[cfg(test)]
mod bounds;
mod clenshaw;
mod ends;
mod sweep;

use std::ops::Bound::Excluded;

use rug::Rational;

pub(crate) use self::clenshaw::{Near, enclose_roots};
pub(crate) use self::ends::{root_at_end, vanishes_at_zero};
pub(crate) use self::sweep::{Spot, spots};
use super::roots::{NarrowRoot, narrow_roots};
use crate::poly::Coefficients;
use crate::prover::Prover;
use crate::{Number, Polynomial, Range, Result};

/// The roots below -1 or above 1, in order: each alone in a narrow stretch, with its multiplicity.
/// `None` if two are too near for that.
pub(crate) fn outer_roots(
    c: &Coefficients,
    is_below: bool,
    prover: &mut Prover,
) -> Result<Option<Vec<NarrowRoot>>> {
    // 2wⁿ·Tₖ = wⁿ⁺ᵏ + wⁿ⁻ᵏ.
    let middle = Number::from_rational(c.get(0).to_rational() * 2);
    let row = c.iter().skip(1).rev().chain([middle]).chain(c.iter().skip(1));
    let [start, end] = if is_below { [-1, 0] } else { [0, 1] }.map(Excluded);
    let roots = narrow_roots(
        Polynomial::from_numbers(row.collect()).as_ref(),
        &Range::new(start, end)?,
        prover,
    )?;
    // On each side t falls as w rises. A stretch in w may reach past ±1, where t turns back.
    let t = |w: Rational| {
        let w = w.clamp(&-1, &1);
        (w.clone().recip() + w) >> 1_u32
    };
    let are_apart = roots.windows(2).all(|pair| pair[0].0[1] < pair[1].0[0]);
    Ok(are_apart.then(|| {
        roots.into_iter().rev().map(|([lo, hi], times)| ([t(hi), t(lo)], times)).collect()
    }))
}
