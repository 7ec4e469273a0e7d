//! The lanes' error budget, term by term.
//!
//! A step computes (q₀ + q₁x)·b - a. Its terms are relative to the *scale* ‖a‖₁ + ‖q‖₁‖b‖₁. They are
//! of first order in u and are summed in rounded arithmetic, which [`growth`] makes up for.

use crate::arith::tens::TAIL_ERROR;
use crate::arith::{DoubleDouble, U, bound, gamma, pow2};
use crate::poly::APPROX_ERROR;

/// What one operation in double-double may lose.
const PAIR: f64 = pow2(-(DoubleDouble::BITS as i64));

/// A step in f64. A term of q₁·b[i-1] + (q₀·b[i] - a[i]) meets two roundings, or three without fused
/// instructions. The two terms that the quotient cancels meet no more than the others do.
#[inline(always)]
pub(super) fn plain_step(is_fused: bool) -> f64 {
    bound!("lane-step", U * (3.0 - f64::from(is_fused)))
}

/// A step in f64 that passes over the tails of a lifted one.
#[inline(always)]
pub(super) fn dropped_tails() -> f64 {
    bound!("lane-tails", U)
}

/// A step in double-double, or the two terms that its quotient cancels: two operations, and one to
/// spare for the tails that the norms leave out.
#[inline(always)]
pub(super) fn lifted_step() -> f64 {
    bound!("lane-lifted-step", 3.0 * PAIR)
}

/// The first two steps, which read the input and its rounded derivative.
#[inline(always)]
pub(super) fn input() -> f64 {
    bound!("lane-input", APPROX_ERROR + U)
}

/// The same with the input's tails. The derivative takes one operation.
#[inline(always)]
pub(super) fn lifted_input() -> f64 {
    bound!("lane-lifted-input", TAIL_ERROR + PAIR)
}

/// The value of an element of `len` terms at a lane's end, relative to the sum of their sizes there.
/// Each power brings the five roundings of x and at most two more. The rest covers the sum across a
/// vector, and the input or a tail.
#[inline(always)]
pub(super) fn value(len: usize) -> f64 {
    bound!("lane-value", 8.0 * U * (len + 1) as f64)
}

/// A value may leave out the terms whose powers of x are smaller.
pub(super) const LEAST_POWER: f64 = pow2(-60);

/// Those terms, relative to the 1-norm. The powers themselves err by far less than a hundredth.
#[inline(always)]
pub(super) fn later_terms() -> f64 {
    bound!("lane-later-terms", 1.01 * LEAST_POWER)
}

/// The relative error of the defect's total. Every bound in it is built of nonnegative terms, rounded
/// to nearest at most n times in each of two norms, n times in the total, and a few times between.
#[inline(always)]
pub(super) fn growth(steps: usize) -> f64 {
    bound!("lane-defect-growth", gamma(3 * steps + 30, 53).to_f64())
}
