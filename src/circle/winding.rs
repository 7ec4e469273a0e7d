//! How often the values go round 0.
//!
//! Patches are split until the real or the imaginary part keeps its sign on each. Such a patch has
//! one of four directions, and those of neighbours are never opposite.

use super::arcs::Arcs;
use super::model::Patch;
use crate::Result;
use crate::arith::recycled;
use crate::arith::simd::{Kernel, LANES, Vector, dispatch, lanes_of};
use crate::prover::Prover;

impl Arcs {
    /// The roots inside the circle, if it is proved that none is on it.
    pub fn winding_number(&self, prover: &Prover) -> Result<Option<usize>> {
        // q is real at θ = 0 and θ = π, and the lower half of the circle turns it as far again.
        let quarters = dispatch(QuarterTurns { arcs: self, prover })?;
        Ok(quarters.map(|quarters| (self.middle as i64 + quarters / 2) as usize))
    }

    /// How many patches a walk over the arcs may split. One that needs more has met an
    /// ill-conditioned stretch, where other methods are faster.
    pub fn most_splits(&self) -> usize {
        400 + 8 * self.last()
    }
}

/// What is left to do on an arc.
#[derive(Clone, Copy)]
enum Ahead {
    /// A patch on which the real part of q/i^direction is positive.
    Direction(u8),
    /// A patch whose eighths in this mask have no direction yet.
    Open(Patch, u8),
}

#[derive(Default)]
struct Turns {
    direction: Option<u8>,
    quarters: i64,
}

impl Turns {
    #[inline(always)]
    fn face(&mut self, direction: u8) {
        let turn = direction.wrapping_sub(self.direction.unwrap_or(direction));
        self.quarters += [0, 1, 0, -1][usize::from(turn & 3)];
        self.direction = Some(direction);
    }
}

struct QuarterTurns<'a> {
    arcs: &'a Arcs,
    prover: &'a Prover<'a>,
}

impl Kernel for QuarterTurns<'_> {
    type Output = Result<Option<i64>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { arcs, prover } = self;
        let (zero, noise) = (V::splat(0.0), V::splat(2.0 * arcs.error));
        let (mut turns, mut ahead, mut splits) = (Turns::default(), recycled!(Ahead), 0);
        for arc in 0..=arcs.last() {
            if arc % 4096 == 4095 {
                prover.check()?;
            }
            let model = arcs.model::<V>(arc);
            let upper_half = if arc == 0 {
                0xf0
            } else if arc == arcs.last() {
                0x0f
            } else {
                0xff
            };
            ahead.push(Ahead::Open(Patch::whole(arc), upper_half));
            while let Some(next) = ahead.pop() {
                let (patch, eighths) = match next {
                    Ahead::Open(patch, eighths) => (patch, eighths),
                    Ahead::Direction(direction) => {
                        turns.face(direction);
                        continue;
                    }
                };
                let [mut real, mut imaginary, mut left, mut down, mut hidden] = [0; 5];
                for first in (0..LANES).step_by(V::WIDTH) {
                    let t = model.eighths::<V>(patch, first);
                    real |= t.value.re.abs().above(t.sway.re.abs() + t.rest.re) << first;
                    imaginary |= t.value.im.abs().above(t.sway.im.abs() + t.rest.im) << first;
                    left |= zero.above(t.value.re) << first;
                    down |= zero.above(t.value.im) << first;
                    hidden |= noise.above(t.value.norm1()) << first;
                }
                let (open, negative) = (eighths & !(real | imaginary), real & left | !real & down);
                let direction = |i: usize| (!real >> i & 1) + 2 * (negative >> i & 1);
                if open == 0 {
                    lanes_of(eighths).for_each(|i| turns.face(direction(i)));
                    continue;
                }
                splits += open.count_ones() as usize;
                if open & hidden != 0
                    || splits > arcs.most_splits()
                    || !patch.part(0, 8).can_split()
                {
                    return Ok(None);
                }
                let each = (0..LANES).rev().filter(|i| eighths >> i & 1 == 1);
                ahead.extend(each.map(|i| match open >> i & 1 {
                    0 => Ahead::Direction(direction(i)),
                    _ => Ahead::Open(patch.part(i, LANES), u8::MAX),
                }));
            }
        }
        Ok(Some(turns.quarters))
    }
}
