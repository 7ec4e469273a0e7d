//! First approximations to all the roots, by Aberth's iteration in plain doubles. Nothing here
//! needs to be rigorous.

use std::f64::consts::TAU;

use crate::Result;
use crate::arith::simd::{Kernel, Row, Vector, dispatch};
use crate::arith::{ComplexLanes, U, recycled};
use crate::prover::Prover;

const MOST_SWEEPS: usize = 40;

/// The iteration is cubic, so a point has arrived after a step of this much of its size.
const LAST_STEP: f64 = 1e-9;

/// A circle on which the Newton polygon puts some of the roots.
pub(super) struct Circle {
    pub log2_radius: f64,
    pub points: usize,
    /// Each circle is turned by its own angle, away from any symmetry of the polynomial.
    pub turn: f64,
}

/// Visits the circles for the nonzero terms, given as their powers and about log₂ of their sizes.
pub(super) fn each_circle(
    terms: impl Iterator<Item = (usize, f64)>,
    mut visit: impl FnMut(Circle),
) {
    let mut hull = recycled!((f64, f64));
    let slope = |a: (f64, f64), b: (f64, f64)| (b.1 - a.1) / (b.0 - a.0);
    for (power, log2) in terms {
        let corner = (power as f64, log2);
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner) + 1e-9) {
            hull.pop();
        }
        hull.push(corner);
    }
    for side in hull.windows(2) {
        let (points, turn) = ((side[1].0 - side[0].0) as usize, 0.7 + 2.4 * side[0].0);
        visit(Circle { log2_radius: -slope(side[0], side[1]), points, turn });
    }
}

/// Appends a point on the circles for each root of a polynomial whose ends are not zero.
pub(super) fn start_on_circles(coefficients: &[f64], points: &mut Vec<[f64; 2]>) {
    let terms = coefficients.iter().enumerate().filter(|(_, c)| **c != 0.0);
    each_circle(terms.map(|(power, c)| (power, c.abs().log2())), |circle| {
        let (radius, (sin, cos)) = (circle.log2_radius.exp2(), circle.turn.sin_cos());
        let (step_sin, step_cos) = (TAU / circle.points as f64).sin_cos();
        let turned =
            |&[x, y]: &[f64; 2]| Some([x * step_cos - y * step_sin, x * step_sin + y * step_cos]);
        points.extend(
            std::iter::successors(Some([radius * cos, radius * sin]), turned).take(circle.points),
        );
    });
}

/// Moves the points until they have arrived, or rounding hides the value there. They stay finite.
pub(super) fn aberth(coefficients: &[f64], points: &mut [[f64; 2]], prover: &Prover) -> Result<()> {
    dispatch(Aberth { coefficients, points, prover })
}

struct Aberth<'a> {
    coefficients: &'a [f64],
    points: &'a mut [[f64; 2]],
    prover: &'a Prover<'a>,
}

impl Kernel for Aberth<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        let Self { coefficients, points, prover } = self;
        let mut moving = recycled!(usize);
        moving.extend(0..points.len());
        for _ in 0..MOST_SWEEPS {
            let mut kept = 0;
            for start in (0..moving.len()).step_by(V::WIDTH) {
                if points.len() > 64 {
                    prover.check()?;
                }
                let lanes = V::WIDTH.min(moving.len() - start);
                let z: ComplexLanes<V> =
                    gather(moving[start..start + lanes].iter().map(|&j| points[j]));
                let (slope, is_clear) = logarithmic_slope(coefficients, z);
                let step = (slope - repulsion(points, z)).recip();
                let to = z - step;
                let moves = is_clear & V::splat(1e120).above(to.norm1());
                let goes_on = moves & step.norm1().above(z.norm1() * V::splat(LAST_STEP));
                let (re, im) = (to.re.to_row(), to.im.to_row());
                for lane in 0..lanes {
                    let j = moving[start + lane];
                    if moves >> lane & 1 == 1 {
                        points[j] = [re.0[lane], im.0[lane]];
                    }
                    moving[kept] = j;
                    kept += usize::from(goes_on >> lane & 1);
                }
            }
            moving.truncate(kept);
        }
        Ok(())
    }
}

/// The points in the first lanes, and 1/2 in the others.
#[inline(always)]
pub(super) fn gather<V: Vector>(points: impl Iterator<Item = [f64; 2]>) -> ComplexLanes<V> {
    let [mut re, mut im] = [Row([0.5; _]), Row::default()];
    for ((re, im), point) in re.0.iter_mut().zip(&mut im.0).zip(points) {
        [*re, *im] = point;
    }
    ComplexLanes { re: V::of(&re, 0), im: V::of(&im, 0) }
}

/// p′/p, and the lanes where p is not lost in rounding.
#[inline(always)]
fn logarithmic_slope<V: Vector>(coefficients: &[f64], z: ComplexLanes<V>) -> (ComplexLanes<V>, u8) {
    // Outside the unit circle, the reversed polynomial is evaluated at w = 1/z and cannot overflow.
    let (square, one, zero) = (z.square_size(), V::splat(1.0), V::splat(0.0));
    let w = ComplexLanes::if_above(square, one, z.recip(), z);
    let modulus = w.square_size().sqrt();
    let (mut value, mut slope, mut size) =
        (ComplexLanes::real(zero), ComplexLanes::real(zero), zero);
    for (&rising, &falling) in coefficients.iter().zip(coefficients.iter().rev()) {
        let c = square.if_above(one, V::splat(rising), V::splat(falling));
        (value, slope) = (value.mul_add(w, ComplexLanes::real(c)), slope.mul_add(w, value));
        size = size.mul_add(modulus, c.abs());
    }
    let (len, ratio) = (coefficients.len() as f64, slope * value.recip());
    let outer = w * (ComplexLanes::real(V::splat(len - 1.0)) - w * ratio);
    (
        ComplexLanes::if_above(square, one, outer, ratio),
        value.norm1().above(size * V::splat(len * U)),
    )
}

/// Σ 1/(z - other) over the other points.
#[inline(always)]
fn repulsion<V: Vector>(points: &[[f64; 2]], z: ComplexLanes<V>) -> ComplexLanes<V> {
    let [mut re, mut im] = [V::splat(0.0); 2];
    for &[x, y] in points {
        let (dx, dy) = (z.re - V::splat(x), V::splat(y) - z.im);
        // The tiny term makes a point's own share 0.
        let inverse = V::splat(1.0) / dx.mul_add(dx, dy.mul_add(dy, V::splat(1e-300)));
        (re, im) = (dx.mul_add(inverse, re), dy.mul_add(inverse, im));
    }
    ComplexLanes { re, im }
}
