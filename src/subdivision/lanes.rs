//! The filter: Taylor models of eight polynomials on [0, 1], side by side in f64.
//!
//! The pieces are [0, 1/2], [1/2, 3/4], … and a last one of width h ≤ 4/(n + 1). On each, a model
//! T(t) stands for p(c + rt), -1 ≤ t ≤ 1. A piece is free of roots, or monotone, or is halved.

use crate::arith::simd::{Kernel, LANES, Vector, dispatch, lanes_of};
use crate::lane_problems::{CUT_GRID, Lane, LaneProblems, LaneSigns};

/// The number of Taylor coefficients.
const ORDER: usize = 13;

/// On a piece that ends at 1 - h, the terms from x^(REACH/h + 1) on go into the error.
const REACH: f64 = 14.0;

/// Bounds on |p - T| and |p′ - T′|, in units of A/h, where A is the largest coefficient.
///
/// - Taylor tail. Coefficient k is at most A·rᵏ/(1 - c)^(k+1) = A·3⁻ᵏ/(1.5h), so the tail is below
///   6.3e-7 and its slope below 8.5e-6. On the last piece it is at most A·(n + 1)·2ᵏ/(k + 1)!, which gives less.
/// - Terms left out: below e^-REACH = 8.4e-7, with a slope below e^-REACH·(REACH + 2)/2 = 6.7e-6.
/// - Rounding, of the input, Horner's rule, the halvings and the tests: the sizes of the terms sum to at
///   most 4, also for the slope, and each meets fewer than 2²⁵ roundings: 1.5e-8.
///
/// A ≥ 1e-150 leaves underflow far below these, and A ≤ 1e150 rules out overflow.
const ERRORS: [f64; 2] = [1.5e-6, 1.53e-5];

/// Up to this many coefficients the model on [0, 1] is the polynomial itself.
const SHORT: usize = 9;

/// Then only rounding is left, in units of A: the sizes of the terms sum to at most 9, or 18 for the
/// slope, and each meets fewer than 600 roundings in 24 halvings.
const SHORT_ERRORS: [f64; 2] = [1e-12, 2e-12];

/// A stretch of one lane between two points where its sign is certain.
pub(crate) struct LaneStretch {
    pub lane: Lane,
    /// `None` is the lane's own end.
    pub ends: [Option<f64>; 2],
    /// Whether it is in doubt, rather than known to hold exactly one simple root.
    pub doubtful: bool,
}

/// What the filter proved.
#[derive(Default)]
pub(crate) struct Swept {
    pub end_signs: [LaneSigns; 2],
    /// The simple roots of each lane outside its doubtful stretches.
    pub roots: [usize; LANES],
    /// In order within each lane. A lane with an uncertain end is in doubt from end to end.
    pub stretches: Vec<LaneStretch>,
}

/// Sweeps the active lanes. The stretches around roots are listed only if `list_roots`.
#[inline]
pub(crate) fn sweep_lanes(problems: &LaneProblems, list_roots: bool) -> Swept {
    dispatch(FilterKernel { problems, list_roots })
}

struct FilterKernel<'a> {
    problems: &'a LaneProblems,
    list_roots: bool,
}

impl Kernel for FilterKernel<'_> {
    type Output = Swept;

    #[inline(always)]
    fn run<V: Vector>(self) -> Swept {
        let Self { problems, list_roots } = self;
        let mut swept = Swept::default();
        for first in (0..LANES).step_by(V::WIDTH) {
            let active = problems.group::<V>(first);
            if active == 0 {
                continue;
            }
            let ([start, end], largest) = problems.end_signs::<V>(first);
            swept.end_signs[0].include(start, first);
            swept.end_signs[1].include(end, first);
            let lanes = active & start.known & end.known;
            let mut group = LaneSweep {
                swept: &mut swept,
                first,
                list_roots,
                window: [
                    V::of(&problems.thresholds[0], first),
                    V::of(&problems.thresholds[1], first),
                ],
                positive: start.positive,
                doubtful: active & !lanes,
                last: [0.0; LANES],
            };
            group.sweep(problems, lanes, largest);
            group.mark(active, end.positive, 1.0);
        }
        swept
    }
}

/// A Taylor model on [lo, lo + width], for the lanes that are still undecided there.
#[derive(Clone, Copy)]
struct TaylorPiece<V, const K: usize> {
    t: [V; K],
    errors: [V; 2],
    lo: f64,
    width: f64,
    lanes: u8,
}

/// The state of a sweep from left to right over the lanes of one vector.
struct LaneSweep<'a, V> {
    swept: &'a mut Swept,
    first: usize,
    list_roots: bool,
    window: [V; 2],
    /// The last certain signs, and where they were seen; 0 is the lane's own end.
    positive: u8,
    last: [f64; LANES],
    /// The lanes that met an undecided piece since then.
    doubtful: u8,
}

impl<V: Vector> LaneSweep<'_, V> {
    #[inline(always)]
    fn sweep(&mut self, problems: &LaneProblems, lanes: u8, largest: V) {
        let len = problems.rows.len();
        if len <= SHORT {
            let errors = [largest * V::splat(SHORT_ERRORS[0]), largest * V::splat(SHORT_ERRORS[1])];
            let t = self.taylor::<SHORT>(problems, len, 0.0, 1.0);
            return self.decide(
                TaylorPiece { t, errors, lo: 0.0, width: 1.0, lanes },
                1.0 / f64::from(1 << 24),
                &mut Vec::new(),
            );
        }
        let (mut lo, mut stack) = (0.0, Vec::new());
        while lo < 1.0 {
            let is_last = (1.0 - lo) * len as f64 <= 4.0;
            let width = if is_last { 1.0 - lo } else { (1.0 - lo) / 2.0 };
            let lanes = lanes & self.meeting(lo, width);
            if lanes != 0 {
                let terms = if is_last { len } else { len.min((REACH / width) as usize + 1) };
                let t = self.taylor::<ORDER>(problems, terms, lo, width);
                let errors =
                    [largest * V::splat(ERRORS[0] / width), largest * V::splat(ERRORS[1] / width)];
                self.decide(TaylorPiece { t, errors, lo, width, lanes }, CUT_GRID, &mut stack);
            }
            lo += width;
        }
    }

    /// The Taylor coefficients of the first `terms` terms on a piece, by repeated Horner steps.
    #[inline(always)]
    fn taylor<const K: usize>(
        &self,
        problems: &LaneProblems,
        terms: usize,
        lo: f64,
        width: f64,
    ) -> [V; K] {
        let centre = V::splat(lo + width / 2.0);
        let mut t = [V::splat(0.0); K];
        for row in problems.rows[..terms].iter().rev() {
            for k in (1..K).rev() {
                t[k] = t[k].mul_add(centre, t[k - 1]);
            }
            t[0] = t[0].mul_add(centre, V::of(row, self.first));
        }
        let mut power = 1.0;
        for c in &mut t {
            *c = *c * V::splat(power);
            power *= width / 2.0;
        }
        t
    }

    /// Decides every lane on `piece`, halving it down to the `narrowest` width.
    #[inline(always)]
    fn decide<const K: usize>(
        &mut self,
        mut piece: TaylorPiece<V, K>,
        narrowest: f64,
        stack: &mut Vec<TaylorPiece<V, K>>,
    ) {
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
            // Neighbouring monotone pieces slope the same way, so an uncertain sign between them is harmless.
            for (x, value) in [(lo, even - odd), (lo + width, even + odd)] {
                let signs = LaneSigns::of(value, errors[0]);
                let inside = V::splat(x).above(self.window[0]) & self.window[1].above(V::splat(x));
                self.mark(decided & inside & (signs.known | root_free), signs.positive, x);
            }
            // Halving cannot help a model that varies by less than its error.
            let worth_halving = if width > narrowest { rest.above(errors[0]) } else { 0 };
            self.doubtful |= lanes & !decided & !worth_halving;
            let lanes = lanes & !decided & worth_halving;
            if lanes != 0 {
                let (errors, width) = ([errors[0], errors[1] * V::splat(0.5)], width / 2.0);
                stack.push(TaylorPiece { t: half(t, 0.5), errors, lo: lo + width, width, lanes });
                piece = TaylorPiece { t: half(t, -0.5), errors, lo, width, lanes };
            } else if let Some(next) = stack.pop() {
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
            if doubtful || self.list_roots {
                let ends = [self.last[lane], x].map(|x| (x > 0.0 && x < 1.0).then_some(x));
                self.swept.stretches.push(LaneStretch {
                    lane: Lane::at(self.first + lane),
                    ends,
                    doubtful,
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

/// The model on the half with its centre at t = ±1/2. Neither the sizes of the coefficients nor
/// those of the slope's can grow, so the rounding errors stay within the allowance.
#[inline(always)]
fn half<V: Vector, const K: usize>(mut t: [V; K], centre: f64) -> [V; K] {
    let mut power = 1.0;
    for done in 0..K {
        for k in (done..K - 1).rev() {
            t[k] = t[k + 1].mul_add(V::splat(centre), t[k]);
        }
        t[done] = t[done] * V::splat(power);
        power *= 0.5;
    }
    t
}
