//! The zeros of a quadratic interval polynomial in closed form: Theorems 4.1 and 4.2 of its paper.
//!
//! On x > 0 the zero set is {l ≤ 0} less the gap {u < 0}. The theorems take the gap between the roots
//! of u wherever those lie; here it counts only if it reaches x > 0, since l ≤ u holds only there.

use std::cmp::Ordering;
use std::rc::Rc;

use rug::{Integer, Rational};

use super::piece::{End, Piece};
use super::size::Size;
use super::summary::whole_side;
use crate::arith::Sign;
use crate::exact::{Span, ZPoly};
use crate::poly::{BoundId, Half, Side};
use crate::prover::Prover;
use crate::subdivision::{Bracket, Curve};
use crate::{IntervalPolynomial, Result};

/// vertex + side · √square, a root of `curve`.
#[derive(Clone)]
struct Surd {
    curve: Rc<Curve>,
    vertex: Rational,
    square: Rational,
    side: Ordering,
}

/// A closed interval; `None` is an infinite end.
type Segment = [Option<Surd>; 2];

/// The pieces within each open side, if `f` is a quadratic family whose leading interval does not end at 0.
pub(super) fn quadratic_pieces(
    f: &IntervalPolynomial,
    sides: &[Option<Side>; 2],
    prover: &Prover,
) -> Result<Option<[Vec<Piece>; 2]>> {
    if f.degree() != Some(2) || f.is_ordinary() || (f.lower().sign(2) * f.upper().sign(2)).is_zero()
    {
        return Ok(None);
    }
    let mut pieces = [Vec::new(), Vec::new()];
    for half in Half::BOTH {
        let Some(side) = &sides[half] else { continue };
        let [l, u] = [BoundId::lower(half), BoundId::upper(half)]
            .map(|id| ZPoly::from_numbers(f.bound(id).coefficients(), prover));
        let (l, u) = if f.upper().sign(2) == Sign::Negative {
            (u?.negated(), l?.negated())
        } else {
            (l?, u?)
        };
        for segment in segments(l, u) {
            pieces[half].extend(clipped(segment, &whole_side(side)));
        }
    }
    Ok(Some(pieces))
}

/// The zero set, as far as it lies in x > 0. The parabola `u` opens upward.
fn segments(l: ZPoly, u: ZPoly) -> Vec<Segment> {
    let opens_up = l.leading().is_positive();
    let mut segments = match (opens_up, real_roots(l)) {
        (true, None) => vec![],
        (true, Some(roots)) => vec![roots.map(Some)],
        (false, Some([first, second])) if !first.square.is_zero() => {
            vec![[None, Some(first)], [Some(second), None]]
        }
        (false, _) => vec![[None, None]],
    };
    let gap = real_roots(u)
        .filter(|[_, end]| !end.square.is_zero() && end.compare(&Rational::new()).is_gt());
    if let Some([start, end]) = gap {
        // The gap lies within one segment. Of two, the vertex of l parts them.
        let place = match &segments[..] {
            [[_, Some(first)], _] => usize::from(end.compare(&first.vertex).is_gt()),
            _ => 0,
        };
        if let Some([_, far]) = segments.get_mut(place) {
            let beyond = [Some(end), far.replace(start)];
            segments.insert(place + 1, beyond);
        }
    }
    segments
}

fn real_roots(p: ZPoly) -> Option<[Surd; 2]> {
    let [c, b, a] = p.coefficients() else { return None };
    let vertex = -Rational::from((b.clone(), Integer::from(a * 2)));
    let square = vertex.clone().square() - Rational::from((c, a));
    let curve = Curve::new(p);
    let surd =
        |side| Surd { curve: curve.clone(), vertex: vertex.clone(), square: square.clone(), side };
    (!square.is_negative()).then(|| [Ordering::Less, Ordering::Greater].map(surd))
}

/// The part of a segment within the open side.
fn clipped([from, to]: Segment, side: &Span) -> Option<Piece> {
    let order = |end: &Option<Surd>, x: &Option<Rational>| Some(end.as_ref()?.compare(x.as_ref()?));
    if order(&to, &side.lo).is_some_and(Ordering::is_le)
        || order(&from, &side.hi).is_some_and(Ordering::is_ge)
    {
        return None;
    }
    let end = |surd: Option<Surd>, limit: &Option<Rational>, outside: Ordering| {
        End::positive(
            match surd.filter(|surd| limit.as_ref().is_none_or(|x| surd.compare(x) != outside)) {
                Some(surd) => Some(Size::from(surd.bracket())),
                None => limit.clone().map(|x| Bracket::exact(x).into()),
            },
        )
    };
    let (from, to) = (end(from, &side.lo, Ordering::Less), end(to, &side.hi, Ordering::Greater));
    Some(Piece { from, to: Some(to), multiplicity: 0 })
}

impl Surd {
    fn compare(&self, x: &Rational) -> Ordering {
        let offset = Rational::from(x - &self.vertex);
        if self.square.is_zero() {
            offset.cmp0().reverse()
        } else if offset.cmp0() != self.side {
            self.side
        } else {
            let further = self.square.cmp(&offset.square());
            if self.side.is_gt() { further } else { further.reverse() }
        }
    }

    /// For a surd that is not negative.
    fn bracket(self) -> Bracket {
        let Self { curve, vertex, square, side } = self;
        let (numerator, denominator) = square.into_numer_denom();
        if numerator.is_perfect_square() && denominator.is_perfect_square() {
            return Bracket::exact(
                Rational::from((numerator.sqrt(), denominator.sqrt())) * Sign::from(side).value()
                    + vertex,
            );
        }
        let span = if side.is_gt() {
            Span { lo: Some(vertex), hi: None }
        } else {
            Span::between(0, vertex)
        };
        Bracket::around(&curve, span)
    }
}
