//! The chain in doubles, with each coefficient's derivatives by the errors of the input.

use super::{Centred, Effect, RelativeError};
use crate::Result;
use crate::prover::Prover;

/// A coefficient of a remainder is taken for 0 below this part of the terms that made it.
const CANCELLED: f64 = 1e-13;

/// A polynomial whose coefficients are rows of `width` numbers: a value, then its derivatives.
struct Element {
    numbers: Vec<f64>,
    width: usize,
}

/// Each size is Σ|∂c/∂δⱼ|·εⱼ over |c|, the paper's (88). Only uncertain coefficients have a δⱼ.
pub(super) fn effect(p: &Centred, prover: &Prover) -> Result<Effect> {
    let [centre, radii] = p.to_doubles();
    let uncertain: Vec<usize> = (0..radii.len()).filter(|&j| !p.radii[j].is_zero()).collect();
    let mut errors = Vec::new();
    let mut settled = |mut element: Element, noise: &[f64]| {
        while let Some(&[value, ref slopes @ ..]) = element.leading() {
            let degree = element.len() - 1;
            let change = slopes
                .iter()
                .zip(&uncertain)
                .fold(0.0, |sum, (slope, &j)| sum + slope.abs() * radii[j]);
            if value.abs() > noise.get(degree).copied().unwrap_or(0.0) {
                errors.push(RelativeError::new(degree, change / value.abs(), false));
                break;
            }
            errors
                .extend((change != 0.0).then(|| RelativeError::new(degree, f64::INFINITY, false)));
            element.numbers.truncate(degree * element.width);
        }
        element.normalised()
    };
    let input = Element::new(&centre, &uncertain);
    let derivative = input.derivative();
    let (mut a, mut b) = (settled(input, &[]), settled(derivative, &[]));
    while b.len() > 1 {
        prover.check()?;
        let noise = a.reduce(&b);
        let remainder = settled(a, &noise);
        (a, b) = (b, remainder);
    }
    // An error of 1 in the monic polynomial is one of |lc| here.
    let unit = centre[p.degree()].abs();
    let magnification = b.leading().map(|last| {
        let ratios = last[1..].iter().map(|slope| (slope * unit / last[0]).abs());
        [1.0 + ratios.clone().sum::<f64>(), ratios.fold(1.0, f64::max)]
    });
    Ok(Effect { errors, magnification })
}

impl Element {
    fn new(centre: &[f64], uncertain: &[usize]) -> Self {
        let mut numbers = Vec::with_capacity(centre.len() * (1 + uncertain.len()));
        for (i, &c) in centre.iter().enumerate() {
            numbers.push(c);
            numbers.extend(uncertain.iter().map(|&j| f64::from(i == j)));
        }
        Self { numbers, width: 1 + uncertain.len() }
    }

    fn len(&self) -> usize {
        self.numbers.len() / self.width
    }

    fn leading(&self) -> Option<&[f64]> {
        self.numbers.rchunks(self.width).next()
    }

    fn derivative(&self) -> Self {
        let scaled =
            self.numbers.iter().enumerate().map(|(place, x)| x * (place / self.width) as f64);
        Self { numbers: scaled.skip(self.width).collect(), width: self.width }
    }

    /// Over a constant, which changes no relative error.
    fn normalised(mut self) -> Self {
        let largest =
            self.numbers.iter().step_by(self.width).fold(0.0, |most, x| x.abs().max(most));
        self.numbers.iter_mut().for_each(|x| *x /= largest);
        self
    }

    /// Becomes its remainder by `divisor`, whose sign does not matter here. Returns for each
    /// coefficient the size below which it is rounding error.
    fn reduce(&mut self, divisor: &Self) -> Vec<f64> {
        let (width, m) = (self.width, divisor.len() - 1);
        let (lower, leading) = divisor.numbers.split_at(m * width);
        let mut noise = vec![0.0; self.len()];
        while self.len() > m {
            let mut factor = self.numbers.split_off(self.numbers.len() - width);
            let q = factor[0] / leading[0];
            factor.iter_mut().zip(leading).for_each(|(x, y)| *x = (*x - q * y) / leading[0]);
            let start = self.len() - m;
            let rows = self.numbers[start * width..].chunks_mut(width).zip(lower.chunks(width));
            for ((row, other), noise) in rows.zip(&mut noise[start..]) {
                row[0] -= q * other[0];
                *noise += CANCELLED * (q * other[0]).abs();
                for ((slope, other_slope), q_slope) in
                    row.iter_mut().zip(other).zip(&factor).skip(1)
                {
                    *slope -= q * other_slope + q_slope * other[0];
                }
            }
        }
        noise
    }
}
