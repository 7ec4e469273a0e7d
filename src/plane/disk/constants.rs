//! Gleyse's Sturm and Schelin constants, exactly, for showing a count rather than for proving it.

use rug::{Integer, Rational};

use super::chebyshev::shifted_in_u;
use super::gleyse::{EndValues, explicit_element};
use crate::Result;
use crate::exact::ZPoly;
use crate::family::to_zpoly;
use crate::prover::Prover;

/// ξₖ and ηₖ: ratios of consecutive elements at -1 and at 1. `None` where the divisor is 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constants {
    pub k: usize,
    pub xi: Option<Rational>,
    pub eta: Option<Rational>,
}

fn ratio(a: Rational, b: Rational) -> Option<Rational> {
    (!b.is_zero()).then(|| a / b)
}

/// ξ₀ = -p′(-1)/p(-1) and η₀ = p′(1)/p(1).
pub(crate) fn sturm_constants(p: &ZPoly) -> Constants {
    let [xi, eta] = EndValues::both(p).map(|at| ratio(at.moment.into(), at.value.into()));
    Constants { k: 0, xi, eta }
}

/// The first `most` of pₖ₊₁(∓1)/pₖ(∓1), from k = ⌊n/2⌋ + 1. Each element after the explicit ones is
/// scaled so that its leading coefficient in the basis U is ±1. The numbers grow with each step.
pub(crate) fn schelin_constants(
    p: &[Rational],
    most: usize,
    prover: &Prover,
) -> Result<Vec<Constants>> {
    let Some(lead) = p.iter().rfind(|c| !c.is_zero()) else { return Ok(Vec::new()) };
    let p = &to_zpoly(p, prover)?;
    let scale = Rational::from(p.leading()) / lead;
    let s = (p.degree() / 2).max(1);
    let [mut before, mut current] = [s, s + 1].map(|k| explicit_element(p, k));
    let mut values = end_values(&current, &scale);
    let mut constants = Vec::new();
    while current.degree() > 0 && constants.len() < most {
        let next = remainder(before, &current, prover)?.negated();
        if next.is_zero() {
            break;
        }
        let next_values = end_values(&next, &Rational::from(next.leading()).abs());
        let [xi, eta] = [0, 1].map(|end| ratio(next_values[end].clone(), values[end].clone()));
        constants.push(Constants { k: s + 1 + constants.len(), xi, eta });
        (before, current, values) = (current, next, next_values);
    }
    Ok(constants)
}

/// The values of p/divisor at -1 and 1, from Uᵢ(±1) = (±1)ⁱ(i + 1).
fn end_values(p: &ZPoly, divisor: &Rational) -> [Rational; 2] {
    EndValues::both(p).map(|at| Rational::from(at.value + at.moment) / divisor)
}

/// A positive multiple of `a` mod `b`, all in the basis U.
fn remainder(mut a: ZPoly, b: &ZPoly, prover: &Prover) -> Result<ZPoly> {
    let scaled = |p: &ZPoly, factor: Integer| p.times(&ZPoly::new(vec![factor]), prover);
    while a.degree() >= b.degree() {
        // 2Tⱼ·Uᵢ = U(i+j) + U(i-j).
        let j = (a.degree() - b.degree()) as isize;
        let raised = shifted_in_u(b, j).minus(&shifted_in_u(b, -j).negated());
        let (top, lead) = (a.leading().clone(), raised.leading().clone());
        let multiple = scaled(&raised, top * lead.cmp0() as i32)?;
        a = scaled(&a, lead.abs())?.minus(&multiple);
    }
    a.primitive(prover)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_between(value: &Option<Rational>, lo: f64, hi: f64) {
        let value = value.as_ref().unwrap();
        assert!(lo < *value && *value < hi, "{}", value.to_f64());
    }

    #[test]
    fn the_constants_of_gleyses_cubic() {
        let p =
            [-2_019_978, 5_029_989, -4_010_000, 1_000_000].map(|c| Rational::from((c, 1_000_000)));
        let sturm = sturm_constants(&to_zpoly(&p, &Prover::unlimited()).unwrap());
        assert_between(&sturm.xi, 1.330_848_500_663, 1.330_848_500_664);
        assert_between(&sturm.eta, 908.090_909_090, 908.090_909_091);
        let [schelin] = &schelin_constants(&p, 9, &Prover::unlimited()).unwrap()[..] else {
            panic!()
        };
        assert_eq!(schelin.k, 2);
        assert_between(&schelin.xi, 0.250_625_184_5, 0.250_625_184_6);
        assert_between(&schelin.eta, -100.220_485_068, -100.220_485_067);
    }

    #[test]
    fn the_chain_of_gleyses_sextic_ends_with_its_explicit_half() {
        let p = [4, 0, 20, 0, 17, 0, 4];
        assert_eq!(explicit_element(&p.into_iter().collect(), 4), [-3].into_iter().collect());
        assert_eq!(schelin_constants(&p.map(Rational::from), 9, &Prover::unlimited()).unwrap(), []);
    }
}
