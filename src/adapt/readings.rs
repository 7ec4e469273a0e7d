//! What `count` and `roots` make of the roots of a Chebyshev series.

use rug::Rational;

use super::chebyshev::Reading;
use crate::arith::Enclosure;
use crate::line::{count_zeros, nearest_roots};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, Result};

pub(crate) struct Counting;

impl Reading for Counting {
    type Root = ();

    const UNPLACED: Option<()> = Some(());

    fn within(&self, _: &[Rational; 2], _: usize) -> Option<()> {
        Some(())
    }

    fn exactly(
        &self,
        f: &IntervalPolynomial,
        range: &Range,
        prover: &mut Prover,
    ) -> Result<Vec<()>> {
        Ok(vec![(); count_zeros(f, range, prover)?.pieces])
    }
}

/// The nearest double, and the multiplicity.
pub(crate) struct Nearest;

impl Reading for Nearest {
    type Root = (f64, usize);

    fn within(&self, stretch: &[Rational; 2], multiplicity: usize) -> Option<Self::Root> {
        let [lo, hi] = stretch.clone().map(|end| Number::from_rational(end).to_f64());
        (lo.to_bits() == hi.to_bits()).then_some((lo, multiplicity))
    }

    fn enclosed(&self, size: Enclosure, is_negative: bool) -> Option<Self::Root> {
        size.nearest().map(|size| (if is_negative { -size } else { size }, 1))
    }

    fn exactly(
        &self,
        f: &IntervalPolynomial,
        range: &Range,
        prover: &mut Prover,
    ) -> Result<Vec<Self::Root>> {
        nearest_roots(f, range, prover)
    }
}
