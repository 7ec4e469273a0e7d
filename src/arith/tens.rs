//! Scaling by a power of ten, with what the roundings lose.

use super::U;

/// The powers of ten that are doubles.
const TENS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// The greatest exponent that two factors reach.
pub(crate) const MOST_TENS: u32 = 44;

/// Bounds the relative error of a scaled pair. The remainder of a head is exact, and the tail meets
/// two roundings of at most 2u times the head in the first step and 3u in the second: 10u².
pub(crate) const TAIL_ERROR: f64 = 16.0 * U * U;

/// (head + tail) · 10^exponent, for a tail within one rounding of the head and an exponent of at
/// most [`MOST_TENS`] in size. The new head does not depend on the tail, and is rounded twice.
#[inline]
pub(crate) fn times_power_of_ten(pair: [f64; 2], exponent: i32) -> [f64; 2] {
    let step = |[head, tail]: [f64; 2], k: usize| {
        if exponent <= 0 {
            return divided([head, tail], TENS[k]);
        }
        let product = head * TENS[k];
        [product, head.mul_add(TENS[k], -product) + tail * TENS[k]]
    };
    let k = exponent.unsigned_abs() as usize;
    if k <= 22 { step(pair, k) } else { step(step(pair, 22), k - 22) }
}

/// One step of that scaling, by any divisor.
#[inline]
pub(crate) fn divided([head, tail]: [f64; 2], divisor: f64) -> [f64; 2] {
    let quotient = head / divisor;
    [quotient, (quotient.mul_add(-divisor, head) + tail) / divisor]
}
