//! Eight regular Sturm chains side by side, each with its certificate.
//!
//! This is the ladder's first rung for counting roots. It assumes that each degree falls by one;
//! where that is false a division gives a huge or undefined defect, and the lane goes to the ladder.

#[cfg(test)]
mod bounds;
mod budget;
mod column;
mod recurrence;

use budget::UNDERFLOW;
use column::LaneColumn;
use recurrence::{LanePolynomial, Linear};

use super::plan::Plan;
use crate::arith::simd::{Kernel, LANES, Row, Vector, dispatch, lanes_of};
use crate::arith::{DoubleDouble, Interval, Recycled, bound, recycled};
use crate::lane_problems::{LaneProblems, LaneSigns};

/// Above this degree too many steps need lifting, and a run would be long to wait for.
const MAX_DEGREE: usize = 2000;

/// How often the open lanes run again with more steps lifted.
const LIFTING_ROUNDS: usize = 2;

/// What became of one lane.
#[derive(Clone)]
pub(crate) enum LaneChain {
    /// The number of roots between the lane's ends, all simple, and of the steps in double-double.
    Proved { roots: usize, lifted: usize },
    /// What the ladder should try first.
    Open(Plan),
}

/// The signs at the lanes' ends, and their chains. `None` if the degree does not suit.
pub(crate) fn lane_chains(
    problems: &LaneProblems,
    may_lift: bool,
) -> Option<([LaneSigns; 2], [LaneChain; LANES])> {
    (2..=MAX_DEGREE + 1)
        .contains(&problems.rows.len())
        .then(|| dispatch(ChainKernel { problems, may_lift }))
}

struct ChainKernel<'a> {
    problems: &'a LaneProblems,
    may_lift: bool,
}

impl Kernel for ChainKernel<'_> {
    type Output = ([LaneSigns; 2], [LaneChain; LANES]);

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { problems, may_lift } = self;
        let mut end_signs = [LaneSigns::default(); 2];
        let mut chains = std::array::from_fn(|_| LaneChain::Open(Plan::default()));
        for first in (0..LANES).step_by(V::WIDTH).filter(|&first| problems.group::<V>(first) != 0) {
            let (signs, _) = problems.end_signs::<V>(first);
            end_signs[0].include(signs[0], first);
            end_signs[1].include(signs[1], first);
            let (mut open, mut lifted) =
                (problems.group::<V>(first), vec![false; problems.rows.len()]);
            for _ in 0..=if may_lift && V::FUSED { LIFTING_ROUNDS } else { 0 } {
                let run = LaneRun::<V>::new(problems, first, signs, &lifted);
                for lane in lanes_of(std::mem::take(&mut open)) {
                    let chain = &mut chains[first + lane];
                    if run.defect(lane).hi() < 1.0 {
                        *chain = run.outcome(lane).unwrap_or(chain.clone());
                    } else if let LaneChain::Open(plan) = chain
                        && let Some(better) = plan.lifting(run.shares(lane).into_iter())
                    {
                        better.only.iter().flatten().for_each(|&degree| lifted[degree] = true);
                        (*plan, open) = (better, open | 1 << lane);
                    }
                }
                if open == 0 {
                    break;
                }
            }
        }
        (end_signs, chains)
    }
}

/// What the backward pass needs of a step.
struct LaneDivision {
    quotient: [Row; 2],
    divisor_norm: Row,
    /// The bound on ‖e‖₁, and later the step's share of the defect times |f(m)|.
    residual: Row,
}

/// The chains of one vector's lanes.
struct LaneRun<V> {
    /// Freeing them each time would make the allocator hand pages back to the system, which costs
    /// as much as the chains and holds up other threads.
    steps: Recycled<LaneDivision>,
    /// The quotients of the lifted steps.
    lifted: Vec<Linear<V>>,
    columns: [LaneColumn<V>; 2],
    /// |f(m)|, and the defect times that.
    constant: V,
    total: V,
}

impl<V: Vector> LaneRun<V> {
    /// Lifts the steps whose divisors have the degrees that are marked in `lifted`.
    #[inline(always)]
    fn new(problems: &LaneProblems, first: usize, signs: [LaneSigns; 2], lifted: &[bool]) -> Self {
        let len = problems.rows.len();
        let (mut p, mut derivative) = (Vec::with_capacity(len), Vec::with_capacity(len));
        for (i, row) in problems.rows.iter().enumerate() {
            p.push(V::of(row, first));
            if i > 0 {
                derivative.push(V::of(row, first) * V::splat(i as f64));
            }
        }
        let mut run = Self {
            steps: recycled!(LaneDivision),
            lifted: Vec::new(),
            columns: [
                LaneColumn::new(problems, first, 0, signs[0]),
                LaneColumn::new(problems, first, 1, signs[1]),
            ],
            constant: V::splat(0.0),
            total: V::splat(0.0),
        };
        let (mut a, mut b) = (LanePolynomial::new(p), LanePolynomial::new(derivative));
        run.forward(&mut a, &mut b, lifted);
        a.reset(1.0, len);
        b.reset(0.0, len);
        run.backward(&mut a, &mut b, lifted);
        run
    }

    #[inline(always)]
    fn forward<'a>(
        &mut self,
        mut a: &'a mut LanePolynomial<V>,
        mut b: &'a mut LanePolynomial<V>,
        lifted: &[bool],
    ) {
        loop {
            self.columns[0].push(&b.heads, b.norm, b.sum);
            self.columns[1].push(&b.heads, b.norm, b.sum);
            let m = b.heads.len() - 1;
            if m == 0 {
                self.constant = b.heads[0].abs();
                return;
            }
            let more = if self.steps.len() < 2 { budget::input() } else { 0.0 };
            let (q, residual) = divide(a, b, lifted[m], more);
            if lifted[m] {
                self.lifted.push(q);
            }
            self.steps.push(LaneDivision {
                quotient: [q[0].head.to_row(), q[1].head.to_row()],
                divisor_norm: b.norm.to_row(),
                residual: residual.to_row(),
            });
            (a, b) = (b, a);
        }
    }

    #[inline(always)]
    fn backward<'a>(
        &mut self,
        mut current: &'a mut LanePolynomial<V>,
        mut after: &'a mut LanePolynomial<V>,
        lifted: &[bool],
    ) {
        let mut lifted_quotients = self.lifted.iter().rev();
        for (step, m) in self.steps.iter_mut().rev().zip(1..) {
            let error = match lifted[m].then(|| lifted_quotients.next()).flatten() {
                Some(&q) => after.lifted_step(q, current, m + 1, 0.0),
                None => after.step(
                    [V::of(&step.quotient[0], 0), V::of(&step.quotient[1], 0)],
                    current,
                    m + 1,
                    0.0,
                ),
            };
            let cofactor_part = (error + V::splat(UNDERFLOW)) * V::of(&step.divisor_norm, 0);
            let share = V::of(&step.residual, 0).mul_add(current.norm, cofactor_part);
            (step.residual, self.total) = (share.to_row(), self.total + share);
            (current, after) = (after, current);
        }
    }

    /// Encloses the defect.
    #[inline(always)]
    fn defect(&self, lane: usize) -> Interval {
        let total = Interval::around(bound!("lane-defect", self.total.to_row().0[lane]), UNDERFLOW);
        total * Interval::around(1.0, budget::growth(self.steps.len()))
            / Interval::point(self.constant.to_row().0[lane])
    }

    /// Each step's degree and share of the defect.
    #[inline(always)]
    fn shares(&self, lane: usize) -> Vec<(usize, f64)> {
        let constant = self.constant.to_row().0[lane];
        (1..).zip(self.steps.iter().rev().map(|step| step.residual.0[lane] / constant)).collect()
    }

    /// The count of a lane whose chain is proved, unless an uncertain sign matters.
    fn outcome(&self, lane: usize) -> Option<LaneChain> {
        let [lo, hi] = &self.columns;
        let roots = lo.changes[lane].checked_sub(hi.changes[lane])? as usize;
        ((lo.failed | hi.failed) >> lane & 1 == 0)
            .then_some(LaneChain::Proved { roots, lifted: self.lifted.len() })
    }
}

/// Replaces `a` by the next element. Returns the quotient and a bound on ‖e‖₁, with `more` of the
/// step's scale added.
#[inline(always)]
fn divide<V: Vector>(
    a: &mut LanePolynomial<V>,
    b: &mut LanePolynomial<V>,
    is_lifted: bool,
    more: f64,
) -> (Linear<V>, V) {
    let (m, zero) = (b.heads.len() - 1, V::splat(0.0));
    let (quotient, error);
    if is_lifted {
        let (q, cancelled) = lifted_quotient(a, b);
        (quotient, error) = (q, cancelled + a.lifted_step(q, b, m, more));
    } else {
        let q1 = a.heads[m + 1] / b.heads[m];
        let q0 = (zero - q1.mul_sub(b.heads[m - 1], a.heads[m])) / b.heads[m];
        quotient = [DoubleDouble { head: q0, tail: zero }, DoubleDouble { head: q1, tail: zero }];
        error = a.step([q0, q1], b, m, more);
    }
    a.truncate(m);
    // A quotient that underflows leaves its error times b behind.
    (quotient, error + V::splat(UNDERFLOW).mul_add(b.norm, V::splat(UNDERFLOW)))
}

/// The quotient in double-double, and a bound on the two terms that it is meant to cancel.
#[inline(always)]
fn lifted_quotient<V: Vector>(
    a: &mut LanePolynomial<V>,
    b: &mut LanePolynomial<V>,
) -> (Linear<V>, V) {
    a.lift();
    b.lift();
    let (m, minus) = (b.heads.len() - 1, V::splat(-1.0));
    let top = a.get(m + 1).scaled(minus);
    let q1 = top.negated_ratio(b.get(m));
    let next = a.get(m).scaled(minus).plus_product(q1, b.get(m - 1));
    let q0 = next.negated_ratio(b.get(m));
    let left =
        top.plus_product(q1, b.get(m)).head.abs() + next.plus_product(q0, b.get(m)).head.abs();
    let rounding = a.scale([q0.head, q1.head], b) * V::splat(budget::lifted_step());
    ([q0, q1], left + rounding)
}
