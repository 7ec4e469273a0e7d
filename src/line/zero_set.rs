//! The zero set of an interval polynomial, piece by piece.

use super::isolate::isolate;
use super::piece::{End, Piece};
use super::quadratic::quadratic_pieces;
use super::route;
use super::signs_at::{SignsAt, brackets_zero};
use super::summary::{Unsettled, run_filter, whole_side};
use crate::arith::Sign;
use crate::exact::{Span, ZPoly};
use crate::poly::{BoundId, BoundPolynomial, Half, Side};
use crate::prover::Prover;
use crate::subdivision::Bracket;
use crate::{IntervalPolynomial, Range, Result};

/// The pieces of the zero set of a nonzero `f` within `range`, in order.
pub(super) fn zero_set(
    f: &IntervalPolynomial,
    range: &Range,
    prover: &mut Prover,
) -> Result<Vec<Piece>> {
    let [positive, negative] = open_sides(f, &range.sides(), prover)?;
    let mut points = [Vec::new(), Vec::new(), Vec::new()];
    for x in SignsAt::points_of(range) {
        let point = SignsAt::new(f, &x, prover)?;
        if point.is_zero() {
            let from = End {
                negative: x.is_negative(),
                size: Some(Bracket::exact(x.to_rational().abs())),
            };
            let place = if range.ends()[0] == Some(&x) {
                0
            } else if range.ends()[1] == Some(&x) {
                2
            } else {
                1
            };
            points[place].push(Piece { from, to: None, multiplicity: point.multiplicity });
        }
    }
    let [start, origin, end] = points;
    let negative = negative.into_iter().rev().map(Piece::mirrored);
    let mut pieces: Vec<Piece> = Vec::new();
    for piece in start.into_iter().chain(negative).chain(origin).chain(positive).chain(end) {
        match pieces.last_mut() {
            Some(last) if last.to.as_ref().unwrap_or(&last.from).is_same_rational(&piece.from) => {
                last.to = piece.to.or(last.to.take());
            }
            _ => pieces.push(piece),
        }
    }
    Ok(pieces)
}

/// The pieces within each open side, in |x|.
fn open_sides(
    f: &IntervalPolynomial,
    sides: &[Option<Side>; 2],
    prover: &mut Prover,
) -> Result<[Vec<Piece>; 2]> {
    if route::tries_closed_form(prover)
        && let Some(pieces) = quadratic_pieces(f, sides, prover)?
    {
        prover.use_exact()?;
        return Ok(pieces);
    }
    let (summaries, mut rests) = run_filter(f, sides, route::LOCATING_FILTER, prover)?;
    let mut pieces = [Vec::new(), Vec::new()];
    for half in Half::BOTH {
        let Some(side) = &sides[half] else { continue };
        let ids = [BoundId::lower(half), BoundId::upper(half)];
        let mut roots_of = |id: BoundId| roots(f.bound(id), std::mem::take(&mut rests[id]), prover);
        let lower = roots_of(ids[0])?;
        pieces[half] = if f.is_ordinary() {
            let point = |(root, multiplicity)| Piece {
                from: End::positive(Some(root)),
                to: None,
                multiplicity,
            };
            lower.into_iter().map(point).collect()
        } else {
            let upper = roots_of(ids[1])?;
            walk([lower, upper], ids.map(|id| summaries[id].beside[0]), whole_side(side), prover)?
        };
    }
    Ok(pieces)
}

/// The roots of a bound polynomial in order, with their multiplicities.
fn roots(
    bound: BoundPolynomial,
    rest: Unsettled,
    prover: &mut Prover,
) -> Result<Vec<(Bracket, usize)>> {
    if rest.isolated.is_empty() && rest.open.is_empty() {
        return Ok(Vec::new());
    }
    let p = ZPoly::from_numbers(bound.coefficients(), prover)?.without_zero_roots();
    isolate(&p, &rest.open, u32::MAX, prover)?.into_brackets(p, rest.isolated, prover)
}

/// Walks outward over the roots of L and U, which differ because L < U away from 0.
fn walk(
    roots: [Vec<(Bracket, usize)>; 2],
    mut signs: [Sign; 2],
    side: Span,
    prover: &mut Prover,
) -> Result<Vec<Piece>> {
    let [mut lower, mut upper] = roots.map(|roots| roots.into_iter().peekable());
    let mut pieces = Vec::new();
    let mut from = brackets_zero(signs).then(|| End::positive(side.lo.map(Bracket::exact)));
    loop {
        let is_lower = match (lower.peek_mut(), upper.peek_mut()) {
            (Some((a, _)), Some((b, _))) => a.is_below(b, prover)?,
            (a, _) => a.is_some(),
        };
        let Some((root, multiplicity)) = (if is_lower { lower.next() } else { upper.next() })
        else {
            break;
        };
        let sign = &mut signs[usize::from(!is_lower)];
        *sign = sign.negated_if(multiplicity % 2 == 1);
        let root = End::positive(Some(root));
        match (from.take(), brackets_zero(signs)) {
            (Some(from), false) => pieces.push(Piece { from, to: Some(root), multiplicity }),
            (None, false) => pieces.push(Piece { from: root, to: None, multiplicity }),
            (earlier, true) => from = earlier.or(Some(root)),
        }
    }
    let to = Some(End::positive(side.hi.map(Bracket::exact)));
    pieces.extend(from.map(|from| Piece { from, to, multiplicity: 0 }));
    Ok(pieces)
}
