//! From any basis and domain to the powers of x.

use rug::{Integer, Rational};

use crate::poly::Frame;
use crate::prover::Prover;
use crate::{Basis, Result};

/// The numerators over the least common denominator, and that denominator.
pub(crate) fn over_common_denominator(
    values: &[Rational],
    prover: &Prover,
) -> Result<(Vec<Integer>, Integer)> {
    let mut common = Integer::from(1);
    for value in values.iter().filter(|value| !value.is_integer()) {
        common.lcm_mut(value.denom());
        prover.check_size(values.len(), common.significant_bits().into())?;
    }
    let numerator = |value: &Rational| {
        prover.check()?;
        Ok(Integer::from(common.div_exact_ref(value.denom())) * value.numer())
    };
    Ok((values.iter().map(numerator).collect::<Result<_>>()?, common))
}

/// `[a, b, c, d]` with d·φₖ₊₁ = (a·t + b)·φₖ - c·φₖ₋₁. Bernstein's basis has gone to the powers of t.
fn recurrence(basis: Basis, k: usize) -> [i64; 4] {
    let k = k as i64;
    match basis {
        Basis::Monomial | Basis::Bernstein => [1, 0, 0, 1],
        Basis::Chebyshev => [if k == 0 { 1 } else { 2 }, 0, 1, 1],
        Basis::Legendre => [2 * k + 1, 0, k, k + 1],
        Basis::Hermite => [2, 0, 2 * k, 1],
        Basis::HermiteE => [1, 0, k, 1],
        Basis::Laguerre => [-1, 2 * k + 1, k, k + 1],
    }
}

/// The coefficients of the same polynomial in powers of x, as many as were given.
pub(crate) fn in_powers(
    coefficients: &[Rational],
    frame: Frame,
    prover: &Prover,
) -> Result<Vec<Rational>> {
    let (mut row, denominator) = over_common_denominator(coefficients, prover)?;
    // t = (u + v·x)/w.
    let (map, w) = over_common_denominator(&frame.map(), prover)?;
    let (u, v, n) = (&map[0], &map[1], row.len());
    let most_bits = |numbers: &[Integer]| {
        numbers.iter().map(|n| u64::from(n.significant_bits())).max().unwrap_or(0)
    };
    let growth =
        recurrence(frame.basis, n).map(|factor| u64::from(factor.unsigned_abs().max(1).ilog2()));
    let step = most_bits(&map).max(w.significant_bits().into()) + growth[0].max(growth[2]) + 1;
    prover.check_size(n, most_bits(&row) + step.saturating_mul(n as u64))?;
    if frame.basis == Basis::Bernstein {
        to_powers_of_t(&mut row, prover)?;
    }
    // Clenshaw's rule on the ψₖ = φₖ·wᵏ·d₀⋯dₖ₋₁, whose recurrence has no division.
    let (mut next, mut after, mut scale) =
        (Vec::<Integer>::new(), Vec::<Integer>::new(), Integer::from(1));
    for (k, coefficient) in row.into_iter().enumerate().rev() {
        prover.check()?;
        let [a, b, _, d] = recurrence(frame.basis, k);
        let (constant, slope) = (Integer::from(u * a) + &w * b, Integer::from(v * a));
        let back = Integer::from(w.square_ref()) * d * -recurrence(frame.basis, k + 1)[2];
        if k + 1 < n {
            scale *= Integer::from(&w * d);
        }
        after.iter_mut().for_each(|term| *term *= &back);
        after.resize(next.len() + 1, Integer::ZERO);
        for (i, term) in next.iter().enumerate() {
            after[i] += term * &constant;
            after[i + 1] += term * &slope;
        }
        after[0] += coefficient * &scale;
        std::mem::swap(&mut next, &mut after);
    }
    let denominator = denominator * scale;
    next.into_iter().map(|term| prover.check().map(|()| (term, &denominator).into())).collect()
}

/// The coefficient of tᵏ is C(n, k) times the k-th difference of Bernstein's coefficients.
fn to_powers_of_t(row: &mut [Integer], prover: &Prover) -> Result<()> {
    for k in 1..row.len() {
        prover.check()?;
        for i in (k..row.len()).rev() {
            let (below, above) = row.split_at_mut(i);
            above[0] -= &below[i - 1];
        }
    }
    let binomials = binomials(row.len());
    row.iter_mut().zip(binomials).for_each(|(term, binomial)| *term *= binomial);
    Ok(())
}

/// The C(n, k), for `len` = n + 1.
pub(crate) fn binomials(len: usize) -> impl Iterator<Item = Integer> {
    (0..len).scan(Integer::from(1), move |binomial, k| {
        let next = Integer::from(&*binomial * (len - 1 - k)) / (k + 1);
        Some(std::mem::replace(binomial, next))
    })
}
