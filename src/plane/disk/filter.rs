//! Zero exclusion in doubles, on the models of one transform.
//!
//! A disc round the centre's value settles nearly all of the circle. The polygon of the values is
//! needed only on the patches that come near 0.

use super::scaled_row::ScaledRow;
use super::spread::{Polygon, Spread};
use super::sweep::{MOST_SUGGESTIONS, Probe};
use super::zonogon::{Origin, direction_of, locate_origin};
use crate::arith::simd::{Kernel, LANES, Plain, Vector, dispatch, lanes_of};
use crate::arith::{U, recycled};
use crate::circle::{Arcs, Patch, Tangent};
use crate::family::Finding;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Result};

/// Whether no member of `f` has a root on the circle, if doubles show it. Else a witness, if the
/// polygons suggest one.
pub(super) fn exclude_zero(
    f: &IntervalPolynomial,
    scaled: &ScaledRow,
    is_witness: &mut impl Probe,
    prover: &mut Prover,
) -> Result<Option<Finding>> {
    let search = |arcs: &Arcs, prover: &mut Prover| {
        let spread = Spread::new(scaled.radii.iter().copied(), arcs.middle);
        let Some(mut near) = dispatch(NearZero { arcs, width: spread.width(), prover })? else {
            return Ok(None);
        };
        // The nearest patch is taken first, since its members reach furthest past the circle.
        near.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let (mut splits, mut suggestions) = (0, 0);
        while let Some((_, patch)) = near.pop() {
            prover.check()?;
            let (polygon, rest) = polygon_on(arcs, patch, &spread);
            let separates = |towards| spread.clearance(&polygon, direction_of(towards)) > rest;
            if separates(polygon.centre) {
                continue;
            }
            match locate_origin(polygon.centre, &polygon.generators) {
                Origin::Outside(nearest) if separates(nearest) => continue,
                Origin::Outside(_) => {}
                Origin::Inside(side) => {
                    for member in spread.on_side(f, &polygon.generators, side) {
                        if is_witness(&member, prover)? {
                            return Ok(Some(Finding::Fails(Some(member))));
                        }
                        suggestions += 1;
                    }
                }
            }
            splits += 1;
            let is_hopeless = !patch.can_split()
                || polygon.sway[0].hypot(polygon.sway[1]) + rest < 3.0 * arcs.error;
            if is_hopeless || splits > arcs.most_splits() || suggestions >= MOST_SUGGESTIONS {
                return Ok(None);
            }
            near.extend([0, 1].map(|half| (0.0, patch.part(half, 2))));
        }
        Ok(Some(Finding::Holds))
    };
    scaled.on_arcs(search, prover)
}

/// The polygon, and a bound on d times the centre's distance from its tangent.
fn polygon_on(arcs: &Arcs, patch: Patch, spread: &Spread) -> (Polygon, f64) {
    let model = arcs.model::<Plain<1>>(patch.arc);
    let Tangent { value, sway, rest } = model.tangent(Plain([patch.centre]), patch.half);
    let [centre, sway] = [value, sway].map(|z| [z.re.0[0], z.im.0[0]]);
    let generators = spread.generators(arcs.point(patch));
    (Polygon { centre, sway, h: arcs.half_angle(patch), generators }, rest.norm1().0[0])
}

/// Lists the patches on which the centre's value may be within `width` of 0, with about its size.
/// `None` if rounding hides whether it is.
struct NearZero<'a> {
    arcs: &'a Arcs,
    width: f64,
    prover: &'a Prover<'a>,
}

impl Kernel for NearZero<'_> {
    type Output = Result<Option<Vec<(f64, Patch)>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { arcs, width, prover } = self;
        let (mut near, mut open, mut splits) = (Vec::new(), recycled!(Patch), 0);
        for arc in 0..=arcs.last() {
            if arc % 4096 == 4095 {
                prover.check()?;
            }
            let model = arcs.model::<V>(arc);
            open.push(Patch::whole(arc));
            while let Some(patch) = open.pop() {
                for first in (0..LANES).step_by(V::WIDTH) {
                    let t = model.eighths::<V>(patch, first);
                    // The squares neither overflow nor lose more to underflow than the model's error covers.
                    let size = t.value.square_size().sqrt() * V::splat(1.0 - 8.0 * U);
                    let moves = t.sway.square_size().sqrt() + t.rest.norm1();
                    let is_short = V::splat(width).above(moves + moves);
                    let is_hidden = V::splat(3.0 * arcs.error).above(moves);
                    for lane in lanes_of(V::ALL & !size.above(moves + V::splat(width))) {
                        let part = patch.part(first + lane, LANES);
                        if is_short >> lane & 1 == 1 {
                            near.push((size.to_row().0[lane], part));
                            continue;
                        }
                        splits += 1;
                        if is_hidden >> lane & 1 == 1
                            || splits > 4 * arcs.most_splits()
                            || !part.can_split()
                        {
                            return Ok(None);
                        }
                        open.push(part);
                    }
                }
            }
        }
        Ok(Some(near))
    }
}
