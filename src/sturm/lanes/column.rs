//! The signs of the lanes' chains at their ends.

use super::budget::{self, LEAST_POWER};
use super::layout::Layout;
use super::recurrence::LanePolynomial;
use crate::arith::UNDERFLOW;
use crate::arith::simd::{LANES, Row, Vector, lanes_of};
use crate::lane_problems::LaneSigns;

/// Counts the sign changes at one end of each chain.
#[derive(Clone)]
pub(super) struct LaneColumn<V> {
    /// The power of x from one vector of terms to the next, and those within a vector.
    stride: V,
    powers: V,
    /// How many vectors can matter at x; `None` if x is 1 in every lane.
    vectors: Option<usize>,
    /// The last certain signs.
    positive: u8,
    /// The lanes whose last element had no certain sign.
    open: u8,
    /// The lanes where an uncertain sign matters.
    failed: u8,
    changes: [u32; LANES],
}

impl<V: Vector> LaneColumn<V> {
    /// For chains of up to `len` terms, whose first elements have these `signs` at x. Only the
    /// `active` lanes count.
    #[inline(always)]
    pub fn new<L: Layout<V>>(x: V, signs: LaneSigns, active: u8, len: usize) -> Self {
        let Row(ends) = x.to_row();
        let xs = || lanes_of(active).map(|lane| ends[lane]);
        let largest = xs().map(f64::abs).fold(0.0, f64::max);
        let sizes = std::iter::successors(Some(1.0), |power| Some(power * largest));
        let terms = || sizes.take(len).take_while(|&power| power > LEAST_POWER).count();
        let (mut stride, mut powers) = (x, V::splat(1.0));
        for power in 0..L::TERMS - 1 {
            powers = L::powers().if_above(V::splat(power as f64), stride, powers);
            stride = stride * x;
        }
        Self {
            stride,
            powers,
            vectors: xs().any(|x| x != 1.0).then(terms).map(L::vectors),
            positive: signs.positive,
            open: 0,
            failed: !signs.known,
            changes: [0; LANES],
        }
    }

    /// The sign changes in one lane, unless an uncertain sign matters.
    pub fn changes(&self, lane: usize) -> Option<u32> {
        (self.failed >> lane & 1 == 0).then_some(self.changes[lane])
    }

    #[inline(always)]
    pub fn push<L: Layout<V>>(&mut self, f: &LanePolynomial<V, L>) {
        let (mut value, mut size) = (f.sum, f.norm);
        if let Some(vectors) = self.vectors {
            [value, size] = [V::splat(0.0); 2];
            for &c in f.heads[..vectors.min(f.heads.len())].iter().rev() {
                (value, size) =
                    (value.mul_add(self.stride, c), size.mul_add(self.stride.abs(), c.abs()));
            }
            (value, size) = (L::total(value * self.powers), L::total(size * self.powers.abs()));
        }
        let left_out = f.norm.mul_add(V::splat(budget::later_terms()), V::splat(UNDERFLOW));
        let error = size.mul_add(V::splat(budget::value(f.len)), left_out);
        let sign = LaneSigns::of(value, error);
        let changed = sign.known & (sign.positive ^ self.positive);
        // An uncertain sign is harmless only between certain and opposite ones.
        self.failed |= self.open & !changed | if f.len == 1 { !sign.known } else { 0 };
        self.open = !sign.known;
        self.positive ^= changed;
        for (lane, changes) in self.changes.iter_mut().enumerate() {
            *changes += u32::from(changed) >> lane & 1;
        }
    }
}
