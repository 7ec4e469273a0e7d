//! Closes in on a cluster of roots with Newton's steps, which double the bits that halving adds one by one.
//!
//! Round k roots that are close together a model is nearly cₖ(t - t₀)ᵏ. Where that term outweighs all
//! the others there is no root, so only a short stretch round t₀ is left.

use rug::Integer;

use super::model::{Cell, Model};
use crate::Result;
use crate::arith::{Mag, bound};
use crate::prover::Prover;

/// A step that would gain fewer bits is left to halving in f64.
const LEAST_GAIN: i64 = 40;

/// One or two short cells within [0, 1], in order, outside which the polynomial has no root there.
pub(super) fn cells_round_cluster(model: &Model, prover: &Prover) -> Result<Option<Vec<Cell>>> {
    let sizes: Vec<Mag> = model.row.iter().map(Mag::of_integer).collect();
    let largest = sizes.iter().map(|size| size.exponent()).fold(0, i64::max);
    let Some(k @ 2..) = sizes.iter().rposition(|size| size.exponent() > largest - 24) else {
        return Ok(None);
    };
    // Moved to any t₀ in [0, 1], the terms above k change cₖ and add up to at most this in all.
    let higher: Mag =
        sizes.iter().enumerate().skip(k + 1).map(|(i, size)| size.shifted(i as i64)).sum();
    // |cₖ| is more than 2^lead.
    let lead = sizes[k].exponent() - 1;
    let bits = (lead - higher.exponent()).min((lead - model.error.exponent()) / k as i64);
    if bits < LEAST_GAIN {
        return Ok(None);
    }
    // The root of the derivative of order k - 1, in units of 2^-bits.
    let last = (Integer::from(1) << bits as usize) - 1_u32;
    let centre = (-Integer::from(&model.row[k - 1] << bits as usize) / &model.row[k] / k as u64)
        .clamp(&0, &last);
    let moved = model.restricted(&Cell { index: centre.clone(), shift: -bits }, prover)?;
    // Beyond 2^reach units from t₀, the term of order j is below 4^(j - k) of that of order k. Together
    // they are below a third of it. Each error is counted in every coefficient, so in the value too.
    let reach = |j: usize| {
        let size = moved.row.get(j).map_or(Mag::ZERO, Mag::of_integer) + moved.error;
        let size = bound!("cluster-terms", size.shifted(moved.unit - model.unit));
        2 + (size.exponent() + 1 - (lead - bits * k as i64)).div_euclid((k - j) as i64) + 1
    };
    let reach = (0..k).map(reach).fold(0, i64::max);
    if bits - reach < LEAST_GAIN / 2 {
        return Ok(None);
    }
    let (radius, width) = (Integer::from(1) << reach as usize, reach as usize + 2);
    let [first, last] =
        [centre.clone() - &radius, centre + radius].map(|end| end.clamp(&0, &last) >> width);
    let cell = |index| Cell { index, shift: width as i64 - bits };
    Ok(Some(if first == last { vec![cell(first)] } else { vec![cell(first), cell(last)] }))
}
