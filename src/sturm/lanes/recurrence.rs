//! The recurrence a ← (q₀ + q₁x)·b - a, which both the chain and its cofactors follow.

use super::budget;
use crate::arith::DoubleDouble;
use crate::arith::simd::Vector;

/// One polynomial in each lane.
pub(super) struct LanePolynomial<V> {
    pub heads: Vec<V>,
    /// Empty, unless a lifted step made the polynomial or read it.
    pub tails: Vec<V>,
    /// The 1-norm and the sum of the heads.
    pub norm: V,
    pub sum: V,
}

/// q₀ + q₁x.
pub(super) type Linear<V> = [DoubleDouble<V>; 2];

impl<V: Vector> LanePolynomial<V> {
    #[inline(always)]
    pub fn new(heads: Vec<V>) -> Self {
        let [mut norm, mut sum] = [V::splat(0.0); 2];
        for &c in &heads {
            (norm, sum) = (norm + c.abs(), sum + c);
        }
        Self { heads, tails: Vec::new(), norm, sum }
    }

    /// Becomes the constant `c`, with zeros up to its length.
    #[inline(always)]
    pub fn reset(&mut self, c: f64, len: usize) {
        self.heads.clear();
        self.heads.resize(len, V::splat(0.0));
        self.tails.clear();
        (self.heads[0], self.norm) = (V::splat(c), V::splat(c));
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.heads.truncate(len);
        self.tails.truncate(len);
    }

    #[inline(always)]
    pub fn lift(&mut self) {
        self.tails.resize(self.heads.len(), V::splat(0.0));
    }

    /// After [`lift`](Self::lift).
    #[inline(always)]
    pub fn get(&self, i: usize) -> DoubleDouble<V> {
        DoubleDouble { head: self.heads[i], tail: self.tails[i] }
    }

    /// Runs the recurrence in f64 on the first `len` terms. Returns a bound on its error, to which
    /// `more` of the scale is added.
    #[inline(always)]
    pub fn step(&mut self, q: [V; 2], b: &Self, len: usize, more: f64) -> V {
        let has_tails = !self.tails.is_empty() || !b.tails.is_empty();
        let tails = if has_tails { budget::dropped_tails() } else { 0.0 };
        let error = self.scale(q, b) * V::splat(budget::plain_step(V::FUSED) + tails + more);
        [self.norm, self.sum] = combine(q, &b.heads[..len], &mut self.heads[..len]);
        self.tails.clear();
        error
    }

    /// As [`step`](Self::step), in double-double. It needs fused instructions.
    #[inline(always)]
    pub fn lifted_step(&mut self, q: Linear<V>, b: &mut Self, len: usize, more: f64) -> V {
        let error = self.scale([q[0].head, q[1].head], b) * V::splat(budget::lifted_step() + more);
        self.lift();
        b.lift();
        let zero = V::splat(0.0);
        let (mut norm, mut sum, mut below) = (zero, zero, DoubleDouble { head: zero, tail: zero });
        for i in 0..len {
            let r = self
                .get(i)
                .scaled(V::splat(-1.0))
                .plus_product(q[0], b.get(i))
                .plus_product(q[1], below);
            (self.heads[i], self.tails[i], below) = (r.head, r.tail, b.get(i));
            (norm, sum) = (norm + r.head.abs(), sum + r.head);
        }
        (self.norm, self.sum) = (norm, sum);
        error
    }

    /// ‖a‖₁ + ‖q‖₁‖b‖₁.
    #[inline(always)]
    pub fn scale(&self, [q0, q1]: [V; 2], b: &Self) -> V {
        (q0.abs() + q1.abs()).mul_add(b.norm, self.norm)
    }
}

/// Returns the result's 1-norm and its sum.
#[inline(always)]
fn combine<V: Vector>([q0, q1]: [V; 2], b: &[V], a: &mut [V]) -> [V; 2] {
    let [mut norm, mut sum, mut below] = [V::splat(0.0); 3];
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks_mut::<4>(), b.as_chunks::<4>());
    // Four at a time, so that the running sums do not wait on each other.
    for (x, y) in a_fours.iter_mut().zip(b_fours) {
        let r = [
            q1.mul_add(below, q0.mul_sub(y[0], x[0])),
            q1.mul_add(y[0], q0.mul_sub(y[1], x[1])),
            q1.mul_add(y[1], q0.mul_sub(y[2], x[2])),
            q1.mul_add(y[2], q0.mul_sub(y[3], x[3])),
        ];
        (below, *x) = (y[3], r);
        norm = norm + ((r[0].abs() + r[1].abs()) + (r[2].abs() + r[3].abs()));
        sum = sum + ((r[0] + r[1]) + (r[2] + r[3]));
    }
    for (x, &y) in a_rest.iter_mut().zip(b_rest) {
        *x = q1.mul_add(below, q0.mul_sub(y, *x));
        (norm, sum, below) = (norm + x.abs(), sum + *x, y);
    }
    [norm, sum]
}
