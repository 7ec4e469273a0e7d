//! A Taylor model T(t) of each lane on one piece, where it stands for p(c + rt), -1 ≤ t ≤ 1.

use crate::arith::simd::{Row, Vector};
use crate::arith::{Recycled, U, bound, recycled};
use crate::lane_problems::{CUT_GRID, MAX_DEGREE};

/// The number of Taylor coefficients.
pub(super) const ORDER: usize = 13;

/// On a piece that ends at 1 - h, the terms from x^(REACH/h + 1) on go into the error.
const REACH: u32 = 14;

/// The last piece has a width h of at most this over n + 1.
pub(super) const LAST_WIDTH: f64 = 4.0;

/// Up to this many coefficients the model on [0, 1] is the polynomial itself.
pub(super) const SHORT: usize = 9;

/// How often that model may be halved.
const SHORT_HALVINGS: u32 = 24;

/// Bounds on |p - T| and |p′ - T′|, in units of A/h, where A is the largest coefficient. A ≥ 1e-150
/// leaves underflow far below them, and A ≤ 1e150 rules out overflow.
const ERRORS: [f64; 2] = {
    // Coefficient k is at most A·rᵏ/(1 - c)^(k+1) = A·3⁻ᵏ/(1.5h). These are its sums from k = ORDER
    // on, without and with the factor k. On the last piece it is at most
    // A·(n + 1)·(LAST_WIDTH/2)ᵏ/(k + 1)!, whose sums are smaller.
    let tail = 1.0 / 3_u64.pow(ORDER as u32) as f64;
    let slope_tail = tail * (ORDER as f64 + 0.5);
    // The terms left out sum to at most A·(1 - h)^(REACH/h)/h < A·e^-REACH/h, and 2.71 < e.
    let (mut left_out, mut k) = (1.0, 0);
    while k < REACH {
        (left_out, k) = (left_out / 2.71, k + 1);
    }
    let slope_left_out = left_out * (REACH as f64 + 2.0) / 2.0;
    // The sizes of the terms sum to at most LAST_WIDTH, and for the slope to its square over 4.
    // Each meets two roundings a step of Horner's rule, and fewer than as many again in the input,
    // the halvings and the tests.
    let rounding = LAST_WIDTH * (4 * MAX_DEGREE) as f64 * U;
    [tail + left_out + rounding, slope_tail + slope_left_out + rounding]
};

/// The same for a short polynomial, in units of A. Only rounding is left: the sizes of the terms sum
/// to at most SHORT, or to C(SHORT, 2)/2 for the slope. Each meets up to 2·SHORT roundings in the
/// first model, in each halving and in the tests, and fewer in the input.
const SHORT_ERRORS: [f64; 2] = {
    let rounding = (2 * SHORT * (SHORT_HALVINGS as usize + 3)) as f64 * U;
    [SHORT as f64 * rounding, (SHORT * (SHORT - 1)) as f64 / 4.0 * rounding]
};

/// The model on [lo, lo + width], for the lanes that are still undecided there.
#[derive(Clone, Copy)]
pub(super) struct TaylorPiece<V, const K: usize> {
    pub t: [V; K],
    /// Bounds on |p - T| and on its derivative by t.
    pub errors: [V; 2],
    pub lo: f64,
    pub width: f64,
    pub lanes: u8,
}

impl<V: Vector> TaylorPiece<V, SHORT> {
    /// The one piece of at most [`SHORT`] rows, for the lanes from `first` on.
    #[inline(always)]
    pub fn whole(rows: &[Row], first: usize, largest: V, lanes: u8) -> Self {
        let errors = [
            largest * V::splat(bound!("short-model", SHORT_ERRORS[0])),
            largest * V::splat(bound!("short-model-slope", SHORT_ERRORS[1])),
        ];
        Self { t: taylor(rows, first, 0.0, 1.0), errors, lo: 0.0, width: 1.0, lanes }
    }
}

impl<V: Vector> TaylorPiece<V, ORDER> {
    /// One of [0, 1/2], [1/2, 3/4], … or the last piece, which ends at 1.
    #[inline(always)]
    pub fn new(rows: &[Row], first: usize, largest: V, [lo, width]: [f64; 2], lanes: u8) -> Self {
        let reached = (f64::from(REACH) / width) as usize + 1;
        let terms = if lo + width == 1.0 { rows.len() } else { rows.len().min(reached) };
        let errors = [
            largest * V::splat(bound!("lane-model", ERRORS[0]) / width),
            largest * V::splat(bound!("lane-model-slope", ERRORS[1]) / width),
        ];
        Self { t: taylor(&rows[..terms], first, lo, width), errors, lo, width, lanes }
    }
}

impl<V: Vector, const K: usize> TaylorPiece<V, K> {
    #[inline(always)]
    pub fn may_be_halved(&self) -> bool {
        self.width > if K == SHORT { 1.0 / f64::from(1 << SHORT_HALVINGS) } else { CUT_GRID }
    }

    /// The model on one half. Neither the sizes of the coefficients nor those of the slope's can
    /// grow, so the rounding errors stay within the allowance.
    #[inline(always)]
    pub fn half(&self, is_right: bool, lanes: u8) -> Self {
        let (mut t, mut power) = (self.t, 1.0);
        let centre = V::splat(if is_right { 0.5 } else { -0.5 });
        for done in 0..K {
            for k in (done..K - 1).rev() {
                t[k] = t[k + 1].mul_add(centre, t[k]);
            }
            t[done] = t[done] * V::splat(power);
            power *= 0.5;
        }
        let (errors, width) = ([self.errors[0], self.errors[1] * V::splat(0.5)], self.width / 2.0);
        Self { t, errors, lo: if is_right { self.lo + width } else { self.lo }, width, lanes }
    }

    /// About where each monotone model vanishes, from its values at the two ends. Nothing rests on it.
    #[inline(always)]
    pub fn guess_roots(&self, [start, end]: [V; 2]) -> V {
        let mut t = (start + end) / (start - end);
        for _ in 0..3 {
            t = t.max(V::splat(-1.0)).min(V::splat(1.0));
            let (mut value, mut slope) = (self.t[K - 1], V::splat(0.0));
            for &c in self.t[..K - 1].iter().rev() {
                (value, slope) = (value.mul_add(t, c), slope.mul_add(t, value));
            }
            t = t - value / slope;
        }
        t.mul_add(V::splat(self.width / 2.0), V::splat(self.lo + self.width / 2.0))
    }

    /// Puts it on a stack that serves every type of vector.
    #[inline(always)]
    pub fn push_on(&self, stack: &mut Stack) {
        for part in self.t.iter().chain(&self.errors) {
            stack.rows.push(part.to_row());
        }
        stack.places.push((self.lo, self.width, self.lanes));
    }

    #[inline(always)]
    pub fn pop_from(stack: &mut Stack) -> Option<Self> {
        let (lo, width, lanes) = stack.places.pop()?;
        let start = stack.rows.len() - (K + 2);
        let (rows, mut t) = (&stack.rows[start..], [V::splat(0.0); K]);
        for (c, row) in t.iter_mut().zip(rows) {
            *c = V::of(row, 0);
        }
        let errors = [V::of(&rows[K], 0), V::of(&rows[K + 1], 0)];
        stack.rows.truncate(start);
        Some(Self { t, errors, lo, width, lanes })
    }
}

/// The pieces that wait for their turn.
pub(super) struct Stack {
    rows: Recycled<Row>,
    places: Recycled<(f64, f64, u8)>,
}

impl Stack {
    #[inline]
    pub fn new() -> Self {
        Self { rows: recycled!(Row), places: recycled!((f64, f64, u8)) }
    }
}

/// The Taylor coefficients on a piece, by repeated Horner steps.
#[inline(always)]
fn taylor<V: Vector, const K: usize>(rows: &[Row], first: usize, lo: f64, width: f64) -> [V; K] {
    let centre = V::splat(lo + width / 2.0);
    let mut t = [V::splat(0.0); K];
    for row in rows.iter().rev() {
        for k in (1..K).rev() {
            t[k] = t[k].mul_add(centre, t[k - 1]);
        }
        t[0] = t[0].mul_add(centre, V::of(row, first));
    }
    let mut power = 1.0;
    for c in &mut t {
        *c = *c * V::splat(power);
        power *= width / 2.0;
    }
    t
}
