//! What the disk and the half-plane have in common.

use super::{axis, disk, kharitonov, short};
use crate::exact::{Span, ZPoly};
use crate::family::{Enclosed, Finding, MarginSearch, Property, shortened};
use crate::line::cauchy_index;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial, Result};

/// The open part of the plane that holds the roots of a stable polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One side of the circle with this positive radius.
    Circle {
        radius: Number,
        is_outside: bool,
    },
    LeftHalfPlane,
}

/// The roots, with multiplicity, in a region, on its boundary and beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts {
    pub within: usize,
    pub on: usize,
    pub beyond: usize,
}

impl Counts {
    /// With none on the boundary.
    #[inline]
    pub fn apart(within: usize, degree: usize) -> Self {
        Self { within, on: 0, beyond: degree - within }
    }

    /// For the region on the other side of the boundary, if the flag is set.
    #[inline]
    pub fn swapped_if(self, swap: bool) -> Self {
        if swap { Self { within: self.beyond, on: self.on, beyond: self.within } } else { self }
    }

    #[inline]
    pub fn is_stable(self) -> bool {
        self.on == 0 && self.beyond == 0
    }
}

/// What is proved of all the members of a family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Verdict {
    pub stable: bool,
    pub counts: Option<Counts>,
    pub witness: Option<Box<Polynomial>>,
}

impl From<Counts> for Verdict {
    #[inline]
    fn from(counts: Counts) -> Self {
        Self { stable: counts.is_stable(), counts: Some(counts), witness: None }
    }
}

impl Verdict {
    /// `counts` are those of every member.
    pub fn new(finding: Finding, counts: Option<Counts>) -> Self {
        match finding {
            Finding::Holds => Self { stable: true, counts, witness: None },
            Finding::Fails(witness) => {
                Self { stable: false, counts, witness: witness.map(Box::new) }
            }
        }
    }
}

impl Shape {
    /// The roots of an ordinary polynomial.
    pub fn count(&self, p: &IntervalPolynomial, prover: &mut Prover) -> Result<Counts> {
        p.nonzero_degree()?;
        if let Some(counts) = short::count(p, self, prover.policy.method) {
            prover.used_chain(p.lower().len() - 1, 0, false);
            return Ok(counts);
        }
        prover.check()?;
        match self {
            Self::Circle { radius, is_outside } => {
                Ok(disk::count(p, radius, prover)?.swapped_if(*is_outside))
            }
            Self::LeftHalfPlane => axis::count(p, prover),
        }
    }

    pub fn verdict(&self, f: &IntervalPolynomial, prover: &mut Prover) -> Result<Verdict> {
        if f.is_ordinary() {
            return self.count(f, prover).map(Verdict::from);
        }
        match self {
            Self::Circle { radius, is_outside } => {
                disk::Members { f, shape: self, radius, is_outside: *is_outside }.verdict(prover)
            }
            Self::LeftHalfPlane => kharitonov::verdict(f, prover),
        }
    }

    /// The tolerance up to which `f` stays stable.
    pub fn margin(
        &self,
        f: &IntervalPolynomial,
        (is_relative, digits): (bool, u32),
        prover: &mut Prover,
    ) -> Result<Enclosed> {
        let verdict = self.verdict(f, prover)?;
        if !verdict.stable {
            return Ok((
                [Number::ZERO; 2],
                verdict.witness.map(|p| *p).or_else(|| f.to_polynomial()),
            ));
        }
        // Stability survives a small enough change, unless that can bring a root in from infinity.
        let search = MarginSearch { f, is_relative, digits, property: self };
        let is_fragile =
            *self == Self::LeftHalfPlane && !is_relative && f.may_vanish(f.nonzero_degree()?);
        if is_fragile { search.zero(prover) } else { search.run(None, prover) }
    }

    /// The same finding, with a witness as short as it can be.
    pub(super) fn shortened(
        &self,
        f: &IntervalPolynomial,
        finding: Finding,
        prover: &mut Prover,
    ) -> Result<Finding> {
        let Finding::Fails(Some(witness)) = finding else { return Ok(finding) };
        let is_witness = |p: &Polynomial, prover: &mut Prover| self.fails_for(p, prover);
        Ok(Finding::Fails(Some(shortened(f, witness, is_witness, prover)?)))
    }
}

/// Stability.
impl Property for Shape {
    fn fails_for(&self, p: &Polynomial, prover: &mut Prover) -> Result<bool> {
        Ok(p.degree().is_none() || !self.count(p.as_ref(), prover)?.is_stable())
    }

    fn of_members(&self, f: &IntervalPolynomial, prover: &mut Prover) -> Result<Finding> {
        match self {
            Self::Circle { radius, is_outside } => {
                disk::Members { f, shape: self, radius, is_outside: *is_outside }
                    .stay_stable(prover)
            }
            Self::LeftHalfPlane => kharitonov::stability(f, prover),
        }
    }
}

/// The roots of a nonzero `p` in `span`, with multiplicity.
pub(super) fn roots_with_multiplicity(
    mut p: ZPoly,
    span: Span,
    prover: &mut Prover,
) -> Result<usize> {
    let (mut total, spans) = (0, [span]);
    // Each round counts the distinct roots and lowers every multiplicity by one.
    while p.degree() > 0 {
        let (distinct, repeated) = cauchy_index(&p, &p.derivative(), &spans, prover)?;
        total += distinct[0] as usize;
        p = if distinct[0] == 0 { ZPoly::one() } else { repeated };
    }
    Ok(total)
}
