//! Roots against the imaginary axis: the Routh-Hurwitz count.

use super::Counts;
use super::regions::roots_with_multiplicity;
use crate::Result;
use crate::exact::{Span, ZPoly};
use crate::line::cauchy_index;
use crate::prover::Prover;

/// E and O with p(iω) = E(ω²) + iω·O(ω²).
pub(crate) fn even_and_odd(p: &ZPoly) -> [ZPoly; 2] {
    [0, 1].map(|first| p.coefficients().iter().skip(first).step_by(2).collect::<ZPoly>().mirrored())
}

/// The roots of a nonzero `p` left of, on and right of the axis.
pub(crate) fn count(p: ZPoly, prover: &mut Prover) -> Result<Counts> {
    let (degree, zero_roots) = (p.degree(), p.lowest_power());
    let p = p.without_zero_roots();
    let [even, odd] = even_and_odd(&p);
    // As ω goes from 0 to ∞, the argument of p(iω) gains π/2 for each root on the left and loses as
    // much for each on the right. Its tangent ω·O/E jumps from +∞ to -∞ once for each gain of π,
    // and for an odd degree it ends at an infinity, a last quarter turn.
    let (index, common) = cauchy_index(&even, &odd, &[Span::positive()], prover)?;
    let last_turn = (p.degree() % 2) as i64 * even.leading_sign().value();
    let excess = last_turn * odd.leading_sign().value() - 2 * index[0];
    // The common factor holds the roots on the axis, and others in mirror pairs that cancel.
    let on = zero_roots + 2 * roots_with_multiplicity(common, Span::positive(), prover)?;
    let within = ((degree - on) as i64 + excess) as usize / 2;
    Ok(Counts { within, on, beyond: degree - on - within })
}
