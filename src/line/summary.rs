//! The roots and end signs of the bound polynomials: eight lanes first, then what they leave open.

use rug::Rational;

use super::kinds::{RootKinds, root_kinds};
use super::route::{self, Filter};
use crate::arith::simd::lanes_of;
use crate::arith::{DoubleDouble, Enclosure, Sign};
use crate::exact::{Germ, Span, ZPoly};
use crate::lane_problems::{Lane, LaneProblems, LaneSigns};
use crate::poly::{BoundId, BoundPolynomial, Half, Number, Side};
use crate::prover::Prover;
use crate::sturm::{LaneChain, lane_chains};
use crate::subdivision::{Holds, LaneStretch, polish, sweep_lanes};
use crate::trace::Event;
use crate::{IntervalPolynomial, Result};

/// One bound polynomial on one side of the range, in |x|.
#[derive(Clone, Copy, Default)]
pub(super) struct BoundSummary {
    /// Its signs just inside the near and the far end; 0 if it is identically zero.
    pub beside: [Sign; 2],
    /// Its signs at those ends, where they are finite.
    pub at: [Sign; 2],
    /// Its roots strictly between them.
    pub kinds: RootKinds,
}

/// What the lanes leave to do for one bound polynomial. The open spans are in order.
#[derive(Default)]
pub(super) struct Unsettled {
    /// The simple roots that the summary has, on request: enclosed, or each in a span of its own.
    pub enclosed: Vec<Enclosure>,
    pub isolated: Vec<Span>,
    /// The summary lacks the roots in these.
    pub open: Vec<Span>,
}

/// `summaries[side][0]` is of the lower bound and `summaries[side][1]` of the upper, which is the same
/// for an ordinary polynomial. `f` is not zero.
#[inline]
pub(super) fn summarise(
    f: &IntervalPolynomial,
    sides: &[Option<Side>; 2],
    prover: &mut Prover,
) -> Result<[[BoundSummary; 2]; 2]> {
    let (mut summaries, mut unsettled) =
        run_filter(f, sides, route::counting_filter(prover), prover)?;
    if f.is_ordinary() {
        // Both sides are one polynomial, and share its chains and its factors.
        let [positive, negative, ..] = &mut unsettled;
        if !positive.open.is_empty() || !negative.open.is_empty() {
            let count = positive.open.len();
            positive.open.extend(negative.open.iter().map(Span::mirrored));
            let p = ZPoly::from_numbers(f.lower().iter(), prover)?;
            for (i, kinds) in root_kinds(&p, &positive.open, prover)?.into_iter().enumerate() {
                summaries[usize::from(i >= count)].kinds += kinds;
            }
        }
        return Ok([[summaries[0]; 2], [summaries[1]; 2]]);
    }
    for (id, unsettled) in BoundId::ALL.into_iter().zip(unsettled) {
        if !unsettled.open.is_empty() {
            prover.note(|| Event::Bound(id));
            let p = ZPoly::from_numbers(f.bound(id).coefficients(), prover)?;
            root_kinds(&p, &unsettled.open, prover)?
                .into_iter()
                .for_each(|kinds| summaries[id].kinds += kinds);
        }
    }
    Ok(Half::BOTH.map(|half| [summaries[BoundId::lower(half)], summaries[BoundId::upper(half)]]))
}

/// The end signs of L⁺, L⁻, U⁺ and U⁻, and the roots that the lanes can prove.
#[inline]
pub(super) fn run_filter(
    f: &IntervalPolynomial,
    sides: &[Option<Side>; 2],
    filter: Filter,
    prover: &mut Prover,
) -> Result<([BoundSummary; 4], [Unsettled; 4])> {
    prover.check()?;
    let mut pass = FilterPass {
        sides,
        active: 0,
        end_signs: Default::default(),
        summaries: Default::default(),
        unsettled: Default::default(),
    };
    // Newton's method and the lifted steps read the doubles of `f` itself.
    let only_counts = matches!(filter, Filter::Taylor { lists_roots: false });
    let rescaled = || only_counts.then(|| LaneProblems::rescaled(f, sides))?;
    if let Some(problems) = LaneProblems::new(f, sides).or_else(rescaled) {
        match filter {
            Filter::Taylor { lists_roots } => pass.run_taylor(f, &problems, lists_roots),
            Filter::Chains { may_lift } => pass.run_chains((f, &problems), may_lift, prover)?,
            Filter::None => {}
        }
    }
    for &id in f.bound_ids() {
        if let Some(side) = &sides[id.half] {
            pass.finish(id, f.bound(id), side, prover)?;
        }
    }
    Ok((pass.summaries, pass.unsettled))
}

struct FilterPass<'a> {
    sides: &'a [Option<Side>; 2],
    /// The lanes that ran.
    active: u8,
    end_signs: [LaneSigns; 2],
    summaries: [BoundSummary; 4],
    unsettled: [Unsettled; 4],
}

impl FilterPass<'_> {
    #[inline]
    fn run_taylor(&mut self, f: &IntervalPolynomial, problems: &LaneProblems, lists_roots: bool) {
        let mut swept = sweep_lanes(problems, lists_roots);
        if lists_roots {
            polish(f, &problems.windows, &mut swept.stretches);
        }
        (self.active, self.end_signs) = (problems.windows.active, swept.end_signs);
        for (summary, roots) in self.summaries.iter_mut().zip(swept.roots.chunks(2)) {
            summary.kinds = RootKinds::simple(roots[0] + roots[1]);
        }
        for &LaneStretch { lane, ends, holds } in swept.stretches.iter() {
            let span = || lane_span(self.sides, lane, ends);
            let unsettled = &mut self.unsettled[lane.bound];
            match holds {
                Holds::Doubt => unsettled.open.push(span()),
                Holds::RootNear(_) => unsettled.isolated.push(span()),
                Holds::Root(root) => unsettled.enclosed.push(root),
            }
        }
    }

    fn run_chains(
        &mut self,
        (f, problems): (&IntervalPolynomial, &LaneProblems),
        may_lift: bool,
        prover: &mut Prover,
    ) -> Result<()> {
        let Some((end_signs, chains)) = lane_chains((f, problems), may_lift, prover)? else {
            return Ok(());
        };
        (self.active, self.end_signs) = (problems.windows.active, end_signs);
        for lane in lanes_of(problems.windows.active).map(Lane::at) {
            let Some(LaneChain { roots, lifted }) = chains[lane.index()] else {
                self.unsettled[lane.bound].open.push(lane_span(self.sides, lane, [None, None]));
                continue;
            };
            self.summaries[lane.bound].kinds += RootKinds::simple(roots);
            prover.used_chain(problems.rows.len() - 2, lifted, lifted > 0);
            if lifted > 0 {
                prover.used_bits(DoubleDouble::BITS);
            }
        }
        Ok(())
    }

    /// Settles the end signs of one bound polynomial, and joins its open spans.
    #[inline]
    fn finish(
        &mut self,
        id: BoundId,
        bound: BoundPolynomial,
        side: &Side,
        prover: &Prover,
    ) -> Result<()> {
        let (summary, unsettled) = (&mut self.summaries[id], &mut self.unsettled[id]);
        (summary.beside, summary.at[0]) = (bound.outer_signs(), bound.sign(0));
        if summary.beside[0].is_zero() {
            unsettled.open.clear();
            return Ok(());
        }
        let [inner, outer] = [false, true]
            .map(|is_outer| Lane { bound: id, is_outer }.index())
            .map(|lane| (self.active >> lane & 1 == 1).then_some(lane));
        let seen = |lane: Option<usize>, end: usize| lane.map(|lane| self.end_signs[end].get(lane));
        let seen = [seen(inner, 0).or(seen(outer, 1)), seen(outer, 0).or(seen(inner, 1))];
        for (i, end) in [Some(&side.near), side.far.as_ref()].into_iter().enumerate() {
            if let Some(x) = end.filter(|x| !x.is_zero()) {
                [summary.at[i], summary.beside[i]] = match seen[i].flatten() {
                    Some(sign) => [sign; 2],
                    None => exact_signs(bound, x, Sign::nonzero(i == 0), prover)?,
                };
            }
        }
        if inner.or(outer).is_none() {
            unsettled.open.push(whole_side(side));
        }
        if unsettled.open.len() > 1 {
            // Joining takes in the point 1 between two lanes, which neither may have been able to settle.
            unsettled.open.sort_by(|a, b| a.lo.cmp(&b.lo));
            unsettled.open.dedup_by(|next, joined| {
                let touches = next.lo == joined.hi;
                if touches {
                    joined.hi = next.hi.take();
                }
                touches
            });
        }
        Ok(())
    }
}

/// The span of |x| between two points of a lane, where `None` is the lane's own end.
fn lane_span(sides: &[Option<Side>; 2], lane: Lane, ends: [Option<f64>; 2]) -> Span {
    let Span { lo: near, hi: far } = sides[lane.bound.half].as_ref().map_or(Span::LINE, whole_side);
    let [a, b] = ends.map(|x| x.and_then(Rational::from_f64));
    let one = Rational::from(1);
    if !lane.is_outer {
        Span { lo: a.or(near), hi: b.or(far.filter(|far| *far < 1)).or(Some(one)) }
    } else {
        Span {
            lo: b.map(Rational::recip).or(near.max(Some(one))),
            hi: a.map(Rational::recip).or(far),
        }
    }
}

/// The signs at `x` and just to one side of it.
#[cold]
fn exact_signs(
    bound: BoundPolynomial,
    x: &Number,
    side: Sign,
    prover: &Prover,
) -> Result<[Sign; 2]> {
    let p = ZPoly::from_numbers(bound.coefficients(), prover)?;
    let (multiplicity, sign) = p.beside(&Germ { x: x.to_rational(), side }, prover)?;
    Ok([if multiplicity == 0 { sign } else { Sign::Zero }, sign])
}

pub(super) fn whole_side(side: &Side) -> Span {
    Span { lo: Some(side.near.to_rational()), hi: side.far.as_ref().map(Number::to_rational) }
}
