//! Isolates the positive roots of an integer polynomial, with their multiplicities.

use rug::Rational;

use super::exponential::{positive_root_bounds, sweep_exponential};
use super::precise::{Goal, Precise};
use super::sweep::{Crossing, Findings, Stretch};
use super::terms::Terms;
use crate::Result;
use crate::arith::Sign;
use crate::exact::{Germ, Span, SquareFree, ZPoly, power_of_two};
use crate::prover::Prover;

pub(crate) struct IsolatedRoot {
    /// An open interval that holds no other root, or the root itself twice.
    pub ends: [Rational; 2],
    /// A narrower one round the root, strictly within it.
    pub near: Option<[Rational; 2]>,
    pub multiplicity: usize,
}

impl IsolatedRoot {
    fn new(Crossing { stretch, near }: Crossing, multiplicity: usize) -> Self {
        Self { ends: [stretch.lo, stretch.hi], near, multiplicity }
    }
}

/// The roots of a polynomial within some spans.
pub(crate) struct Isolated {
    /// For each span, in no order.
    pub roots: Vec<Vec<IsolatedRoot>>,
    /// A factor of which each that is not exact is a simple root; `None` if the polynomial will do.
    pub radical: Option<ZPoly>,
}

/// The search for the roots of a nonzero polynomial in spans of nonnegative numbers. Each call
/// works on what the earlier ones left in doubt.
pub(crate) struct Isolation<'a> {
    p: &'a ZPoly,
    goal: Goal,
    found: Vec<Findings>,
}

impl<'a> Isolation<'a> {
    /// Starts with what f64 can decide.
    pub fn new(p: &'a ZPoly, spans: &[Span], goal: Goal, prover: &Prover) -> Result<Self> {
        let mut found =
            spans.iter().map(|span| sweep(p, span, prover)).collect::<Result<Vec<_>>>()?;
        let mut terms = None;
        for root in
            found.iter_mut().flat_map(|findings| &mut findings.roots).filter(|_| goal.narrows)
        {
            root.near =
                terms.get_or_insert_with(|| Terms::new(p)).narrowed(&root.stretch, prover)?;
        }
        Ok(Self { p, goal, found })
    }

    pub fn is_in_doubt(&self) -> bool {
        self.found.iter().any(|findings| !findings.doubts.is_empty())
    }

    /// The ends of each stretch that is in doubt, in order.
    pub fn doubts(&self) -> impl Iterator<Item = [&Rational; 2]> {
        self.found.iter().flat_map(|findings| &findings.doubts).map(|doubt| [&doubt.lo, &doubt.hi])
    }

    /// Decides the doubts that need no more than about `most_bits`, and leaves the others. A
    /// first try also leaves those that only seem to need more.
    pub fn try_settle(
        &mut self,
        most_bits: u32,
        is_first_try: bool,
        prover: &mut Prover,
    ) -> Result<()> {
        let mut precise = Precise::new(self.p, Goal { most_bits, ..self.goal });
        precise.is_first_try = is_first_try;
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
    /// if it has multiple roots.
    pub fn settle(self, parts: Option<SquareFree>, prover: &mut Prover) -> Result<Isolated> {
        let (mut precise, mut roots) = (Precise::new(self.p, self.goal), Vec::new());
        for Findings { roots: mut simple, doubts } in self.found {
            let mut here = Vec::new();
            if let Some(parts) = &parts {
                let spans: Vec<_> = doubts.into_iter().map(Stretch::span).collect();
                here = roots_of_parts(parts, &spans, self.goal, prover)?
                    .into_iter()
                    .flatten()
                    .collect();
            } else {
                for doubt in doubts {
                    simple.extend(precise.roots(&doubt, prover)?);
                }
            }
            here.extend(simple.into_iter().map(|root| IsolatedRoot::new(root, 1)));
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

/// Isolates the roots of the radical, and gives each the multiplicity of the factor that changes sign there.
pub(crate) fn roots_of_parts(
    parts: &SquareFree,
    spans: &[Span],
    goal: Goal,
    prover: &mut Prover,
) -> Result<Vec<Vec<IsolatedRoot>>> {
    let mut roots =
        Isolation::new(&parts.radical, spans, goal, prover)?.settle(None, prover)?.roots;
    for root in roots.iter_mut().flatten() {
        let ends = [Germ::above(&root.ends[0]), Germ::below(&root.ends[1])];
        let mut factors = parts.factors.iter();
        root.multiplicity = factors.next_back().map_or(1, |last| last.1);
        for (factor, power) in factors {
            if factor.sign_beside(&ends[0], prover)? != factor.sign_beside(&ends[1], prover)? {
                root.multiplicity = *power;
                break;
            }
        }
    }
    Ok(roots)
}
