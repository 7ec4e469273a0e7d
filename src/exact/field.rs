//! Arithmetic modulo a prime, in doubles.

use super::ZPoly;
use crate::arith::pow2;
use crate::arith::simd::{Kernel, LANES, Plain, Row, Vector, dispatch};

/// The primes lie between this and twice this, so that a product of residues is exact in a double.
pub(super) const FIRST_PRIME: u32 = (1 << 26) + 15;

/// The integers modulo a prime. In a row, a residue is a whole double of at most about half the prime.
#[derive(Clone, Copy)]
pub(super) struct Field(pub u32);

impl Field {
    pub fn reduce(self, p: &ZPoly) -> Vec<f64> {
        p.coefficients().iter().map(|c| self.balanced(c.mod_u(self.0))).collect()
    }

    pub fn balanced(self, a: u32) -> f64 {
        f64::from(a) - if a > self.0 / 2 { f64::from(self.0) } else { 0.0 }
    }

    pub fn positive(self, a: f64) -> u32 {
        (if a < 0.0 { a + f64::from(self.0) } else { a }) as u32
    }

    pub fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    pub fn inverse(self, a: u32) -> u32 {
        let (mut r, mut s, mut x, mut y) = (self.0, a, 0_i64, 1_i64);
        while s != 0 {
            (r, s, x, y) = (s, r % s, y, x - i64::from(r / s) * y);
        }
        x.rem_euclid(self.0.into()) as u32
    }

    /// row += factor · other, for rows of one length.
    pub fn add_multiple(self, row: &mut [f64], factor: f64, other: &[f64]) {
        dispatch(AddMultiple(self, row, factor, other));
    }

    /// Replaces `a` by a nonzero multiple of its remainder by `b`, which is one shorter and no constant.
    pub fn remainder_of_step(self, a: &mut Vec<f64>, b: &[f64]) {
        dispatch(Remainder(self, a, b));
        a.truncate(b.len() - 1);
    }

    /// The value of the polynomial at each point. Both are rows of residues.
    pub fn values(self, p: &[f64], points: Row) -> Row {
        dispatch(Values(self, p, points))
    }

    /// a·b + c.
    #[inline(always)]
    fn mul_add<V: Vector>(self, a: V, b: V, c: V) -> V {
        // Adding this rounds to a whole number. Every other number is whole and below 2⁵³, so
        // exact, and the quotient is off the nearest by at most one part in 2²⁶.
        let (rounder, prime, sum) = (V::splat(1.5 * pow2(52)), f64::from(self.0), a.mul_add(b, c));
        let quotient = sum.mul_add(V::splat(1.0 / prime), rounder) - rounder;
        quotient.mul_add(V::splat(-prime), sum)
    }
}

struct AddMultiple<'a>(Field, &'a mut [f64], f64, &'a [f64]);

impl Kernel for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self(field, row, factor, other) = self;
        let (mut row, mut other) = (row.chunks_exact_mut(V::WIDTH), other.chunks_exact(V::WIDTH));
        for (x, y) in (&mut row).zip(&mut other) {
            field.mul_add(V::splat(factor), V::load(y), V::load(x)).store(x);
        }
        for (x, &y) in row.into_remainder().iter_mut().zip(other.remainder()) {
            Plain([*x]) = field.mul_add(Plain([factor]), Plain([y]), Plain([*x]));
        }
    }
}

struct Remainder<'a>(Field, &'a mut [f64], &'a [f64]);

impl Kernel for Remainder<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self(field, a, b) = self;
        let m = b.len() - 1;
        let mul_add =
            |x: f64, y: f64, z: f64| field.mul_add(Plain([x]), Plain([y]), Plain([z])).0[0];
        // lead²·a + (low + high·x)·b has no terms from xᵐ on.
        let (square, high) = (mul_add(b[m], b[m], 0.0), mul_add(-b[m], a[m + 1], 0.0));
        let low = mul_add(a[m + 1], b[m - 1], mul_add(-b[m], a[m], 0.0));
        a[0] = mul_add(low, b[0], mul_add(square, a[0], 0.0));
        let mut i = 1;
        while i + V::WIDTH <= m {
            let sum = field.mul_add(V::splat(square), V::load(&a[i..]), V::splat(0.0));
            let sum = field.mul_add(V::splat(low), V::load(&b[i..]), sum);
            field.mul_add(V::splat(high), V::load(&b[i - 1..]), sum).store(&mut a[i..]);
            i += V::WIDTH;
        }
        for i in i..m {
            a[i] = mul_add(high, b[i - 1], mul_add(low, b[i], mul_add(square, a[i], 0.0)));
        }
    }
}

struct Values<'a>(Field, &'a [f64], Row);

impl Kernel for Values<'_> {
    type Output = Row;

    #[inline(always)]
    fn run<V: Vector>(self) -> Row {
        let (Self(field, p, points), mut values) = (self, Row::default());
        for &c in p.iter().rev() {
            for first in (0..LANES).step_by(V::WIDTH) {
                field
                    .mul_add(V::of(&values, first), V::of(&points, first), V::splat(c))
                    .store(&mut values.0[first..]);
            }
        }
        values
    }
}
