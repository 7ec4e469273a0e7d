//! The bound polynomials of a question about the real line, and the count that their roots give.

use crate::line::{PieceEnds, Place, RootKinds};
use crate::poly::{BoundId, Half};
use crate::{IntervalPolynomial, Number, Polynomial, Range};

/// In the order of [`BoundId::ALL`].
pub(super) const BOUND_NAMES: [&str; 4] = ["L+", "L-", "U+", "U-"];

/// The order in which they are shown: side by side.
const SHOWN: [BoundId; 4] = [
    BoundId::lower(Half::Positive),
    BoundId::upper(Half::Positive),
    BoundId::lower(Half::Negative),
    BoundId::upper(Half::Negative),
];

#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Named {
    pub name: &'static str,
    pub poly: String,
}

/// A bound polynomial in x, or the ordinary polynomial itself, and the ends of its part of the range.
pub(super) struct Bound {
    pub name: &'static str,
    pub polynomial: Polynomial,
    pub ends: [Option<Number>; 2],
}

/// Those that the range needs.
pub(super) fn bounds(f: &IntervalPolynomial, range: &Range) -> Vec<Bound> {
    if let Some(polynomial) = f.to_polynomial() {
        return vec![Bound {
            name: "p",
            polynomial,
            ends: range.ends().map(Option::<&Number>::cloned),
        }];
    }
    let bound = |id: BoundId| {
        let rows = f.bound(id).rows;
        let coefficients = (0..rows[0].len()).map(|i| rows[i % 2].get(i)).collect();
        let polynomial = Polynomial::from_numbers(coefficients);
        Some(Bound { name: BOUND_NAMES[id], polynomial, ends: side_ends(range, id.half)? })
    };
    SHOWN.into_iter().filter_map(bound).collect()
}

pub(super) fn named(f: &IntervalPolynomial, bounds: &[Bound]) -> Vec<Named> {
    let input = (!f.is_ordinary()).then(|| Named { name: "f", poly: f.to_string() });
    let bounds =
        bounds.iter().map(|bound| Named { name: bound.name, poly: bound.polynomial.to_string() });
    input.into_iter().chain(bounds).collect()
}

/// The ends in x of one side of the range, if it has one.
fn side_ends(range: &Range, half: Half) -> Option<[Option<Number>; 2]> {
    let side = range.sides().into_iter().nth(half as usize)??;
    Some(if half == Half::Positive {
        [Some(side.near), side.far]
    } else {
        [side.far.map(|x| -x), Some(-side.near)]
    })
}

pub(super) fn end_names([from, to]: &[Option<Number>; 2]) -> [String; 2] {
    [(from, "-inf"), (to, "inf")]
        .map(|(end, infinite)| end.as_ref().map_or(infinite.into(), Number::to_string))
}

/// The question, and what its answer is made of if it has one.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Count {
    pub range: String,
    pub is_ordinary: bool,
    pub roots: Vec<Roots>,
    pub points: Vec<Ends>,
}

/// The roots of one polynomial in an open span, by kind.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Roots {
    pub of: &'static str,
    pub span: String,
    pub crossings: usize,
    pub minima: usize,
    pub maxima: usize,
}

/// How many ends of pieces lie at 0, or at an end of the range. A piece that is a point has two.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Ends {
    pub at: String,
    pub ends: usize,
}

impl Count {
    pub fn new(f: &IntervalPolynomial, range: &Range, piece_ends: Option<PieceEnds>) -> Self {
        let is_ordinary = f.is_ordinary();
        let mut count =
            Self { range: range.to_string(), is_ordinary, roots: Vec::new(), points: Vec::new() };
        let Some(piece_ends) = piece_ends else { return count };
        for id in SHOWN.into_iter().filter(|id| f.bound_ids().contains(id)) {
            let Some([from, to]) = side_ends(range, id.half).as_ref().map(end_names) else {
                continue;
            };
            let RootKinds { crossings, minima, maxima, .. } = piece_ends.roots[id];
            let of = if is_ordinary { "p" } else { BOUND_NAMES[id] };
            count.roots.push(Roots {
                of,
                span: format!("({from}, {to})"),
                crossings,
                minima,
                maxima,
            });
        }
        for (point, ends) in piece_ends.points {
            let at = match point {
                Place::MinusInfinity => "-inf".into(),
                Place::At(x) => x.to_string(),
                Place::Infinity => "inf".into(),
            };
            count.points.push(Ends { at, ends });
        }
        count
    }
}

impl Roots {
    /// The roots that are zeros by themselves: where the band touches the axis and leaves it again.
    pub fn touches(&self) -> usize {
        match self.of.as_bytes()[0] {
            b'L' => self.minima,
            b'U' => self.maxima,
            _ => self.minima + self.maxima,
        }
    }
}
