//! The terms of a polynomial at a point, and the Taylor model that they give there.
//!
//! Near a centre c, with x = c·eˢ, the function p(x)/xᵐ is a multiple of Σ wᵢ·e^((i - m)s), where
//! wᵢ = aᵢcⁱ. With m among the terms that matter at c, a low order covers a wide piece.

use crate::arith::simd::{Kernel, LANES, Vector, dispatch};
use crate::arith::{Interval, Sign, U, Wide, bound, pow2, times_power};
use crate::exact::ZPoly;

/// The number of Taylor coefficients.
const ORDER: usize = 12;

/// Powers come from a table of this many, times a power of the next.
const TABLE: usize = 32;

/// A term that stays below 2 to this power on the whole piece goes into the error.
const NEGLIGIBLE: i64 = -80;

pub(super) struct Weights {
    /// The nonzero terms, with coefficients that are truncated and so within two roundings.
    terms: Vec<(usize, Wide)>,
    /// Their values at the point that was last weighed, over 2^top. The largest is at least 1.
    values: Vec<Wide>,
    pub top: i64,
    /// The relative rounding error of a sum of weights.
    noise: f64,
    /// w, z and a bound on e^|z| for each term of the last model.
    columns: [Vec<f64>; 3],
}

/// Σ wᵢ·e^((i - m)·radius·t) for -1 ≤ t ≤ 1. Each pair of bounds is for it and for its slope.
pub(super) struct ExponentialModel {
    pub t: [f64; ORDER],
    pub tails: [f64; 2],
    /// Covers the rounding of the coefficients, and of sums over them.
    pub noise: [f64; 2],
    /// About the noise of a piece of no width.
    pub least_noise: f64,
    #[cfg(test)]
    pub middle: i64,
}

impl Weights {
    pub fn new(p: &ZPoly) -> Self {
        let terms: Vec<_> = p.terms().map(|(i, c)| (i, Wide::of_integer(c))).collect();
        // A weight meets one rounding for each power of c, and then one for each term in a sum. The
        // coefficient adds 4; each power of z adds one of z and one of its own, and the factorial
        // and the tests ORDER + 4 more. The factor covers the higher orders, up to 2⁴⁰ roundings.
        let roundings = p.degree() + terms.len() + 4 + 2 * ORDER + (ORDER + 4);
        let noise = bound!("weight-noise", 1.001 * U * roundings as f64);
        Self {
            values: vec![Wide::ZERO; terms.len()],
            terms,
            top: 0,
            noise,
            columns: Default::default(),
        }
    }

    /// The sign of a term that outweighs all those of the other sign at 2^from and at 2^to. It does
    /// so between them too, because their ratio to it is convex in log x.
    pub fn dominant_sign(&self, from: i64, to: i64) -> Option<Sign> {
        let size = |&(power, c): &(usize, Wide), octave: i64| c.exponent + power as i64 * octave;
        let top = self.terms.iter().max_by_key(|term| size(term, from))?;
        let outweighs = |octave| {
            let against = self.terms.iter().filter(|(_, c)| c.mantissa * top.1.mantissa < 0.0);
            let ratio = |term| pow2((size(term, octave) - size(top, octave)).clamp(-900, 9));
            let sum: f64 = against.map(|term| term.1.mantissa.abs() * ratio(term)).sum();
            sum * (1.0 + self.noise) < top.1.mantissa.abs()
        };
        (outweighs(from) && outweighs(to)).then(|| top.1.sign())
    }

    /// Takes the weights at x · 2^octave, for 1 ≤ x ≤ 2.
    pub fn weigh(&mut self, x: f64, octave: i64) {
        let mut table = [1.0; TABLE];
        (1..TABLE).for_each(|j| table[j] = table[j - 1] * x);
        let (stride, mut reached, mut high) = (Wide::new(table[TABLE - 1] * x, 0), 0, Wide::ONE);
        let mut top = i64::MIN;
        for (&(power, c), value) in self.terms.iter().zip(&mut self.values) {
            if power / TABLE > reached {
                high = times_power(high, stride, power / TABLE - reached);
                reached = power / TABLE;
            }
            let exponent = c.exponent + high.exponent + power as i64 * octave;
            *value = Wide::of_normal(c.mantissa * high.mantissa * table[power % TABLE], exponent);
            top = top.max(value.exponent);
        }
        self.values.iter_mut().for_each(|value| value.exponent -= top);
        self.top = top;
    }

    /// The sum of the weights.
    pub fn value(&self) -> Interval {
        let values = self.values.iter().map(|value| value.clamped(-900, 0));
        let (sum, size) =
            values.fold((0.0, 0.0), |(sum, size), value| (sum + value, size + value.abs()));
        // The size is at least 1, so the spare in the noise covers the weights that were raised.
        Interval::around(sum, size * self.noise)
    }

    /// The model for s = radius · t, with a radius of at most 1. `None` if it would overflow.
    pub fn model(&mut self, radius: f64) -> Option<ExponentialModel> {
        let each = || self.terms.iter().map(|&(power, _)| power as i64).zip(&self.values);
        let large =
            each().filter(|(_, w)| w.exponent > -16).map(|(i, w)| (pow2(w.exponent), i as f64));
        let (mass, moment) =
            large.fold((0.0, 0.0), |(mass, moment), (size, i)| (mass + size, moment + size * i));
        let middle = (moment / mass + 0.5) as i64;

        let [weights, rates, growths] = &mut self.columns;
        for column in [&mut *weights, rates, growths] {
            column.resize(self.terms.len() + LANES, 0.0);
        }
        let mut len = 0;
        for (power, weight) in each() {
            let z = (power - middle) as f64 * radius;
            let growth = (1.45 * z.abs()) as i64 + 1; // e^|z| < 2^growth
            if weight.exponent + growth >= NEGLIGIBLE {
                if growth > 600 {
                    return None;
                }
                (weights[len], rates[len], growths[len]) =
                    (weight.clamped(-900, 0), z, pow2(growth));
                len += 1;
            }
        }
        weights[len..len + LANES].fill(0.0);
        let (mut t, [size, slope_size, tail]) = dispatch(WeightSums(&self.columns, len));
        let mut factorial = 1.0;
        for (k, moment) in t.iter_mut().enumerate().skip(2) {
            factorial *= k as f64;
            *moment /= factorial;
        }
        // A term w·e^(zt) has the Taylor coefficients w·zᵏ/k!. Their sizes sum to at most |w|·e^|z|,
        // and the tail is that times |z|^ORDER/ORDER!.
        let slope_tail = 1.01 * tail / factorial;
        // This covers the terms that were skipped, each with a |z| of at most the degree, and underflow.
        let skipped = self.terms.len() as f64 * pow2(NEGLIGIBLE);
        let degree = self.terms.last().map_or(0, |term| term.0) as f64;
        Some(ExponentialModel {
            t,
            tails: [
                bound!("exponential-tail", slope_tail / ORDER as f64),
                bound!("exponential-slope-tail", slope_tail),
            ],
            noise: [
                size * self.noise + skipped,
                // The floor keeps this share from underflowing to 0.
                slope_size * self.noise + skipped * (degree * radius).max(1e-100),
            ],
            least_noise: mass * self.noise,
            #[cfg(test)]
            middle,
        })
    }
}

/// Σ w·zᵏ for each k, and the sums of |w|·e^|z| times 1, |z| and |z|^ORDER, over so many terms.
struct WeightSums<'a>(&'a [Vec<f64>; 3], usize);

impl Kernel for WeightSums<'_> {
    type Output = ([f64; ORDER], [f64; 3]);

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self([weights, rates, growths], len) = self;
        let (mut t, mut sizes) = ([V::splat(0.0); ORDER], [V::splat(0.0); 3]);
        for i in (0..len).step_by(V::WIDTH) {
            let (mut moment, z, growth) =
                (V::load(&weights[i..]), V::load(&rates[i..]), V::load(&growths[i..]));
            let largest = moment.abs() * growth;
            for sum in &mut t {
                (*sum, moment) = (*sum + moment, moment * z);
            }
            sizes = [
                sizes[0] + largest,
                largest.mul_add(z.abs(), sizes[1]),
                moment.abs().mul_add(growth, sizes[2]),
            ];
        }
        let mut totals = [0.0; ORDER];
        for (total, sum) in totals.iter_mut().zip(t) {
            *total = sum.total();
        }
        (totals, [sizes[0].total(), sizes[1].total(), sizes[2].total()])
    }
}
