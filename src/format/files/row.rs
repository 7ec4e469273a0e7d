//! Coefficients on their way to a polynomial.

use super::Order;
use super::short::Short;
use crate::format::limits::{MAX_DEGREE, degree_too_high};
use crate::format::{Fault, Parsed};
use crate::poly::Constant;
use crate::{IntervalPolynomial, Number, Polynomial, Series};

/// A number, or the two ends of an interval.
pub(super) type Coefficient = (Number, Option<Number>);

#[derive(Default)]
pub(super) struct Row {
    lower: Vec<Number>,
    /// Empty until there is an interval, then as long as `lower`.
    upper: Vec<Number>,
    /// The complex and irrational ones with their places, which override `lower`.
    constants: Vec<(usize, Constant)>,
}

impl Row {
    /// With room for the coefficients that a text of this length is likely to hold.
    pub fn for_text(bytes: usize) -> Self {
        Self { lower: Vec::with_capacity((bytes / 8).min(1 << 12)), ..Self::default() }
    }

    /// From lower and upper ends, with room for one more coefficient.
    pub fn from_pairs(pairs: &[[Short; 2]], has_intervals: bool) -> Self {
        let ends = |end: usize| {
            let mut ends = Vec::with_capacity(pairs.len() + 1);
            ends.extend(pairs.iter().map(|pair| Number::from(pair[end])));
            ends
        };
        Self {
            lower: ends(0),
            upper: if has_intervals { ends(1) } else { Vec::new() },
            constants: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.lower.len()
    }

    #[inline]
    pub fn push(&mut self, (lower, upper): Coefficient, at: usize) -> Parsed<()> {
        if self.lower.len() > MAX_DEGREE {
            return Err(degree_too_high(at));
        }
        if self.upper.is_empty() && upper.is_some() {
            self.upper.reserve(self.lower.capacity());
            self.upper.extend_from_slice(&self.lower);
        }
        match upper {
            Some(upper) => self.upper.push(upper),
            None if self.upper.is_empty() => {}
            None => self.upper.push(lower.clone()),
        }
        self.lower.push(lower);
        Ok(())
    }

    pub fn push_constant(&mut self, constant: Constant, at: usize) -> Parsed<()> {
        let number = constant.rational().cloned().map(Number::from_rational);
        self.constants.extend(number.is_none().then_some((self.len(), constant)));
        self.push((number.unwrap_or(Number::ZERO), None), at)
    }

    /// From the real and the imaginary parts, which are equally many and no intervals.
    pub fn complex(re: Self, im: &Self) -> Self {
        let pairs = re.lower.iter().zip(&im.lower).enumerate().filter(|(_, (_, im))| !im.is_zero());
        Self {
            constants: pairs.map(|(i, (re, im))| (i, Constant::complex(re, im))).collect(),
            ..re
        }
    }

    /// From `(power, coefficient, place)` in any order. A power that is not there is 0.
    pub fn sparse(mut terms: Vec<(usize, Coefficient, usize)>) -> Parsed<Self> {
        terms.sort_by_key(|&(power, ..)| power);
        let mut row = Self::default();
        for (power, coefficient, at) in terms {
            if power < row.len() {
                return Err(Fault::new(at, format!("the power {power} is given twice")));
            }
            while row.len() < power {
                row.push((Number::ZERO, None), at)?;
            }
            row.push(coefficient, at)?;
        }
        Ok(row)
    }

    /// The first coefficient whose lower end is above its upper end is a fault at `at`.
    pub fn finish(mut self, order: Order, at: usize) -> Parsed<Series> {
        if !self.constants.is_empty() {
            return self.finish_with_constants(order, at);
        }
        let len = self.len();
        if order == Order::Descending {
            self.lower.reverse();
            self.upper.reverse();
        }
        if self.upper.is_empty() {
            return Ok(Series::of_list(len, Polynomial::from_numbers(self.lower).into()));
        }
        IntervalPolynomial::from_numbers(self.lower, self.upper)
            .map(|f| Series::of_list(len, f))
            .map_err(|error| Fault::new(at, error.to_string()))
    }

    fn finish_with_constants(self, order: Order, at: usize) -> Parsed<Series> {
        if !self.upper.is_empty() && self.upper != self.lower {
            return Err(Fault::new(
                at,
                "intervals are not supported together with complex or irrational numbers",
            ));
        }
        let mut constants: Vec<Constant> =
            self.lower.iter().map(|x| x.to_rational().into()).collect();
        self.constants.into_iter().for_each(|(i, constant)| constants[i] = constant);
        if order == Order::Descending {
            constants.reverse();
        }
        Ok(Series::from_constants(constants))
    }
}

/// The interval between two numbers.
pub(super) fn interval(lower: Number, upper: Number, at: usize) -> Parsed<Coefficient> {
    if lower > upper {
        return Err(Fault::new(at, "this interval is empty; put the lower end first"));
    }
    Ok((lower, Some(upper)))
}
