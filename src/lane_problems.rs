//! An interval polynomial as eight problems on [0, 1], one for each SIMD lane.
//!
//! Each bound polynomial has one [`Lane`] for |x| ≤ 1 and, reversed, the next for |x| ≥ 1.
//! An ordinary polynomial needs the first four lanes only.

use crate::arith::simd::{LANES, Row, Vector};
use crate::arith::{Recycled, Sign, U, Wide, bound, pow2, recycled};
use crate::poly::{APPROX_ERROR, BoundId, Half, IntervalPolynomial, Number, Side};

/// Every cut that subdivision makes in a lane is a multiple of this.
pub(crate) const CUT_GRID: f64 = pow2(-40);

/// Keeps the rounding error of a sum along a lane below 2⁻²⁸ of its terms' sizes.
pub(crate) const MAX_DEGREE: usize = 1 << 23;

/// Names one of the eight problems.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lane {
    pub bound: BoundId,
    /// Whether it is in 1/|x|, for |x| ≥ 1.
    pub is_outer: bool,
}

impl Lane {
    #[inline]
    pub fn at(index: usize) -> Self {
        Self { bound: BoundId::ALL[index / 2], is_outer: index % 2 == 1 }
    }

    #[inline]
    pub fn index(self) -> usize {
        2 * self.bound.index() + usize::from(self.is_outer)
    }
}

/// Each lane's part of a range.
#[derive(Clone, Copy, Default)]
pub(crate) struct Windows {
    /// The lanes whose part is not empty.
    pub active: u8,
    /// The lower and upper end of each part, within five roundings.
    pub ends: [Row; 2],
    /// Doubles that compare with every cut as those ends do.
    pub thresholds: [Row; 2],
}

pub(crate) struct LaneProblems {
    /// Row `i` has the coefficients of xⁱ, each 0 or between 1e-150 and 1e150 in size, and within
    /// [`APPROX_ERROR`] of the truth. Roots at 0 are divided out.
    pub rows: Recycled<Row>,
    pub windows: Windows,
}

/// Certain signs of some lanes.
#[derive(Clone, Copy, Default)]
pub(crate) struct LaneSigns {
    pub known: u8,
    /// Meaningful where known.
    pub positive: u8,
}

impl LaneSigns {
    /// The signs of numbers that lie within `error` of `value`.
    #[inline(always)]
    pub fn of<V: Vector>(value: V, error: V) -> Self {
        Self { known: value.abs().above(error), positive: value.above(V::splat(0.0)) }
    }

    #[inline]
    pub fn get(self, lane: usize) -> Option<Sign> {
        (self.known >> lane & 1 == 1).then_some(Sign::nonzero(self.positive >> lane & 1 == 1))
    }

    /// The signs of the lanes from `first` on.
    #[inline]
    pub fn from(self, first: usize) -> Self {
        Self { known: self.known >> first, positive: self.positive >> first }
    }

    /// Takes in the signs of the lanes from `first` on.
    #[inline(always)]
    pub fn include(&mut self, group: Self, first: usize) {
        self.known |= group.known << first;
        self.positive |= group.positive << first;
    }
}

impl Windows {
    /// `None` if an end of the range is too large or too small for the bounds.
    #[inline]
    pub fn new(sides: &[Option<Side>; 2]) -> Option<Self> {
        let mut windows = Self::default();
        for half in Half::BOTH {
            if let Some(side) = &sides[half] {
                windows.place(half, side)?;
            }
        }
        Some(windows)
    }

    /// Sets the windows of the four lanes of one side.
    #[inline]
    fn place(&mut self, half: Half, side: &Side) -> Option<()> {
        let one = Number::finite(1.0);
        let (starts_inside, ends_outside) =
            (side.near < one, side.far.as_ref().is_none_or(|far| *far > one));
        let mut set = |is_outer: bool, ends: [[f64; 2]; 2]| {
            for bound in [BoundId::lower(half), BoundId::upper(half)] {
                let lane = Lane { bound, is_outer }.index();
                self.active |= 1 << lane;
                for (which, [x, threshold]) in ends.into_iter().enumerate() {
                    (self.ends[which].0[lane], self.thresholds[which].0[lane]) = (x, threshold);
                }
            }
        };
        if starts_inside {
            let far = side.far.as_ref().filter(|_| !ends_outside);
            set(
                false,
                [
                    window_end(&side.near, false)?,
                    far.map_or(Some([1.0; 2]), |far| window_end(far, false))?,
                ],
            );
        }
        if ends_outside {
            let far = side.far.as_ref().map_or(Some([0.0; 2]), |far| window_end(far, true))?;
            set(true, [far, if starts_inside { [1.0; 2] } else { window_end(&side.near, true)? }]);
        }
        Some(())
    }
}

impl LaneProblems {
    /// `None` if a coefficient or an end of the range is too large or too small for the bounds.
    #[inline]
    pub fn new(f: &IntervalPolynomial, sides: &[Option<Side>; 2]) -> Option<Self> {
        let upper = if f.is_ordinary() { None } else { Some(f.upper().tame()?) };
        Self::of_tame(f.lower().tame()?, upper, Windows::new(sides)?)
    }

    /// The same for a power of two times `f`, if its coefficients are of about one size.
    #[cold]
    pub fn rescaled(f: &IntervalPolynomial, sides: &[Option<Side>; 2]) -> Option<Self> {
        let rows = &[f.lower(), f.upper()][..2 - usize::from(f.is_ordinary())];
        let wide: Vec<Wide> = rows.iter().flat_map(|row| row.iter().map(|c| c.wide())).collect();
        let top = wide.iter().map(|c| c.exponent).max()?;
        let scaled = |c: &Wide| match c.exponent - top {
            _ if c.mantissa == 0.0 => Some(0.0),
            below => (below > -200).then(|| c.mantissa * pow2(below)),
        };
        let doubles: Vec<f64> = wide.iter().map(scaled).collect::<Option<_>>()?;
        let (lower, upper) = doubles.split_at(f.lower().len());
        Self::of_tame(lower, Some(upper).filter(|upper| !upper.is_empty()), Windows::new(sides)?)
    }

    /// From the tame ends of the coefficients; an ordinary polynomial has no `upper` ones.
    #[inline]
    pub fn of_tame(lower: &[f64], upper: Option<&[f64]>, windows: Windows) -> Option<Self> {
        if !(1..=MAX_DEGREE + 1).contains(&lower.len()) {
            return None;
        }
        let mut problems = Self { rows: recycled!(Row), windows };
        if upper.is_none() {
            problems.windows.active &= 0x0f;
        }
        problems.rows.extend(spread(lower, upper.unwrap_or(lower)));
        for lane in 0..LANES {
            if problems.rows[0].0[lane] == 0.0 {
                let zeros = problems.rows.iter().take_while(|row| row.0[lane] == 0.0).count();
                shift_down(&mut problems.rows, lane, zeros);
            }
        }
        Some(problems)
    }

    /// What the rows of a tame `f` leave out, to within [`TAIL_ERROR`](crate::arith::tens::TAIL_ERROR).
    pub fn tails(f: &IntervalPolynomial) -> Vec<Row> {
        let [mut lower, mut upper] = [Vec::new(), Vec::new()];
        f.lower().extend_with_tails(&mut lower);
        f.upper().extend_with_tails(&mut upper);
        let mut tails: Vec<Row> = spread(&lower, &upper).collect();
        let [lower, upper] = [f.lower(), f.upper()].map(|row| row.tame().unwrap_or_default());
        for lane in 0..LANES {
            let zeros = spread(lower, upper).take_while(|row| row.0[lane] == 0.0).count();
            shift_down(&mut tails, lane, zeros);
        }
        tails
    }

    /// The active lanes among the `V::WIDTH` from `first` on, shifted down to bit 0.
    #[inline(always)]
    pub fn group<V: Vector>(&self, first: usize) -> u8 {
        self.windows.active >> first & V::ALL
    }

    /// The signs of the lanes from `first` on at their two ends, and their largest coefficients.
    #[inline(always)]
    pub fn end_signs<V: Vector>(&self, first: usize) -> ([LaneSigns; 2], V) {
        let ends = &self.windows.ends;
        let (lo, hi) = (V::of(&ends[0], first), V::of(&ends[1], first));
        let [mut at_lo, mut at_hi, mut size_lo, mut size_hi, mut largest] = [V::splat(0.0); 5];
        for row in self.rows.iter().rev() {
            let c = V::of(row, first);
            (at_lo, at_hi) = (at_lo.mul_add(lo, c), at_hi.mul_add(hi, c));
            (size_lo, size_hi) = (size_lo.mul_add(lo, c.abs()), size_hi.mul_add(hi, c.abs()));
            largest = largest.max(c.abs());
        }
        // In each step a term meets the five roundings of x and two of its own. The eighth covers
        // the error of the size itself, and underflow: the size is at least the constant term.
        let relative =
            V::splat(bound!("end-value", 8.0 * U * self.rows.len() as f64 + APPROX_ERROR));
        (
            [LaneSigns::of(at_lo, size_lo * relative), LaneSigns::of(at_hi, size_hi * relative)],
            largest,
        )
    }
}

/// The rows of the eight problems, from the ends of the coefficients.
#[inline]
fn spread(lower: &[f64], upper: &[f64]) -> impl Iterator<Item = Row> {
    let bounds = |i: usize, lo: f64, hi: f64| {
        if i.is_multiple_of(2) { [lo, lo, hi, hi] } else { [lo, -hi, hi, -lo] }
    };
    let pairs = lower.iter().zip(upper).enumerate();
    pairs.clone().zip(pairs.rev()).map(move |((i, (&lo, &hi)), (j, (&top_lo, &top_hi)))| {
        let (a, b) = (bounds(i, lo, hi), bounds(j, top_lo, top_hi));
        Row([a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]])
    })
}

/// Divides one lane by x to the power `by`.
fn shift_down(rows: &mut [Row], lane: usize, by: usize) {
    for i in 0..if by > 0 { rows.len() } else { 0 } {
        rows[i].0[lane] = rows.get(i + by).map_or(0.0, |row| row.0[lane]);
    }
}

/// `x` or its reciprocal, which lies in [0, 1]: its approximation and its threshold.
#[inline]
fn window_end(x: &Number, reciprocal: bool) -> Option<[f64; 2]> {
    if x.is_zero() {
        return Some([0.0; 2]);
    }
    let approx = if reciprocal { x.approx().recip() } else { x.approx() };
    if !(1e-100..2.0).contains(&approx) {
        return None;
    }
    let cut = (approx / CUT_GRID + 0.5) as i64 as f64 * CUT_GRID;
    if (approx - cut).abs() > 16.0 * U {
        return Some([approx; 2]);
    }
    let order = if reciprocal {
        let product = x.to_rational() * Number::finite(cut).to_rational();
        product.numer().cmp(product.denom()).reverse()
    } else {
        x.cmp(&Number::finite(cut))
    };
    Some([approx.min(1.0), cut + f64::from(order as i8) * CUT_GRID / 2.0])
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::arith::exactly::*;

    #[test]
    fn a_sign_at_an_end_is_right_or_unknown() {
        fn check<V: Vector>() {
            let mut known = 0;
            each_case(1500, |random| {
                // The end lies a few roundings from a root, and each input errs as far as it may.
                let (x, len) = (mantissa(random) / 2.0, random.random_range(2..5));
                let mut doubles = vec![0.0; len];
                doubles[len - 1] = mantissa(random);
                let away = 1.0 + 2.0 * U * f64::from(random.random_range(-40..40));
                doubles[0] = -doubles[len - 1] * x.powi(len as i32 - 1) * away;
                let rise = sign(random);
                let p: Exact =
                    doubles.iter().map(|&c| q(c) + q(rise * APPROX_ERROR * c.abs())).collect();
                let windows = Windows { ends: [Row([x; LANES]); 2], ..Windows::default() };
                let ([signs, _], _) =
                    LaneProblems::of_tame(&doubles, None, windows).unwrap().end_signs::<V>(0);
                let exact = value(&p, &(q(x) + q(rise * 5.0 * U * x))).cmp0().into();
                assert!(signs.get(0).is_none_or(|sign| sign == exact));
                known += usize::from(signs.get(0).is_some());
            });
            assert!(known > 100, "{known}");
        }
        on_every_vector!(check);
    }
}
