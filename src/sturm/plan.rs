//! Which steps of a chain run above f64.

use crate::arith::{DoubleDouble, Mag};

/// The precision of a lifted step. Under a policy that allows less, MPFR stands in for double-double.
pub(super) const LIFTED_BITS: u32 = DoubleDouble::BITS;

/// The steps that stay in f64 may add up to this much of the defect. Their shares are only estimates:
/// a lifted step changes the later elements.
const KEPT_DEFECT: f64 = 0.3;

/// The precision of each step. A step is named by the degree of its divisor.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    /// The steps to lift, in order; `None` for all of them.
    pub(super) only: Option<Vec<usize>>,
    /// The precision of the lifted steps; `None` if there are none.
    pub(super) bits: Option<u32>,
    /// Replaces the usual size, relative to its polynomial, below which a leading coefficient is dropped.
    pub(super) small: Option<Mag>,
}

impl Plan {
    /// Every step above f64.
    pub(super) fn whole(bits: u32) -> Self {
        Self { bits: Some(bits), ..Self::default() }
    }

    /// This plan with the largest of the `(degree, share)` steps lifted too, until the other shares
    /// leave the defect below 1. `None` if lifting single steps will not help.
    pub(super) fn lifting(&self, shares: impl Iterator<Item = (usize, f64)>) -> Option<Self> {
        let mut shares: Vec<_> = shares.collect();
        let steps = shares.len();
        // An error of this size has spoilt the rest of the chain, and its shares with it.
        if !shares.iter().all(|&(_, share)| share < 1e15) {
            return None;
        }
        let small = 0.1 / steps as f64;
        let mut kept: f64 = shares.iter().map(|&(_, share)| share).filter(|&s| s <= small).sum();
        shares.retain(|&(_, share)| share > small);
        shares.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
        let mut only = self.only.clone().unwrap_or_default();
        let before = only.len();
        for (degree, share) in shares {
            kept += share;
            if kept > KEPT_DEFECT {
                only.push(degree);
            }
        }
        only.sort_unstable();
        only.dedup();
        let helps = only.len() > before && only.len() <= 4 + steps / 2;
        helps.then_some(Self { only: Some(only), bits: Some(LIFTED_BITS), small: self.small })
    }

    /// The precision of the step whose divisor has this degree; `None` for f64.
    pub(super) fn bits_at(&self, degree: usize) -> Option<u32> {
        self.bits
            .filter(|_| self.only.as_ref().is_none_or(|only| only.binary_search(&degree).is_ok()))
    }

    /// Terui and Sasaki's "small": a leading coefficient whose size, relative to its polynomial,
    /// lies in the last quarter of the precision. Dividing by it would lose more than dropping it does.
    pub(super) fn small(&self, bits: u32) -> Mag {
        self.small.unwrap_or(Mag::pow2(-i64::from(bits - bits / 4)))
    }
}
