//! Isolates the roots in [-1, 1] on the models of the circle.
//!
//! Patches are split until the series keeps its sign on each, or is monotone there. Between two that
//! keep their signs, a run of monotone ones holds one simple root if those signs differ, and else none.

use crate::Result;
use crate::arith::MARGIN;
use crate::arith::simd::{Kernel, LANES, Plain, Vector, dispatch, sum_of_sizes};
use crate::arith::{U, bound};
use crate::circle::{Arcs, Patch, Tangent};
use crate::poly::APPROX_ERROR;
use crate::prover::Prover;

/// A part of [-1, 1] that may hold roots. Its ends are no roots, unless they are ±1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub ends: [f64; 2],
    /// A point near its root, if it holds one simple root and no other.
    pub root: Option<f64>,
}

/// The spots in order, which hold all the roots in [-1, 1], for tame coefficients. The points near
/// the roots are good only if they are `wanted`. `None` if doubles cannot hold the models.
pub(crate) fn spots(c: &[f64], wanted: bool, prover: &Prover) -> Result<Option<Vec<Spot>>> {
    let mut found = None;
    // Finer models cost less than another step of Newton's method for every root.
    for doublings in u32::from(wanted)..2 {
        let Some(arcs) = models(c, doublings, prover)? else { break };
        found = dispatch(Sweep { arcs: &arcs, wanted, prover })?;
        if !arcs.is_coarse
            || found.as_ref().is_some_and(|spots| spots.iter().all(|spot| spot.root.is_some()))
        {
            break;
        }
    }
    Ok(found)
}

pub(super) fn models(c: &[f64], doublings: u32, prover: &Prover) -> Result<Option<Arcs>> {
    let norm = sum_of_sizes(c);
    match (1e-100..1e100).contains(&norm) {
        true => Arcs::new((c, MARGIN * APPROX_ERROR * norm), 0, doublings, prover),
        false => Ok(None),
    }
}

/// Bounds the distance of the slope on a patch from its sway. The bend moves it by twice what it
/// moves the value. An error in a term of order r ≤ 16 counts r times, on at most an eighth of the arc.
#[inline(always)]
pub(super) fn sway_error<V: Vector>(tangent: &Tangent<V>) -> V {
    bound!("chebyshev-sway", tangent.rest.re * V::splat(2.02))
}

/// What is known on a patch.
#[derive(Clone, Copy)]
enum Ahead {
    Positive(bool),
    /// With Newton's step to the root, in halves of the patch.
    Monotone(f64),
    Unknown,
    /// The eighths in this mask are still to be looked at.
    Open(u8),
}

/// The patches since the last one that kept its sign.
#[derive(Default)]
struct Run {
    /// That one, and whether it was positive.
    start: Option<(Patch, bool)>,
    /// The monotone patch that seems to be nearest to the root, with Newton's step there.
    nearest: Option<(Patch, f64)>,
    has_doubt: bool,
}

struct Sweep<'a> {
    arcs: &'a Arcs,
    wanted: bool,
    prover: &'a Prover<'a>,
}

impl Kernel for Sweep<'_> {
    type Output = Result<Option<Vec<Spot>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let (arcs, mut splits) = (self.arcs, 0);
        let (mut spots, mut run, mut ahead) = (Vec::new(), Run::default(), Vec::new());
        for arc in 0..=arcs.last() {
            if arc % 4096 == 4095 {
                self.prover.check()?;
            }
            let model = arcs.model::<V>(arc);
            let upper_half =
                if arc == 0 { 0xf0 } else { 0xff } & if arc == arcs.last() { 0x0f } else { 0xff };
            ahead.push((Patch::whole(arc), Ahead::Open(upper_half)));
            while let Some((patch, known)) = ahead.pop() {
                match known {
                    Ahead::Positive(is_positive) => {
                        let is_crossed = run.start.is_some_and(|(_, before)| before != is_positive);
                        if is_crossed || run.has_doubt {
                            let Some(spot) = self.spot::<V>(&run, Some(patch)) else {
                                return Ok(None);
                            };
                            spots.push(spot);
                        }
                        run = Run { start: Some((patch, is_positive)), ..Run::default() };
                    }
                    Ahead::Monotone(step)
                        if run.nearest.is_none_or(|(_, best)| step.abs() < best.abs()) =>
                    {
                        run.nearest = Some((patch, step))
                    }
                    Ahead::Monotone(_) => {}
                    Ahead::Unknown => run.has_doubt = true,
                    Ahead::Open(eighths) => {
                        for first in (0..LANES).step_by(V::WIDTH).rev() {
                            let t = model.eighths::<V>(patch, first);
                            let (value, sway) = (t.value.re, t.sway.re);
                            let clear = value.abs().above(sway.abs() + t.rest.re);
                            let monotone = sway.abs().above(sway_error(&t));
                            // Splitting cannot help once the models' own error is most of the rest.
                            let may_split = t.rest.re.above(V::splat(2.0 * arcs.error)) != 0;
                            let (value, sway) = (value.to_row().0, sway.to_row().0);
                            // Of neighbours that keep their sign, only the outer two can end a spot.
                            let (own, kept) = (eighths >> first, eighths >> first & clear);
                            let matter = own & !(kept & kept << 1 & kept >> 1);
                            for i in (0..V::WIDTH).rev().filter(|i| matter >> i & 1 == 1) {
                                let part = patch.part(first + i, LANES);
                                let known = match (clear >> i & 1, monotone >> i & 1) {
                                    (1, _) => Ahead::Positive(value[i] > 0.0),
                                    (_, 1) => Ahead::Monotone(-value[i] / sway[i]),
                                    _ if may_split
                                        && splits < arcs.most_splits()
                                        && has_room(arcs, part) =>
                                    {
                                        Ahead::Open(u8::MAX)
                                    }
                                    _ => Ahead::Unknown,
                                };
                                splits += usize::from(matches!(known, Ahead::Open(_)));
                                ahead.push((part, known));
                            }
                        }
                    }
                }
            }
        }
        // The slope in θ is 0 at both ends, so a run that reaches one has a doubt.
        if run.has_doubt {
            let Some(spot) = self.spot::<V>(&run, None) else { return Ok(None) };
            spots.push(spot);
        }
        spots.reverse();
        Ok(Some(spots))
    }
}

impl Sweep<'_> {
    /// The spot of a run that ends before the patch `end`, or at θ = π.
    #[inline(always)]
    fn spot<V: Vector>(&self, run: &Run, end: Option<Patch>) -> Option<Spot> {
        let lo = end.map_or(Some(-1.0), |patch| cosine_within(self.arcs, patch))?;
        let hi = run.start.map_or(Some(1.0), |(patch, _)| cosine_within(self.arcs, patch))?;
        let mut root = None;
        if let Some((mut patch, step)) = run.nearest.filter(|_| !run.has_doubt) {
            patch.centre += step.clamp(-2.0, 2.0) * patch.half;
            if self.wanted {
                let model = self.arcs.model::<V>(patch.arc);
                for _ in 0..3 {
                    let t = model.tangent(Plain([patch.centre]), 0.125);
                    patch.centre -= 0.125 * (t.value.re.0[0] / t.sway.re.0[0]).clamp(-0.5, 0.5);
                }
            }
            root = Some(self.arcs.point(patch)[0]);
        }
        Some(Spot { ends: [lo, hi], root })
    }
}

/// Whether each eighth of the patch is long enough to end a spot.
fn has_room(arcs: &Arcs, patch: Patch) -> bool {
    patch.can_split()
        && [0, LANES - 1].iter().all(|&i| cosine_within(arcs, patch.part(i, LANES)).is_some())
}

/// A double that is cos θ for some θ in the patch, unless that is too short to be sure of one.
#[inline]
pub(super) fn cosine_within(arcs: &Arcs, patch: Patch) -> Option<f64> {
    // The patch θ ± h lies within [0, π], so from its middle to an end the cosine moves by
    // 2·sin(θ ± h/2)·sin(h/2), which is more than h·sin θ/4. The point is within 8u.
    let [cos, sin] = arcs.point(patch);
    (arcs.half_angle(patch) * (sin - 8.0 * U) / 4.0 > bound!("chebyshev-cut", 8.1 * U))
        .then_some(cos)
}
