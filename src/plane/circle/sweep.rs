//! Zero exclusion along the upper half of the unit circle, by Taylor models on shrinking arcs.
//!
//! A member's value at z is c(z) + Σ δₖzᵏ, for the centre c and |δₖ| ≤ rₖ. None is 0 on an arc if
//! some direction d has d·c(z) > Σ rₖ|d·zᵏ| all along it.

use rug::Rational;

use super::zonogon::{Origin, Planar, dot, locate_origin};
use crate::Result;
use crate::arith::{Complex, Mag, U};
use crate::family::{Family, Member};
use crate::plane::evaluator::{Ball, Evaluator, size_of};
use crate::plane::point::ExactPoint;
use crate::prover::Prover;

/// Shorter arcs would be lost in the rounding of their midpoints.
const MOST_DEPTH: u32 = 46;
/// How many of the members that the polygons suggest are tried as witnesses.
const MOST_SUGGESTIONS: usize = 12;

/// The points ((1 - t²) + 2it) / (1 + t²) with index ≤ 2^depth · t ≤ index + 1 and t ≤ 1, or their
/// mirror images in the imaginary axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub mirrored: bool,
    pub depth: u32,
    pub index: u64,
    /// The precision that its parent needed.
    bits: u32,
}

impl Arc {
    /// The middle in t, to within 8u.
    fn middle(self) -> Complex {
        let t = (self.index as f64 + 0.5) * self.half_angle();
        let re = (1.0 - t * t) / (1.0 + t * t);
        Complex::new(if self.mirrored { -re } else { re }, 2.0 * t / (1.0 + t * t))
    }

    /// A bound on the angle from the middle to any point, since dθ/dt ≤ 2.
    fn half_angle(self) -> f64 {
        1.0 / (1_u64 << self.depth) as f64
    }
}

pub(super) enum Exclusion {
    Witness(Member),
    /// No member has a root on the circle outside these arcs and their conjugates.
    Doubtful(Vec<Arc>),
}

enum ArcOutcome {
    Excluded,
    Unclear,
    /// 0 seems to be a value, and these members lie beyond one that takes it.
    Suggests([Member; 3]),
}

pub(super) fn exclude_zero(
    family: &Family,
    is_witness: &mut impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Exclusion> {
    let mut model = CircleModel::new(family);
    let bits = f64::MANTISSA_DIGITS;
    let mut arcs =
        [false, true].map(|mirrored| Arc { mirrored, depth: 0, index: 0, bits }).to_vec();
    let mut tried: Vec<Member> = Vec::new();
    loop {
        let mut doubtful = Vec::new();
        for mut arc in arcs {
            match model.examine(&mut arc, prover)? {
                ArcOutcome::Excluded => continue,
                ArcOutcome::Unclear => {}
                ArcOutcome::Suggests(members) => {
                    for member in members {
                        if tried.len() < MOST_SUGGESTIONS && !tried.contains(&member) {
                            if is_witness(&member, prover)? {
                                return Ok(Exclusion::Witness(member));
                            }
                            tried.push(member);
                        }
                    }
                }
            }
            doubtful.push(arc);
        }
        // Arcs multiply without end where the values only just touch 0.
        let too_many = doubtful.len() > 32 * (family.degree() + 4);
        if too_many || doubtful.first().is_none_or(|arc| arc.depth == MOST_DEPTH) {
            return Ok(Exclusion::Doubtful(doubtful));
        }
        let halves = |arc: Arc| {
            [0, 1].map(|i| Arc { depth: arc.depth + 1, index: 2 * arc.index + i, ..arc })
        };
        arcs = doubtful.into_iter().flat_map(halves).collect();
    }
}

struct CircleModel<'a> {
    family: &'a Family,
    /// c⁽ᵐ⁾/m! and a bound on it within 8u of the closed unit disk, for the orders used so far.
    orders: Vec<(Evaluator, Mag)>,
    next_order: Vec<Rational>,
    /// A bound on Σ rₖ. The doubles below are in units of its leading bit.
    width: Mag,
    /// Bounds on the rₖ.
    radii: Vec<f64>,
}

impl<'a> CircleModel<'a> {
    fn new(family: &'a Family) -> Self {
        let radii: Vec<Mag> = family.radii().iter().map(size_of).collect();
        let width: Mag = radii.iter().copied().sum();
        let radii = radii.iter().map(|r| r.shifted(-width.exponent()).to_f64()).collect();
        Self { family, orders: Vec::new(), next_order: family.centre(), width, radii }
    }

    fn order(&mut self, m: usize) -> &mut (Evaluator, Mag) {
        while self.orders.len() <= m {
            let divisor = self.orders.len() + 1;
            let terms = self.next_order.iter().enumerate().skip(1);
            let next = terms.map(|(k, c)| c * Rational::from((k, divisor))).collect();
            let current = std::mem::replace(&mut self.next_order, next);
            // (1 + 8u)ⁿ < 1.01 for any degree that fits in memory.
            let bound = current.iter().map(size_of).sum::<Mag>() * Mag::new(1.01);
            self.orders.push((Evaluator::new(current), bound));
        }
        &mut self.orders[m]
    }

    /// c(z), with enough precision to place it against the family's width if the policy allows.
    fn value(&mut self, z: &ExactPoint, bits: &mut u32, prover: &mut Prover) -> Result<Ball> {
        loop {
            prover.check()?;
            let value = self.order(0).0.at(z, *bits, prover)?;
            let needs_more = value.is_noisy(24) && value.error.shifted(24) > self.width;
            match prover.next_bits(*bits, (*bits * 2).next_multiple_of(64)) {
                Ok(more) if needs_more => *bits = more,
                _ => return Ok(value),
            }
            prover.used_bits(*bits);
        }
    }

    /// Bounds the Taylor terms past the linear one within `reach` of z, trying to stay below `room`.
    fn curvature(
        &mut self,
        z: &ExactPoint,
        bits: u32,
        reach: Mag,
        room: Mag,
        prover: &Prover,
    ) -> Result<Mag> {
        let (mut sum, mut power) = (Mag::ZERO, reach * reach);
        for m in 2.. {
            let (evaluator, bound) = self.order(m);
            // Lagrange's remainder: the segment from z to the arc stays within 8u of the disk.
            let tail = *bound * power;
            if tail.shifted(3) <= room || sum > room || m > bits as usize / 4 {
                sum = sum + tail;
                break;
            }
            sum = sum + evaluator.at(z, bits, prover)?.abs_up() * power;
            power = power * reach;
        }
        Ok(sum)
    }

    fn examine(&mut self, arc: &mut Arc, prover: &mut Prover) -> Result<ArcOutcome> {
        let (z, h) = (ExactPoint::from(arc.middle()), arc.half_angle());
        let value = self.value(&z, &mut arc.bits, prover)?;
        let slope = self.order(1).0.at(&z, arc.bits, prover)?;
        // A point of the arc is z + izφ + e with |φ| ≤ h and |e| ≤ h²/2 + 16u, so within h + 8u of z.
        let reach = Mag::new(h) + Mag::new(8.0 * U);
        let bend = Mag::new(h * h / 2.0) + Mag::new(16.0 * U);
        let errors = value.error + slope.error * reach + slope.centre.abs_up() * bend;
        let size = value.centre.abs_down();
        if size > self.width.shifted(3) {
            // Far from the polygon, a disc round it will do (Rouché).
            let linear = errors + slope.centre.abs_up() * reach + self.width;
            let clear =
                linear < size && linear + self.curvature(&z, arc.bits, reach, size, prover)? < size;
            return Ok(if clear { ArcOutcome::Excluded } else { ArcOutcome::Unclear });
        }

        let unit = -self.width.exponent();
        let in_units = |x: Complex| (x * Complex::pow2(unit)).to_doubles();
        let centre = in_units(value.centre);
        let powers = std::iter::successors(Some(Complex::ONE), |&power| Some(power * z.near()));
        let generators: Vec<Planar> = (self.radii.iter().zip(powers))
            .map(|(r, power)| power.to_doubles().map(|part| r * part))
            .collect();
        let nearest = match locate_origin(centre, &generators) {
            Origin::Outside(nearest) => nearest,
            Origin::Inside { free, normal, position } => {
                return Ok(ArcOutcome::Suggests(self.on_side(&generators, free, normal, position)));
            }
        };
        // Any direction with parts of at most 1 will do; so |d| < 1.5.
        let d = nearest.map(|part| (part / nearest[0].hypot(nearest[1])).clamp(-1.0, 1.0));
        let sway = in_units(slope.centre * z.near() * Complex::new(0.0, h));
        let support: f64 = generators.iter().map(|&g| dot(d, g).abs()).sum();
        // On the arc, zᵏ is within 1.01·k·(h + 12u) of the computed power.
        let moment: f64 = self.radii.iter().enumerate().map(|(k, r)| k as f64 * r).sum();
        let turning = 1.5 * 1.01 * moment * (h + 12.0 * U);
        // Each sum rounds at most n + 8 times. |centre| and Σ rₖ are below 20 units together, and
        // underflow is far below that.
        let sizes = 20.0 + sway[0].abs() + sway[1].abs() + turning;
        let rounding = 4.0 * U * (self.radii.len() + 8) as f64 * sizes;
        let margin = dot(d, centre) - dot(d, sway).abs() - support - turning - rounding;
        if margin > 0.0 {
            let room = Mag::from_parts(margin, -unit);
            let rest = errors + self.curvature(&z, arc.bits, reach, room, prover)?;
            if rest * Mag::new(1.5) < room {
                return Ok(ArcOutcome::Excluded);
            }
        }
        Ok(ArcOutcome::Unclear)
    }

    /// The members whose values are the two ends of a side, and a point between them.
    fn on_side(
        &self,
        generators: &[Planar],
        free: usize,
        normal: Planar,
        position: f64,
    ) -> [Member; 3] {
        let (lo, hi) = self.family.interval(free);
        let between = ((position + 1.0) * 500.0).clamp(0.0, 1000.0) as u32;
        [0, 1000, between].map(|thousandths| {
            let mut member = self.family.corner(|k| dot(normal, generators[k]) > 0.0);
            member[free] = Rational::from(hi - lo) * Rational::from((thousandths, 1000)) + lo;
            member
        })
    }
}
