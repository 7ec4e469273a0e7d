//! Taylor models in f64 for coefficients of any sizes, at a cost linear in the number of terms.
//!
//! Across many octaves one term outweighs the others. Within an octave, [`Weights`] give the models.

use rug::float::Round;
use rug::{Float, Rational};

use super::sweep::{Findings, Position, Stretch, Sweep};
use super::weights::{ExponentialModel, Weights};
use crate::Result;
use crate::arith::{Mag, Sign, bit_length, pow2};
use crate::exact::ZPoly;
use crate::prover::Prover;

/// The narrowest piece of an octave. Its ends and its centre are still doubles.
const NARROWEST: f64 = pow2(-48);

/// Up to this degree a whole octave costs little in multiple precision, so rounding noise at the
/// centre of a piece is reason enough to leave the piece in doubt.
const CHEAP_DEGREE: usize = 400;

/// `[lo, hi]` such that every root but 0 lies strictly between 2^lo and 2^hi in size. Beyond them
/// the other terms fall off faster than 1/2, 1/4, … of the outermost one.
pub(crate) fn positive_root_bounds(p: &ZPoly) -> [i64; 2] {
    let terms = || p.terms().map(|(i, c)| (i as i64, bit_length(c) as i64));
    let reach = |outermost: Option<(i64, i64)>| {
        let (k, size) = outermost?;
        let others = terms().filter(|&(i, _)| i != k);
        others.map(|(i, bits)| 1 - (size - bits - 1).div_euclid((k - i).abs())).max()
    };
    [-reach(terms().next()).unwrap_or(0), reach(terms().next_back()).unwrap_or(0)]
}

impl Position for Mag {
    fn exact(&self) -> Rational {
        self.to_rational()
    }
}

/// Sweeps a stretch of positive numbers.
pub(super) fn sweep_exponential(p: &ZPoly, whole: &Stretch, prover: &Prover) -> Result<Findings> {
    // No double lies between an end and its rounding, so cuts compare with both alike.
    let rounded = |x, round| Mag::of_float(&Float::with_val_round(53, x, round).0);
    let window = [rounded(&whole.lo, Round::Down), rounded(&whole.hi, Round::Up)];
    let mut search = OctaveSweep {
        weights: Weights::new(p),
        degree: p.degree(),
        window,
        sweep: Sweep::new(whole),
        prover,
    };
    search.octaves(window[0].exponent(), window[1].exponent() + 1)?;
    Ok(search.sweep.finish())
}

struct OctaveSweep<'a> {
    weights: Weights,
    degree: usize,
    window: [Mag; 2],
    sweep: Sweep<'a, Mag>,
    prover: &'a Prover<'a>,
}

enum Judgement {
    RootFree(Sign),
    Monotone(Sign),
    Noise,
    TooWide,
}

impl OctaveSweep<'_> {
    fn misses(&self, [lo, hi]: [Mag; 2]) -> bool {
        hi <= self.window[0] || lo >= self.window[1]
    }

    fn mark(&mut self, x: Mag, sign: Sign) {
        if self.window[0] < x && x < self.window[1] {
            self.sweep.mark(x, sign);
        }
    }

    /// Covers [2^from, 2^to].
    fn octaves(&mut self, from: i64, to: i64) -> Result<()> {
        let ends = [from, to].map(Mag::pow2);
        self.prover.check()?;
        if self.misses(ends) {
            Ok(())
        } else if let Some(sign) = self.weights.dominant_sign(from, to) {
            ends.into_iter().for_each(|x| self.mark(x, sign));
            Ok(())
        } else if to - from > 1 {
            self.octaves(from, from.midpoint(to))?;
            self.octaves(from.midpoint(to), to)
        } else {
            self.piece(from, 1.0, 2.0)
        }
    }

    /// Covers [lo, hi] · 2^octave.
    fn piece(&mut self, octave: i64, lo: f64, hi: f64) -> Result<()> {
        let ends = [lo, hi].map(|x| Mag::from_parts(x, octave));
        if self.misses(ends) {
            return Ok(());
        }
        self.prover.check()?;
        let centre = (lo + hi) / 2.0;
        self.weights.weigh(centre, octave);
        // |log(x/c)| ≤ (c - lo)/lo on the piece.
        match self.judge(((centre - lo) / lo).next_up()) {
            Judgement::RootFree(sign) => ends.into_iter().for_each(|x| self.mark(x, sign)),
            Judgement::Monotone(slope) => {
                if self.sweep.is_doubtful() {
                    self.mark_if_certain(lo, octave);
                }
                self.sweep.crossing(slope);
                self.mark_if_certain(hi, octave);
            }
            Judgement::TooWide if hi - lo > NARROWEST => {
                self.piece(octave, lo, centre)?;
                self.piece(octave, centre, hi)?;
            }
            Judgement::Noise | Judgement::TooWide => self.sweep.doubt(),
        }
        Ok(())
    }

    fn mark_if_certain(&mut self, x: f64, octave: i64) {
        if self.misses([Mag::from_parts(x, octave); 2]) {
            return;
        }
        self.weights.weigh(x, octave);
        if let Some(sign) = self.weights.value().sign() {
            self.mark(Mag::from_parts(x, octave), sign);
        }
    }

    /// Tests the model of the weights on a piece of this radius in s.
    fn judge(&mut self, radius: f64) -> Judgement {
        let Some(ExponentialModel { t, tails, noise, least_noise, .. }) =
            self.weights.model(radius)
        else {
            return Judgement::TooWide;
        };
        let higher = || t.iter().enumerate().skip(2);
        let rest: f64 = higher().map(|(_, c)| c.abs()).sum();
        let slope_rest: f64 = higher().map(|(k, c)| c.abs() * k as f64).sum();
        if t[0].abs() > t[1].abs() + rest + tails[0] + noise[0] {
            Judgement::RootFree(Sign::of(t[0]))
        } else if t[1].abs() > slope_rest + tails[1] + noise[1] {
            Judgement::Monotone(Sign::of(t[1]))
        } else {
            let fits = self.degree <= CHEAP_DEGREE || tails[0] < noise[0];
            let lost = t[0].abs() < 16.0 * least_noise && t[1].abs() < 4.0 * noise[1];
            if fits && lost { Judgement::Noise } else { Judgement::TooWide }
        }
    }
}
