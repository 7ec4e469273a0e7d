//! The square-free factors of a polynomial with complex rational coefficients.

use rug::Rational;

use super::{ZPoly, gcd, square_free};
use crate::Result;
use crate::prover::Prover;

/// The `[re, im]` of each coefficient. The last is not 0.
type Row = Vec<[Rational; 2]>;

/// The real parts of its coefficients and the imaginary parts, with its multiplicity.
type Factor = ([Vec<Rational>; 2], usize);

/// For a nonzero p = re + i·im: its greatest real factor, and its square-free coprime factors.
pub(crate) fn complex_factors(
    parts: &[ZPoly; 2],
    prover: &mut Prover,
) -> Result<(ZPoly, Vec<Factor>)> {
    prover.needs(crate::Tier::Mpfr)?;
    let [real, re, im] = gcd(&parts[0], &parts[1], prover)?;
    if real.degree() > 0 {
        prover.use_exact()?;
    }
    // A multiple root of p is one of this real multiple of p too, where a gcd is quick to find it.
    let multiple = real.times(&ZPoly::norm(&[re, im], prover)?, prover)?;
    let (mut rest, mut factors) = (row(parts), Vec::new());
    if let Some(found) = prover.divide_out(|prover| square_free(&multiple, prover))? {
        let mut repeated = found.factors.iter().filter(|(_, times)| *times > 1);
        let suspects =
            repeated.try_fold(ZPoly::one(), |product, (p, _)| product.times(p, prover))?;
        // It has the suspects that are still roots after `times` divisions.
        let mut common = common_factor(rest.clone(), row(&[suspects, ZPoly::default()]), prover)?;
        for times in 1.. {
            if common.len() == 1 {
                break;
            }
            [rest, _] = divided(rest, &common, prover)?;
            let next = common_factor(rest.clone(), common.clone(), prover)?;
            let [factor, _] = divided(std::mem::replace(&mut common, next), &common, prover)?;
            factors.push((factor, times));
        }
    }
    factors.push((rest, 1));
    let split = |(factor, times): (Row, usize)| {
        (<(_, _)>::from_iter(factor.into_iter().map(|[re, im]| (re, im))).into(), times)
    };
    Ok((real, factors.into_iter().map(split).collect()))
}

fn row(parts: &[ZPoly; 2]) -> Row {
    let at =
        |part: &ZPoly, k: usize| part.coefficients().get(k).map(Rational::from).unwrap_or_default();
    (0..=parts[0].degree().max(parts[1].degree()))
        .map(|k| [at(&parts[0], k), at(&parts[1], k)])
        .collect()
}

fn product([a, b]: &[Rational; 2], [c, d]: &[Rational; 2]) -> [Rational; 2] {
    [Rational::from(a * c) - Rational::from(b * d), Rational::from(a * d) + Rational::from(b * c)]
}

/// The monic greatest common divisor, by Euclid's algorithm. `b` is not zero.
fn common_factor(mut a: Row, mut b: Row, prover: &Prover) -> Result<Row> {
    while let Some([re, im]) = b.last().cloned() {
        let square = re.clone().square() + im.clone().square();
        let inverse = [re / &square, -im / square];
        let monic: Row = b.iter().map(|c| product(c, &inverse)).collect();
        [_, b] = divided(a, &monic, prover)?;
        a = monic;
    }
    Ok(a)
}

/// The quotient and the remainder.
fn divided(mut p: Row, monic: &Row, prover: &Prover) -> Result<[Row; 2]> {
    let degree = monic.len() - 1;
    for top in (degree..p.len()).rev() {
        let (below, factor) = p.split_at_mut(top);
        prover.check_size(4 * top, factor[0][0].numer().significant_bits().into())?;
        for (term, c) in below[top - degree..].iter_mut().zip(monic) {
            let [re, im] = product(&factor[0], c);
            term[0] -= re;
            term[1] -= im;
        }
    }
    let quotient = p.split_off(degree.min(p.len()));
    p.truncate(p.iter().rposition(|c| c.iter().any(|part| !part.is_zero())).map_or(0, |k| k + 1));
    Ok([quotient, p])
}
