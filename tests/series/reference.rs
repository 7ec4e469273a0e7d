//! The basis polynomials from their closed forms, and random ranges.

use std::ops::Bound::{Excluded, Included, Unbounded};

use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;
use zerocount::{Basis, Polynomial, Range};

pub type Q = BigRational;

pub fn q(above: i64, below: i64) -> Q {
    Q::new(above.into(), below.into())
}

pub fn product(a: &[Q], b: &[Q]) -> Vec<Q> {
    let mut row = vec![Q::zero(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, y)| row[i + j] += x * y);
    }
    row
}

fn factorial(n: usize) -> Q {
    (1..=n as i64).map(|k| q(k, 1)).product()
}

pub fn binomial(n: usize, k: usize) -> Q {
    factorial(n) / factorial(k) / factorial(n - k)
}

/// Polynomial k of a basis with n + 1 of them, in powers of t.
fn element(basis: Basis, k: usize, n: usize) -> Vec<Q> {
    let (mut row, f) = (vec![Q::zero(); n + 1], factorial);
    let power = |base: i64, exponent: usize| q(base, 1).pow(exponent as i32);
    match basis {
        Basis::Monomial => row[k] = Q::one(),
        Basis::Chebyshev if k == 0 => row[0] = Q::one(),
        Basis::Laguerre => (0..=k).for_each(|j| row[j] = binomial(k, j) * power(-1, j) / f(j)),
        Basis::Bernstein => (0..=n - k)
            .for_each(|j| row[k + j] = binomial(n, k) * binomial(n - k, j) * power(-1, j)),
        _ => {
            for (m, j) in (0..=k / 2).map(|m| (m, k - 2 * m)) {
                row[j] = power(-1, m) / f(m) / f(j)
                    * match basis {
                        Basis::Chebyshev => q(k as i64, 2) * f(k - m - 1) * power(2, j),
                        Basis::Legendre => f(2 * k - 2 * m) / f(k - m) / power(2, k),
                        Basis::Hermite => f(k) * power(2, j),
                        _ => f(k) / power(2, m),
                    };
            }
        }
    }
    row
}

/// The variable of the basis, as a polynomial in x.
pub fn variable(basis: Basis, [a, b]: &[Q; 2]) -> [Q; 2] {
    match basis {
        Basis::Bernstein => [-a / (b - a), (b - a).recip()],
        _ => [-(a + b) / (b - a), q(2, 1) / (b - a)],
    }
}

pub fn in_powers(basis: Basis, coefficients: &[Q], domain: &[Q; 2]) -> Polynomial {
    let n = coefficients.len() - 1;
    let mut in_t = vec![Q::zero(); n + 1];
    for (k, c) in coefficients.iter().enumerate() {
        in_t.iter_mut().zip(element(basis, k, n)).for_each(|(sum, term)| *sum += c * term);
    }
    let t = variable(basis, domain);
    let horner = |sum: Vec<Q>, c: &Q| {
        let mut sum = product(&sum, &t);
        sum[0] += c;
        sum
    };
    Polynomial::new(in_t.iter().rev().fold(vec![Q::zero()], horner)).unwrap()
}

/// Half are the basis's own window, and some are reversed.
pub fn domain(basis: Basis) -> impl Strategy<Value = [Q; 2]> {
    let window = [q(if basis == Basis::Bernstein { 0 } else { -1 }, 1), q(1, 1)];
    let other = (-4..5_i64, -4..5_i64, 1..4_i64).prop_filter("two ends", |(a, b, _)| a != b);
    prop_oneof![Just(window), other.prop_map(|(a, b, below)| [q(a, below), q(b, below)])]
}

/// With ends that are often roots, or ends of a domain.
pub fn range() -> impl Strategy<Value = Range> {
    (-4..5_i64, 0..7_i64, 0..3, 0..3).prop_map(|(start, length, first, second)| {
        let bound = |kind, x| match kind {
            0 => Included(q(x, 2)),
            1 => Excluded(q(x, 2)),
            _ => Unbounded,
        };
        Range::new(bound(first, start), bound(second, start + length)).unwrap()
    })
}
