//! The edge theorem, on the arcs that zero exclusion left in doubt.
//!
//! The values at e^(iθ) form a polygon that misses 0 at θ = 0, so 0 can enter only through a side.
//! The side parallel to zʲ is the image of an edge of the box: coefficient j is free, and
//! coefficient k is at the end that the sign of ±sin (k-j)θ picks.

use std::collections::BTreeSet;

use rug::Float;
use rug::float::Constant;

use super::arc::Arc;
use super::chebyshev::{derivative, shifted_in_t, twice_product, u_to_t};
use super::gleyse::explicit_element;
use crate::Result;
use crate::family::{Edge, Family, Member, Search, to_zpoly};
use crate::line::chebyshev_index;
use crate::prover::Prover;

/// Angles are counted in units of π / `HALF_TURN`.
const HALF_TURN: u128 = 1 << 40;

/// Whether a member has a root on one of the arcs, given that none has one at ±1 or elsewhere on
/// the circle.
pub(super) fn search(
    family: &Family,
    arcs: &[Arc],
    mut is_witness: impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    let (ranges, uncertain) = (angle_ranges(arcs), family.uncertain());
    let mut outcome = Search::Clear;
    for &free in &uncertain {
        let mut seen = BTreeSet::new();
        for &[from, to] in &ranges {
            // θ/π = a/b steps through the points where one of the sines changes sign.
            let (mut a, mut b) = (from, HALF_TURN);
            while a * HALF_TURN < to * b {
                prover.check()?;
                let half_turns = |k: usize| k.abs_diff(free) as u128 * a / b;
                let sine_is_positive = |k: usize| (half_turns(k) % 2 == 0) == (k > free);
                if seen.insert(uncertain.iter().map(|&k| sine_is_positive(k)).collect::<Vec<_>>()) {
                    for side in [false, true] {
                        let edge = Edge::new(family, free, |k| sine_is_positive(k) == side);
                        match search_edge(&edge, &mut is_witness, prover)? {
                            Search::Clear => {}
                            Search::Critical | Search::Exhausted => outcome = Search::Critical,
                            witness => return Ok(witness),
                        }
                    }
                }
                let changes =
                    uncertain.iter().map(|&k| (half_turns(k) + 1, k.abs_diff(free) as u128));
                (a, b) = changes.fold((1, 1), |x, y| if y.0 * x.1 < x.0 * y.1 { y } else { x });
            }
        }
    }
    Ok(outcome)
}

/// Disjoint ranges of θ that cover the arcs.
fn angle_ranges(arcs: &[Arc]) -> Vec<[u128; 2]> {
    let range = |arc: &Arc| {
        let [a, b] = [arc.index, arc.index + 1].map(|index| {
            let turns = (Float::with_val(64, index) >> arc.depth).atan() * 2_u32;
            let angle = (turns / Float::with_val(64, Constant::Pi)).to_f64() * HALF_TURN as f64;
            if arc.mirrored { HALF_TURN - angle as u128 } else { angle as u128 }
        });
        // Rounding and truncation move an end by less than two units.
        [a.min(b).saturating_sub(2), (a.max(b) + 2).min(HALF_TURN)]
    };
    let mut ranges: Vec<_> = arcs.iter().map(range).collect();
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let joins = next[0] <= kept[1];
        if joins {
            kept[1] = kept[1].max(next[1]);
        }
        joins
    });
    ranges
}

/// On the circle, Im(z⁻ʲp) is the same all along the edge, and Re(z⁻ʲp) rises with the free
/// coefficient. A member has a root where both are 0, so the level is the sum of the real part's
/// signs at the roots of the imaginary part.
fn search_edge(
    edge: &Edge,
    is_witness: impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    let real_part = |member: &Member, prover: &Prover| {
        to_zpoly(member, prover).map(|p| shifted_in_t(&p, edge.free))
    };
    let mut places = u_to_t(&explicit_element(&to_zpoly(&edge.ends[0], prover)?, edge.free + 1));
    if places.is_zero() {
        // The side lies on a line through 0, which can enter at its ends only.
        let [lo, hi] = edge.ends.each_ref().map(|end| real_part(end, prover));
        places = twice_product(&lo?, &hi?, prover)?;
    }
    if places.degree() == 0 {
        return Ok(Search::Clear);
    }
    let slope = derivative(&places);
    let level = |member: &Member, prover: &mut Prover| {
        let numerator = twice_product(&slope, &real_part(member, prover)?, prover)?;
        Ok([chebyshev_index(&places, &numerator, prover)?.0; 2])
    };
    edge.search(level, is_witness, prover)
}
