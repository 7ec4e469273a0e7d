//! All complex roots in f64, where they are simple and well apart.
//!
//! Each of Aberth's points is proved to lie within 2⁻⁵¹ of a root, real or not. If the points are
//! further apart than that and as many as the degree, those are all the roots.

use super::aberth::{aberth, gather, start_on_circles};
use crate::Result;
use crate::arith::simd::{Kernel, Vector, dispatch};
use crate::arith::{ComplexHorner, ComplexLanes, U, bound, pow2, recycled};
use crate::lane_problems::MAX_DEGREE;
use crate::prover::Prover;

/// An ill-conditioned root needs a few steps more than Aberth's iteration could give it.
const MOST_PASSES: usize = 5;

/// A point lies within this much of its size of its root: u for the disc, and u for the rounding of
/// its centre. As much again leaves room for the terms in u², and for a part that is set to 0.
pub(super) const POINT_ERROR: f64 = 4.0 * U;

/// Sets `roots` to all the roots in order, and says whether they are proved. The coefficients are
/// tame, with `tails` unless they are exact, and neither end is 0.
pub(super) fn simple_roots(
    heads: &[f64],
    tails: Option<&[f64]>,
    roots: &mut [[f64; 2]],
    prover: &Prover,
) -> Result<bool> {
    let degree = heads.len() - 1;
    if degree > MAX_DEGREE {
        return Ok(false);
    }
    let (mut points, mut upper) = (recycled!([f64; 2]), recycled!([f64; 2]));
    start_on_circles(heads, &mut points);
    aberth(heads, &mut points, prover)?;
    for &[re, im] in points.iter() {
        // A point that is not real has its conjugate for a neighbour.
        let is_near =
            |other: &&[f64; 2]| (other[0] - re).abs() + (other[1] - im).abs() < 4.0 * im.abs();
        if im.abs() < 1e-3 * re.abs() && points.iter().filter(is_near).count() <= 1 {
            upper.push([re, 0.0]);
        } else if im > 0.0 {
            upper.push([re, im]);
        }
    }
    let real = upper.iter().filter(|[_, im]| *im == 0.0).count();
    if 2 * upper.len() - real != degree
        || !dispatch(Proving { heads, tails, points: &mut upper, prover })?
    {
        return Ok(false);
    }
    let conjugates = upper.iter().filter(|[_, im]| *im != 0.0).map(|&[re, im]| [re, -im]);
    if upper.len() + conjugates.clone().count() != degree {
        return Ok(false);
    }
    roots
        .iter_mut()
        .zip(upper.iter().copied().chain(conjugates))
        .for_each(|(root, point)| *root = point);
    roots.sort_unstable_by(in_order);
    Ok(are_apart(roots))
}

/// By the real part, and then the imaginary part.
pub(super) fn in_order(a: &[f64; 2], b: &[f64; 2]) -> std::cmp::Ordering {
    (a[0] + 0.0).total_cmp(&(b[0] + 0.0)).then(a[1].total_cmp(&b[1]))
}

/// Whether sorted points stand for distinct roots.
pub(super) fn are_apart(points: &[[f64; 2]]) -> bool {
    points.iter().enumerate().all(|(j, &[re, im])| {
        // A point that is this near has about the same size, so 2 would do in place of 3.
        let gap = bound!("complex-gap", 3.0 * POINT_ERROR * (re.abs() + im.abs()));
        let mut neighbours = points[j + 1..].iter().take_while(|other| other[0] - re <= gap);
        neighbours.all(|other| (other[1] - im).abs() > gap)
    })
}

/// Moves each point to within [`POINT_ERROR`] of a root, and says whether all got there.
struct Proving<'a> {
    heads: &'a [f64],
    tails: Option<&'a [f64]>,
    points: &'a mut [[f64; 2]],
    prover: &'a Prover<'a>,
}

impl Kernel for Proving<'_> {
    type Output = Result<bool>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<bool> {
        let Self { heads, tails, points, prover } = self;
        let (n, zero, one) = (heads.len() - 1, V::splat(0.0), V::splat(1.0));
        'groups: for group in points.chunks_mut(V::WIDTH) {
            if n > 64 {
                prover.check()?;
            }
            // Outside the unit circle, the reversed polynomial has the root 1/z and cannot overflow.
            let z: ComplexLanes<V> = gather(group.iter().copied());
            let square = z.square_size();
            let mut w = ComplexLanes::if_above(square, one, z.recip(), z);
            for _ in 0..MOST_PASSES {
                let mut horner = ComplexHorner::new(w);
                for i in 0..=n {
                    let tail = match tails {
                        Some(tails) => {
                            square.if_above(one, V::splat(tails[i]), V::splat(tails[n - i]))
                        }
                        None => zero,
                    };
                    horner.push(
                        square.if_above(one, V::splat(heads[i]), V::splat(heads[n - i])),
                        tail,
                    );
                }
                let (step, radius) = horner.root(n);
                // After so short a step, the terms in its square are far below u.
                let is_proved = V::splat(f64::INFINITY).above(radius)
                    & (w.norm1() * V::splat(pow2(-36))).above(step.norm1());
                if is_proved.trailing_ones() as usize >= group.len() {
                    let root = ComplexLanes::if_above(square, one, reciprocal(w, step), w + step);
                    let (re, im) = (root.re.to_row().0, root.im.to_row().0);
                    for (point, (re, im)) in group.iter_mut().zip(re.into_iter().zip(im)) {
                        let is_noise = re.abs() < pow2(-64) * im.abs();
                        // A point that is not proved real must not look so.
                        if (im == 0.0) != (point[1] == 0.0) {
                            return Ok(false);
                        }
                        *point = [if is_noise { 0.0 } else { re }, im.abs()];
                    }
                    continue 'groups;
                }
                w = w + step;
            }
            return Ok(false);
        }
        Ok(true)
    }
}

/// 1/(w + step) within one rounding and 2⁻⁷⁰, for |step| < 2⁻³⁵|w|.
#[inline(always)]
fn reciprocal<V: Vector>(w: ComplexLanes<V>, step: ComplexLanes<V>) -> ComplexLanes<V> {
    // With q·(w + step) = 1 - e, it is q/(1 - e) = q + q·e, but for the terms in e².
    let q = w.recip();
    let [product, lost] = q.product_and_loss(w);
    let e = (ComplexLanes::real(V::splat(1.0)) - product) - q.mul_add(step, lost);
    q + q * e
}
