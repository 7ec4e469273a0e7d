//! A fast Fourier transform in each lane, with a bound on its error.
//!
//! The butterflies never mix lanes, and they round as those of radix 2 do.

use std::sync::OnceLock;

use rug::Float;
use rug::float::Constant;

use crate::arith::simd::{LANES, Row, Vector};
use crate::arith::{ComplexLanes, DoubleDouble, U};

/// log₂ of the longest transform, which takes 256 MiB.
pub(super) const MOST_LEVELS: u32 = 21;

/// A butterfly errs by this much of its operands' sizes: u for the twiddle factor, √5·u for the
/// product and u for the sum. So an output errs by that much of Σ|input| for each level.
pub(super) const BUTTERFLY_ERROR: f64 = 4.3 * U;

/// The real and the imaginary parts of one complex number in each lane.
pub(super) type Point = [Row; 2];

pub(super) const ORIGIN: Point = [Row([0.0; LANES]); 2];

#[inline(always)]
pub(super) fn load<V: Vector>([re, im]: &Point, first: usize) -> ComplexLanes<V> {
    ComplexLanes { re: V::of(re, first), im: V::of(im, first) }
}

#[inline(always)]
pub(super) fn store<V: Vector>(z: ComplexLanes<V>, [re, im]: &mut Point, first: usize) {
    let first = first & (LANES - V::WIDTH);
    z.re.store(&mut re.0[first..]);
    z.im.store(&mut im.0[first..]);
}

/// e^(2πij/2^level) for the j of the upper half-circle, without its end. Each is within u.
pub(super) fn twiddles(level: u32) -> &'static [[f64; 2]] {
    static TABLES: [OnceLock<Vec<[f64; 2]>>; MOST_LEVELS as usize + 1] =
        [const { OnceLock::new() }; _];
    TABLES[level as usize].get_or_init(|| {
        let angle = Float::with_val(128, Constant::Pi) >> (level - 1);
        let [cos, sin] = [angle.clone().cos(), angle.sin()]
            .map(|x| DoubleDouble::sum(x.to_f64(), (x.clone() - x.to_f64()).to_f64()));
        // A million products in double-double lose less than 10⁻²⁴, and the heads then u/2 each.
        let turned = |&[x, y]: &[DoubleDouble; 2]| {
            Some([
                x.times(cos).plus_product(y, sin.scaled(-1.0)),
                x.times(sin).plus_product(y, cos),
            ])
        };
        let one = [DoubleDouble::sum(1.0, 0.0), DoubleDouble::default()];
        let powers = std::iter::successors(Some(one), turned).take(1 << (level - 1));
        powers.map(|parts| parts.map(|part| part.head)).collect()
    })
}

/// Call this whenever the input has grown by two points, which come in bit-reversed order. It
/// joins the blocks that they complete, while those are in the cache. Once there are 2^levels
/// points, the one at j is Σ inputₖ·e^(2πijk/2^levels).
#[inline(always)]
pub(super) fn join_completed<V: Vector>(points: &mut [Point], levels: u32) {
    let (len, mut level) = (points.len(), levels % 2);
    if let (1, [.., a, b]) = (level, &mut *points) {
        for first in (0..LANES).step_by(V::WIDTH) {
            let (x, y) = (load::<V>(a, first), load::<V>(b, first));
            store(x + y, a, first);
            store(x - y, b, first);
        }
    }
    while level + 2 <= len.trailing_zeros() {
        level += 2;
        join_quarters::<V>(&mut points[len - (1 << level)..], level);
    }
}

/// Two levels of butterflies in one pass.
#[inline(always)]
fn join_quarters<V: Vector>(block: &mut [Point], level: u32) {
    let quarter = block.len() / 4;
    let (front, back) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (front.split_at_mut(quarter), back.split_at_mut(quarter));
    let (inner, outer) = (&twiddles(level - 1)[..quarter], &twiddles(level)[..quarter]);
    for j in 0..quarter {
        let (v, w) = (ComplexLanes::<V>::splat(inner[j]), ComplexLanes::<V>::splat(outer[j]));
        for first in (0..LANES).step_by(V::WIDTH) {
            let (x0, x1) = (load::<V>(&a[j], first), v * load(&b[j], first));
            let (x2, x3) = (load::<V>(&c[j], first), v * load(&d[j], first));
            let (sum, difference, even, odd) = (x0 + x1, x0 - x1, w * (x2 + x3), w * (x2 - x3));
            let odd = ComplexLanes { re: V::splat(0.0) - odd.im, im: odd.re };
            store(sum + even, &mut a[j], first);
            store(difference + odd, &mut b[j], first);
            store(sum - even, &mut c[j], first);
            store(difference - odd, &mut d[j], first);
        }
    }
}
