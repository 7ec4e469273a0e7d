//! An interval polynomial as a centre with errors.

use rug::Rational;

use super::check_degree;
use crate::arith::Sign;
use crate::exact::ZPoly;
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Number, Result};

/// The midpoints and radii, divided by the size of the largest end so that doubles can hold them.
pub(super) struct Centred {
    pub centre: Vec<Rational>,
    pub radii: Vec<Rational>,
}

impl Centred {
    pub fn new(f: &IntervalPolynomial) -> Result<Self> {
        check_degree(f)?;
        let degree = f.nonzero_degree()?;
        if f.lower().sign(degree) * f.upper().sign(degree) != Sign::Positive {
            return Err(Error::invalid(
                "the leading interval holds 0, but the error estimates need members of one degree",
            ));
        }
        let ends: Vec<_> =
            f.coefficients().map(|(lo, hi)| [lo.to_rational(), hi.to_rational()]).collect();
        let scale: Rational =
            ends.iter().flatten().map(|end| end.clone().abs()).max().unwrap_or_default() * 2;
        let halves = |[lo, hi]: [Rational; 2]| ((hi.clone() + &lo) / &scale, (hi - lo) / &scale);
        let (centre, radii) = ends.into_iter().map(halves).unzip();
        Ok(Self { centre, radii })
    }

    pub fn degree(&self) -> usize {
        self.centre.len() - 1
    }

    /// A positive multiple of the centre.
    pub fn integer_centre(&self, prover: &Prover) -> Result<ZPoly> {
        ZPoly::from_numbers(self.centre.iter().cloned().map(Number::from_rational), prover)
    }

    /// The centres and radii of the derivatives, on the same scale.
    pub fn derivative(&self) -> Self {
        let derive = |row: &[Rational]| (1..row.len()).map(|i| row[i].clone() * i as u64).collect();
        Self { centre: derive(&self.centre), radii: derive(&self.radii) }
    }

    /// About the midpoints and the radii.
    pub fn to_doubles(&self) -> [Vec<f64>; 2] {
        [&self.centre, &self.radii].map(|row| row.iter().map(Rational::to_f64).collect())
    }
}
