//! The values of a family along an arc, at any precision.

use rug::Rational;

use super::arc::Arc;
use super::spread::{Polygon, Spread};
use super::zonogon::{Origin, direction_of, locate_origin};
use crate::arith::{Complex, Mag, U, bound};
use crate::family::Family;
use crate::plane::evaluator::{Ball, Evaluator, size_of};
use crate::plane::point::ExactPoint;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Polynomial, Result};

pub(super) enum ArcOutcome {
    Excluded,
    Unclear,
    /// 0 seems to be a value, and these members lie beyond one that takes it.
    Suggests(Vec<Polynomial>),
}

/// The centre on an arc: c(w) is value + slope·izφ for some |φ| ≤ h, to within `errors` and the curvature.
pub(super) struct ArcTangent {
    pub z: ExactPoint,
    pub value: Complex,
    pub slope: Complex,
    pub errors: Mag,
    /// No point of the arc is further from z.
    pub reach: Mag,
}

pub(super) struct CircleModel<'a> {
    /// The family before it was stretched to the unit circle.
    f: &'a IntervalPolynomial,
    /// c⁽ᵐ⁾/m! and a bound on it within 8u of the closed unit disk, for the orders used so far.
    orders: Vec<(Evaluator, Mag)>,
    next_order: Vec<Rational>,
    /// A bound on Σ rₖ. The doubles are in units of its leading bit, so underflow is far below their rounding.
    width: Mag,
    spread: Spread,
}

impl<'a> CircleModel<'a> {
    pub fn new(f: &'a IntervalPolynomial, family: &Family) -> Self {
        let radii: Vec<Mag> = family.radii().iter().map(size_of).collect();
        let width: Mag = radii.iter().copied().sum();
        let spread = Spread::new(radii.iter().map(|r| r.shifted(-width.exponent()).to_f64()), 0);
        Self { f, orders: Vec::new(), next_order: family.centre(), width, spread }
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
    pub fn curvature(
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
        Ok(bound!("arc-curvature", sum))
    }

    pub fn tangent(&mut self, arc: &mut Arc, prover: &mut Prover) -> Result<ArcTangent> {
        let (z, h) = (ExactPoint::from(arc.middle()), arc.half_angle());
        let value = self.value(&z, &mut arc.bits, prover)?;
        let slope = self.order(1).0.at(&z, arc.bits, prover)?;
        // A point of the arc is z + izφ + e with |φ| ≤ h and |e| ≤ h²/2 + 16u, so within h + 8u of z.
        let reach = Mag::new(h) + Mag::new(8.0 * U);
        let bend =
            Mag::new(bound!("arc-bend", h * h / 2.0)) + Mag::new(bound!("arc-middle", 16.0 * U));
        let errors =
            bound!("arc-value", value.error + slope.error * reach) + slope.centre.abs_up() * bend;
        Ok(ArcTangent { z, value: value.centre, slope: slope.centre, errors, reach })
    }

    /// log₂ of the unit of the doubles.
    fn unit(&self) -> i64 {
        self.width.exponent()
    }

    fn polygon(&self, tangent: &ArcTangent, h: f64) -> Polygon {
        let (z, in_units) =
            (tangent.z.near(), |x: Complex| (x * Complex::pow2(-self.unit())).to_doubles());
        Polygon {
            centre: in_units(tangent.value),
            sway: in_units(tangent.slope * z * Complex::new(0.0, h)),
            h,
            generators: self.spread.generators(z.to_doubles()),
        }
    }

    pub fn examine(&mut self, arc: &mut Arc, prover: &mut Prover) -> Result<ArcOutcome> {
        let (tangent, h) = (self.tangent(arc, prover)?, arc.half_angle());
        let (ArcTangent { z, errors, reach, .. }, size) = (&tangent, tangent.value.abs_down());
        if size > self.width.shifted(3) {
            // Far from the polygon, a disc round it will do (Rouché).
            let linear = *errors + tangent.slope.abs_up() * *reach + self.width;
            let clear =
                linear < size && linear + self.curvature(z, arc.bits, *reach, size, prover)? < size;
            return Ok(if clear { ArcOutcome::Excluded } else { ArcOutcome::Unclear });
        }
        let polygon = self.polygon(&tangent, h);
        let nearest = match locate_origin(polygon.centre, &polygon.generators) {
            Origin::Outside(nearest) => nearest,
            Origin::Inside(side) => {
                let members = self.spread.on_side(self.f, &polygon.generators, side);
                return Ok(ArcOutcome::Suggests(members.collect()));
            }
        };
        let margin = self.spread.clearance(&polygon, direction_of(nearest));
        if margin > 0.0 {
            let room = Mag::from_parts(margin, self.unit());
            let rest = *errors + self.curvature(z, arc.bits, *reach, room, prover)?;
            if rest * Mag::new(1.5) < room {
                return Ok(ArcOutcome::Excluded);
            }
        }
        Ok(ArcOutcome::Unclear)
    }
}
