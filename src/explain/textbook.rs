//! The canonical Sturm chain, with its signs at the ends of the range.

use rug::Rational;

use super::line::{Bound, end_names};
use super::notation::power;
use crate::arith::Sign;
use crate::exact::{Germ, ZPoly, canonical_chain};
use crate::prover::Prover;
use crate::{Answer, Engine, Number, Polynomial, Result};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Textbook {
    pub of: &'static str,
    pub elements: Vec<String>,
    pub points: [String; 2],
    /// For each point, the sign of each element.
    pub signs: [Vec<i8>; 2],
    pub sign_changes: [usize; 2],
    /// Where the difference of the sign changes counts the distinct roots.
    pub span: String,
}

impl Engine {
    /// The canonical Sturm chain of `p`: `p`, its derivative, and then each negated remainder down
    /// to the last that is not zero. Of the policy, only the time limit applies.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let chain = Engine::default().canonical_chain(&"x^3 - 3x + 1".parse()?)?;
    /// let shown: Vec<_> = chain.iter().map(Polynomial::to_string).collect();
    /// assert_eq!(shown, ["x^3 - 3x + 1", "3x^2 - 3", "2x - 1", "2.25"]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) for the zero polynomial, and for a chain of more
    /// than ten million digits; [`Error::Undecided`](crate::Error::Undecided) if time runs out.
    pub fn canonical_chain(&self, p: &Polynomial) -> Result<Vec<Polynomial>> {
        p.as_ref().nonzero_degree()?;
        self.prove(|prover| elements(p, prover)).map(Answer::into_value)
    }
}

fn elements(p: &Polynomial, prover: &Prover) -> Result<Vec<Polynomial>> {
    let chain = canonical_chain(p.coefficients().map(|c| c.to_rational()).collect(), prover)?;
    let public = |row: Vec<Rational>| {
        Polynomial::from_numbers(row.into_iter().map(Number::from_rational).collect())
    };
    Ok(chain.into_iter().map(public).collect())
}

impl Textbook {
    /// `None` for a bound polynomial that is identically zero.
    pub fn new(bound: &Bound, prover: &Prover) -> Result<Option<Self>> {
        if bound.polynomial.degree().is_none() {
            return Ok(None);
        }
        let elements = elements(&bound.polynomial, prover)?;
        let integral =
            elements.iter().map(|p| ZPoly::from_numbers(p.as_ref().lower().iter(), prover));
        let integral = integral.collect::<Result<Vec<_>>>()?;
        let mut points = end_names(&bound.ends);
        let span = format!(
            "({}, {}{}",
            points[0],
            points[1],
            if bound.ends[1].is_some() { ']' } else { ')' }
        );
        let mut signs = [Vec::new(), Vec::new()];
        for (end, x) in bound.ends.iter().enumerate() {
            let Some(x) = x.as_ref().map(Number::to_rational) else {
                let direction = Sign::nonzero(end == 1);
                let sign = |p: &ZPoly| p.leading_sign() * direction.pow(p.degree());
                signs[end] = integral.iter().map(sign).collect();
                continue;
            };
            signs[end] = integral.iter().map(|p| p.sign_at(&x, prover)).collect::<Result<_>>()?;
            // At a multiple root every element vanishes, so the signs are taken just above it.
            if signs[end].last() == Some(&Sign::Zero) {
                let above = Germ::above(x);
                signs[end] = integral
                    .iter()
                    .map(|p| p.sign_beside(&above, prover))
                    .collect::<Result<_>>()?;
                points[end].push('+');
            }
        }
        let sign_changes = signs.each_ref().map(|signs| {
            let nonzero = signs.iter().filter(|sign| !sign.is_zero());
            nonzero.clone().zip(nonzero.skip(1)).filter(|(a, b)| a != b).count()
        });
        let elements = elements.iter().map(with_fractions).collect();
        let signs = signs.map(|signs| signs.into_iter().map(|sign| sign as i8).collect());
        Ok(Some(Self { of: bound.name, elements, points, signs, sign_changes, span }))
    }
}

/// As a polynomial prints, but with fractions where that would have decimals.
fn with_fractions(p: &Polynomial) -> String {
    let mut text = String::new();
    for (i, c) in p.coefficients().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        let size = c.to_rational().abs();
        text += signs[usize::from(c.is_negative())];
        text += &match i {
            0 => size.to_string(),
            _ if size == 1 => power("x", i),
            _ if size.is_integer() => format!("{size}{}", power("x", i)),
            _ => format!("({size}){}", power("x", i)),
        };
    }
    text
}
