//! Moves the centres to the roots, raising the precision only at those that need it.

use super::secular::{self, Pole};
use super::{Node, Smith};
use crate::Result;
use crate::arith::Mag;
use crate::prover::Prover;

/// When a centre is good enough, in bits.
#[derive(Clone, Copy)]
struct Target {
    /// An isolated disc is this far below the size of its centre.
    accuracy: i64,
    /// Or the family's width is this far above all else in the radius.
    dominance: i64,
}

#[derive(Clone, Copy)]
pub(super) struct Goals {
    /// What is sought at a precision that is in use anyway.
    fine: Target,
    /// What is accepted rather than leave f64.
    coarse: Target,
}

pub(super) const FOR_DISCS: Goals = Goals {
    fine: Target { accuracy: 48, dominance: 10 },
    coarse: Target { accuracy: 24, dominance: 4 },
};

/// A centre is then within 2⁻⁶⁰ of its root, which leaves it to one rounding.
pub(super) const FOR_DOUBLES: Goals = Goals::of_accuracy(60);

impl Goals {
    pub const fn of_accuracy(accuracy: i64) -> Self {
        let fine =
            if accuracy < FOR_DISCS.fine.accuracy { FOR_DISCS.fine.accuracy } else { accuracy };
        Self {
            fine: Target { accuracy: fine, dominance: 10 },
            coarse: Target { accuracy, dominance: 10 },
        }
    }
}

/// The accuracy at which to stop separating roots that may be equal.
const CLUSTER_ACCURACY: i64 = 200;
/// The good bits that a value should have before a round of iteration is spent on it.
const USEFUL_BITS: i64 = 30;

impl Smith {
    /// Whether the disc is small, and much smaller than the distance to any other centre.
    fn is_isolated(&self, node: &Node, accuracy: i64) -> bool {
        let radius = self.radius(node);
        radius.shifted(accuracy) <= node.at.near().abs_down() && radius.shifted(4) <= node.gap
    }

    fn meets(&self, node: &Node, target: Target) -> bool {
        let is_tiny = || self.radius(node).shifted(CLUSTER_ACCURACY) <= node.at.near().abs_down();
        self.is_isolated(node, target.accuracy)
            || node.value.abs_up().shifted(target.dominance) <= node.spread
            || (!self.square_free && is_tiny())
    }

    /// Whether the node stands for one root of an ordinary polynomial, well apart from the others.
    pub(super) fn is_sharp(&self, node: &Node) -> bool {
        self.ordinary && self.is_isolated(node, FOR_DISCS.coarse.accuracy)
    }

    pub(super) fn is_roughly_separated(&self) -> bool {
        self.nodes.iter().all(|node| self.is_sharp(node))
    }

    /// Whether every disc is isolated, and as small as the goals ask.
    pub(super) fn is_separated(&self) -> bool {
        self.nodes.iter().all(|node| self.is_isolated(node, self.goals.coarse.accuracy))
    }

    pub(super) fn refine_in_f64(&mut self, prover: &Prover) -> Result<()> {
        for _ in 0..12 {
            if !self.improve(prover)? {
                break;
            }
        }
        Ok(())
    }

    /// Goes on until every centre is good enough or the policy allows no more precision.
    pub(super) fn refine_in_mpfr(&mut self, prover: &mut Prover) -> Result<()> {
        let mut rounds = 0;
        while !self.nodes.iter().all(|node| self.meets(node, self.goals.coarse))
            || self.wants_polish()
        {
            rounds = if self.raise_precision(prover)? { 0 } else { rounds + 1 };
            // A round gains some 40 bits in each value, so this many mean that they have stalled.
            if rounds > 40 + prover.proof.bits / 8 || (!self.improve(prover)? && rounds > 0) {
                break;
            }
        }
        Ok(())
    }

    fn wants_polish(&self) -> bool {
        self.nodes
            .iter()
            .any(|node| node.bits > f64::MANTISSA_DIGITS && !self.meets(node, self.goals.fine))
    }

    /// Evaluates again wherever rounding hides what remains to be done. False if it did nothing.
    fn raise_precision(&mut self, prover: &mut Prover) -> Result<bool> {
        let mut raised = false;
        for j in 0..self.nodes.len() {
            loop {
                let node = &self.nodes[j];
                let target = if node.bits > f64::MANTISSA_DIGITS {
                    self.goals.fine
                } else {
                    self.goals.coarse
                };
                if self.meets(node, target) || !node.value.is_noisy(USEFUL_BITS) {
                    break;
                }
                let wanted = (node.bits + node.bits / 2).next_multiple_of(64);
                let Ok(bits) = prover.next_bits(node.bits, wanted) else { break };
                prover.used_bits(bits);
                raised = true;
                let (at, product, gap) = (node.at.clone(), node.product, node.gap);
                self.nodes[j] = Node { product, gap, ..self.node(node.factor, at, bits, prover)? };
                // No precision isolates a node until its twin in another factor has moved.
                if gap == Mag::ZERO {
                    break;
                }
            }
        }
        Ok(raised)
    }

    /// One round of iteration on the values at hand. False if no centre could move.
    fn improve(&mut self, prover: &Prover) -> Result<bool> {
        let mut moved = false;
        for factor in 0..self.factors.len() {
            let own: Vec<usize> =
                (0..self.nodes.len()).filter(|&j| self.nodes[j].factor == factor).collect();
            let term = |&j: &usize| {
                let node = &self.nodes[j];
                let weight = node.value.centre * (self.factors[factor].lead * node.product).recip();
                let moving = !self.meets(node, self.goals.fine) && !node.value.is_noisy(0);
                Pole { pole: &node.at, weight, moving }
            };
            let steps = secular::solve(&own.iter().map(term).collect::<Vec<_>>(), prover)?;
            for (&j, step) in own.iter().zip(steps).filter(|(_, step)| !step.is_zero()) {
                let bits = self.nodes[j].bits;
                let to = self.nodes[j].at.moved(step, bits);
                if own.iter().all(|&k| !to.minus(&self.nodes[k].at).is_zero()) {
                    self.nodes[j] = self.node(factor, to, bits, prover)?;
                    moved = true;
                }
            }
        }
        if moved {
            self.measure_all(prover)?;
        }
        Ok(moved)
    }
}
