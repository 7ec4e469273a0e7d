//! The zero set of a family in Bernstein's basis.
//!
//! Within the domain no basis polynomial is negative, so the lower ends give the least member L and
//! the upper ends the greatest U. Beyond it the signs alternate, and so do the ends. Some member
//! vanishes where L·U ≤ 0.

use std::ops::Bound::{Excluded, Unbounded};
use std::ops::RangeBounds;

use super::piece::{End, Piece};
use super::size::{Curves, Size};
use super::zero_set::ZeroSet;
use crate::arith::Sign;
use crate::exact::{Germ, ZPoly};
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Number, Range, Result};

pub(crate) struct Band {
    /// The ends of the domain, in order.
    pub domain: [Number; 2],
    /// A positive multiple of L·U within the domain, and beyond it. They agree in sign at its ends.
    pub products: [IntervalPolynomial; 2],
}

/// What has a zero set on the real line.
#[derive(Clone, Copy)]
pub(crate) enum Graph<'a> {
    Polynomial(&'a IntervalPolynomial),
    Band(&'a Band),
}

impl<'a> From<&'a IntervalPolynomial> for Graph<'a> {
    fn from(f: &'a IntervalPolynomial) -> Self {
        Self::Polynomial(f)
    }
}

impl<'a> Graph<'a> {
    /// The polynomial, for a `question` that a band has no answer to.
    #[inline]
    pub fn polynomial(self, question: &str) -> Result<&'a IntervalPolynomial> {
        match self {
            Self::Polynomial(f) => Ok(f),
            Self::Band(_) => Err(Band::unsupported(question)),
        }
    }
}

impl Band {
    pub fn unsupported(question: &str) -> Error {
        Error::invalid(format!(
            "{question} is not supported for interval coefficients in the bernstein basis; count, roots and locate are"
        ))
    }

    /// The number of pieces, and whether they reach both -∞ and ∞.
    pub fn count(&self, range: &Range, prover: &mut Prover) -> Result<(usize, bool)> {
        let pieces = self.zero_set(range, prover)?.pieces;
        let ends = [
            pieces.first().map(|piece| &piece.from),
            pieces.last().and_then(|piece| piece.to.as_ref()),
        ];
        Ok((pieces.len(), ends.iter().all(|end| end.is_some_and(|end| end.size.is_none()))))
    }

    pub(super) fn zero_set(&self, range: &Range, prover: &mut Prover) -> Result<ZeroSet<'_>> {
        let mut set = ZeroSet { pieces: Vec::new(), curves: Curves::new(&self.products[0]) };
        let [start, end] = range.ends();
        let is_inside =
            |x: &&Number| start.is_none_or(|start| start < *x) && end.is_none_or(|end| *x < end);
        let mut cuts: Vec<_> =
            [start].into_iter().chain(self.domain.iter().filter(is_inside).map(Some)).collect();
        cuts.extend((start.is_none() || start != end).then_some(end));
        for (i, &cut) in cuts.iter().enumerate() {
            let is_within = cut.is_some_and(|x| self.domain[0] <= *x && *x < self.domain[1]);
            let f = &self.products[usize::from(!is_within)];
            let p = ZPoly::from_numbers(f.lower().iter(), prover)?;
            if let Some(x) = cut.filter(|&x| range.contains(x))
                && p.sign_at(&x.to_rational(), prover)? != Sign::Positive
            {
                set.push(Piece { from: exactly(cut, x.is_negative()), to: None, multiplicity: 0 });
            }
            if let Some(&next) = cuts.get(i + 1) {
                pieces_between(f, &p, [cut, next], prover)?
                    .into_iter()
                    .for_each(|piece| set.push(piece));
            }
        }
        Ok(set)
    }
}

/// A number, or else the infinity of this sign.
fn exactly(x: Option<&Number>, is_negative: bool) -> End {
    let negative = x.map_or(is_negative, Number::is_negative);
    End { negative, size: x.cloned().map(|x| Size::Exact(if negative { -x } else { x })) }
}

/// The pieces of an open interval where `f`, which is `p`, is not positive.
fn pieces_between(
    f: &IntervalPolynomial,
    p: &ZPoly,
    ends: [Option<&Number>; 2],
    prover: &mut Prover,
) -> Result<Vec<Piece>> {
    let mut sign = match ends[0] {
        Some(x) => p.sign_beside(&Germ::above(x.to_rational()), prover)?,
        None => p.leading_sign().negated_if(p.degree() % 2 == 1),
    };
    let (mut pieces, mut from) =
        (Vec::new(), (sign != Sign::Positive).then(|| exactly(ends[0], true)));
    if !p.is_zero() {
        let [start, end] = ends.map(|end| end.map_or(Unbounded, Excluded));
        let ZeroSet { pieces: roots, mut curves } =
            ZeroSet::confirmed(f, &Range::new(start, end)?, prover)?;
        for Piece { from: mut root, multiplicity, .. } in roots {
            root.size.as_mut().map_or(Ok(()), |size| size.detach(&mut curves, prover))?;
            sign = sign.negated_if(multiplicity % 2 == 1);
            match (from.take(), sign) {
                (Some(from), Sign::Positive) => {
                    pieces.push(Piece { from, to: Some(root), multiplicity })
                }
                (None, Sign::Positive) => pieces.push(Piece { from: root, to: None, multiplicity }),
                (earlier, _) => from = earlier.or(Some(root)),
            }
        }
    }
    pieces.extend(from.map(|from| Piece {
        from,
        to: Some(exactly(ends[1], false)),
        multiplicity: 0,
    }));
    Ok(pieces)
}
