//! Brown's modular greatest common divisor.

use rug::Integer;

use super::field::{FIRST_PRIME, Field, PRIMES_END};
use super::{ZPoly, kronecker};
use crate::prover::Prover;
use crate::{Result, Undecided};

/// Up to this length a step of Euclid's algorithm takes no inverse.
const SHORT: usize = 600;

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
    // Small digits are most likely the last, which spares a prime. But dividing a large polynomial by
    // a wrong candidate could run out of memory.
    let len = a.degree().max(b.degree()) as u64;
    let is_small = len * (len + a.bits().max(b.bits())) < 1 << 26;
    let last_digit = if is_small { u64::from(FIRST_PRIME >> 8) } else { 0 };
    let mut prime = FIRST_PRIME;
    while prime < PRIMES_END {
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
            if image.len() == lifted.len()
                && field.lift(&mut lifted, &mut modulus, &image) <= last_digit
            {
                // A common divisor whose degree is not below the gcd's is the gcd.
                if let Some(found) = divide_both(ZPoly::new(lifted.clone()), a, b, prover)? {
                    return Ok(found);
                }
            }
        }
        // GMP's primality test is exact at this size.
        prime = Integer::from(prime).next_prime().to_u32_wrapping();
    }
    Err(Undecided::Size.into())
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
    let g = candidate.primitive(prover)?.with_positive_leading();
    let over = |p: &ZPoly| {
        let quick = (p.degree() >= g.degree()).then(|| kronecker::quotient(p, &g)).flatten();
        quick.map_or_else(|| p.over(&g, prover), Ok)
    };
    let Some(a) = over(a)? else { return Ok(None) };
    Ok(over(b)?.map(|b| [g, a, b]))
}

impl Field {
    /// The gcd with the given leading coefficient.
    pub(super) fn gcd(
        self,
        mut a: Vec<f64>,
        mut b: Vec<f64>,
        leading: u32,
        prover: &Prover,
    ) -> Result<Vec<u32>> {
        while let Some((&top, lower)) = b.split_last() {
            prover.check()?;
            // The usual step has two terms. Scaling a short row costs less than an inverse.
            if a.len() == lower.len() + 2 && (1..SHORT).contains(&lower.len()) {
                self.remainder_of_step(&mut a, &b);
            }
            let inverse = if a.len() > lower.len() { self.inverse(self.positive(top)) } else { 0 };
            while a.len() > lower.len() {
                let factor = self.mul(self.positive(a.pop().unwrap_or(0.0)), inverse);
                if factor != 0 {
                    prover.check()?;
                    let start = a.len() - lower.len();
                    self.add_multiple(&mut a[start..], -self.balanced(factor), lower);
                }
            }
            a.truncate(a.iter().rposition(|&c| c != 0.0).map_or(0, |i| i + 1));
            (a, b) = (b, a);
        }
        let scale = self.mul(leading, self.inverse(a.last().map_or(1, |&c| self.positive(c))));
        Ok(a.into_iter().map(|c| self.mul(self.positive(c), scale)).collect())
    }

    /// Chinese remaindering into the symmetric range. Gives the size of the largest new digit.
    pub(super) fn lift(self, lifted: &mut [Integer], modulus: &mut Integer, image: &[u32]) -> u64 {
        let (prime, mut largest) = (self.0, 0);
        let (inverse, reduced) = (self.inverse(modulus.mod_u(prime)), self.reducer());
        for (c, &residue) in lifted.iter_mut().zip(image) {
            let digit = i64::from(self.mul(residue + prime - reduced(c), inverse));
            let digit = if 2 * digit > i64::from(prime) { digit - i64::from(prime) } else { digit };
            *c += &*modulus * digit;
            largest = largest.max(digit.unsigned_abs());
        }
        *modulus *= prime;
        largest
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn the_first_prime_is_one() {
        assert_eq!(Integer::from(FIRST_PRIME - 1).next_prime(), FIRST_PRIME);
    }

    #[test]
    fn an_unlucky_prime_is_passed_over() {
        // x and x + prime agree modulo the first prime.
        let (a, b) = ([0, 1].into_iter().collect(), [FIRST_PRIME, 1].into_iter().collect());
        assert_eq!(gcd(&a, &b, &Prover::unlimited()).unwrap()[0], ZPoly::one());
    }

    #[test]
    fn a_long_polynomial_is_not_divided_by_an_early_guess() {
        // Modulo the first prime the factor is x - 2, whose quotient would outgrow the limit.
        let prover = &Prover::unlimited();
        let factor: ZPoly = [-i64::from(FIRST_PRIME + 2), 1].into_iter().collect();
        let long = [1, 1].into_iter().collect::<ZPoly>().inflated(70_000);
        let product = long.times(&factor, prover).unwrap();
        assert_eq!(gcd(&product, &factor, prover).unwrap(), [factor, long, ZPoly::one()]);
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
