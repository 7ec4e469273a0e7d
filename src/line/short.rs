//! Short polynomials, one in each lane. A chain proves how many roots a lane has, and as many
//! distinct enclosures then prove the roots. The search between the two needs no rigour.

use crate::Range;
use crate::arith::simd::{Kernel, LANES, Row, Vector, dispatch};
use crate::arith::{CompensatedHorner, DoubleDouble, U};
use crate::poly::{APPROX_ERROR, are_tame};
use crate::sturm::{SHORT_LEN, ShortChain, ShortEnds, WHOLE_LINE, side_by_side};

/// A lane that needs more halvings or iterations than this is left to the general route.
const MOST_STEPS: usize = 40;

/// Where a row has no answer.
pub(crate) const UNSOLVED: u32 = u32::MAX;

/// `None` if an end is too large or too small.
#[inline]
pub(super) fn short_ends(range: &Range) -> Option<ShortEnds> {
    let mut ends = WHOLE_LINE;
    for (approx, end) in ends.at.iter_mut().zip(range.ends()) {
        let Some(end) = end else { continue };
        *approx = end.approx();
        if !end.is_double() {
            ends.error = APPROX_ERROR;
        }
        if !are_tame(&[*approx]) || (*approx == 0.0) != end.is_zero() {
            return None;
        }
    }
    Some(ends)
}

/// Sets the count of each row of `width` coefficients, or [`UNSOLVED`]. If there is room for
/// `roots`, a row counts as solved only with the nearest doubles at the start of its `width - 1`.
pub(super) struct ShortRows<'a> {
    pub rows: &'a [f64],
    pub width: usize,
    pub ends: ShortEnds,
    /// Whether chains that fail in f64 run again in double-double.
    pub may_lift: bool,
    /// Whether the rows are in Bernstein's basis. They are then solved for s = t/(1 - t), which the
    /// ends are in too, and the roots are given in t.
    pub is_bernstein: bool,
    pub counts: &'a mut [u32],
    pub roots: Option<&'a mut [f64]>,
}

impl ShortRows<'_> {
    pub fn solve(self) {
        match (self.width, self.is_bernstein) {
            (3, false) => dispatch(ShortKernel::<3, false>(self)),
            (4, false) => dispatch(ShortKernel::<4, false>(self)),
            (_, false) => dispatch(ShortKernel::<SHORT_LEN, false>(self)),
            (4, true) => dispatch(ShortKernel::<4, true>(self)),
            (_, true) => dispatch(ShortKernel::<SHORT_LEN, true>(self)),
        }
    }
}

/// For rows of at most `N` coefficients. Quadratics and cubics have kernels of their own, whose
/// loops unroll.
struct ShortKernel<'a, const N: usize, const BERNSTEIN: bool>(ShortRows<'a>);

impl<const N: usize, const BERNSTEIN: bool> Kernel for ShortKernel<'_, N, BERNSTEIN> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let ShortRows { rows, width, ends, may_lift, counts, mut roots, .. } = self.0;
        let width = if N < SHORT_LEN { N } else { width };
        let (zero, degree) = (V::splat(0.0), width - 1);
        let (mut p, mut tails, mut found) = ([zero; N], [zero; N], [Row::default(); N]);
        let groups = rows.chunks(V::WIDTH * width).zip(counts.chunks_mut(V::WIDTH));
        for (group, (rows, counts)) in groups.enumerate() {
            let mut tame = side_by_side(rows, counts.len(), &mut p[..width]);
            if BERNSTEIN {
                tame &= times_binomials(&mut p[..width], &mut tails);
            }
            let input_error = if BERNSTEIN { APPROX_ERROR } else { 0.0 };
            let mut chain = ShortChain::<V, N>::new::<V>(&p[..width], input_error, ends);
            // The shortest chains lose too few bits for that to help often.
            if N == SHORT_LEN && !BERNSTEIN && V::FUSED && may_lift && tame & !chain.proved != 0 {
                chain = ShortChain::new::<DoubleDouble<V>>(&p[..width], 0.0, ends);
            }
            let mut solved = tame & chain.proved;
            if roots.is_some() {
                solved = find_roots::<V, N, BERNSTEIN>(
                    (&p[..width], &tails),
                    &chain,
                    ends.at,
                    solved,
                    &mut found,
                );
            }
            let totals = chain.roots.to_row();
            for (lane, count) in counts.iter_mut().enumerate().take(LANES) {
                *count = if solved >> lane & 1 == 1 { totals.0[lane] as u32 } else { UNSOLVED };
                if let Some(roots) = roots.as_deref_mut().filter(|_| *count != UNSOLVED) {
                    let own = &mut roots[(group * V::WIDTH + lane) * degree..][..degree];
                    for (k, (root, row)) in own.iter_mut().zip(&found).enumerate() {
                        *root = if k < *count as usize { row.0[lane] } else { f64::NAN };
                    }
                }
            }
        }
    }
}

/// Multiplies coefficient k by C(n, k), with what that loses in `tails`. It gives the lanes that stay tame.
#[inline(always)]
fn times_binomials<V: Vector>(p: &mut [V], tails: &mut [V]) -> u8 {
    let (degree, mut binomial, mut tame) = (p.len() - 1, 1, V::ALL);
    for (k, (c, tail)) in p.iter_mut().zip(tails).enumerate() {
        let factor = V::splat(binomial as f64);
        (*c, *tail) = (*c * factor, c.fused_mul_sub(factor, *c * factor));
        tame &= V::splat(1e150).above(c.abs());
        binomial = binomial * (degree - k) / (k + 1);
    }
    tame
}

/// Writes the roots in order, and returns those of the lanes that it `solved`.
#[inline(always)]
fn find_roots<V: Vector, const N: usize, const BERNSTEIN: bool>(
    (p, tails): (&[V], &[V; N]),
    chain: &ShortChain<V, N>,
    ends: [f64; 2],
    mut solved: u8,
    found: &mut [Row],
) -> u8 {
    let (degree, half, one) = (p.len() - 1, V::splat(0.5), V::splat(1.0));
    let mut largest = V::splat(0.0);
    for &c in p {
        largest = largest.max(c.abs());
    }
    // Cauchy's bounds on the sizes of the roots.
    let (near, far) = (p[0].abs() / (p[0].abs() + largest), one + largest / p[degree].abs());
    let (mut lo, top) = (V::splat(ends[0]).max(V::splat(0.0) - far), V::splat(ends[1]).min(far));
    // A number whose nearest double is above another double is above that one too.
    let inward =
        |end: f64| if end.is_finite() { end.abs() * (APPROX_ERROR + 2.0 * U) } else { 0.0 };
    let (mut previous, limit) =
        (V::splat(ends[0] + inward(ends[0])), V::splat(ends[1] - inward(ends[1])));
    let (mut sign, mut passed) = (chain.first_sign, V::splat(0.0));
    for slot in &mut found[..degree] {
        let mut within = chain.roots - passed;
        let lanes = solved & within.above(half);
        if lanes == 0 {
            break;
        }
        let mut hi = top;
        for _ in 0..MOST_STEPS {
            if lanes & within.above(one) == 0 {
                break;
            }
            // A lane that has its one root cuts at its upper end, which changes nothing.
            let cut = within.if_above(one, middle([lo, hi], near), hi);
            let left = within.if_above(one, chain.roots_up_to(cut) - passed, one);
            (lo, hi) = (left.if_above(half, lo, cut), left.if_above(half, cut, hi));
            within = left.if_above(half, left, within);
        }
        let mut x = laguerre(p, [lo, hi], sign, near, lanes);
        let (mut proved, mut answer) = (0, x);
        for _ in 0..5 {
            let mut horner = CompensatedHorner::new(x);
            for (&c, &tail) in p.iter().zip(tails).rev() {
                horner.push(c, if BERNSTEIN { tail } else { V::splat(0.0) });
            }
            let root = horner.tangent().root(degree);
            (x, proved, answer) = (root.head, root.heads_are_nearest(), root.head);
            if BERNSTEIN {
                let t = root.over_one_more();
                (proved, answer) = (proved & t.heads_are_nearest(), t.head);
            }
            if lanes & !proved == 0 {
                break;
            }
        }
        solved &= !lanes | proved & x.above(previous) & limit.above(x);
        *slot = answer.to_row();
        (previous, lo, sign, passed) = (x, hi, V::splat(0.0) - sign, passed + one);
    }
    solved
}

/// 0 if that lies between the ends, and else their geometric mean, with no end nearer 0 than `near`.
#[inline(always)]
fn middle<V: Vector>([lo, hi]: [V; 2], near: V) -> V {
    let (zero, size) = (V::splat(0.0), (lo.abs().max(near) * hi.abs().max(near)).sqrt());
    zero.if_above(lo, hi.if_above(zero, zero, zero - size), size)
}

/// Approaches the one root between the ends, left of which `p` has this sign. Laguerre's steps are
/// good from afar too; one that leaves the interval gives way to a cut in the middle.
#[inline(always)]
fn laguerre<V: Vector>(p: &[V], [mut lo, mut hi]: [V; 2], sign: V, near: V, mut open: u8) -> V {
    let (zero, n) = (V::splat(0.0), (p.len() - 1) as f64);
    let mut x = middle([lo, hi], near);
    for _ in 0..MOST_STEPS {
        let (mut value, mut slope, mut bend) = (p[p.len() - 1], zero, zero);
        for &c in p[..p.len() - 1].iter().rev() {
            (value, slope, bend) =
                (value.mul_add(x, c), slope.mul_add(x, value), bend.mul_add(x, slope));
        }
        (lo, hi) = ((value * sign).if_above(zero, x, lo), (value * sign).if_above(zero, hi, x));
        let square = (slope * V::splat((n - 1.0) * (n - 1.0)))
            .mul_sub(slope, value * bend * V::splat(2.0 * n * (n - 1.0)));
        let step = value * V::splat(n) / (slope - sign * square.abs().sqrt());
        let (next, cut) = (x - step, middle([lo, hi], near));
        let small = x.abs() * V::splat(1e-5);
        open &= !small.above(step.abs());
        x = small.if_above(step.abs(), next, next.if_above(lo, hi.if_above(next, next, cut), cut));
        if open == 0 {
            break;
        }
    }
    x
}
