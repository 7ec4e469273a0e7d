//! AVX2 with FMA, and AVX-512.
//!
//! The two vector types are private to this file and reach a kernel only through [`try_run`], after
//! their instructions were detected. That is what makes each intrinsic below safe to call.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Kernel;
use super::intrinsics::vector;

/// Runs `kernel` on vectors of at most `widest` lanes, or gives it back if the CPU has none.
#[inline]
pub fn try_run<K: Kernel>(kernel: K, widest: usize) -> Result<K::Output, K> {
    if widest < 4 || !is_x86_feature_detected!("avx2") || !is_x86_feature_detected!("fma") {
        Err(kernel)
    } else if widest >= 8 && is_x86_feature_detected!("avx512f") {
        // SAFETY: the features were just detected.
        Ok(unsafe { run_avx512(kernel) })
    } else {
        // SAFETY: the features were just detected.
        Ok(unsafe { run_avx2(kernel) })
    }
}

#[target_feature(enable = "avx2,fma")]
fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

#[target_feature(enable = "avx2,fma,avx512f")]
fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512>()
}

vector! {
    Avx2(__m256d; 4),
    Add::add = _mm256_add_pd, Sub::sub = _mm256_sub_pd, Mul::mul = _mm256_mul_pd, Div::div = _mm256_div_pd;
    _mm256_set1_pd, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_fmadd_pd, _mm256_fmsub_pd, _mm256_max_pd,
    _mm256_min_pd, _mm256_sqrt_pd,
    |x| _mm256_andnot_pd(_mm256_set1_pd(-0.0), x),
    |a, b| _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(a, b)) as u8,
    |then, otherwise| _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd::<_CMP_GT_OQ>(a, b))
}

vector! {
    Avx512(__m512d; 8),
    Add::add = _mm512_add_pd, Sub::sub = _mm512_sub_pd, Mul::mul = _mm512_mul_pd, Div::div = _mm512_div_pd;
    _mm512_set1_pd, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_fmadd_pd, _mm512_fmsub_pd, _mm512_max_pd,
    _mm512_min_pd, _mm512_sqrt_pd,
    |x| _mm512_abs_pd(x),
    |a, b| _mm512_cmp_pd_mask::<_CMP_GT_OQ>(a, b),
    |then, otherwise| _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_GT_OQ>(a, b), otherwise, then)
}
