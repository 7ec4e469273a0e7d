//! The routes that read rows of doubles in place, and allocate nothing. A row that they leave
//! [`UNSOLVED`] goes on alone, as any polynomial does.

use super::route;
use super::short::{ShortRows, UNSOLVED, short_ends};
use crate::lane_problems::{LaneProblems, Windows};
use crate::poly::are_tame;
use crate::prover::Prover;
use crate::sturm::ShortEnds;
use crate::subdivision::{Holds, polish_doubles, sweep_lanes};
use crate::{Basis, Method, RealRange, Rows};

/// What a range and a policy come to, for every row of a batch.
pub(crate) struct RowSolver {
    method: Method,
    may_lift: bool,
    /// Of the range; for Bernstein's basis, of its ratios t/(1 - t).
    ends: Option<ShortEnds>,
    windows: Option<Windows>,
}

impl RowSolver {
    pub fn new(rows: Rows, range: &RealRange, prover: &Prover) -> Self {
        let (range, frame) = (range.rational().ok(), rows.frame());
        let windows = range
            .and_then(|range| Windows::new(&range.sides()))
            .filter(|windows| windows.active != 0);
        // A row whose last coefficient is 0 has no chain, so none vanishes at 1.
        let ends = range.and_then(|range| match frame.basis {
            Basis::Bernstein => short_ends(&frame.ratios(range, false)?),
            _ => short_ends(range).filter(|_| frame.is_plain()),
        });
        Self { method: prover.policy.method, may_lift: route::may_lift(prover), ends, windows }
    }

    /// Sets the counts that short chains prove. All start as [`UNSOLVED`].
    pub fn count(&self, rows: Rows, counts: &mut [u32]) {
        self.solve_short(rows, counts, None);
    }

    /// The same, with the nearest doubles to the roots, all simple, in `width - 1` places a row.
    pub fn roots(&self, rows: Rows, counts: &mut [u32], roots: &mut [f64]) {
        self.solve_short(rows, counts, Some(roots));
        let (Some(doubles), Some(windows), 2..) = (rows.ordinary(), &self.windows, rows.width())
        else {
            return;
        };
        let each = doubles.chunks(rows.width()).zip(roots.chunks_mut(rows.width() - 1));
        for (count, (p, roots)) in counts.iter_mut().zip(each) {
            if *count == UNSOLVED && route::tries_filter_alone(self.method) {
                *count = by_filter(p, windows, roots).map_or(UNSOLVED, |count| count as u32);
            }
        }
    }

    fn solve_short(&self, rows: Rows, counts: &mut [u32], roots: Option<&mut [f64]>) {
        if let (Some(doubles), Some(ends)) = (rows.in_own_basis(), self.ends)
            && (roots.is_none() || rows.frame().domain.is_none())
            && route::tries_short_chain(rows.width(), self.method)
        {
            ShortRows {
                rows: doubles,
                width: rows.width(),
                ends,
                may_lift: self.may_lift,
                is_bernstein: rows.frame().basis == Basis::Bernstein,
                counts,
                roots,
            }
            .solve();
        }
    }
}

/// Writes the roots and returns their number, if the filter leaves nothing in doubt. Then no end
/// of the range is a root either.
fn by_filter(p: &[f64], windows: &Windows, roots: &mut [f64]) -> Option<usize> {
    let p = &p[..=p.iter().rposition(|&c| c != 0.0)?];
    if p[0] == 0.0 || !are_tame(p) {
        return None;
    }
    let mut swept = sweep_lanes(&LaneProblems::of_tame(p, None, *windows)?, true);
    polish_doubles(p, windows, &mut swept.stretches);
    let roots = roots.get_mut(..swept.stretches.len())?;
    for (slot, stretch) in roots.iter_mut().zip(swept.stretches.iter()) {
        let Holds::Root(root) = stretch.holds else { return None };
        *slot = root.nearest()? * stretch.lane.bound.half.sign().value() as f64;
    }
    roots.sort_unstable_by(f64::total_cmp);
    Some(roots.len())
}
