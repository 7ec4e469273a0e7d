//! Whole families against a circle. Roots move continuously over the box of coefficients, so all
//! members have equally many inside unless one has a root on the circle.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rug::Rational;
use rug::ops::Pow;

use super::scaled_row::ScaledRow;
use super::sweep::{self, Exclusion, Probe};
use super::{edges, filter};
use crate::arith::{Mag, Sign};
use crate::family::{
    Family, Finding, Member, Property, Search, shortest, stretched, to_polynomial, to_zpoly,
    with_coefficient,
};
use crate::plane::evaluator::size_of;
use crate::plane::{Counts, Shape, Verdict, route};
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Number, Polynomial, Result, Undecided};

/// The corners that are drawn at random, to see cheaply that counts differ.
const RANDOM_CORNERS: usize = 4;

/// A family that is not ordinary, and a [`Shape::Circle`] with its two fields.
pub(in crate::plane) struct Members<'a> {
    pub f: &'a IntervalPolynomial,
    pub shape: &'a Shape,
    pub radius: &'a Number,
    pub is_outside: bool,
}

impl Members<'_> {
    pub fn verdict(&self, prover: &mut Prover) -> Result<Verdict> {
        let (f, degree) = (self.f, self.f.nonzero_degree()?);
        if f.may_vanish(degree) && !self.is_outside {
            let finding = self.shape.shortened(f, self.stay_stable(prover)?, prover)?;
            return Ok(Verdict::new(finding, None));
        }
        let first = shortest(f);
        if first.degree().is_none() {
            return Ok(Verdict::new(Finding::Fails(Some(first)), None));
        }
        let counts = self.shape.count(first.as_ref(), prover)?;
        if counts.is_stable() {
            let finding = self.shape.shortened(f, self.stay_stable(prover)?, prover)?;
            let are_shared = matches!(finding, Finding::Holds) && !f.may_vanish(degree);
            return Ok(Verdict::new(finding, are_shared.then_some(counts)));
        }
        let may_be_shared = counts.on == 0 && !f.may_vanish(degree);
        let are_shared = |prover: &mut Prover| Ok(may_be_shared && self.all_have(counts, prover)?);
        let counts = prover.extra(are_shared)?.and_then(|are_shared| are_shared.then_some(counts));
        Ok(Verdict::new(Finding::Fails(Some(first)), counts))
    }

    /// Whether every member is stable, given that one is.
    pub fn stay_stable(&self, prover: &mut Prover) -> Result<Finding> {
        let (f, degree) = (self.f, self.f.nonzero_degree()?);
        if self.is_outside && f.may_vanish(0) {
            return Ok(Finding::Fails(Some(with_coefficient(&f.largest(), 0, Number::ZERO))));
        } else if !self.is_outside && f.may_vanish(degree) {
            return Ok(Finding::Fails(prover.extra(|prover| self.with_distant_root(prover))?));
        }
        let mut is_unstable = |p: &Polynomial, prover: &mut Prover| self.shape.fails_for(p, prover);
        match self.in_doubles(&mut is_unstable, prover)? {
            Some(finding) => Ok(finding),
            None => self.exactly(&mut is_unstable, true, prover),
        }
    }

    /// Whether every member has these counts, which one has, with no root on the circle.
    fn all_have(&self, counts: Counts, prover: &mut Prover) -> Result<bool> {
        let mut differs = |p: &Polynomial, prover: &mut Prover| {
            Ok(self.shape.count(p.as_ref(), prover)? != counts)
        };
        if let Some(finding) = self.in_doubles(&mut differs, prover)? {
            return Ok(matches!(finding, Finding::Holds));
        }
        let mut random = ChaCha8Rng::seed_from_u64(0);
        for _ in 0..RANDOM_CORNERS {
            let is_upper: Vec<bool> = (0..self.f.lower().len()).map(|_| random.random()).collect();
            if prover.attempt(|prover| differs(&self.f.corner(|k| is_upper[k]), prover))?
                == Some(true)
            {
                return Ok(false);
            }
        }
        Ok(matches!(self.exactly(&mut differs, false, prover)?, Finding::Holds))
    }

    /// An unstable member of a family whose leading coefficient can be as small as we please.
    fn with_distant_root(&self, prover: &mut Prover) -> Result<Polynomial> {
        let (mut member, degree) = (self.f.largest(), self.f.nonzero_degree()?);
        if self.f.lowest_power() == degree {
            // The members are multiples of xⁿ, and only the zero polynomial has another root.
            return Ok(Polynomial::from_numbers(Vec::new()));
        }
        // A stable polynomial has |aₖ| ≤ (2·radius)ⁿ|aₙ|, so this ends.
        let (mut lead, mut places) = (member.as_ref().lower().get(degree).to_rational(), 1_u32);
        while !self.shape.fails_for(&member, prover)? {
            (lead, places) = (lead / Rational::from(10).pow(places), 2 * places);
            member = with_coefficient(&member, degree, Number::from_rational(lead.clone()));
        }
        Ok(member)
    }

    fn in_doubles(
        &self,
        is_witness: &mut impl Probe,
        prover: &mut Prover,
    ) -> Result<Option<Finding>> {
        let scaled =
            route::tries_filter(prover).then(|| ScaledRow::new(self.f, self.radius)).flatten();
        scaled.map_or(Ok(None), |scaled| filter::exclude_zero(self.f, &scaled, is_witness, prover))
    }

    /// Whether no member has a root on the circle. If one has, `is_witness` is offered members near it;
    /// once that is proved, only if a witness is wanted.
    fn exactly(
        &self,
        is_witness: &mut impl Probe,
        wants_witness: bool,
        prover: &mut Prover,
    ) -> Result<Finding> {
        let radius = self.radius.to_rational();
        let family = Family::new(self.f)?.stretched(&radius, prover)?;
        if has_dominant_term(&family) {
            return Ok(Finding::Holds);
        }
        for x in [1, -1] {
            let bounds = family.bounds(x < 0);
            let [lo, hi] =
                bounds.each_ref().map(|p| to_zpoly(p, prover)?.sign_at(&x.into(), prover));
            if lo? <= Sign::Zero && hi? >= Sign::Zero {
                for member in self.f.bounds(x < 0).into_iter().filter(|_| wants_witness) {
                    if prover.extra(|prover| is_witness(&member, prover))? == Some(true) {
                        return Ok(Finding::Fails(Some(member)));
                    }
                }
                return Ok(Finding::Fails(None));
            }
        }
        let arcs = match sweep::exclude_zero(self.f, &family, is_witness, prover)? {
            Exclusion::Witness(member) => return Ok(Finding::Fails(Some(member))),
            Exclusion::Doubtful(arcs) => arcs,
        };
        // An edge offers members only once it is known to have one with a root on the circle.
        let (mut offered, mut touches) = (None, false);
        let offer = |member: &Member, prover: &mut Prover| {
            touches = true;
            if !wants_witness {
                return Ok(true);
            }
            let member = to_polynomial(stretched(member.clone(), &radius.clone().recip(), prover)?);
            is_witness(offered.insert(member), prover)
        };
        match edges::search(&family, &arcs, offer, prover) {
            Ok(Search::Clear) => Ok(Finding::Holds),
            Ok(Search::Witness(_)) => Ok(Finding::Fails(offered)),
            Ok(Search::Critical | Search::Exhausted) => Ok(Finding::Fails(None)),
            Err(Error::Undecided(cause)) if touches && cause != Undecided::Interrupted => {
                Ok(Finding::Fails(None))
            }
            Err(error) => Err(error),
        }
    }
}

/// Whether one term outweighs all the others together on the unit circle, in every member.
fn has_dominant_term(family: &Family) -> bool {
    let sizes: Vec<Mag> = family.largest().iter().map(size_of).collect();
    let top = (0..sizes.len()).fold(0, |top, k| if sizes[k] > sizes[top] { k } else { top });
    let others: Mag = sizes[..top].iter().chain(&sizes[top + 1..]).copied().sum();
    let (lo, hi) = family.interval(top);
    others < Mag::INFINITY && (*lo > others.to_rational() || *hi < -others.to_rational())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::exact::ZPoly;
    use crate::plane::disk::arc::Arc;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(150))]

        /// One member has a root at a known point, and its value there is a vertex of the polygon.
        #[test]
        fn a_contact_at_a_vertex_is_never_excluded(
            cofactor in prop::collection::vec(-9..9, 0..6),
            widths in prop::collection::vec(0..9_i32, 9),
            (t, mirrored, direction) in (1..97_i32, any::<bool>(), 0.0..6.3_f64),
            scale in prop_oneof![0..8_u32, 0..90_u32],
        ) {
            let prover = &mut Prover::unlimited();
            let (re, square) = ((97 * 97 - t * t) * if mirrored { -1 } else { 1 }, 97 * 97 + t * t);
            let cofactor: ZPoly = cofactor.into_iter().chain([20]).collect();
            let p = cofactor.times(&[square, -2 * re, square].into_iter().collect(), prover).unwrap();
            let angle = (f64::from(re) / f64::from(square)).acos();
            let ends = p.coefficients().iter().enumerate().map(|(k, c)| {
                let width = Rational::from(widths[k].max(i32::from(k == 0)) * 1000) >> scale;
                let other = if (k as f64 * angle + direction).cos() > 0.0 { width } else { -width };
                let (a, b) = (Number::from_rational(c.into()), Number::from_rational(other + c));
                (a.clone().min(b.clone()), a.max(b))
            });
            let (f, radius) = (&IntervalPolynomial::new(ends).unwrap(), &Number::from(1));
            let mut never = |_: &Polynomial, _: &mut Prover| Ok(false);

            let sweep = sweep::exclude_zero(f, &Family::new(f).unwrap(), &mut never, prover).unwrap();
            let Exclusion::Doubtful(arcs) = sweep else { panic!() };
            let holds_root = |arc: &Arc| {
                arc.mirrored == mirrored && arc.index == ((t as u64) << arc.depth) / 97
            };
            prop_assert!(arcs.iter().any(holds_root));
            let shape = &Shape::Circle { radius: radius.clone(), is_outside: false };
            let members = Members { f, shape, radius, is_outside: false };
            prop_assert!(members.in_doubles(&mut never, prover).unwrap().is_none());
            let found = members.exactly(&mut |_: &Polynomial, _: &mut Prover| Ok(true), true, prover);
            prop_assert!(matches!(found.unwrap(), Finding::Fails(Some(_))));
        }
    }
}
