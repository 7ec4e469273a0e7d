//! Whole families against the imaginary axis, by Kharitonov's theorem.

use rug::Rational;

use super::axis::{count, even_and_odd};
use super::{Counts, Stability};
use crate::Result;
use crate::exact::Span;
use crate::family::{Family, Member, to_zpoly};
use crate::line::{tarski_query, within_zero_set};
use crate::prover::Prover;

/// Kharitonov's four members: corner 2a + b has the least (0) or greatest (1) E by a and O by b.
fn kharitonov(family: &Family) -> impl Iterator<Item = Member> {
    (0..4).map(|corner| {
        let greatest = [corner / 2 == 1, corner % 2 == 1];
        family.corner(|k| greatest[k % 2] == (k % 4 < 2))
    })
}

/// Whether every member is stable.
pub(crate) fn stability(family: &Family, prover: &mut Prover) -> Result<Stability> {
    let degree = family.degree();
    match unstable_member(family, prover)? {
        Some(witness) => {
            let counts = prover.extra(|prover| common_counts(family, prover))?.flatten();
            Ok(Stability { counts, ..Stability::unstable(Some(witness)) })
        }
        None if family.may_vanish(degree) => {
            Ok(Stability { stable: true, counts: None, witness: None })
        }
        None => Ok(Counts { within: degree, on: 0, beyond: 0 }.into()),
    }
}

fn unstable_member(family: &Family, prover: &mut Prover) -> Result<Option<Member>> {
    if family.may_vanish(0) {
        let mut member = family.largest();
        member[0] = Rational::new();
        return Ok(Some(member));
    }
    // Those four vouch for the members of full degree, and four more for those that lose one.
    let shorter = kharitonov(family)
        .take(if family.may_vanish(family.degree()) { 4 } else { 0 })
        .map(|mut member| {
            member[family.degree()] = Rational::new();
            member
        });
    let mut stable: Vec<Member> = Vec::new();
    for member in kharitonov(family).chain(shorter) {
        prover.check()?;
        if !stable.contains(&member) {
            if !count(to_zpoly(&member, prover)?, prover)?.is_stable() {
                return Ok(Some(member));
            }
            stable.push(member);
        }
    }
    Ok(None)
}

/// The counts of every member, if no root can cross the axis or leave for infinity.
fn common_counts(family: &Family, prover: &mut Prover) -> Result<Option<Counts>> {
    let (zero_roots, family) = family.without_zero_roots();
    if family.may_vanish(0) || family.may_vanish(family.degree()) {
        return Ok(None);
    }
    let (mut counts, mut corners) = (None, Vec::new());
    for member in kharitonov(&family) {
        let p = to_zpoly(&member, prover)?;
        corners.push(even_and_odd(&p));
        let own = count(p, prover)?;
        if own.on > 0 || *counts.get_or_insert(own) != own {
            return Ok(None);
        }
    }
    // A member with a root iω has ω² in the zero sets of both parts.
    let mut spans = vec![Span::positive()];
    for first in [0, 1] {
        let part = |corner: Member| {
            let terms = corner.into_iter().skip(first).step_by(2);
            terms.zip([1, -1].into_iter().cycle()).map(|(c, sign)| c * sign).collect()
        };
        spans = within_zero_set(spans, family.bounds(false).map(part), 6, prover)?;
    }
    let counts = counts.map(|counts| Counts { on: zero_roots, ..counts });
    if spans.is_empty() {
        return Ok(counts);
    }
    // The values at iω fill a rectangle that misses 0 at ω = 0, so 0 could enter only through a
    // side: at a root of one part where the other part's bounds differ in sign.
    for (fixed, ends) in [(0, [0, 1]), (0, [2, 3]), (1, [0, 2]), (1, [1, 3])] {
        let side = &corners[ends[0]][fixed];
        let [lo, hi] = ends.map(|end| tarski_query(side, &corners[end][1 - fixed], &spans, prover));
        if lo?.0 != hi?.0 {
            return Ok(None);
        }
    }
    Ok(counts)
}
