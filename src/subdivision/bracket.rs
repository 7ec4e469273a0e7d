//! Narrows the interval around one root, by Abbott's quadratic interval refinement.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::float::Round;
use rug::{Float, Rational};

use super::exponential::positive_root_bounds;
use super::terms::Terms;
use crate::Result;
use crate::arith::Sign;
use crate::exact::{Germ, Span, ZPoly, floor_log2, floor_log10, power_of_ten, power_of_two};
use crate::prover::Prover;

/// A polynomial whose roots are being refined.
pub(crate) struct Curve {
    p: ZPoly,
    terms: OnceCell<Terms>,
}

impl Curve {
    pub fn new(p: ZPoly) -> Rc<Self> {
        Rc::new(Self { p: p.without_zero_roots(), terms: OnceCell::new() })
    }
}

/// The numbers that a root can be placed between.
#[derive(Clone, Copy)]
pub(crate) enum Grid {
    /// Those with this many significant digits.
    Decimals(u32),
    /// The doubles and the midpoints between them, with no greatest exponent.
    HalfDoubles,
}

impl Grid {
    /// The distance between its numbers just above x > 0.
    fn unit(self, x: &Rational) -> Rational {
        match self {
            Self::Decimals(digits) => power_of_ten(floor_log10(x) + 1 - i64::from(digits)),
            Self::HalfDoubles => power_of_two((floor_log2(x) - 53).max(-1075)),
        }
    }
}

/// A nonnegative number that is known exactly, or as the one root of a curve in an open interval.
#[derive(Clone)]
pub(crate) struct Bracket {
    /// Equal once the number is known exactly.
    lo: Rational,
    hi: Rational,
    /// The curve, whose root is simple.
    curve: Option<Rc<Curve>>,
    /// Its sign left of the root, from the first probe on.
    left_sign: Option<Sign>,
    /// The curve's values at the ends, for the secant.
    values: [Option<Float>; 2],
    /// The bits that the next step tries to gain. Each success doubles it.
    gain: i64,
    /// The bits that the curve's values lose to cancellation.
    guard: u32,
}

impl Bracket {
    pub fn exact(x: Rational) -> Self {
        Self::new([x.clone(), x], None)
    }

    /// The root of `curve` between two positive numbers.
    pub fn between(curve: &Rc<Curve>, ends: [Rational; 2]) -> Self {
        Self::new(ends, Some(curve.clone()))
    }

    /// The root of `curve` in a span of nonnegative numbers.
    pub fn around(curve: &Rc<Curve>, span: Span) -> Self {
        let bound = |i: usize| power_of_two(positive_root_bounds(&curve.p)[i]);
        let lo = span.lo.filter(Rational::is_positive).unwrap_or_else(|| bound(0));
        Self::between(curve, [lo, span.hi.unwrap_or_else(|| bound(1))])
    }

    fn new([lo, hi]: [Rational; 2], curve: Option<Rc<Curve>>) -> Self {
        Self { lo, hi, curve, left_sign: None, values: [None, None], gain: 2, guard: 64 }
    }

    pub fn ends(&self) -> [&Rational; 2] {
        [&self.lo, &self.hi]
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

    /// So many significant digits cannot tell this positive number from a greater one: the two are
    /// less than a unit of the last apart. It falls short of the truth by a few digits at most.
    pub fn digits_shared(&mut self, greater: &mut Self, prover: &mut Prover) -> Result<i64> {
        loop {
            let gap = Rational::from(&greater.lo - &self.hi);
            let wider = if self.width() > greater.width() { &mut *self } else { &mut *greater };
            if wider.width() <= gap {
                let distance = Rational::from(&greater.hi - &self.lo);
                return Ok(floor_log10(&self.lo) - floor_log10(&distance) - 1);
            }
            wider.narrow(if gap.is_positive() { floor_log2(&gap) } else { i64::MIN }, prover)?;
        }
    }

    /// The nearest numbers of the grid at or below it, and at or above it.
    pub fn on_grid(&mut self, grid: Grid, prover: &mut Prover) -> Result<[Rational; 2]> {
        while !self.lo.is_zero() {
            let unit = grid.unit(&self.lo);
            let below = Rational::from(&self.lo / &unit).floor() * &unit;
            let above = Rational::from(&below + &unit);
            if self.hi <= above {
                return Ok(if self.hi == below { [below.clone(), below] } else { [below, above] });
            }
            // Finer steps than the grid's would only ask for more precision.
            let (finest, outgrown) = (floor_log2(&unit), above * 2);
            while self.width() > unit && self.lo < outgrown {
                self.narrow(finest, prover)?;
            }
            let next = (Rational::from(&self.lo / &unit).floor() + 1) * &unit;
            if self.width() <= unit {
                self.probe(next, prover)?;
            }
        }
        Ok(Default::default())
    }

    /// Its k-th root, as a root of `curve`, which is this one's with xᵏ put for x. This one's curve
    /// has no other root between the `outer` ends.
    pub fn kth_root(
        mut self,
        k: u32,
        outer: &[Rational; 2],
        curve: &Rc<Curve>,
        prover: &mut Prover,
    ) -> Result<Self> {
        let mut bits = 128 + k.ilog2();
        loop {
            prover.check_size(4, bits.into())?;
            let root = |y: &Rational, round: Round| {
                let mut x = Float::with_val_round(bits, y, round).0;
                x.root_round(k, round);
                x
            };
            // One more step outward puts a root that is exact strictly inside too.
            let (mut lo, mut hi) = (root(&self.lo, Round::Down), root(&self.hi, Round::Up));
            lo.next_down();
            hi.next_up();
            if root(&outer[0], Round::Up) <= lo && hi <= root(&outer[1], Round::Down) {
                return Ok(Self::between(
                    curve,
                    [lo, hi].map(|x| x.to_rational().unwrap_or_default()),
                ));
            }
            if self.lo > outer[0] && self.hi < outer[1] {
                bits *= 2;
            } else {
                self.narrow(i64::MIN, prover)?;
            }
        }
    }

    fn width(&self) -> Rational {
        Rational::from(&self.hi - &self.lo)
    }

    /// Shrinks the interval, and but for the first time at least halves it or its span of octaves, on
    /// a grid no finer than 2^finest.
    fn narrow(&mut self, finest: i64, prover: &mut Prover) -> Result<()> {
        let (low, high) = (floor_log2(&self.lo), floor_log2(&self.hi));
        if high - low > 2 {
            return self.probe(power_of_two(low.midpoint(high)), prover);
        }
        if self.left_sign.is_none() {
            return self.probe_first(high, prover);
        }
        let width = self.width();
        let size = floor_log2(&width);
        let grid = (size - self.gain).max(finest).min(size - 1);
        let step = power_of_two(grid);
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

    /// Tries the shortest binary fraction inside, since roots are often such, and then sets the
    /// gain that an interval of this width promises. `high` is the exponent of the upper end.
    fn probe_first(&mut self, high: i64, prover: &mut Prover) -> Result<()> {
        let size = floor_log2(&self.width());
        let next = |grid: i64| ((self.lo.clone() >> grid as isize).floor() + 1) << grid as isize;
        let shortest = [size + 1, size, size - 1].map(next).into_iter().find(|x| *x < self.hi);
        // Within a deep cluster it promises nothing, and each failure only halves the gain.
        self.gain = (high - size - 16).clamp(2, 128);
        shortest.map_or(Ok(()), |x| self.probe(x, prover))
    }

    /// Moves an end to `x`, if that lies inside.
    fn probe(&mut self, x: Rational, prover: &mut Prover) -> Result<()> {
        let Some(curve) = self.curve.as_ref().filter(|_| self.lo < x && x < self.hi) else {
            return Ok(());
        };
        let left_sign = match self.left_sign {
            Some(sign) => sign,
            None => *self.left_sign.insert(curve.p.sign_beside(&Germ::above(&self.lo), prover)?),
        };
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
        let Some(curve) = &self.curve else { return Ok(Float::new(53)) };
        prover.check()?;
        if let Some(value) = curve.terms.get_or_init(|| Terms::new(&curve.p)).value(x) {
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
