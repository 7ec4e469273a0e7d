//! The first centres.

use std::f64::consts::TAU;

use crate::Result;
use crate::arith::{Complex, Mag};
use crate::family::Family;
use crate::plane::aberth::{Circle, aberth, each_circle};
use crate::plane::evaluator::{nearest, size_of};
use crate::prover::Prover;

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
pub(super) fn on_circles(family: &Family) -> Vec<Complex> {
    let size = |k: usize| {
        let (lo, hi) = family.interval(k);
        Some(size_of(lo) + size_of(hi))
            .filter(|&size| size > Mag::ZERO)
            .map(|size| (k, size.log2()))
    };
    let mut all = Vec::new();
    each_circle((0..=family.degree()).filter_map(size), |Circle { log2_radius, points, turn }| {
        all.extend(
            (0..points)
                .map(|j| Complex::from_polar(log2_radius, turn + TAU * j as f64 / points as f64)),
        );
    });
    all
}
