//! How a count follows from the roots of the bound polynomials, for showing it.

use super::count::{ZeroCount, count_zeros};
use super::kinds::RootKinds;
use super::signs_at::brackets_zero;
use crate::poly::{BoundId, Half};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, Result};

/// Each piece of the zero set has two ends. They lie at crossings, in pairs at the roots where the
/// band only touches the axis, and at `points`.
pub(crate) struct PieceEnds {
    pub count: usize,
    /// The roots of each bound polynomial within its open side.
    pub roots: [RootKinds; 4],
    /// The ends that lie at 0 or at an end of the range, in order: where, and how many.
    pub points: Vec<(Place, usize)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    MinusInfinity,
    At(Number),
    Infinity,
}

pub(crate) fn piece_ends(
    f: &IntervalPolynomial,
    range: &Range,
    prover: &mut Prover,
) -> Result<PieceEnds> {
    let ZeroCount { pieces: count, summaries } = count_zeros(f, range, prover)?;
    let roots = BoundId::ALL.map(|id| summaries[id.half][usize::from(id.is_upper)].kinds);
    let mut points: Vec<_> =
        range.point().map(|x| (Place::At(x.clone()), 2 * count)).into_iter().collect();
    let sides = range.sides();
    let is_zero_at =
        |half: Half, end: usize| brackets_zero(summaries[half].map(|bound| bound.at[end]));
    let is_zero_beside =
        |half: Half, end: usize| brackets_zero(summaries[half].map(|bound| bound.beside[end]));
    let sides_meet = sides.iter().all(Option::is_some);
    if sides_meet && is_zero_at(Half::Positive, 0) {
        let ends = Half::BOTH.into_iter().filter(|&half| !is_zero_beside(half, 0)).count();
        points.push((Place::At(Number::ZERO), ends));
    }
    for (half, side) in Half::BOTH.into_iter().zip(sides) {
        let Some(side) = side else { continue };
        for (end, size) in
            [Some(side.near), side.far].into_iter().enumerate().skip(sides_meet.into())
        {
            let is_alone = side.closed[end] && is_zero_at(half, end);
            let ends = if is_zero_beside(half, end) { 1 } else { 2 * usize::from(is_alone) };
            let place = match half {
                Half::Positive => size.map_or(Place::Infinity, Place::At),
                Half::Negative => size.map_or(Place::MinusInfinity, |x| Place::At(-x)),
            };
            points.push((place, ends));
        }
    }
    points.retain(|&(_, ends)| ends > 0);
    points.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(PieceEnds { count, roots, points })
}
