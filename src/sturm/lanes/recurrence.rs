//! The recurrence a ← (q₀ + q₁x)·b - a, which both the chain and its cofactors follow.

use std::marker::PhantomData;

use super::budget;
use super::layout::Layout;
use crate::arith::DoubleDouble;
use crate::arith::simd::Vector;

/// One polynomial of each chain. Its vectors hold zeros beyond its terms.
#[derive(Clone)]
pub(super) struct LanePolynomial<V, L> {
    pub heads: Vec<V>,
    /// Empty, unless a lifted step made the polynomial or read it.
    pub tails: Vec<V>,
    pub len: usize,
    /// The 1-norm and the sum of the heads.
    pub norm: V,
    pub sum: V,
    layout: PhantomData<L>,
}

/// Of a norm above this, underflow loses far less than one rounding.
const LEAST_NORM: f64 = 1e-250;

/// q₀ + q₁x.
pub(super) type Linear<V> = [DoubleDouble<V>; 2];

impl<V: Vector, L: Layout<V>> LanePolynomial<V, L> {
    #[inline(always)]
    pub fn new(heads: Vec<V>, tails: Vec<V>, len: usize) -> Self {
        let [mut norm, mut sum] = [V::splat(0.0); 2];
        for &c in &heads {
            (norm, sum) = (norm + c.abs(), sum + c);
        }
        Self { heads, tails, len, norm: L::total(norm), sum: L::total(sum), layout: PhantomData }
    }

    /// Becomes the constant `c`.
    #[inline(always)]
    pub fn reset(&mut self, c: f64) {
        self.heads.clear();
        self.tails.clear();
        self.heads.push(L::cut(V::splat(c), 1));
        (self.len, self.norm) = (1, V::splat(c));
    }

    #[inline(always)]
    pub fn head(&self, i: usize) -> V {
        L::term(&self.heads, i)
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> DoubleDouble<V> {
        let tail = if self.tails.is_empty() { V::splat(0.0) } else { L::term(&self.tails, i) };
        DoubleDouble { head: self.head(i), tail }
    }

    /// Makes room for `len` terms in the heads.
    #[inline(always)]
    fn extend(&mut self, len: usize) {
        while self.heads.len() < L::vectors(len) {
            self.heads.push(V::splat(0.0));
        }
    }

    /// Runs the recurrence in f64, and keeps the first `len` terms. Returns a bound on its error, to
    /// which `more` of the scale is added.
    #[inline(always)]
    pub fn step(&mut self, q: [V; 2], b: &mut Self, len: usize, more: f64) -> V {
        let has_tails = !self.tails.is_empty() || !b.tails.is_empty();
        let tails = if has_tails { budget::dropped_tails() } else { 0.0 };
        let error = self.scale(q, b) * V::splat(budget::plain_step(V::FUSED) + tails + more);
        self.extend(len);
        b.extend(len);
        self.heads.truncate(L::vectors(len));
        self.tails.clear();
        [self.norm, self.sum] = combine::<V, L>(q, &b.heads, &mut self.heads, len);
        self.len = len;
        error
    }

    /// As [`step`](Self::step), in double-double. It needs fused instructions.
    #[inline(always)]
    pub fn lifted_step(&mut self, q: Linear<V>, b: &mut Self, len: usize, more: f64) -> V {
        let error = self.scale([q[0].head, q[1].head], b) * V::splat(budget::lifted_step() + more);
        let (zero, minus, count) = (V::splat(0.0), V::splat(-1.0), L::vectors(len));
        b.extend(len);
        b.tails.resize(b.heads.len(), zero);
        self.heads.resize(count, zero);
        self.tails.resize(count, zero);
        let (heads, tails) = (&mut self.heads[..count], &mut self.tails[..count]);
        let (b_heads, b_tails) = (&b.heads[..count], &b.tails[..count]);
        let ([mut norm, mut sum, mut last], mut previous) = ([zero; 3], [zero; 2]);
        for i in 0..count {
            // The sums lag by one vector, since the last is cut first.
            (norm, sum) = (norm + last.abs(), sum + last);
            let own = DoubleDouble { head: b_heads[i], tail: b_tails[i] };
            let below = DoubleDouble {
                head: L::below(previous[0], own.head),
                tail: L::below(previous[1], own.tail),
            };
            let negated = DoubleDouble { head: heads[i], tail: tails[i] }.scaled(minus);
            let r = negated.plus_products([q[0], own], [q[1], below]);
            (heads[i], tails[i], last, previous) = (r.head, r.tail, r.head, [own.head, own.tail]);
        }
        last = L::cut(last, len);
        (heads[count - 1], tails[count - 1]) = (last, L::cut(tails[count - 1], len));
        (self.norm, self.sum, self.len) = (L::total(norm + last.abs()), L::total(sum + last), len);
        error
    }

    /// Multiplies by a power of two. Underflow then loses a part of the norm that
    /// [`budget::growth`] covers, or else the chain is given up with an infinite norm.
    #[inline(always)]
    pub fn rescale(&mut self, factor: V) {
        for c in self.heads.iter_mut().chain(&mut self.tails) {
            *c = *c * factor;
        }
        let (norm, given_up) = (self.norm * factor, V::splat(f64::INFINITY));
        (self.norm, self.sum) =
            (norm.if_above(V::splat(LEAST_NORM), norm, given_up), self.sum * factor);
    }

    /// ‖a‖₁ + ‖q‖₁‖b‖₁.
    #[inline(always)]
    pub fn scale(&self, [q0, q1]: [V; 2], b: &Self) -> V {
        (q0.abs() + q1.abs()).mul_add(b.norm, self.norm)
    }
}

/// Returns the result's 1-norm and its sum. It starts at the top, which the next quotient waits for.
#[inline(always)]
fn combine<V: Vector, L: Layout<V>>(q: [V; 2], b: &[V], a: &mut [V], len: usize) -> [V; 2] {
    let (zero, last) = (V::splat(0.0), a.len() - 1);
    let previous = if last > 0 { b[last - 1] } else { zero };
    let top = L::cut(recur::<V, L>(q, [previous, b[last]], a[last]), len);
    a[last] = top;
    let (mut norm, mut sum) = (top.abs(), top);
    if last > 0 {
        let ((a_rest, a_fours), (b_rest, b_fours)) =
            (a[1..last].as_rchunks_mut::<4>(), b[..last - 1].as_rchunks::<4>());
        let mut own = previous;
        // Four at a time, so that the running sums do not wait on each other.
        for (x, y) in a_fours.iter_mut().rev().zip(b_fours.iter().rev()) {
            let r = [
                recur::<V, L>(q, [y[0], y[1]], x[0]),
                recur::<V, L>(q, [y[1], y[2]], x[1]),
                recur::<V, L>(q, [y[2], y[3]], x[2]),
                recur::<V, L>(q, [y[3], own], x[3]),
            ];
            (own, *x) = (y[0], r);
            norm = norm + ((r[0].abs() + r[1].abs()) + (r[2].abs() + r[3].abs()));
            sum = sum + ((r[0] + r[1]) + (r[2] + r[3]));
        }
        for (x, &y) in a_rest.iter_mut().rev().zip(b_rest.iter().rev()) {
            *x = recur::<V, L>(q, [y, own], *x);
            (norm, sum, own) = (norm + x.abs(), sum + *x, y);
        }
        a[0] = recur::<V, L>(q, [zero, own], a[0]);
        (norm, sum) = (norm + a[0].abs(), sum + a[0]);
    }
    [L::total(norm), L::total(sum)]
}

/// One vector of the result, from two neighbours in b.
#[inline(always)]
fn recur<V: Vector, L: Layout<V>>([q0, q1]: [V; 2], [previous, own]: [V; 2], a: V) -> V {
    q1.mul_add(L::below(previous, own), q0.mul_sub(own, a))
}
