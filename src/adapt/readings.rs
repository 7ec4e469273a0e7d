//! What `count`, `roots` and `locate` make of the roots of a Chebyshev series.

use rug::Rational;

use super::chebyshev::Reading;
use crate::arith::Enclosure;
use crate::exact::{floor_log10, power_of_ten};
use crate::line::{Located, count_zeros, locate, nearest_roots};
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

/// The neighbouring decimals of this many digits, and the multiplicity.
pub(crate) struct Decimals(pub u32);

impl Decimals {
    /// Two doubles seldom tell more.
    pub const MOST_DIGITS: u32 = 24;
}

impl Reading for Decimals {
    type Root = ([Option<Number>; 2], usize);

    fn within(&self, [lo, hi]: &[Rational; 2], multiplicity: usize) -> Option<Self::Root> {
        if lo.is_zero() || hi.is_zero() {
            return (lo == hi).then_some(([Some(Number::ZERO), Some(Number::ZERO)], multiplicity));
        }
        let unit = power_of_ten(floor_log10(&lo.as_abs()) + 1 - i64::from(self.0));
        let below = (lo.clone() / &unit).floor() * &unit;
        let above = below.clone() + unit;
        (below < *lo && *hi < above)
            .then(|| ([below, above].map(|end| Some(Number::from_rational(end))), multiplicity))
    }

    fn exactly(
        &self,
        f: &IntervalPolynomial,
        range: &Range,
        prover: &mut Prover,
    ) -> Result<Vec<Self::Root>> {
        Ok(locate(f, range, self.0, prover)?.into_iter().map(Located::into_parts).collect())
    }
}
