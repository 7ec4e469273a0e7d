//! Roots that pass an end of the range.
//!
//! At an end x ≠ 0, only one member is least and only one is greatest. If no other vanishes there,
//! those corners are counted on their own, and the rest of the box stays convex without them.

use rug::Rational;

use super::{meeting, outer_terms};
use crate::family::{Family, Member, Search, find_member};
use crate::prover::Prover;
use crate::{Number, Range, Result};

/// How often the way from a member with a root at an end to a corner is cut to a sixteenth.
const STEPS: u32 = 16;

/// Looks for a member that `differs`, in a family without the zero polynomial.
pub(super) fn search(
    family: &Family,
    range: &Range,
    differs: &mut impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    if let Some(member) = find_member(outer_terms(family), differs, prover)? {
        return Ok(Search::Witness(member));
    } else if range.is_empty() {
        return Ok(Search::Clear);
    }
    for end in range.ends().into_iter().flatten().filter(|end| !end.is_zero()) {
        let bounds = family.bounds(end.is_negative());
        let [least, greatest] = [value(&bounds[0], end, prover)?, value(&bounds[1], end, prover)?];
        if least > 0 || greatest < 0 {
            continue;
        }
        // This share of the way from the least member to the greatest, the end is a root.
        let (passes, share) = (least < 0 && greatest > 0, least.clone() / (least - greatest));
        let at = |share: Rational| -> Member {
            let ends = bounds[0].iter().zip(&bounds[1]);
            ends.map(|(from, to)| Rational::from(to - from) * &share + from).collect()
        };
        let beside = (0..if passes { STEPS } else { 0 }).flat_map(|step| {
            [0, 1].map(|corner| ((corner - share.clone()) >> (4 * step)) + &share)
        });
        if let Some(member) = find_member(beside.chain([share.clone()]).map(at), differs, prover)? {
            return Ok(Search::Witness(member));
        } else if !passes {
            continue;
        }
        // One root leaves just as another comes. On an edge, each part then ends at such a member.
        let [free] = family.uncertain()[..] else { return Ok(Search::Critical) };
        for part in family.cut(free, &at(share)[free]) {
            match search(&part, range, differs, prover)? {
                Search::Clear | Search::Exhausted => {}
                found => return Ok(found),
            }
        }
        return Ok(Search::Clear);
    }
    meeting::search(family, range, differs, prover)
}

fn value(p: &[Rational], x: &Number, prover: &Prover) -> Result<Rational> {
    let x = x.to_rational();
    let bits = u64::from(x.numer().significant_bits() + x.denom().significant_bits());
    prover.check_size(p.len(), bits)?;
    p.iter().rev().try_fold(Rational::new(), |sum, c| prover.check().map(|()| sum * &x + c))
}
