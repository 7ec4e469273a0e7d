//! Taylor models in f64 for coefficients of any sizes, at a cost linear in the number of terms.
//!
//! Near a centre c, with x = c·eˢ, the function p(x)/xᵐ is a multiple of Σ wᵢ·e^((i - m)s), where
//! wᵢ = aᵢcⁱ. With m among the terms that matter at c, a low order covers a wide piece. Across
//! many octaves one term outweighs the others, and no model is needed.

use rug::float::Round;
use rug::{Float, Rational};

use super::sweep::{Findings, Position, Stretch, Sweep};
use crate::Result;
use crate::arith::{Interval, Mag, Sign, U, Wide, pow2};
use crate::exact::ZPoly;
use crate::prover::Prover;

/// The number of Taylor coefficients.
const ORDER: usize = 12;

/// The narrowest piece of an octave. Its ends and its centre are still doubles.
const NARROWEST: f64 = pow2(-48);

/// Up to this degree a whole octave costs little in multiple precision, so rounding noise at the
/// centre of a piece is reason enough to leave the piece in doubt.
const CHEAP_DEGREE: usize = 400;

/// `coefficient · x^power`.
#[derive(Clone, Copy)]
struct Term {
    power: i64,
    coefficient: Wide,
}

/// `[lo, hi]` such that every root but 0 lies strictly between 2^lo and 2^hi in size. Beyond them
/// the other terms fall off faster than 1/2, 1/4, … of the outermost one.
pub(crate) fn positive_root_bounds(p: &ZPoly) -> [i64; 2] {
    let terms = || p.terms().map(|(i, c)| (i as i64, c.significant_digits::<bool>() as i64));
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
    // Truncation, so within two roundings.
    let terms = p.terms().map(|(i, c)| Term { power: i as i64, coefficient: Wide::of_integer(c) });
    let terms: Vec<Term> = terms.collect();
    // No double lies between an end and its rounding, so cuts compare with both alike.
    let rounded = |x, round| Mag::of_float(&Float::with_val_round(53, x, round).0);
    let window = [rounded(&whole.lo, Round::Down), rounded(&whole.hi, Round::Up)];
    // A weight meets one rounding for each power of c, and then one for each term in a sum. The rest
    // covers the coefficient, the powers of z, the factorial and the tests.
    let noise = 1.1 * U * (p.degree() + terms.len() + 3 * ORDER + 20) as f64;
    let mut search = OctaveSweep {
        weights: terms.clone(),
        terms,
        degree: p.degree(),
        noise,
        window,
        sweep: Sweep::new(whole),
        prover,
    };
    search.octaves(window[0].exponent(), window[1].exponent() + 1)?;
    Ok(search.sweep.finish())
}

struct OctaveSweep<'a> {
    terms: Vec<Term>,
    /// The terms' values at the point that was last weighed.
    weights: Vec<Term>,
    degree: usize,
    /// The relative rounding error of a sum of weights.
    noise: f64,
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
        } else if let Some(sign) = self.dominant_sign(from, to) {
            ends.into_iter().for_each(|x| self.mark(x, sign));
            Ok(())
        } else if to - from > 1 {
            self.octaves(from, from.midpoint(to))?;
            self.octaves(from.midpoint(to), to)
        } else {
            self.piece(from, 1.0, 2.0)
        }
    }

    /// The sign of a term that outweighs all those of the other sign at both ends. It does so
    /// between them too, because their ratio to it is convex in log x.
    fn dominant_sign(&self, from: i64, to: i64) -> Option<Sign> {
        let size = |term: &Term, octave: i64| term.coefficient.exponent + term.power * octave;
        let top = self.terms.iter().max_by_key(|term| size(term, from))?;
        let outweighs = |octave| {
            let against = self
                .terms
                .iter()
                .filter(|term| term.coefficient.mantissa * top.coefficient.mantissa < 0.0);
            let ratio = |term: &Term| pow2((size(term, octave) - size(top, octave)).clamp(-900, 9));
            let sum: f64 = against.map(|term| term.coefficient.mantissa.abs() * ratio(term)).sum();
            sum * (1.0 + self.noise) < top.coefficient.mantissa.abs()
        };
        (outweighs(from) && outweighs(to)).then(|| top.coefficient.sign())
    }

    /// Covers [lo, hi] · 2^octave.
    fn piece(&mut self, octave: i64, lo: f64, hi: f64) -> Result<()> {
        let ends = [lo, hi].map(|x| Mag::from_parts(x, octave));
        if self.misses(ends) {
            return Ok(());
        }
        self.prover.check()?;
        let centre = (lo + hi) / 2.0;
        self.weigh(centre, octave);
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
        self.weigh(x, octave);
        let values = self.weights.iter().map(|w| w.coefficient.clamped(-900, 0));
        let (sum, size) =
            values.fold((0.0, 0.0), |(sum, size), value| (sum + value, size + value.abs()));
        // The size is at least 1, so the spare in `noise` covers the weights that were raised.
        if let Some(sign) = Interval::around(sum, size * self.noise).sign() {
            self.mark(Mag::from_parts(x, octave), sign);
        }
    }

    /// Sets the weights at x · 2^octave, scaled so that the highest exponent is 0.
    fn weigh(&mut self, x: f64, octave: i64) {
        let (mut power, mut value, mut top) = (0, Wide::ONE, i64::MIN);
        let x = Wide::new(x, octave);
        for (term, weight) in self.terms.iter().zip(&mut self.weights) {
            value = value.times_power(x, (term.power - power) as u64);
            power = term.power;
            weight.coefficient = term.coefficient * value;
            top = top.max(weight.coefficient.exponent);
        }
        self.weights.iter_mut().for_each(|weight| weight.coefficient.exponent -= top);
    }

    /// Tests the model of the weights for s = radius · t, -1 ≤ t ≤ 1.
    fn judge(&self, radius: f64) -> Judgement {
        let sizes =
            self.weights.iter().map(|w| (pow2(w.coefficient.exponent.max(-900)), w.power as f64));
        let (mass, moment) =
            sizes.fold((0.0, 0.0), |(mass, moment), (size, i)| (mass + size, moment + size * i));
        let middle = (moment / mass + 0.5) as i64;

        // A term is w·e^(zt). Its Taylor coefficients are w·zᵏ/k!, their sizes sum to at most
        // |w|·e^|z|, and the tail is that times |z|^ORDER/ORDER!.
        let mut t = [0.0; ORDER];
        let (mut size, mut slope_size, mut tail) = (0.0, 0.0, 0.0);
        for weight in &self.weights {
            let z = (weight.power - middle) as f64 * radius;
            let growth = (1.45 * z.abs()) as i64 + 1; // e^|z| < 2^growth
            if weight.coefficient.exponent + growth < -200 {
                continue;
            }
            if growth > 600 {
                return Judgement::TooWide;
            }
            let mut moment = weight.coefficient.mantissa * pow2(weight.coefficient.exponent);
            let largest = moment.abs() * pow2(growth);
            (size, slope_size) = (size + largest, slope_size + largest * z.abs());
            for sum in &mut t {
                *sum += moment;
                moment *= z;
            }
            tail += moment.abs() * pow2(growth);
        }
        let (mut factorial, mut rest, mut slope_rest) = (1.0, 0.0, 0.0);
        for (k, moment) in t.iter().enumerate().skip(2) {
            factorial *= k as f64;
            rest += moment.abs() / factorial;
            slope_rest += moment.abs() / factorial * k as f64;
        }
        // 2⁻¹²⁰ covers underflow and the terms that were skipped: fewer than 2³², with |z| < 2³².
        let noise = [size, slope_size].map(|size| size * self.noise + pow2(-120));
        let slope_tail = 1.01 * tail / factorial;
        let tail = slope_tail / ORDER as f64;
        if t[0].abs() > t[1].abs() + rest + tail + noise[0] {
            Judgement::RootFree(Sign::of(t[0]))
        } else if t[1].abs() > slope_rest + slope_tail + noise[1] {
            Judgement::Monotone(Sign::of(t[1]))
        } else {
            let fits = self.degree <= CHEAP_DEGREE || tail < noise[0];
            let lost = t[0].abs() < 16.0 * mass * self.noise && t[1].abs() < 4.0 * noise[1];
            if fits && lost { Judgement::Noise } else { Judgement::TooWide }
        }
    }
}
