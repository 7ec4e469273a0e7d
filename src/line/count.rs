//! The number of interval zeros: Zhang and Deng's Algorithm 2, with the cases that it excludes.

use super::kinds::RootKinds;
use super::route;
use super::short::short_ends;
use super::signs_at::{SignsAt, brackets_zero};
use super::summary::{BoundSummary, summarise};
use crate::arith::Sign;
use crate::poly::{Half, Side};
use crate::prover::Prover;
use crate::sturm::short_count;
use crate::{Answer, IntervalPolynomial, Method, Proof, Range, Result};

/// The count, if one short chain proves it. That takes less time than reading the clock.
#[inline]
pub(crate) fn count_by_short_chain(
    f: &IntervalPolynomial,
    range: &Range,
    method: Method,
) -> Option<Answer<usize>> {
    let p = f
        .lower()
        .tame()
        .filter(|p| f.is_ordinary() && route::tries_short_chain(p.len(), method))?;
    let value = short_count(p, short_ends(range)?)?;
    Some(Answer {
        value,
        proof: Proof { chains: 1, steps: p.len() - 2, ..Proof::new(Method::Sturm) },
    })
}

/// The count, and what it comes from.
pub(crate) struct ZeroCount {
    pub pieces: usize,
    /// For each half-line, of the lower and the upper bound function.
    pub(super) summaries: [[BoundSummary; 2]; 2],
}

pub(crate) fn count_zeros(
    f: &IntervalPolynomial,
    range: &Range,
    prover: &mut Prover,
) -> Result<ZeroCount> {
    f.nonzero_degree()?;
    if let Some(x) = range.point() {
        let pieces = SignsAt::new(f, x, prover)?.is_zero().into();
        return Ok(ZeroCount { pieces, summaries: Default::default() });
    }
    let sides = range.sides();
    let summaries = summarise(f, &sides, prover)?;
    let on = |half: Half| sides[half].as_ref().map_or(0, |side| pieces_on(side, summaries[half]));
    // Where the two sides meet, both have counted the piece that holds 0.
    let shared = sides.iter().all(Option::is_some)
        && brackets_zero(summaries[Half::Positive].map(|bound| bound.at[0]));
    Ok(ZeroCount {
        pieces: on(Half::Positive) + on(Half::Negative) - usize::from(shared),
        summaries,
    })
}

/// The pieces on one side, its closed ends included. Walking outward, each is counted where it starts.
#[inline]
fn pieces_on(side: &Side, [lower, upper]: [BoundSummary; 2]) -> usize {
    let beside = |end: usize| brackets_zero([lower.beside[end], upper.beside[end]]);
    let at = |end: usize| side.closed[end] && brackets_zero([lower.at[end], upper.at[end]]);
    // A piece starts where L comes down to 0, or U up. Crossings alternate in direction.
    let arrivals = |bound: BoundSummary, outside: Sign| {
        let [first, last] = bound.beside.map(|sign| usize::from(sign == outside));
        (bound.kinds.crossings + first - last) / 2
    };
    let inner = (arrivals(lower, Sign::Positive) + lower.kinds.minima)
        + (arrivals(upper, Sign::Negative) + upper.kinds.maxima);
    usize::from(at(0) || beside(0)) + inner + usize::from(at(1) && !beside(1))
}

impl ZeroCount {
    /// Whether the zero set reaches the far end of both sides.
    pub fn reach_both_ends(&self) -> bool {
        self.summaries.iter().all(|[l, u]| brackets_zero([l.beside[1], u.beside[1]]))
    }

    /// The roots by kind, for the `f` and the `range` that were counted. For an interval polynomial
    /// they are those of L·U.
    pub fn kinds(
        &self,
        f: &IntervalPolynomial,
        range: &Range,
        prover: &Prover,
    ) -> Result<RootKinds> {
        let mut kinds = RootKinds::default();
        for [lower, upper] in self.summaries {
            if f.is_ordinary() {
                kinds += lower.kinds;
            } else if !lower.beside[0].is_zero() && !upper.beside[0].is_zero() {
                // Lemma 11: U > 0 at a root of L, and L < 0 at a root of U.
                kinds += lower.kinds;
                kinds += upper.kinds.negated();
            }
        }
        for x in SignsAt::points_of(range) {
            let point = SignsAt::new(f, &x, prover)?;
            let [lower, upper] = point.beside;
            let signs =
                if f.is_ordinary() { lower } else { [lower[0] * upper[0], lower[1] * upper[1]] };
            if point.is_on_boundary() && !signs.contains(&Sign::Zero) {
                kinds += RootKinds::root(point.multiplicity, signs);
            }
        }
        Ok(kinds)
    }
}
