//! Splits off the factor of a polynomial that does not depend on its irrational constants.

use rug::{Integer, Rational};

use super::constants::{Enclosed, is_nonzero, map_parts, parts};
use super::of_integers;
use crate::exact::gaussian::{Gaussian, common_divisor, degree, quotient};
use crate::exact::{ZPoly, over_common_denominator, real_factor};
use crate::family::{Member, to_zpoly};
use crate::poly::Constant;
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Result};

/// A polynomial as `rational · rest`. The first has complex rational coefficients. It holds the root
/// 0, and every other root that is the same whatever the constants are.
pub(super) struct Factored {
    pub rational: Gaussian,
    /// The greatest real factor of `rational`.
    pub real: ZPoly,
    pub rest: Vec<Constant>,
}

impl Factored {
    /// The product is a positive multiple of a real `p`, and any multiple of a complex one.
    pub fn new(p: &[Constant], prover: &mut Prover) -> Result<Self> {
        let zero_roots = p.iter().take_while(|c| c.is_zero()).count();
        let p = &p[zero_roots..];
        let common = prover.divide_out(|prover| {
            let mut common = Gaussian::default();
            for (_, part) in parts(p) {
                [common, ..] = common_divisor(&whole(part, prover)?.0, &common, prover)?;
                if degree(&common) == 0 {
                    return Ok(None);
                }
            }
            Ok(Some(common))
        })?;
        let divided = |part: [Member; 2], common: &Gaussian| {
            let (part, denominator) = whole(part, prover)?;
            let quotient = quotient(&part, common, prover)?;
            let quotient =
                quotient.ok_or_else(|| Error::internal("a common factor does not divide"))?;
            let fraction = |c: Integer| Rational::from((c, &denominator));
            Ok(quotient.map(|part| part.into_coefficients().into_iter().map(fraction).collect()))
        };
        let rest = match &common {
            Some(common) => map_parts(p, |part| divided(part, common), prover)?,
            None => p.to_vec(),
        };
        let rational = common.unwrap_or([ZPoly::one(), ZPoly::default()]).map(|part| {
            std::iter::repeat_n(Integer::ZERO, zero_roots).chain(part.into_coefficients()).collect()
        });
        let real = real_factor(&rational, prover)?;
        Ok(Self { rational, real, rest: real_multiple(&rest).unwrap_or(rest) })
    }

    pub fn has_real_rest(&self) -> bool {
        self.rest.iter().all(Constant::is_real)
    }

    /// A positive multiple of the real factor times the middle of a real rest.
    pub fn central_member(
        &self,
        enclosed: &Enclosed,
        prover: &Prover,
    ) -> Result<IntervalPolynomial> {
        Ok(of_integers(&self.real.times(&to_zpoly(&enclosed.centre()[0], prover)?, prover)?))
    }
}

/// Both parts over their least common denominator, and that denominator.
fn whole([mut re, im]: [Member; 2], prover: &Prover) -> Result<(Gaussian, Integer)> {
    let len = re.len();
    re.extend(im);
    let (mut re, denominator) = over_common_denominator(&re, prover)?;
    let im = re.split_off(len);
    Ok(([re, im].map(ZPoly::new), denominator))
}

/// The complex `p` times the conjugate of its leading coefficient, if that product is real, and
/// the coefficient is not 0.
fn real_multiple(p: &[Constant]) -> Option<Vec<Constant>> {
    let factor = p.last().filter(|lead| !lead.is_real() && is_nonzero(lead))?.conjugate();
    p.iter().map(|c| c.times(&factor).ok().filter(Constant::is_real)).collect()
}
