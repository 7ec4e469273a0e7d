//! The pieces of the zero set between decimals.

use rug::Integer;

use super::band::Graph;
use super::piece::{End, Piece};
use super::size::{Curves, Size};
use super::zero_set::ZeroSet;
use crate::prover::Prover;
use crate::{Number, Range, Result};

/// From so many digits on, it pays to measure the gap between two zeros before rounding them again.
const SKIPS_FROM: u32 = 300;

/// A piece with its ends rounded outward; `None` is infinite.
pub(crate) struct Located {
    pub ends: [Option<Number>; 2],
    digits: u32,
    piece: Piece,
}

/// Each zero to `digits` digits, or to more where neighbours would touch.
pub(crate) fn locate<'a>(
    f: impl Into<Graph<'a>>,
    range: &Range,
    digits: u32,
    prover: &mut Prover,
) -> Result<Vec<Located>> {
    let ZeroSet { pieces, mut curves } = ZeroSet::confirmed(f, range, prover)?;
    let mut zeros: Vec<Located> = Vec::with_capacity(pieces.len());
    for piece in pieces {
        let mut zero = Located { piece, digits, ends: [None, None] };
        zero.round(digits, range, &mut curves, prover)?;
        let mut shared = None;
        while let Some(last) = zeros.last_mut().filter(|last| last.ends[1] >= zero.ends[0]) {
            let more = |tried: u32| tried + 1 + (tried - digits) / 4;
            let mut digits = more(last.digits.min(zero.digits));
            if digits > SKIPS_FROM && shared.is_none() {
                shared = Some(last.digits_shared(&mut zero, prover)?);
            }
            while shared.is_some_and(|shared| i64::from(digits.max(last.digits)) <= shared) {
                digits = more(digits);
            }
            last.round(digits, range, &mut curves, prover)?;
            zero.round(digits, range, &mut curves, prover)?;
        }
        zeros.push(zero);
    }
    Ok(zeros)
}

impl Located {
    /// Of the root, for an ordinary polynomial.
    pub fn multiplicity(&self) -> usize {
        self.piece.multiplicity
    }

    /// The ends and the multiplicity.
    pub fn into_parts(self) -> ([Option<Number>; 2], usize) {
        (self.ends, self.piece.multiplicity)
    }

    /// Digits with which it is sure to touch the `next` piece.
    fn digits_shared(&mut self, next: &mut Self, prover: &mut Prover) -> Result<i64> {
        match (self.piece.to.as_mut().unwrap_or(&mut self.piece.from), &mut next.piece.from) {
            (
                End { size: Some(Size::Bracketed(a)), negative },
                End { size: Some(Size::Bracketed(b)), negative: other },
            ) if negative == other && a.value().or(b.value()).is_none() => {
                if *negative {
                    b.digits_shared(a, prover)
                } else {
                    a.digits_shared(b, prover)
                }
            }
            _ => Ok(0),
        }
    }

    /// Rounds to at least `digits` digits. An end of the range stays as it is, if it is a decimal.
    fn round(
        &mut self,
        digits: u32,
        range: &Range,
        curves: &mut Curves,
        prover: &mut Prover,
    ) -> Result<()> {
        self.digits = self.digits.max(digits);
        let mut decimals = |end: &mut End| -> Result<[Option<Number>; 2]> {
            let Some(size) = &mut end.size else { return Ok([None, None]) };
            let exact = size.exact().map(|x| if end.negative { -x.clone() } else { x.clone() });
            if exact.as_ref().is_some_and(|x| range.ends().contains(&Some(x)) && is_decimal(x)) {
                return Ok([exact.clone(), exact]);
            }
            let [least, most] = size.decimals(self.digits, curves, prover)?;
            Ok(if end.negative { [-most, -least] } else { [least, most] }.map(Some))
        };
        self.ends = decimals(&mut self.piece.from)?;
        if let Some(to) = &mut self.piece.to {
            [_, self.ends[1]] = decimals(to)?;
        }
        Ok(())
    }
}

fn is_decimal(x: &Number) -> bool {
    x.to_rational().into_numer_denom().1.remove_factor(&Integer::from(5)).0.is_power_of_two()
}
