//! Smith's discs (Terui and Sasaki, section 3).
//!
//! For distinct centres z₁ … zₙ, the discs of radius n·|p(zⱼ)| / |aₙ ∏ₖ (zⱼ - zₖ)| hold every root of
//! p, and a connected union of m of them holds m roots. Any centres will do, so the proof rests on
//! [`Smith::radius`] alone; the rest only looks for centres that make the discs small.

mod balls;
#[cfg(test)]
mod bounds;
mod clusters;
mod placement;
mod refine;
mod secular;
mod start;
mod tighten;

use rug::float::Round;
use rug::{Float, Rational};

pub(crate) use self::balls::{Balls, Discs};
pub(crate) use self::clusters::ExactDisc;
use super::evaluator::{Ball, Evaluator, Majorant, nearest, size_of};
use super::point::{DIFFERENCE_ERROR, ExactPoint};
use crate::arith::{Complex, Mag, bound};
use crate::exact::square_free;
use crate::family::{Family, to_zpoly};
use crate::prover::Prover;
use crate::{Error, Result, Tier};

/// The connected groups of discs that hold the roots of every member of `family`, whose leading
/// interval does not hold 0.
pub(crate) fn enclose(family: &Family, prover: &mut Prover) -> Result<Vec<Vec<ExactDisc>>> {
    let (zero_roots, family) = family.without_zero_roots();
    let mut smith = Smith::refined(&family, refine::FOR_DISCS, prover)?;
    let unplaced = smith.nodes.clone();
    smith.place_close_centres(prover)?;
    let placed = smith.smith_discs();
    let clusters = smith.clusters(&placed, zero_roots, prover)?;
    smith.nodes = unplaced;
    let tighter = |prover: &mut Prover| {
        let discs =
            smith.tight_discs(prover)?.filter(|discs| log2_size(discs) < log2_size(&placed));
        discs.map(|discs| smith.clusters(&discs, zero_roots, prover)).transpose()
    };
    Ok(prover.extra(tighter)?.flatten().unwrap_or(clusters))
}

fn log2_size(discs: &[clusters::Round]) -> f64 {
    discs.iter().map(|disc| disc.radius.log2()).sum()
}

/// The distinct nonzero roots of an ordinary polynomial, each within 2⁻⁵¹ of its size but for
/// overflow and underflow, with their multiplicities.
pub(crate) fn nonzero_roots(
    family: &Family,
    prover: &mut Prover,
) -> Result<Vec<([f64; 2], usize)>> {
    let smith = Smith::refined(&family.without_zero_roots().1, refine::FOR_DOUBLES, prover)?;
    if smith.is_separated() { smith.conjugate_points() } else { Err(stalled(prover)) }
}

/// Only a real root has the imaginary part 0, even where that underflows.
fn off_the_axis(im: f64) -> f64 {
    im.abs().max(0_f64.next_up()).copysign(im)
}

/// Why the discs of an exact polynomial are not separated.
pub(crate) fn stalled(prover: &Prover) -> Error {
    let limit = prover.next_bits(prover.proof.bits, u32::MAX).and(prover.needs(Tier::Exact));
    limit
        .err()
        .unwrap_or_else(|| Error::internal("the iteration for the complex roots has stalled"))
}

/// A family whose roots count `multiplicity` times each.
struct Factor {
    centre: Evaluator,
    /// Bounds a member's distance from the centre.
    spread: Majorant,
    degree: usize,
    lead: Complex,
    /// At most the size of every member's leading coefficient.
    least_lead: Mag,
    multiplicity: usize,
}

/// The centre of one disc.
#[derive(Clone)]
struct Node {
    factor: usize,
    at: ExactPoint,
    bits: u32,
    /// The value of the factor's central member.
    value: Ball,
    spread: Mag,
    /// The product of its differences from the factor's other nodes.
    product: Complex,
    /// At most the distance to the nearest other node.
    gap: Mag,
}

struct Smith {
    factors: Vec<Factor>,
    nodes: Vec<Node>,
    goals: refine::Goals,
    ordinary: bool,
    /// Whether all roots are known to be distinct, so that enough precision will separate them.
    square_free: bool,
}

impl Factor {
    fn new(family: &Family, multiplicity: usize) -> Self {
        let degree = family.degree();
        let (lo, hi) = family.interval(degree);
        let least: &Rational = if lo.is_positive() { lo } else { hi };
        let centre = family.centre();
        Self {
            lead: nearest(&centre[degree]),
            centre: Evaluator::new(centre),
            spread: Majorant::new(family.radii().iter().map(size_of)),
            degree,
            least_lead: Mag::of_float(&Float::with_val_round(53, least, Round::Zero).0),
            multiplicity,
        }
    }
}

impl Smith {
    /// With the centres as good as the `goals` ask, or as the policy allows.
    fn refined(family: &Family, goals: refine::Goals, prover: &mut Prover) -> Result<Self> {
        prover.check()?;
        let mut smith = Self::new(&[(family.clone(), 1)], goals, prover)?;
        smith.refine_in_f64(prover)?;
        if family.is_ordinary() && !smith.is_roughly_separated() && prover.allows(Tier::Exact) {
            let divide =
                |prover: &Prover| square_free(&to_zpoly(&family.centre(), prover)?, prover);
            if let Some(parts) = prover.divide_out(divide)? {
                let factors: Vec<_> =
                    parts.factors.iter().map(|(p, times)| (p.into(), *times)).collect();
                smith = Self::new(&factors, goals, prover)?;
                smith.refine_in_f64(prover)?;
            }
            smith.square_free = true;
        }
        smith.refine_in_mpfr(prover)?;
        Ok(smith)
    }

    /// Starts from rough centres. No factor has 0 as a root of all its members.
    fn new(factors: &[(Family, usize)], goals: refine::Goals, prover: &Prover) -> Result<Self> {
        let mut smith = Self {
            factors: factors.iter().map(|(family, times)| Factor::new(family, *times)).collect(),
            nodes: Vec::new(),
            goals,
            ordinary: factors.iter().all(|(family, _)| family.is_ordinary()),
            square_free: false,
        };
        for (factor, (family, _)) in factors.iter().enumerate() {
            prover.check()?;
            smith.add_nodes(factor, start::approximate_roots(family, prover)?, prover)?;
        }
        smith.measure_all(prover)?;
        Ok(smith)
    }

    fn add_nodes(&mut self, factor: usize, centres: Vec<Complex>, prover: &Prover) -> Result<()> {
        for z in centres {
            let node = self.node(factor, z.into(), f64::MANTISSA_DIGITS, prover)?;
            self.nodes.push(node);
        }
        Ok(())
    }

    /// A node at `at`, still to be measured against the others.
    fn node(&mut self, factor: usize, at: ExactPoint, bits: u32, prover: &Prover) -> Result<Node> {
        prover.check()?;
        let value = self.factors[factor].centre.at(&at, bits, prover)?;
        let spread = self.factors[factor].spread.at(at.near());
        Ok(Node { factor, at, bits, value, spread, product: Complex::ZERO, gap: Mag::ZERO })
    }

    /// Brings the product and the gap of node `j` up to date.
    fn measure(&mut self, j: usize, prover: &Prover) -> Result<()> {
        prover.check()?;
        let node = &self.nodes[j];
        let (mut product, mut closest) = (Complex::ONE, i64::MAX);
        for other in self.nodes[..j].iter().chain(&self.nodes[j + 1..]) {
            let difference = node.at.minus(&other.at);
            closest = closest.min(difference.exponent());
            if other.factor == node.factor {
                product = product * difference;
            }
        }
        self.nodes[j].product = product;
        self.nodes[j].gap = match closest {
            i64::MAX => Mag::INFINITY,
            _ if closest <= Complex::ZERO.exponent() => Mag::ZERO,
            _ => Mag::pow2(closest - 1),
        };
        Ok(())
    }

    fn measure_all(&mut self, prover: &Prover) -> Result<()> {
        (0..self.nodes.len()).try_for_each(|j| self.measure(j, prover))
    }

    /// The roots of a real polynomial as doubles, from discs that are separated.
    fn conjugate_points(&self) -> Result<Vec<([f64; 2], usize)>> {
        let (mut roots, mut balance) = (Vec::with_capacity(self.nodes.len()), 0);
        for node in &self.nodes {
            let ([re, im], radius) = (node.at.to_floats(), self.radius(node));
            let multiplicity = self.factors[node.factor].multiplicity;
            // The conjugate of a root this near the axis is too far from every other disc to lie in it.
            if Mag::of_float(&im) <= radius.shifted(1) {
                roots.push(([re.to_f64(), 0.0], multiplicity));
                continue;
            }
            balance += if im > 0 { 1 } else { -1 };
            if im > 0 {
                let re = if Mag::of_float(&re) <= radius { 0.0 } else { re.to_f64() };
                let im = off_the_axis(im.to_f64());
                roots.extend([im, -im].map(|im| ([re, im], multiplicity)));
            }
        }
        if balance != 0 {
            return Err(Error::internal("the complex roots do not come in pairs"));
        }
        Ok(roots)
    }

    /// An upper bound on Smith's radius for every member: Terui and Sasaki's inequality (23).
    fn radius(&self, node: &Node) -> Mag {
        let factor = &self.factors[node.factor];
        let n = factor.degree as f64;
        // Each of the n factors of the product is off by a difference's error and one
        // multiplication's, together under 2·DIFFERENCE_ERROR; and (1 + x)ⁿ ≤ 1 + 2nx for nx ≤ 1.
        let rounding = Mag::new(1.0 + 4.0 * n * DIFFERENCE_ERROR);
        let value =
            bound!("smith-radius", (node.value.abs_up() + node.spread) * Mag::new(n) * rounding);
        value.over(factor.least_lead).over(node.product.abs_down())
    }
}
