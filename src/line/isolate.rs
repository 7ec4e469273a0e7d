//! Isolates the positive roots of an integer polynomial by subdivision, with their multiplicities.

use std::sync::{Mutex, PoisonError};

use rug::Rational;

use super::route;
use crate::exact::{Germ, Span, SquareFree, WholeRoots, ZPoly, square_free, whole_roots};
use crate::prover::Prover;
use crate::subdivision::{Bracket, Curve, Goal, Isolated, IsolatedRoot, Isolation, roots_of_parts};
use crate::{Error, Result, Tier, Undecided};

/// The most bits that the end of a span may have after x^k is put for x.
const MAX_POWER_BITS: usize = 1 << 14;

/// Roots in order, each with its multiplicity.
pub(super) type Brackets = Vec<(Bracket, usize)>;

/// g, k, and the spans in xᵏ.
type Deflated = (ZPoly, usize, Vec<Span>);

/// Isolates the roots on each half-line, and takes only one gcd for the two.
#[derive(Default)]
pub(super) struct Isolator {
    /// The last polynomial whose gcd was taken, and its parts if it has any.
    divided: Mutex<Option<(ZPoly, Option<SquareFree>)>>,
}

/// Narrows the roots too, on one half-line after the other.
#[derive(Default)]
pub(super) struct Bracketer {
    isolator: Isolator,
    /// The last problem and its roots, if the other half-line can pose the same.
    solved: Option<(Deflated, Brackets)>,
}

impl Isolator {
    /// The roots of a nonzero `p` in spans of nonnegative numbers.
    pub fn isolate(
        &self,
        p: &ZPoly,
        spans: &[Span],
        goal: Goal,
        prover: &mut Prover,
    ) -> Result<Isolated> {
        if route::takes_gcd_first(p, prover)
            && let Some(parts) = prover.divide_out(|prover| self.square_free(p, prover))?
        {
            return Ok(Isolated {
                roots: roots_of_parts(&parts, spans, goal, prover)?,
                radical: Some(parts.radical),
            });
        }
        let mut isolation = Isolation::new(p, spans, goal, prover)?;
        if let Some(among) = route::whole_numbers_to_try(p.degree(), isolation.doubts(), prover)
            && let Some(whole) = prover
                .divide_out(|prover| whole_roots(p, &among, route::FEWEST_WHOLE_ROOTS, prover))?
        {
            let others = self.isolate(&whole.cofactor, spans, goal, prover)?;
            return with_whole_roots(others, whole, spans, prover);
        }
        if let Some(bits) = route::bits_before_gcd(p.degree(), prover) {
            isolation.try_settle(bits, true, prover)?;
        }
        let mut parts = None;
        if isolation.is_in_doubt() {
            prover.needs(Tier::Mpfr)?;
            match prover.divide_out(|prover| self.square_free(p, prover)) {
                // The multiple root may lie elsewhere, and then precision is enough.
                Err(forbidden @ Error::Undecided(Undecided::Tier(_))) => {
                    isolation.try_settle(route::BITS_WITHOUT_GCD, false, prover)?;
                    if isolation.is_in_doubt() {
                        return Err(forbidden);
                    }
                }
                found => parts = found?,
            }
        }
        isolation.settle(parts, prover)
    }

    fn square_free(&self, p: &ZPoly, prover: &Prover) -> Result<Option<SquareFree>> {
        let p = p.clone().with_positive_leading();
        let mut divided = self.divided.lock().unwrap_or_else(PoisonError::into_inner);
        let known = divided.take().and_then(|(last, parts)| match last == p {
            true => Some(parts),
            false => (last.mirrored().with_positive_leading() == p)
                .then(|| parts.map(SquareFree::mirrored)),
        });
        // Parts are asked for once on each half-line.
        if let Some(Some(parts)) = known {
            return Ok(Some(parts));
        }
        let parts = if known.is_some() { None } else { square_free(&p, prover)? };
        *divided = Some((p, parts.clone()));
        Ok(parts)
    }
}

impl Bracketer {
    /// The roots of a nonzero `p` in spans of nonnegative numbers.
    pub fn brackets(&mut self, p: &ZPoly, spans: &[Span], prover: &mut Prover) -> Result<Brackets> {
        // Away from 0, p(x) = xᵐ·g(xᵏ) has the k-th roots of the roots of g.
        let k = stride(p, spans);
        let g = p.deflated(k).with_positive_leading();
        let images: Vec<_> = spans.iter().map(|span| span.raised(k)).collect();
        let is_same =
            |(last, _): &mut (Deflated, _)| (&last.0, last.1, &last.2) == (&g, k, &images);
        if let Some((_, brackets)) = self.solved.take_if(is_same) {
            return Ok(brackets);
        }
        let Isolated { roots, radical } = self.isolator.isolate(
            &g,
            &images,
            Goal { most_bits: u32::MAX, narrows: true },
            prover,
        )?;
        let mut roots: Vec<_> = roots.into_iter().flatten().collect();
        roots.sort_by(|a, b| a.ends.cmp(&b.ends));
        let simple = radical.unwrap_or_else(|| g.clone());
        let in_x = (k > 1 && !roots.is_empty()).then(|| Curve::new(simple.clone().inflated(k)));
        let (curve, mut brackets) = (Curve::new(simple), Vec::with_capacity(roots.len()));
        for root in roots {
            let bracket = Bracket::between(&curve, root.near.unwrap_or_else(|| root.ends.clone()));
            let bracket = match &in_x {
                Some(_) if root.ends[0] == root.ends[1] => {
                    let factor: ZPoly =
                        [-root.ends[0].numer().clone(), 1.into()].into_iter().collect();
                    let outer = [root.ends[0].clone() / 2, root.ends[0].clone() * 2];
                    bracket.kth_root(k as u32, &outer, &Curve::new(factor.inflated(k)), prover)?
                }
                Some(in_x) => bracket.kth_root(k as u32, &root.ends, in_x, prover)?,
                None => bracket,
            };
            brackets.push((bracket, root.multiplicity));
        }
        self.solved = k.is_multiple_of(2).then(|| ((g, k, images), brackets.clone()));
        Ok(brackets)
    }
}

/// Adds the whole roots to the `others`, those of their cofactor, and cuts each interval short at
/// the whole roots within it.
fn with_whole_roots(
    others: Isolated,
    whole: WholeRoots,
    spans: &[Span],
    prover: &Prover,
) -> Result<Isolated> {
    let (mut roots, simple) = (others.roots, others.radical.unwrap_or(whole.cofactor));
    let within = |lo: Option<&Rational>, hi: Option<&Rational>| {
        let start = whole.roots.partition_point(|&(k, _)| lo.is_some_and(|lo| k <= *lo));
        &whole.roots[start..whole.roots.partition_point(|&(k, _)| hi.is_none_or(|hi| k < *hi))]
    };
    for (roots, span) in roots.iter_mut().zip(spans) {
        for root in roots.iter_mut() {
            for &(k, _) in within(Some(&root.ends[0]), Some(&root.ends[1])) {
                let is_passed = simple.sign_at(&k.into(), prover)?
                    != simple.sign_beside(&Germ::above(&root.ends[0]), prover)?;
                root.ends[usize::from(is_passed)] = k.into();
                root.near.take_if(|near| near[0] <= root.ends[0] || near[1] >= root.ends[1]);
                if is_passed {
                    break;
                }
            }
        }
        let exact = |&(k, multiplicity): &(u32, usize)| IsolatedRoot {
            ends: [k.into(), k.into()],
            near: None,
            multiplicity,
        };
        roots.extend(within(span.lo.as_ref(), span.hi.as_ref()).iter().map(exact));
    }
    Ok(Isolated { roots, radical: Some(simple) })
}

/// The stride of `p`, or 1 if the spans' ends would grow too long.
pub(super) fn stride(p: &ZPoly, spans: &[Span]) -> usize {
    let stride = p.stride();
    let bits =
        |x: &Rational| x.numer().significant_bits().max(x.denom().significant_bits()) as usize - 1;
    let mut ends = spans.iter().flat_map(|span| [&span.lo, &span.hi]).flatten();
    if ends.all(|x| bits(x) * stride <= MAX_POWER_BITS) { stride } else { 1 }
}
