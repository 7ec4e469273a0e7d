//! Polynomials over the Gaussian integers, and their greatest common divisor by Brown's method.

use rug::Integer;

use super::field::{FIRST_PRIME, Field, PRIMES_END};
use super::{ZPoly, gcd};
use crate::prover::Prover;
use crate::{Result, Undecided};

/// The real and the imaginary part.
pub(crate) type Gaussian = [ZPoly; 2];

pub(crate) fn degree([re, im]: &Gaussian) -> usize {
    re.degree().max(im.degree())
}

pub(crate) fn product([a, b]: &Gaussian, [c, d]: &Gaussian, prover: &Prover) -> Result<Gaussian> {
    let re = a.times(c, prover)?.minus(&b.times(d, prover)?);
    Ok([re, a.times(d, prover)?.minus(&b.times(c, prover)?.negated())])
}

/// p/`divisor` times a positive number that depends on the divisor alone, if that is a polynomial.
pub(crate) fn quotient(
    p: &Gaussian,
    divisor: &Gaussian,
    prover: &Prover,
) -> Result<Option<Gaussian>> {
    let ([re, im], real) = match divisor {
        [re, im] if im.is_zero() => (p.clone(), re.clone()),
        [re, im] => {
            let conjugate = [re.clone(), im.clone().negated()];
            (product(p, &conjugate, prover)?, ZPoly::norm(divisor, prover)?)
        }
    };
    // By Gauss's lemma, a primitive divisor leaves whole coefficients.
    let real = real.primitive(prover)?;
    Ok(re.over(&real, prover)?.zip(im.over(&real, prover)?).map(Into::into))
}

/// A greatest common divisor g, then a/g and b/g times one positive number. `a` is not zero.
pub(crate) fn common_divisor(a: &Gaussian, b: &Gaussian, prover: &Prover) -> Result<[Gaussian; 3]> {
    let real = |re: ZPoly| [re, ZPoly::default()];
    if a[1].is_zero() && b[1].is_zero() {
        return Ok(gcd(&a[0], &b[0], prover)?.map(real));
    } else if b.iter().all(ZPoly::is_zero) {
        return Ok([a.clone(), real(ZPoly::one()), b.clone()]);
    }
    // The divisor's leading coefficient divides both norms, so the images can be scaled to one polynomial.
    let norms = [a, b].map(leading_norm);
    let leading = Integer::from(norms[0].gcd_ref(&norms[1]));
    let (mut lifted, mut modulus) = (Vec::new(), Integer::from(1));
    // GMP's primality test is exact at this size.
    let next = |prime: &u32| Integer::from(*prime).next_prime().to_u32();
    let primes = std::iter::successors(Some(FIRST_PRIME), next);
    for prime in primes.take_while(|&prime| prime < PRIMES_END) {
        if prime % 4 != 1 || norms.iter().any(|norm| norm.is_divisible_u(prime)) {
            continue;
        }
        // There i has two values. Each keeps both degrees, so the divisor's degree can only rise.
        let (field, unit) = (Field(prime), imaginary_unit(prime));
        let image = |unit| {
            let [a, b] = [a, b].map(|p| reduced(p, field, unit));
            field.gcd(a, b, leading.mod_u(prime), prover)
        };
        let plus = image(unit)?;
        if plus.len() == 1 {
            return Ok([real(ZPoly::one()), a.clone(), b.clone()]);
        }
        let minus = image(prime - unit)?;
        if plus.len() != minus.len() {
            continue;
        }
        let [half, over_twice_unit] = [2, field.mul(2, unit)].map(|n| field.inverse(n));
        let parts = |(&u, &v): (&u32, &u32)| {
            [field.mul(u + v, half), field.mul(u + prime - v, over_twice_unit)]
        };
        let image: Vec<u32> = plus.iter().zip(&minus).flat_map(parts).collect();
        if lifted.is_empty() || image.len() < lifted.len() {
            (lifted, modulus) = (vec![Integer::ZERO; image.len()], Integer::from(1));
        }
        if image.len() == lifted.len() && field.lift(&mut lifted, &mut modulus, &image) == 0 {
            // A common divisor whose degree is not below the greatest one's is the greatest.
            let divisor = from_pairs(ZPoly::new(lifted.clone()).primitive(prover)?.coefficients());
            if let Some(a) = quotient(a, &divisor, prover)?
                && let Some(b) = quotient(b, &divisor, prover)?
            {
                return Ok([divisor, a, b]);
            }
        }
    }
    Err(Undecided::Size.into())
}

/// From the real and the imaginary part of each coefficient in turn.
pub(crate) fn from_pairs(parts: &[Integer]) -> Gaussian {
    [0, 1].map(|part| parts.iter().skip(part).step_by(2).collect())
}

fn leading_norm(p: &Gaussian) -> Integer {
    p.iter().filter_map(|part| part.coefficients().get(degree(p))).map(|c| c.clone().square()).sum()
}

/// A square root of -1, for a prime 4k + 1: the k-th power of any number that is no square.
fn imaginary_unit(prime: u32) -> u32 {
    let (modulus, k) = (Integer::from(prime), Integer::from(prime / 4));
    let base = (2..prime).map(Integer::from).find(|n| n.jacobi(&modulus) == -1);
    base.and_then(|n| n.pow_mod(&k, &modulus).ok()).map_or(0, |unit| unit.to_u32_wrapping())
}

/// The residues, with `unit` for i.
fn reduced(p: &Gaussian, field: Field, unit: u32) -> Vec<f64> {
    let (mut re, im) = (field.reduce(&p[0]), field.reduce(&p[1]));
    re.resize(degree(p) + 1, 0.0);
    field.add_multiple(&mut re[..im.len()], field.balanced(unit), &im);
    re
}
