//! One chain on [-1, 1], from f64 up to exact arithmetic.

use super::arithmetic::Quotient;
use super::basis::Basis;
use super::certificate::Defect;
use super::chain::run_chain;
use super::filled::filled;
use super::lanes::{RegularChain, regular_chain};
use super::plan::{LIFTED_BITS, Plan};
use super::signs::ChainSigns;
use super::traced;
use crate::Result;
use crate::arith::{Mag, Sign};
use crate::exact::{ExactChain, Germ, ZPoly, exact_chain};
use crate::prover::Prover;
use crate::trace::Event;

/// How often single steps are lifted before the whole chain is.
const LIFTING_ROUNDS: usize = 4;

/// The sign changes of a pair's Sturm chain at some points, sought in ever dearer arithmetic.
pub(crate) struct Ladder {
    /// Neither is zero.
    pair: [ZPoly; 2],
    basis: Basis,
    points: Vec<Germ>,
    /// The exact signs of f₀ at the points. With them a point may be a root of f₀.
    first_signs: Vec<Sign>,
    /// Both may be off by this part of the norm of f₀. An exact chain knows nothing of that.
    pub(super) slack: Mag,
    /// The answer, once it is proved.
    pub(super) variations: Option<Vec<i64>>,
    /// Its name in the trace.
    id: usize,
}

impl Ladder {
    /// The points lie in [-1, 1], or just beside it: the certificate's inequality is strict.
    pub(super) fn new(
        pair: [ZPoly; 2],
        basis: Basis,
        points: Vec<Germ>,
        prover: &Prover,
    ) -> Result<Self> {
        let mut first_signs = Vec::with_capacity(points.len());
        for point in &points {
            // At ±1 the bases have the same values, but not the same slopes.
            first_signs.push(match pair[0].sign_at(&point.x, prover)? {
                Sign::Zero => basis.expand(&pair[0], prover)?.sign_beside(point, prover)?,
                sign => sign,
            });
        }
        let id = prover.note(|| traced::ladder(&pair[0], &points));
        Ok(Self { pair, basis, points, first_signs, slack: Mag::ZERO, variations: None, id })
    }

    /// Runs in f64, then lifts the steps that keep the defect high. Stops without an answer when
    /// that does not help, as when the pair has a common factor.
    pub(super) fn lift_steps(&mut self, prover: &mut Prover) -> Result<()> {
        let [f0, f1] = &self.pair;
        if self.suits_vectors(prover) && !self.is_sparse() && f0.degree() == f1.degree() + 1 {
            self.variations = self.regular([f0, f1], prover)?;
            if self.is_proved() {
                return Ok(());
            }
        }
        let mut plan = Plan::default();
        for _ in 0..=LIFTING_ROUNDS {
            if let Some(bits) = plan.bits {
                let Ok(bits) = prover.next_bits(0, bits) else { break };
                plan.bits = Some(bits);
            }
            let Some(better) = self.run(&plan, prover)? else { break };
            plan = better;
        }
        Ok(())
    }

    /// Runs the chain of a dense pair with the same index, and keeps the answer if it is proved.
    pub fn try_filled(&mut self, prover: &mut Prover) -> Result<()> {
        let [f0, f1] = &self.pair;
        if !self.is_proved() && self.suits_vectors(prover) && f1.degree() < f0.degree() {
            self.variations = self.regular(filled([f0, f1], prover)?.each_ref(), prover)?;
        }
        Ok(())
    }

    /// The vectors' kernel keeps no record of its steps, and is not worth setting up for a few.
    fn suits_vectors(&self, prover: &Prover) -> bool {
        self.basis == Basis::Monomial
            && self.len() > 24
            && self.slack == Mag::ZERO
            && prover.trace.is_none()
    }

    /// The sign changes along a pair's chain, if its degrees fall by one. Its first polynomial has
    /// the signs of f₀.
    fn regular(&self, pair: [&ZPoly; 2], prover: &mut Prover) -> Result<Option<Vec<i64>>> {
        let points = self.points.iter().map(|point| point.x.to_f64());
        let points: Vec<_> = points.zip(self.first_signs.iter().copied()).collect();
        let may_lift = prover.next_bits(0, LIFTED_BITS) == Ok(LIFTED_BITS);
        let chain = regular_chain(pair, &points, may_lift, prover)?;
        Ok(chain.map(|RegularChain { variations, lifted }| {
            prover.used_chain(pair[1].degree(), lifted, lifted > 0);
            if lifted > 0 {
                prover.used_bits(LIFTED_BITS);
            }
            variations
        }))
    }

    /// Whether most coefficients of f₀ are 0.
    pub fn is_sparse(&self) -> bool {
        4 * self.pair[0].terms().count() < self.pair[0].degree()
    }

    /// The coefficients of its longest element.
    pub fn len(&self) -> usize {
        self.pair[0].degree().max(self.pair[1].degree()) + 1
    }

    /// No subresultant of the pair has this many bits.
    pub fn exact_bits(&self) -> u64 {
        let len = self.len() as u64;
        len * (self.pair[0].bits() + self.pair[1].bits() + 2 * u64::from(len.ilog2()))
    }

    pub fn is_proved(&self) -> bool {
        self.variations.is_some()
    }

    /// Runs every step with `bits` bits, and keeps the answer if it is proved.
    pub fn try_whole(&mut self, bits: u32, prover: &mut Prover) -> Result<()> {
        self.run(&Plan::whole(bits), prover).map(drop)
    }

    /// Runs the chain once and keeps the answer if it is proved. If not, suggests a better plan.
    pub(super) fn run(&mut self, plan: &Plan, prover: &mut Prover) -> Result<Option<Plan>> {
        prover.note(|| Event::Run { ladder: self.id });
        let sign_bits = plan.bits.or_else(|| prover.next_bits(0, LIFTED_BITS).ok());
        let mut signs = ChainSigns::new(&self.points, &self.first_signs, self.len(), sign_bits);
        let Some(chain) =
            run_chain((self.pair.each_ref(), self.slack), self.basis, plan, &mut signs, prover)?
        else {
            prover.note(|| traced::rounded(plan, &signs, None));
            return Ok(None);
        };
        let defect = Defect::of(&chain, self.basis, prover)?;
        prover.note(|| traced::rounded(plan, &signs, Some((&chain, &defect))));
        if !defect.proves_chain() {
            return Ok(plan.lifting(chain.steps.iter().map(|step| step.degree).zip(defect.shares)));
        }
        self.variations = signs.variations();
        if self.variations.is_some() {
            let lifted = chain
                .steps
                .iter()
                .filter(|step| !matches!(step.quotient, Quotient::Doubles(_)))
                .count();
            let bits = plan.bits.or(signs.bits_used);
            prover.used_chain(chain.steps.len(), lifted, bits.is_some());
            prover.proof.coefficients_rewritten += chain.rewritten;
            bits.into_iter().for_each(|bits| prover.used_bits(bits));
        }
        Ok(None)
    }

    /// Keeps the answer of the exact chain, unless that outgrows `budget`.
    pub fn try_exact(&mut self, budget: u64, prover: &mut Prover) -> Result<()> {
        let [f0, f1] = self.pair.each_ref().map(|p| self.basis.expand(p, prover));
        prover.note(|| Event::Run { ladder: self.id });
        let chain = exact_chain(&f0?, &f1?, &self.points, budget, prover)?;
        prover.note(|| Event::Exact(chain.as_ref().map(|chain| chain.variations.clone())));
        if let Some(ExactChain { variations, steps }) = chain {
            prover.use_exact()?;
            prover.used_chain(steps, steps, true);
            self.variations = Some(variations);
        }
        Ok(())
    }
}
