//! How far a family can be widened before some member loses a property.
//!
//! Both ends of the answer come from verdicts on whole families. A witness only tells where to ask
//! next: it is followed back towards the given family, which takes single members alone.

use rug::{Integer, Rational};

use super::shortened;
use crate::exact::{floor_log10, power_of_ten};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial, Result};

/// Whether all members have a property.
pub(crate) enum Finding {
    Holds,
    /// With a member that lacks it, if one was found.
    Fails(Option<Polynomial>),
}

/// Something that the zero polynomial lacks.
pub(crate) trait Property {
    fn fails_for(&self, p: &Polynomial, prover: &mut Prover) -> Result<bool>;

    /// For a family that is not ordinary, and has a member with the property.
    fn of_members(&self, f: &IntervalPolynomial, prover: &mut Prover) -> Result<Finding>;
}

/// The search for the least upper bound of the tolerances under which `property` holds for `f`. It
/// holds under the tolerance 0.
pub(crate) struct MarginSearch<'a> {
    pub f: &'a IntervalPolynomial,
    pub is_relative: bool,
    pub digits: u32,
    pub property: &'a dyn Property,
}

/// Decimals round a margin, and a member under the second that lacks the property.
pub(crate) type Enclosed = ([Number; 2], Option<Polynomial>);

impl MarginSearch<'_> {
    /// Neighbouring decimals. If the margin may be 0, the search gives up `most_decades` below its
    /// start, and the first is 0.
    pub fn run(&self, most_decades: Option<u32>, prover: &mut Prover) -> Result<Enclosed> {
        // Decimals go by their numbers. The property holds under `lo` and fails under `hi`.
        let (mut lo, mut hi) = (None::<Integer>, self.number_above(&self.ceiling()));
        let floor = most_decades.map(|decades| hi.clone() - self.per_decade() * decades);
        let mut last = (self.widened(&hi, prover)?, Some(Polynomial::from_numbers(Vec::new())));
        let (mut guess, mut stride) = (hi.clone(), Integer::from(1));
        while lo.as_ref().is_none_or(|lo| hi > Integer::from(lo + 1)) {
            if lo.is_none() && floor.as_ref().is_some_and(|floor| hi <= *floor) {
                break;
            }
            // Just below the guess, then at it. Strides grow while the guesses gain little.
            let mut next = (guess.clone() - 1_u32).min(hi.clone() - &stride);
            if let Some(lo) = lo.as_ref().filter(|lo| next <= **lo) {
                let is_at_guess = guess == Integer::from(lo + 1);
                next = if is_at_guess { guess.clone() } else { Integer::from(lo + &hi) >> 1 };
            }
            let family = self.widened(&next, prover)?;
            let Finding::Fails(witness) = self.property.of_members(&family, prover)? else {
                lo = Some(next);
                continue;
            };
            let is_last = lo.as_ref().is_some_and(|lo| next == Integer::from(lo + 1));
            guess = match witness.as_ref().filter(|_| !is_last) {
                Some(witness) => {
                    self.follow(witness, &next, lo.as_ref().or(floor.as_ref()), prover)?
                }
                None => next.clone(),
            };
            if Integer::from(&next - &guess) < stride {
                stride <<= 1;
            }
            (hi, last) = (next, (family, witness));
        }
        let from = lo.map_or(Number::ZERO, |lo| self.decimal(&lo));
        Ok(([from, self.decimal(&hi)], self.shortened(&last.0, last.1, prover)?))
    }

    /// For a margin that is known to be 0. The witness comes from a tolerance far below the coefficients.
    pub fn zero(&self, prover: &mut Prover) -> Result<Enclosed> {
        let sizes =
            self.f.coefficients().flat_map(<[Number; 2]>::from).map(|c| c.to_rational().abs());
        let least = sizes.filter(|size| !size.is_zero() && !self.is_relative).min();
        let number =
            self.number_above(&least.unwrap_or(1.into())) - self.per_decade() * self.digits;
        let search = |prover: &mut Prover| {
            let family = self.widened(&number, prover)?;
            let Finding::Fails(witness) = self.property.of_members(&family, prover)? else {
                return Ok(None);
            };
            self.shortened(&family, witness, prover)
        };
        Ok(([Number::ZERO; 2], prover.extra(search)?.flatten()))
    }

    fn shortened(
        &self,
        family: &IntervalPolynomial,
        witness: Option<Polynomial>,
        prover: &mut Prover,
    ) -> Result<Option<Polynomial>> {
        let is_witness = |p: &Polynomial, prover: &mut Prover| self.property.fails_for(p, prover);
        witness.map(|witness| shortened(family, witness, is_witness, prover)).transpose()
    }

    /// A positive tolerance that makes the zero polynomial a member.
    fn ceiling(&self) -> Rational {
        let distances = self.f.coefficients().map(|(lo, hi)| lo.max(-hi));
        distances.max().filter(|_| !self.is_relative).map_or(1.into(), |most| most.to_rational())
    }

    fn widened(&self, number: &Integer, prover: &Prover) -> Result<IntervalPolynomial> {
        let (tolerance, none) = (&self.decimal(number), &Number::ZERO);
        let [absolute, relative] =
            if self.is_relative { [none, tolerance] } else { [tolerance, none] };
        prover.check()?;
        self.f.widen_while(absolute, relative, || prover.check())
    }

    /// About the least number above `lo` at which the property fails on the way from `f` to a witness
    /// under the number `hi`.
    fn follow(
        &self,
        witness: &Polynomial,
        hi: &Integer,
        lo: Option<&Integer>,
        prover: &mut Prover,
    ) -> Result<Integer> {
        let ends = witness.coefficients().chain(std::iter::repeat(Number::ZERO));
        let path: Vec<[Number; 2]> = self
            .f
            .coefficients()
            .zip(ends)
            .map(|((lo, hi), c)| [c.clone().clamp(lo, hi), c])
            .collect();
        let whole = self.decimal(hi).to_rational();
        let mut fails = |number: &Integer| {
            let member = on_path(&path, &(self.decimal(number).to_rational() / &whole));
            Ok::<_, crate::Error>(
                prover.attempt(|prover| self.property.fails_for(&member, prover))? == Some(true),
            )
        };
        let (mut hi, mut step) = (hi.clone(), Integer::from(1));
        let mut lo = loop {
            let next = Integer::from(&hi - &step);
            match lo {
                Some(lo) if next <= *lo => break lo.clone(),
                _ if !fails(&next)? => break next,
                _ => hi = next,
            }
            // Within a decade steps grow fast, but beyond that the tolerances soon get long.
            step <<= if step < self.per_decade() { 3 } else { 1 };
        };
        while hi > Integer::from(&lo + 1) {
            let middle = Integer::from(&lo + &hi) >> 1;
            *(if fails(&middle)? { &mut hi } else { &mut lo }) = middle.clone();
        }
        Ok(hi)
    }

    fn first_mantissa(&self) -> Integer {
        Integer::u_pow_u(10, self.digits - 1).into()
    }

    fn per_decade(&self) -> Integer {
        self.first_mantissa() * 9
    }

    /// The positive decimals with these many digits are numbered in order, and 1 has the number 0.
    fn decimal(&self, number: &Integer) -> Number {
        let (decade, offset) = number.clone().div_rem_euc(self.per_decade());
        let (mantissa, place) =
            (offset + self.first_mantissa(), decade.to_i32_wrapping() + 1 - self.digits as i32);
        match mantissa.to_u64() {
            Some(mantissa) => Number::decimal(false, mantissa, place),
            None => Number::from_rational(power_of_ten(place.into()) * mantissa),
        }
    }

    /// The number of the least decimal that is not below a positive `x`.
    fn number_above(&self, x: &Rational) -> Integer {
        let decade = floor_log10(x);
        let mantissa = (x / power_of_ten(decade + 1 - i64::from(self.digits))).ceil();
        self.per_decade() * decade + mantissa.numer() - self.first_mantissa()
    }
}

/// The polynomial at this share of the way, rounded to doubles if they resolve each step.
fn on_path(path: &[[Number; 2]], share: &Rational) -> Polynomial {
    let rough_share = share.to_f64();
    let rough = |[from, to]: &[Number; 2]| {
        let (start, step) = (from.approx(), (to.approx() - from.approx()) * rough_share);
        (step.abs() > 1e-9 * start.abs() + 1e-290 || from == to).then_some(start + step)
    };
    let doubles: Option<Vec<f64>> = path.iter().map(rough).collect();
    doubles.and_then(|row| Polynomial::from_doubles(&row).ok()).unwrap_or_else(|| {
        let exact = |[from, to]: &[Number; 2]| {
            Number::from_rational(
                (to.to_rational() - from.to_rational()) * share + from.to_rational(),
            )
        };
        Polynomial::from_numbers(path.iter().map(exact).collect())
    })
}
