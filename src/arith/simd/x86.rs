//! AVX2 with FMA, and AVX-512.
//!
//! The two vector types are private to this file and reach a kernel only through [`try_run`], after
//! their instructions were detected. That is what makes each intrinsic below safe to call.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, Div, Mul, Sub};

use super::{Kernel, Vector};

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

macro_rules! vector {
    ($name:ident($raw:ty; $width:literal), $($operator:ident::$method:ident = $intrinsic:ident),*;
     $splat:ident, $load:ident, $store:ident, $mul_add:ident, $mul_sub:ident, $max:ident, $min:ident, $sqrt:ident,
     |$x:ident| $abs:expr, |$a:ident, $b:ident| $above:expr, |$then:ident, $otherwise:ident| $select:expr) => {
        #[derive(Clone, Copy)]
        struct $name($raw);

        $(impl $operator for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction; see the top of the file.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        })*

        impl Vector for $name {
            const WIDTH: usize = $width;
            const FUSED: bool = true;

            #[inline(always)]
            fn splat(x: f64) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $splat(x) })
            }

            #[inline(always)]
            fn load(values: &[f64]) -> Self {
                // SAFETY: the CPU has the instruction, it needs no alignment, and slicing checks the length.
                Self(unsafe { $load(values[..$width].as_ptr()) })
            }

            #[inline(always)]
            fn store(self, values: &mut [f64]) {
                // SAFETY: as for `load`.
                unsafe { $store(values[..$width].as_mut_ptr(), self.0) }
            }

            #[inline(always)]
            fn mul_add(self, b: Self, c: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $mul_add(self.0, b.0, c.0) })
            }

            #[inline(always)]
            fn mul_sub(self, b: Self, c: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $mul_sub(self.0, b.0, c.0) })
            }

            #[inline(always)]
            fn fused_mul_sub(self, b: Self, c: Self) -> Self {
                self.mul_sub(b, c)
            }

            #[inline(always)]
            fn sqrt(self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $sqrt(self.0) })
            }

            #[inline(always)]
            fn abs(self) -> Self {
                let $x = self.0;
                // SAFETY: the CPU has the instructions.
                Self(unsafe { $abs })
            }

            #[inline(always)]
            fn max(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $max(self.0, other.0) })
            }

            #[inline(always)]
            fn min(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $min(self.0, other.0) })
            }

            #[inline(always)]
            fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
                let ($a, $b, $then, $otherwise) = (self.0, other.0, then.0, otherwise.0);
                // SAFETY: the CPU has the instructions.
                Self(unsafe { $select })
            }

            #[inline(always)]
            fn above(self, other: Self) -> u8 {
                let ($a, $b) = (self.0, other.0);
                // SAFETY: the CPU has the instructions.
                unsafe { $above }
            }
        }
    };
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
