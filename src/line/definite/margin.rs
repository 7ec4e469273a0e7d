//! How far a polynomial can be widened and keep its count.

use super::{Agreement, HasCount, agreement};
use crate::family::{Enclosed, MarginSearch};
use crate::line::locate::locate;
use crate::line::signs_at::SignsAt;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, Result};

/// The margin of a family can be 0 with no cheap sign of that. The search for it ends this many
/// decades below the coefficients.
const MOST_DECADES: u32 = 100;

pub(crate) fn count_margin(
    f: &IntervalPolynomial,
    range: &Range,
    (is_relative, digits): (bool, u32),
    prover: &mut Prover,
) -> Result<Enclosed> {
    let roots = match agreement(f, range, prover)? {
        Agreement::Same(roots) => roots,
        Agreement::Varies(members) => return Ok(([Number::ZERO; 2], Some(members[1].clone()))),
    };
    let search = MarginSearch { f, is_relative, digits, property: &HasCount { roots, range } };
    if !f.is_ordinary() {
        search.run(Some(MOST_DECADES), prover)
    } else if has_fragile_root(f, range, is_relative, prover)? {
        search.zero(prover)
    } else {
        search.run(None, prover)
    }
}

/// Whether a root is multiple or at an end, so that the least change can alter the count. A
/// relative one leaves the root 0 as it is.
fn has_fragile_root(
    p: &IntervalPolynomial,
    range: &Range,
    is_relative: bool,
    prover: &mut Prover,
) -> Result<bool> {
    if range.is_empty() {
        return Ok(false);
    }
    let p = &p.of_powers(if is_relative { p.lowest_power() } else { 0 }..p.lower().len());
    for end in range.ends().into_iter().flatten() {
        if SignsAt::new(p, end, prover)?.is_zero() {
            return Ok(true);
        }
    }
    Ok(locate(p, range, 1, prover)?.iter().any(|root| root.multiplicity() > 1))
}
