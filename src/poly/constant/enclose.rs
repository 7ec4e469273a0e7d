//! Constants between two MPFR numbers. Each operation rounds the lower end down and the upper up.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use rug::float::{self, Round};
use rug::ops::{AddAssignRound, PowAssignRound, SubAssignRound};
use rug::{Float, Rational};

use super::atom::{Atom, Definition, Function, MAX_BITS, Refusal};
use super::{Constant, Monomial};
use crate::arith::{Mag, bound};

/// The precisions that reading tries, to learn a sign or that a function has a value.
pub(super) const READING_BITS: [u32; 3] = [128, 512, 4096];

/// The sine of a number above 2 to this power would need as many bits of pi.
const MAX_ANGLE_BITS: i32 = 1024;

const OUTWARD: [Round; 2] = [Round::Down, Round::Up];

/// A lower and an upper bound, both finite and of one precision.
#[derive(Clone)]
pub(super) struct Bounds([Float; 2]);

impl Bounds {
    fn each(mut self, operation: impl Fn(&mut Float, Round) -> Ordering) -> Self {
        self.0.iter_mut().zip(OUTWARD).for_each(|(end, round)| _ = operation(end, round));
        self
    }

    fn swapped(Self([lo, hi]): Self) -> Self {
        Self([hi, lo])
    }

    pub fn sign(&self) -> Option<Ordering> {
        self.0[0].cmp0().filter(|&sign| sign.is_ne() && Some(sign) == self.0[1].cmp0())
    }

    /// The larger |log₂| of the two, within 1.
    pub fn bits(&self) -> u64 {
        self.0.iter().filter_map(Float::get_exp).map(i32::unsigned_abs).max().unwrap_or(0).into()
    }

    pub fn within_limit(self) -> Result<Self, Refusal> {
        let fits = self.0.iter().all(Float::is_finite) && self.bits() <= MAX_BITS;
        if fits { Ok(self) } else { Err(Refusal::Size) }
    }

    fn times(&self, other: &Self, bits: u32) -> Self {
        Self(OUTWARD.map(|round| {
            let corner =
                |i: usize| Float::with_val_round(bits, &self.0[i / 2] * &other.0[i % 2], round).0;
            (1..4)
                .map(corner)
                .fold(corner(0), |a, b| if round == Round::Down { a.min(&b) } else { a.max(&b) })
        }))
    }

    /// For a negative power, the bounds have one sign.
    fn power(self, power: i32) -> Self {
        let holds_zero = self.sign().is_none();
        let raised = |bounds: Self| bounds.each(|x, round| x.pow_assign_round(power, round)).0;
        // The power is monotone on each side of 0, and at 0 it is 0.
        let ([a, b], [c, d]) = (raised(self.clone()), raised(Self::swapped(self)));
        let (lo, hi) = (a.min(&c), b.max(&d));
        Self([if holds_zero { lo.min(&Float::new(2)) } else { lo }, hi])
    }

    pub fn apply(self, function: Function) -> Result<Self, Refusal> {
        let bits = self.0[0].prec();
        match (function, self.sign()) {
            (Function::Pi, _) => Ok(Self(
                OUTWARD.map(|round| Float::with_val_round(bits, float::Constant::Pi, round).0),
            )),
            (Function::Whole, _) => Ok(self),
            (Function::Exp, _) => Ok(self.each(Float::exp_round)),
            (Function::Sin, _) => self.wave(Float::sin_round),
            (Function::Cos, _) => self.wave(Float::cos_round),
            (Function::Tan, _) => {
                let secant = self.clone().apply(Function::Cos)?.apply(Function::Reciprocal)?;
                Ok(self.apply(Function::Sin)?.times(&secant, bits))
            }
            (_, None) => Err(Refusal::Unclear),
            (Function::Reciprocal, _) => Ok(Self::swapped(self).each(Float::recip_round)),
            (_, Some(Ordering::Less)) => Err(Refusal::NotReal),
            (Function::Root(k), _) => Ok(self.each(|x, round| x.root_round(k, round))),
            (Function::Log, _) => Ok(self.each(Float::ln_round)),
        }
    }

    fn wave(self, function: fn(&mut Float, Round) -> Ordering) -> Result<Self, Refusal> {
        if self.0.iter().any(|end| end.get_exp() > Some(MAX_ANGLE_BITS)) {
            return Err(Refusal::Size);
        }
        // The slope is at most 1, so the value is within the width of that at the lower end.
        let width = Float::with_val_round(53, &self.0[1] - &self.0[0], Round::Up).0;
        let width = bound!("wave-width", Mag::of_float(&width)).to_rational();
        let Self([mut lo, mut hi]) = Self([self.0[0].clone(), self.0[0].clone()]).each(function);
        lo.sub_assign_round(&width, Round::Down);
        hi.add_assign_round(&width, Round::Up);
        Ok(Self([lo.clamp(&-1, &1), hi.clamp(&-1, &1)]))
    }
}

/// Encloses constants at one precision, and each atom once.
pub(crate) struct Encloser {
    bits: u32,
    /// The atom is kept, so that its address is not used again.
    known: HashMap<*const Definition, (Atom, Bounds)>,
    /// The cost so far, in the word operations that limit reading.
    pub(super) work: u64,
}

impl Encloser {
    pub fn new(bits: u32) -> Self {
        Self { bits, known: HashMap::new(), work: 0 }
    }

    /// Bounds on a real constant, which are equal if it is plainly rational. `None` if they are
    /// too long to hold.
    pub fn ends(&mut self, constant: &Constant) -> Option<[Rational; 2]> {
        if let Some(x) = constant.rational() {
            return Some([x.clone(), x.clone()]);
        }
        let bounds = Some(self.real(constant)).filter(|bounds| bounds.bits() <= 4 * MAX_BITS)?;
        Some([bounds.0[0].to_rational()?, bounds.0[1].to_rational()?])
    }

    pub(super) fn real(&mut self, constant: &Constant) -> Bounds {
        debug_assert!(constant.is_real());
        let mut sum = self.exactly(Rational::ZERO);
        for (monomial, factor) in constant.terms() {
            let term = self.monomial(monomial).times(&self.exactly(factor), self.bits);
            for ((sum, end), round) in sum.0.iter_mut().zip(&term.0).zip(OUTWARD) {
                sum.add_assign_round(end, round);
            }
        }
        sum
    }

    fn exactly(&mut self, x: &Rational) -> Bounds {
        let words = x.numer().significant_digits::<u64>() + x.denom().significant_digits::<u64>();
        self.work += (600 + words as u64) * u64::from(self.bits / 64);
        Bounds(OUTWARD.map(|round| Float::with_val_round(self.bits, x, round).0))
    }

    fn monomial(&mut self, monomial: &Monomial) -> Bounds {
        let radicand = monomial.radicand.clone().map_or(1.into(), Rational::from);
        let root = self.exactly(&radicand).each(Float::sqrt_round);
        monomial.atoms.iter().fold(root, |product, (atom, power)| {
            self.work += 600 * u64::from(self.bits / 64);
            product.times(&self.atom(atom).power(*power), self.bits)
        })
    }

    fn atom(&mut self, atom: &Atom) -> Bounds {
        let Definition { function, argument, first, .. } = &*atom.0;
        if self.bits <= first.0[0].prec() {
            return first.clone();
        }
        if let Some((_, bounds)) = self.known.get(&Arc::as_ptr(&atom.0)) {
            return bounds.clone();
        }
        self.work += 40 * u64::from(self.bits);
        let argument = stacker::maybe_grow(64 << 10, 1 << 20, || self.real(argument));
        // Within the first bounds it keeps the sign that they have shown.
        let bounds = match argument.apply(*function) {
            Ok(Bounds([lo, hi])) => Bounds([lo.max(&first.0[0]), hi.min(&first.0[1])]),
            Err(_) => first.clone(),
        };
        self.known.insert(Arc::as_ptr(&atom.0), (atom.clone(), bounds.clone()));
        bounds
    }
}

impl Constant {
    /// The sign of a real constant, if the precision of reading shows it. The cost is added to `work`.
    pub fn sign(&self, work: &mut u64) -> Option<Ordering> {
        self.rational().map(Rational::cmp0).or_else(|| {
            READING_BITS.into_iter().find_map(|bits| {
                let mut encloser = Encloser::new(bits);
                let sign = encloser.real(self).sign();
                *work += encloser.work;
                sign
            })
        })
    }
}
