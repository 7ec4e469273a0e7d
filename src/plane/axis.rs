//! Roots against the imaginary axis: the Routh-Hurwitz count.
//!
//! Let p(iω) = E(ω²) + iω·O(ω²). As ω goes from 0 to ∞, the argument of p(iω) gains π/2 for each
//! root on the left and loses as much for each on the right. Its tangent ω·O/E jumps from +∞ to -∞
//! once for each gain of π, and for an odd degree it ends at an infinity, a last quarter turn.

use super::regions::roots_with_multiplicity;
use super::{Counts, route};
use crate::arith::Sign;
use crate::exact::{Span, ZPoly};
use crate::line::{cauchy_index, nearest_roots};
use crate::prover::Prover;
use crate::{IntervalPolynomial, IntoRange, Method, Result, Undecided};

/// The roots of a nonzero ordinary `p` left of, on and right of the axis.
pub(super) fn count(p: &IntervalPolynomial, prover: &mut Prover) -> Result<Counts> {
    let by_order = |prover: &mut Prover| count_by_order(p, prover);
    let counts = match route::tries_filter(prover) {
        true if route::prefers_lifted_chain(p.lower().len(), prover) => {
            prover.attempt_in_f64(by_order)?
        }
        true => prover.attempt(by_order)?,
        false => None,
    };
    if let Some(counts) = counts {
        return Ok(counts);
    }
    count_by_chain(ZPoly::from_numbers(p.lower().iter(), prover)?, prover)
}

/// E(-x) and O(-x), once the roots that all members have at 0 are divided out.
pub(super) fn mirrored_parts(f: &IntervalPolynomial) -> [IntervalPolynomial; 2] {
    [0, 1].map(|first| f.of_powers((f.lowest_power() + first..f.lower().len()).step_by(2)))
}

/// E and O.
pub(super) fn even_and_odd(p: &ZPoly) -> [ZPoly; 2] {
    [0, 1].map(|first| p.coefficients().iter().skip(first).step_by(2).collect::<ZPoly>().mirrored())
}

/// From the order of the positive roots of E and O. It is proved if their nearest doubles differ.
fn count_by_order(p: &IntervalPolynomial, prover: &mut Prover) -> Result<Counts> {
    let (degree, zero_roots) = (p.nonzero_degree()?, p.lowest_power());
    // The sign of O/E as ω grows, and each root with its multiplicity and whether it is one of E.
    let (mut sign, mut roots) = (Sign::Positive, Vec::new());
    for (part, is_pole) in mirrored_parts(p).iter().zip([true, false]) {
        if part.degree().is_none() {
            sign = Sign::Zero;
            continue;
        }
        let lowest = part.lowest_power();
        sign = sign * part.lower().sign(lowest) * Sign::Negative.pow(lowest);
        let own = nearest_roots(part, &(..0).into_range()?, prover)?;
        roots.extend(own.into_iter().map(|(x, times)| (-x, times, is_pole)));
    }
    if sign.is_zero() {
        let pairs: usize = roots.iter().map(|(_, times, _)| times).sum();
        return Ok(from_turns(degree, zero_roots + 2 * pairs, 0));
    }
    roots.sort_by(|a, b| a.0.total_cmp(&b.0));
    if roots.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return Err(Undecided::Inconclusive.into());
    }
    let mut index = 0;
    for (_, _, is_pole) in roots.into_iter().filter(|(_, times, _)| times % 2 == 1) {
        sign = -sign;
        index += i64::from(is_pole) * sign.value();
    }
    let last_turn = ((degree - zero_roots) % 2) as i64 * sign.value();
    Ok(from_turns(degree, zero_roots, last_turn - 2 * index))
}

pub(super) fn count_by_chain(p: ZPoly, prover: &mut Prover) -> Result<Counts> {
    prover.proof.method = Method::Sturm;
    let (degree, zero_roots) = (p.degree(), p.lowest_power());
    let p = p.without_zero_roots();
    let [even, odd] = even_and_odd(&p);
    let (index, common) = cauchy_index(&even, &odd, &[Span::positive()], prover)?;
    let last_turn = (p.degree() % 2) as i64 * (even.leading_sign() * odd.leading_sign()).value();
    // The common factor holds the roots on the axis, and others in mirror pairs that cancel.
    let on = zero_roots + 2 * roots_with_multiplicity(common, Span::positive(), prover)?;
    Ok(from_turns(degree, on, last_turn - 2 * index[0]))
}

fn from_turns(degree: usize, on: usize, quarter_turns: i64) -> Counts {
    let within = ((degree - on) as i64 + quarter_turns) as usize / 2;
    Counts { within, on, beyond: degree - on - within }
}
