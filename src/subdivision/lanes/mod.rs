//! The filter: Taylor models of eight polynomials on [0, 1], side by side in f64.
//!
//! The pieces are [0, 1/2], [1/2, 3/4], … and a last one of a width of about 1/n. A piece is free
//! of roots, or monotone, or is halved.

#[cfg(test)]
mod bounds;
mod piece;
mod polish;
mod stretch;

use self::piece::{LAST_WIDTH, SHORT, Stack, TaylorPiece};
pub(crate) use self::polish::{polish, polish_doubles};
pub(crate) use self::stretch::{Holds, LaneStretch};
use crate::arith::simd::{Kernel, LANES, Vector, dispatch, lanes_of};
use crate::arith::{Recycled, recycled};
use crate::lane_problems::{Lane, LaneProblems, LaneSigns};

/// What the filter proved.
pub(crate) struct Swept {
    pub end_signs: [LaneSigns; 2],
    /// The simple roots of each lane outside its doubtful stretches.
    pub roots: [usize; LANES],
    /// In order within each lane. A lane with an uncertain end is in doubt from end to end.
    pub stretches: Recycled<LaneStretch>,
}

/// Sweeps the active lanes. The stretches around roots are listed only if `lists_roots`.
#[inline]
pub(crate) fn sweep_lanes(problems: &LaneProblems, lists_roots: bool) -> Swept {
    let stretches = recycled!(LaneStretch);
    let mut swept = Swept { end_signs: Default::default(), roots: [0; LANES], stretches };
    dispatch(FilterKernel { problems, lists_roots, swept: &mut swept, stack: &mut Stack::new() });
    swept
}

struct FilterKernel<'a> {
    problems: &'a LaneProblems,
    lists_roots: bool,
    swept: &'a mut Swept,
    stack: &'a mut Stack,
}

impl Kernel for FilterKernel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { problems, lists_roots, swept, stack } = self;
        let thresholds = &problems.windows.thresholds;
        for first in (0..LANES).step_by(V::WIDTH) {
            let active = problems.group::<V>(first);
            if active == 0 {
                continue;
            }
            let ([start, end], largest) = problems.end_signs::<V>(first);
            swept.end_signs[0].include(start, first);
            swept.end_signs[1].include(end, first);
            let lanes = active & start.known & end.known;
            let mut sweep = LaneSweep {
                swept,
                stack,
                first,
                lists_roots,
                window: [V::of(&thresholds[0], first), V::of(&thresholds[1], first)],
                positive: start.positive,
                doubtful: active & !lanes,
                last: [0.0; LANES],
                guesses: [f64::NAN; LANES],
            };
            sweep.cover(problems, lanes, largest);
            sweep.mark(active, end.positive, 1.0);
        }
    }
}

/// The state of a sweep from left to right over the lanes of one vector.
struct LaneSweep<'a, V> {
    swept: &'a mut Swept,
    stack: &'a mut Stack,
    first: usize,
    lists_roots: bool,
    window: [V; 2],
    /// The last certain signs, and where they were seen; 0 is the lane's own end.
    positive: u8,
    last: [f64; LANES],
    /// The lanes that met an undecided piece since then.
    doubtful: u8,
    /// Where the last model that may vanish seems to do so.
    guesses: [f64; LANES],
}

impl<V: Vector> LaneSweep<'_, V> {
    #[inline(always)]
    fn cover(&mut self, problems: &LaneProblems, lanes: u8, largest: V) {
        let rows = &problems.rows[..];
        if rows.len() <= SHORT {
            return self.decide(TaylorPiece::whole(rows, self.first, largest, lanes));
        }
        let mut lo = 0.0;
        while lo < 1.0 {
            let is_last = (1.0 - lo) * rows.len() as f64 <= LAST_WIDTH;
            let width = if is_last { 1.0 - lo } else { (1.0 - lo) / 2.0 };
            let lanes = lanes & self.meeting(lo, width);
            if lanes != 0 {
                self.decide(TaylorPiece::new(rows, self.first, largest, [lo, width], lanes));
            }
            lo += width;
        }
    }

    /// Decides every lane on `piece`, halving it as long as that can help.
    #[inline(always)]
    fn decide<const K: usize>(&mut self, mut piece: TaylorPiece<V, K>) {
        loop {
            let TaylorPiece { t, errors, lo, width, .. } = piece;
            let lanes = piece.lanes & self.meeting(lo, width);
            let [mut rest, mut slope_rest, mut even, mut odd] = [V::splat(0.0); 4];
            for (k, &c) in t.iter().enumerate().skip(2) {
                rest = rest + c.abs();
                slope_rest = c.abs().mul_add(V::splat(k as f64), slope_rest);
                if k % 2 == 0 { even = even + c } else { odd = odd + c }
            }
            (rest, even, odd) = (rest + t[1].abs(), even + t[0], odd + t[1]);
            let root_free = t[0].abs().above(rest + errors[0]);
            let decided = lanes & (root_free | t[1].abs().above(slope_rest + errors[1]));
            let values = [even - odd, even + odd];
            let signs = [LaneSigns::of(values[0], errors[0]), LaneSigns::of(values[1], errors[0])];
            let keeps_sign =
                signs[0].known & signs[1].known & !(signs[0].positive ^ signs[1].positive);
            let may_vanish = decided & !root_free & !keeps_sign;
            if self.lists_roots && may_vanish != 0 {
                let guesses = piece.guess_roots(values).to_row();
                lanes_of(may_vanish).for_each(|lane| self.guesses[lane] = guesses.0[lane]);
            }
            // Neighbouring monotone pieces slope the same way, so an uncertain sign between them is harmless.
            for (x, signs) in [(lo, signs[0]), (lo + width, signs[1])] {
                let inside = V::splat(x).above(self.window[0]) & self.window[1].above(V::splat(x));
                self.mark(decided & inside & (signs.known | root_free), signs.positive, x);
            }
            // Halving cannot help a model that varies by less than its error.
            let worth_halving = if piece.may_be_halved() { rest.above(errors[0]) } else { 0 };
            self.doubtful |= lanes & !decided & !worth_halving;
            let lanes = lanes & !decided & worth_halving;
            if lanes != 0 {
                piece.half(true, lanes).push_on(self.stack);
                piece = piece.half(false, lanes);
            } else if let Some(next) = TaylorPiece::pop_from(self.stack) {
                piece = next;
            } else {
                return;
            }
        }
    }

    /// The lanes whose part of the range meets the piece.
    #[inline(always)]
    fn meeting(&self, lo: f64, width: f64) -> u8 {
        V::splat(lo + width).above(self.window[0]) & self.window[1].above(V::splat(lo))
    }

    /// Notes certain signs at `x`, which is 1 for the lanes' own ends. Since the last ones a lane
    /// was monotone or free of roots, unless it is in doubt.
    #[inline(always)]
    fn mark(&mut self, lanes: u8, positive: u8, x: f64) {
        let changed = lanes & (positive ^ self.positive);
        for lane in lanes_of(changed | lanes & self.doubtful) {
            let doubtful = self.doubtful >> lane & 1 == 1;
            self.swept.roots[self.first + lane] += usize::from(!doubtful);
            if doubtful || self.lists_roots {
                self.swept.stretches.push(LaneStretch {
                    lane: Lane::at(self.first + lane),
                    ends: [self.last[lane], x].map(|x| (x > 0.0 && x < 1.0).then_some(x)),
                    holds: if doubtful {
                        Holds::Doubt
                    } else {
                        Holds::RootNear(self.guesses[lane])
                    },
                });
            }
        }
        self.positive ^= changed;
        self.doubtful &= !lanes;
        for (lane, last) in self.last.iter_mut().enumerate() {
            *last = if lanes >> lane & 1 == 1 { x } else { *last };
        }
    }
}
