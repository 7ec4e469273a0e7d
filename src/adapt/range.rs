//! Irrational ends of a range, moved to rational ones past no root.

use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use rug::Rational;

use super::constants::vanishes_at;
use crate::exact::{floor_log2, power_of_two};
use crate::line::{Graph, count_zeros};
use crate::poly::{BoundId, Constant, Encloser};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial, Range, RealRange, Result, Undecided};

/// A closed interval.
pub(super) type Stretch = [Rational; 2];

pub(super) fn meet(a: &Stretch, b: &Stretch) -> bool {
    a[0] <= b[1] && b[0] <= a[1]
}

/// The number of zeros of `f` in a stretch. The zero polynomial has one.
pub(super) fn zeros_in(
    f: &IntervalPolynomial,
    stretch: &Stretch,
    prover: &mut Prover,
) -> Result<usize> {
    let [start, end] = stretch.clone().map(|x| Included(Number::from_rational(x)));
    if f.degree().is_none() {
        Ok(1)
    } else {
        Ok(count_zeros(f, &Range::new(start, end)?, prover)?.pieces)
    }
}

/// Whether an ordinary `p` is shown to have no root in the stretch but `x`, which lies there.
pub(super) fn has_no_other_root(
    p: &IntervalPolynomial,
    stretch: &Stretch,
    x: &Constant,
    prover: &mut Prover,
) -> Result<bool> {
    match zeros_in(p, stretch, prover)? {
        1 => vanishes_at(p.lower().iter().map(|c| c.to_rational().into()), x, prover),
        roots => Ok(roots == 0),
    }
}

pub(super) fn bounds_of(range: &RealRange) -> [Bound<Constant>; 2] {
    match range.rational() {
        Ok(range) => {
            [range.start_bound(), range.end_bound()].map(|end| end.map(|x| x.to_rational().into()))
        }
        Err(bounds) => bounds.clone(),
    }
}

pub(super) fn finite_ends(bounds: &[Bound<Constant>; 2]) -> impl Iterator<Item = &Constant> {
    bounds.iter().filter_map(|bound| match bound {
        Included(x) | Excluded(x) => Some(x),
        Unbounded => None,
    })
}

/// A finite end of a range.
pub(super) struct End<'a> {
    pub value: &'a Constant,
    is_closed: bool,
    /// A point if the value is rational. Else it holds the value strictly.
    pub stretch: Stretch,
}

impl<'a> End<'a> {
    pub fn new(bound: &'a Bound<Constant>, encloser: &mut Encloser) -> Result<Option<Self>> {
        let (Included(value) | Excluded(value)) = bound else { return Ok(None) };
        let [mut lo, mut hi] = encloser.ends(value).ok_or(Undecided::Size)?;
        if value.rational().is_none() {
            // The third keeps the ends from being decimals, which `locate` would not round.
            let width = Some(Rational::from(&hi - &lo)).filter(Rational::is_positive);
            let margin = power_of_two(width.map_or(-(1 << 16), |width| floor_log2(&width))) / 3;
            (lo, hi) = (lo - &margin, hi + margin);
        }
        Ok(Some(Self { value, is_closed: matches!(bound, Included(_)), stretch: [lo, hi] }))
    }

    /// What stands in for it as the start of a range, if `side` is 0, or else as the end.
    pub fn moved(&self, side: usize) -> &Rational {
        &self.stretch[if self.is_closed { side } else { 1 - side }]
    }

    /// As a bound of the same kind at `x`.
    pub fn bound_at(&self, x: &Rational) -> Bound<Number> {
        (if self.is_closed { Included } else { Excluded })(Number::from_rational(x.clone()))
    }

    /// Whether the zero set of `graph` can begin or end within the stretch only at the value itself.
    pub fn is_clear_of(&self, graph: Graph, prover: &mut Prover) -> Result<bool> {
        if self.value.rational().is_some() {
            return Ok(true);
        }
        let (curves, corners) = match graph {
            Graph::Polynomial(f) if f.is_ordinary() => (vec![f.clone()], Vec::new()),
            Graph::Polynomial(f) => {
                let curve = |id: BoundId| {
                    // A bound polynomial is in |x|.
                    let signed = |(k, c): (usize, Number)| {
                        if id.half.is_negative() && k % 2 == 1 { -c } else { c }
                    };
                    Polynomial::from_numbers(
                        f.bound(id).coefficients().enumerate().map(signed).collect(),
                    )
                    .into()
                };
                (BoundId::ALL.map(curve).into(), vec![Number::ZERO])
            }
            Graph::Band(band) => (band.products.to_vec(), band.domain.to_vec()),
        };
        for curve in curves.iter().filter(|curve| curve.degree().is_some()) {
            if !has_no_other_root(curve, &self.stretch, self.value, prover)? {
                return Ok(false);
            }
        }
        Ok(!corners.iter().any(|x| meet(&self.stretch, &[x.to_rational(), x.to_rational()])))
    }
}

/// The range that has all the stretch of a closed end, and none of that of an open one. `None` if
/// the two are still too near.
pub(super) fn rational_range(ends: &[Option<End>; 2]) -> Result<Option<Range>> {
    let [start, end] = [0, 1]
        .map(|side| ends[side].as_ref().map_or(Unbounded, |end| end.bound_at(end.moved(side))));
    match ends {
        [Some(a), Some(b)] if a.value != b.value && meet(&a.stretch, &b.stretch) => Ok(None),
        [Some(a), Some(b)] if a.value == b.value && !(a.is_closed && b.is_closed) => {
            Range::new(Excluded(0), Excluded(0)).map(Some)
        }
        _ => Range::new(start, end).map(Some),
    }
}

/// A part of the range with these `bounds` and `ends` that has all its points in the stretch.
pub(super) fn clipped(
    [lo, hi]: Stretch,
    bounds: &[Bound<Constant>; 2],
    ends: &[Option<End>; 2],
) -> Result<RealRange> {
    // The stretch is first widened past each end that it may not reach, so the result is in order.
    let [after, before] = [0, 1].map(|side| ends[side].as_ref().map(|end| &end.stretch[1 - side]));
    let own =
        [before.map_or(&lo, |before| before.min(&lo)), after.map_or(&hi, |after| after.max(&hi))];
    let is_own =
        [after.is_none_or(|after| after < own[0]), before.is_none_or(|before| own[1] < before)];
    let part = [0, 1].map(|side| {
        if is_own[side] { Included(own[side].clone().into()) } else { bounds[side].clone() }
    });
    if finite_ends(&part).any(|end| end.rational().is_none()) {
        return Ok(RealRange::irrational(part));
    }
    let number = |x: Constant| Number::from_rational(x.rational().cloned().unwrap_or_default());
    let [start, end] = part.map(|bound| bound.map(number));
    Range::new(start, end).map(RealRange::from)
}

/// Rational ranges within it and round it. The first is `None` while its ends are too near.
pub(super) fn inner_and_outer(
    bounds: &[Bound<Constant>; 2],
    encloser: &mut Encloser,
) -> Result<[Option<Range>; 2]> {
    let ends = [End::new(&bounds[0], encloser)?, End::new(&bounds[1], encloser)?];
    let bound = |side: usize, end: usize| {
        ends[side]
            .as_ref()
            .map_or(Unbounded, |own| Included(Number::from_rational(own.stretch[end].clone())))
    };
    Ok([Range::new(bound(0, 1), bound(1, 0)).ok(), Range::new(bound(0, 0), bound(1, 1)).ok()])
}
