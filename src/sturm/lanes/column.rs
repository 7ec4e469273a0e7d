//! The signs of the lanes' chains at their ends.

use super::budget::{self, UNDERFLOW};
use crate::arith::simd::{LANES, Row, Vector, lanes_of};
use crate::lane_problems::{LaneProblems, LaneSigns};

/// Counts the sign changes at one end of each lane.
pub(super) struct LaneColumn<V> {
    x: V,
    /// How many terms can matter at x; `None` if x is 1 in every lane.
    terms: Option<usize>,
    /// The last certain signs.
    positive: u8,
    /// The lanes whose last element had no certain sign.
    open: u8,
    /// The lanes where an uncertain sign matters.
    pub failed: u8,
    pub changes: [u32; LANES],
}

impl<V: Vector> LaneColumn<V> {
    #[inline(always)]
    pub fn new(problems: &LaneProblems, first: usize, end: usize, signs: LaneSigns) -> Self {
        let Row(ends) = &problems.windows.ends[end];
        let xs = || lanes_of(problems.group::<V>(first)).map(|lane| ends[first + lane]);
        // Later powers are below 2⁻⁶⁰.
        let largest = xs().fold(0.0, f64::max);
        let powers = std::iter::successors(Some(1.0), |power| Some(power * largest));
        let terms = || powers.take(problems.rows.len()).take_while(|&power| power > 8e-19).count();
        Self {
            x: V::of(&problems.windows.ends[end], first),
            terms: xs().any(|x| x != 1.0).then(terms),
            positive: signs.positive,
            open: 0,
            failed: !signs.known,
            changes: [0; LANES],
        }
    }

    /// Adds the element `f`, whose coefficients have the given 1-norm and sum.
    #[inline(always)]
    pub fn push(&mut self, f: &[V], norm: V, sum: V) {
        let mut value = sum;
        if let Some(terms) = self.terms {
            value = V::splat(0.0);
            for &c in f[..terms.min(f.len())].iter().rev() {
                value = value.mul_add(self.x, c);
            }
        }
        let error = norm.mul_add(V::splat(budget::value(f.len())), V::splat(UNDERFLOW));
        let sign = LaneSigns::of(value, error);
        let changed = sign.known & (sign.positive ^ self.positive);
        // An uncertain sign is harmless only between certain and opposite ones.
        self.failed |= self.open & !changed | if f.len() == 1 { !sign.known } else { 0 };
        self.open = !sign.known;
        self.positive ^= changed;
        for (lane, changes) in self.changes.iter_mut().enumerate() {
            *changes += u32::from(changed) >> lane & 1;
        }
    }
}
