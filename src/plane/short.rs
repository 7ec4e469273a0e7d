//! Short polynomials against the circle and the axis: alone, or one in each lane.

use super::{Counts, Shape, route};
use crate::arith::simd::{Kernel, Plain, Vector, dispatch, lanes_of};
use crate::arith::{U, bound};
use crate::poly::APPROX_ERROR;
use crate::sturm::{SHORT_LEN, routh, schur_cohn, side_by_side};
use crate::{IntervalPolynomial, Method, Rows};

/// Which table counts the roots of rows of one length.
#[derive(Clone, Copy)]
enum Table {
    Routh,
    /// Of p(radius · z).
    SchurCohn {
        radius: Option<f64>,
        is_outside: bool,
    },
}

impl Table {
    #[inline]
    fn new(len: usize, shape: &Shape, method: Method) -> Option<Self> {
        if !route::tries_short_table(len, shape, method) {
            return None;
        }
        let &Shape::Circle { ref radius, is_outside } = shape else { return Some(Self::Routh) };
        let (near, is_one) = (radius.approx(), radius.small_fraction() == Some((1, 1)));
        // Tame coefficients times powers of such a radius are normal doubles.
        let table = Self::SchurCohn { radius: (!is_one).then_some(near), is_outside };
        (1e-10..1e10).contains(&near).then_some(table)
    }

    /// The roots within the region, and the lanes where that is proved with none on its boundary.
    #[inline(always)]
    fn count<V: Vector>(self, p: &mut [V], mut error: f64) -> (V, u8) {
        let Self::SchurCohn { radius, is_outside } = self else { return routh(p, error) };
        if let Some(radius) = radius {
            error += stretch(p, radius);
        }
        let (inside, proved) = schur_cohn(p, error);
        (if is_outside { V::splat((p.len() - 1) as f64) - inside } else { inside }, proved)
    }
}

/// Makes it p(radius · z), and returns the relative error that this adds.
#[inline(always)]
pub(super) fn stretch<V: Vector>(p: &mut [V], radius: f64) -> f64 {
    let mut power = 1.0;
    for c in &mut *p {
        (*c, power) = (*c * V::splat(power), power * radius);
    }
    // Each factor of a power brings the radius's error and one rounding.
    bound!("table-radius", p.len() as f64 * (APPROX_ERROR + U))
}

/// The counts of `p`, if it is ordinary and one short table proves them.
#[inline]
pub(crate) fn count(p: &IntervalPolynomial, shape: &Shape, method: Method) -> Option<Counts> {
    let doubles = p.lower().tame().filter(|_| p.is_ordinary())?;
    let table = Table::new(doubles.len(), shape, method)?;
    let mut row = [Plain([0.0]); SHORT_LEN];
    row.iter_mut().zip(doubles).for_each(|(slot, &c)| *slot = Plain([c]));
    let (within, proved) = table.count(&mut row[..doubles.len()], APPROX_ERROR);
    (proved != 0).then(|| Counts::apart(within.0[0] as usize, doubles.len() - 1))
}

/// Sets the number of roots within the region, in those rows where a short table proves it with none
/// on the boundary.
pub(crate) fn count_rows(rows: Rows, shape: &Shape, method: Method, counts: &mut [u32]) {
    if let (Some(doubles), Some(table)) = (rows.ordinary(), Table::new(rows.width(), shape, method))
    {
        dispatch(ShortRows { doubles, width: rows.width(), table, counts });
    }
}

struct ShortRows<'a> {
    doubles: &'a [f64],
    width: usize,
    table: Table,
    counts: &'a mut [u32],
}

impl Kernel for ShortRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { doubles, width, table, counts } = self;
        let p = &mut [V::splat(0.0); SHORT_LEN][..width];
        for (rows, counts) in doubles.chunks(V::WIDTH * width).zip(counts.chunks_mut(V::WIDTH)) {
            let tame = side_by_side(rows, counts.len(), p);
            let (within, proved) = table.count(p, 0.0);
            let within = within.to_row();
            for lane in lanes_of(tame & proved) {
                counts[lane] = within.0[lane] as u32;
            }
        }
    }
}
