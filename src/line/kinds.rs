//! The roots of an integer polynomial in open intervals, by kind: Zhang and Deng's Algorithm 1.

use std::ops::AddAssign;

use super::annuli::count_by_annuli;
use super::index::{Climbed, cauchy_index, climb, climb_coprime};
use super::isolate::{Isolator, stride};
use super::route::{self, Counter};
use crate::arith::Sign;
use crate::exact::{Germ, Span, ZPoly, count_by_small_chain, square_free};
use crate::prover::Prover;
use crate::sturm::CauchyIndex;
use crate::subdivision::Goal;
use crate::trace::Event;
use crate::{Result, Undecided};

/// Distinct roots by what the graph does there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RootKinds {
    pub minima: usize,
    pub maxima: usize,
    pub crossings: usize,
    pub with_multiplicity: usize,
}

impl RootKinds {
    pub fn simple(roots: usize) -> Self {
        Self { crossings: roots, with_multiplicity: roots, ..Self::default() }
    }

    /// One root, with these nonzero signs on its left and right.
    pub fn root(multiplicity: usize, [left, right]: [Sign; 2]) -> Self {
        let [minima, maxima, crossings] =
            [2, -2, 0].map(|sum| usize::from(left.value() + right.value() == sum));
        Self { minima, maxima, crossings, with_multiplicity: multiplicity }
    }

    /// Those of the negated polynomial.
    pub fn negated(self) -> Self {
        Self { minima: self.maxima, maxima: self.minima, ..self }
    }

    pub fn distinct(self) -> usize {
        self.minima + self.maxima + self.crossings
    }
}

impl AddAssign for RootKinds {
    fn add_assign(&mut self, other: Self) {
        self.minima += other.minima;
        self.maxima += other.maxima;
        self.crossings += other.crossings;
        self.with_multiplicity += other.with_multiplicity;
    }
}

/// The roots of a nonzero `p` in each of some disjoint spans, none of which holds 0.
pub(super) fn root_kinds(p: &ZPoly, spans: &[Span], prover: &mut Prover) -> Result<Vec<RootKinds>> {
    // Away from 0, p(x) = xᵐ·g(xᵏ) has the roots of g, of the same multiplicities.
    let lowest = p.lowest_power();
    let stride = stride(p, spans);
    let g = p.deflated(stride);
    prover.note(|| Event::Reduced { lowest, stride });
    let mut images: Vec<Span> = Vec::with_capacity(spans.len());
    let mut places = Vec::with_capacity(spans.len());
    for span in spans {
        let folds = span.is_negative() && stride.is_multiple_of(2);
        let image = if folds { span.mirrored().raised(stride) } else { span.raised(stride) };
        places.push(images.iter().position(|known| *known == image).unwrap_or(images.len()));
        images.extend((places.last() == Some(&images.len())).then_some(image));
    }

    let small = by_small_chain(&g, &images, prover)?;
    let found = match route::counter(g.degree(), prover) {
        _ if small.is_some() => small.unwrap_or_default(),
        _ if g.degree() == 0 => vec![RootKinds::default(); images.len()],
        Counter::Chains => by_chains(&g, &images, prover)?,
        Counter::Subdivision => by_subdivision(&g, &images, u32::MAX, prover)?,
        Counter::SubdivisionUpTo(bits) => {
            match prover.attempt(|prover| by_subdivision(&g, &images, bits, prover))? {
                Some(found) => found,
                None => by_chains(&g, &images, prover)?,
            }
        }
    };
    let signed = |(span, place): (&Span, usize)| {
        if span.is_negative() && lowest % 2 == 1 { found[place].negated() } else { found[place] }
    };
    Ok(spans.iter().zip(places).map(signed).collect())
}

fn by_small_chain(
    p: &ZPoly,
    spans: &[Span],
    prover: &mut Prover,
) -> Result<Option<Vec<RootKinds>>> {
    if !route::tries_small_chain(p, spans, prover) {
        return Ok(None);
    }
    let Some(counts) = count_by_small_chain(p, spans, prover)? else { return Ok(None) };
    prover.use_exact()?;
    prover.used_chain(p.degree() - 1, p.degree() - 1, true);
    Ok(Some(counts.into_iter().map(RootKinds::simple).collect()))
}

fn by_annuli(p: &ZPoly, spans: &[Span], prover: &mut Prover) -> Result<Option<Vec<i64>>> {
    if !route::tries_annuli(p, prover) {
        return Ok(None);
    }
    prover
        .attempt(|prover| count_by_annuli(p, spans, prover)?.ok_or(Undecided::Inconclusive.into()))
}

fn by_subdivision(
    p: &ZPoly,
    spans: &[Span],
    most_bits: u32,
    prover: &mut Prover,
) -> Result<Vec<RootKinds>> {
    let isolator = Isolator::default();
    let on_side = |negative: bool, prover: &mut Prover| {
        let mut found = vec![RootKinds::default(); spans.len()];
        let places = (0..spans.len()).filter(|&i| spans[i].is_negative() == negative);
        let own = |i: usize| if negative { spans[i].mirrored() } else { spans[i].clone() };
        let side: Vec<_> = places.clone().map(own).collect();
        let p = if negative { &p.clone().mirrored() } else { p };
        let isolated = isolator.isolate(p, &side, Goal { most_bits, narrows: false }, prover)?;
        for (place, roots) in places.zip(isolated.roots) {
            for root in roots {
                let signs = match root.multiplicity % 2 {
                    0 => [p.sign_beside(&Germ::above(&root.ends[0]), prover)?; 2],
                    _ => [Sign::Negative, Sign::Positive],
                };
                found[place] += RootKinds::root(root.multiplicity, signs);
            }
        }
        Ok(found)
    };
    let sides = [false, true]
        .into_iter()
        .filter(|&side| spans.iter().any(|span| span.is_negative() == side));
    let mut found = vec![RootKinds::default(); spans.len()];
    for side in prover.share(sides, route::shares_sides(p), on_side)? {
        found.iter_mut().zip(side).for_each(|(total, kinds)| *total += kinds);
    }
    Ok(found)
}

fn by_chains(p: &ZPoly, spans: &[Span], prover: &mut Prover) -> Result<Vec<RootKinds>> {
    let simple = |counts: Vec<i64>| {
        counts.into_iter().map(|count| RootKinds::simple(count as usize)).collect()
    };
    if let Some(counts) = by_annuli(p, spans, prover)? {
        return Ok(simple(counts));
    }
    let index = CauchyIndex::of_roots(p, spans, prover)?;
    let parts = match climb(index, |prover| square_free(p, prover), prover)? {
        Climbed::Indices(counts) => return Ok(simple(counts)),
        Climbed::Parts(parts) => parts,
    };

    // Near a root of even multiplicity, p has the sign of its odd part.
    let odd_part = parts.odd_part(prover)?;
    let odd_part = if p.leading().is_negative() { odd_part.negated() } else { odd_part };
    let mut found = vec![RootKinds::default(); spans.len()];
    for (factor, multiplicity) in &parts.factors {
        prover.note(|| Event::Factor {
            coefficients: factor.coefficients().into(),
            multiplicity: *multiplicity,
        });
        let counts = match by_annuli(factor, spans, prover)? {
            Some(counts) => counts,
            None => climb_coprime(CauchyIndex::of_roots(factor, spans, prover)?, prover)?,
        };
        let is_odd = multiplicity % 2 == 1;
        let surplus = if is_odd || odd_part.degree() == 0 || counts.iter().all(|&count| count == 0)
        {
            counts.iter().map(|count| count * odd_part.leading_sign().value()).collect()
        } else {
            cauchy_index(factor, &factor.derivative().times(&odd_part, prover)?, spans, prover)?.0
        };
        for ((total, count), surplus) in found.iter_mut().zip(counts).zip(surplus) {
            let kinds = if is_odd {
                [0, 0, count]
            } else {
                [(count + surplus) / 2, (count - surplus) / 2, 0]
            };
            let [minima, maxima, crossings] = kinds.map(|count| count as usize);
            *total += RootKinds {
                minima,
                maxima,
                crossings,
                with_multiplicity: multiplicity * count as usize,
            };
        }
    }
    Ok(found)
}
