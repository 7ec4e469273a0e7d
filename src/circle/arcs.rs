//! Taylor models of q(θ) = Σ aₖ·e^(i(k - m)θ) on equal arcs, from one transform.
//!
//! With N points and h = π/N, arc j is θ = (2j + s)·h for |s| ≤ 1. The model's term of order r is
//! the transform of aₖ·(ixₖ)ʳ/r! at j, for xₖ = (k - m)·h. The aₖ are real, so a lane carries an
//! even order and the odd one after it, and the outputs at j and -j tell the two apart.

use std::f64::consts::PI;

use super::fft::{
    BUTTERFLY_ERROR, MOST_LEVELS, ORIGIN, Point, join_completed, load, store, twiddles,
};
use super::model::{Model, ORDERS, Patch, TANGENT_ERROR};
use crate::Result;
use crate::arith::simd::{Kernel, LANES, Plain, Row, Vector, dispatch};
use crate::arith::{ComplexLanes, Recycled, U, bound, recycled};
use crate::prover::Prover;

/// The models on the arcs 0 to N/2, which cover the upper half of the circle.
pub(crate) struct Arcs {
    points: Recycled<Point>,
    levels: u32,
    /// The power m.
    pub middle: usize,
    /// Bounds the distance of q from each model, and the rounding in a tangent of one.
    pub error: f64,
    /// Whether most of the error would go with more arcs.
    pub is_coarse: bool,
}

impl Arcs {
    /// The models of every q whose coefficients differ from `row` by at most `distance` in all.
    /// Σ|rowₖ| is between 10⁻¹⁰⁰ and 10¹⁰⁰, so underflow is far below the other errors. There are
    /// 2^`doublings` times as many arcs as there must be. `None` if that is too many.
    pub fn new(
        (row, distance): (&[f64], f64),
        middle: usize,
        doublings: u32,
        prover: &Prover,
    ) -> Result<Option<Self>> {
        let reach = middle.max(row.len() - 1 - middle);
        // Every term needs a point of its own, and ρ below must stay under 2.
        let least = if middle == 0 { 8 * reach / 5 + 1 } else { 2 * reach + 1 };
        let levels = least.next_power_of_two().ilog2().max(4) + doublings;
        if levels > MOST_LEVELS {
            return Ok(None);
        }
        let mut points = recycled!(Point);
        points.reserve_exact(1 << levels);
        dispatch(Transform { row, middle, levels, points: &mut points, prover })?;

        let (h, mut norm, mut remainder) = (PI / f64::from(1 << levels), 0.0, 0.0);
        for (k, a) in row.iter().enumerate() {
            let x = (k as f64 - middle as f64) * h;
            (norm, remainder) = (norm + a.abs(), remainder + a.abs() * x.powi(ORDERS as i32));
        }
        // e^(ixs) is within |x|ʳ/r! of its first r terms. The factor covers the rounding of the sums.
        let truncation = bound!("circle-remainder", 1.01 * remainder / factorial(ORDERS));
        // Σ|x|ʳ/r! ≤ 1 + ρ + 1.1ρ² for |x| ≤ ρ ≤ 2. An input of order r meets 3r + 4 roundings, which
        // is 3ρ + 4 ≤ 10 on average. A lane's error goes into both its orders, with one more rounding.
        let rho = reach as f64 * h;
        let each = 2.0 * f64::from(levels) * BUTTERFLY_ERROR + 11.0 * U + TANGENT_ERROR;
        let rounding =
            bound!("circle-rounding", 1.01 * each * (1.0 + rho + 1.1 * rho * rho) * norm);
        let rest = rounding + bound!("circle-input", distance);
        Ok(Some(Self {
            points,
            levels,
            middle,
            error: truncation + rest,
            is_coarse: truncation > rest,
        }))
    }

    /// The last arc, whose middle is θ = π.
    pub fn last(&self) -> usize {
        self.points.len() / 2
    }

    #[inline(always)]
    pub fn model<V: Vector>(&self, arc: usize) -> Model {
        let opposite = arc.wrapping_neg() & (self.points.len() - 1);
        let mut orders = [ORIGIN; 2];
        for first in (0..LANES).step_by(V::WIDTH) {
            let (z, w) =
                (load::<V>(&self.points[arc], first), load::<V>(&self.points[opposite], first));
            store(ComplexLanes { re: z.re + w.re, im: z.im - w.im }, &mut orders[0], first);
            store(ComplexLanes { re: z.re - w.re, im: z.im + w.im }, &mut orders[1], first);
        }
        Model::new::<V>(orders, self.error)
    }

    /// The angle from the middle of the patch to its ends, within 2u of itself.
    pub fn half_angle(&self, patch: Patch) -> f64 {
        patch.half * PI / self.points.len() as f64
    }

    /// e^(iθ) in the middle of the patch, within 8u.
    pub fn point(&self, patch: Patch) -> [f64; 2] {
        let angle = patch.centre * PI / self.points.len() as f64;
        // The angle is at most π/16, so the series leave out less than 10⁻¹⁹.
        let series = |first: u32| {
            let divisors = (0..6).rev().map(|k| f64::from((2 * k + first) * (2 * k + first + 1)));
            divisors.fold(1.0, |sum, divisor| 1.0 - angle * angle / divisor * sum)
        };
        let start = twiddles(self.levels).get(patch.arc).copied().unwrap_or([-1.0, 0.0]);
        let z = ComplexLanes::<Plain<1>>::splat(start)
            * ComplexLanes::splat([series(1), angle * series(2)]);
        [z.re.0[0], z.im.0[0]]
    }
}

const fn factorial(r: usize) -> f64 {
    if r == 0 { 1.0 } else { r as f64 * factorial(r - 1) }
}

/// iʳ/r! for the even and the odd orders, halved for the sum of two outputs.
const WEIGHTS: Point = {
    let (mut weights, mut r) = (ORIGIN, 0);
    while r < ORDERS {
        weights[r % 2].0[r / 2] = if r % 4 < 2 { 0.5 } else { -0.5 } / factorial(r);
        r += 1;
    }
    weights
};

/// The three bits of each lane's number.
const BITS: [Row; 3] = [
    Row([0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0]),
    Row([0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0]),
    Row([0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0]),
];

struct Transform<'a> {
    row: &'a [f64],
    middle: usize,
    levels: u32,
    points: &'a mut Vec<Point>,
    prover: &'a Prover<'a>,
}

impl Kernel for Transform<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        let Self { row, middle, levels, points, prover } = self;
        let (len, zero, one) = (1_usize << levels, V::splat(0.0), V::splat(1.0));
        let h = PI / len as f64;
        for i in 0..len {
            let k = ((i.reverse_bits() >> (usize::BITS - levels)) + middle) & (len - 1);
            let mut point = ORIGIN;
            if let Some(&a) = row.get(k) {
                let x = (k as f64 - middle as f64) * h;
                for first in (0..LANES).step_by(V::WIDTH) {
                    let (mut term, mut power) = (V::splat(a), x * x);
                    for bit in &BITS {
                        term = term * V::of(bit, first).if_above(zero, V::splat(power), one);
                        power *= power;
                    }
                    let weight = load::<V>(&WEIGHTS, first);
                    let z =
                        ComplexLanes { re: term * weight.re, im: term * V::splat(x) * weight.im };
                    store(z, &mut point, first);
                }
            }
            points.push(point);
            if i % 2 == 1 {
                join_completed::<V>(points, levels);
            }
            if i % 4096 == 4095 {
                prover.check()?;
            }
        }
        Ok(())
    }
}
