//! Euclid's algorithm on midpoints, with a bound on the residual of each step.

use rug::Float;

use super::arithmetic::{Arithmetic, Doubles, Mpfr, Pairs, Quotient};
use super::basis::Basis;
use super::element::Element;
use super::plan::Plan;
use super::signs::ChainSigns;
use crate::Result;
use crate::arith::{DoubleDouble, Mag, bound, gamma};
use crate::exact::ZPoly;
use crate::prover::Prover;
use crate::trace::Event;

/// One division: f(k-1) = q·f(k) - f(k+1) + e.
pub(super) struct Division {
    /// The degree of f(k).
    pub degree: usize,
    /// q is this row times 2^exponent.
    pub quotient: Quotient,
    pub exponent: i64,
    /// Bounds on the 1-norms of q, f(k) and e.
    pub quotient_norm: Mag,
    pub divisor_norm: Mag,
    pub residual: Mag,
}

/// A computed chain that ends in a constant. Only the certificate says whether it is a Sturm chain.
pub(super) struct ComputedChain {
    pub steps: Vec<Division>,
    pub last: Element,
    /// The leading coefficients that were rewritten to zero.
    pub rewritten: usize,
}

/// Runs the chain of `f0` and `f1`, which are not zero and may be off by `slack` times the norm of f₀,
/// and shows each element to `signs`. It holds
/// three elements at a time. `None` if a remainder is lost in its rounding error.
pub(super) fn run_chain(
    ([f0, f1], slack): ([&ZPoly; 2], Mag),
    basis: Basis,
    plan: &Plan,
    signs: &mut ChainSigns,
    prover: &Prover,
) -> Result<Option<ComputedChain>> {
    let mut run = Euclid { basis, plan, rewritten: 0, prover };
    let bits = plan.bits_at(f1.degree()).or(plan.bits_at(f1.degree().saturating_sub(1)));
    let (a, b) = (run.input(f0, bits), run.input(f1, bits));
    let slack = bound!("chain-slack", slack * a.norm);
    let (mut a, mut b) = (a.loosened(slack), b.loosened(slack));
    let mut steps = Vec::with_capacity(b.degree());
    signs.push(&a, &b, prover)?;
    while b.degree() > 0 {
        let divided = match plan.bits_at(b.degree()) {
            Some(DoubleDouble::BITS) => run.divide(Pairs, &a, &b)?,
            Some(bits) => run.divide(Mpfr(bits), &a, &b)?,
            None => run.divide(Doubles, &a, &b)?,
        };
        let Some((step, remainder)) = divided else { return Ok(None) };
        prover.note(|| remainder.traced());
        steps.push(step);
        (a, b) = (b, remainder);
        signs.push(&a, &b, prover)?;
    }
    Ok(Some(ComputedChain { steps, last: b, rewritten: run.rewritten }))
}

pub(super) struct Euclid<'a> {
    pub basis: Basis,
    pub plan: &'a Plan,
    pub rewritten: usize,
    pub prover: &'a Prover<'a>,
}

impl Euclid<'_> {
    /// An exact polynomial as an element. Its rounding becomes part of the first two residuals.
    pub fn input(&mut self, p: &ZPoly, bits: Option<u32>) -> Element {
        let exponent = p.bits() as i64;
        let shift = u32::try_from(exponent).unwrap_or(u32::MAX);
        let floats =
            |bits: u32| p.coefficients().iter().map(move |c| Float::with_val(bits, c) >> shift);
        match bits {
            Some(DoubleDouble::BITS) => {
                let pair =
                    |c: Float| DoubleDouble::sum(c.to_f64(), (c.clone() - c.to_f64()).to_f64());
                self.rounded(Pairs, floats(128).map(pair).collect(), exponent)
            }
            Some(bits) => self.rounded(Mpfr(bits), floats(bits).collect(), exponent),
            None => self.rounded(Doubles, p.to_doubles().0, exponent),
        }
    }

    fn rounded<A: Arithmetic>(
        &mut self,
        arithmetic: A,
        mut row: Vec<A::Real>,
        exponent: i64,
    ) -> Element {
        let norm = A::norm(&row);
        // Truncation errs by less than two roundings do; a third covers coefficients out of range,
        // since the largest is at least 1/2.
        let rounding = bound!("chain-input", norm * gamma(3, arithmetic.bits()));
        let dropped = self.rewrite::<A>(&mut row, norm, norm * self.plan.small(arithmetic.bits()));
        let element = A::element(row, exponent, norm);
        self.prover.note(|| element.traced());
        element.loosened((rounding + dropped).shifted(exponent))
    }

    /// Drops the leading coefficients that are not above `limit`, but for the constant term, and
    /// returns the sum of their sizes.
    fn rewrite<A: Arithmetic>(&mut self, row: &mut Vec<A::Real>, norm: Mag, limit: Mag) -> Mag {
        let mut dropped = Mag::ZERO;
        while let [_, .., leading] = &row[..] {
            let size = A::size(leading);
            if size > limit {
                break;
            }
            self.prover.note(|| Event::Rewritten { power: row.len() - 1, size: size.over(norm) });
            self.rewritten += usize::from(size > Mag::ZERO);
            dropped = dropped + size;
            row.pop();
        }
        dropped
    }

    /// The step and the next element, q·b - a without its leading terms.
    pub fn divide<A: Arithmetic>(
        &mut self,
        arithmetic: A,
        a: &Element,
        b: &Element,
    ) -> Result<Option<(Division, Element)>> {
        let ((dividend, a_slack), (divisor, b_slack)) = (arithmetic.read(a), arithmetic.read(b));
        let (m, len) = (b.degree(), dividend.len());
        let mut row = arithmetic.negated(&dividend, 0, len);
        let mut quotient = Vec::with_capacity(len.saturating_sub(m));
        let (mut terms, mut quotient_norm) = (0, Mag::ZERO);
        for j in (0..len.saturating_sub(m)).rev() {
            let mut factor = arithmetic.negated_ratio(&row[m + j], &divisor[m]);
            if self.basis == Basis::Chebyshev && j > 0 {
                factor = A::shifted(&factor, 1);
            }
            let size = A::size(&factor);
            if size > Mag::ZERO {
                self.prover.check()?;
                self.basis.add_term(arithmetic, &mut row, (j, &factor), &divisor);
                (terms, quotient_norm) = (terms + 1, quotient_norm + size);
            }
            quotient.push(factor);
        }
        quotient.reverse();

        let exponent = a.exponent - b.exponent;
        let quotient_norm = quotient_norm.shifted(exponent);
        let scale = a.norm + quotient_norm * b.norm;
        let rounding = self.basis.rounding(arithmetic, terms, len, scale, a.exponent);
        let cancelled: Mag = row.drain(m.min(len)..).map(|c| A::size(&c)).sum();
        let (norm, noise) = (A::norm(&row), rounding.shifted(-a.exponent));
        if norm <= noise || norm == Mag::INFINITY {
            return Ok(None);
        }
        // A leading coefficient within its part of the rounding error has no certain sign.
        let uncertain = noise.shifted(-i64::from(len.ilog2()));
        let dropped = self.rewrite::<A>(
            &mut row,
            norm,
            uncertain + norm * self.plan.small(arithmetic.bits()),
        );
        let residual = rounding
            + bound!("chain-dropped", (cancelled + dropped).shifted(a.exponent))
            + bound!("chain-slack", a_slack + quotient_norm * b_slack);

        let quotient = arithmetic.quotient(quotient);
        let step = Division {
            degree: m,
            quotient,
            exponent,
            quotient_norm,
            divisor_norm: b.norm,
            residual,
        };
        Ok(Some((step, A::element(row, a.exponent, norm))))
    }
}
