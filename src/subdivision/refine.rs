//! Narrows the interval around one root, by Abbott's quadratic interval refinement.

use std::rc::Rc;

use rug::{Float, Rational};

use super::exponential::positive_root_bounds;
use crate::Result;
use crate::arith::{Interval, Sign, U, pow2};
use crate::exact::{Germ, Span, ZPoly, floor_log2, floor_log10, power_of_ten};
use crate::prover::Prover;

/// A polynomial whose roots are being refined.
pub(crate) struct Curve {
    p: ZPoly,
    /// The coefficients over 2^exponent, truncated, and raised to 2⁻¹⁰⁰⁰ if they are smaller.
    doubles: Vec<f64>,
    exponent: i64,
}

impl Curve {
    pub fn new(p: ZPoly) -> Rc<Self> {
        let p = p.without_zero_roots();
        let (doubles, exponent) = p.to_doubles();
        Rc::new(Self { p, doubles, exponent })
    }

    /// What [`ZPoly::value_near`] gives, if f64 is enough for its sign.
    fn value_in_f64(&self, x: &Rational) -> Option<Float> {
        let inside = *x <= 1;
        let x = if inside { x.to_f64() } else { x.to_f64().recip() };
        let step = |(value, size): (f64, f64), c: &f64| (value * x + c, size * x + c.abs());
        let row = self.doubles.iter();
        let (value, size) =
            if inside { row.rev().fold((0.0, 0.0), step) } else { row.fold((0.0, 0.0), step) };
        // A step has three roundings of x and two of its own; a sixth covers the coefficients and the
        // size. The absolute term covers underflow, of x too.
        let len = self.doubles.len() as f64 + 1.0;
        Interval::around(value, len * (6.0 * U * size + len * pow2(-990))).sign()?;
        Some(Float::with_val(53, value) << self.exponent as isize)
    }
}

/// A nonnegative number that is known exactly, or as the one root of a curve in an open interval.
#[derive(Clone)]
pub(crate) struct Bracket {
    /// Equal once the number is known exactly.
    lo: Rational,
    hi: Rational,
    /// The curve, whose root is simple, and its sign left of the root.
    curve: Option<(Rc<Curve>, Sign)>,
    /// The curve's values at the ends, for the secant.
    values: [Option<Float>; 2],
    /// The bits that the next step tries to gain. Each success doubles it.
    gain: i64,
    /// The bits that the curve's values lose to cancellation.
    guard: u32,
}

impl Bracket {
    pub fn exact(x: Rational) -> Self {
        Self { lo: x.clone(), hi: x, curve: None, values: [None, None], gain: 2, guard: 64 }
    }

    /// The root of `curve` in a span of nonnegative numbers.
    pub fn around(curve: &Rc<Curve>, span: Span, prover: &Prover) -> Result<Self> {
        let bound = |i: usize| Rational::from(1) << positive_root_bounds(&curve.p)[i] as isize;
        let lo = span.lo.filter(Rational::is_positive).unwrap_or_else(|| bound(0));
        let sign = curve.p.sign_beside(&Germ::above(&lo), prover)?;
        Ok(Self {
            hi: span.hi.unwrap_or_else(|| bound(1)),
            curve: Some((curve.clone(), sign)),
            ..Self::exact(lo)
        })
    }

    pub fn value(&self) -> Option<&Rational> {
        (self.lo == self.hi).then_some(&self.lo)
    }

    /// Whether this number is below `other`, from which it differs.
    pub fn is_below(&mut self, other: &mut Self, prover: &mut Prover) -> Result<bool> {
        while self.hi > other.lo && other.hi > self.lo {
            let wider = if self.width() > other.width() { &mut *self } else { &mut *other };
            wider.narrow(i64::MIN, prover)?;
        }
        Ok(self.hi <= other.lo)
    }

    /// The nearest decimals of `digits` significant digits at or below it and at or above it.
    pub fn decimals(&mut self, digits: u32, prover: &mut Prover) -> Result<[Rational; 2]> {
        while !self.lo.is_zero() {
            let unit = power_of_ten(floor_log10(&self.lo) + 1 - i64::from(digits));
            let below = Rational::from(&self.lo / &unit).floor() * &unit;
            let above = Rational::from(&below + &unit);
            if self.hi <= above {
                return Ok(if self.hi == below { [below.clone(), below] } else { [below, above] });
            }
            // Finer steps than the decimals would only ask for more precision.
            let finest = floor_log2(&unit);
            while self.width() > unit && self.lo < Rational::from(&below * 2) {
                self.narrow(finest, prover)?;
            }
            let next = (Rational::from(&self.lo / &unit).floor() + 1) * &unit;
            if self.width() <= unit {
                self.probe(next, prover)?;
            }
        }
        Ok(Default::default())
    }

    fn width(&self) -> Rational {
        Rational::from(&self.hi - &self.lo)
    }

    /// At least halves the interval, or its span of octaves, on a grid no finer than 2^finest.
    fn narrow(&mut self, finest: i64, prover: &mut Prover) -> Result<()> {
        let (low, high) = (floor_log2(&self.lo), floor_log2(&self.hi));
        if high - low > 2 {
            return self.probe(Rational::from(1) << low.midpoint(high) as isize, prover);
        }
        let width = self.width();
        let size = floor_log2(&width);
        let grid = (size - self.gain).max(finest).min(size - 1);
        let step = Rational::from(1) << grid as isize;
        let snapped = |x: Rational, grid: i64| (x >> grid as isize).round() << grid as isize;
        for (i, end) in [self.lo.clone(), self.hi.clone()].into_iter().enumerate() {
            if self.values[i].is_none() {
                self.values[i] = Some(self.evaluate(&end, high - grid, prover)?);
            }
        }
        if let [Some(a), Some(b)] = &self.values {
            let bits = (size - grid) as u32 + 16;
            let fraction = Float::with_val(bits, a / Float::with_val(bits, a - b))
                .to_rational()
                .unwrap_or_default();
            let guess = snapped(fraction * &width + &self.lo, grid);
            for x in [guess.clone(), guess.clone() + &step, guess - &step] {
                self.probe(x, prover)?;
            }
        }
        if self.width() <= step {
            self.gain = 2 * (size - grid);
            return Ok(());
        }
        self.gain = (self.gain / 2).max(2);
        let middle = Rational::from(&self.lo + &self.hi) >> 1_u32;
        self.probe(snapped(middle, floor_log2(&self.width()) - 3), prover)
    }

    /// Moves an end to `x`, if that lies inside.
    fn probe(&mut self, x: Rational, prover: &mut Prover) -> Result<()> {
        let Some((_, left_sign)) = self.curve else { return Ok(()) };
        if x <= self.lo || x >= self.hi {
            return Ok(());
        }
        let resolution =
            floor_log2(&self.hi) - floor_log2(&self.width()).min(floor_log2(&x)) + self.gain;
        let value = self.evaluate(
            &x,
            resolution.min(4 * i64::from(x.numer().significant_bits()) + 40),
            prover,
        )?;
        match value.cmp0().map_or(Sign::Zero, Sign::from) * left_sign {
            Sign::Positive => (self.lo, self.values[0]) = (x, Some(value)),
            Sign::Negative => (self.hi, self.values[1]) = (x, Some(value)),
            Sign::Zero => *self = Self::exact(x),
        }
        Ok(())
    }

    /// A value with the exact sign of the curve at `x`, good for a grid of `resolution` bits.
    fn evaluate(&mut self, x: &Rational, resolution: i64, prover: &mut Prover) -> Result<Float> {
        let Some((curve, _)) = &self.curve else { return Ok(Float::new(53)) };
        prover.check()?;
        if let Some(value) = curve.value_in_f64(x) {
            return Ok(value);
        }
        if curve.p.vanishes_at(x, prover)? {
            return Ok(Float::new(53));
        }
        let mut tried = 0;
        loop {
            let wanted =
                u32::try_from(2 * resolution).unwrap_or(u32::MAX).saturating_add(self.guard);
            tried = prover.next_bits(tried, wanted)?;
            let (value, error) = curve.p.value_near(x, tried, prover)?;
            if error.shifted(resolution).sign_of(&value).is_none() {
                self.guard = self.guard.saturating_mul(2);
            }
            if error.sign_of(&value).is_some() {
                prover.used_bits(tried);
                return Ok(value);
            }
        }
    }
}
