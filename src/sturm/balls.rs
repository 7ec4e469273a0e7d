//! One step of Euclid's algorithm on balls, in each lane.
//!
//! A radius is a sum of nonnegative terms that are rounded to nearest, a few hundred times along a
//! short chain, so it is too small by less than 10⁻¹³ of itself.

use crate::arith::simd::Vector;
use crate::arith::{DoubleDouble, U, bound};

/// Added to every radius, for underflow.
const FLOOR: f64 = 1e-150;

/// A vector of doubles, or of double-doubles.
pub(crate) trait Centre<V>: Copy {
    /// A difference a - qc errs by this much of itself and of qc, and a ratio by twice this much.
    const ROUNDING: f64;

    /// a·b, within one rounding.
    fn product(a: V, b: V) -> Self;
    /// Within u of it.
    fn head(self) -> V;
    fn negated(self) -> Self;
    fn over(self, divisor: Self) -> Self;
    fn minus_product(self, q: Self, c: Self) -> Self;
}

impl<V: Vector> Centre<V> for V {
    const ROUNDING: f64 = U;

    #[inline(always)]
    fn product(a: V, b: V) -> Self {
        a * b
    }

    #[inline(always)]
    fn head(self) -> V {
        self
    }

    #[inline(always)]
    fn negated(self) -> Self {
        V::splat(0.0) - self
    }

    #[inline(always)]
    fn over(self, divisor: Self) -> Self {
        self / divisor
    }

    #[inline(always)]
    fn minus_product(self, q: Self, c: Self) -> Self {
        self - q * c
    }
}

/// It needs fused instructions.
impl<V: Vector> Centre<V> for DoubleDouble<V> {
    // A difference errs by 16u² of |a| + |qc| ≤ |a - qc| + 2|qc|. A ratio takes one such, and divides
    // what is left, at most 3u of it, to within 3u: 41u².
    const ROUNDING: f64 = 32.0 * U * U;

    #[inline(always)]
    fn product(a: V, b: V) -> Self {
        Self { head: a * b, tail: a.fused_mul_sub(b, a * b) }
    }

    #[inline(always)]
    fn head(self) -> V {
        self.head
    }

    #[inline(always)]
    fn negated(self) -> Self {
        self.scaled(V::splat(-1.0))
    }

    #[inline(always)]
    fn over(self, divisor: Self) -> Self {
        self.negated_ratio(divisor).negated()
    }

    #[inline(always)]
    fn minus_product(self, q: Self, c: Self) -> Self {
        self.plus_product(q.negated(), c)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Ball<V, C = V> {
    pub centre: C,
    pub radius: V,
}

/// p and p′.
#[inline(always)]
pub(super) fn first_pair<V: Vector, C: Centre<V>, const N: usize>(
    p: &[V],
    input_error: f64,
) -> [[Ball<V, C>; N]; 2] {
    let zero = V::splat(0.0);
    let mut pair = [[Ball { centre: C::product(zero, zero), radius: zero }; N]; 2];
    // The input's error, the rounding of the derivative, and underflow in a value.
    let (relative, tiny) =
        (V::splat(bound!("ball-input", input_error + C::ROUNDING)), V::splat(1e-300));
    for (i, &c) in p.iter().enumerate() {
        pair[0][i] =
            Ball { centre: C::product(c, V::splat(1.0)), radius: c.abs().mul_add(relative, tiny) };
        if i > 0 {
            let centre = C::product(c, V::splat(i as f64));
            pair[1][i - 1] = Ball { centre, radius: centre.head().abs().mul_add(relative, tiny) };
        }
    }
    pair
}

/// Leaves the negated remainder of `a` by `b`, which is one shorter, at the start of `a`. Returns
/// about the quotient. The leading ball of `b` has a radius below a quarter of its centre.
#[inline(always)]
pub(super) fn divide<V: Vector, C: Centre<V>>(a: &mut [Ball<V, C>], b: &[Ball<V, C>]) -> [V; 2] {
    let m = b.len() - 1;
    let q1 = cancel_leading(&mut a[1..], b);
    let q0 = cancel_leading(&mut a[..=m], b);
    for ball in &mut a[..m] {
        ball.centre = ball.centre.negated();
    }
    [q0, q1]
}

/// Subtracts from `a` the multiple of `b`, which is as long, that cancels its leading term.
#[inline(always)]
pub(super) fn cancel_leading<V: Vector, C: Centre<V>>(a: &mut [Ball<V, C>], b: &[Ball<V, C>]) -> V {
    let (m, floor) = (b.len() - 1, V::splat(FLOOR));
    let q = a[m].centre.over(b[m].centre);
    let size = q.head().abs();
    // The true leading coefficient of b is more than 2/3 of its centre. The second term covers the
    // rounding of q and that of each product.
    let spread =
        V::splat(1.5) * (size.mul_add(b[m].radius, a[m].radius) + floor) / b[m].centre.head().abs();
    let q_radius = bound!("ball-quotient", spread)
        + size.mul_add(V::splat(bound!("ball-product", 3.0 * C::ROUNDING)), floor);
    for (ball, &Ball { centre, radius }) in a[..m].iter_mut().zip(b) {
        ball.centre = ball.centre.minus_product(q, centre);
        let inherited = bound!("ball-inherited", (size + q_radius).mul_add(radius, ball.radius));
        let own = ball
            .centre
            .head()
            .abs()
            .mul_add(V::splat(bound!("ball-difference", C::ROUNDING)), floor);
        ball.radius = q_radius.mul_add(centre.head().abs(), inherited + own);
    }
    q.head()
}

/// The value of an element at a number within `x_error` of x, relatively.
#[inline(always)]
pub(super) fn value_at<V: Vector, C: Centre<V>>(
    element: &[Ball<V, C>],
    x: f64,
    x_error: f64,
) -> Ball<V, C> {
    // In each step a term meets the error of x and two roundings.
    let relative =
        V::splat(bound!("ball-value", (x_error + 2.0 * C::ROUNDING) * element.len() as f64));
    let (zero, minus_x) = (V::splat(0.0), C::product(V::splat(x), V::splat(-1.0)));
    let mut value = Ball { centre: C::product(zero, zero), radius: zero };
    for ball in element.iter().rev() {
        value.centre = ball.centre.minus_product(minus_x, value.centre);
        let own = ball.centre.head().abs().mul_add(relative, ball.radius);
        value.radius = value.radius.mul_add(V::splat(x.abs()), own);
    }
    value
}
