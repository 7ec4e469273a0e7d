//! What the disk and the half-plane have in common.

use crate::exact::{Span, ZPoly};
use crate::family::{Member, to_polynomial};
use crate::line::cauchy_index;
use crate::prover::Prover;
use crate::{Polynomial, Result};

/// The roots, with multiplicity, in the stable region, on its boundary and beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts {
    pub within: usize,
    pub on: usize,
    pub beyond: usize,
}

impl Counts {
    pub fn is_stable(self) -> bool {
        self.on == 0 && self.beyond == 0
    }
}

/// What is proved of all the members of a family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stability {
    pub stable: bool,
    pub counts: Option<Counts>,
    pub witness: Option<Polynomial>,
}

impl From<Counts> for Stability {
    fn from(counts: Counts) -> Self {
        Self { stable: counts.is_stable(), counts: Some(counts), witness: None }
    }
}

impl Stability {
    pub fn unstable(witness: Option<Member>) -> Self {
        Self { stable: false, counts: None, witness: witness.map(to_polynomial) }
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
