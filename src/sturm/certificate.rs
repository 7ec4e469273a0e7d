//! The defect of a computed chain. Below 1, it proves that the chain is a Sturm chain on [-1, 1].
//!
//! With G(m) = 0, G(m-1) = 1 and G(k-1) = q·G(k) - G(k+1) + e′, the polynomials
//! W(k) = f(k)·G(k+1) - f(k+1)·G(k) start at -f(m) and change by e·G(k) - e′·f(k) in each step.
//! If these changes sum to less than |f(m)|, then |f(k+1)| > |e| wherever f(k) = 0, so that f(k-1)
//! and f(k+1) have opposite signs there.

use super::arithmetic::{Arithmetic, Doubles, Pairs, Quotient};
use super::basis::Basis;
use super::chain::{ComputedChain, Division};
use super::element::Element;
use crate::Result;
use crate::arith::{Interval, Mag, bound};
use crate::prover::Prover;

pub(super) struct Defect {
    /// For each step, a bound on (‖e‖₁‖G(k)‖₁ + ‖e′‖₁‖f(k)‖₁) / |f(m)|.
    pub shares: Vec<f64>,
    pub total: Interval,
}

impl Defect {
    pub fn of(chain: &ComputedChain, basis: Basis, prover: &Prover) -> Result<Self> {
        let last = &chain.last;
        let constant = Mag::from_parts(last.doubles[0], last.exponent);
        // W starts at the constant that is held, give or take the slack.
        let mut total = Interval::point(last.doubles_slack.over(constant).to_f64());
        let mut shares = vec![0.0; chain.steps.len()];
        let (mut after, mut current) =
            (Element::default(), Element::from_doubles(vec![1.0], 0, Mag::new(1.0)));
        for (step, share) in chain.steps.iter().zip(&mut shares).rev() {
            let (before, residual) = match &step.quotient {
                Quotient::Doubles(q) => {
                    cofactor(Doubles, basis, (step, q), [&current, &after], prover)?
                }
                Quotient::Pairs(q) => {
                    cofactor(Pairs, basis, (step, q), [&current, &after], prover)?
                }
                Quotient::Floats(mpfr, q) => {
                    cofactor(*mpfr, basis, (step, q), [&current, &after], prover)?
                }
            };
            *share = (bound!("defect-chain", step.residual * current.norm)
                + bound!("defect-cofactor", residual * step.divisor_norm))
            .over(constant)
            .to_f64();
            total = total + Interval::point(*share);
            (after, current) = (current, before);
        }
        Ok(Self { shares, total })
    }

    pub fn proves_chain(&self) -> bool {
        self.total.hi() < 1.0
    }
}

/// G(k-1) from G(k) and G(k+1), and a bound on ‖e′‖₁.
pub(super) fn cofactor<A: Arithmetic>(
    arithmetic: A,
    basis: Basis,
    (step, quotient): (&Division, &[A::Real]),
    [current, after]: [&Element; 2],
    prover: &Prover,
) -> Result<(Element, Mag)> {
    let ((x, x_slack), (y, y_slack)) = (arithmetic.read(current), arithmetic.read(after));
    let exponent =
        if quotient.is_empty() { after.exponent } else { step.exponent + current.exponent };
    let len = y.len().max((x.len() + quotient.len()).saturating_sub(1)).max(quotient.len());
    let mut row = arithmetic.negated(&y, after.exponent - exponent, len);
    let mut terms = 0;
    for term in quotient.iter().enumerate().filter(|(_, factor)| A::size(factor) > Mag::ZERO) {
        prover.check()?;
        basis.add_term(arithmetic, &mut row, term, &x);
        terms += 1;
    }
    let scale = after.norm + step.quotient_norm * current.norm;
    let rounding = basis.rounding(arithmetic, terms, len, scale, exponent);
    let norm = A::norm(&row);
    Ok((A::element(row, exponent, norm), rounding + y_slack + step.quotient_norm * x_slack))
}
