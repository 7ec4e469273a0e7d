//! Products and powers of ordinary polynomials, within the budget.

use std::collections::BTreeMap;

use rug::integer::Order;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::terms::{Term, Terms};
use crate::Number;
use crate::format::Parsed;
use crate::format::limits::{
    Budget, MAX_PRODUCT_WORDS, gcd_cost, power_cost, product_cost, storage_cost, too_large,
};

pub(super) fn words(n: &Integer) -> u64 {
    n.significant_digits::<u64>() as u64
}

/// Nonzero integer coefficients by rising power, counted from the lowest; at least one.
type Sparse = Vec<(usize, Integer)>;

pub(super) fn product(a: &Terms, b: &Terms, budget: &mut Budget, at: usize) -> Parsed<Terms> {
    let lowest = a.lowest() + b.lowest();
    let (a, a_denominator) = integers(a, budget, at)?;
    let (b, b_denominator) = integers(b, budget, at)?;
    divided(multiply(&a, &b, budget, at)?, &(a_denominator * b_denominator), lowest, budget, at)
}

pub(super) fn power(base: &Terms, exponent: u32, budget: &mut Budget, at: usize) -> Parsed<Terms> {
    let lowest = base.lowest() * exponent as isize;
    let (base, denominator) = integers(base, budget, at)?;
    let mut raised = |n: &Integer| {
        let size = u64::from(n.significant_bits() - 1) * u64::from(exponent) / 64;
        if size > MAX_PRODUCT_WORDS {
            return Err(too_large(at));
        }
        budget.spend(power_cost(size), at).map(|()| Integer::from(n.pow(exponent)))
    };
    let denominator = raised(&denominator)?;
    if let [(_, n)] = base.as_slice() {
        // `Terms::power` saturates larger exponents, which would lose the sign of (-1)^n.
        if exponent == u32::MAX {
            return Err(too_large(at));
        }
        let term = (0, raised(n)?);
        return divided(vec![term], &denominator, lowest, budget, at);
    }
    if let [(_, a), (high, b)] = base.as_slice() {
        let coefficients = binomial(raised(a)?, a, b, exponent, budget, at)?;
        let powers = (0..).step_by(*high);
        return divided(powers.zip(coefficients).collect(), &denominator, lowest, budget, at);
    }
    let mut result = base.clone();
    for bit in (0..exponent.ilog2()).rev() {
        result = multiply(&result, &result, budget, at)?;
        if exponent >> bit & 1 == 1 {
            result = multiply(&result, &base, budget, at)?;
        }
    }
    divided(result, &denominator, lowest, budget, at)
}

/// The coefficients of (a + bt)^n from `first` = a^n on, each from the one before.
fn binomial(
    first: Integer,
    a: &Integer,
    b: &Integer,
    n: u32,
    budget: &mut Budget,
    at: usize,
) -> Parsed<Vec<Integer>> {
    let (mut coefficients, mut size, mut last) = (Vec::new(), 0, first);
    for k in 1..=n {
        size += words(&last);
        if size > MAX_PRODUCT_WORDS {
            return Err(too_large(at));
        }
        budget.spend(
            storage_cost(words(&last)) + 3 * product_cost(words(&last), words(a) + words(b)),
            at,
        )?;
        let next = (Integer::from(b * (n - k + 1)) * &last).div_exact(&Integer::from(a * k));
        coefficients.push(std::mem::replace(&mut last, next));
    }
    coefficients.push(last);
    Ok(coefficients)
}

/// The coefficients over their least common denominator.
fn integers(terms: &Terms, budget: &mut Budget, at: usize) -> Parsed<(Sparse, Integer)> {
    let values: Vec<Rational> = terms.0.iter().map(|term| term.lower.to_rational()).collect();
    let mut common = Integer::from(1);
    for value in values.iter().filter(|value| !value.is_integer()) {
        budget.spend(gcd_cost(words(&common), words(value.denom())), at)?;
        common.lcm_mut(value.denom());
    }
    let scaled = terms.0.iter().zip(values).map(|(term, value)| {
        let (numerator, denominator) = value.into_numer_denom();
        let cost = product_cost(words(&common), words(&numerator) + words(&denominator));
        budget.spend(cost + storage_cost(words(&common)), at)?;
        Ok((
            term.power.abs_diff(terms.lowest()),
            numerator * Integer::from(common.div_exact_ref(&denominator)),
        ))
    });
    Ok((scaled.collect::<Parsed<_>>()?, common))
}

fn divided(
    terms: Sparse,
    denominator: &Integer,
    lowest: isize,
    budget: &mut Budget,
    at: usize,
) -> Parsed<Terms> {
    let terms = terms.into_iter().map(|(power, n)| {
        budget.spend(200 + gcd_cost(words(&n), words(denominator)), at)?;
        Ok(Term::point(lowest + power as isize, Number::from_rational((n, denominator).into())))
    });
    terms.collect::<Parsed<_>>().map(Terms)
}

/// Term by term, or as one product of long integers, whichever costs less.
fn multiply(a: &Sparse, b: &Sparse, budget: &mut Budget, at: usize) -> Parsed<Sparse> {
    let most_bits = |p: &Sparse| p.iter().map(|(_, n)| u64::from(n.significant_bits())).max();
    let mean_words = |p: &Sparse| p.iter().map(|(_, n)| words(n)).sum::<u64>() / p.len() as u64;
    let len = |p: &Sparse| p.last().map_or(0, |(power, _)| *power as u64 + 1);
    // A coefficient is a sum of fewer than 2²² products, so this slot holds it with its sign.
    let slot = (most_bits(a).unwrap_or(0) + most_bits(b).unwrap_or(0) + 23).div_ceil(64);
    let pairs = a.len() as u64 * b.len() as u64;
    let dense_len = len(a) + len(b) - 1;
    let size = pairs.min(dense_len) * slot;
    if size > MAX_PRODUCT_WORDS {
        return Err(too_large(at));
    }
    let by_terms = pairs.saturating_mul(150 + product_cost(mean_words(a), mean_words(b)));
    let packed = product_cost(len(a) * slot, len(b) * slot) + dense_len * (40 + 8 * slot);
    budget.spend(by_terms.min(packed) + storage_cost(size) / 2, at)?;
    if packed < by_terms {
        let slot = slot as usize;
        return Ok(unpack(&(pack(a, slot) * pack(b, slot)), slot));
    }
    let mut sums = BTreeMap::<usize, Integer>::new();
    for (i, x) in a {
        for (j, y) in b {
            *sums.entry(i + j).or_default() += x * y;
        }
    }
    Ok(sums.into_iter().filter(|(_, n)| !n.is_zero()).collect())
}

/// The value at x = 2^(64·slot) (Kronecker's substitution).
fn pack(p: &Sparse, slot: usize) -> Integer {
    let part = |negative: bool| {
        let mut digits = vec![0_u64; p.last().map_or(0, |(power, _)| power + 1) * slot];
        for (power, n) in p.iter().filter(|(_, n)| n.is_negative() == negative) {
            n.write_digits(&mut digits[power * slot..][..slot], Order::Lsf);
        }
        Integer::from_digits(&digits, Order::Lsf)
    };
    part(false) - part(true)
}

/// The inverse of `pack`, for coefficients below half a slot in size.
fn unpack(value: &Integer, slot: usize) -> Sparse {
    let bits = 64 * slot as u32;
    let mut digits = value.to_digits::<u64>(Order::Lsf);
    digits.resize((digits.len() / slot + 2) * slot, 0);
    let mut borrowed = false;
    let coefficients = digits.chunks(slot).map(|chunk| {
        let mut n = Integer::from_digits(chunk, Order::Lsf) + u32::from(borrowed);
        borrowed = n.significant_bits() >= bits;
        if borrowed {
            n -= Integer::from(1) << bits;
        }
        if value.is_negative() { -n } else { n }
    });
    coefficients.enumerate().filter(|(_, n)| !n.is_zero()).collect()
}
