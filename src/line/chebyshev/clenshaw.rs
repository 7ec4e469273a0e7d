//! Clenshaw's rule with its own rounding errors added back, and one proved step of Newton's method.
//!
//! What step k loses acts as a change of cₖ, and |Tₖ| ≤ 1 on [-1, 1]. So the errors just add up.

use super::Spot;
use crate::Result;
use crate::arith::simd::{Kernel, Row, Vector, dispatch};
use crate::arith::tens::TAIL_ERROR;
use crate::arith::{DoubleDouble, Enclosure, MARGIN, U, UNDERFLOW, bound};
use crate::poly::Coefficients;
use crate::prover::Prover;

/// A rough start, or an ill-conditioned root, needs a few more steps than one.
const MOST_PASSES: usize = 6;

/// A number within `radius` of `head + tail`. Unlike an [`Enclosure`], it may have either sign, or be 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Near<T = f64> {
    pub head: T,
    pub tail: T,
    pub radius: T,
}

/// Tame coefficients, each `head + tail` to within [`TAIL_ERROR`], with the tail at most 4u of the head.
pub(super) struct Terms<'a> {
    heads: &'a [f64],
    tails: Vec<f64>,
    /// Σ k²·|cₖ|.
    second_moment: f64,
}

impl<'a> Terms<'a> {
    pub fn new(c: &'a Coefficients) -> Option<Self> {
        let (heads, mut tails) = (c.tame()?, Vec::new());
        c.extend_with_tails(&mut tails);
        let second_moment =
            heads.iter().enumerate().map(|(k, c)| (k as f64).powi(2) * c.abs()).sum();
        Some(Self { heads, tails, second_moment })
    }

    /// f(t) and f′(t), each with a bound on its error, for |t| < 1.
    #[inline(always)]
    pub fn at<V: Vector>(&self, t: V) -> [[V; 2]; 2] {
        let zero = V::splat(0.0);
        // The last two terms of the rule, of the rule for its errors, and of its derivative.
        let [mut b, mut e, mut d] = [[zero; 2]; 3];
        let [mut b_sum, mut e_sum, mut d_sum] = [zero; 3];
        for (k, (&head, &tail)) in self.heads.iter().zip(&self.tails).enumerate().rev() {
            let twice = V::splat(if k == 0 { 1.0 } else { 2.0 });
            let x = t * twice;
            let product = x * b[0];
            let difference = DoubleDouble::sum(product, zero - b[1]);
            let sum = DoubleDouble::sum(difference.head, V::splat(head));
            let lost =
                (x.fused_mul_sub(b[0], product) + difference.tail) + (sum.tail + V::splat(tail));
            d = [x.mul_add(d[0], twice.mul_sub(b[0], d[1])), d[0]];
            (b, e) = ([sum.head, b[0]], [x.mul_add(e[0], lost - e[1]), e[0]]);
            (b_sum, e_sum, d_sum) = (b_sum + b[0].abs(), e_sum + e[0].abs(), d_sum + d[0].abs());
        }
        // With B = Σ|bₖ| we have Σ|cₖ| ≤ 4B, and the parts of what is lost come to 22u·B: 2 for the
        // product, 3 + 1 for the sums, and 16 for the tails. Each meets three roundings. The rule
        // for the errors rounds by 4u·Σ|eₖ| more. Underflow loses 2⁻¹⁰⁷⁴ at a time.
        let value = b[0] + e[0];
        let second_order =
            b_sum * V::splat(66.0 * U * U + 4.0 * TAIL_ERROR) + e_sum * V::splat(4.0 * U);
        let value_error = bound!("clenshaw-value", second_order)
            + bound!("clenshaw-sum", V::splat(U) * value.abs())
            + V::splat(UNDERFLOW);
        // The slope is that of the series with those losses, and |Tₖ′| ≤ k/√(1 - t²).
        let steepest = V::splat(self.heads.len() as f64) / (V::splat(1.0) - t.abs()).sqrt();
        let slope_error = (steepest.mul_add(V::splat(22.0), V::splat(2.0)) * b_sum
            + V::splat(4.0) * d_sum)
            * V::splat(U);
        [[value, value_error], [d[0], bound!("clenshaw-slope", slope_error) + V::splat(UNDERFLOW)]]
    }

    /// Encloses a root near t. Where that fails, the radius is infinite and the head Newton's next point.
    #[inline(always)]
    pub fn root<V: Vector>(&self, t: V) -> Near<V> {
        let [[value, value_error], [slope, slope_error]] = self.at(t);
        let (step, unknown) = (V::splat(0.0) - value / slope, V::splat(f64::INFINITY));
        // Within the reach, f(t + h) is within `error` of slope·(h - step), so its signs at
        // step ± radius differ. There 1 - t² ≥ room, and Chebyshev's equation gives |Tₖ″| ≤ 2k²/room.
        let reach = step.abs() + V::splat(U);
        let room = (V::splat(1.0) - t.abs()) - reach * V::splat(MARGIN);
        let bend = bound!("clenshaw-bend", V::splat(self.second_moment) / room);
        let error = V::splat(U).mul_add(value.abs(), value_error)
            + reach * reach.mul_add(bend, slope_error);
        let radius = V::splat(MARGIN) * error / slope.abs() + V::splat(UNDERFLOW);
        let radius =
            room.if_above(reach, V::splat(U / 2.0).if_above(radius, radius, unknown), unknown);
        let DoubleDouble { head, tail } = DoubleDouble::sum(t, step);
        Near { head, tail, radius }
    }
}

/// Encloses the root of each spot that has just one, where doubles can.
pub(crate) fn enclose_roots(
    c: &Coefficients,
    spots: &[Spot],
    prover: &Prover,
) -> Result<Vec<Option<Near>>> {
    match Terms::new(c).filter(|_| !spots.is_empty()) {
        Some(terms) => dispatch(Enclosing { terms, spots, prover }),
        None => Ok(vec![None; spots.len()]),
    }
}

struct Enclosing<'a> {
    terms: Terms<'a>,
    spots: &'a [Spot],
    prover: &'a Prover<'a>,
}

impl Kernel for Enclosing<'_> {
    type Output = Result<Vec<Option<Near>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let mut roots = Vec::with_capacity(self.spots.len());
        for group in self.spots.chunks(V::WIDTH) {
            self.prover.check()?;
            let (mut start, mut wanted) = (Row::default(), 0);
            for (lane, spot) in group.iter().enumerate() {
                start.0[lane] = spot.root.unwrap_or(0.0);
                wanted |= u8::from(spot.root.is_some()) << lane;
            }
            let mut root = self.terms.root(V::of(&start, 0));
            for _ in 1..MOST_PASSES {
                if wanted & !V::splat(Enclosure::SHARP).above(root.radius) == 0 {
                    break;
                }
                root = self.terms.root(root.head);
            }
            let (head, tail, radius) =
                (root.head.to_row().0, root.tail.to_row().0, root.radius.to_row().0);
            for (lane, Spot { ends: [lo, hi], root }) in group.iter().enumerate() {
                // The tail and the radius are each below u, so this root is the one of its spot.
                let near = Near { head: head[lane], tail: tail[lane], radius: radius[lane] };
                let is_own = near.head - lo > 3.0 * U && hi - near.head > 3.0 * U;
                roots.push((root.is_some() && is_own && near.radius.is_finite()).then_some(near));
            }
        }
        Ok(roots)
    }
}
