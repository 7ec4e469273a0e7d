//! Rounded arithmetic with rigorous bounds. This is the only code that knows the CPU.

#[cfg(test)]
mod bounds;
mod complex;
mod complex_lanes;
mod double_double;
mod enclosure;
#[cfg(test)]
pub(crate) mod exactly;
mod interval;
mod mag;
pub(crate) mod mutation;
mod newton;
mod recycled;
mod sign;
pub(crate) mod simd;
pub(crate) mod tens;
mod wide;

pub(crate) use complex::Complex;
pub(crate) use complex_lanes::{ComplexHorner, ComplexLanes};
pub(crate) use double_double::DoubleDouble;
pub(crate) use enclosure::Enclosure;
pub(crate) use interval::Interval;
pub(crate) use mag::{Mag, gamma};
pub(crate) use mutation::bound;
pub(crate) use newton::{CompensatedHorner, Tangent};
pub(crate) use recycled::{Recycled, recycled};
pub(crate) use sign::Sign;
pub(crate) use wide::{Wide, times_power};

/// The unit roundoff u: a rounding to nearest changes a normal double by at most u times its size.
pub(crate) const U: f64 = f64::EPSILON / 2.0;

/// Far above what underflow loses in a pass over a row, at 2⁻¹⁰⁷⁴ for each operation.
pub(crate) const UNDERFLOW: f64 = 1e-290;

/// Covers the roundings within a bound, and the terms of higher order in u: along fewer than 2²⁴
/// steps they come to less than 10⁻⁷ of it.
pub(crate) const MARGIN: f64 = 1.01;

/// The bits of |c|. GMP's own count is a call that divides.
#[inline]
pub(crate) fn bit_length(c: &rug::Integer) -> usize {
    let limbs = c.as_limbs();
    limbs.last().map_or(0, |top| 8 * size_of_val(limbs) - top.leading_zeros() as usize)
}

/// 2^exponent, for -1022 ≤ exponent ≤ 1023.
#[inline]
pub(crate) const fn pow2(exponent: i64) -> f64 {
    debug_assert!(-1022 <= exponent && exponent <= 1023);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `(m, e)` with x = m · 2^e and 1 ≤ |m| < 2, for a finite x ≠ 0.
#[inline]
pub(crate) fn split(x: f64) -> (f64, i64) {
    const EXPONENT: u64 = 0x7ff << 52;
    let (x, shift) = if x.abs() < f64::MIN_POSITIVE { (x * pow2(64), 64) } else { (x, 0) };
    let exponent = ((x.to_bits() & EXPONENT) >> 52) as i64 - 1023 - shift;
    (f64::from_bits(x.to_bits() & !EXPONENT | 1023 << 52), exponent)
}
