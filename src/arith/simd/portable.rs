//! Vectors as plain arrays, for any CPU.

use std::ops::{Add, Div, Mul, Sub};

use super::Vector;

#[derive(Clone, Copy)]
pub(crate) struct Plain<const N: usize>(pub [f64; N]);

#[cfg(not(all(target_arch = "aarch64", target_feature = "neon")))]
#[inline(never)]
pub fn run<K: super::Kernel>(kernel: K) -> K::Output {
    kernel.run::<Plain<2>>()
}

impl<const N: usize> Plain<N> {
    #[inline(always)]
    fn each(value: impl Fn(usize) -> f64) -> Self {
        let mut values = [0.0; N];
        for (i, slot) in values.iter_mut().enumerate() {
            *slot = value(i);
        }
        Self(values)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<const N: usize> $operator for Plain<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::each(|i| self.0[i].$method(other.0[i]))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl<const N: usize> Vector for Plain<N> {
    const WIDTH: usize = N;
    // Without the instruction, `f64::mul_add` is a slow library call.
    const FUSED: bool = cfg!(target_arch = "aarch64");

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self([x; N])
    }

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        Self::each(|i| values[..N][i])
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[..N].copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        if Self::FUSED { Self::each(|i| self.0[i].mul_add(b.0[i], c.0[i])) } else { self * b + c }
    }

    #[inline(always)]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_add(b, Self::each(|i| -c.0[i]))
    }

    #[inline(always)]
    fn fused_mul_sub(self, b: Self, c: Self) -> Self {
        Self::each(|i| self.0[i].mul_add(b.0[i], -c.0[i]))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self::each(|i| self.0[i].abs())
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self::each(|i| self.0[i].sqrt())
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.if_above(other, self, other)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        other.if_above(self, self, other)
    }

    #[inline(always)]
    fn above(self, other: Self) -> u8 {
        (0..N).fold(0, |mask, i| mask | u8::from(self.0[i] > other.0[i]) << i)
    }

    #[inline(always)]
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
        Self::each(|i| if self.0[i] > other.0[i] { then.0[i] } else { otherwise.0[i] })
    }
}
