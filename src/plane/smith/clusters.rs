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
    fn touches(&self, other: &Self) -> bool {
        let square =
            |part: usize| Rational::from(&self.centre[part] - &other.centre[part]).square();
        square(0) + square(1) <= Rational::from(&self.radius + &other.radius).square()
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

impl Smith {
    /// The groups, from left to right, with a point for the roots that all members have at 0.
    pub(super) fn clusters(
        &self,
        zero_roots: usize,
        prover: &Prover,
    ) -> Result<Vec<Vec<ExactDisc>>> {
        let mut exact: Vec<_> = self
            .nodes
            .iter()
            .map(|n| prover.check().and_then(|()| self.disc(n)))
            .collect::<Result<_>>()?;
        if zero_roots > 0 {
            exact.push(ExactDisc {
                centre: Default::default(),
                radius: Rational::new(),
                roots: zero_roots,
            });
        }
        let mut groups = Vec::new();
        for digits in [3, 6, 12, 24] {
            let mut discs = exact.clone();
            for (disc, node) in discs.iter_mut().zip(&self.nodes) {
                prover.check()?;
                *disc = self.shorten(disc, node, digits);
            }
            groups = connected_groups(discs, prover)?;
            if groups.len() == exact.len()
                || groups.len() == connected_groups(exact.clone(), prover)?.len()
            {
                break;
            }
        }
        Ok(groups)
    }

    fn disc(&self, node: &Node) -> Result<ExactDisc> {
        let radius = self.radius(node);
        let [exact, _] = Complex::from(radius).to_floats();
        let in_range = radius.exponent().abs() < 1 << 29;
        Ok(ExactDisc {
            centre: node.at.to_rationals(),
            radius: exact.to_rational().filter(|_| in_range).ok_or(Undecided::Size)?,
            roots: self.factors[node.factor].multiplicity,
        })
    }

    fn shorten(&self, disc: &ExactDisc, node: &Node, digits: i64) -> ExactDisc {
        let radius = self.radius(node);
        if !self.is_sharp(node) {
            return disc.rounded(decade(radius) + 1 - digits, digits);
        }
        // On a grid of over twice the radius, a real root gets a real centre and a short root is
        // its own centre. Digits past the 17th are shown only to tell neighbours apart.
        let coarse = decade(radius.shifted(1) + node.at.near().abs_up().shifted(-56)) + 1;
        disc.rounded(coarse.min(decade(node.gap.shifted(-3))), 2)
    }
}

fn connected_groups(mut discs: Vec<ExactDisc>, prover: &Prover) -> Result<Vec<Vec<ExactDisc>>> {
    discs.sort_by(|a, b| a.centre.cmp(&b.centre));
    // Wider discs with 53-bit centres: the margin covers rounding the centres and their difference.
    let rough = |disc: &ExactDisc| {
        let centre = Complex::from_floats(&[0, 1].map(|i| Float::with_val(53, &disc.centre[i])));
        (centre, size_of(&disc.radius) + centre.abs_up().shifted(-50))
    };
    let rough: Vec<(Complex, Mag)> = discs.iter().map(rough).collect();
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
        groups.push(group.into_iter().map(|j| discs[j].clone()).collect());
    }
    Ok(groups)
}
