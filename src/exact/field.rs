//! Arithmetic modulo a prime, in doubles.

use gmp_mpfr_sys::gmp::LIMB_BITS;
use rug::Integer;

use super::ZPoly;
use crate::arith::pow2;
use crate::arith::simd::{Kernel, LANES, Plain, Row, Vector, dispatch};

/// The primes lie between these two, so that a sum of three products of residues is exact in a double.
pub(super) const FIRST_PRIME: u32 = (1 << 26) + 15;
pub(super) const PRIMES_END: u32 = 3 << 25;

/// The integers modulo a prime. In a row, a residue is a whole double of at most about half the prime.
#[derive(Clone, Copy)]
pub(super) struct Field(pub u32);

impl Field {
    pub fn reduce(self, p: &ZPoly) -> Vec<f64> {
        let residue = self.reducer();
        p.coefficients().iter().map(|c| self.balanced(residue(c))).collect()
    }

    /// Gives residues from 0 up. GMP would work out an inverse of the prime for each, which short
    /// numbers do not repay.
    pub fn reducer(self) -> impl Fn(&Integer) -> u32 {
        let (prime, mut powers) = (u64::from(self.0), [1_u64; 16]);
        let [half, word, base] =
            [32, 64, LIMB_BITS].map(|bits| ((1 << bits) % u128::from(prime)) as u64);
        for i in 1..powers.len() {
            powers[i] = powers[i - 1] * base % prime;
        }
        move |c| {
            if c.as_limbs().len() > powers.len() {
                return c.mod_u(self.0);
            }
            let products = c.as_limbs().iter().zip(&powers);
            let sum: u128 =
                products.map(|(&limb, &power)| u128::from(limb) * u128::from(power)).sum();
            // The sum is below 2⁹⁵, so its three parts times residues fit a word.
            let [low, middle, high] = [0, 32, 64].map(|bits| u64::from((sum >> bits) as u32));
            let size = ((high * word + middle * half + low) % prime) as u32;
            if c.is_negative() && size > 0 { self.0 - size } else { size }
        }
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

    /// Of square·a + (low + high·x)·b, from xⁱ on.
    #[inline(always)]
    fn terms_of_remainder<V: Vector>(
        self,
        [square, low, high]: [V; 3],
        a: &[f64],
        b: &[f64],
        i: usize,
    ) -> V {
        let sum = low.mul_add(V::load(&b[i..]), square * V::load(&a[i..]));
        self.mul_add(high, V::load(&b[i - 1..]), sum)
    }

    /// a·b + c, where c may be a sum of two more products.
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
        let low = mul_add(a[m + 1], b[m - 1], -b[m] * a[m]);
        a[0] = mul_add(low, b[0], square * a[0]);
        if m <= V::WIDTH {
            for i in 1..m {
                a[i] = mul_add(high, b[i - 1], low * b[i] + square * a[i]);
            }
            return;
        }
        let factors = [square, low, high].map(V::splat);
        // The last vector overlaps the one before, so it is read first and stored last.
        let last = field.terms_of_remainder(factors, a, b, m - V::WIDTH);
        for i in (1..m - V::WIDTH).step_by(V::WIDTH) {
            field.terms_of_remainder(factors, a, b, i).store(&mut a[i..]);
        }
        last.store(&mut a[m - V::WIDTH..]);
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

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::arith::exactly::{each_case, sign};
    use crate::arith::simd::on_every_backend;

    #[test]
    fn a_remainder_of_the_largest_residues_is_exact() {
        let field = Field(Integer::from(PRIMES_END).prev_prime().to_u32_wrapping());
        let (prime, half) = (i128::from(field.0), i128::from(field.0 / 2));
        on_every_backend(|| {
            each_case(300, |random| {
                let m = random.random_range(1..30);
                let mut residue = |_| (half - random.random_range(0..9)) * sign(random) as i128;
                let mut rows: [Vec<_>; 2] =
                    [m + 2, m + 1].map(|len| (0..len).map(&mut residue).collect());
                // These make the three factors of any sizes.
                rows[1][m] = random.random_range(1..half);
                let [a, b] = &rows;
                let [mut found, divisor] =
                    [a, b].map(|row| row.iter().map(|&c| c as f64).collect::<Vec<_>>());
                field.remainder_of_step(&mut found, &divisor);
                let (low, high) = (a[m + 1] * b[m - 1] - b[m] * a[m], -b[m] * a[m + 1]);
                for (i, found) in found.into_iter().enumerate() {
                    let below = i.checked_sub(1).map_or(0, |i| b[i]);
                    let expected = b[m] * b[m] * a[i] + low * b[i] + high * below;
                    assert!(
                        (expected - found as i128) % prime == 0 && found.abs() as i128 <= half + 2
                    );
                }
            });
        });
    }

    #[test]
    fn residues_agree_with_division() {
        each_case(500, |random| {
            let prime = Integer::from(random.random_range(FIRST_PRIME..PRIMES_END - 1000));
            let field = Field(prime.next_prime().to_u32_wrapping());
            let ones = (Integer::from(1) << random.random_range(64..1200_u32)) - 1_u32;
            let row = [ones.clone() / random.random_range(1..u64::MAX), 0.into(), -ones];
            let expected = row.each_ref().map(|c| field.balanced(c.mod_u(field.0)));
            assert_eq!(field.reduce(&ZPoly::new(row.into())), expected);
        });
    }
}
