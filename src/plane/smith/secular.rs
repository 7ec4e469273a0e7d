//! Aberth's iteration on the secular form of a polynomial. Nothing here needs to be rigorous.
//!
//! With distinct poles bₖ and weights wₖ = p(bₖ) / (aₙ ∏ⱼ (bₖ - bⱼ)), Lagrange's formula gives
//! p(x) = aₙ ∏ₖ (x - bₖ) · (1 + Σₖ wₖ / (x - bₖ)). The roots are well conditioned in the weights once
//! the poles are near them, so doubles suffice here however many bits the weights took.

use crate::Result;
use crate::arith::Complex;
use crate::plane::point::ExactPoint;
use crate::prover::Prover;

const MOST_SWEEPS: usize = 60;

pub(super) struct Pole<'a> {
    pub pole: &'a ExactPoint,
    pub weight: Complex,
    /// Whether to look for the root that belongs to this pole.
    pub moving: bool,
}

/// For each pole, the step from it to a root.
pub(super) fn solve(terms: &[Pole], prover: &Prover) -> Result<Vec<Complex>> {
    let mut steps = vec![Complex::ZERO; terms.len()];
    let mut moving: Vec<usize> = (0..terms.len()).filter(|&i| terms[i].moving).collect();
    for sweep in 0..MOST_SWEEPS {
        let mut still_moving = Vec::new();
        for i in moving {
            prover.check()?;
            let Some(mut correction) = correction(terms, &steps, i) else { continue };
            if sweep == 0 {
                // Without this twist, real poles could never reach complex roots.
                correction = correction * Complex::new(1.0, 1e-3);
            }
            steps[i] = steps[i] - correction;
            if correction.exponent() + 44 > steps[i].exponent() {
                still_moving.push(i);
            }
        }
        moving = still_moving;
    }
    Ok(steps)
}

/// Aberth's correction to x = pole + step of term `i`; `None` if rounding hides it.
fn correction(terms: &[Pole], steps: &[Complex], i: usize) -> Option<Complex> {
    let (step, own) = (steps[i], &terms[i]);
    let [mut sum, mut size] = [Complex::ONE; 2];
    let [mut slope, mut repulsion] = [Complex::ZERO; 2];
    for (_, (term, &other_step)) in terms.iter().zip(steps).enumerate().filter(|&(k, _)| k != i) {
        let from_pole = own.pole.minus(term.pole) + step;
        let inverse = from_pole.recip();
        let part = term.weight * inverse;
        sum = sum + part;
        size = size + part.norm1();
        slope = slope + part * inverse;
        if !other_step.is_zero() {
            repulsion = repulsion + ((from_pole - other_step).recip() - inverse);
        }
    }
    // p(x) is `value` times the product over the other poles.
    let value = step * sum + own.weight;
    if value.exponent() + 48 <= (step.norm1() * size + own.weight.norm1()).exponent() {
        return None;
    }
    let correction = value * (sum - step * slope - value * repulsion).recip();
    correction.is_finite().then_some(correction)
}
