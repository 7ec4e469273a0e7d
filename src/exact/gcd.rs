//! Brown's modular greatest common divisor.

use rug::Integer;

use super::ZPoly;
use crate::Result;
use crate::arith::simd::{Kernel, Vector, dispatch};
use crate::prover::Prover;

/// `[g, a/g, b/g]`, where g is the primitive greatest common divisor with a positive leading
/// coefficient. Not both of `a` and `b` are zero.
pub(crate) fn gcd(a: &ZPoly, b: &ZPoly, prover: &Prover) -> Result<[ZPoly; 3]> {
    if a.is_zero() || b.is_zero() {
        let nonzero = if a.is_zero() { b } else { a };
        if let Some(found) = divide_both(nonzero.clone(), a, b, prover)? {
            return Ok(found);
        }
    }
    // The gcd's leading coefficient divides this, so the images can be scaled to one integer polynomial.
    let leading = Integer::from(a.leading().gcd_ref(b.leading()));
    let (mut lifted, mut modulus) = (Vec::new(), Integer::from(1));
    let mut prime = (1 << 30) + 3;
    loop {
        // Modulo a prime that keeps both degrees, the gcd's degree can only rise.
        if !a.leading().is_divisible_u(prime) && !b.leading().is_divisible_u(prime) {
            let field = Field(prime);
            let image =
                field.gcd(field.reduce(a), field.reduce(b), leading.mod_u(prime), prover)?;
            if image.len() == 1 {
                return Ok([ZPoly::one(), a.clone(), b.clone()]);
            }
            if lifted.is_empty() || image.len() < lifted.len() {
                (lifted, modulus) = (vec![Integer::ZERO; image.len()], Integer::from(1));
            }
            if image.len() == lifted.len() && !field.lift(&mut lifted, &mut modulus, &image) {
                // A common divisor whose degree is not below the gcd's is the gcd.
                if let Some(found) = divide_both(ZPoly::new(lifted.clone()), a, b, prover)? {
                    return Ok(found);
                }
            }
        }
        // GMP's primality test is exact at this size.
        prime = Integer::from(prime).next_prime().to_u32_wrapping();
    }
}

/// What [`gcd`] gives, unless `a` and `b` are coprime.
pub(crate) fn common_factor(a: &ZPoly, b: &ZPoly, prover: &Prover) -> Result<Option<[ZPoly; 3]>> {
    Ok(Some(gcd(a, b, prover)?).filter(|[common, ..]| common.degree() > 0))
}

fn divide_both(
    candidate: ZPoly,
    a: &ZPoly,
    b: &ZPoly,
    prover: &Prover,
) -> Result<Option<[ZPoly; 3]>> {
    let g = candidate.primitive(prover)?;
    let g = if g.leading().is_negative() { g.negated() } else { g };
    let Some(a) = a.over(&g, prover)? else { return Ok(None) };
    Ok(b.over(&g, prover)?.map(|b| [g, a, b]))
}

/// The integers modulo a prime below 2³¹.
#[derive(Clone, Copy)]
struct Field(u32);

impl Field {
    fn reduce(self, p: &ZPoly) -> Vec<u32> {
        p.coefficients().iter().map(|c| c.mod_u(self.0)).collect()
    }

    fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    fn inverse(self, a: u32) -> u32 {
        let (mut r, mut s, mut x, mut y) = (self.0, a, 0_i64, 1_i64);
        while s != 0 {
            (r, s, x, y) = (s, r % s, y, x - i64::from(r / s) * y);
        }
        x.rem_euclid(self.0.into()) as u32
    }

    /// The gcd with the given leading coefficient.
    fn gcd(
        self,
        mut a: Vec<u32>,
        mut b: Vec<u32>,
        leading: u32,
        prover: &Prover,
    ) -> Result<Vec<u32>> {
        while let Some((&top, lower)) = b.split_last() {
            let inverse = self.inverse(top);
            while a.len() > lower.len() {
                let factor = self.mul(a.pop().unwrap_or(0), inverse);
                if factor != 0 {
                    prover.check()?;
                    let start = a.len() - lower.len();
                    dispatch(AddMultiple(self, &mut a[start..], self.0 - factor, lower));
                }
            }
            a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1));
            (a, b) = (b, a);
        }
        let scale = self.mul(leading, self.inverse(a.last().copied().unwrap_or(1)));
        Ok(a.into_iter().map(|c| self.mul(c, scale)).collect())
    }

    /// Chinese remaindering into the symmetric range. Says whether a coefficient changed.
    fn lift(self, lifted: &mut [Integer], modulus: &mut Integer, image: &[u32]) -> bool {
        let (prime, mut changed) = (self.0, false);
        let inverse = self.inverse(modulus.mod_u(prime));
        for (c, &residue) in lifted.iter_mut().zip(image) {
            let digit = i64::from(self.mul(residue + prime - c.mod_u(prime), inverse));
            let digit = if 2 * digit > i64::from(prime) { digit - i64::from(prime) } else { digit };
            *c += &*modulus * digit;
            changed |= digit != 0;
        }
        *modulus *= prime;
        changed
    }
}

/// row += factor · other, by Shoup's multiplication. It is a kernel only so that the compiler may
/// vectorise it with the CPU's widest instructions.
struct AddMultiple<'a>(Field, &'a mut [u32], u32, &'a [u32]);

impl Kernel for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self(Field(prime), row, factor, other) = self;
        let ratio = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
        let below_prime = |x: u32| x.min(x.wrapping_sub(prime));
        for (x, &y) in row.iter_mut().zip(other) {
            // The estimated quotient is at most 1 too small, so the product lies in [0, 2·prime).
            let quotient = ((u64::from(ratio) * u64::from(y)) >> 32) as u32;
            let product = factor.wrapping_mul(y).wrapping_sub(quotient.wrapping_mul(prime));
            *x = below_prime(x.wrapping_add(below_prime(product)));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn an_unlucky_prime_is_passed_over() {
        // x and x + prime agree modulo the first prime.
        let (a, b) = ([0, 1].into_iter().collect(), [(1 << 30) + 3, 1].into_iter().collect());
        assert_eq!(gcd(&a, &b, &Prover::unlimited()).unwrap()[0], ZPoly::one());
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_planted_factor_is_found(
            common in prop::collection::vec(any::<i128>(), 0..12),
            rest in prop::collection::vec(any::<i64>(), 0..12),
        ) {
            let prover = Prover::unlimited();
            let common = ZPoly::from_iter(common.into_iter().chain([6])).primitive(&prover).unwrap();
            // Polynomials that differ by 1 are coprime.
            let u: ZPoly = rest.into_iter().chain([-4]).collect();
            let v = u.clone().minus(&ZPoly::one());
            let [a, b] = [&u, &v].map(|cofactor| common.times(cofactor, &prover).unwrap());
            prop_assert_eq!(gcd(&a, &b, &prover).unwrap(), [common, u, v]);
        }
    }
}
