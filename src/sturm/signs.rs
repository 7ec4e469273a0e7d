//! The signs of a chain's elements at the ends of the range.

use rug::{Float, Rational};

use super::arithmetic::{Arithmetic, Mpfr};
use super::element::Element;
use crate::Result;
use crate::arith::simd::dot;
use crate::arith::{Interval, Sign, bound, gamma};
use crate::exact::Germ;
use crate::prover::Prover;

/// Collects the signs while the chain runs.
pub(super) struct ChainSigns<'a> {
    pub columns: Vec<Column<'a>>,
    /// The precision for signs that f64 leaves open, if the policy allows any.
    bits: Option<u32>,
    /// The precision that a sign needed, if one did.
    pub bits_used: Option<u32>,
}

/// The signs at one point of [-1, 1].
pub(super) struct Column<'a> {
    x: &'a Rational,
    /// xⁱ, while that is above 2⁻⁶⁰.
    powers: Vec<f64>,
    /// One for each element; `None` where it is uncertain.
    pub signs: Vec<Option<Sign>>,
}

impl<'a> ChainSigns<'a> {
    /// `first` has the exact signs of f₀ at the `points`. No element is longer than `len`.
    pub fn new(points: &'a [Germ], first: &[Sign], len: usize, bits: Option<u32>) -> Self {
        let columns = points.iter().zip(first).map(|(point, &sign)| {
            let x = point.x.to_f64();
            let powers = std::iter::successors(Some(1.0_f64), |power| Some(power * x));
            let powers = powers.take(len).take_while(|power| power.abs() > 8e-19).collect();
            Column { x: &point.x, powers, signs: vec![Some(sign)] }
        });
        Self { columns: columns.collect(), bits, bits_used: None }
    }

    /// Adds the element `next`. An uncertain sign of the one before it is harmless between opposite
    /// signs; otherwise it is settled in MPFR now, while that element is still at hand.
    pub fn push(&mut self, previous: &Element, next: &Element, prover: &Prover) -> Result<()> {
        // The truncated x errs by two roundings, so a term meets at most 3n in its power, one in its
        // product and n in the sum. One more covers the powers that were cut off, and underflow.
        let error = bound!("chain-value", next.norm * gamma(4 * next.doubles.len() + 2, 53))
            + next.doubles_slack;
        let error = error.shifted(-next.exponent).to_f64();
        for column in &mut self.columns {
            column.signs.push(Interval::around(dot(&next.doubles, &column.powers), error).sign());
            if let ([.., before, middle @ None, after], Some(bits)) =
                (&mut column.signs[..], self.bits)
                && !opposite(*before, *after)
            {
                *middle = precise_sign(previous, column.x, bits, prover)?;
                self.bits_used = Some(bits);
            }
        }
        Ok(())
    }

    /// The number of sign changes at each point, unless an uncertain sign matters.
    pub fn variations(&self) -> Option<Vec<i64>> {
        let count = |signs: &[Option<Sign>]| {
            let harmless = signs.windows(3).all(|w| w[1].is_some() || opposite(w[0], w[2]));
            let certain = signs.iter().flatten();
            let changes = certain.clone().zip(certain.skip(1)).filter(|(a, b)| a != b).count();
            (harmless && signs.last()?.is_some()).then_some(changes as i64)
        };
        self.columns.iter().map(|column| count(&column.signs)).collect()
    }
}

fn opposite(a: Option<Sign>, b: Option<Sign>) -> bool {
    a.zip(b).is_some_and(|(a, b)| a != b)
}

pub(super) fn precise_sign(
    element: &Element,
    x: &Rational,
    bits: u32,
    prover: &Prover,
) -> Result<Option<Sign>> {
    prover.check()?;
    let (row, slack) = Mpfr(bits).read(element);
    let (x, mut value) = (Float::with_val(bits, x), Float::new(bits));
    for c in row.iter().rev() {
        value *= &x;
        value += c;
    }
    // Three roundings a step: of x, the product and the sum. One more covers underflow.
    let error =
        bound!("chain-precise-value", element.norm * gamma(3 * row.len() + 1, bits)) + slack;
    Ok(error.shifted(-element.exponent).sign_of(&value))
}
