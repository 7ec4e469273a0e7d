//! The subresultant chain, with the signs of Sturm's.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Germ, ZPoly};
use crate::Result;
use crate::arith::{Sign, Wide};
use crate::prover::Prover;
use crate::trace::Event;

/// What an exact chain shows.
pub(crate) struct ExactChain {
    /// The sign changes along the chain at each point. Their fall from one point to a later one is
    /// the Cauchy index of f₁/f₀ between them, also when the two have a common factor.
    pub variations: Vec<i64>,
    pub steps: usize,
}

/// Runs the chain of `f0 ≠ 0` and `f1`, holding two elements at a time. Gives up with `None` once
/// its elements have had more than `budget` bits in all.
pub(crate) fn exact_chain(
    f0: &ZPoly,
    f1: &ZPoly,
    points: &[Germ],
    mut budget: u64,
    prover: &Prover,
) -> Result<Option<ExactChain>> {
    let signs_of =
        |p: &ZPoly| points.iter().map(|x| p.sign_beside(x, prover)).collect::<Result<Vec<_>>>();
    let mut chain = ExactChain { variations: vec![0; points.len()], steps: 0 };
    let (mut a, mut b, mut signs) = (f0.clone(), f1.clone(), signs_of(f0)?);
    // Collins's divisors, by size alone: dividing by a positive number keeps the signs.
    let (mut g, mut h) = (Integer::from(1), Integer::from(1));
    prover.note(|| traced(&a, &signs));
    while !b.is_zero() {
        let next = signs_of(&b)?;
        prover.note(|| traced(&b, &next));
        for ((count, s), t) in chain.variations.iter_mut().zip(&signs).zip(&next) {
            *count += i64::from(s != t);
        }
        signs = next;
        if b.degree() == 0 {
            break;
        }
        chain.steps += 1;
        let remainder = if let [b0, b1] = b.coefficients() {
            // The last element is a constant, of which only the sign matters.
            ZPoly::from_iter([-a.sign_at(&-Rational::from((b0, b1)), prover)?.value()])
        } else if let Some(gap) = a.degree().checked_sub(b.degree()) {
            let bits = a.bits() + (gap as u64 + 1) * b.bits();
            let terms = a.terms().count() + b.degree().min((gap + 1) * b.terms().count());
            let cost = bits.saturating_mul((terms + gap) as u64);
            let Some(left) = budget.checked_sub(cost) else { return Ok(None) };
            budget = left;
            prover.check_size(terms, bits)?;
            let divisor = h.clone().pow(gap as u32) * g;
            g = b.leading().clone().abs();
            if gap > 0 {
                h = g.clone().pow(gap as u32).div_exact(&h.pow(gap as u32 - 1));
            }
            negated_remainder(&a, &b, &divisor, prover)?
        } else {
            a.negated()
        };
        (a, b) = (b, remainder);
    }
    Ok(Some(chain))
}

fn traced(p: &ZPoly, signs: &[Sign]) -> Event {
    Event::Element {
        degree: p.degree(),
        leading: Wide::of_integer(p.leading()),
        signs: signs.into(),
    }
}

/// -(|lc b|^(gap + 1) · a mod b) / divisor, where the division is known to be exact.
pub(crate) fn negated_remainder(
    a: &ZPoly,
    b: &ZPoly,
    divisor: &Integer,
    prover: &Prover,
) -> Result<ZPoly> {
    let m = b.degree();
    let scale = -b.leading().clone().abs().pow((a.degree() - m + 1) as u32);
    let scaled =
        a.coefficients().iter().map(|c| prover.check().map(|()| Integer::from(c * &scale)));
    let mut rest = scaled.collect::<Result<Vec<_>>>()?;
    while rest.len() > m {
        let q = rest.pop().unwrap_or_default().div_exact(b.leading());
        if !q.is_zero() {
            let start = rest.len() - m;
            for (j, c) in b.terms().take_while(|&(j, _)| j < m) {
                prover.check()?;
                rest[start + j] -= &q * c;
            }
        }
    }
    for c in &mut rest {
        prover.check()?;
        c.div_exact_mut(divisor);
    }
    Ok(ZPoly::new(rest))
}
