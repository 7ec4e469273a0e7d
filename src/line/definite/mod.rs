//! Whether all members have equally many distinct real roots (Terui and Sasaki's Theorem 4).
//!
//! Along a path in the box, the count can change only where a root passes through 0 or infinity,
//! or where two roots meet. The first is settled by trying one member for each way in which the
//! outermost terms can vanish, and the second in `meeting`.

mod meeting;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rug::Rational;

use super::count::count_zeros;
use crate::family::{Family, Member, Search, find_member, to_polynomial};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Polynomial, Range, Result, Undecided};

/// The members that are drawn at random before giving up.
const LAST_TRIES: usize = 200;

/// Whether the members agree in their number of distinct real roots.
pub(crate) enum Agreement {
    Same(usize),
    Varies(Box<[Polynomial; 2]>),
}

pub(crate) fn agreement(f: &IntervalPolynomial, prover: &mut Prover) -> Result<Agreement> {
    if f.is_ordinary() {
        return count(f, prover).map(Agreement::Same);
    }
    let family = Family::new(f)?;
    let first = to_polynomial(family.largest());
    let roots = count(first.as_ref(), prover)?;
    let mut differs = |member: &Member, prover: &mut Prover| {
        prover.check()?;
        let p = to_polynomial(member.clone());
        let is_new = family.contains(member) && p.degree().is_some() && p != first;
        Ok(is_new && count(p.as_ref(), prover)? != roots)
    };
    let varies = |other| Agreement::Varies(Box::new([first.clone(), to_polynomial(other)]));

    if let Some(other) = find_member(outer_terms(&family), &mut differs, prover)? {
        return Ok(varies(other));
    }
    let has_zero = (0..=family.degree()).all(|k| family.may_vanish(k));
    if !has_zero {
        match meeting::search(&family, &mut differs, prover)? {
            Search::Clear | Search::Exhausted => return Ok(Agreement::Same(roots)),
            Search::Witness(other) => return Ok(varies(other)),
            Search::Critical => {}
        }
    }
    let other = find_member(random_members(&family).take(LAST_TRIES), &mut differs, prover)?;
    Ok(varies(other.or(has_zero.then(Vec::new)).ok_or(Undecided::Inconclusive)?))
}

fn count(p: &IntervalPolynomial, prover: &mut Prover) -> Result<usize> {
    Ok(count_zeros(p, &Range::default(), prover)?.pieces)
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
    [1, 100].into_iter().cycle().map(move |steps: u32| {
        let pick = |k| {
            let (lo, hi) = family.interval(k);
            Rational::from(hi - lo) * random.random_range(0..=steps) / steps + lo
        };
        (0..=family.degree()).map(pick).collect()
    })
}
