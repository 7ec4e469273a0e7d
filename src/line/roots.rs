//! The zero set in doubles.

use rug::Rational;

use super::band::Graph;
use super::piece::{End, Piece};
use super::zero_set::ZeroSet;
use crate::prover::Prover;
use crate::{Range, Result};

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
