//! Complex numbers side by side, and the step of Newton's method that proves a complex root.

use std::ops::{Add, Mul, Sub};

use super::newton::{Moments, newton_radius};
use super::simd::Vector;
use super::{DoubleDouble, U, bound};

#[derive(Clone, Copy)]
pub(crate) struct ComplexLanes<V> {
    pub re: V,
    pub im: V,
}

impl<V: Vector> ComplexLanes<V> {
    #[inline(always)]
    pub fn real(re: V) -> Self {
        Self { re, im: V::splat(0.0) }
    }

    #[inline(always)]
    pub fn splat([re, im]: [f64; 2]) -> Self {
        Self { re: V::splat(re), im: V::splat(im) }
    }

    /// |re| + |im|, which is at least the modulus.
    #[inline(always)]
    pub fn norm1(self) -> V {
        self.re.abs() + self.im.abs()
    }

    #[inline(always)]
    pub fn square_size(self) -> V {
        self.re.mul_add(self.re, self.im * self.im)
    }

    #[inline(always)]
    pub fn scaled(self, factor: V) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    /// About 1/self. It is scaled first, so that the square stays in range.
    #[inline(always)]
    pub fn recip(self) -> Self {
        let scale = V::splat(1.0) / self.norm1();
        let unit = self.scaled(scale);
        Self { re: unit.re, im: V::splat(0.0) - unit.im }.scaled(scale / unit.square_size())
    }

    /// self · b + c, with an error below 4u(|self·b| + |c|).
    #[inline(always)]
    pub fn mul_add(self, b: Self, c: Self) -> Self {
        Self {
            re: self.re.mul_sub(b.re, self.im.mul_sub(b.im, c.re)),
            im: self.re.mul_add(b.im, self.im.mul_add(b.re, c.im)),
        }
    }

    /// The rounded product, and what that loses, itself rounded twice.
    #[inline(always)]
    pub fn product_and_loss(self, b: Self) -> [Self; 2] {
        let [rr, ii, ri, ir] = [self.re * b.re, self.im * b.im, self.re * b.im, self.im * b.re];
        let (re, im) = (DoubleDouble::sum(rr, V::splat(0.0) - ii), DoubleDouble::sum(ri, ir));
        let lost = Self {
            re: (self.re.fused_mul_sub(b.re, rr) - self.im.fused_mul_sub(b.im, ii)) + re.tail,
            im: (self.re.fused_mul_sub(b.im, ri) + self.im.fused_mul_sub(b.re, ir)) + im.tail,
        };
        [Self { re: re.head, im: im.head }, lost]
    }

    /// `then` in the lanes where a > b, and `otherwise` in the rest.
    #[inline(always)]
    pub fn if_above(a: V, b: V, then: Self, otherwise: Self) -> Self {
        Self { re: a.if_above(b, then.re, otherwise.re), im: a.if_above(b, then.im, otherwise.im) }
    }
}

impl<V: Vector> Add for ComplexLanes<V> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<V: Vector> Sub for ComplexLanes<V> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<V: Vector> Mul for ComplexLanes<V> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re.mul_sub(other.re, self.im * other.im),
            im: self.re.mul_add(other.im, self.im * other.re),
        }
    }
}

/// [`CompensatedHorner`](super::CompensatedHorner) at complex points.
pub(crate) struct ComplexHorner<V> {
    z: ComplexLanes<V>,
    value: ComplexLanes<V>,
    correction: ComplexLanes<V>,
    slope: ComplexLanes<V>,
    moments: Moments<V>,
}

impl<V: Vector> ComplexHorner<V> {
    #[inline(always)]
    pub fn new(z: ComplexLanes<V>) -> Self {
        let (zero, moments) =
            (ComplexLanes::real(V::splat(0.0)), Moments::new(z.square_size().sqrt()));
        Self { z, value: zero, correction: zero, slope: zero, moments }
    }

    #[inline(always)]
    pub fn push(&mut self, head: V, tail: V) {
        self.moments.push(head);
        self.slope = self.slope.mul_add(self.z, self.value);
        let [product, lost] = self.value.product_and_loss(self.z);
        let sum = DoubleDouble::sum(product.re, head);
        let lost = ComplexLanes { re: lost.re + (sum.tail + tail), im: lost.im };
        self.value = ComplexLanes { re: sum.head, im: product.im };
        self.correction = self.correction.mul_add(self.z, lost);
    }

    /// Newton's step, and the radius round z + step that holds exactly one root: at most u|z|, or
    /// else infinite. For a real z the step is real, and so is that root.
    #[inline(always)]
    pub fn root(self, degree: usize) -> (ComplexLanes<V>, V) {
        // A step loses 3.5u where a real one loses 2u, and rounds by 4u where that rounds by 2u. So
        // term j is off by (7j² + 41j + 38)u², and that of the slope by (4j + 8)u.
        let ([value_error, slope_error, curvature], four) = (self.moments.bounds(), V::splat(4.0));
        let (value, slope) = (self.value + self.correction, self.slope);
        let step = (value * slope.recip()).scaled(V::splat(-1.0));
        // The step is taken as it is. This covers the value's last rounding, and the check of the step.
        let rounding = slope.norm1().mul_add(step.norm1(), value.norm1()) * V::splat(5.0 * U);
        let miss = four * value_error
            + slope.mul_add(step, value).norm1()
            + bound!("complex-step", rounding);
        let (sizes, least_slope) =
            ([self.z.square_size().sqrt(), step.norm1()], slope.re.abs().max(slope.im.abs()));
        (step, newton_radius(sizes, [miss, four * slope_error, curvature], least_slope, degree))
    }
}
