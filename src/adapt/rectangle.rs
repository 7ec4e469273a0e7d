//! Rectangles whose sides may be irrational.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use rug::Rational;

use super::constants::{at_growing_precision, most_bits, vanishes_at};
use super::plane::{Boundary, StandIn, against};
use super::range::{bounds_of, finite_ends, inner_and_outer};
use super::{Expanded, expanded};
use crate::plane::{Counts, rectangle};
use crate::poly::{Constant, Encloser, Given, Monomial};
use crate::prover::Prover;
use crate::{Range, RealRange, Result};

type Side = [Bound<Constant>; 2];

/// The roots of an ordinary `p` against a rectangle. One with irrational sides lies between two
/// with rational sides, and has their counts once only roots that are known to be on it tell them apart.
pub(crate) fn in_rectangle(
    p: Given,
    sides: [&RealRange; 2],
    prover: &mut Prover,
) -> Result<Counts> {
    let count =
        |sides: [&Range; 2], prover: &mut Prover| match against(p, Boundary::Lines(sides), prover)?
        {
            StandIn::Real(p) => {
                p.nonzero_degree().and_then(|_| rectangle::count(&p, sides, prover))
            }
            StandIn::Complex(parts) => rectangle::by_indices(&parts, sides, prover),
        };
    if let [Ok(re), Ok(im)] = sides.map(RealRange::rational) {
        return count([re, im], prover);
    }
    let (bounds, mut known) = (sides.map(bounds_of), None);
    let input = most_bits(bounds.iter().flat_map(finite_ends));
    at_growing_precision([input, 0], prover, |bits, prover| {
        let encloser = &mut Encloser::new(bits);
        let ([inner_re, outer_re], [inner_im, outer_im]) =
            (inner_and_outer(&bounds[0], encloser)?, inner_and_outer(&bounds[1], encloser)?);
        let (Some(re), Some(im)) = (outer_re, outer_im) else { return Ok(None) };
        let outer = count([&re, &im], prover)?;
        let inner = match (inner_re, inner_im) {
            (Some(re), Some(im)) => count([&re, &im], prover)?,
            _ => Counts::apart(0, outer.within + outer.on + outer.beyond),
        };
        if inner == outer {
            return Ok(Some(outer));
        }
        let [within, on] = match known {
            Some(known) => known,
            None => *known.insert(on_irrational_sides(p, &bounds, prover)?),
        };
        let is_settled = (inner.within + within, inner.on + on) == (outer.within, outer.on);
        Ok(is_settled.then_some(Counts { within: inner.within, on: outer.on + within, ..outer }))
    })
}

/// Roots on the irrational sides, at the corners or on an axis: those that are on no rational side,
/// and those that are.
fn on_irrational_sides(p: Given, sides: &[Side; 2], prover: &Prover) -> Result<[usize; 2]> {
    let p = match expanded(p, "a rectangle", prover)? {
        Expanded::Rational(p) => p.lower().iter().map(|c| c.to_rational().into()).collect(),
        Expanded::Constants(constants) => constants.into_owned(),
    };
    let ([across, up], mut roots) = (sides.each_ref().map(places), [0; 2]);
    for (re, im) in across.iter().flat_map(|re| up.iter().map(move |im| (re, im))) {
        let is_rational_end =
            |x: &Constant, side| x.rational().is_some() && finite_ends(side).any(|end| end == x);
        if (re.rational().is_none() || im.rational().is_none())
            && let Ok(im_part) = im.times(&Monomial::I.into())
        {
            let is_on = is_rational_end(re, &sides[0]) || is_rational_end(im, &sides[1]);
            roots[usize::from(is_on)] += least_multiplicity(p.clone(), &re.plus(&im_part), prover)?;
        }
    }
    Ok(roots)
}

/// Those of its ends and 0 whose order against both ends is known, and puts them on the side. So
/// they are distinct.
fn places(side: &Side) -> Vec<Constant> {
    let is_on = |x: &Constant| {
        side.iter().zip([Ordering::Less, Ordering::Greater]).all(|(bound, beyond)| match bound {
            Included(end) | Excluded(end) => {
                x.plus(&end.negated()).sign(&mut 0).is_some_and(|order| order != beyond)
            }
            Unbounded => true,
        })
    };
    let mut places = Vec::new();
    for x in finite_ends(side).cloned().chain([Constant::default()]) {
        if !places.contains(&x) && is_on(&x) {
            places.push(x);
        }
    }
    places
}

/// The number of derivatives, from `p` on, whose terms cancel at `z`.
fn least_multiplicity(mut p: Vec<Constant>, z: &Constant, prover: &Prover) -> Result<usize> {
    let mut times = 0;
    while p.len() > 1 && vanishes_at(p.iter().cloned(), z, prover)? {
        let derived = |(k, c): (usize, &Constant)| {
            Constant::sum(
                c.terms().iter().map(|(m, factor)| (m.clone(), Rational::from(factor * k))),
            )
        };
        (p, times) = (p.iter().enumerate().skip(1).map(derived).collect(), times + 1);
    }
    Ok(times)
}
