//! What an interval polynomial does at one rational point, decided exactly.

use std::ops::RangeBounds;

use rug::Rational;

use crate::arith::Sign;
use crate::exact::{Germ, ZPoly};
use crate::poly::{BoundId, Number};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Range, Result};

pub(super) struct SignsAt {
    /// The signs of the lower and the upper bound function at the point.
    at: [Sign; 2],
    /// Their signs just left and just right of it: `beside[bound][side]`.
    pub beside: [[Sign; 2]; 2],
    /// Its multiplicity as a root of an ordinary polynomial.
    pub multiplicity: usize,
}

impl SignsAt {
    /// The points of `range` that its open sides leave out: 0 and its closed ends, in order.
    pub fn points_of(range: &Range) -> Vec<Number> {
        let [start, end] = range.ends();
        let mut points: Vec<_> = [start, Some(&Number::ZERO), end]
            .into_iter()
            .flatten()
            .filter(|x| range.contains(x))
            .cloned()
            .collect();
        points.dedup();
        points
    }

    pub fn new(f: &IntervalPolynomial, x: &Number, prover: &Prover) -> Result<Self> {
        let mut point =
            Self { at: Default::default(), beside: Default::default(), multiplicity: 0 };
        let size: Rational = x.to_rational().abs();
        for id in BoundId::ALL {
            let (bound, which) = (f.bound(id), usize::from(id.is_upper));
            if x.sign() == -id.half.sign() {
                continue;
            }
            let (multiplicity, sign) = if size.is_zero() {
                bound.lowest_term()
            } else {
                ZPoly::from_numbers(bound.coefficients(), prover)?
                    .beside(&Germ::above(&size), prover)?
            };
            let (outer, inner) = if id.half.is_negative() { (0, 1) } else { (1, 0) };
            point.beside[which][outer] = sign;
            if !x.is_zero() {
                point.beside[which][inner] = sign.negated_if(multiplicity % 2 == 1);
            }
            (point.at[which], point.multiplicity) =
                (if multiplicity == 0 { sign } else { Sign::Zero }, multiplicity);
        }
        Ok(point)
    }

    /// Whether some member vanishes here.
    pub fn is_zero(&self) -> bool {
        brackets_zero(self.at)
    }

    /// Whether one of the bound functions vanishes here.
    pub fn is_on_boundary(&self) -> bool {
        self.at.contains(&Sign::Zero)
    }
}

/// Whether L ≤ 0 ≤ U, from their signs.
#[inline]
pub(super) fn brackets_zero([lower, upper]: [Sign; 2]) -> bool {
    lower <= Sign::Zero && upper >= Sign::Zero
}
