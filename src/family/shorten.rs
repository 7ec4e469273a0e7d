//! Members whose coefficients are short decimals.

use rug::Rational;

use crate::exact::{floor_log10, power_of_ten};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial, Result};

/// A member each of whose coefficients has as few digits as its interval allows.
pub(crate) fn shortest(f: &IntervalPolynomial) -> Polynomial {
    rounded(f, f.lower().iter(), 0)
}

/// The member nearest to `witness` on the coarsest decimal grids that leave it a witness. If the
/// policy runs out, that is `witness` itself.
pub(crate) fn shortened(
    f: &IntervalPolynomial,
    witness: Polynomial,
    mut is_witness: impl FnMut(&Polynomial, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Polynomial> {
    let length = |p: &Polynomial| p.coefficients().map(|c| c.to_string().len()).sum::<usize>();
    let search = |prover: &mut Prover| {
        let (mut level, mut tried) = (0, None);
        loop {
            prover.check()?;
            let member = rounded(f, witness.coefficients(), level);
            if member == witness || (level > 0 && length(&member) >= length(&witness)) {
                return Ok(None);
            }
            if tried.as_ref() != Some(&member) && is_witness(&member, prover)? {
                return Ok(Some(member));
            }
            (level, tried) = (level + 1 + level / 4, Some(member));
        }
    };
    Ok(prover.extra(search)?.flatten().unwrap_or(witness))
}

/// At level 1 a coefficient ends at the first digit of its interval's width, and at each higher
/// level one digit later. At level 0 it ends earlier if it can.
fn rounded(f: &IntervalPolynomial, member: impl Iterator<Item = Number>, level: i64) -> Polynomial {
    let round = |((lo, hi), c): ((Number, Number), Number)| {
        if lo == hi {
            return c;
        }
        let (width, size) = (hi.approx() - lo.approx(), hi.approx().abs() + lo.approx().abs());
        let first = match width > 1e-12 * size + 1e-290 {
            true => width.log10().floor() as i64,
            false => floor_log10(&(hi.to_rational() - lo.to_rational())),
        };
        let within = |place| multiple_within(&c, [&lo, &hi], place);
        within(first + 1 - level).or_else(|| within(first)).unwrap_or(c)
    };
    let member = member.chain(std::iter::repeat(Number::ZERO));
    Polynomial::from_numbers(f.coefficients().zip(member).map(round).collect())
}

/// A multiple of 10^place between the ends, next to `c`.
fn multiple_within(c: &Number, [lo, hi]: [&Number; 2], place: i64) -> Option<Number> {
    let steps = c.approx() / 10_f64.powi(place.clamp(-400, 400) as i32);
    let multiple = |offset: i64| {
        if place.abs() < 290 && steps.abs() < 1e14 {
            let steps = steps.round() as i64 + offset;
            return Number::decimal(steps < 0, steps.unsigned_abs(), place as i32);
        }
        let unit: Rational = power_of_ten(place);
        Number::from_rational(((c.to_rational() / &unit).round() + offset) * unit)
    };
    let nearest = multiple(0);
    match i64::from(nearest < *lo) - i64::from(nearest > *hi) {
        0 => Some(nearest),
        inward => Some(multiple(inward)).filter(|next| lo <= next && next <= hi),
    }
}
