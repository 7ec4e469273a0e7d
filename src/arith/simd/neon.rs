//! NEON, which every AArch64 CPU has. The compiler leaves the comparisons of plain arrays scalar
//! there, and with them the sums that feed them.

#![allow(unsafe_code, unused_unsafe)]

use std::arch::aarch64::*;

use super::Kernel;
use super::intrinsics::vector;

#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Neon>()
}

#[inline(always)]
fn mul_add(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
    // SAFETY: this file is built only for CPUs with NEON.
    unsafe { vfmaq_f64(c, a, b) }
}

#[inline(always)]
fn mul_sub(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
    // SAFETY: as for `mul_add`.
    unsafe { vfmaq_f64(vnegq_f64(c), a, b) }
}

vector! {
    Neon(float64x2_t; 2),
    Add::add = vaddq_f64, Sub::sub = vsubq_f64, Mul::mul = vmulq_f64, Div::div = vdivq_f64;
    vdupq_n_f64, vld1q_f64, vst1q_f64, mul_add, mul_sub, vmaxq_f64, vminq_f64, vsqrtq_f64,
    |x| vabsq_f64(x),
    |a, b| vaddvq_u64(vandq_u64(vcgtq_f64(a, b), vld1q_u64([1, 2].as_ptr()))) as u8,
    |then, otherwise| vbslq_f64(vcgtq_f64(a, b), then, otherwise)
}
