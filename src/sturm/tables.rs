//! Routh's and Schur and Cohn's tables of short polynomials, on balls, one polynomial in each lane.
//!
//! Each row of a table comes from cancelling one term. If no pivot is 0, no root is on the boundary.

use super::balls::{Ball, cancel_leading, first_pair};
use super::short::{SHORT_LEN, sign_of};
use crate::arith::simd::Vector;

/// The roots left of the imaginary axis, and the lanes where that is proved with none on it. `p` has
/// 2 to [`SHORT_LEN`] coefficients, the constant term first, each within `input_error` of its size.
#[inline(always)]
pub(crate) fn routh<V: Vector>(p: &[V], input_error: f64) -> (V, u8) {
    let [balls, _] = first_pair::<V, V, SHORT_LEN>(p, input_error);
    let mut rows = [[balls[0]; SHORT_LEN.div_ceil(2)]; 2];
    for (k, &ball) in balls[..p.len()].iter().enumerate() {
        rows[k % 2][k / 2] = ball;
    }
    let [evens, odds] = &mut rows;
    let mut proved = V::ALL;
    let (mut before, mut agreement) = (pivot_sign(balls[p.len() - 1], &mut proved), V::splat(0.0));
    for k in (0..p.len() - 1).rev() {
        let (row, above) = if k % 2 == 0 { (&*evens, &mut *odds) } else { (&*odds, &mut *evens) };
        let sign = pivot_sign(row[k / 2], &mut proved);
        (agreement, before) = (sign.mul_add(before, agreement), sign);
        if k > 1 {
            cancel_leading(&mut above[k % 2..=k.div_ceil(2)], &row[..=k / 2]);
        }
    }
    // Each pivot that has the sign of the one before stands for a root on the left.
    (agreeing(agreement, p.len() - 1), proved)
}

/// The same for the roots inside the unit circle.
#[inline(always)]
pub(crate) fn schur_cohn<V: Vector>(p: &[V], input_error: f64) -> (V, u8) {
    let [mut rising, mut falling] = first_pair::<V, V, SHORT_LEN>(p, input_error);
    let mut proved = V::ALL;
    let (first, mut agreement) = (pivot_sign(rising[p.len() - 1], &mut proved), V::splat(0.0));
    for m in (1..p.len()).rev() {
        for k in 0..=m {
            falling[k] = rising[m - k];
        }
        // With κ = a₀/aₘ, p - κ·zᵐp(1/z) vanishes at 0 and has the leading coefficient aₘ(1 - κ²). By
        // Rouché's theorem it has as many roots inside as p has inside if |κ| < 1, and else outside.
        cancel_leading(&mut falling[..=m], &rising[..=m]);
        for k in 0..m {
            rising[k] = falling[m - 1 - k];
        }
        agreement = pivot_sign(rising[m - 1], &mut proved).mul_add(first, agreement);
    }
    (agreeing(agreement, p.len() - 1), proved)
}

/// The lanes where the sign is uncertain leave `proved`. An overflow leaves no finite radius.
#[inline(always)]
fn pivot_sign<V: Vector>(pivot: Ball<V>, proved: &mut u8) -> V {
    *proved &= pivot.centre.abs().above(V::splat(4.0) * pivot.radius);
    sign_of(pivot.centre)
}

/// How many of `terms` terms ±1 are 1, if this is their sum.
#[inline(always)]
fn agreeing<V: Vector>(sum: V, terms: usize) -> V {
    (sum + V::splat(terms as f64)) * V::splat(0.5)
}
