//! Whole families against the imaginary axis, by Kharitonov's theorem.

use super::axis::{even_and_odd, mirrored_parts};
use super::{Counts, Shape, Verdict, route};
use crate::exact::{Span, ZPoly};
use crate::family::{Family, Finding, Member, Property, with_coefficient};
use crate::line::{outward_zeros, tarski_query, within_zero_set};
use crate::prover::Prover;
use crate::{IntervalPolynomial, IntoRange, Number, Polynomial, Result, Undecided};

/// Kharitonov's four members: corner 2a + b has the least (0) or greatest (1) E by a and O by b.
fn kharitonov(f: &IntervalPolynomial) -> impl Iterator<Item = Polynomial> {
    (0..4).map(|corner| {
        let greatest = [corner / 2 == 1, corner % 2 == 1];
        f.corner(|k| greatest[k % 2] == (k % 4 < 2))
    })
}

pub(super) fn verdict(f: &IntervalPolynomial, prover: &mut Prover) -> Result<Verdict> {
    let degree = f.nonzero_degree()?;
    let finding = Shape::LeftHalfPlane.shortened(f, stability(f, prover)?, prover)?;
    let counts = match finding {
        _ if f.may_vanish(degree) => None,
        Finding::Holds => Some(Counts::apart(degree, degree)),
        Finding::Fails(_) => prover.extra(|prover| common_counts(f, prover))?.flatten(),
    };
    Ok(Verdict::new(finding, counts))
}

/// Whether every member is stable.
pub(super) fn stability(f: &IntervalPolynomial, prover: &mut Prover) -> Result<Finding> {
    let degree = f.nonzero_degree()?;
    if f.may_vanish(0) {
        return Ok(Finding::Fails(Some(with_coefficient(&f.largest(), 0, Number::ZERO))));
    }
    // Those four vouch for the members of full degree, and four more for those that lose one.
    let shorter = kharitonov(f).take(if f.may_vanish(degree) { 4 } else { 0 });
    let shorter = shorter.map(|member| with_coefficient(&member, degree, Number::ZERO));
    let mut stable = Vec::new();
    for member in kharitonov(f).chain(shorter) {
        if !stable.contains(&member) {
            if Shape::LeftHalfPlane.fails_for(&member, prover)? {
                return Ok(Finding::Fails(Some(member)));
            }
            stable.push(member);
        }
    }
    Ok(Finding::Holds)
}

/// The counts of every member of a family of one degree, if no root can cross the axis.
fn common_counts(f: &IntervalPolynomial, prover: &mut Prover) -> Result<Option<Counts>> {
    if f.may_vanish(f.lowest_power()) {
        return Ok(None);
    }
    let quick = |prover: &mut Prover| touches_in_doubles(f, prover);
    let quick = if route::tries_filter(prover) { prover.attempt(quick)? } else { None };
    if quick.map_or_else(|| touches(f, prover), Ok)? {
        return Ok(None);
    }
    Shape::LeftHalfPlane.count(f.largest().as_ref(), prover).map(Some)
}

/// Whether a member has a root iω ≠ 0. E and O vary apart, so that is so where their zero sets meet.
fn touches_in_doubles(f: &IntervalPolynomial, prover: &mut Prover) -> Result<bool> {
    let mut zeros = [Vec::new(), vec![[f64::NEG_INFINITY, 0.0]]];
    for (zeros, part) in zeros.iter_mut().zip(mirrored_parts(f)) {
        if part.degree().is_some() {
            *zeros = outward_zeros(&part, &(..0).into_range()?, prover)?;
        }
    }
    // A true end is less than one step inside its double.
    let meet = |steps: bool| {
        let is_below = |a: f64, b: f64| if steps { a.next_up() <= b.next_down() } else { a <= b };
        let meets = |e: &[f64; 2], o: &[f64; 2]| is_below(e[0], o[1]) && is_below(o[0], e[1]);
        zeros[0].iter().any(|e| zeros[1].iter().any(|o| meets(e, o)))
    };
    if meet(true) == meet(false) { Ok(meet(true)) } else { Err(Undecided::Inconclusive.into()) }
}

/// The same in exact arithmetic.
fn touches(f: &IntervalPolynomial, prover: &mut Prover) -> Result<bool> {
    let f = &f.of_powers(f.lowest_power()..f.lower().len());
    let (mut counts, mut corners) = (None, Vec::new());
    for member in kharitonov(f) {
        let own = Shape::LeftHalfPlane.count(member.as_ref(), prover)?;
        if own.on > 0 || *counts.get_or_insert(own) != own {
            return Ok(true);
        }
        corners.push(even_and_odd(&ZPoly::from_numbers(member.as_ref().lower().iter(), prover)?));
    }
    let (family, mut spans) = (Family::new(f)?, vec![Span::positive()]);
    for first in [0, 1] {
        let part = |corner: Member| {
            let terms = corner.into_iter().skip(first).step_by(2);
            terms.zip([1, -1].into_iter().cycle()).map(|(c, sign)| c * sign).collect()
        };
        spans = within_zero_set(spans, family.bounds(false).map(part), 6, prover)?;
    }
    if spans.is_empty() {
        return Ok(false);
    }
    // The values at iω fill a rectangle that misses 0 at ω = 0, so 0 could enter only through a
    // side: at a root of one part where the other part's bounds differ in sign.
    for (fixed, ends) in [(0, [0, 1]), (0, [2, 3]), (1, [0, 2]), (1, [1, 3])] {
        let side = &corners[ends[0]][fixed];
        let [lo, hi] = ends.map(|end| tarski_query(side, &corners[end][1 - fixed], &spans, prover));
        if lo?.0 != hi?.0 {
            return Ok(true);
        }
    }
    Ok(false)
}
