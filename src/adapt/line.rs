//! Stand-ins for the questions about the real line.
//!
//! Irrational coefficients are enclosed, which gives a family. If its derivative has no zero within
//! one of its interval zeros, every member has one simple root there. So the member in the middle
//! stands in, once each such *doubt* is clear of the other roots and of the ends, and too narrow to
//! change the answer.

use std::borrow::Cow;
use std::cell::OnceCell;

use rug::Rational;

use super::constants::{Enclosed, at_growing_precision, gaussian, most_bits, vanishes_at};
use super::factored::Factored;
use super::range::{
    End, Stretch, bounds_of, clipped, finite_ends, has_no_other_root, meet, rational_range,
    zeros_in,
};
use super::{Expanded, bernstein, expanded, of_integers};
use crate::exact;
use crate::line::{Graph, count_zeros, locate};
use crate::poly::{Constant, Encloser, Given};
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Number, Range, RealRange, Result};

/// A stretch that holds a root or an end of the range, and also the one that stands in for it.
pub(crate) struct Doubt {
    pub stretch: [Rational; 2],
    pub is_root: bool,
    /// For an end: its value, and the end of the stretch that stands in for it.
    moved: Option<(Constant, Rational)>,
}

impl Doubt {
    pub fn holds(&self, x: &Number) -> bool {
        (&self.stretch[0]..=&self.stretch[1]).contains(&&x.to_rational())
    }

    pub fn holds_root_of(&self, f: &IntervalPolynomial, prover: &mut Prover) -> Result<bool> {
        Ok(zeros_in(f, &self.stretch, prover)? > 0)
    }

    /// Whether an end may have moved past a root of a member of `f`, which is ordinary or else the
    /// family that was asked about.
    pub fn may_pass_root_of(&self, f: &IntervalPolynomial, prover: &mut Prover) -> Result<bool> {
        match &self.moved {
            Some((value, _)) if f.is_ordinary() => {
                Ok(!has_no_other_root(f, &self.stretch, value, prover)?)
            }
            // In the stretch, that family's zero set can begin or end only at the value.
            Some((_, to)) => Ok(zeros_in(f, &[to.clone(), to.clone()], prover)? > 0),
            None => Ok(false),
        }
    }
}

/// What an answer tells of where the roots and the ends are.
pub(crate) struct Rounding<F> {
    /// Its precision.
    pub bits: u64,
    /// Whether the answer would be the same wherever in the doubt the true number is.
    pub is_settled: F,
}

type Test<T> = fn(&T, &Doubt, &mut Prover) -> Result<bool>;

/// For an answer that only counts.
pub(crate) fn no_rounding<T>() -> Rounding<Test<T>> {
    Rounding { bits: 0, is_settled: |_, _, _| Ok(true) }
}

/// Answers `ask` for `f` in `range`. If `f` is complex, its stand-in has just its real roots.
#[inline]
pub(crate) fn on_line<T>(
    (f, range): (Given, &RealRange),
    rounding: Rounding<impl Fn(&T, &Doubt, &mut Prover) -> Result<bool>>,
    prover: &mut Prover,
    ask: impl Fn(Graph, &Range, &mut Prover) -> Result<T>,
) -> Result<T> {
    if let (Given::Plain(f), Ok(range)) = (f, range.rational()) {
        return ask(Graph::Polynomial(f), range, prover);
    }
    let (band, rational, mut factored) = (bernstein::band(f, prover)?, OnceCell::new(), None);
    let graph = match &band {
        Some(band) => Graph::Band(band),
        None => {
            let f = real_factor(f, &mut factored, prover)?;
            Graph::Polynomial(rational.get_or_init(|| f))
        }
    };
    if let (None, Ok(range)) = (&factored, range.rational()) {
        return ask(graph, range, prover);
    }
    let bounds = bounds_of(range);
    let words = rational.get().and_then(|f| f.lower().iter().map(|c| c.heap_words()).max());
    let input = most_bits(finite_ends(&bounds).chain(factored.iter().flat_map(|f| &f.rest)))
        + 64 * words.unwrap_or(0);
    at_growing_precision([input, rounding.bits], prover, |bits, prover| {
        let encloser = &mut Encloser::new(bits);
        let mut ends = [End::new(&bounds[0], encloser)?, End::new(&bounds[1], encloser)?];
        let (mut stand_in, mut doubts) = (None, Vec::new());
        if let (Some(factored), Some(rational)) = (&factored, rational.get()) {
            let enclosed = Enclosed::new(&factored.rest, encloser, prover)?;
            let Some(roots) = simple_roots(&enclosed, rational, &ends, bits, prover)? else {
                return Ok(None);
            };
            if !take_in_roots(&mut ends, &roots, &factored.rest, prover)? {
                return Ok(None);
            }
            stand_in = factored
                .has_real_rest()
                .then(|| factored.central_member(&enclosed, prover))
                .transpose()?;
            doubts.extend(roots.into_iter().map(|stretch| Doubt {
                stretch,
                is_root: true,
                moved: None,
            }));
        }
        for (side, end) in ends.iter().enumerate() {
            let Some(end) = end.as_ref().filter(|end| end.value.rational().is_none()) else {
                continue;
            };
            if !end.is_clear_of(graph, prover)? {
                return Ok(None);
            }
            let moved = Some((end.value.clone(), end.moved(side).clone()));
            doubts.push(Doubt { stretch: end.stretch.clone(), is_root: false, moved });
        }
        let Some(range) = rational_range(&ends)? else { return Ok(None) };
        let answer = ask(stand_in.as_ref().map_or(graph, Graph::Polynomial), &range, prover)?;
        for doubt in doubts.iter().filter(|_| !range.is_empty()) {
            if !(rounding.is_settled)(&answer, doubt, prover)? {
                return Ok(None);
            }
        }
        Ok(Some(answer))
    })
}

/// The factor of `f` with real rational coefficients. If the rest can have real roots too, it is
/// left in `factored`.
fn real_factor<'a>(
    f: Given<'a>,
    factored: &mut Option<Factored>,
    prover: &mut Prover,
) -> Result<Cow<'a, IntervalPolynomial>> {
    let constants = match expanded(f, "this", prover)? {
        Expanded::Rational(f) => return Ok(f),
        Expanded::Constants(constants) => constants,
    };
    Ok(Cow::Owned(match gaussian(&constants, prover)? {
        Some(parts) => {
            prover.needs(crate::Tier::Mpfr)?;
            of_integers(&exact::real_factor(&parts, prover)?)
        }
        None => of_integers(&factored.insert(Factored::new(&constants, prover)?).real),
    }))
}

/// Stretches apart from each other that hold the zeros of a family between the ends. `None` if one
/// is unbounded.
fn zeros(
    family: &IntervalPolynomial,
    ends: &[Option<End>; 2],
    bits: u32,
    prover: &mut Prover,
) -> Result<Option<Vec<Stretch>>> {
    let zeros = locate(family, &Range::default(), (bits / 10 * 3).max(1), prover)?;
    let is_between = |[from, to]: &[Option<Rational>; 2]| {
        to.as_ref().zip(ends[0].as_ref()).is_none_or(|(to, start)| *to >= start.stretch[0])
            && from.as_ref().zip(ends[1].as_ref()).is_none_or(|(from, end)| *from <= end.stretch[1])
    };
    let zeros = zeros.into_iter().map(|zero| zero.ends.map(|end| end.map(|x| x.to_rational())));
    Ok(zeros.filter(is_between).map(|[from, to]| Some([from?, to?])).collect())
}

/// A stretch for each real root between the ends, if every member has one simple root in each, and
/// `other` none. A complex family must have no real root there.
fn simple_roots(
    enclosed: &Enclosed,
    other: &IntervalPolynomial,
    ends: &[Option<End>; 2],
    bits: u32,
    prover: &mut Prover,
) -> Result<Option<Vec<Stretch>>> {
    let ([re, im], [slope, _]) = (enclosed.families(false), enclosed.families(true));
    if re.degree().is_none() {
        return Ok(zeros(&im, ends, bits, prover)?.filter(Vec::is_empty));
    }
    let Some(stretches) = zeros(&re, ends, bits, prover)? else { return Ok(None) };
    let is_real = im.degree().is_none();
    let others: &[_] = if is_real { &[&slope, other] } else { &[&im] };
    for stretch in &stretches {
        for f in others {
            if zeros_in(f, stretch, prover)? > 0 {
                return Ok(None);
            }
        }
    }
    Ok(Some(if is_real { stretches } else { Vec::new() }))
}

/// Widens each end that is a root of `p` to the stretch of that root. False if another root is near.
fn take_in_roots(
    ends: &mut [Option<End>; 2],
    roots: &[Stretch],
    p: &[Constant],
    prover: &Prover,
) -> Result<bool> {
    for end in ends.iter_mut().flatten() {
        match roots.iter().filter(|root| meet(root, &end.stretch)).collect::<Vec<_>>()[..] {
            [] => {}
            [[lo, hi]] if vanishes_at(p.iter().cloned(), end.value, prover)? => {
                end.stretch = [lo.min(&end.stretch[0]).clone(), hi.max(&end.stretch[1]).clone()];
            }
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// A rational polynomial with the sign of `q` at each real root of `p` in `range`.
pub(crate) fn with_same_signs<'a>(
    q: Given<'a>,
    (p, range): (Given, &RealRange),
    prover: &mut Prover,
) -> Result<Cow<'a, IntervalPolynomial>> {
    let constants = match expanded(q, "signs", prover)? {
        Expanded::Rational(q) => return Ok(q),
        Expanded::Constants(constants) if q.is_real() => constants,
        Expanded::Constants(_) => {
            return Err(Error::invalid("a polynomial with complex coefficients has no signs"));
        }
    };
    let (factored, bounds) = (Factored::new(&constants, prover)?, bounds_of(range));
    at_growing_precision([most_bits(&factored.rest), 0], prover, |bits, prover| {
        let encloser = &mut Encloser::new(bits);
        let ends = [End::new(&bounds[0], encloser)?, End::new(&bounds[1], encloser)?];
        let enclosed = Enclosed::new(&factored.rest, encloser, prover)?;
        let Some(stretches) = zeros(&enclosed.families(false)[0], &ends, bits, prover)? else {
            return Ok(None);
        };
        for stretch in stretches {
            let stretch = clipped(stretch, &bounds, &ends)?;
            let count = |f: Graph, range: &Range, prover: &mut Prover| {
                Ok(count_zeros(f.polynomial("signs")?, range, prover)?.pieces)
            };
            if on_line((p, &stretch), no_rounding(), prover, count)? > 0 {
                return Ok(None);
            }
        }
        factored.central_member(&enclosed, prover).map(|q| Some(Cow::Owned(q)))
    })
}
