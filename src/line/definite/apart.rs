//! The usual case, in doubles: every real root of every member is simple.

use crate::arith::{U, bound};
use crate::line::roots::outward_zeros;
use crate::poly::APPROX_ERROR;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, Result, Undecided};

/// The count of every member, if no root can meet another, pass an end of the range or go to
/// infinity. Each zero of the family then holds one root of every member.
pub(super) fn shared_count(
    f: &IntervalPolynomial,
    range: &Range,
    prover: &mut Prover,
) -> Result<usize> {
    let (degree, inconclusive) = (f.nonzero_degree()?, Err(Undecided::Inconclusive.into()));
    let (Some(lower), Some(upper), false) =
        (f.lower().tame(), f.upper().tame(), f.may_vanish(degree))
    else {
        return inconclusive;
    };
    // The closed range shows the zeros that only touch an open end.
    let closed = &range.closure();
    let mut open = outward_zeros(f, closed, prover)?;
    let count = open.len();
    let holds = |[from, to]: &[f64; 2], x: &Number| {
        (from.is_infinite() || Number::finite(*from) <= *x)
            && (to.is_infinite() || Number::finite(*to) >= *x)
    };
    if range.ends().iter().flatten().any(|end| open.iter().any(|zero| holds(zero, end))) {
        return inconclusive;
    }
    // A multiple root is a root of p′, which suits |x| < 1, and of n·p - x·p′, which suits the rest.
    for weight in [0, degree] {
        if open.is_empty() {
            break;
        }
        let intervals: Vec<_> =
            turning([lower, upper], weight).skip(usize::from(weight == 0)).collect();
        let turning = IntervalPolynomial::from_doubles(&intervals)?;
        if turning.degree().is_some() {
            let zeros = outward_zeros(&turning, closed, prover)?;
            open.retain(|[from, to]| zeros.iter().any(|zero| zero[0] <= *to && *from <= zero[1]));
        }
    }
    if open.is_empty() { Ok(count) } else { inconclusive }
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
