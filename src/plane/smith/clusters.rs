//! Rounds the discs outward to short decimals and sorts them into connected groups.
//!
//! Widening keeps Smith's count: each connected group of the wider discs is a union of whole groups
//! of the narrower ones.

use std::f64::consts::LOG10_2;

use rug::{Float, Rational};

use super::{Node, Smith};
use crate::arith::{Complex, Mag};
use crate::exact::power_of_ten;
use crate::plane::evaluator::size_of;
use crate::plane::point::ExactPoint;
use crate::prover::Prover;
use crate::{Result, Undecided};

/// A closed disc that counts for `roots` roots of its group.
#[derive(Clone, Debug)]
pub(crate) struct ExactDisc {
    pub centre: [Rational; 2],
    pub radius: Rational,
    pub roots: usize,
}

impl ExactDisc {
    fn is_within(&self, distance: Rational, other: &Self) -> bool {
        let square =
            |part: usize| Rational::from(&self.centre[part] - &other.centre[part]).square();
        distance >= 0 && square(0) + square(1) <= distance.square()
    }

    fn touches(&self, other: &Self) -> bool {
        self.is_within(Rational::from(&self.radius + &other.radius), other)
    }

    /// Its centre in 53 bits, and a radius that covers that rounding and the one of a difference.
    fn rough(&self) -> (Complex, Mag) {
        let centre = Complex::from_floats(&[0, 1].map(|i| Float::with_val(53, &self.centre[i])));
        (centre, size_of(&self.radius) + centre.abs_up().shifted(-50))
    }

    /// A disc that holds it, with the centre on the grid 10^`place` and a radius of `digits` digits.
    fn rounded(&self, place: i64, digits: i64) -> Self {
        let grid = power_of_ten(place);
        let centre = self.centre.clone().map(|part| (part / &grid).round() * &grid);
        let shift = |part: usize| Rational::from(&centre[part] - &self.centre[part]).abs();
        let radius = shift(0) + shift(1) + &self.radius;
        let unit = power_of_ten(decade(size_of(&radius)) + 1 - digits);
        Self { centre, radius: (radius / &unit).ceil() * unit, roots: self.roots }
    }
}

/// About ⌊log₁₀ x⌋.
fn decade(x: Mag) -> i64 {
    (x.log2() * LOG10_2).floor() as i64
}

/// A disc whose centre is given from a node.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub node: usize,
    pub offset: Complex,
    pub radius: Mag,
}

impl Smith {
    pub(super) fn smith_discs(&self) -> Vec<Round> {
        let disc = |(j, node)| Round { node: j, offset: Complex::ZERO, radius: self.radius(node) };
        self.nodes.iter().enumerate().map(disc).collect()
    }

    /// The nodes of each connected group of their discs.
    pub(super) fn touching_nodes(
        &self,
        discs: &[Round],
        prover: &Prover,
    ) -> Result<Vec<Vec<usize>>> {
        connected_groups(&self.exact_discs(discs, prover)?, prover)
    }

    /// The groups of the nodes' discs, from left to right, with a point for the roots that all members
    /// have at 0. No disc lies within another.
    pub(super) fn clusters(
        &self,
        rounds: &[Round],
        zero_roots: usize,
        prover: &Prover,
    ) -> Result<Vec<Vec<ExactDisc>>> {
        let mut exact = self.exact_discs(rounds, prover)?;
        if zero_roots > 0 {
            exact.push(ExactDisc {
                centre: Default::default(),
                radius: Rational::new(),
                roots: zero_roots,
            });
        }
        let (mut discs, mut groups) = (Vec::new(), Vec::new());
        for digits in [3, 6, 12, 24] {
            discs.clone_from(&exact);
            for ((disc, node), round) in discs.iter_mut().zip(&self.nodes).zip(rounds) {
                prover.check()?;
                *disc = self.shorten(disc, node, round.radius, digits);
            }
            discs.sort_by(|a, b| a.centre.cmp(&b.centre));
            groups = connected_groups(&discs, prover)?;
            if groups.len() == exact.len()
                || groups.len() == connected_groups(&exact, prover)?.len()
            {
                break;
            }
        }
        let own = |group: &Vec<usize>| {
            outermost(group.iter().map(|&j| discs[j].clone()).collect(), prover)
        };
        groups.iter().map(own).collect()
    }

    pub(super) fn exact_discs(&self, rounds: &[Round], prover: &Prover) -> Result<Vec<ExactDisc>> {
        let disc = |(own, &Round { node, offset, radius }): (&Node, &Round)| {
            prover.check()?;
            let (from, offset) =
                (self.nodes[node].at.to_rationals(), ExactPoint::from(offset).to_rationals());
            Ok(ExactDisc {
                centre: [0, 1].map(|part| Rational::from(&from[part] + &offset[part])),
                radius: (radius.exponent().abs() < 1 << 29)
                    .then(|| radius.to_rational())
                    .ok_or(Undecided::Size)?,
                roots: self.factors[own.factor].multiplicity,
            })
        };
        self.nodes.iter().zip(rounds).map(disc).collect()
    }

    fn shorten(&self, disc: &ExactDisc, node: &Node, radius: Mag, digits: i64) -> ExactDisc {
        if !self.is_sharp(node) {
            // A centre that is all but real is shown as real.
            let mut disc = disc.clone();
            if size_of(&disc.centre[1]).shifted(digits + 1) < radius {
                disc.radius += std::mem::take(&mut disc.centre[1]).abs();
            }
            return disc.rounded(decade(radius) + 1 - digits, digits);
        }
        // On a grid of over twice the radius, a real root gets a real centre and a short root is
        // its own centre. Digits past the 17th are shown only to tell neighbours apart.
        let coarse = decade(radius.shifted(1) + node.at.near().abs_up().shifted(-56)) + 1;
        disc.rounded(coarse.min(decade(node.gap.shifted(-3))), 2)
    }
}

/// Without each disc that lies within another, which then counts for its roots too.
fn outermost(mut discs: Vec<ExactDisc>, prover: &Prover) -> Result<Vec<ExactDisc>> {
    if discs.len() > 1 {
        let rough: Vec<(Complex, Mag)> = discs.iter().map(ExactDisc::rough).collect();
        for j in 0..discs.len() {
            prover.check()?;
            let holds = |&k: &usize| {
                let is_near = (rough[j].0 - rough[k].0).abs_down() + rough[j].1
                    <= rough[k].1 * Mag::new(1.001);
                let room = || Rational::from(&discs[k].radius - &discs[j].radius);
                k != j && discs[k].roots > 0 && is_near && discs[j].is_within(room(), &discs[k])
            };
            if let Some(k) = (0..discs.len()).find(holds) {
                discs[k].roots += std::mem::take(&mut discs[j].roots);
            }
        }
        discs.retain(|disc| disc.roots > 0);
    }
    Ok(discs)
}

fn connected_groups(discs: &[ExactDisc], prover: &Prover) -> Result<Vec<Vec<usize>>> {
    let rough: Vec<(Complex, Mag)> = discs.iter().map(ExactDisc::rough).collect();
    let touch = |j: usize, k: usize| {
        (rough[j].0 - rough[k].0).abs_down() <= rough[j].1 + rough[k].1
            && discs[j].touches(&discs[k])
    };
    let mut unplaced: Vec<usize> = (0..discs.len()).rev().collect();
    let mut groups = Vec::new();
    while let Some(first) = unplaced.pop() {
        let (mut group, mut visited) = (vec![first], 0);
        while let Some(&j) = group.get(visited) {
            prover.check()?;
            group.extend(unplaced.extract_if(.., |k| touch(j, *k)));
            visited += 1;
        }
        group.sort_unstable();
        groups.push(group);
    }
    Ok(groups)
}
