//! The zero set in doubles.

use rug::Rational;

use super::band::Graph;
use super::piece::{End, Piece};
use super::route;
use super::short::{ShortRows, UNSOLVED, short_ends};
use super::zero_set::ZeroSet;
use crate::prover::Prover;
use crate::sturm::SHORT_LEN;
use crate::{Answer, IntervalPolynomial, Method, Proof, Range, Result};

/// The roots, all simple, if one short chain and Newton's method prove them.
#[inline]
pub(crate) fn roots_by_short_chain(
    f: &IntervalPolynomial,
    range: &Range,
    method: Method,
) -> Option<Answer<Vec<(f64, usize)>>> {
    let p = f.lower().tame().filter(|p| {
        f.is_ordinary() && f.lower().are_doubles() && route::solves_as_a_row(p.len(), method)
    })?;
    let (mut count, mut roots) = ([UNSOLVED], [0.0; SHORT_LEN]);
    let (counts, places) = (&mut count[..], Some(&mut roots[..p.len() - 1]));
    let (width, ends) = (p.len(), short_ends(range)?);
    ShortRows { rows: p, width, ends, may_lift: false, is_bernstein: false, counts, roots: places }
        .solve();
    let value = roots.get(..count[0] as usize)?.iter().map(|&root| (root, 1)).collect();
    Some(Answer {
        value,
        proof: Proof { chains: 1, steps: width - 2, ..Proof::new(Method::Sturm) },
    })
}

/// The nearest double to each root of an ordinary polynomial, with its multiplicity.
pub(crate) fn nearest_roots<'a>(
    f: impl Into<Graph<'a>>,
    range: &Range,
    prover: &mut Prover,
) -> Result<Vec<(f64, usize)>> {
    let ZeroSet { pieces, mut curves } = ZeroSet::confirmed(f, range, prover)?;
    let root = |Piece { from, multiplicity, .. }| {
        let size =
            from.size.map_or(Ok(f64::INFINITY), |mut size| size.nearest(&mut curves, prover))?;
        Ok((if from.negative { -size } else { size }, multiplicity))
    };
    pieces.into_iter().map(root).collect()
}

/// A narrow stretch round a root, and its multiplicity.
pub(super) type NarrowRoot = ([Rational; 2], usize);

/// The roots of an ordinary polynomial in a finite range.
pub(super) fn narrow_roots<'a>(
    f: impl Into<Graph<'a>>,
    range: &Range,
    prover: &mut Prover,
) -> Result<Vec<NarrowRoot>> {
    let ZeroSet { pieces, mut curves } = ZeroSet::confirmed(f, range, prover)?;
    let root = |Piece { from, multiplicity, .. }| {
        let [lo, hi] = from
            .size
            .map_or(Ok(Default::default()), |mut size| size.narrow_ends(&mut curves, prover))?;
        Ok((if from.negative { [-hi, -lo] } else { [lo, hi] }, multiplicity))
    };
    pieces.into_iter().map(root).collect()
}

/// The ends of each zero, rounded outward.
pub(crate) fn outward_zeros<'a>(
    f: impl Into<Graph<'a>>,
    range: &Range,
    prover: &mut Prover,
) -> Result<Vec<[f64; 2]>> {
    let ZeroSet { pieces, mut curves } = ZeroSet::confirmed(f, range, prover)?;
    let mut doubles = |End { negative, size }| -> Result<[f64; 2]> {
        let [least, most] =
            size.map_or(Ok([f64::INFINITY; 2]), |mut size| size.doubles(&mut curves, prover))?;
        // A subtraction leaves 0 without a sign.
        Ok(if negative { [0.0 - most, 0.0 - least] } else { [least, most] })
    };
    let zero = |Piece { from, to, .. }| {
        let from = doubles(from)?;
        Ok([from[0], to.map_or(Ok(from), &mut doubles)?[1]])
    };
    pieces.into_iter().map(zero).collect()
}
