//! A nonnegative real number, known well enough for any rounding.

use std::rc::Rc;

use rug::float::Round;
use rug::{Float, Rational};

use crate::arith::Enclosure;
use crate::exact::ZPoly;
use crate::poly::BoundId;
use crate::prover::Prover;
use crate::subdivision::{Bracket, Curve, Grid};
use crate::{IntervalPolynomial, Number, Result};

/// Each call first tries what is at hand. Only a rounding that is left open makes big numbers.
#[derive(Clone)]
pub(super) enum Size {
    /// 0, an end of the range, or a root from a closed form.
    Exact(Number),
    /// A simple root of this bound polynomial, and its only one within twice the radius.
    Enclosed(Enclosure, BoundId),
    Bracketed(Box<Bracket>),
}

/// The bound polynomials over the integers, each made when it is first needed.
pub(super) struct Curves<'a> {
    f: &'a IntervalPolynomial,
    made: [Option<Rc<Curve>>; 4],
}

impl<'a> Curves<'a> {
    pub fn new(f: &'a IntervalPolynomial) -> Self {
        Self { f, made: Default::default() }
    }

    pub fn get(&mut self, id: BoundId, prover: &Prover) -> Result<&Rc<Curve>> {
        Ok(match &mut self.made[id] {
            Some(curve) => curve,
            empty => empty
                .insert(Curve::new(ZPoly::from_numbers(self.f.bound(id).coefficients(), prover)?)),
        })
    }
}

impl From<Bracket> for Size {
    fn from(bracket: Bracket) -> Self {
        match bracket.value() {
            Some(x) => Self::Exact(Number::from_rational(x.clone())),
            None => Self::Bracketed(Box::new(bracket)),
        }
    }
}

impl Size {
    pub fn exact(&self) -> Option<&Number> {
        if let Self::Exact(x) = self { Some(x) } else { None }
    }

    /// Runs `refine` on its bracket, and keeps what that has learnt.
    fn with_bracket<T>(
        &mut self,
        curves: &mut Curves,
        prover: &mut Prover,
        refine: impl FnOnce(&mut Bracket, &mut Curves, &mut Prover) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Exact(x) => refine(&mut Bracket::exact(x.to_rational()), curves, prover),
            Self::Bracketed(bracket) => refine(bracket, curves, prover),
            &mut Self::Enclosed(Enclosure { head, tail, radius }, id) => {
                let [head, tail, reach] =
                    [head, tail, 2.0 * radius].map(|x| Number::finite(x).to_rational());
                let centre = head + tail;
                let mut bracket = Bracket::between(
                    curves.get(id, prover)?,
                    [centre.clone() - &reach, centre + reach],
                );
                let outcome = refine(&mut bracket, curves, prover);
                *self = Self::Bracketed(Box::new(bracket));
                outcome
            }
        }
    }

    /// Frees it from the `curves`, so that it can be rounded among the roots of other polynomials.
    pub fn detach(&mut self, curves: &mut Curves, prover: &mut Prover) -> Result<()> {
        self.with_bracket(curves, prover, |_, _, _| Ok(()))
    }

    fn on_grid(
        &mut self,
        grid: Grid,
        curves: &mut Curves,
        prover: &mut Prover,
    ) -> Result<[Rational; 2]> {
        self.with_bracket(curves, prover, |bracket, _, prover| bracket.on_grid(grid, prover))
    }

    /// Whether it is below `other`, from which it differs.
    pub fn is_below(
        &mut self,
        other: &mut Self,
        curves: &mut Curves,
        prover: &mut Prover,
    ) -> Result<bool> {
        if let (&mut Self::Enclosed(a, _), &mut Self::Enclosed(b, _)) = (&mut *self, &mut *other)
            && (a.is_below(b) || b.is_below(a))
        {
            return Ok(a.is_below(b));
        }
        self.with_bracket(curves, prover, |a, curves, prover| {
            other.with_bracket(curves, prover, |b, _, prover| a.is_below(b, prover))
        })
    }

    /// The nearest double; of two, the even one.
    pub fn nearest(&mut self, curves: &mut Curves, prover: &mut Prover) -> Result<f64> {
        let nearest = |x: Rational| Number::from_rational(x).to_f64();
        let known = match self {
            Self::Exact(x) => Some(x.to_f64().abs()),
            Self::Enclosed(enclosure, _) => enclosure.nearest(),
            Self::Bracketed(bracket) => {
                let [lo, hi] = bracket.ends().map(|end| nearest(end.clone()));
                (lo == hi).then_some(lo)
            }
        };
        match known {
            Some(x) => Ok(x),
            // No midpoint between doubles lies strictly between these two.
            None => self
                .on_grid(Grid::HalfDoubles, curves, prover)
                .map(|[lo, hi]| nearest((lo + hi) >> 1_u32)),
        }
    }

    /// The nearest doubles at or below it, and at or above it.
    pub fn doubles(&mut self, curves: &mut Curves, prover: &mut Prover) -> Result<[f64; 2]> {
        if let Self::Enclosed(enclosure, _) = self
            && let Some(ends) = enclosure.between_doubles()
        {
            return Ok(ends);
        }
        let [lo, hi] = self.on_grid(Grid::HalfDoubles, curves, prover)?;
        let rounded =
            |x: Rational, round| Float::with_val_round(53, x, round).0.to_f64_round(round);
        Ok([rounded(lo, Round::Down), rounded(hi, Round::Up)])
    }

    /// Two numbers round it, that agree in more digits than a double has unless its root is ill-conditioned.
    pub fn narrow_ends(
        &mut self,
        curves: &mut Curves,
        prover: &mut Prover,
    ) -> Result<[Rational; 2]> {
        let Self::Enclosed(Enclosure { head, tail, radius }, _) = *self else {
            return self.on_grid(Grid::Decimals(30), curves, prover);
        };
        Ok([-radius, radius].map(|offset| {
            [head, tail, offset].map(|x| Number::finite(x).to_rational()).iter().sum()
        }))
    }

    /// The nearest decimals of `digits` significant digits at or below it, and at or above it.
    pub fn decimals(
        &mut self,
        digits: u32,
        curves: &mut Curves,
        prover: &mut Prover,
    ) -> Result<[Number; 2]> {
        if let Self::Enclosed(enclosure, _) = self
            && let Some((below, exponent)) = enclosure.between_decimals(digits)
        {
            return Ok([below, below + 1].map(|digits| Number::decimal(false, digits, exponent)));
        }
        Ok(self.on_grid(Grid::Decimals(digits), curves, prover)?.map(Number::from_rational))
    }
}
