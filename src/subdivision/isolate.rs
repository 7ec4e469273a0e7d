//! Isolates the positive roots of an integer polynomial, with their multiplicities.

use super::exponential::{positive_root_bounds, sweep_exponential};
use super::precise::Precise;
use super::refine::{Bracket, Curve};
use super::sweep::{Findings, Stretch};
use crate::Result;
use crate::arith::Sign;
use crate::exact::{Germ, Span, SquareFree, ZPoly, power_of_two};
use crate::prover::Prover;

/// A span that holds exactly one root.
pub(crate) struct Root {
    pub span: Span,
    pub multiplicity: usize,
}

/// The roots of a polynomial within some spans.
pub(crate) struct Isolated {
    /// For each span, in no order, with finite ends.
    pub roots: Vec<Vec<Root>>,
    /// A polynomial with the same roots, all simple; `None` if those found are simple already.
    radical: Option<ZPoly>,
}

impl Isolated {
    /// These roots of `p` and those in the `simple` spans, in order, with their multiplicities.
    pub fn into_brackets(
        self,
        p: ZPoly,
        simple: Vec<Span>,
        prover: &Prover,
    ) -> Result<Vec<(Bracket, usize)>> {
        let simple = simple.into_iter().map(|span| Root { span, multiplicity: 1 });
        let mut roots: Vec<_> = self.roots.into_iter().flatten().chain(simple).collect();
        roots.sort_by(|a, b| a.span.lo.cmp(&b.span.lo));
        let curve = Curve::new(self.radical.unwrap_or(p));
        roots
            .into_iter()
            .map(|root| Ok((Bracket::around(&curve, root.span, prover)?, root.multiplicity)))
            .collect()
    }
}

/// The search for the roots of a nonzero polynomial in spans of nonnegative numbers. Each call
/// works on what the earlier ones left in doubt.
pub(crate) struct Isolation<'a> {
    p: &'a ZPoly,
    found: Vec<Findings>,
}

impl<'a> Isolation<'a> {
    /// Starts with what f64 can decide.
    pub fn new(p: &'a ZPoly, spans: &[Span], prover: &Prover) -> Result<Self> {
        let found = spans.iter().map(|span| sweep(p, span, prover)).collect::<Result<_>>()?;
        Ok(Self { p, found })
    }

    pub fn is_in_doubt(&self) -> bool {
        self.found.iter().any(|findings| !findings.doubts.is_empty())
    }

    /// Decides the doubts that need no more than about `most_bits`, and leaves the others.
    pub fn try_settle(&mut self, most_bits: u32, prover: &mut Prover) -> Result<()> {
        let mut precise = Precise::new(self.p, most_bits);
        for findings in &mut self.found {
            for doubt in std::mem::take(&mut findings.doubts) {
                match prover.attempt(|prover| precise.roots(&doubt, prover))? {
                    Some(roots) => findings.roots.extend(roots),
                    None => findings.doubts.push(doubt),
                }
            }
        }
        Ok(())
    }

    /// Decides the remaining doubts in multiple precision: on the polynomial's square-free `parts`,
    /// if it has multiple roots. Ends in `Undecided::Bits` rather than go much beyond `most_bits`.
    pub fn settle(
        mut self,
        parts: Option<SquareFree>,
        most_bits: u32,
        prover: &mut Prover,
    ) -> Result<Isolated> {
        if parts.is_none() {
            settle(self.p, &mut self.found, most_bits, prover)?;
        }
        let mut roots = Vec::with_capacity(self.found.len());
        for Findings { roots: simple, doubts } in self.found {
            let mut here: Vec<_> = simple
                .into_iter()
                .map(|root| Root { span: root.span(), multiplicity: 1 })
                .collect();
            if let Some(parts) = &parts {
                here.extend(multiple_roots(parts, doubts, most_bits, prover)?);
            }
            roots.push(here);
        }
        Ok(Isolated { roots, radical: parts.map(|parts| parts.radical) })
    }
}

/// The simple roots that f64 finds, and what it leaves in doubt.
fn sweep(p: &ZPoly, span: &Span, prover: &Prover) -> Result<Findings> {
    let [least, most] = positive_root_bounds(p).map(power_of_two);
    let lo = span.lo.as_ref().map_or(&least, |lo| lo.max(&least)).clone();
    let hi = span.hi.as_ref().map_or(&most, |hi| hi.min(&most)).clone();
    if lo >= hi {
        return Ok(Findings::default());
    }
    // Out to the bounds, the outermost terms give the signs.
    let outermost =
        |term: Option<(usize, &rug::Integer)>| term.map_or(Sign::Zero, |(_, c)| c.cmp0().into());
    let signs = [
        if lo == least {
            outermost(p.terms().next())
        } else {
            p.sign_beside(&Germ::above(&lo), prover)?
        },
        if hi == most {
            outermost(p.terms().next_back())
        } else {
            p.sign_beside(&Germ::below(&hi), prover)?
        },
    ];
    sweep_exponential(p, &Stretch { lo, hi, signs }, prover)
}

/// Decides the doubts of a square-free `p` in multiple precision.
fn settle(p: &ZPoly, found: &mut [Findings], most_bits: u32, prover: &mut Prover) -> Result<()> {
    let mut precise = Precise::new(p, most_bits);
    for findings in found {
        for doubt in std::mem::take(&mut findings.doubts) {
            findings.roots.extend(precise.roots(&doubt, prover)?);
        }
    }
    Ok(())
}

/// Isolates the roots of the radical, and gives each the multiplicity of the factor that changes sign there.
fn multiple_roots(
    parts: &SquareFree,
    doubts: Vec<Stretch>,
    most_bits: u32,
    prover: &mut Prover,
) -> Result<Vec<Root>> {
    let found = doubts.into_iter().map(|doubt| sweep(&parts.radical, &doubt.span(), prover));
    let mut found = found.collect::<Result<Vec<_>>>()?;
    settle(&parts.radical, &mut found, most_bits, prover)?;
    let mut roots = Vec::new();
    for root in found.into_iter().flat_map(|findings| findings.roots) {
        let ends = [Germ::above(&root.lo), Germ::below(&root.hi)];
        let mut factors = parts.factors.iter();
        let mut multiplicity = factors.next_back().map_or(1, |last| last.1);
        for (factor, power) in factors {
            if factor.sign_beside(&ends[0], prover)? != factor.sign_beside(&ends[1], prover)? {
                multiplicity = *power;
                break;
            }
        }
        roots.push(Root { span: root.span(), multiplicity });
    }
    Ok(roots)
}
