//! The square-free factors of a polynomial with complex rational coefficients.

use rug::Rational;

use super::gaussian::{Gaussian, common_divisor, degree};
use super::{ZPoly, gcd};
use crate::Result;
use crate::prover::Prover;

/// The real parts of its coefficients, and as many imaginary parts or none, with its multiplicity.
type Factor = ([Vec<Rational>; 2], usize);

/// The greatest real factor of a nonzero `p`, which is `p` itself if that is real.
pub(crate) fn real_factor([re, im]: &Gaussian, prover: &mut Prover) -> Result<ZPoly> {
    if im.is_zero() {
        return Ok(re.clone());
    }
    let common = prover.divide_out(|prover| {
        gcd(re, im, prover).map(|[common, ..]| (common.degree() > 0).then_some(common))
    })?;
    Ok(common.unwrap_or_else(ZPoly::one))
}

/// The square-free coprime factors of a nonzero `p`.
pub(crate) fn complex_factors(p: &Gaussian, prover: &mut Prover) -> Result<Vec<Factor>> {
    let factors = prover.divide_out(|prover| repeated_factors(p, prover))?;
    let rows = |(p, times): (Gaussian, usize)| {
        let (len, is_real) = (degree(&p) + 1, p[1].is_zero());
        let [mut re, mut im] =
            p.map(|part| part.into_coefficients().into_iter().map(Into::into).collect::<Vec<_>>());
        re.resize(len, Rational::new());
        im.resize(if is_real { 0 } else { len }, Rational::new());
        ([re, im], times)
    };
    Ok(factors.unwrap_or_else(|| vec![(p.clone(), 1)]).into_iter().map(rows).collect())
}

/// Yun's decomposition, unless `p` has no multiple root.
fn repeated_factors(p: &Gaussian, prover: &Prover) -> Result<Option<Vec<(Gaussian, usize)>>> {
    let derivative = |p: &Gaussian| p.each_ref().map(ZPoly::derivative);
    let [repeated, mut rest, mut slope] = common_divisor(p, &derivative(p), prover)?;
    if degree(&repeated) == 0 {
        return Ok(None);
    }
    let (mut factors, mut multiplicity) = (Vec::new(), 0);
    while degree(&rest) > 0 {
        multiplicity += 1;
        let ([re, im], own) = (slope, derivative(&rest));
        let factor;
        [factor, rest, slope] =
            common_divisor(&rest, &[re.minus(&own[0]), im.minus(&own[1])], prover)?;
        if degree(&factor) > 0 {
            factors.push((factor, multiplicity));
        }
    }
    Ok(Some(factors))
}
