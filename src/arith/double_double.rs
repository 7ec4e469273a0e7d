//! Sums of two doubles, for the few steps that f64 cannot carry and that MPFR would make slow.

use std::ops::{Add, Div, Mul, Sub};

use super::simd::{Kernel, Vector, dispatch};

/// A double, or a vector of them that has fused instructions.
pub(crate) trait Fused:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn constant(x: f64) -> Self;
    /// self · b + c, rounded once.
    fn fused(self, b: Self, c: Self) -> Self;
}

impl Fused for f64 {
    #[inline(always)]
    fn constant(x: f64) -> Self {
        x
    }

    #[inline(always)]
    fn fused(self, b: Self, c: Self) -> Self {
        self.mul_add(b, c)
    }
}

impl<V: Vector> Fused for V {
    #[inline(always)]
    fn constant(x: f64) -> Self {
        V::splat(x)
    }

    #[inline(always)]
    fn fused(self, b: Self, c: Self) -> Self {
        debug_assert!(V::FUSED);
        self.mul_add(b, c)
    }
}

/// `head + tail`, where the tail is at most u times the head in size.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DoubleDouble<T = f64> {
    pub head: T,
    pub tail: T,
}

impl<T: Fused> DoubleDouble<T> {
    /// Exactly a + b, by Knuth's two-sum.
    #[inline(always)]
    pub fn sum(a: T, b: T) -> Self {
        let head = a + b;
        let b_part = head - a;
        Self { head, tail: (a - (head - b_part)) + (b - b_part) }
    }

    /// self + a·b. The product errs by less than 7u²|ab|: u² for the tails' product that is left out,
    /// and two roundings of sums below 2u|ab| and 3u|ab|. Adding the tails errs by less than
    /// 4u²|self| + 8u²|ab|.
    #[inline(always)]
    pub fn plus_product(self, a: Self, b: Self) -> Self {
        let product = a.head * b.head;
        let lost = a.head.fused(b.head, product * T::constant(-1.0));
        let rest = a.tail.fused(b.head, a.head.fused(b.tail, lost));
        let heads = Self::sum(self.head, product);
        Self::sum(heads.head, heads.tail + (self.tail + rest))
    }

    /// self + a·b + c·d, within 28u² of the sum S of the three sizes: 1 for the tails' products that
    /// are left out, 8 for the four roundings of `rest`, 5 for each tail, and 3 and 5 for their sums.
    #[inline(always)]
    pub fn plus_products(self, [a, b]: [Self; 2], [c, d]: [Self; 2]) -> Self {
        let rest = a.tail.fused(b.head, a.head.fused(b.tail, self.tail));
        let rest = c.tail.fused(d.head, c.head.fused(d.tail, rest));
        let first = Self::sum_with_product(self.head, a.head, b.head);
        let second = Self::sum_with_product(first.head, c.head, d.head);
        Self::sum(second.head, rest + (first.tail + second.tail))
    }

    /// s + a·b. It is the two-sum of s and the rounded product, with the true product put in the
    /// last difference, so only the tail is rounded: twice, below 3u and 2u of the sizes.
    #[inline(always)]
    fn sum_with_product(s: T, a: T, b: T) -> Self {
        let head = s + a * b;
        let part = head - s;
        Self { head, tail: (s - (head - part)) + a.fused(b, part * T::constant(-1.0)) }
    }

    /// The product, with an error of less than 7u².
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        let product = self.head * other.head;
        let lost = self.head.fused(other.head, product * T::constant(-1.0));
        let rest = self.tail.fused(other.head, self.head.fused(other.tail, lost));
        // The product is the larger, so this short sum is exact.
        let head = product + rest;
        Self { head, tail: rest - (head - product) }
    }

    /// -self / divisor, within 41u² of itself but for underflow. The balls of short chains rest on that.
    #[inline(always)]
    pub fn negated_ratio(self, divisor: Self) -> Self {
        let negated = divisor.head * T::constant(-1.0);
        let head = self.head / negated;
        let rest = self.plus_product(Self { head, tail: T::constant(0.0) }, divisor);
        Self::sum(head, rest.head / negated)
    }

    /// Times a power of two, or its negative.
    #[inline(always)]
    pub fn scaled(self, factor: T) -> Self {
        Self { head: self.head * factor, tail: self.tail * factor }
    }
}

impl DoubleDouble {
    /// But for underflow, an operation errs by at most 2^-BITS = 16u² of its operands' sizes.
    pub const BITS: u32 = 102;

    /// row[i] += factor · other[i], as far as both reach.
    pub fn add_multiple(row: &mut [Self], factor: Self, other: &[Self]) {
        dispatch(AddMultiple(row, factor, other));
    }
}

/// A kernel so that the compiler may use the CPU's fused and widest instructions.
struct AddMultiple<'a>(&'a mut [DoubleDouble], DoubleDouble, &'a [DoubleDouble]);

impl Kernel for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for (x, &y) in self.0.iter_mut().zip(self.2) {
            *x = x.plus_product(self.1, y);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Rational;

    use super::*;
    use crate::testing::seeded;

    fn number() -> impl Strategy<Value = DoubleDouble> {
        (-4.0..4.0, -4e-16..4e-16).prop_map(|(a, b)| DoubleDouble::sum(a, b))
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn the_error_stays_within_its_bound(x in number(), a in number(), b in number()) {
            let exact = |x: DoubleDouble| [x.head, x.tail].into_iter().filter_map(Rational::from_f64).sum::<Rational>();
            let product = exact(a) * exact(b);
            let error = exact(x.plus_product(a, b)) - exact(x) - &product;
            prop_assert!(error.abs() <= (exact(x).abs() + product.abs()) >> DoubleDouble::BITS);
        }
    }
}
