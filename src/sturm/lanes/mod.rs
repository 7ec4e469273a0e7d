//! The regular Sturm chains of the eight problems, each with its certificate.
//!
//! This is the ladder's first rung for counting roots. It assumes that each degree falls by one;
//! where that is false a division gives a huge or undefined defect, and the lane goes to the ladder.

#[cfg(test)]
mod bounds;
mod budget;
mod column;
mod forecast;
mod layout;
mod pair;
mod recurrence;
mod run;

use column::LaneColumn;
use forecast::Forecast;
use layout::{Across, Along};
pub(super) use pair::{RegularChain, regular_chain};
use run::{LaneInput, LaneRun, Pair};

use crate::arith::simd::{Kernel, LANES, Row, Vector, dispatch, lanes_of};
use crate::lane_problems::{LaneProblems, LaneSigns};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Result};

/// Above this degree even double-double seldom proves a chain.
const MAX_DEGREE: usize = 30_000;

/// From this degree on the chains run one after the other.
const ALONG_FROM: usize = 800;

/// The terms of a trial run. Roots well inside the unit circle make a chain ill-conditioned, and
/// these terms have about the same ones.
const TRIAL_LEN: usize = 48;

/// How often a chain runs by itself, with ever more steps lifted.
const LIFTING_ROUNDS: usize = 3;

/// A lane whose chain is proved.
#[derive(Clone, Copy)]
pub(crate) struct LaneChain {
    /// The roots between the lane's ends, which are all simple.
    pub roots: usize,
    /// The steps in double-double.
    pub lifted: usize,
}

/// The signs at the lanes' ends, and their chains.
type Outcome = ([LaneSigns; 2], [Option<LaneChain>; LANES]);

/// Runs the chains of the `problems` of `f`. `None` if the degree does not suit.
pub(crate) fn lane_chains(
    (f, problems): (&IntervalPolynomial, &LaneProblems),
    may_lift: bool,
    prover: &mut Prover,
) -> Result<Option<Outcome>> {
    if !(2..=MAX_DEGREE + 1).contains(&problems.rows.len()) {
        return Ok(None);
    }
    let (signs, mut chains, weights) = dispatch(SideBySide { problems, may_lift, prover })?;
    if weights.iter().any(Option::is_some) {
        let tails = &LaneProblems::tails(f);
        let open = (0..LANES).filter_map(|lane| Some((lane, weights[lane]?)));
        let alone = |(lane, weight), prover: &mut Prover| {
            Ok((lane, dispatch(Alone { problems, tails, lane, signs, weight, prover })?))
        };
        for (lane, chain) in prover.share(open, problems.rows.len() > ALONG_FROM, alone)? {
            chains[lane] = chain;
        }
    }
    Ok(Some((signs, chains)))
}

/// Runs every chain in f64, or a trial in place of a long one.
struct SideBySide<'a> {
    problems: &'a LaneProblems,
    may_lift: bool,
    prover: &'a Prover<'a>,
}

impl Kernel for SideBySide<'_> {
    /// The outcome so far, and the weight of each chain that should run alone.
    type Output = Result<([LaneSigns; 2], [Option<LaneChain>; LANES], [Option<f64>; LANES])>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { problems, may_lift, prover } = self;
        let (mut end_signs, mut chains, mut weights) =
            ([LaneSigns::default(); 2], [None; LANES], [None; LANES]);
        let may_lift = may_lift && V::FUSED;
        let is_trial = may_lift && problems.rows.len() > ALONG_FROM;
        let rows = if is_trial { trial_rows(problems) } else { &problems.rows };
        for first in (0..LANES).step_by(V::WIDTH).filter(|&first| problems.group::<V>(first) != 0) {
            let (signs, _) = problems.end_signs::<V>(first);
            end_signs[0].include(signs[0], first);
            end_signs[1].include(signs[1], first);
            let (active, ends) = (problems.group::<V>(first), &problems.windows.ends);
            let columns = vec![
                LaneColumn::new::<Across>(V::of(&ends[0], first), signs[0], active, rows.len()),
                LaneColumn::new::<Across>(V::of(&ends[1], first), signs[1], active, rows.len()),
            ];
            let pair = LaneInput { rows, tails: None, first }.pair::<V, Across>();
            let run = LaneRun::new(pair, columns, None, prover)?;
            for lane in lanes_of(active) {
                if !is_trial && run.defect(lane).hi() < 1.0 {
                    chains[first + lane] = run.outcome(lane);
                } else if may_lift {
                    let doubt = if is_trial { 2.0 } else { 1.0 };
                    weights[first + lane] = Some(doubt * run.weight(lane).unwrap_or(0.0));
                }
            }
        }
        Ok((end_signs, chains, weights))
    }
}

/// Runs one chain, and lifts the steps that its `weight` calls for.
struct Alone<'a> {
    problems: &'a LaneProblems,
    tails: &'a [Row],
    lane: usize,
    signs: [LaneSigns; 2],
    weight: f64,
    prover: &'a Prover<'a>,
}

impl Kernel for Alone<'_> {
    type Output = Result<Option<LaneChain>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { problems, tails, lane, signs, weight, prover } = self;
        let degree = problems.rows.iter().rposition(|row| row.0[lane] != 0.0);
        let Some(degree @ 1..) = degree.filter(|_| V::FUSED) else { return Ok(None) };
        let (rows, ends) = (&problems.rows[..=degree], &problems.windows.ends);
        let columns = [
            LaneColumn::new::<Along>(V::splat(ends[0].0[lane]), signs[0].from(lane), 1, rows.len()),
            LaneColumn::new::<Along>(V::splat(ends[1].0[lane]), signs[1].from(lane), 1, rows.len()),
        ];
        let pair = LaneInput { rows, tails: Some(tails), first: lane }.pair();
        let run = run_alone(&pair, &columns, (weight, LIFTING_ROUNDS), prover)?;
        Ok(run.and_then(|run| run.outcome(0)))
    }
}

/// Runs one chain from this weight on, for so many rounds at most, until it is proved.
#[inline(always)]
fn run_alone<V: Vector>(
    pair: &Pair<V, Along>,
    columns: &[LaneColumn<V>],
    (mut weight, rounds): (f64, usize),
    prover: &Prover,
) -> Result<Option<LaneRun<V>>> {
    for _ in 0..rounds {
        let forecast = Forecast::new(V::splat(weight));
        let run = LaneRun::new(pair.clone(), columns.to_vec(), Some(forecast), prover)?;
        if run.defect(0).hi() < 1.0 {
            return Ok(Some(run));
        }
        match run.weight(0).filter(|_| run.has_plain_steps()) {
            // A weight that grows with the precision is that of a common factor.
            Some(found) if weight == 0.0 || found < 1e9 * weight => {
                weight = found.max(4.0 * weight)
            }
            _ => break,
        }
    }
    Ok(None)
}

/// The lowest terms, if possible up to one that no lane lacks.
fn trial_rows(problems: &LaneProblems) -> &[Row] {
    let is_full = |len: &usize| problems.rows[len - 1].0.iter().all(|&c| c != 0.0);
    &problems.rows[..(TRIAL_LEN..2 * TRIAL_LEN).find(is_full).unwrap_or(TRIAL_LEN)]
}
