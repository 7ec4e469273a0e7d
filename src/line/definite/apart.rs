//! Where roots may meet, in doubles. Usually that is nowhere.

use crate::arith::{U, bound};
use crate::family::with_coefficient;
use crate::line::roots::outward_zeros;
use crate::poly::APPROX_ERROR;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial, Range, Result, Undecided};

/// Intervals that hold every multiple root of a member in the range: such a root is one of j·p - x·p′
/// too, for each of these `powers` j. Inconclusive unless no root can go to infinity or reach an end
/// of the range, so if there are no intervals, all members have one count.
pub(super) fn meeting_places(
    f: &IntervalPolynomial,
    range: &Range,
    powers: &[usize],
    prover: &mut Prover,
) -> Result<Vec<[f64; 2]>> {
    let (degree, inconclusive) = (f.nonzero_degree()?, Err(Undecided::Inconclusive.into()));
    let (Some(lower), Some(upper), false) =
        (f.lower().tame(), f.upper().tame(), f.may_vanish(degree))
    else {
        return inconclusive;
    };
    // The closed range shows the zeros that only touch an open end.
    let closed = &range.closure();
    let mut open = outward_zeros(f, closed, prover)?;
    let holds = |[from, to]: &[f64; 2], x: &Number| {
        (from.is_infinite() || Number::finite(*from) <= *x)
            && (to.is_infinite() || Number::finite(*to) >= *x)
    };
    if range.ends().iter().flatten().any(|end| open.iter().any(|zero| holds(zero, end))) {
        return inconclusive;
    }
    for &j in powers {
        if open.is_empty() {
            break;
        }
        let intervals: Vec<_> = turning([lower, upper], j).skip(usize::from(j == 0)).collect();
        let turning = IntervalPolynomial::from_doubles(&intervals)?;
        if turning.degree().is_none() {
            continue;
        }
        let zeros = outward_zeros(&turning, closed, prover)?;
        let overlaps = |a: &[f64; 2]| {
            let [from, to] = *a;
            zeros
                .iter()
                .map(move |b| [from.max(b[0]), to.min(b[1])])
                .filter(|[from, to]| from <= to)
        };
        open = open.iter().flat_map(overlaps).collect();
    }
    Ok(open)
}

/// About the two members with a root at `x` whose slopes there are the least and the greatest. They
/// lie on the ways from the least member to the greatest that raise one power after another.
pub(super) fn steepest_members(f: &IntervalPolynomial, x: f64) -> impl Iterator<Item = Polynomial> {
    [false, true].into_iter().filter_map(move |from_top| {
        let (lower, upper) = (f.lower().tame()?, f.upper().tame()?);
        let degree = lower.len() - 1;
        let size =
            |k: usize| x.abs().powi(k as i32 - if x.abs() > 1.0 { degree as i32 } else { 0 });
        let is_flipped = |k: usize| x < 0.0 && k % 2 == 1;
        let least = |k: usize| size(k) * if is_flipped(k) { -upper[k] } else { lower[k] };
        let (mut missing, mut share) = (-(0..=degree).map(least).sum::<f64>(), 0.0);
        let free = (0..=degree).map(|k| if from_top { degree - k } else { k }).find(|&k| {
            let rise = (upper[k] - lower[k]) * size(k);
            (share, missing) = (missing / rise, missing - rise);
            missing < 0.0
        })?;
        let share = Some(share).filter(|share| (0.0..=1.0).contains(share))?;
        let value = lower[free]
            + (upper[free] - lower[free]) * if is_flipped(free) { 1.0 - share } else { share };
        let corner = f.corner(|k| ((k > free) == from_top) != is_flipped(k));
        let value = Number::finite(value).clamp(f.lower().get(free), f.upper().get(free));
        Some(with_coefficient(&corner, free, value))
    })
}

/// Intervals round the coefficients of j·p - x·p′, from the tame doubles of the ends.
pub(super) fn turning([lower, upper]: [&[f64]; 2], j: usize) -> impl Iterator<Item = [f64; 2]> {
    lower.iter().zip(upper).enumerate().map(move |(k, (lo, hi))| {
        let [a, b] = [lo, hi].map(|c| c * (j as f64 - k as f64));
        // The ends' own errors, and the roundings here.
        let error = bound!("turning-input", APPROX_ERROR + 3.0 * U) * a.abs().max(b.abs());
        [a.min(b) - error, a.max(b) + error]
    })
}
