//! Small discs for the crowded roots of a family, whose Smith radii can be many times too large.
//!
//! Let g be the polynomial with the centre's leading coefficient whose roots are the nodes zₖ, and
//! Wₖ = c(zₖ)/g′(zₖ). Every member p has |p - g| ≤ spread + |g|·Σ|Wₖ|/|z - zₖ|. Where that is less than
//! |g|, no polynomial between g and p has a root. Smith's discs hold the roots of all those, so they
//! are cut into squares, and the squares with no such proof go to the nearest node. A connected
//! group of discs round them again holds as many roots as nodes.

use super::Smith;
use super::clusters::Round;
use crate::Result;
use crate::arith::{Complex, Mag, U, bound, pow2};
use crate::plane::point::DIFFERENCE_ERROR;
use crate::prover::Prover;

/// A square is kept once its side is this much of its distance from the nearest node.
const FINE: f64 = 0.125;

/// The squares that one group may split for each of its nodes, in a family of low and of high degree.
const MOST_SPLITS: [usize; 2] = [400, 16];

/// Covers the few roundings in a radius or a distance.
const OUTWARD: f64 = 1.001;

#[derive(Clone, Copy)]
pub(super) struct Square {
    pub centre: [f64; 2],
    /// Half a side.
    pub half: f64,
}

impl Square {
    /// No point is further from the centre: √2, rounded up by far more than the product's rounding.
    fn reach(self) -> f64 {
        self.half * 1.4143
    }
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    let [x, y] = [a[0] - b[0], a[1] - b[1]];
    (x * x + y * y).sqrt()
}

/// The nodes of a family as seen from one of them, in doubles and in a unit of length 2^unit.
pub(super) struct Chart<'a> {
    smith: &'a Smith,
    origin: usize,
    unit: i64,
    /// Each node, a bound on its distance from the true one, and one on |Wₖ|.
    nodes: Vec<([f64; 2], f64, f64)>,
    /// At most the size of g's leading coefficient, in this unit.
    lead: Mag,
}

impl<'a> Chart<'a> {
    /// `None` if the nodes are too far apart for doubles.
    pub fn new(smith: &'a Smith, origin: usize, unit: i64) -> Option<Self> {
        let (n, scale) = (smith.nodes.len(), Complex::pow2(-unit));
        let lead = (smith.factors[0].lead * Complex::new(1.0 - 4.0 * U, 0.0)).abs_down();
        // As in Smith's radius.
        let rounding = Mag::new(1.0 + 4.0 * n as f64 * DIFFERENCE_ERROR);
        let nodes = smith.nodes.iter().map(|node| {
            let at = (node.at.minus(&smith.nodes[origin].at) * scale).to_doubles();
            let size = at[0].abs() + at[1].abs();
            let weight = (node.value.abs_up() * rounding).over(lead).over(node.product.abs_down());
            // The floor covers underflow, here and in the squares of distances.
            let error = 2.0 * DIFFERENCE_ERROR * size + 1e-140;
            (size < 1e140)
                .then(|| (at, error, bound!("chart-weight", weight.shifted(-unit).to_f64())))
        });
        Some(Self {
            smith,
            origin,
            unit,
            nodes: nodes.collect::<Option<_>>()?,
            lead: lead.shifted(unit * n as i64),
        })
    }

    /// A bound on |p - g|/|g| within `reach` of a point. For a negative reach it is about the least
    /// that the bound comes to there.
    pub fn ratio(&self, at: [f64; 2], reach: f64) -> f64 {
        // The product of the distances is `recent` over `inverse`.
        let (mut inverse, mut recent, mut sum) = (Mag::pow2(0), 1.0, 0.0);
        for &(node, error, weight) in &self.nodes {
            let least = distance(at, node) * (1.0 - 8.0 * U)
                - (bound!("chart-reach", reach) + error) * (1.0 + 8.0 * U);
            // Below this the square in a distance may have underflowed.
            if least < 1e-150 {
                return f64::INFINITY;
            }
            (recent, sum) = (recent * least, sum + weight / least);
            if !(1e-100..1e100).contains(&recent) {
                (inverse, recent) = (inverse.over(Mag::new(recent)), 1.0);
            }
        }
        let (origin, scale) = (self.smith.nodes[self.origin].at.near(), Complex::pow2(self.unit));
        let size = (origin + Complex::new(at[0], at[1]) * scale).abs_up()
            + origin.abs_up().shifted(-51)
            + Mag::from_parts(reach.max(0.0), self.unit);
        let spread = bound!("chart-spread", self.smith.factors[0].spread.at(size.into()));
        // Each node brings a few roundings.
        ((spread * inverse).over(Mag::new(recent)).over(self.lead).to_f64() + sum)
            * (1.0 + 8.0 * U * (self.nodes.len() + 1) as f64)
    }

    /// For each node of the group, the squares nearest to it that may hold a root.
    fn squares(&self, group: &[usize], prover: &Prover) -> Result<Vec<Vec<Square>>> {
        let radius =
            |j: usize| self.smith.radius(&self.smith.nodes[j]).shifted(-self.unit).to_f64();
        let discs: Vec<_> = group
            .iter()
            .map(|&j| (self.nodes[j].0, (radius(j) + self.nodes[j].1) * OUTWARD))
            .collect();
        let far =
            discs.iter().map(|&(at, radius)| distance(at, [0.0; 2]) + radius).fold(0.0, f64::max);
        let whole =
            Square { centre: [0.0; 2], half: pow2(Mag::new(far).exponent().clamp(0, 500) + 2) };
        let (mut open, mut kept) =
            (std::collections::VecDeque::from([whole]), vec![Vec::new(); group.len()]);
        // A square takes time in proportion to the degree.
        let each = (10_000 / self.nodes.len()).clamp(MOST_SPLITS[1], MOST_SPLITS[0]);
        let (mut splits, most_splits) = (0, each * (group.len() + 2));
        while let Some(square @ Square { centre, half }) = open.pop_front() {
            prover.check()?;
            let (mut nearest, mut gap, mut is_in_disc) = (0, f64::INFINITY, false);
            for (i, &(at, radius)) in discs.iter().enumerate() {
                let own = distance(at, centre);
                is_in_disc |= own <= radius + square.reach() * OUTWARD;
                (nearest, gap) = if own < gap { (i, own) } else { (nearest, gap) };
            }
            if !is_in_disc || self.ratio(centre, square.reach()) < 1.0 {
                continue;
            }
            // The centres of its quarters must be exact.
            let is_short = half < 1e-11 * (centre[0].abs() + centre[1].abs()) + 1e-130;
            // Beside a node of another group, it is split until it has left this group's discs.
            let is_own = self.nodes.iter().all(|node| distance(node.0, centre) >= gap);
            let is_fine = is_own
                && (2.0 * half <= FINE * gap || self.ratio(centre, -4.0 * square.reach()) >= 1.0);
            if is_short || is_fine || splits > most_splits {
                kept[nearest].push(square);
                continue;
            }
            splits += 1;
            let quarter = |[x, y]: [f64; 2]| Square {
                centre: [centre[0] + x * half, centre[1] + y * half],
                half: half / 2.0,
            };
            open.extend([[-0.5, -0.5], [-0.5, 0.5], [0.5, -0.5], [0.5, 0.5]].map(quarter));
        }
        Ok(kept)
    }

    /// A disc that holds node `j` and these squares.
    fn disc_round(&self, j: usize, mut squares: Vec<Square>) -> Round {
        squares.push(Square { centre: self.nodes[j].0, half: self.nodes[j].1 });
        let centre = [0, 1].map(|part| {
            let ends =
                squares.iter().flat_map(|s| [s.centre[part] - s.half, s.centre[part] + s.half]);
            (ends.clone().fold(f64::INFINITY, f64::min) + ends.fold(f64::NEG_INFINITY, f64::max))
                / 2.0
        });
        let radius =
            squares.iter().map(|s| distance(s.centre, centre) + s.reach()).fold(0.0, f64::max);
        Round {
            node: self.origin,
            offset: Complex::new(centre[0], centre[1]) * Complex::pow2(self.unit),
            radius: Mag::from_parts(radius * OUTWARD, self.unit),
        }
    }
}

impl Smith {
    /// One disc for each node of a family; `None` if Smith's own are far apart already.
    pub(super) fn tight_discs(&self, prover: &Prover) -> Result<Option<Vec<Round>>> {
        let mut discs = self.smith_discs();
        let is_crowded = |j: usize| discs[j].radius.shifted(4) > self.nodes[j].gap;
        if self.ordinary || !(0..discs.len()).any(is_crowded) {
            return Ok(None);
        }
        let mut groups = self.touching_nodes(&discs, prover)?;
        groups.retain(|group| group.len() > 1 || is_crowded(group[0]));
        for group in groups {
            let unit = discs[group[0]].radius.exponent();
            let fits = group.iter().all(|&j| discs[j].radius.exponent() - unit < 400);
            let Some(chart) = Chart::new(self, group[0], unit).filter(|_| fits) else { continue };
            for (&j, squares) in group.iter().zip(chart.squares(&group, prover)?) {
                discs[j] = chart.disc_round(j, squares);
            }
        }
        Ok(Some(discs))
    }
}
