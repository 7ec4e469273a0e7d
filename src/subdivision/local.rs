//! Narrows a root on the short model that isolated it, in machine words.

use rug::Rational;
use rug::integer::Order;

use super::model::{Cell, Model};
use super::sweep::Stretch;
use crate::Result;
use crate::arith::{Mag, Sign, Wide, bit_length, bound, pow2};
use crate::prover::Prover;

/// Every other step at least halves the interval, which has 64 bits.
const MOST_STEPS: usize = 200;

/// Points of a cell that are unlikely to be roots.
pub(super) const SAMPLES: [f64; 4] = [0.003_718_1, 0.341_573_9, 0.671_831_7, 0.996_137_3];

/// A model whose points are multiples of 2⁻⁶⁴.
pub(super) struct LocalModel {
    cell: Cell,
    /// The coefficients from the highest down, each in two's complement with its low word first.
    /// The sum of their sizes fits too.
    words: Vec<u64>,
    width: usize,
    error: Mag,
    /// The high words that a value is computed from. It grows when they turn out too few.
    used: usize,
    sum: Vec<u64>,
}

impl LocalModel {
    pub fn new(cell: &Cell, model: &Model) -> Self {
        let bits = model.row.iter().map(bit_length).max().unwrap_or(0);
        let width = (bits + model.row.len().ilog2() as usize + 3).div_ceil(64);
        let mut words = vec![0; width * model.row.len()];
        for (slot, c) in words.chunks_exact_mut(width).zip(model.row.iter().rev()) {
            c.write_digits(slot, Order::Lsf);
            if c.is_negative() {
                negate(slot);
            }
        }
        let (cell, error) = (cell.clone(), model.error);
        Self { cell, words, width, error, used: width.min(3), sum: Vec::new() }
    }

    /// About the value at t·2⁻⁶⁴, if the sign of the polynomial there is certain.
    pub fn value(&mut self, t: u64) -> Option<Wide> {
        let skipped = self.width - self.used;
        self.sum.clear();
        self.sum.resize(self.used, 0);
        let (top, lower) = self.sum.split_last_mut()?;
        for c in self.words.chunks_exact(self.width) {
            // sum ← ⌊sum·t/2⁶⁴⌋ + c. Each word of the product lands one place lower.
            let (t, c) = (u128::from(t), &c[skipped..]);
            let mut carry = 0;
            if let Some(first) = lower.first() {
                carry = (u128::from(*first) * t) >> 64;
            }
            for i in 1..lower.len() {
                let word = u128::from(lower[i]) * t + carry + u128::from(c[i - 1]);
                (lower[i - 1], carry) = (word as u64, word >> 64);
            }
            let mut high = i128::from(*top as i64) * t as i128 + carry as i128;
            if let Some(last) = lower.last_mut() {
                high += i128::from(c[c.len() - 2]);
                *last = high as u64;
            }
            *top = ((high >> 64) as u64).wrapping_add(c[c.len() - 1]);
        }
        let is_negative = (*top as i64) < 0;
        if is_negative {
            negate(&mut self.sum);
        }
        let place = self.sum.iter().rposition(|&word| word != 0)?;
        let next = place.checked_sub(1).map_or(0, |below| self.sum[below]);
        let size = (u128::from(self.sum[place]) << 64 | u128::from(next)) as f64;
        let value = Wide::new(size, 64 * (skipped + place) as i64 - 64);
        // Each step cuts off less than one unit of the product, and one of the coefficient.
        let steps = (self.words.len() / self.width) as f64;
        let error =
            self.error + bound!("local-value", Mag::from_parts(2.0 * steps, 64 * skipped as i64));
        // The double is within two roundings of the sum.
        (Mag::from_parts(0.999 * value.mantissa, value.exponent) > error).then_some(
            if is_negative { Wide { mantissa: -value.mantissa, ..value } } else { value },
        )
    }

    /// As [`value`](Self::value), with as many words as that takes.
    fn value_at_any_cost(&mut self, t: u64) -> Option<Wide> {
        let before = self.used;
        loop {
            if let Some(value) = self.value(t) {
                return Some(value);
            }
            if self.used == self.width {
                self.used = before;
                return None;
            }
            self.used = self.width.min(self.used + self.used.div_ceil(4));
        }
    }

    /// The same at about a point of [0, 1].
    pub fn value_near(&mut self, t: f64) -> Option<Wide> {
        self.value_at_any_cost((t * pow2(64)) as u64)
    }

    /// About log₂ of the least size that the polynomial has between its roots, from a few points.
    /// `None` if the model's error hides one of them.
    pub fn least_size(&mut self, points: [f64; 4]) -> Option<i64> {
        let sizes = points.map(|t| self.value_near(t));
        sizes.into_iter().map(|value| Some(value?.exponent)).min().flatten()
    }

    /// A narrow interval round the one root in a stretch, strictly within it. `None` if the root
    /// lies outside the cell, or the model is too coarse.
    pub fn narrowed(
        &mut self,
        stretch: &Stretch,
        prover: &Prover,
    ) -> Result<Option<[Rational; 2]>> {
        let (start, shift) = (self.cell.start(), (64 - self.cell.shift) as isize);
        let local = |x: &Rational| Rational::from(x - &start) << shift;
        let clamped = |x: Rational| x.into_numer_denom().0.clamp(&0, &u64::MAX).to_u64_wrapping();
        let ends = [clamped(local(&stretch.lo).ceil()), clamped(local(&stretch.hi).floor())];
        let Some(near) = self.sign_change(ends, stretch.signs[0], prover)? else { return Ok(None) };
        let near = near.map(|t| (Rational::from(t) >> shift) + &start);
        Ok((stretch.lo < near[0] && near[1] < stretch.hi).then_some(near))
    }

    /// Secant steps that give way to halving when they do not shrink, as in Brent's method.
    fn sign_change(
        &mut self,
        [mut lo, mut hi]: [u64; 2],
        left: Sign,
        prover: &Prover,
    ) -> Result<Option<[u64; 2]>> {
        let has = |value: Option<Wide>, sign: Sign| value.filter(|value| value.sign() == sign);
        let Some(first) = has(self.value_at_any_cost(lo), left).filter(|_| lo < hi) else {
            return Ok(None);
        };
        let Some(second) = has(self.value_at_any_cost(hi), -left) else { return Ok(None) };
        let (mut before, mut last, mut steps) = ((lo, first), (hi, second), [f64::INFINITY; 2]);
        for _ in 0..MOST_STEPS {
            prover.check()?;
            if hi - lo <= 2 {
                break;
            }
            let run = (i128::from(last.0) - i128::from(before.0)) as f64;
            let step = run / ((before.1 / last.1).clamped(-900, 900) - 1.0);
            let guess = i128::from(last.0).saturating_add(step.round() as i128);
            let is_sound =
                (i128::from(lo)..=i128::from(hi)).contains(&guess) && step.abs() < steps[0] / 2.0;
            let t = if is_sound { (guess as u64).clamp(lo + 1, hi - 1) } else { lo.midpoint(hi) };
            steps = if is_sound { [steps[1], step.abs()] } else { [(hi - lo) as f64; 2] };
            let Some(value) = self.value(t) else {
                // The root is at t, or the words are too few.
                for reach in [1, 1 << 4, 1 << 12, 1 << 28] {
                    let near = [t.saturating_sub(reach).max(lo), t.saturating_add(reach).min(hi)];
                    match near.map(|t| self.value_at_any_cost(t).map(Wide::sign)) {
                        [Some(a), Some(b)] if a != b => return Ok(Some(near)),
                        [Some(sign), Some(_)] => {
                            *(if sign == left { &mut lo } else { &mut hi }) =
                                near[usize::from(sign == left)]
                        }
                        _ if reach < 1 << 28 => continue,
                        _ => return Ok(Some([lo, hi])),
                    }
                    break;
                }
                steps = [0.0; 2];
                continue;
            };
            *(if value.sign() == left { &mut lo } else { &mut hi }) = t;
            (before, last) = (last, (t, value));
        }
        Ok(Some([lo, hi]))
    }
}

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}
