//! An edge of the box of coefficients: the members that differ in one coefficient only.

use std::collections::VecDeque;

use rug::{Integer, Rational};

use super::{Family, Member};
use crate::Result;
use crate::prover::Prover;

/// What a search found.
pub(crate) enum Search {
    /// There is no critical member.
    Clear,
    /// No witness is among the critical members, the one whose free coefficient is 0, or the
    /// samples that were taken from each stretch between those.
    Exhausted,
    /// There is a critical member, but no member that was tried is a witness.
    Critical,
    Witness(Member),
}

/// The first of `members` that is a witness.
pub(crate) fn find_member(
    members: impl IntoIterator<Item = Member>,
    is_witness: &mut impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Option<Member>> {
    for member in members {
        if is_witness(&member, prover)? {
            return Ok(Some(member));
        }
    }
    Ok(None)
}

/// A value of the free coefficient, with the levels just below and just above it.
type Cut = (Rational, [i64; 2]);

pub(crate) struct Edge {
    pub free: usize,
    /// The corners where the free coefficient is least and greatest.
    pub ends: [Member; 2],
}

impl Edge {
    pub fn new(family: &Family, free: usize, is_upper: impl Fn(usize) -> bool) -> Self {
        let end = |upper| family.corner(|k| if k == free { upper } else { is_upper(k) });
        Self { free, ends: [false, true].map(end) }
    }

    /// Looks for a witness at and between the critical members, which are those where a level rises.
    /// `levels` gives it just below and just above a member, or twice a value between those.
    pub fn search(
        &self,
        mut levels: impl FnMut(&Member, &mut Prover) -> Result<[i64; 2]>,
        mut is_witness: impl FnMut(&Member, &mut Prover) -> Result<bool>,
        prover: &mut Prover,
    ) -> Result<Search> {
        let [lo, hi] = self
            .ends
            .each_ref()
            .map(|end| levels(end, prover).map(|levels| (end[self.free].clone(), levels)));
        let (lo, hi): (Cut, Cut) = (lo?, hi?);
        if lo.1[0] == hi.1[1] {
            return Ok(Search::Clear);
        }
        for end in &self.ends {
            if is_witness(end, prover)? {
                return Ok(Search::Witness(end.clone()));
            }
        }
        // A critical value may be irrational and the only witness, so the depth needs a limit.
        let bits = |c: &Rational| c.numer().significant_bits() + c.denom().significant_bits();
        let most_depth = self.ends.iter().flatten().map(bits).fold(0, u32::max) as usize * 8 + 400;
        let (mut pieces, mut outcome) = (VecDeque::from([(lo, hi, 0)]), Search::Exhausted);
        while let Some((lo, hi, depth)) = pieces.pop_front() {
            prover.check()?;
            if depth == most_depth {
                outcome = Search::Critical;
                continue;
            }
            // Cuts near the middle narrow the piece; the simplest cuts land on a rational value.
            let holds_zero = lo.0 < 0 && hi.0 > 0;
            let margin = Rational::from(&hi.0 - &lo.0) * Rational::from((3 - depth % 2 * 3, 8));
            let cut = if holds_zero {
                Rational::new()
            } else {
                simplest_between(margin.clone() + &lo.0, -margin + &hi.0)
            };
            let mut member = self.ends[0].clone();
            member[self.free] = cut.clone();
            if is_witness(&member, prover)? {
                return Ok(Search::Witness(member));
            }
            if holds_zero || lo.1[1] != hi.1[0] {
                let cut = (cut, levels(&member, prover)?);
                pieces.extend([(lo, cut.clone(), depth + 1), (cut, hi, depth + 1)]);
            }
        }
        Ok(outcome)
    }
}

/// A fraction with the least denominator strictly between `lo` < `hi`, by continued fractions.
pub(crate) fn simplest_between(mut lo: Rational, mut hi: Rational) -> Rational {
    let mut terms: Vec<Integer> = Vec::new();
    let last = loop {
        let whole = Integer::from(lo.floor_ref());
        (lo, hi) = (lo - &whole, hi - &whole);
        if hi > 1 {
            break whole + 1;
        }
        terms.push(whole);
        if lo.is_zero() {
            break Integer::from(hi.recip().floor_ref()) + 1;
        }
        (lo, hi) = (hi.recip(), lo.recip());
    };
    terms.iter().rev().fold(Rational::from(last), |tail, whole| tail.recip() + whole)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn no_fraction_between_is_simpler(lo in (-60..60, 1..30), width in (1..4, 1..90)) {
            let (lo, hi) = (Rational::from(lo), Rational::from(lo) + Rational::from(width));
            let found = simplest_between(lo.clone(), hi.clone());
            prop_assert!(lo < found && found < hi);
            for denominator in 1..found.denom().to_u32().unwrap() {
                prop_assert!(((lo.clone() * denominator).floor() + 1) / denominator >= hi);
            }
        }
    }
}
