//! Encloses the roots that the filter has isolated, one root in each lane.

use super::stretch::{Holds, LaneStretch};
use crate::IntervalPolynomial;
use crate::arith::simd::{Kernel, Row, Vector, dispatch};
use crate::arith::{CompensatedHorner, Enclosure, U, recycled};
use crate::lane_problems::Windows;

/// From the filter's guess the second pass is nearly always sharp.
const MOST_PASSES: usize = 6;

/// The lower and the upper ends of the coefficients.
#[derive(Clone, Copy)]
struct TameRows<'a> {
    heads: [&'a [f64]; 2],
    /// `None` if the heads are exact.
    tails: Option<[&'a [f64]; 2]>,
}

/// Turns each [`Holds::RootNear`] into a [`Holds::Root`], where Newton's method proves one.
pub(crate) fn polish(f: &IntervalPolynomial, windows: &Windows, stretches: &mut [LaneStretch]) {
    let (Some(lower), Some(upper), false) =
        (f.lower().tame(), f.upper().tame(), stretches.is_empty())
    else {
        return;
    };
    let mut tails = recycled!(f64);
    if !f.lower().are_doubles() || !f.upper().are_doubles() {
        f.lower().extend_with_tails(&mut tails);
        if !f.is_ordinary() {
            f.upper().extend_with_tails(&mut tails);
        }
    }
    let tails =
        (!tails.is_empty()).then(|| [&tails[..lower.len()], &tails[tails.len() - lower.len()..]]);
    dispatch(Polish { rows: TameRows { heads: [lower, upper], tails }, windows, stretches });
}

/// The same for an ordinary polynomial whose coefficients are these tame doubles.
pub(crate) fn polish_doubles(p: &[f64], windows: &Windows, stretches: &mut [LaneStretch]) {
    dispatch(Polish { rows: TameRows { heads: [p, p], tails: None }, windows, stretches });
}

struct Polish<'a> {
    rows: TameRows<'a>,
    windows: &'a Windows,
    stretches: &'a mut [LaneStretch],
}

impl Kernel for Polish<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for group in self.stretches.chunks_mut(V::WIDTH) {
            let ([mut guesses, mut outer, mut even_upper, mut odd_upper], mut open) =
                ([Row::default(); 4], 0);
            for (i, LaneStretch { lane, holds, .. }) in group.iter().enumerate() {
                let &Holds::RootNear(guess) = holds else { continue };
                let (is_upper, negative) = (lane.bound.is_upper, lane.bound.half.is_negative());
                guesses.0[i] = if negative { -guess } else { guess };
                outer.0[i] = lane.is_outer.into();
                (even_upper.0[i], odd_upper.0[i]) =
                    (is_upper.into(), (is_upper != negative).into());
                open |= 1 << i;
            }
            if open == 0 {
                continue;
            }
            let upper = [V::of(&even_upper, 0), V::of(&odd_upper, 0)];
            let roots = enclose(self.rows, V::of(&guesses, 0), V::of(&outer, 0), upper, open);
            for (i, stretch) in group.iter_mut().enumerate().filter(|(i, _)| open >> i & 1 == 1) {
                if let Some(root) =
                    roots.lane(i).and_then(|root| within(root, stretch, self.windows))
                {
                    stretch.holds = Holds::Root(root);
                }
            }
        }
    }
}

/// Newton's method from `x`. A lane that is 1 in `outer` has its coefficients reversed, and one
/// that is 1 in `upper` takes the upper ends at the even or the odd powers.
#[inline(always)]
fn enclose<V: Vector>(
    rows: TameRows,
    mut x: V,
    outer: V,
    upper: [V; 2],
    mut open: u8,
) -> Enclosure<V> {
    let (zero, n) = (V::splat(0.0), rows.heads[0].len() - 1);
    let is_ordinary = std::ptr::eq(rows.heads[0], rows.heads[1]);
    // Step i reads the power n - i, or in an outer lane the power i.
    let upper_at = [
        outer.if_above(zero, upper[0], upper[n % 2]),
        outer.if_above(zero, upper[1], upper[1 - n % 2]),
    ];
    let mut roots = Enclosure { head: x, tail: zero, radius: V::splat(f64::INFINITY) };
    for _ in 0..MOST_PASSES {
        let (mut horner, [mut upper, mut next]) = (CompensatedHorner::new(x), upper_at);
        for i in 0..=n {
            let head = pick(rows.heads, is_ordinary, [i, n - i], outer, upper);
            let tail = match rows.tails {
                Some(tails) => pick(tails, is_ordinary, [i, n - i], outer, upper),
                None => zero,
            };
            horner.push(head, tail);
            (upper, next) = (next, upper);
        }
        // A lane keeps its first sharp answer, so that it does not depend on its neighbours.
        roots = horner.tangent().root(n);
        open &= !roots.are_sharp() & (roots.head - x).abs().above(zero);
        if open == 0 {
            break;
        }
        x = (roots.head.abs() * V::splat(Enclosure::SHARP)).if_above(roots.radius, x, roots.head);
    }
    roots
}

#[inline(always)]
fn pick<V: Vector>(
    rows: [&[f64]; 2],
    is_ordinary: bool,
    [i, j]: [usize; 2],
    outer: V,
    upper: V,
) -> V {
    let zero = V::splat(0.0);
    let lower_end = outer.if_above(zero, V::splat(rows[0][i]), V::splat(rows[0][j]));
    if is_ordinary {
        return lower_end;
    }
    upper.if_above(
        zero,
        outer.if_above(zero, V::splat(rows[1][i]), V::splat(rows[1][j])),
        lower_end,
    )
}

/// The root as |x|, if it lies well within the stretch and so is the stretch's own.
#[inline]
fn within(root: Enclosure, stretch: &LaneStretch, windows: &Windows) -> Option<Enclosure> {
    let sign = stretch.lane.bound.half.sign().value() as f64;
    let root = Enclosure { head: sign * root.head, tail: sign * root.tail, ..root };
    let [lo, hi] =
        [0, 1].map(|end| stretch.ends[end].unwrap_or(windows.ends[end].0[stretch.lane.index()]));
    // Five roundings of a lane's end, one of the tail, four for twice the radius and one here.
    let is_inside = lo * (1.0 + 16.0 * U) < root.head && root.head < hi * (1.0 - 16.0 * U);
    is_inside.then(|| if stretch.lane.is_outer { root.recip() } else { root })
}
