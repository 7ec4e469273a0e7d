//! Vectors of doubles, with the instruction set chosen at run time.
//!
//! A kernel is written once over [`Vector`]. Everything it calls must be `#[inline(always)]` and
//! free of closures over vectors, so that it is compiled with the chosen instruction set.

use std::ops::{Add, Div, Mul, Sub};

#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
mod intrinsics;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod portable;
mod slices;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use portable::Plain;
pub(crate) use slices::{add_multiple, dot, sum_of_sizes};

/// The number of problems that are solved side by side.
pub(crate) const LANES: usize = 8;

/// One double for each lane, on a cache line of its own.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Row(pub [f64; LANES]);

/// `WIDTH` doubles. Arithmetic is IEEE 754, rounded to nearest; comparisons with NaN are false.
pub(crate) trait Vector:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// Divides [`LANES`].
    const WIDTH: usize;
    /// Whether `mul_add` and `mul_sub` round once rather than twice.
    const FUSED: bool;

    fn splat(x: f64) -> Self;
    /// The first `WIDTH` values.
    fn load(values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);
    /// self · b + c.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// self · b - c.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// self · b - c, rounded once on every CPU. It gives the exact error of a product.
    fn fused_mul_sub(self, b: Self, c: Self) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// The larger value; unspecified for NaN.
    fn max(self, other: Self) -> Self;
    /// The smaller value; unspecified for NaN.
    fn min(self, other: Self) -> Self;
    /// Bit i is set where self > other in lane i.
    fn above(self, other: Self) -> u8;
    /// `then` in the lanes where self > other, and `otherwise` in the rest.
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self;

    /// The lanes of `row` from `first` on.
    #[inline(always)]
    fn of(row: &Row, first: usize) -> Self {
        Self::load(&row.0[first & (LANES - Self::WIDTH)..])
    }

    /// The mask with every lane set.
    const ALL: u8 = u8::MAX >> (LANES - Self::WIDTH);

    /// Each value one lane further up, after the last of `previous`.
    #[inline(always)]
    fn shifted_up(self, previous: Self) -> Self {
        let [a, b, c, d, e, f, g, _] = self.to_row().0;
        Self::load(&[previous.to_row().0[Self::WIDTH - 1], a, b, c, d, e, f, g])
    }

    /// The sum of the lanes.
    #[inline(always)]
    fn total(self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.to_row().0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }

    /// The values, followed by zeros.
    #[inline(always)]
    fn to_row(self) -> Row {
        let mut row = Row([0.0; LANES]);
        self.store(&mut row.0);
        row
    }
}

/// Code that runs on any [`Vector`].
pub(crate) trait Kernel {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;
}

/// Runs `kernel` on the widest vectors that this CPU has.
#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    let kernel = match x86::try_run(kernel, widest()) {
        Ok(output) => return output,
        Err(kernel) => kernel,
    };
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    return neon::run(kernel);
    #[cfg(not(all(target_arch = "aarch64", target_feature = "neon")))]
    portable::run(kernel)
}

/// The indices of the set bits of `mask`.
#[inline(always)]
pub(crate) fn lanes_of(mut mask: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lane
    })
}

#[cfg(test)]
thread_local!(static WIDEST: std::cell::Cell<usize> = const { std::cell::Cell::new(LANES) });

#[cfg(target_arch = "x86_64")]
#[inline]
fn widest() -> usize {
    #[cfg(test)]
    return WIDEST.get();
    #[cfg(not(test))]
    LANES
}

/// Runs `test` with each instruction set that this CPU has, three times in all.
#[cfg(test)]
pub(crate) fn on_every_backend(mut test: impl FnMut()) {
    for width in [2, 4, LANES] {
        WIDEST.set(width);
        test();
    }
}
