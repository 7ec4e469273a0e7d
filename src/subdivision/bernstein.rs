//! A fixed-point model rounded to f64 in the Bernstein basis, where halving it loses little.

use rug::Integer;

use super::model::Model;
use crate::Result;
use crate::arith::simd::{Kernel, Vector, dispatch};
use crate::arith::{Sign, U, Wide, bound, pow2};
use crate::exact::shift_by_one;
use crate::prover::Prover;

/// The exponent of the largest coefficient. It leaves 1,700 bits of range below.
pub(super) const TOP: i64 = 800;

/// An error that every coefficient carries: it covers underflow, and those flushed to zero.
const FLOOR: f64 = pow2(-890);

/// Covers the roundings in a test's own sums.
const MARGIN: f64 = 1.001;

/// A polynomial on [0, 1]. Its values lie between its coefficients.
pub(super) struct Bernstein {
    /// Each coefficient with a bound on its rounding error.
    pub row: Vec<[f64; 2]>,
    /// Bounds on the model's own error and on its slope.
    pub errors: [f64; 2],
    /// Whether the row has the degree of p, so that the error too has coefficients in this basis.
    complete: bool,
}

/// What the coefficients prove.
pub(super) enum Shape {
    RootFree,
    /// The slope has this sign at every root.
    Crossing(Sign),
    Unknown,
}

impl Bernstein {
    /// The bits between the largest coefficient and the floor.
    pub const RANGE: u32 = TOP as u32 + 890;

    /// Also the bits by which the largest coefficient stands above the model's error.
    pub fn of(model: &Model, degree: usize, prover: &Prover) -> Result<(Self, i64)> {
        // Σ cₖ zᵏ (1 + z)^(m - k) has the coefficients bᵢ · C(m, i).
        let mut scaled: Vec<Integer> = model.row.iter().rev().cloned().collect();
        shift_by_one(&mut scaled, prover)?;
        scaled.reverse();
        let m = scaled.len() - 1;
        let mut binomial = Integer::from(1);
        let ratios = scaled.iter().enumerate().map(|(i, c)| {
            let ratio = Wide::of_integer(c) / Wide::of_integer(&binomial);
            binomial *= (m - i) as u64;
            binomial.div_exact_u_mut(i as u32 + 1);
            ratio
        });
        let ratios: Vec<_> = ratios.collect();
        let top = ratios.iter().map(|ratio| ratio.exponent).fold(0, i64::max);
        let row = ratios.into_iter().map(|Wide { mantissa, exponent: size }| {
            let b = if size - top + TOP < -900 { 0.0 } else { mantissa * pow2(size - top + TOP) };
            // Two truncations and a division: five roundings.
            [b, bound!("bernstein-rounding", 6.0 * U * b.abs()) + FLOOR]
        });
        // The slope of the error polynomial is at most its degree times its 1-norm.
        let error = model.error.shifted(TOP - top).to_f64();
        let errors = [
            bound!("bernstein-model", error),
            bound!("bernstein-model-slope", error * degree as f64),
        ];
        let significant = top - model.error.exponent() - i64::from((degree + 1).ilog2());
        Ok((Self { row: row.collect(), errors, complete: m == degree }, significant))
    }

    fn sign(&self, [b, error]: [f64; 2]) -> Option<Sign> {
        certain_sign(b, error + self.errors[0])
    }

    /// The signs at 0 and 1.
    pub fn end_signs(&self) -> [Option<Sign>; 2] {
        [0, self.row.len() - 1].map(|i| self.sign(self.row[i]))
    }

    pub fn shape(&self) -> Shape {
        let signs = || self.row.iter().map(|&b| self.sign(b));
        let [first, last] = self.end_signs();
        if first.is_some() && signs().all(|sign| sign == first) {
            return Shape::RootFree;
        }
        // Descartes: signs that run one way, with at most one open, allow one simple root.
        let slope = Sign::from(last.unwrap_or_default().cmp(&first.unwrap_or_default()));
        if self.complete
            && !slope.is_zero()
            && signs().map(|sign| sign.unwrap_or_default() * slope).is_sorted()
            && signs().filter(Option::is_none).count() <= 1
        {
            return Shape::Crossing(slope);
        }
        // The differences are the slope's coefficients over the order, which is at least 1.
        let mut slopes = self
            .row
            .windows(2)
            .map(|w| certain_sign(w[1][0] - w[0][0], w[0][1] + w[1][1] + self.errors[1]));
        match slopes.next() {
            Some(Some(slope)) if slopes.all(|next| next == Some(slope)) => Shape::Crossing(slope),
            _ => Shape::Unknown,
        }
    }

    /// Whether half of the coefficients are too near their errors for more halving to pay.
    pub fn is_worn(&self) -> bool {
        let sound =
            self.row.iter().filter(|[b, error]| b.abs() > 1024.0 * (error + self.errors[0]));
        2 * sound.count() <= self.row.len()
    }

    /// The left and right halves, by de Casteljau's averages.
    pub fn halves(mut self) -> [Self; 2] {
        // Each result is an average of the coefficients, formed with one rounding in each of fewer than
        // `len` rounds. The errors are averaged along with them, so those roundings are added first.
        let rounding = bound!("bernstein-halving", 1.01 * U * (self.row.len() + 3) as f64);
        for [b, error] in &mut self.row {
            *error += rounding * (b.abs() + *error) + FLOOR;
        }
        let left = dispatch(Averages(&mut self.row));
        self.errors[1] = self.errors[1] * 0.5 + FLOOR;
        [Self { row: left, ..self }, self]
    }
}

/// De Casteljau's triangle. It returns the left side and leaves the right side in the row.
struct Averages<'a>(&'a mut [[f64; 2]]);

impl Kernel for Averages<'_> {
    type Output = Vec<[f64; 2]>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let len = self.0.len();
        // Whole vectors may run past the end of a round: what they write there is never read again.
        let mut flat = self.0.as_flattened().to_vec();
        flat.resize(2 * len + V::WIDTH + 4, 0.0);
        let mut left = Vec::with_capacity(len);
        let average = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [(a + c) * 0.5, (b + d) * 0.5];
        // Two rounds at a time.
        for last in (0..len).rev().step_by(2) {
            let pairs = flat.as_chunks::<2>().0;
            left.push(pairs[0]);
            self.0[last] = pairs[last];
            if last > 0 {
                left.push(average(pairs[0], pairs[1]));
                self.0[last - 1] = average(pairs[last - 1], pairs[last]);
            }
            for i in (0..2 * last.saturating_sub(1)).step_by(V::WIDTH) {
                let window = &mut flat[i..i + V::WIDTH + 4];
                let middle = V::load(&window[2..]);
                (((V::load(window) + middle) + (middle + V::load(&window[4..]))) * V::splat(0.25))
                    .store(window);
            }
        }
        left
    }
}

fn certain_sign(value: f64, error: f64) -> Option<Sign> {
    (value.abs() > error * MARGIN).then_some(Sign::nonzero(value > 0.0))
}
