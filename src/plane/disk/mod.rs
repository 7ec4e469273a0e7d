//! Roots against a circle, for one polynomial and for a family.

mod arc;
#[cfg(test)]
mod bounds;
mod chebyshev;
pub(crate) mod constants;
mod edges;
mod filter;
pub(crate) mod gleyse;
mod members;
mod model;
mod scaled_row;
mod spread;
mod sweep;
mod zonogon;

pub(super) use self::members::Members;
use self::scaled_row::ScaledRow;
use super::{Counts, route};
use crate::exact::ZPoly;
use crate::family::{stretched, to_zpoly};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Result};

/// The roots of a nonzero ordinary `p` inside, on and outside the circle |z| = `radius`.
pub(super) fn count(
    p: &IntervalPolynomial,
    radius: &Number,
    prover: &mut Prover,
) -> Result<Counts> {
    let (degree, zero_roots) = (p.nonzero_degree()?, p.lowest_power());
    // Exact reductions are cheaper than the sweep for a polynomial in zᵏ, or one with a long run of zeros.
    let is_dense = || (zero_roots + 1..=degree).take(8).any(|k| !p.lower().sign(k).is_zero());
    let is_direct = route::tries_filter(prover) && (is_dense() || *radius != 1.into());
    let scaled = is_direct.then(|| ScaledRow::new(p, radius)).flatten();
    if let Some(inside) = scaled.as_ref().map_or(Ok(None), |scaled| scaled.roots_inside(prover))? {
        return Ok(Counts::apart(inside, degree));
    }
    let exact = if *radius == 1.into() {
        ZPoly::from_numbers(p.lower().iter(), prover)?
    } else {
        let row = p.lower().iter().map(|c| c.to_rational()).collect();
        to_zpoly(&stretched(row, &radius.to_rational(), prover)?, prover)?
    };
    gleyse::reduced(exact, prover, |q, prover| {
        let is_new = route::tries_filter(prover) && (scaled.is_none() || q.degree() < degree);
        let scaled = is_new.then(|| ScaledRow::of_integers(q)).flatten();
        match scaled.map_or(Ok(None), |scaled| scaled.roots_inside(prover))? {
            Some(inside) => Ok(Counts::apart(inside, q.degree())),
            None => gleyse::by_chain(q, prover),
        }
    })
}
