//! The value of a part of an expression.

use rug::{Integer, Rational};

use super::expand::{self, words};
use crate::format::limits::{
    Budget, MAX_DEGREE, degree_too_high, gcd_cost, product_cost, storage_cost,
};
use crate::format::{Fault, Parsed};
use crate::{IntervalPolynomial, Number, Polynomial};

/// [lower, upper] · x^power.
#[derive(Clone)]
pub(super) struct Term {
    pub power: isize,
    pub lower: Number,
    /// Above `lower`; `None` for a point.
    pub upper: Option<Number>,
}

/// Nonzero terms by rising power, each varying on its own.
#[derive(Clone, Default)]
pub(super) struct Terms(pub Vec<Term>);

impl Term {
    pub fn point(power: isize, value: Number) -> Self {
        Self { power, lower: value, upper: None }
    }

    fn is_zero(&self) -> bool {
        self.upper.is_none() && self.lower.is_zero()
    }

    fn upper(&self) -> &Number {
        self.upper.as_ref().unwrap_or(&self.lower)
    }
}

/// One exact operation, charged as the greatest common divisors that it needs.
fn apply(
    operation: fn(Rational, Rational) -> Rational,
    a: &Number,
    b: &Number,
    budget: &mut Budget,
    at: usize,
) -> Parsed<Number> {
    let (a, b) = (a.to_rational(), b.to_rational());
    let size = |x: &Rational| words(x.numer()) + words(x.denom());
    let gcds = gcd_cost(size(&a), words(b.denom())) + gcd_cost(size(&b), words(a.denom()));
    let product = product_cost(size(&a), size(&b));
    budget.spend(gcds + product + storage_cost(size(&a) + size(&b)), at)?;
    Ok(Number::from_rational(operation(a, b)))
}

impl Terms {
    pub fn constant(value: Number) -> Self {
        Self::interval(value, None)
    }

    /// A constant with `lower <= upper`.
    pub fn interval(lower: Number, upper: Option<Number>) -> Self {
        let term = Term { power: 0, upper: upper.filter(|upper| *upper != lower), lower };
        Self(if term.is_zero() { Vec::new() } else { vec![term] })
    }

    pub fn variable() -> Self {
        Self(vec![Term::point(1, 1.into())])
    }

    /// The sum of terms in any order.
    pub fn sum(mut terms: Vec<Term>, budget: &mut Budget, at: usize) -> Parsed<Self> {
        budget.spend(10 * terms.len() as u64, at)?;
        terms.sort_by_key(|term| term.power);
        let mut merged: Vec<Term> = Vec::with_capacity(terms.len());
        for term in terms {
            let Some(last) = merged.last_mut().filter(|last| last.power == term.power) else {
                merged.push(term);
                continue;
            };
            if last.upper.is_some() || term.upper.is_some() {
                last.upper = Some(apply(|a, b| a + b, last.upper(), term.upper(), budget, at)?);
            }
            last.lower = apply(|a, b| a + b, &last.lower, &term.lower, budget, at)?;
        }
        merged.retain(|term| !term.is_zero());
        Ok(Self(merged))
    }

    pub fn plus(mut self, other: Self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        self.0.extend(other.0);
        Self::sum(self.0, budget, at)
    }

    pub fn degree(&self) -> isize {
        self.0.last().map_or(0, |term| term.power)
    }

    pub fn lowest(&self) -> isize {
        self.0.first().map_or(0, |term| term.power)
    }

    /// The length of the stretch of powers that holds 0 and all the terms.
    fn reach(&self) -> usize {
        self.degree().max(0).abs_diff(self.lowest().min(0))
    }

    /// Divided by its lowest power, for an expression that has no value at 0.
    pub fn without_zero(self, at: usize) -> Parsed<Self> {
        if self.0.len() == 1 {
            return Err(Fault::new(at, "one term with a negative power is no polynomial"));
        }
        if self
            .0
            .first()
            .is_some_and(|term| !term.lower.is_positive() && !term.upper().is_negative())
        {
            let message = "with a negative power 0 is no root, so the lowest coefficient must not \
                           hold 0; multiply the power out to let 0 count";
            return Err(Fault::new(at, message));
        }
        let lowest = self.lowest();
        self.over_power(lowest, at)
    }

    /// Divided by this power of the variable.
    pub fn over_power(mut self, power: isize, at: usize) -> Parsed<Self> {
        self.0.iter_mut().for_each(|term| term.power -= power);
        if self.reach() > MAX_DEGREE { Err(degree_too_high(at)) } else { Ok(self) }
    }

    pub fn is_ordinary(&self) -> bool {
        self.0.iter().all(|term| term.upper.is_none())
    }

    /// The value, if it is a plain number.
    pub fn number(&self) -> Option<Number> {
        match self.0.as_slice() {
            [] => Some(Number::ZERO),
            [Term { power: 0, lower, upper: None }] => Some(lower.clone()),
            _ => None,
        }
    }

    pub fn negated(mut self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        for term in &mut self.0 {
            budget.spend(10 + term.lower.heap_words() + term.upper().heap_words(), at)?;
            let lower = std::mem::replace(&mut term.lower, Number::ZERO);
            (term.lower, term.upper) = match term.upper.take() {
                Some(upper) => (-upper, Some(-lower)),
                None => (-lower, None),
            };
        }
        Ok(self)
    }

    /// The product. An interval times two or more terms would move several coefficients together,
    /// so the only factor allowed beside an interval is a single ordinary term.
    pub fn times(self, other: Self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        if self.0.is_empty() || other.0.is_empty() {
            return Ok(Self::default());
        }
        if self.reach() + other.reach() > MAX_DEGREE {
            return Err(degree_too_high(at));
        }
        let is_one = |terms: &Self| matches!(&*terms.0, [term] if term.upper.is_none() && is_one(&term.lower));
        match ((self.0.len(), self.is_ordinary()), (other.0.len(), other.is_ordinary())) {
            ((1, true), _) if !is_one(&other) => other.scaled(&self.0[0], budget, at),
            (_, (1, true)) => self.scaled(&other.0[0], budget, at),
            ((_, true), (_, true)) => expand::product(&self, &other, budget, at),
            ((_, false), (_, false)) => Err(dependent(at, "a product of two interval factors")),
            _ => Err(dependent(at, "an interval times a sum")),
        }
    }

    fn scaled(mut self, factor: &Term, budget: &mut Budget, at: usize) -> Parsed<Self> {
        budget.spend(2 * self.0.len() as u64, at)?;
        for term in &mut self.0 {
            term.power += factor.power;
            if is_one(&factor.lower) {
                continue;
            }
            for end in std::iter::once(&mut term.lower).chain(&mut term.upper) {
                *end = apply(|a, b| a * b, end, &factor.lower, budget, at)?;
            }
            if let Some(upper) = term.upper.as_mut().filter(|_| factor.lower.is_negative()) {
                std::mem::swap(upper, &mut term.lower);
            }
        }
        Ok(self)
    }

    pub fn reciprocal(self, budget: &mut Budget, at: usize) -> Parsed<Self> {
        match self.0.as_slice() {
            [] => Err(Fault::new(at, "this divides by zero")),
            [term] if term.lower.is_positive() || term.upper().is_negative() => {
                budget.spend(term.lower.heap_words() + term.upper().heap_words(), at)?;
                let inverse = |x: &Number| Number::from_rational(x.to_rational().recip());
                let upper = term.upper.as_ref().map(|_| inverse(&term.lower));
                Ok(Self(vec![Term { power: -term.power, lower: inverse(term.upper()), upper }]))
            }
            [_] => Err(Fault::new(at, "this divides by an interval that holds 0")),
            _ => Err(Fault::new(at, "this divides by a sum, so it is no polynomial")),
        }
    }

    /// The exponent is not negative.
    pub fn power(self, exponent: &Integer, budget: &mut Budget, at: usize) -> Parsed<Self> {
        // Anything beyond 32 bits fails the limits below, as the largest such power does.
        let (base, exponent) = (self, exponent.to_u32().unwrap_or(u32::MAX));
        match (exponent, base.0.as_slice()) {
            (0, _) => Ok(Self::constant(1.into())),
            (1, _) | (_, []) => Ok(base),
            _ if !base.is_ordinary() => Err(dependent(at, "a power of an interval factor")),
            _ if base.reach().saturating_mul(exponent as usize) > MAX_DEGREE => {
                Err(degree_too_high(at))
            }
            (_, [term]) if is_one(&term.lower) => {
                Ok(Self(vec![Term::point(term.power * exponent as isize, 1.into())]))
            }
            _ => expand::power(&base, exponent, budget, at),
        }
    }

    /// No power is negative.
    pub fn into_polynomial(self) -> Parsed<IntervalPolynomial> {
        let row = |end: fn(&Term) -> &Number| {
            let mut row = vec![Number::ZERO; self.reach() + 1];
            self.0.iter().for_each(|term| row[term.power as usize] = end(term).clone());
            row
        };
        let lower = row(|term| &term.lower);
        if self.is_ordinary() {
            return Ok(Polynomial::from_numbers(lower).into());
        }
        IntervalPolynomial::from_numbers(lower, row(Term::upper))
            .map_err(|error| Fault::new(0, error.to_string()))
    }
}

pub(super) fn is_one(x: &Number) -> bool {
    x.small_fraction() == Some((1, 1))
}

fn dependent(at: usize, what: &str) -> Fault {
    Fault::new(
        at,
        format!(
            "{what} has coefficients that are not independent; \
             expand it, and give each power an interval of its own"
        ),
    )
}
