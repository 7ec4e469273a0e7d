//! A polynomial or a family on a circle, as doubles on the unit circle.

use rug::Float;

use crate::arith::simd::sum_of_sizes;
use crate::arith::{DoubleDouble, U, bound, pow2, split};
use crate::circle::Arcs;
use crate::exact::ZPoly;
use crate::poly::APPROX_ERROR;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Result};

/// A smaller power of the radius is taken for 0, so that a tame coefficient times one is a normal double.
const LEAST_POWER: f64 = 1e-140;

/// Times one positive factor, each member of p(radius · z) has its coefficients within the radii of
/// the centres, but for `error` in all.
pub(super) struct ScaledRow {
    pub centres: Vec<f64>,
    /// Empty for an ordinary polynomial.
    pub radii: Vec<f64>,
    pub error: f64,
}

impl ScaledRow {
    /// `None` unless the coefficients are tame, and the radius is not so extreme that all are lost.
    pub fn new(f: &IntervalPolynomial, radius: &Number) -> Option<Self> {
        let (mut centres, mut radii) = (f.lower().tame()?.to_vec(), Vec::new());
        if !f.is_ordinary() {
            let halves = |(lo, hi): (&f64, &f64)| ((hi + lo) / 2.0, (hi - lo).abs() / 2.0);
            (centres, radii) = centres.iter().zip(f.upper().tame()?).map(halves).unzip();
        }
        let mut lost = 0.0;
        if radius.small_fraction() != Some((1, 1)) {
            // The powers fall from the end that has the factor 1.
            let exact = Float::with_val(128, radius.to_rational());
            let (from_top, last) = (exact > 1, centres.len() - 1);
            let ratio = if from_top { exact.recip() } else { exact };
            let ratio =
                DoubleDouble::sum(ratio.to_f64(), (ratio.clone() - ratio.to_f64()).to_f64());
            let mut power = DoubleDouble::sum(1.0, 0.0);
            for k in (0..=last).map(|i| if from_top { last - i } else { i }) {
                if power.head < LEAST_POWER {
                    lost += centres[k].abs() + radii.get(k).unwrap_or(&0.0);
                    power = DoubleDouble::default();
                }
                centres[k] *= power.head;
                radii.get_mut(k).into_iter().for_each(|r| *r *= power.head);
                power = power.times(ratio);
            }
        }
        Self::normalised(centres, radii, bound!("series-lost", 2.0 * LEAST_POWER * lost))
    }

    pub fn of_integers(p: &ZPoly) -> Option<Self> {
        Self::normalised(p.to_doubles().0, Vec::new(), 0.0)
    }

    fn normalised(mut centres: Vec<f64>, mut radii: Vec<f64>, lost: f64) -> Option<Self> {
        let norm = sum_of_sizes(&centres) + sum_of_sizes(&radii);
        let factor = pow2(-split(Some(norm).filter(|&norm| norm > 1e-300 + lost)?).1);
        centres.iter_mut().chain(&mut radii).for_each(|c| *c *= factor);
        // An end meets its own error and that of a power, and a centre and a radius round twice each.
        // The rest covers underflow, which is far below u.
        let error = (bound!("series-input", (APPROX_ERROR + 8.0 * U) * norm) + lost) * factor;
        Some(Self { centres, radii, error })
    }

    /// What `search` finds on the models of the centre, or on finer ones if those were too coarse.
    pub fn on_arcs<T>(
        &self,
        mut search: impl FnMut(&Arcs, &mut Prover) -> Result<Option<T>>,
        prover: &mut Prover,
    ) -> Result<Option<T>> {
        for doublings in 0..2 {
            let (row, middle) = ((&self.centres[..], self.error), (self.centres.len() - 1) / 2);
            let Some(arcs) = Arcs::new(row, middle, doublings, prover)? else { break };
            let found = search(&arcs, prover)?;
            if found.is_some() || !arcs.is_coarse {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// The roots of the centre inside the circle, if it is proved that none is on it.
    pub fn roots_inside(&self, prover: &mut Prover) -> Result<Option<usize>> {
        self.on_arcs(|arcs, prover| arcs.winding_number(prover), prover)
    }
}
