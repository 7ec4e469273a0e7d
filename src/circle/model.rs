//! The Taylor model on one arc, and its tangents on parts of that arc.

use super::fft::{Point, load};
use crate::arith::simd::{LANES, Row, Vector};
use crate::arith::{ComplexLanes, U, bound};

/// The number of terms of a model.
pub(super) const ORDERS: usize = 2 * LANES;

/// The rounding in a tangent on at most an eighth of the arc, over the sum of the terms' sizes:
/// 24u in the value, 57u in the sway, 20u in the bend, and the rest for a few sums of those.
pub(super) const TANGENT_ERROR: f64 = 128.0 * U;

/// The part |s - centre| ≤ half of an arc.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub arc: usize,
    pub centre: f64,
    pub half: f64,
}

impl Patch {
    pub fn whole(arc: usize) -> Self {
        Self { arc, centre: 0.0, half: 1.0 }
    }

    /// Part `i` of as many equal `parts`, a power of two up to 8.
    #[inline(always)]
    pub fn part(self, i: usize, parts: usize) -> Self {
        let half = self.half / parts as f64;
        Self { arc: self.arc, centre: self.centre - self.half + (2 * i + 1) as f64 * half, half }
    }

    /// Whether the centres of its parts are exact.
    #[inline(always)]
    pub fn can_split(self) -> bool {
        self.half > 1e-14
    }
}

/// On a patch, q = value + σ·sway for σ from -1 to 1, but for at most `rest` in each part.
pub(crate) struct Tangent<V> {
    pub value: ComplexLanes<V>,
    pub sway: ComplexLanes<V>,
    pub rest: ComplexLanes<V>,
}

/// E(s²) + s·O(s²).
pub(crate) struct Model {
    /// The coefficients of E and of O.
    orders: [Point; 2],
    /// Bounds half the second derivative of each part, for |s| ≤ 1.
    bend: [f64; 2],
    error: f64,
}

/// r(r - 1)/2 for the even and the odd orders.
const BENDS: [Row; 2] = [
    Row([0.0, 1.0, 6.0, 15.0, 28.0, 45.0, 66.0, 91.0]),
    Row([0.0, 3.0, 10.0, 21.0, 36.0, 55.0, 78.0, 105.0]),
];

const EIGHTHS: Row = Row([-0.875, -0.625, -0.375, -0.125, 0.125, 0.375, 0.625, 0.875]);

impl Model {
    #[inline(always)]
    pub(super) fn new<V: Vector>(orders: [Point; 2], error: f64) -> Self {
        let [mut re, mut im] = [V::splat(0.0); 2];
        for parity in 0..2 {
            for first in (0..LANES).step_by(V::WIDTH) {
                let (term, factor) =
                    (load::<V>(&orders[parity], first), V::of(&BENDS[parity], first));
                (re, im) = (term.re.abs().mul_add(factor, re), term.im.abs().mul_add(factor, im));
            }
        }
        Self { orders, bend: [re.total(), im.total()], error }
    }

    /// The tangents on the eighths of a patch, from number `first` on.
    #[inline(always)]
    pub fn eighths<V: Vector>(&self, patch: Patch, first: usize) -> Tangent<V> {
        let centres = V::of(&EIGHTHS, first).mul_add(V::splat(patch.half), V::splat(patch.centre));
        self.tangent(centres, patch.half / 8.0)
    }

    /// The tangent on the patch round each centre, for a half of at most 1/8.
    #[inline(always)]
    pub fn tangent<V: Vector>(&self, centres: V, half: f64) -> Tangent<V> {
        let ([re, re_slope], [im, im_slope]) = (self.part(0, centres), self.part(1, centres));
        let rest = |part: usize| bound!("circle-bend", self.bend[part] * half * half) + self.error;
        Tangent {
            value: ComplexLanes { re, im },
            sway: ComplexLanes { re: re_slope, im: im_slope }.scaled(V::splat(half)),
            rest: ComplexLanes::splat([rest(0), rest(1)]),
        }
    }

    /// The value and the slope of the real (0) or the imaginary (1) part.
    #[inline(always)]
    fn part<V: Vector>(&self, part: usize, s: V) -> [V; 2] {
        let (evens, odds, y) = (&self.orders[0][part].0, &self.orders[1][part].0, s * s);
        let (mut even, mut odd) = (V::splat(evens[LANES - 1]), V::splat(odds[LANES - 1]));
        let [mut even_slope, mut odd_slope] = [V::splat(0.0); 2];
        for i in (0..LANES - 1).rev() {
            (even_slope, odd_slope) = (even_slope.mul_add(y, even), odd_slope.mul_add(y, odd));
            (even, odd) = (even.mul_add(y, V::splat(evens[i])), odd.mul_add(y, V::splat(odds[i])));
        }
        [odd.mul_add(s, even), odd_slope.mul_add(s, even_slope).mul_add(s + s, odd)]
    }
}
