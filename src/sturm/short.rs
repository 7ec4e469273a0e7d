//! Sturm chains of short polynomials, by Euclid's algorithm on balls, one polynomial in each lane.
//!
//! The radii grow by a few bits a step, which a chain this short can afford. Each test of a sign
//! leaves a factor of 4 for the rounding of the radius.

use super::balls::{Ball, Centre, divide, first_pair, value_at};
use crate::arith::simd::{LANES, Plain, Row, Vector};
use crate::arith::{U, bound};
use crate::poly::APPROX_ERROR;

/// The most coefficients.
pub(crate) const SHORT_LEN: usize = 13;

/// The ends of a range.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ShortEnds {
    /// Tame doubles, or infinities.
    pub at: [f64; 2],
    /// Bounds their relative errors.
    pub error: f64,
}

pub(crate) const WHOLE_LINE: ShortEnds =
    ShortEnds { at: [f64::NEG_INFINITY, f64::INFINITY], error: 0.0 };

/// The number of real roots between the ends, for tame coefficients. They are all simple, and no
/// end is one. `None` if the polynomial is too long, or a sign along its chain is uncertain.
#[inline]
pub(crate) fn short_count(p: &[f64], ends: ShortEnds) -> Option<usize> {
    match *p {
        [_, _] if ends == WHOLE_LINE => Some(1),
        [c, b, a] if ends == WHOLE_LINE => {
            // The chain ends in the discriminant over 4a. A product of two tame coefficients is in
            // range and within nine roundings.
            let (square, product) = (b * b, 4.0 * a * c);
            let error = bound!("discriminant", 12.0 * U * (square + product.abs()));
            ((square - product).abs() > error).then_some(2 * usize::from(square > product))
        }
        _ => count_by_balls(p, ends),
    }
}

fn count_by_balls(p: &[f64], ends: ShortEnds) -> Option<usize> {
    /// With the length known, the loops unroll and the balls stay in registers.
    #[inline(never)]
    fn count<const N: usize>(p: &[f64], ends: ShortEnds) -> Option<usize> {
        let p: [_; N] = std::array::from_fn(|i| Plain([p[i]]));
        let chain = ShortChain::<_, N>::new::<Plain<1>>(&p, APPROX_ERROR, ends);
        (chain.proved != 0).then_some(chain.roots.0[0] as usize)
    }

    match p.len() {
        2 => count::<2>(p, ends),
        3 => count::<3>(p, ends),
        4 => count::<4>(p, ends),
        5 => count::<5>(p, ends),
        6 => count::<6>(p, ends),
        7 => count::<7>(p, ends),
        8 => count::<8>(p, ends),
        9 => count::<9>(p, ends),
        10 => count::<10>(p, ends),
        11 => count::<11>(p, ends),
        _ => None,
    }
}

/// Fills `p` with one of the `rows` in each lane. Returns the lanes that have a row, and a tame one.
#[inline(always)]
pub(crate) fn side_by_side<V: Vector>(rows: &[f64], lanes: usize, p: &mut [V]) -> u8 {
    let (width, mut tame) = (p.len(), u8::MAX >> (LANES - lanes));
    for (i, c) in p.iter_mut().enumerate() {
        let mut column = Row::default();
        for (lane, slot) in column.0[..V::WIDTH].iter_mut().enumerate() {
            *slot = rows[(lane * width + i).min(rows.len() - 1)];
        }
        *c = V::of(&column, 0);
        let is_large_enough = c.abs().above(V::splat(1e-150)) | !c.abs().above(V::splat(0.0));
        tame &= is_large_enough & V::splat(1e150).above(c.abs());
    }
    tame
}

/// The chains of the lanes' polynomials, which have at most `N` coefficients.
pub(crate) struct ShortChain<V, const N: usize> {
    /// The lanes whose degrees fall by one, and whose signs at the ends are all certain.
    pub proved: u8,
    /// The number of roots between the ends, in those lanes.
    pub roots: V,
    /// The sign of the polynomial at the lower end, as ±1.
    pub first_sign: V,
    /// Σ sign fₖ · sign fₖ₊₁ at the lower end. It rises by 2 at each root.
    first_agreement: V,
    /// The centres of each quotient, by the degree of its divisor, and of the last two elements.
    quotients: [[V; 2]; N],
    linear: [V; 2],
    constant: V,
    degree: usize,
}

impl<V: Vector, const N: usize> ShortChain<V, N> {
    /// `p` has 2 to `N` tame coefficients, the constant term first, each within `input_error` of its
    /// size. The balls have centres of the type `C`.
    #[inline(always)]
    pub fn new<C: Centre<V>>(p: &[V], input_error: f64, ends: ShortEnds) -> Self {
        let (zero, degree) = (V::splat(0.0), p.len() - 1);
        let [mut a, mut b] = first_pair::<V, C, N>(p, input_error);
        let (mut a, mut b) = (&mut a, &mut b);
        let (mut quotients, mut proved) = ([[zero; 2]; N], p[degree].abs().above(zero));
        let first = [
            sign_at(&a[..=degree], ends, 0, &mut proved),
            sign_at(&a[..=degree], ends, 1, &mut proved),
        ];
        let (mut signs, mut agreement) = (first, [zero; 2]);
        macro_rules! step {
            ($m:expr) => {{
                // An overflow has left an infinite or undefined radius, which fails too.
                proved &= b[$m].centre.head().abs().above(V::splat(4.0) * b[$m].radius);
                for end in 0..2 {
                    let sign = sign_at(&b[..=$m], ends, end, &mut proved);
                    (agreement[end], signs[end]) = (agreement[end] + sign * signs[end], sign);
                }
                if $m > 0 {
                    quotients[$m] = divide(&mut a[..$m + 2], &b[..=$m]);
                    (a, b) = (b, a);
                }
            }};
        }
        // The compiler does not unroll this by itself, which doubles the time of one polynomial.
        macro_rules! unrolled {
            ($($m:literal)*) => {$(if let Some(m) = (0..degree).nth($m) { step!(m) })*};
        }
        if V::WIDTH == 1 && degree <= 10 && ends == WHOLE_LINE {
            unrolled!(9 8 7 6 5 4 3 2 1 0);
        } else {
            for m in (0..degree).rev() {
                step!(m);
            }
        }
        Self {
            proved,
            roots: (agreement[1] - agreement[0]) * V::splat(0.5),
            first_sign: first[0],
            first_agreement: agreement[0],
            quotients,
            linear: [a[0].centre.head(), a[1].centre.head()],
            constant: b[0].centre.head(),
            degree,
        }
    }

    /// The number of roots that there seem to be from the lower end to `x`. Nothing rests on it.
    #[inline(always)]
    pub fn roots_up_to(&self, x: V) -> V {
        let (mut below, mut value) = (self.constant, self.linear[1].mul_add(x, self.linear[0]));
        let mut agreement = sign_of(below) * sign_of(value);
        for &[q0, q1] in &self.quotients[1..self.degree] {
            (below, value) = (value, q1.mul_add(x, q0).mul_sub(value, below));
            agreement = agreement + sign_of(below) * sign_of(value);
        }
        (agreement - self.first_agreement) * V::splat(0.5)
    }
}

/// The sign at an end. The lanes where it is uncertain leave `proved`.
#[inline(always)]
fn sign_at<V: Vector, C: Centre<V>>(
    element: &[Ball<V, C>],
    ends: ShortEnds,
    end: usize,
    proved: &mut u8,
) -> V {
    let (degree, x) = (element.len() - 1, ends.at[end]);
    if x.is_infinite() {
        let power = if x < 0.0 && degree % 2 == 1 { -1.0 } else { 1.0 };
        return sign_of(element[degree].centre.head()) * V::splat(power);
    }
    let Ball { centre, radius } = value_at(element, x, ends.error);
    let centre = centre.head();
    // A value that has overflowed proves nothing.
    *proved &= centre.abs().above(V::splat(4.0) * radius) & V::splat(f64::MAX).above(centre.abs());
    sign_of(centre)
}

#[inline(always)]
pub(super) fn sign_of<V: Vector>(x: V) -> V {
    x.if_above(V::splat(0.0), V::splat(1.0), V::splat(-1.0))
}
