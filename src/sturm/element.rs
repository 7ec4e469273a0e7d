//! One polynomial of a chain, or one cofactor.

use rug::Float;

use crate::arith::simd::sum_of_sizes;
use crate::arith::{DoubleDouble, Mag, U, Wide, gamma, pow2};
use crate::trace::Event;

/// A polynomial that is held as `2^exponent` times a row of doubles, and times a more precise row too
/// if a step above f64 made it. A row may stand a little off: its slack bounds the 1-norm of the
/// difference, and whoever reads the row adds that to their own error.
#[derive(Default)]
pub(super) struct Element {
    pub exponent: i64,
    /// Their sizes sum to between 2⁻¹⁰⁰ and 2¹⁰¹, unless the sum is 0 or not finite.
    pub doubles: Vec<f64>,
    pub doubles_slack: Mag,
    /// The precise row is at most one of these.
    pub pairs: Option<Vec<DoubleDouble>>,
    pub floats: Option<Vec<Float>>,
    pub precise_slack: Mag,
    /// Bounds the 1-norm of the polynomial and of both rows, exponent included.
    pub norm: Mag,
}

/// A bound on Σ |row[i]|: summing n nonnegative doubles loses a factor of at most (1 - u)ⁿ.
#[inline]
pub(super) fn norm_of_doubles(row: &[f64]) -> Mag {
    Mag::new(sum_of_sizes(row)) * Mag::new(1.0 + 2.0 * U * row.len() as f64)
}

impl Element {
    /// From doubles whose sizes sum to at most `norm`.
    #[inline]
    pub fn from_doubles(mut doubles: Vec<f64>, mut exponent: i64, norm: Mag) -> Self {
        let (size, norm) = (norm.exponent(), norm.shifted(exponent));
        let mut doubles_slack = Mag::ZERO;
        if (100..1100).contains(&size.abs()) {
            let half = pow2(-size / 2);
            doubles.iter_mut().for_each(|c| *c = *c * half * half);
            exponent += size / 2 * 2;
            // Scaling is exact but for underflow.
            doubles_slack = Mag::new(doubles.len() as f64).shifted(exponent - 1073);
        }
        Self { exponent, doubles, doubles_slack, norm: norm + doubles_slack, ..Self::default() }
    }

    /// From double-doubles whose sizes sum to at most `norm`.
    pub fn from_pairs(mut pairs: Vec<DoubleDouble>, exponent: i64, norm: Mag) -> Self {
        let heads = Self::from_doubles(pairs.iter().map(|c| c.head).collect(), exponent, norm);
        let half = pow2((exponent - heads.exponent) / 2);
        pairs.iter_mut().for_each(|c| *c = c.scaled(half).scaled(half));
        // The tails can underflow as the heads can, and are at most one rounding of them.
        let precise_slack = heads.doubles_slack.shifted(1);
        let doubles_slack = precise_slack + heads.norm.shifted(-53);
        Self {
            pairs: Some(pairs),
            precise_slack,
            doubles_slack,
            norm: heads.norm + precise_slack,
            ..heads
        }
    }

    pub fn from_floats(mut floats: Vec<Float>, exponent: i64) -> Self {
        let size = floats.iter().filter_map(Float::get_exp).max().unwrap_or(0);
        floats.iter_mut().for_each(|c| *c >>= size);
        let exponent = exponent + i64::from(size);
        let doubles: Vec<f64> = floats.iter().map(Float::to_f64).collect();
        let norm = norm_of_doubles(&doubles).shifted(exponent);
        // One rounding each. The norm is at least 1/2, so a second one covers any underflow.
        let doubles_slack = norm * gamma(2, 53);
        let precise_slack = (Mag::new(floats.len() as f64) * Mag::MPFR_UNDERFLOW).shifted(exponent);
        let norm = norm + doubles_slack;
        Self {
            exponent,
            doubles,
            doubles_slack,
            pairs: None,
            floats: Some(floats),
            precise_slack,
            norm,
        }
    }

    /// Says that the polynomial meant lies up to `slack` further from both rows.
    pub fn loosened(self, slack: Mag) -> Self {
        Self {
            doubles_slack: self.doubles_slack + slack,
            precise_slack: self.precise_slack + slack,
            norm: self.norm + slack,
            ..self
        }
    }

    pub fn traced(&self) -> Event {
        let leading = match self.floats.as_ref().and_then(|row| row.last()) {
            Some(leading) => Wide::of_float(leading),
            None => Wide::new(self.doubles.last().copied().unwrap_or(0.0), 0),
        };
        let leading = leading.shifted(self.exponent);
        Event::Element { degree: self.degree(), leading, signs: Vec::new() }
    }

    pub fn degree(&self) -> usize {
        self.doubles.len().saturating_sub(1)
    }
}
