//! What `locate` makes of the roots of a Chebyshev series.

use rug::Rational;

use super::chebyshev::{Reading, in_chebyshev_basis};
use super::range::{Stretch, bounds_of, finite_ends};
use crate::exact::{floor_log10, power_of_ten};
use crate::line::locate;
use crate::poly::Given;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, RealRange, Result};

/// Two doubles seldom tell more.
const MOST_DIGITS: u32 = 24;

/// What is asked of the powers of x beyond the digits, for neighbours that turn out to touch.
const SPARE_DIGITS: u32 = 12;

/// The decimals round a root, and its multiplicity.
type Zero = ([Option<Number>; 2], usize);

/// Each root to `digits` digits, or to more where neighbours would touch, if `f` is a Chebyshev
/// series that doubles can mostly settle.
pub(crate) fn locate_in_chebyshev_basis(
    (f, range): (Given, &RealRange),
    digits: u32,
    prover: &mut Prover,
) -> Result<Option<Vec<Zero>>> {
    if digits > MOST_DIGITS {
        return Ok(None);
    }
    let Some(mut roots) = in_chebyshev_basis((f, range), &Decimals(digits), prover)? else {
        return Ok(None);
    };
    let bounds = bounds_of(range);
    for k in 0..roots.len() {
        prover.check()?;
        let (before, root) = roots.split_at_mut(k);
        let root = &mut root[0];
        // A decimal root at an end of the range stays as it is.
        let [lo, hi] = &root.stretch;
        if lo == hi && finite_ends(&bounds).any(|end| end.rational() == Some(lo)) {
            (root.ends, root.is_kept) = (root.stretch.clone(), true);
        }
        while let Some(last) = before.last_mut().filter(|last| last.ends[1] >= root.ends[0]) {
            let fewest = last.digits.min(root.digits);
            let more = fewest + 1 + (fewest - digits) / 4;
            if last.round(more).and(root.round(more)).is_none() {
                return Ok(None);
            }
        }
    }
    let zero = |root: Root| (root.ends.map(|x| Some(Number::from_rational(x))), root.multiplicity);
    Ok(Some(roots.into_iter().map(zero).collect()))
}

struct Root {
    /// A decimal point, or a stretch that holds the root.
    stretch: Stretch,
    /// Whether the ends of the stretch are known to be no roots.
    is_open: bool,
    multiplicity: usize,
    /// The stretch, rounded outward to `digits` unless it `is_kept`.
    ends: Stretch,
    digits: u32,
    is_kept: bool,
}

impl Root {
    fn new(stretch: Stretch, is_open: bool, multiplicity: usize, digits: u32) -> Option<Self> {
        let ends = Stretch::default();
        let mut root = Self { stretch, is_open, multiplicity, ends, digits: 0, is_kept: false };
        root.round(digits).map(|()| root)
    }

    /// Rounds to at least `digits` digits. `None` if the stretch is too wide to tell how.
    fn round(&mut self, digits: u32) -> Option<()> {
        let ([lo, hi], is_done) = (&self.stretch, self.is_kept || digits <= self.digits);
        self.digits = self.digits.max(digits);
        let middle = Rational::from(lo + hi) >> 1_u32;
        if is_done || middle.is_zero() {
            return (is_done || lo == hi).then_some(());
        }
        let unit = power_of_ten(floor_log10(&middle.as_abs()) + 1 - i64::from(digits));
        let units = middle / &unit;
        self.ends = [units.clone().floor() * &unit, units.ceil() * unit];
        let [below, above] = &self.ends;
        let is_within = (below < lo && hi < above)
            || ((self.is_open || lo == hi) && below <= lo && hi <= above);
        is_within.then_some(())
    }
}

struct Decimals(u32);

impl Reading for Decimals {
    type Root = Root;

    fn within(&self, stretch: &Stretch, multiplicity: usize) -> Option<Root> {
        Root::new(stretch.clone(), false, multiplicity, self.0)
            .filter(|root| stretch[0] != stretch[1] || root.ends == *stretch)
    }

    fn exactly(
        &self,
        f: &IntervalPolynomial,
        range: &Range,
        prover: &mut Prover,
    ) -> Result<Vec<Root>> {
        let roots = locate(f, range, self.0 + SPARE_DIGITS, prover)?.into_iter().map(|root| {
            let ([lo, hi], multiplicity) = root.into_parts();
            Root::new([lo?.to_rational(), hi?.to_rational()], true, multiplicity, self.0)
        });
        let fault = || crate::Error::internal("the decimals round a root are not neighbours");
        roots.map(|root| root.ok_or_else(fault)).collect()
    }
}
