//! A real number to about twice the precision of a double, and its roundings.

use super::simd::Vector;
use super::tens::{MOST_TENS, TAIL_ERROR, times_power_of_ten};
use super::{DoubleDouble, U, bound};

/// A number within `radius` of `head + tail`. `T` is a double, or a vector of them.
///
/// The tail is within one rounding of the head. The head is between 1e-101 and 1e101 in size, and
/// the radius is at most 2u times that, unless the radius is infinite and nothing is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Enclosure<T = f64> {
    pub head: T,
    pub tail: T,
    pub radius: T,
}

/// Times the head, this covers the roundings of `tail ± radius`, which lose less than 5u².
const SLACK: f64 = 8.0 * U * U;

impl<V: Vector> Enclosure<V> {
    /// The lanes in which the head is the double nearest to the number.
    #[inline(always)]
    pub fn heads_are_nearest(self) -> u8 {
        // Rounding is monotone, so what lies between two numbers that round to the head does too.
        let Self { head, tail, radius } = self;
        let reach = bound!("enclosure-reach", head.abs().mul_add(V::splat(SLACK), radius));
        let moves = (head + (tail + reach)).above(head) | head.above(head + (tail - reach));
        head.abs().above(reach) & !moves
    }

    /// s/(1 + s), for a positive number s.
    #[inline(always)]
    pub fn over_one_more(self) -> Self {
        let Self { head, tail, radius } = self;
        let sum = DoubleDouble::sum(V::splat(1.0), head);
        let q = head / sum.head;
        // The remainder is below 4u·head, and found within 10u²·head. Its division adds 12u²·q.
        let remainder = (tail - q.fused_mul_sub(sum.head, head)) - q * (sum.tail + tail);
        let DoubleDouble { head, tail } = DoubleDouble::sum(q, remainder / sum.head);
        let inherited =
            bound!("ratio-radius", radius * V::splat(1.0 + 16.0 * U) / (sum.head * sum.head));
        Self {
            head,
            tail,
            radius: inherited + bound!("ratio-rounding", q * V::splat(24.0 * U * U)),
        }
    }

    /// The lanes that are [sharp](Enclosure::SHARP).
    #[inline(always)]
    pub fn are_sharp(self) -> u8 {
        (self.head.abs() * V::splat(Enclosure::SHARP)).above(self.radius)
    }

    #[inline(always)]
    pub fn lane(self, lane: usize) -> Option<Enclosure> {
        let (head, tail) = (self.head.to_row().0[lane], self.tail.to_row().0[lane]);
        let radius = self.radius.to_row().0[lane];
        radius.is_finite().then_some(Enclosure { head, tail, radius })
    }
}

/// For a positive number with a finite radius.
impl Enclosure {
    /// A radius of this much of the head leaves about one rounding in a million open.
    pub const SHARP: f64 = U * 1e-6;

    /// The range of the head, within which its tail and its radius neither underflow nor overflow.
    pub const LEAST: f64 = 1e-100;
    pub const MOST: f64 = 1e100;

    fn reach(self) -> f64 {
        bound!("enclosure-reach", self.radius + SLACK * self.head)
    }

    pub fn recip(self) -> Self {
        // With q·head = 1 - e exactly, the reciprocal is q/(1 - d) for d = e - q·(tail ± radius).
        // |d| ≤ 4u, so q·(1 + d) is off by about 16u²q, and its three roundings add 5u²q.
        let q = 1.0 / self.head;
        let d = (-q).mul_add(self.head, 1.0) - q * self.tail;
        let DoubleDouble { head, tail } = DoubleDouble::sum(q, q * d);
        let inherited = bound!("reciprocal-radius", (1.0 + 16.0 * U) * q * (q * self.radius));
        Self { head, tail, radius: inherited + bound!("reciprocal-rounding", 24.0 * U * U * q) }
    }

    /// Whether it is certainly below `other`.
    pub fn is_below(self, other: Self) -> bool {
        // The heads' difference is exact unless it is far larger than the rest.
        (other.head - self.head) + (other.tail - self.tail) > self.reach() + other.reach()
    }

    /// The nearest double, unless a midpoint between two is too near.
    pub fn nearest(self) -> Option<f64> {
        let ends = [self.tail - self.reach(), self.tail + self.reach()];
        ends.iter().all(|end| self.head + end == self.head).then_some(self.head)
    }

    /// The neighbouring doubles below and above it, unless one is too near.
    pub fn between_doubles(self) -> Option<[f64; 2]> {
        let Self { head, tail, .. } = self;
        let ends = if tail > 0.0 { [head, head.next_up()] } else { [head.next_down(), head] };
        (tail.abs() > self.reach()).then_some(ends)
    }

    /// `(m, e)`, where m has `digits` digits and m < self / 10ᵉ < m + 1, unless a decimal is too
    /// near or those numbers are too long for machine words.
    pub fn between_decimals(self, digits: u32) -> Option<(u64, i32)> {
        let beyond = 10_i64.checked_pow(digits).filter(|_| digits <= 17)?;
        // This is ⌊log₁₀⌋ or one less.
        let decade = (super::split(self.head).1 as f64 * std::f64::consts::LOG10_2).floor() as i32;
        for exponent in [decade + 1 - digits as i32, decade + 2 - digits as i32] {
            if exponent.unsigned_abs() > MOST_TENS {
                return None;
            }
            let [head, tail] = times_power_of_ten([self.head, self.tail], -exponent);
            let rest = (head - head.floor()) + tail;
            let (whole, fraction) = (head as i64 + rest.floor() as i64, rest - rest.floor());
            // The last term covers the roundings of the rest, the fraction and the test.
            let relative = super::MARGIN * self.radius / self.head + TAIL_ERROR;
            let error = bound!("decimal-error", head * relative + 4.0 * U * (1.0 + rest.abs()));
            if whole < beyond {
                let is_clear = error < fraction && fraction < 1.0 - error && whole >= beyond / 10;
                return is_clear.then_some((whole as u64, exponent));
            }
        }
        None
    }
}
