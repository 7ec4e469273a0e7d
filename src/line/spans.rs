//! Open spans of the real line that cover where several zero sets meet.

use std::ops::Bound;

use rug::Rational;

use super::piece::{End, Piece};
use super::zero_set::ZeroSet;
use crate::exact::{Span, power_of_ten};
use crate::family::Member;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, Result};

/// Narrows `spans`, none of which holds 0, to about `digits` digits round the zero set of the family
/// with the opposite corners `a` and `b`. They stay as they are if the policy forbids that.
pub(crate) fn within_zero_set(
    spans: Vec<Span>,
    [a, b]: [Member; 2],
    digits: u32,
    prover: &mut Prover,
) -> Result<Vec<Span>> {
    let ends = a.into_iter().zip(b).map(|(a, b)| if a < b { (a, b) } else { (b, a) });
    let (lower, upper) =
        ends.map(|(a, b)| (Number::from_rational(a), Number::from_rational(b))).unzip();
    let f = IntervalPolynomial::from_numbers(lower, upper)?;
    let Some(range) = hull(&spans)?.filter(|_| f.degree().is_some()) else { return Ok(spans) };
    let Some(zeros) = prover.attempt(|prover| covering_spans(&f, &range, digits, prover))? else {
        return Ok(spans);
    };
    Ok(zeros.iter().flat_map(|zero| spans.iter().filter_map(|span| overlap(span, zero))).collect())
}

/// Open spans that cover the zero set of `f` in `range`, but for the point 0.
fn covering_spans(
    f: &IntervalPolynomial,
    range: &Range,
    digits: u32,
    prover: &mut Prover,
) -> Result<Vec<Span>> {
    let ZeroSet { pieces, mut curves } = ZeroSet::new(f, range, prover)?;
    let margin = power_of_ten(-i64::from(digits));
    let mut beyond = |end: End, side: i32| -> Result<_> {
        let Some(mut size) = end.size else { return Ok(None) };
        let [least, most] = size.decimals(digits, &mut curves, prover)?.map(|x| x.to_rational());
        let size = if end.negative == (side < 0) { most } else { least };
        let shift = size.clone() * &margin * side;
        Ok(Some(if end.negative { shift - size } else { shift + size }))
    };
    let cover = |Piece { from, to, .. }| {
        Ok(Span { hi: beyond(to.unwrap_or_else(|| from.clone()), 1)?, lo: beyond(from, -1)? })
    };
    pieces.into_iter().map(cover).collect()
}

fn overlap(a: &Span, b: &Span) -> Option<Span> {
    let (lo, hi) = (a.lo.iter().chain(&b.lo).max(), a.hi.iter().chain(&b.hi).min());
    lo.zip(hi).is_none_or(|(lo, hi)| lo < hi).then(|| Span { lo: lo.cloned(), hi: hi.cloned() })
}

/// The least open range that holds the spans, if there are any.
pub(super) fn hull(spans: &[Span]) -> Result<Option<Range>> {
    let bound = |end: Option<&Rational>| {
        end.map_or(Bound::Unbounded, |x| Bound::Excluded(Number::from_rational(x.clone())))
    };
    let Some(lo) = spans.iter().map(|span| span.lo.as_ref()).min() else { return Ok(None) };
    let hi = spans.iter().map(|span| span.hi.as_ref()).collect::<Option<Vec<_>>>();
    Range::new(bound(lo), bound(hi.and_then(|ends| ends.into_iter().max()))).map(Some)
}
