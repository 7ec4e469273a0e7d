//! The pieces of the zero set between decimals.

use rug::{Integer, Rational};

use super::count::count_zeros;
use super::piece::{End, Piece};
use super::route;
use super::zero_set::zero_set;
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Number, Range, Result};

/// The ends of each zero, rounded outward to `digits` digits or to more where neighbours would
/// touch, and its multiplicity.
pub(crate) fn locate(
    f: &IntervalPolynomial,
    range: &Range,
    digits: u32,
    prover: &mut Prover,
) -> Result<Vec<([Option<Rational>; 2], usize)>> {
    let pieces = zero_set(f, range, prover)?;
    if route::confirms_by_chains(prover) && count_zeros(f, range, prover)?.pieces != pieces.len() {
        return Err(Error::internal("the chains and subdivision disagree"));
    }
    let given: Vec<_> =
        range.ends().into_iter().flatten().map(Number::to_rational).filter(is_decimal).collect();
    let mut zeros: Vec<Rounded> = Vec::with_capacity(pieces.len());
    for piece in pieces {
        let mut zero = Rounded { piece, digits, ends: [None, None] };
        zero.round(digits, &given, prover)?;
        while let Some(last) = zeros.last_mut().filter(|last| last.ends[1] >= zero.ends[0]) {
            let fewest = last.digits.min(zero.digits);
            let digits = fewest + 1 + (fewest - digits) / 4;
            last.round(digits, &given, prover)?;
            zero.round(digits, &given, prover)?;
        }
        zeros.push(zero);
    }
    Ok(zeros.into_iter().map(|zero| (zero.ends, zero.piece.multiplicity)).collect())
}

/// A piece with its ends rounded outward.
struct Rounded {
    piece: Piece,
    digits: u32,
    ends: [Option<Rational>; 2],
}

impl Rounded {
    /// Rounds to at least `digits` digits, but for the `given` numbers, which stay as they are.
    fn round(&mut self, digits: u32, given: &[Rational], prover: &mut Prover) -> Result<()> {
        self.digits = self.digits.max(digits);
        let mut decimals = |end: &mut End| -> Result<[Option<Rational>; 2]> {
            let Some(size) = &mut end.size else { return Ok([None, None]) };
            let signed = |x: Rational| if end.negative { -x } else { x };
            let mut pair = match size.value().cloned().map(signed).filter(|x| given.contains(x)) {
                Some(exact) => [exact.clone(), exact],
                None => size.decimals(self.digits, prover)?.map(signed),
            };
            pair.sort();
            Ok(pair.map(Some))
        };
        self.ends = decimals(&mut self.piece.from)?;
        if let Some(to) = &mut self.piece.to {
            [_, self.ends[1]] = decimals(to)?;
        }
        Ok(())
    }
}

fn is_decimal(x: &Rational) -> bool {
    x.denom().clone().remove_factor(&Integer::from(5)).0.is_power_of_two()
}
