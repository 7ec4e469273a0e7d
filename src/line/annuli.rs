//! Counts by chains where the roots fall into groups of very different sizes.
//!
//! One chain for all would need as many bits as the coefficients span. But on the annulus of one group
//! only a run of terms matters. If their chain is proved with the other terms as slack, no root becomes
//! double while those are faded in, and none crosses the annulus's rim. So the run has the true count.

use std::ops::RangeInclusive;

use rug::Integer;

use super::route;
use crate::Result;
use crate::arith::{DoubleDouble, Mag, bit_length, bound};
use crate::exact::{Span, ZPoly, power_of_two, square_free};
use crate::prover::Prover;
use crate::sturm::CauchyIndex;
use crate::subdivision::positive_root_bounds;

/// The least number of octaves between two groups.
const GAP: f64 = 16.0;

/// A run of terms, with an annulus that holds its roots.
struct Group {
    powers: RangeInclusive<usize>,
    run: ZPoly,
    /// Within 2 to the first and beyond 2 to the second, the outermost term is thrice the others.
    octaves: [i64; 2],
    /// On the annulus, the other terms and x times their slope are below this part of those two.
    slack: Mag,
}

impl Group {
    fn new(p: &ZPoly, powers: RangeInclusive<usize>) -> Self {
        let run: ZPoly = p.coefficients()[powers.clone()].iter().collect();
        let [lo, hi] = positive_root_bounds(&run);
        let octaves = [lo - 1, hi + 1];
        // Each other term is largest, beside the nearer end of the run, on that end's rim.
        let beside = |(i, c): (usize, &Integer)| {
            let is_above = i > *powers.end();
            let end = if is_above { *powers.end() } else { *powers.start() };
            size(c) + 1 - size(&p.coefficients()[end])
                + (i as i64 - end as i64) * octaves[usize::from(is_above)]
        };
        let others = p.terms().filter(|(i, _)| !powers.contains(i));
        let sum: Mag = others.map(|term| Mag::pow2(beside(term))).sum();
        let slack = bound!("annulus-slack", sum * Mag::new(p.degree() as f64));
        Self { powers, run, octaves, slack }
    }

    /// Whether the slack is far enough below 1 for the rims, and likely to be for the chain.
    fn has_room(&self) -> bool {
        let bits = (8 + 4 * self.run.degree() as i64).min(48);
        self.slack.shifted(self.octaves[1] - self.octaves[0] + bits) < Mag::new(1.0)
    }

    /// Whether a span holds the whole annulus on its side of 0. `None` if it holds a part.
    fn is_within(&self, span: &Span) -> Option<bool> {
        let Span { lo, hi } = if span.is_negative() { span.mirrored() } else { span.clone() };
        let [inner, outer] = self.octaves.map(power_of_two);
        let holds =
            lo.as_ref().is_none_or(|lo| *lo <= inner) && hi.as_ref().is_none_or(|hi| *hi >= outer);
        (holds || lo.is_some_and(|lo| lo >= outer) || hi.is_some_and(|hi| hi <= inner))
            .then_some(holds)
    }

    /// The numbers of its positive and negative roots. Only if `may_climb` says so is a whole chain lifted.
    fn count(
        &self,
        may_climb: &mut impl FnMut(&Prover) -> Result<bool>,
        prover: &mut Prover,
    ) -> Result<Option<Vec<i64>>> {
        let sides = [Span::positive(), Span::positive().mirrored()];
        let mut index = CauchyIndex::of_roots(&self.run, &sides, prover)?;
        index.loosen(self.slack, self.octaves);
        if let Some(counts) = index.lift_steps(prover)? {
            return Ok(Some(counts));
        } else if !may_climb(prover)? {
            return Ok(None);
        }
        for ladder in index.ladders() {
            let (mut tried, most) = (0, route::bits_for_annulus(self.slack));
            while !ladder.is_proved() {
                if 2 * tried > most {
                    return Ok(None);
                }
                tried = prover.next_bits(tried, DoubleDouble::BITS.max(2 * tried))?;
                ladder.try_whole(tried, prover)?;
            }
        }
        Ok(Some(index.indices()))
    }
}

fn size(c: &Integer) -> i64 {
    bit_length(c) as i64
}

/// The number of roots in each span, which are all simple. `p` has a constant term, and no span holds 0.
/// `None` if there is only one group, or the end of a span cuts one, or a chain is not proved.
pub(super) fn count_by_annuli(
    p: &ZPoly,
    spans: &[Span],
    prover: &mut Prover,
) -> Result<Option<Vec<i64>>> {
    let groups = groups(p, prover)?;
    let within =
        |group: &Group| spans.iter().map(|span| group.is_within(span)).collect::<Option<Vec<_>>>();
    let within: Option<Vec<_>> = groups.iter().map(within).collect();
    let Some(within) = within.filter(|_| groups.len() > 1) else { return Ok(None) };
    let (mut counts, mut is_square_free) = (vec![0; spans.len()], false);
    let may_climb = &mut |prover: &Prover| {
        is_square_free = is_square_free || square_free(p, prover)?.is_none();
        Ok(is_square_free)
    };
    // A group that no span holds has no root outside its annulus.
    for (group, within) in groups.iter().zip(within).filter(|(_, within)| within.contains(&true)) {
        let Some(own) = group.count(may_climb, prover)? else { return Ok(None) };
        for i in (0..spans.len()).filter(|&i| within[i]) {
            counts[i] += own[usize::from(spans[i].is_negative())];
        }
    }
    Ok(Some(counts))
}

/// The groups from the inside out. Between two annuli, the term that they share outweighs all others.
fn groups(p: &ZPoly, prover: &Prover) -> Result<Vec<Group>> {
    // Newton's polygon: the roots of an edge have about 2 to its fall for their size.
    let fall = |[(i, a), (j, b)]: [(usize, i64); 2]| (a - b) as f64 / (j - i) as f64;
    let mut hull: Vec<(usize, i64)> = Vec::new();
    for point in p.terms().map(|(i, c)| (i, size(c))) {
        while matches!(hull[..], [.., a, b] if fall([a, b]) >= fall([b, point])) {
            hull.pop();
        }
        hull.push(point);
    }
    let is_wide = |w: &&[(usize, i64)]| fall([w[1], w[2]]) - fall([w[0], w[1]]) >= GAP;
    let mut groups: Vec<Group> = Vec::new();
    let mut start = 0;
    for end in hull.windows(3).filter(is_wide).map(|w| w[1].0).chain([p.degree()]) {
        let mut group = Group::new(p, start..=end);
        // A group with no room takes in the one before it, or waits for the next.
        while !group.has_room()
            || groups.last().is_some_and(|last| last.octaves[1] > group.octaves[0])
        {
            prover.check()?;
            let Some(last) = groups.pop() else { break };
            group = Group::new(p, *last.powers.start()..=end);
        }
        start = *group.powers.start();
        if group.has_room() {
            groups.push(group);
            start = end;
        }
    }
    Ok(groups)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use rug::Rational;
    use rug::ops::Pow;

    use super::*;
    use crate::arith::exactly::*;

    #[test]
    fn the_other_terms_stay_within_the_slack() {
        each_case(300, |random| {
            // Only the farthest term is left out, so that its slope is the most that is allowed for.
            let (len, is_above) = (random.random_range(3..12), random.random::<bool>());
            let mut row = vec![Integer::ZERO; len];
            row[0] = Integer::from(random.random_range(1..1000));
            row[len - 2] = Integer::from(random.random_range(1..1000)) << 900;
            row[len - 1] =
                Integer::from(random.random_range(1..1000)) << random.random_range(880..920);
            let p = if is_above { ZPoly::new(row).reversed() } else { ZPoly::new(row) };
            let (start, other, end) =
                if is_above { (0, len - 1, 1) } else { (len - 2, 0, len - 2) };
            let group = Group::new(&p, start..=start + 1);
            let (x, c) = (power_of_two(group.octaves[usize::from(is_above)]), p.coefficients());
            let power = other as i32 - end as i32;
            let part = Rational::from((&c[other], &c[end])) * x.pow(power);
            assert!(part * (other as i32 - start as i32).abs() <= group.slack.to_rational());
        });
    }
}
