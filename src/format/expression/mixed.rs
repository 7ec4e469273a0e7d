//! The value of a part of an expression that may hold i, pi and functions: a rational polynomial
//! for each product of such constants.

use std::collections::BTreeMap;

use rug::Integer;

use super::constants::refused;
use super::terms::{Term, Terms, is_one};
use crate::format::limits::{Budget, MAX_DEGREE, degree_too_high, gcd_cost, too_large};
use crate::format::{Fault, Parsed};
use crate::poly::{Constant, Function, Monomial};
use crate::{Number, Series};

/// The cost of one product of two monomials, or of giving one its place.
const PART_COST: u64 = 1_000;

/// The parts for each power above which each coefficient becomes one term. The product of n
/// factors such as x - sin(k) would else have 2ⁿ.
const MOST_PARTS: usize = 16;

type Part = (Monomial, Terms);

/// It has intervals or `others`, never both.
#[derive(Clone, Default)]
pub(super) struct Mixed {
    pub rational: Terms,
    /// Distinct monomials other than 1, each with the nonzero polynomial that it multiplies.
    pub others: Vec<Part>,
}

impl From<Terms> for Mixed {
    #[inline]
    fn from(rational: Terms) -> Self {
        Self { rational, others: Vec::new() }
    }
}

impl Mixed {
    /// The sum of terms and parts in any order.
    pub fn sum(
        mut terms: Vec<Term>,
        parts: Vec<Part>,
        budget: &mut Budget,
        at: usize,
    ) -> Parsed<Self> {
        let mut like = BTreeMap::<Monomial, Vec<Term>>::new();
        for (monomial, part) in parts {
            budget.spend(PART_COST + 8 * monomial.words(), at)?;
            if monomial == Monomial::ONE { &mut terms } else { like.entry(monomial).or_default() }
                .extend(part.0);
        }
        let mut sum = Self::from(Terms::sum(terms, budget, at)?);
        for (monomial, terms) in like {
            let part = Terms::sum(terms, budget, at)?;
            sum.others.extend((!part.0.is_empty()).then_some((monomial, part)));
        }
        if !sum.others.is_empty() {
            sum.refuse_intervals(at)?;
        }
        Ok(sum)
    }

    pub fn of_constant(constant: &Constant, budget: &mut Budget, at: usize) -> Parsed<Self> {
        Self::of_powers([(0, constant)], budget, at)
    }

    fn of_powers<'a>(
        powers: impl IntoIterator<Item = (isize, &'a Constant)>,
        budget: &mut Budget,
        at: usize,
    ) -> Parsed<Self> {
        let parts = powers.into_iter().flat_map(|(power, constant)| {
            constant.terms().iter().map(move |(monomial, factor)| {
                (
                    monomial.clone(),
                    Terms(vec![Term::point(power, Number::from_rational(factor.clone()))]),
                )
            })
        });
        Self::sum(Vec::new(), parts.collect(), budget, at)
    }

    fn parts(&self) -> impl Iterator<Item = (&Monomial, &Terms)> {
        static ONE: Monomial = Monomial::ONE;
        let rational = (!self.rational.0.is_empty()).then_some((&ONE, &self.rational));
        rational.into_iter().chain(self.others.iter().map(|(monomial, part)| (monomial, part)))
    }

    /// The nonzero coefficients by power, where there is no interval.
    fn powers(&self) -> BTreeMap<isize, Constant> {
        let mut powers = BTreeMap::<isize, Vec<_>>::new();
        for (monomial, part) in self.parts() {
            for term in &part.0 {
                powers
                    .entry(term.power)
                    .or_default()
                    .push((monomial.clone(), term.lower.to_rational()));
            }
        }
        powers.into_iter().map(|(power, terms)| (power, Constant::sum(terms))).collect()
    }

    pub fn refuse_intervals(&self, at: usize) -> Parsed<()> {
        let message = "intervals are not supported together with complex or irrational numbers";
        if self.parts().all(|(_, part)| part.is_ordinary()) {
            Ok(())
        } else {
            Err(Fault::new(at, message))
        }
    }

    pub fn is_zero(&self) -> bool {
        self.rational.0.is_empty() && self.others.is_empty()
    }

    #[inline]
    pub fn degree(&self) -> isize {
        match self.others.is_empty() {
            true => self.rational.degree(),
            false => self.parts().map(|(_, part)| part.degree()).max().unwrap_or(0),
        }
    }

    fn lowest(&self) -> isize {
        self.parts().map(|(_, part)| part.lowest()).min().unwrap_or(0)
    }

    /// The value, if it is a rational number.
    pub fn number(&self) -> Option<Number> {
        self.rational.number().filter(|_| self.others.is_empty())
    }

    /// The value, if it has no variable and is no interval.
    pub fn constant(&self) -> Option<Constant> {
        let is_constant = self.degree() == 0 && self.lowest() == 0 && self.rational.is_ordinary();
        is_constant.then(|| self.powers().remove(&0).unwrap_or_default())
    }

    pub fn plus(mut self, other: Self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        self.rational.0.extend(other.rational.0);
        self.others.extend(other.others);
        Self::sum(self.rational.0, self.others, budget, at)
    }

    pub fn negated(mut self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        for part in self.others.iter_mut().map(|(_, part)| part).chain([&mut self.rational]) {
            *part = std::mem::take(part).negated(budget, at)?;
        }
        Ok(self)
    }

    #[inline]
    pub fn times(self, other: Self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        if self.others.is_empty() && other.others.is_empty() {
            return self.rational.times(other.rational, budget, at).map(Self::from);
        }
        self.times_by_parts(&other, budget, at)
    }

    fn times_by_parts(&self, other: &Self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        self.refuse_intervals(at).and(other.refuse_intervals(at))?;
        let mut parts = Vec::new();
        for ((a, p), (b, q)) in self.parts().flat_map(|a| other.parts().map(move |b| (a, b))) {
            let copies = 32 * (p.0.len() + q.0.len()) as u64 * (1 + a.words() + b.words());
            budget.spend(PART_COST + copies + 4 * gcd_cost(a.words(), b.words()), at)?;
            let (monomial, factor) = a.times(b).map_err(|refusal| refused(refusal, at))?;
            let (factor, product) =
                (Number::from_rational(factor), p.clone().times(q.clone(), budget, at)?);
            let scaled = if is_one(&factor) {
                product
            } else {
                product.times(Terms::constant(factor), budget, at)?
            };
            parts.push((monomial, scaled));
        }
        let product = Self::sum(Vec::new(), parts, budget, at)?;
        if product.others.len() <= MOST_PARTS * (1 + product.degree().abs_diff(product.lowest())) {
            return Ok(product);
        }
        let mut powers = product.powers();
        for constant in powers.values_mut() {
            *constant = budget.apply(Function::Whole, constant, at)?;
        }
        Self::of_powers(powers.iter().map(|(&power, constant)| (power, constant)), budget, at)
    }

    pub fn reciprocal(self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        if self.others.is_empty() {
            return self.rational.reciprocal(budget, at).map(Self::from);
        }
        let mut powers = self.powers().into_iter();
        let (Some((power, constant)), None) = (powers.next(), powers.next()) else {
            return Err(Fault::new(at, "this divides by a sum, so it is no polynomial"));
        };
        Self::of_powers([(-power, &budget.apply(Function::Reciprocal, &constant, at)?)], budget, at)
    }

    /// The exponent is not negative.
    pub fn power(self, exponent: &Integer, budget: &mut Budget, at: usize) -> Parsed<Self> {
        if self.others.is_empty() || exponent.is_zero() {
            return self.rational.power(exponent, budget, at).map(Self::from);
        }
        let exponent = exponent.to_u32().ok_or_else(|| too_large(at))?;
        if self
            .degree()
            .abs_diff(0)
            .max(self.lowest().abs_diff(0))
            .saturating_mul(exponent as usize)
            > MAX_DEGREE
        {
            return Err(degree_too_high(at));
        }
        let mut result = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            result = result.times_by_parts(&result, budget, at)?;
            if exponent >> bit & 1 == 1 {
                result = result.times_by_parts(&self, budget, at)?;
            }
        }
        Ok(result)
    }

    /// Divided by its lowest power, for an expression that has no value at 0.
    pub fn without_zero(mut self, at: usize) -> Parsed<Self> {
        if self.others.is_empty() {
            return self.rational.without_zero(at).map(Self::from);
        }
        let lowest = self.lowest();
        if self.degree() == lowest {
            return Err(Fault::new(at, "one term with a negative power is no polynomial"));
        }
        let parts = self.others.iter_mut().map(|(_, part)| part).chain([&mut self.rational]);
        parts.flat_map(|part| &mut part.0).for_each(|term| term.power -= lowest);
        if self.degree() as usize > MAX_DEGREE { Err(degree_too_high(at)) } else { Ok(self) }
    }

    /// No power is negative.
    pub fn into_series(self) -> Parsed<Series> {
        if self.others.is_empty() {
            return self.rational.into_polynomial().map(Series::from);
        }
        let mut constants = vec![Constant::default(); self.degree() as usize + 1];
        self.powers()
            .into_iter()
            .for_each(|(power, constant)| constants[power as usize] = constant);
        Ok(Series::from_constants(constants))
    }
}
