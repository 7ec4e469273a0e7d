//! First approximations to the roots, in plain doubles. Nothing here needs to be rigorous.

use std::array::from_fn;
use std::f64::consts::TAU;

use crate::Result;
use crate::arith::{Complex, Mag, U};
use crate::family::Family;
use crate::plane::evaluator::{nearest, size_of};
use crate::prover::Prover;

/// Points iterated side by side, so that the compiler can use SIMD registers.
const LANES: usize = 8;
const MOST_SWEEPS: usize = 40;

type Lanes = [f64; LANES];

/// Distinct points near the roots of the central member, as many as its degree.
pub(super) fn approximate_roots(family: &Family, prover: &Prover) -> Result<Vec<Complex>> {
    let circles = on_circles(family);
    prover.check()?;
    let centre: Vec<Complex> = family.centre().iter().map(nearest).collect();
    let scale = Complex::pow2(-centre.iter().map(|c| c.exponent()).fold(i64::MIN, i64::max));
    let coefficients: Vec<f64> = centre.iter().map(|&c| (c * scale).to_doubles()[0]).collect();
    let fits = [0, family.degree()].iter().all(|&k| coefficients[k].abs() > 1e-100)
        && circles.iter().all(|z| z.exponent().abs() < 390);
    if !fits {
        return Ok(circles);
    }
    let mut points: Vec<[f64; 2]> = circles.iter().map(|z| z.to_doubles()).collect();
    aberth(&coefficients, &mut points, prover)?;
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    if points.windows(2).any(|pair| pair[0] == pair[1]) {
        return Ok(circles);
    }
    Ok(points.into_iter().map(|[re, im]| Complex::new(re, im)).collect())
}

/// Points on the circles that the Newton polygon gives for the roots' sizes.
fn on_circles(family: &Family) -> Vec<Complex> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    let slope = |a: (f64, f64), b: (f64, f64)| (b.1 - a.1) / (b.0 - a.0);
    for k in 0..=family.degree() {
        let (lo, hi) = family.interval(k);
        let size = size_of(lo) + size_of(hi);
        if size == Mag::ZERO {
            continue;
        }
        let corner = (k as f64, size.log2());
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner) + 1e-9) {
            hull.pop();
        }
        hull.push(corner);
    }
    let circle = |side: &[(f64, f64)]| {
        let (count, log2) = (side[1].0 - side[0].0, -slope(side[0], side[1]));
        // Each circle is turned by its own angle, away from any symmetry of the polynomial.
        let turn = 0.7 + 2.4 * side[0].0;
        (0..count as usize).map(move |j| Complex::from_polar(log2, turn + TAU * j as f64 / count))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// Aberth's iteration, until rounding hides the value at each point. The points stay finite.
fn aberth(coefficients: &[f64], points: &mut [[f64; 2]], prover: &Prover) -> Result<()> {
    let mut moving: Vec<usize> = (0..points.len()).collect();
    for _ in 0..MOST_SWEEPS {
        let mut still_moving = Vec::new();
        for chunk in moving.chunks(LANES) {
            prover.check()?;
            let z: [[f64; 2]; LANES] = from_fn(|lane| points[chunk[lane % chunk.len()]]);
            let (slopes, pushes) = (logarithmic_slopes(coefficients, z), repulsions(points, z));
            for (lane, &j) in chunk.iter().enumerate() {
                let Some(slope) = slopes[lane] else { continue };
                let step = (slope - pushes[lane]).recip().to_doubles();
                let to = [z[lane][0] - step[0], z[lane][1] - step[1]];
                if to.iter().all(|part| part.abs() < 1e120) {
                    points[j] = to;
                    still_moving.push(j);
                }
            }
        }
        moving = still_moving;
    }
    Ok(())
}

/// p′/p at each point; `None` where p is lost in rounding.
fn logarithmic_slopes(coefficients: &[f64], z: [[f64; 2]; LANES]) -> [Option<Complex>; LANES] {
    // Outside the unit circle, the reversed polynomial is evaluated at w = 1/z and cannot overflow.
    let square: Lanes = z.map(|[re, im]| re * re + im * im);
    let x: Lanes = from_fn(|l| if square[l] > 1.0 { z[l][0] / square[l] } else { z[l][0] });
    let y: Lanes = from_fn(|l| if square[l] > 1.0 { -z[l][1] / square[l] } else { z[l][1] });
    let modulus: Lanes = from_fn(|l| x[l].hypot(y[l]));
    let [mut re, mut im, mut slope_re, mut slope_im, mut size] = [[0.0; LANES]; 5];
    for (&rising, &falling) in coefficients.iter().zip(coefficients.iter().rev()) {
        let c: Lanes = from_fn(|l| if square[l] > 1.0 { rising } else { falling });
        (slope_re, slope_im) = (
            from_fn(|l| slope_re[l] * x[l] - slope_im[l] * y[l] + re[l]),
            from_fn(|l| slope_re[l] * y[l] + slope_im[l] * x[l] + im[l]),
        );
        (re, im) = (
            from_fn(|l| re[l] * x[l] - im[l] * y[l] + c[l]),
            from_fn(|l| re[l] * y[l] + im[l] * x[l]),
        );
        size = from_fn(|l| size[l] * modulus[l] + c[l].abs());
    }
    let degree = (coefficients.len() - 1) as f64;
    from_fn(|l| {
        let slope = Complex::new(slope_re[l], slope_im[l]) * Complex::new(re[l], im[l]).recip();
        let w = Complex::new(x[l], y[l]);
        let slope =
            if square[l] > 1.0 { w * (Complex::new(degree, 0.0) - w * slope) } else { slope };
        (re[l].abs() + im[l].abs() > (degree + 1.0) * U * size[l]).then_some(slope)
    })
}

/// Σ 1/(z - other) over the other points.
fn repulsions(points: &[[f64; 2]], z: [[f64; 2]; LANES]) -> [Complex; LANES] {
    let (x, y): (Lanes, Lanes) = (z.map(|z| z[0]), z.map(|z| z[1]));
    let [mut re, mut im] = [[0.0; LANES]; 2];
    for other in points {
        for l in 0..LANES {
            let (dx, dy) = (x[l] - other[0], y[l] - other[1]);
            // The tiny term makes a point's own share 0.
            let inverse = 1.0 / (dx * dx + dy * dy + 1e-300);
            re[l] += dx * inverse;
            im[l] -= dy * inverse;
        }
    }
    from_fn(|l| Complex::new(re[l], im[l]))
}
