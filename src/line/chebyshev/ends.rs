//! Roots that only exact sums can place: at 0, and at or right beside ±1, where the series is flat
//! in θ but not in t. A function that vanishes at an end of its domain has one.

use rug::Rational;

use super::Spot;
use crate::poly::Coefficients;
use crate::prover::Prover;
use crate::{Number, Result};

/// For a spot that reaches ±1: a narrow stretch round its one simple root, or that it has none. The
/// outer `None` says that its slope at that end does not tell.
pub(crate) fn root_at_end(
    c: &Coefficients,
    spot: &Spot,
    prover: &Prover,
) -> Result<Option<Option<[Rational; 2]>>> {
    let (side, inner) = match spot.ends {
        [-1.0, inner] => (-1, inner),
        [inner, 1.0] => (1, inner),
        _ => return Ok(None),
    };
    // At the distance h from the end the series is value - h·slope(h), where slope(h) is within
    // h·bend of `slope`: |Tₖ″| ≤ k⁴/3. So is the derivative.
    let terms = |power: u32| {
        c.iter().enumerate().map(move |(k, c)| {
            c.to_rational() * if k % 2 == 0 { 1 } else { side } * (k as u128).pow(power)
        })
    };
    let (value, slope) = (sum(terms(0), prover)?, sum(terms(2), prover)?);
    let bend = sum(terms(4).map(Rational::abs), prover)? / 3;
    let value = if slope.is_negative() { -value } else { value };
    let (slope, width) = (slope.abs(), 1 - Number::finite(inner).to_rational() * side);
    let distances = |reach: &Rational| -> Result<Option<[Rational; 2]>> {
        let change = Rational::from(&bend * reach);
        let distance = |change: Rational| {
            let slope = prover.check().map(|()| change + &slope)?;
            prover.check().map(|()| &value / slope)
        };
        if change >= slope {
            return Ok(None);
        }
        Ok(Some([distance(change.clone())?, distance(-change)?]))
    };
    let Some([least, most]) = distances(&width)? else { return Ok(None) };
    if value.is_negative() || least > width {
        return Ok(Some(None));
    } else if most > width {
        return Ok(None);
    }
    Ok(distances(&most)?.map(|distances| {
        let mut ends = distances.map(|h| (1 - h) * side);
        ends.sort();
        Some(ends)
    }))
}

pub(crate) fn vanishes_at_zero(c: &Coefficients, prover: &Prover) -> Result<bool> {
    let term = |(k, c): (usize, Number)| if k % 4 == 0 { c } else { -c }.to_rational();
    Ok(sum(c.iter().enumerate().step_by(2).map(term), prover)?.is_zero())
}

/// In pairs, since one by one many different denominators would take quadratic time.
fn sum(terms: impl Iterator<Item = Rational>, prover: &Prover) -> Result<Rational> {
    let mut partial = Vec::<Rational>::new();
    for (mut term, count) in terms.zip(1_usize..) {
        for earlier in partial.drain(partial.len() - count.trailing_zeros() as usize..).rev() {
            prover.check()?;
            term += earlier;
        }
        partial.push(term);
    }
    partial.into_iter().try_rfold(Rational::new(), |sum, term| prover.check().map(|()| sum + term))
}
