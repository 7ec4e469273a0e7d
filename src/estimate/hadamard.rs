//! Hadamard's inequality on subresultants: a determinant is at most the product of its rows' 2-norms.
//!
//! The subresultant of degree j of a and b has as its leading coefficient a determinant with
//! deg b - j rows from a and deg a - j rows from b.

use rug::float::Round;
use rug::ops::Pow;
use rug::{Assign, Float, Integer};

use super::{Centred, Effect, RelativeError};
use crate::exact::{ZPoly, negated_remainder};
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Result};

/// The bounds are sums and products of a few thousand nonnegative numbers of this precision.
const BITS: u32 = 128;

/// A leading coefficient counts as small below this part of its element's 2-norm.
const SMALL: f64 = 1e-3;

/// How many of the elements after a small leading coefficient are bounded. Their subresultants start
/// from long numbers, and Hadamard's inequality soon says nothing about them.
const DISCARDING_DEPTH: usize = 5;

/// The most bits in all the elements of a chain, which then takes about half a minute.
const MAX_CHAIN_BITS: u64 = 1 << 33;

/// The element of a chain whose leading coefficient is smallest, and what discarding that does.
pub(crate) struct SmallLeading {
    pub degree: usize,
    /// Relative to the element's 2-norm.
    pub size: f64,
    pub effect: Effect,
}

/// By linearity in each row, |det(A + E) - det A| ≤ Π(‖aᵢ‖ + ‖eᵢ‖) - Π‖aᵢ‖, and that is at most
/// Π‖aᵢ‖ · (exp(Σ‖eᵢ‖/‖aᵢ‖) - 1).
pub(super) fn of_errors(f: &Centred, prover: &Prover) -> Result<Effect> {
    let (p, n) = (f.integer_centre(prover)?, f.degree());
    let norms = [norm(p.coefficients()), norm(p.derivative().coefficients())];
    let widths = [f, &f.derivative()].map(|f| norm(&f.radii) / norm(&f.centre));
    let leading = float(&f.radii[n]) / float(&f.centre[n]).abs();
    let mut errors = vec![RelativeError::new(n, rounded_up(leading), true)];
    let determinants = determinants(&p, &p.derivative(), 0, prover)?;
    for (degree, determinant) in determinants.iter().enumerate().rev() {
        let rows = [n - 1 - degree, n - degree].map(|rows| rows as u32);
        let product = norms[0].clone().pow(rows[0]) * norms[1].clone().pow(rows[1]);
        let growth = (widths[0].clone() * rows[0] + widths[1].clone() * rows[1]).exp_m1();
        errors.extend(relative(degree, product * growth, float(determinant)));
    }
    Ok(Effect { errors, magnification: None })
}

/// Proposition 10. With b = ε + b′, the rows of b are replaced by those of b′ from the top, one at
/// a time. Each replacement splits off a determinant with one row of ε. If t rows of b′ stand above
/// it, its first min(t, s) columns hold only rows of a, and give that many factors |lc a|.
///
/// Bounds the `depth` highest of the subresultants that are left.
pub(super) fn of_discarding(
    a: &ZPoly,
    b: &ZPoly,
    terms: usize,
    depth: usize,
    prover: &Prover,
) -> Result<Effect> {
    let (l, m) = (a.degree(), b.degree());
    let kept: ZPoly = b.coefficients().iter().take((m + 1).saturating_sub(terms)).collect();
    if l <= m || kept.is_zero() {
        return Err(Error::invalid(
            "the divisor must have a lower degree than the dividend, and keep a nonzero term",
        ));
    }
    let s = m - kept.degree();
    let (a_norm, b_norm) = (norm(a.coefficients()), norm(b.coefficients()));
    let (small, leading) = (norm(&b.coefficients()[m - s + 1..]), float(a.leading()).abs());
    let (mut errors, lowest) = (Vec::new(), (kept.degree() + 1).saturating_sub(depth));
    for (degree, determinant) in
        determinants(a, &kept, lowest, prover)?.iter().enumerate().skip(lowest).rev()
    {
        let (a_rows, b_rows) = (m - degree, l - degree);
        let split_off = (0..b_rows).map(|t| t.min(s)).map(|factors| {
            leading.clone().pow(factors as u32) * a_norm.clone().pow((a_rows - factors) as u32)
        });
        let sum = split_off.fold(Float::new(BITS), |sum, term| sum + term);
        let change = sum * b_norm.clone().pow(b_rows as u32 - 1) * &small;
        errors.extend(relative(degree, change, leading.clone().pow(s as u32) * determinant));
    }
    Ok(Effect { errors, magnification: None })
}

/// Proposition 10 at the smallest leading coefficient in the chain of the centre, if that is small.
pub(crate) fn smallest_leading(
    f: &IntervalPolynomial,
    prover: &Prover,
) -> Result<Option<SmallLeading>> {
    let p = Centred::new(f)?.integer_centre(prover)?;
    let (mut least, mut pair) = (SMALL, None);
    each_division(&p, &p.derivative(), 0, prover, |a, b, _| {
        let size = (float(b.leading()).abs() / norm(b.coefficients())).to_f64();
        if size < least {
            (least, pair) = (size, Some([a.clone(), b.clone()]));
        }
    })?;
    let Some([a, b]) = pair else { return Ok(None) };
    Ok(Some(SmallLeading {
        degree: b.degree(),
        size: least,
        effect: of_discarding(&a, &b, 1, DISCARDING_DEPTH, prover)?,
    }))
}

/// The sizes of the determinants, by degree from `lowest` up to that of `b`.
pub(super) fn determinants(
    a: &ZPoly,
    b: &ZPoly,
    lowest: usize,
    prover: &Prover,
) -> Result<Vec<Integer>> {
    let mut sizes = vec![Integer::ZERO; b.degree() + 1];
    each_division(a, b, lowest, prover, |_, divisor, size| sizes[divisor.degree()].assign(size))?;
    Ok(sizes)
}

/// Shows each dividend and divisor of Collins's chain down to the degree `lowest`, with the
/// determinant of the divisor's degree.
fn each_division(
    a: &ZPoly,
    b: &ZPoly,
    lowest: usize,
    prover: &Prover,
    mut show: impl FnMut(&ZPoly, &ZPoly, &Integer),
) -> Result<()> {
    let (mut a, mut b) = (a.clone(), b.clone());
    let (mut leading, mut determinant) = (Integer::from(1), Integer::from(1));
    let (steps, len) = ((b.degree() - lowest) as u64, a.degree() as u64);
    if (steps * steps * len).saturating_mul(a.bits()) > MAX_CHAIN_BITS {
        return Err(Error::invalid(
            "the exact subresultants for Hadamard's inequality would be too long; lower the degree or round the coefficients",
        ));
    }
    while !b.is_zero() && b.degree() >= lowest {
        let gap = (a.degree() - b.degree()) as u32;
        prover.check_size(a.degree() + 1, a.bits() + u64::from(gap + 1) * b.bits())?;
        let divisor = determinant.clone().pow(gap) * leading;
        leading = b.leading().clone().abs();
        determinant = leading.clone().pow(gap).div_exact(&determinant.pow(gap - 1));
        show(&a, &b, &determinant);
        let remainder = negated_remainder(&a, &b, &divisor, prover)?;
        (a, b) = (b, remainder);
    }
    Ok(())
}

/// `None` for a determinant that is 0 and stays so.
fn relative(degree: usize, change: Float, size: Float) -> Option<RelativeError> {
    (!change.is_zero() || !size.is_zero())
        .then(|| RelativeError::new(degree, rounded_up(change / size), true))
}

/// Covers the roundings to `BITS` bits, also where `exp` has magnified them up to 2³⁰ times.
fn rounded_up(x: Float) -> f64 {
    (x * (1.0 + f64::EPSILON)).to_f64_round(Round::Up)
}

fn float<T>(x: T) -> Float
where
    Float: Assign<T>,
{
    Float::with_val(BITS, x)
}

fn norm<T>(row: &[T]) -> Float
where
    Float: for<'a> Assign<&'a T>,
{
    row.iter().fold(Float::new(BITS), |sum, c| sum + float::<&T>(c).square()).sqrt()
}
