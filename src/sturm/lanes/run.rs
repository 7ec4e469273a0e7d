//! One run of the chains in a vector's lanes: down to the constant, and back up along the cofactors.

use super::LaneChain;
use super::budget;
use super::column::LaneColumn;
use super::forecast::Forecast;
use super::layout::Layout;
use super::recurrence::{LanePolynomial, Linear};
use crate::Result;
use crate::arith::UNDERFLOW;
use crate::arith::simd::{Row, Vector};
use crate::arith::{DoubleDouble, Interval, Recycled, bound, pow2, recycled};
use crate::prover::Prover;

/// The steps between two looks at the clock and at the scales.
const STRETCH: usize = 128;

/// The problems of a run: lane `first` of the rows, and across a vector the following ones too.
#[derive(Clone, Copy)]
pub(super) struct LaneInput<'a> {
    pub rows: &'a [Row],
    /// What the rows leave out of the coefficients, for a run with lifted steps.
    pub tails: Option<&'a [Row]>,
    pub first: usize,
}

/// The first two elements, and how far they may be off, relative to their norms.
pub(super) type Pair<V, L> = ([LanePolynomial<V, L>; 2], f64);

impl LaneInput<'_> {
    /// The polynomials and their derivatives.
    #[inline(always)]
    pub fn pair<V: Vector, L: Layout<V>>(self) -> Pair<V, L> {
        let error = if self.tails.is_some() { budget::lifted_input() } else { budget::input() };
        ([self.polynomial(false), self.polynomial(true)], error)
    }

    #[inline(always)]
    pub fn polynomial<V: Vector, L: Layout<V>>(self, is_derived: bool) -> LanePolynomial<V, L> {
        let (lowest, len) = (usize::from(is_derived), self.rows.len());
        let (mut heads, mut tails) = (Vec::with_capacity(L::vectors(len)), Vec::new());
        for i in (lowest..len).step_by(L::TERMS) {
            let head = L::gather(&self.rows[i..], self.first);
            let factor = if is_derived { L::powers() + V::splat(i as f64) } else { V::splat(1.0) };
            let Some(rows) = self.tails else {
                heads.push(head * factor);
                continue;
            };
            let c = DoubleDouble::sum(head, L::gather(&rows[i..len], self.first))
                .times(DoubleDouble { head: factor, tail: V::splat(0.0) });
            heads.push(c.head);
            tails.push(c.tail);
        }
        LanePolynomial::new(heads, tails, len - lowest)
    }
}

/// What the backward pass needs of a step.
struct LaneDivision {
    quotient: [Row; 2],
    divisor_norm: Row,
    /// The bound on ‖e‖₁.
    residual: Row,
}

pub(super) struct LaneRun<V> {
    /// Freeing them each time would make the allocator hand pages back to the system, which costs
    /// as much as the chains and holds up other threads.
    steps: Recycled<LaneDivision>,
    /// The degree of the divisor and the quotient of each lifted step.
    pub lifted: Vec<(usize, Linear<V>)>,
    /// The degree of the divisor in each step that began by rescaling, and the dividend's factor.
    pub rescaled: Vec<(usize, V)>,
    pub columns: Vec<LaneColumn<V>>,
    /// |f(m)|, or 0 if every chain broke down, and the defect times that.
    constant: V,
    total: V,
    /// The sum of each residual times the norm of its divisor.
    unweighted: V,
}

impl<V: Vector> LaneRun<V> {
    /// Shows each element to the `columns`, and lifts the steps that the `forecast` asks for.
    #[inline(always)]
    pub fn new<L: Layout<V>>(
        ([mut a, mut b], error): Pair<V, L>,
        columns: Vec<LaneColumn<V>>,
        forecast: Option<Forecast<V>>,
        prover: &Prover,
    ) -> Result<Self> {
        let zero = V::splat(0.0);
        let mut run = Self {
            steps: recycled!(LaneDivision),
            lifted: Vec::new(),
            rescaled: Vec::new(),
            columns,
            constant: zero,
            total: zero,
            unweighted: zero,
        };
        run.forward([&mut a, &mut b], error, forecast, prover)?;
        if run.constant.above(zero) != 0 {
            a.reset(1.0);
            b.reset(0.0);
            run.backward([&mut a, &mut b], prover)?;
        }
        Ok(run)
    }

    #[inline(always)]
    fn forward<L: Layout<V>>(
        &mut self,
        [mut a, mut b]: [&mut LanePolynomial<V, L>; 2],
        input_error: f64,
        mut forecast: Option<Forecast<V>>,
        prover: &Prover,
    ) -> Result<()> {
        loop {
            for column in &mut self.columns {
                column.push(b);
            }
            let m = b.len - 1;
            if m == 0 {
                self.constant = b.head(0).abs();
                return Ok(());
            }
            if V::splat(f64::INFINITY).above(b.norm) == 0 {
                return Ok(());
            }
            if m % STRETCH == 0 {
                prover.check()?;
                self.rescaled.extend(rebalance(a, b).map(|factor| (m, factor)));
            }
            let is_lifted = match &mut forecast {
                Some(forecast) => {
                    let scale = a.scale(plain_quotient(a, b), b);
                    forecast.lifts(scale * V::splat(budget::plain_step(V::FUSED)), b.norm, m)
                }
                None => false,
            };
            let more = if self.steps.len() < 2 { input_error } else { 0.0 };
            let (q, residual) = divide(a, b, is_lifted, more);
            if is_lifted {
                self.lifted.push((m, q));
            }
            self.unweighted = residual.mul_add(b.norm, self.unweighted);
            self.steps.push(LaneDivision {
                quotient: [q[0].head.to_row(), q[1].head.to_row()],
                divisor_norm: b.norm.to_row(),
                residual: residual.to_row(),
            });
            (a, b) = (b, a);
        }
    }

    #[inline(always)]
    fn backward<L: Layout<V>>(
        &mut self,
        [mut current, mut after]: [&mut LanePolynomial<V, L>; 2],
        prover: &Prover,
    ) -> Result<()> {
        let (mut lifted, mut rescaled) = (&self.lifted[..], self.rescaled.iter().rev().peekable());
        for (step, m) in self.steps.iter().rev().zip(1..) {
            let error = match *lifted {
                [ref earlier @ .., (degree, q)] if degree == m => {
                    lifted = earlier;
                    after.lifted_step(q, current, m + 1, 0.0)
                }
                _ => {
                    let q = [V::of(&step.quotient[0], 0), V::of(&step.quotient[1], 0)];
                    after.step(q, current, m + 1, 0.0)
                }
            };
            let cofactor_part = (error + V::splat(UNDERFLOW)) * V::of(&step.divisor_norm, 0);
            self.total = self.total + V::of(&step.residual, 0).mul_add(current.norm, cofactor_part);
            if m % STRETCH == 0 {
                prover.check()?;
                if let Some(&(_, factor)) = rescaled.next_if(|(degree, _)| *degree == m) {
                    current.rescale(factor);
                    after.rescale(V::splat(1.0) / factor);
                }
            }
            (current, after) = (after, current);
        }
        Ok(())
    }

    /// Encloses the defect.
    #[inline(always)]
    pub fn defect(&self, lane: usize) -> Interval {
        let total = Interval::around(bound!("lane-defect", self.total.to_row().0[lane]), UNDERFLOW);
        total * Interval::around(1.0, budget::growth(self.steps.len()))
            / Interval::point(self.constant.to_row().0[lane])
    }

    /// The weight for a [`Forecast`], unless an error has spoilt the chain.
    #[inline(always)]
    pub fn weight(&self, lane: usize) -> Option<f64> {
        let defect = (self.total / self.constant).to_row().0[lane];
        (defect < 1e15).then_some(defect / self.unweighted.to_row().0[lane])
    }

    pub fn has_plain_steps(&self) -> bool {
        self.lifted.len() < self.steps.len()
    }

    /// The count between the first two columns of a proved chain, unless an uncertain sign matters.
    pub fn outcome(&self, lane: usize) -> Option<LaneChain> {
        let roots = self.columns[0].changes(lane)?.checked_sub(self.columns[1].changes(lane)?)?;
        Some(LaneChain { roots: roots as usize, lifted: self.lifted.len() })
    }
}

/// Every other element may grow without end, while those between them shrink. So from here on the
/// two kinds are multiplied and divided by the factor that is returned. With their cofactors treated
/// alike, that changes no sign, no W and no share of the defect.
#[inline(always)]
fn rebalance<V: Vector, L: Layout<V>>(
    a: &mut LanePolynomial<V, L>,
    b: &mut LanePolynomial<V, L>,
) -> Option<V> {
    let (one, far, ratio) = (V::splat(1.0), V::splat(pow2(300)), a.norm / b.norm);
    let factor = (one / far).if_above(ratio, V::splat(pow2(150)), one);
    let factor = ratio.if_above(far, V::splat(pow2(-150)), factor);
    if (factor - one).abs().above(V::splat(0.0)) == 0 {
        return None;
    }
    a.rescale(factor);
    b.rescale(one / factor);
    Some(factor)
}

/// Replaces `a` by the next element. Returns the quotient and a bound on ‖e‖₁, with `more` of the
/// step's scale added.
#[inline(always)]
pub(super) fn divide<V: Vector, L: Layout<V>>(
    a: &mut LanePolynomial<V, L>,
    b: &mut LanePolynomial<V, L>,
    is_lifted: bool,
    more: f64,
) -> (Linear<V>, V) {
    let (m, zero) = (b.len - 1, V::splat(0.0));
    let (quotient, error);
    if is_lifted {
        let (q, cancelled) = lifted_quotient(a, b);
        (quotient, error) = (q, cancelled + a.lifted_step(q, b, m, more));
    } else {
        let [q0, q1] = plain_quotient(a, b);
        quotient = [DoubleDouble { head: q0, tail: zero }, DoubleDouble { head: q1, tail: zero }];
        error = a.step([q0, q1], b, m, more);
    }
    // A quotient that underflows leaves its error times b behind.
    (quotient, error + V::splat(UNDERFLOW).mul_add(b.norm, V::splat(UNDERFLOW)))
}

#[inline(always)]
fn plain_quotient<V: Vector, L: Layout<V>>(
    a: &LanePolynomial<V, L>,
    b: &LanePolynomial<V, L>,
) -> [V; 2] {
    let m = b.len - 1;
    let q1 = a.head(m + 1) / b.head(m);
    [(V::splat(0.0) - q1.mul_sub(b.head(m - 1), a.head(m))) / b.head(m), q1]
}

/// The quotient in double-double, and a bound on the two terms that it is meant to cancel.
#[inline(always)]
fn lifted_quotient<V: Vector, L: Layout<V>>(
    a: &LanePolynomial<V, L>,
    b: &LanePolynomial<V, L>,
) -> (Linear<V>, V) {
    let (m, minus) = (b.len - 1, V::splat(-1.0));
    let top = a.get(m + 1).scaled(minus);
    let q1 = top.negated_ratio(b.get(m));
    let next = a.get(m).scaled(minus).plus_product(q1, b.get(m - 1));
    let q0 = next.negated_ratio(b.get(m));
    let left =
        top.plus_product(q1, b.get(m)).head.abs() + next.plus_product(q0, b.get(m)).head.abs();
    let rounding = a.scale([q0.head, q1.head], b) * V::splat(budget::lifted_step());
    ([q0, q1], left + rounding)
}
