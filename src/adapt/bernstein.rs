//! Bernstein's basis: the band of a family, and counts without leaving the basis.

use rug::Rational;

use super::of_integers;
use crate::exact::{binomials, in_powers};
use crate::family::to_zpoly;
use crate::line::{Band, count_zeros};
use crate::poly::{Given, Values};
use crate::prover::Prover;
use crate::{Basis, IntervalPolynomial, Number, RealRange, Result, Series};

/// The series and its coefficients, if they are rational and in Bernstein's basis.
fn rational(f: Given<'_>) -> Option<(&Series, &IntervalPolynomial)> {
    let Given::Series(series) = f else { return None };
    let Values::Rational(coefficients) = series.values() else { return None };
    (series.frame().basis == Basis::Bernstein).then_some((series, coefficients))
}

/// The band, if `f` is a family in Bernstein's basis.
pub(super) fn band(f: Given, prover: &Prover) -> Result<Option<Band>> {
    let Some((series, family)) = rational(f).filter(|_| !f.is_ordinary()) else { return Ok(None) };
    let member = |is_upper: [bool; 2]| {
        let ends = family.coefficients().enumerate();
        let mut row: Vec<_> =
            ends.map(|(k, (lo, hi))| if is_upper[k % 2] { hi } else { lo }.to_rational()).collect();
        row.resize(series.len(), Rational::new());
        to_zpoly(&in_powers(&row, series.frame(), prover)?, prover)
    };
    let product = |[even, odd]: [bool; 2]| -> Result<_> {
        Ok(of_integers(&member([even, odd])?.times(&member([!even, !odd])?, prover)?))
    };
    let mut domain = series.frame().domain.cloned().unwrap_or([0.into(), 1.into()]);
    domain.sort();
    Ok(Some(Band { domain, products: [product([false, false])?, product([false, true])?] }))
}

/// The count, if `f` is in Bernstein's basis and the range within its domain. With s = t/(1 - t),
/// the coefficients times C(n, k) are those of a polynomial in s, each still on its own.
pub(crate) fn count_by_ratio(
    f: Given,
    range: &RealRange,
    prover: &mut Prover,
) -> Result<Option<usize>> {
    let (Some((series, family)), Ok(range)) = (rational(f), range.rational()) else {
        return Ok(None);
    };
    let last = family.coefficients().nth(series.len().max(1) - 1);
    let may_vanish_at_one = last.is_none_or(|(lo, hi)| !lo.is_positive() && !hi.is_negative());
    let Some(range) = series.frame().ratios(range, may_vanish_at_one) else { return Ok(None) };
    prover.check_size(series.len(), series.len() as u64)?;
    let weighted =
        family.coefficients().zip(binomials(series.len())).map(|((lo, hi), binomial)| {
            let [lo, hi] = [lo, hi].map(|end| Number::from_rational(end.to_rational() * &binomial));
            (lo, hi)
        });
    let (lower, upper) = weighted.unzip();
    Ok(Some(
        count_zeros(&IntervalPolynomial::from_ordered_numbers(lower, upper), &range, prover)?
            .pieces,
    ))
}
