//! One step of Newton's method that proves a root, from a compensated value.

use super::simd::Vector;
use super::tens::TAIL_ERROR;
use super::{DoubleDouble, Enclosure, MARGIN, U, UNDERFLOW, bound};

/// A polynomial p to first order at a point x.
#[derive(Clone, Copy)]
pub(crate) struct Tangent<V> {
    pub x: V,
    /// p(x) and p′(x), each with a bound on its error.
    pub value: [V; 2],
    pub slope: [V; 2],
    /// Σ C(j, 2)·|aⱼ|·|x|ʲ⁻², which bounds |p″|/2 within |x| of 0.
    pub curvature: V,
}

impl<V: Vector> Tangent<V> {
    /// Encloses a root near x of a polynomial of at most this degree. Where that fails, the head is
    /// still Newton's next point.
    #[inline(always)]
    pub fn root(self, degree: usize) -> Enclosure<V> {
        let Self { x, value: [value, value_error], slope: [slope, slope_error], curvature } = self;
        let step = V::splat(0.0) - value / slope;
        let miss = value_error + bound!("newton-division", V::splat(U) * value.abs());
        let radius = newton_radius(
            [x.abs(), step.abs()],
            [miss, slope_error, curvature],
            slope.abs(),
            degree,
        );
        let DoubleDouble { head, tail } = DoubleDouble::sum(x, step);
        Enclosure { head, tail, radius }
    }
}

/// The radius round x + step that holds a root, real or complex: at most u|x|, or else infinite.
///
/// `size` is |x|, `step` at least |step|, and `slope` at most the size of the computed slope d.
/// `miss` bounds |p(x) + d·step|.
#[inline(always)]
pub(super) fn newton_radius<V: Vector>(
    [size, step]: [V; 2],
    [miss, slope_error, curvature]: [V; 3],
    slope: V,
    degree: usize,
) -> V {
    // For |h| ≤ reach, p(x + h) is within `error` of d·(h - step). So it has opposite signs at
    // step ± radius, and by Rouché's theorem one root in that disc, if those lie within the reach.
    // Out there the curvature has grown by at most (1 + reach/|x|)^degree < 1.004.
    let reach = size.mul_add(V::splat(2.0 * U), step);
    let error = miss + reach * (slope_error + bound!("newton-curvature", reach * curvature));
    // The second term covers underflow in the divisions.
    let radius = V::splat(MARGIN) * error / slope + size * V::splat(U * U * U);
    let unknown = V::splat(f64::INFINITY);
    let mut radius = (size * V::splat(U)).if_above(radius, radius, unknown);
    radius = size.if_above(reach * V::splat(256.0 * degree as f64), radius, unknown);
    radius = size.if_above(V::splat(Enclosure::LEAST), radius, unknown);
    V::splat(Enclosure::MOST).if_above(size, radius, unknown)
}

/// Sₖ = Σ C(j, k)·|aⱼ|·|x|ʲ⁻ᵏ for k up to 2, in which the errors of Horner's rule are bounded.
pub(super) struct Moments<V> {
    size: V,
    sums: [V; 3],
}

impl<V: Vector> Moments<V> {
    #[inline(always)]
    pub fn new(size: V) -> Self {
        Self { size, sums: [V::splat(0.0); 3] }
    }

    #[inline(always)]
    pub fn push(&mut self, coefficient: V) {
        let Self { size, sums: [s0, s1, s2] } = *self;
        self.sums =
            [s0.mul_add(size, coefficient.abs()), s1.mul_add(size, s0), s2.mul_add(size, s1)];
    }

    /// Bounds on the errors of a real compensated value, before its last rounding, and of the plain
    /// slope; and the curvature.
    #[inline(always)]
    pub fn bounds(&self) -> [V; 3] {
        let Self { size, sums: [s0, s1, s2] } = *self;
        // What step i loses is at most 2u·Σ_{j≥i} |aⱼxʲ⁻ⁱ| + 4u|aᵢ|, and it meets 2i + 3 roundings
        // in the correction. So term j is off by (2j² + 16j + 18)u² of itself.
        let moments =
            (V::splat(4.0) * s2 * size + V::splat(18.0) * s1) * size + V::splat(18.0) * s0;
        let second_order = moments * V::splat(U * U) + s0 * V::splat(TAIL_ERROR);
        // Underflow loses 2⁻¹⁰⁷⁴ at a time. For |x| > 1 that can grow, but no faster than the
        // leading term, of which the margin leaves far more to spare.
        let value_error = bound!("compensated-value", second_order) + V::splat(UNDERFLOW);
        // Term j of the slope meets 2j + 1 roundings, and lacks its tail: (2j + 6)u.
        let slope_error = (V::splat(4.0) * s2 * size + V::splat(8.0) * s1) * V::splat(U);
        [value_error, bound!("compensated-slope", slope_error), s2]
    }
}

/// Horner's rule, together with the polynomial of its own rounding errors (Graillat, Langlois and
/// Louvet). The coefficients are tame, or 0.
pub(crate) struct CompensatedHorner<V> {
    x: V,
    value: V,
    correction: V,
    slope: V,
    moments: Moments<V>,
}

impl<V: Vector> CompensatedHorner<V> {
    #[inline(always)]
    pub fn new(x: V) -> Self {
        let zero = V::splat(0.0);
        Self { x, value: zero, correction: zero, slope: zero, moments: Moments::new(x.abs()) }
    }

    /// Takes in the next lower coefficient. It is `head + tail` to within [`TAIL_ERROR`], and the
    /// tail is at most 4u times the head.
    #[inline(always)]
    pub fn push(&mut self, head: V, tail: V) {
        let x = self.x;
        self.moments.push(head);
        self.slope = self.slope.mul_add(x, self.value);
        let product = self.value * x;
        let sum = DoubleDouble::sum(product, head);
        let lost = (self.value.fused_mul_sub(x, product) + tail) + sum.tail;
        (self.value, self.correction) = (sum.head, self.correction.mul_add(x, lost));
    }

    #[inline(always)]
    pub fn tangent(self) -> Tangent<V> {
        let ([value_error, slope_error, curvature], value) =
            (self.moments.bounds(), self.value + self.correction);
        let value_error = value_error + bound!("compensated-sum", V::splat(U) * value.abs());
        Tangent {
            x: self.x,
            value: [value, value_error],
            slope: [self.slope, slope_error],
            curvature,
        }
    }
}
