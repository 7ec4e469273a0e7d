//! Whether all members have equally many distinct roots in a range (Terui and Sasaki's Theorem 4).
//!
//! Along a path in the box, the count can change only where a root passes through 0 or infinity,
//! or an end of the range, or where two roots meet. The first is settled by trying one member for
//! each way in which the outermost terms can vanish, the second in `ends`, and the third in `meeting`.

mod apart;
#[cfg(test)]
mod bounds;
mod ends;
mod margin;
mod meeting;

use std::cmp::Reverse;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rug::Rational;

pub(crate) use self::margin::count_margin;
use super::count::count_zeros;
use crate::family::{
    Family, Finding, Member, Property, Search, find_member, shortened, to_polynomial,
};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Polynomial, Range, Result, Undecided};

/// The members that are drawn at random before giving up.
const LAST_TRIES: usize = 200;

/// Whether the members agree in their number of distinct roots.
pub(crate) enum Agreement {
    Same(usize),
    Varies(Box<[Polynomial; 2]>),
}

pub(crate) fn agreement(
    f: &IntervalPolynomial,
    range: &Range,
    prover: &mut Prover,
) -> Result<Agreement> {
    if f.is_ordinary() {
        return count(f, range, prover).map(Agreement::Same);
    }
    // The power 0 suits the roots below 1 in size, and the degree suits the others.
    let powers = &[0, f.nonzero_degree()?];
    let places = prover.attempt(|prover| apart::meeting_places(f, range, powers, prover))?;
    if places.is_some_and(|places| places.is_empty()) {
        return count(f.corner(|_| false).as_ref(), range, prover).map(Agreement::Same);
    }
    let first = f.largest();
    let has_count = |prover: &mut Prover| {
        count(first.as_ref(), range, prover).map(|roots| HasCount { roots, range })
    };
    let [first, other] = if (0..f.lower().len()).all(|k| f.may_vanish(k)) {
        // The zero polynomial settles it, but a member with another count says more.
        let other = prover.extra(|prover| has_count(prover)?.other_than_zero(f, prover))?;
        [first, other.flatten().unwrap_or(to_polynomial(Vec::new()))]
    } else {
        let same = has_count(prover)?;
        let Finding::Fails(Some(other)) = same.of_members(f, prover)? else {
            return Ok(Agreement::Same(same.roots));
        };
        let first = shortened(f, first, |p, prover| Ok(!same.fails_for(p, prover)?), prover)?;
        [first, shortened(f, other, |p, prover| same.fails_for(p, prover), prover)?]
    };
    Ok(Agreement::Varies(Box::new([first, other])))
}

fn count(p: &IntervalPolynomial, range: &Range, prover: &mut Prover) -> Result<usize> {
    Ok(count_zeros(p, range, prover)?.pieces)
}

/// Having this many distinct roots in the range.
struct HasCount<'a> {
    roots: usize,
    range: &'a Range,
}

impl Property for HasCount<'_> {
    fn fails_for(&self, p: &Polynomial, prover: &mut Prover) -> Result<bool> {
        prover.check()?;
        Ok(p.degree().is_none() || count(p.as_ref(), self.range, prover)? != self.roots)
    }

    /// For a family without the zero polynomial. A failure has its witness.
    fn of_members(&self, f: &IntervalPolynomial, prover: &mut Prover) -> Result<Finding> {
        let bounds = [false, true].into_iter().flat_map(|negative| f.bounds(negative));
        if let Some(other) = self.first_of(bounds, prover)? {
            return Ok(Finding::Fails(Some(other)));
        }
        // From coarse steps to fine ones, since neighbouring powers say nearly the same.
        let mut powers: Vec<usize> = (0..f.lower().len()).collect();
        powers.sort_by_key(|&j| {
            Reverse(if j + 1 == f.lower().len() { usize::BITS } else { j.trailing_zeros() })
        });
        for powers in [&powers[..powers.len().min(3)], &powers] {
            let places = |prover: &mut Prover| apart::meeting_places(f, self.range, powers, prover);
            let Some(places) = prover.attempt(places)? else { break };
            if places.is_empty() {
                return Ok(Finding::Holds);
            }
            let points = [0.5, 0.25, 0.75]
                .into_iter()
                .flat_map(|share| places.iter().map(move |[from, to]| from + (to - from) * share));
            if let Some(other) =
                self.first_of(points.flat_map(|x| apart::steepest_members(f, x)), prover)?
            {
                return Ok(Finding::Fails(Some(other)));
            }
        }
        let family = Family::new(f)?;
        let mut differs = |member: &Member, prover: &mut Prover| self.differs(member, prover);
        let other = match ends::search(&family, self.range, &mut differs, prover)? {
            Search::Clear | Search::Exhausted => return Ok(Finding::Holds),
            Search::Witness(other) => Some(other),
            Search::Critical => find_member(random_members(&family), &mut differs, prover)?,
        };
        Ok(Finding::Fails(Some(to_polynomial(other.ok_or(Undecided::Inconclusive)?))))
    }
}

impl HasCount<'_> {
    /// The first that has another count, leaving out those that the policy cannot count.
    fn first_of(
        &self,
        members: impl Iterator<Item = Polynomial>,
        prover: &mut Prover,
    ) -> Result<Option<Polynomial>> {
        for member in members {
            if prover.attempt(|prover| self.fails_for(&member, prover))? == Some(true) {
                return Ok(Some(member));
            }
        }
        Ok(None)
    }

    fn differs(&self, member: &Member, prover: &mut Prover) -> Result<bool> {
        let p = to_polynomial(member.clone());
        Ok(p.degree().is_some() && self.fails_for(&p, prover)?)
    }

    fn other_than_zero(
        &self,
        f: &IntervalPolynomial,
        prover: &mut Prover,
    ) -> Result<Option<Polynomial>> {
        let family = Family::new(f)?;
        let members = outer_terms(&family).chain(random_members(&family));
        let other =
            find_member(members, &mut |member, prover| self.differs(member, prover), prover)?;
        Ok(other.map(to_polynomial))
    }
}

/// One member for each choice of the lowest and the highest nonzero term, and of their signs. It is
/// a corner only if it is the one member of its kind.
fn outer_terms(family: &Family) -> impl Iterator<Item = Member> {
    let degree = family.degree();
    let lowest = (0..=degree).find(|&k| !family.may_vanish(k)).unwrap_or(degree);
    let highest = (0..=degree).rfind(|&k| !family.may_vanish(k)).unwrap_or(0);
    let terms = move |k: usize| {
        let (lo, hi) = family.interval(k);
        let zero = Rational::ZERO;
        let parts = [(lo, hi.min(zero)), (lo.max(zero), hi)].into_iter().filter(|(a, b)| a <= b);
        parts
            .map(move |(a, b)| (k, Rational::from(a + b) >> 1_u32))
            .filter(|(_, middle)| !middle.is_zero())
    };
    (0..=lowest).flat_map(terms).flat_map(move |low| {
        (highest.max(low.0)..=degree).rev().flat_map(terms).map(move |high| {
            let mut member = family.centre();
            member[..low.0].fill(Rational::new());
            member[high.0 + 1..].fill(Rational::new());
            member[low.0] = low.1.clone();
            member[high.0] = high.1;
            member
        })
    })
}

/// Corners and inner points in turn, the same on every run.
fn random_members(family: &Family) -> impl Iterator<Item = Member> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    [1, 100].into_iter().cycle().take(LAST_TRIES).map(move |steps: u32| {
        let pick = |k| {
            let (lo, hi) = family.interval(k);
            Rational::from(hi - lo) * random.random_range(0..=steps) / steps + lo
        };
        (0..=family.degree()).map(pick).collect()
    })
}
