//! Centres on a circle for multiple or close roots (Terui and Sasaki, section 3.2).
//!
//! Centres that lie closer together than the coefficients' errors can move the roots make the
//! product in Smith's radius needlessly small.

use std::f64::consts::TAU;

use super::{Node, Smith};
use crate::Result;
use crate::arith::{Complex, Mag};
use crate::prover::Prover;

impl Smith {
    /// Spreads each group of close centres on a circle, where that makes its discs smaller.
    pub(super) fn place_close_centres(&mut self, prover: &Prover) -> Result<()> {
        let groups = self.close_groups(prover)?;
        for group in &groups {
            let m = group.len() as f64;
            let mean = self.mean(group);
            // Equation (31). It takes the roots as equal, so wider circles are tried as well.
            let mut log2 = self.log2_drift(group) + (m - 1.0).log2() / m;
            let mut best = self.widest_radius(group, prover)?;
            let anchor = self.nodes[group[0]].clone();
            let bits = group.iter().map(|&j| self.nodes[j].bits).fold(0, u32::max);
            loop {
                let before: Vec<Node> = group.iter().map(|&j| self.nodes[j].clone()).collect();
                for (turn, &j) in group.iter().enumerate() {
                    let step = mean + Complex::from_polar(log2, TAU * turn as f64 / m);
                    let to = anchor.at.moved(step, bits);
                    self.nodes[j] = self.node(anchor.factor, to, bits, prover)?;
                }
                let radius = self.widest_radius(group, prover)?;
                if radius >= best {
                    group.iter().zip(before).for_each(|(&j, node)| self.nodes[j] = node);
                    break;
                }
                (best, log2) = (radius, log2 + 1.0 / m.sqrt());
            }
        }
        if groups.is_empty() { Ok(()) } else { self.measure_all(prover) }
    }

    fn widest_radius(&mut self, group: &[usize], prover: &Prover) -> Result<Mag> {
        group.iter().try_fold(Mag::ZERO, |widest, &j| {
            self.measure(j, prover)?;
            let radius = self.radius(&self.nodes[j]);
            Ok(if radius > widest { radius } else { widest })
        })
    }

    /// The group's mean, from its first node.
    fn mean(&self, group: &[usize]) -> Complex {
        let anchor = &self.nodes[group[0]].at;
        let sum = group.iter().fold(Complex::ZERO, |sum, &j| sum + self.nodes[j].at.minus(anchor));
        sum * Complex::new(1.0 / group.len() as f64, 0.0)
    }

    /// log₂ of how far the errors can move m equal roots: the m-th root of C = |Δ / Q| in (30).
    /// The group is sorted.
    fn log2_drift(&self, group: &[usize]) -> f64 {
        let (anchor, mean) = (&self.nodes[group[0]], self.mean(group));
        let mut cofactor = self.factors[anchor.factor].lead;
        for (k, other) in self.nodes.iter().enumerate() {
            if other.factor == anchor.factor && group.binary_search(&k).is_err() {
                cofactor = cofactor * (anchor.at.minus(&other.at) + mean);
            }
        }
        let errors: Mag =
            group.iter().map(|&j| self.nodes[j].spread + self.nodes[j].value.error).sum();
        let m = group.len() as f64;
        let log2 = (errors.over(cofactor.abs_up()).log2() - m.log2()) / m;
        if log2.is_finite() { log2 } else { anchor.gap.exponent().clamp(-1 << 20, 1 << 20) as f64 }
    }

    /// Joins neighbours, the nearest first, while they are closer than both can drift.
    fn close_groups(&self, prover: &Prover) -> Result<Vec<Vec<usize>>> {
        let mut groups: Vec<Vec<usize>> = (0..self.nodes.len()).map(|j| vec![j]).collect();
        let mut group_of: Vec<usize> = (0..self.nodes.len()).collect();
        for (log2_length, j, k) in self.shortest_links(prover)? {
            prover.check()?;
            let (a, b) = (group_of[j], group_of[k]);
            if log2_length < self.log2_drift(&groups[a]).min(self.log2_drift(&groups[b])) {
                let joining = std::mem::take(&mut groups[b]);
                joining.iter().for_each(|&j| group_of[j] = a);
                groups[a].extend(joining);
                groups[a].sort_unstable();
            }
        }
        groups.retain(|group| group.len() > 1);
        Ok(groups)
    }

    /// A minimum spanning tree (Prim's) of each factor's crowded nodes, the shortest link first.
    fn shortest_links(&self, prover: &Prover) -> Result<Vec<(f64, usize, usize)>> {
        let is_crowded = |&j: &usize| self.radius(&self.nodes[j]) > self.nodes[j].gap;
        let mut outside: Vec<(Mag, usize, usize)> =
            (0..self.nodes.len()).filter(is_crowded).map(|j| (Mag::INFINITY, j, j)).collect();
        let mut links = Vec::new();
        while !outside.is_empty() {
            prover.check()?;
            let nearest =
                (0..outside.len()).fold(0, |a, b| if outside[b].0 < outside[a].0 { b } else { a });
            let (length, j, from) = outside.swap_remove(nearest);
            if j != from {
                links.push((length.log2(), j, from));
            }
            for (best, k, from) in &mut outside {
                let length = self.nodes[j].at.minus(&self.nodes[*k].at).abs_up();
                if self.nodes[j].factor == self.nodes[*k].factor && length < *best {
                    (*best, *from) = (length, j);
                }
            }
        }
        links.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(links)
    }
}
