//! Kernels along one row of coefficients. Each product is rounded at most once and each sum of
//! n terms at most n times, in an order that depends on the CPU.

use super::{Kernel, Vector, dispatch};

/// row[i] += factor · other[i], as far as both reach.
#[inline]
pub(crate) fn add_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    struct AddMultiple<'a>(&'a mut [f64], f64, &'a [f64]);

    impl Kernel for AddMultiple<'_> {
        type Output = ();

        #[inline(always)]
        fn run<V: Vector>(self) {
            let mut row = self.0.chunks_exact_mut(V::WIDTH);
            let mut other = self.2.chunks_exact(V::WIDTH);
            for (x, y) in (&mut row).zip(&mut other) {
                V::splat(self.1).mul_add(V::load(y), V::load(x)).store(x);
            }
            for (x, y) in row.into_remainder().iter_mut().zip(other.remainder()) {
                *x += self.1 * y;
            }
        }
    }

    let len = row.len().min(other.len());
    dispatch(AddMultiple(&mut row[..len], factor, &other[..len]));
}

/// Σ a[i] · b[i], as far as both reach.
#[inline]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    struct Dot<'a>(&'a [f64], &'a [f64]);

    impl Kernel for Dot<'_> {
        type Output = f64;

        #[inline(always)]
        fn run<V: Vector>(self) -> f64 {
            let (mut a, mut b) = (self.0.chunks_exact(V::WIDTH), self.1.chunks_exact(V::WIDTH));
            let mut sum = V::splat(0.0);
            for (x, y) in (&mut a).zip(&mut b) {
                sum = sum + V::load(x) * V::load(y);
            }
            sum.total() + a.remainder().iter().zip(b.remainder()).map(|(x, y)| x * y).sum::<f64>()
        }
    }

    let len = a.len().min(b.len());
    dispatch(Dot(&a[..len], &b[..len]))
}

/// Σ |row[i]|.
#[inline]
pub(crate) fn sum_of_sizes(row: &[f64]) -> f64 {
    struct SumOfSizes<'a>(&'a [f64]);

    impl Kernel for SumOfSizes<'_> {
        type Output = f64;

        #[inline(always)]
        fn run<V: Vector>(self) -> f64 {
            let mut chunks = self.0.chunks_exact(V::WIDTH);
            let mut sum = V::splat(0.0);
            for x in &mut chunks {
                sum = sum + V::load(x).abs();
            }
            sum.total() + chunks.remainder().iter().map(|x| x.abs()).sum::<f64>()
        }
    }

    dispatch(SumOfSizes(row))
}
