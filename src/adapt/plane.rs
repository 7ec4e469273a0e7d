//! Stand-ins for the questions that count the roots in a region.

use std::borrow::Cow;
use std::ops::RangeBounds;

use rug::Rational;

use super::constants::{Enclosed, FIRST_BITS, Factored, at_growing_precision, gaussian, most_bits};
use super::range::{bounds_of, finite_ends, inner_and_outer};
use super::{Expanded, expanded, of_integers};
use crate::exact::ZPoly;
use crate::plane::smith::{Discs, ExactDisc};
use crate::plane::{Counts, Shape, Verdict, rectangle};
use crate::poly::{Constant, Encloser, Given};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, RealRange, Result};

/// The curve that roots are counted against.
#[derive(Clone, Copy)]
enum Boundary<'a> {
    Of(&'a Shape),
    /// The lines on which the real or the imaginary part is an end of its range.
    Lines([&'a Range; 2]),
}

impl Boundary<'_> {
    fn is_clear_of(self, ExactDisc { centre, radius, .. }: &ExactDisc) -> bool {
        match self {
            Self::Of(Shape::Circle { radius: own, .. }) => {
                let (own, square) =
                    (own.to_rational(), centre[0].clone().square() + centre[1].clone().square());
                square > Rational::from(&own + radius).square()
                    || (*radius < own && square < (own - radius).square())
            }
            Self::Of(Shape::LeftHalfPlane) => centre[0].cmp_abs(radius).is_gt(),
            Self::Lines(sides) => {
                let distances = |part: usize| {
                    sides[part]
                        .ends()
                        .into_iter()
                        .flatten()
                        .map(move |end| (end.to_rational() - &centre[part]).abs())
                };
                let is_outside = |part: usize| {
                    !sides[part].contains(&Number::from_rational(centre[part].clone()))
                };
                let is_clear = |part| distances(part).all(|distance| distance > *radius);
                (is_clear(0) && is_clear(1))
                    || (0..2).any(|part| is_clear(part) && is_outside(part))
            }
        }
    }

    /// Whether symmetry settles the place of the root of a real `p` in a disc that meets the boundary.
    /// The discs are separated, so the root's mirror image is too near to be another root. The mirror
    /// is the boundary itself, or for a rectangle the real axis.
    fn holds_by_symmetry(self, p: &[Constant], disc: &ExactDisc) -> bool {
        let pairs = || p.iter().zip(p.iter().rev());
        match self {
            Self::Of(Shape::Circle { radius, .. }) => {
                *radius == 1.into()
                    && (pairs().all(|(a, b)| a == b) || pairs().all(|(a, b)| *a == b.negated()))
            }
            Self::Of(Shape::LeftHalfPlane) => p.iter().skip(1).step_by(2).all(Constant::is_zero),
            Self::Lines([re, _]) => {
                disc.centre[1].cmp_abs(&disc.radius).is_le()
                    && Boundary::Lines([re, &Range::default()]).is_clear_of(disc)
            }
        }
    }
}

/// A polynomial with as many roots on the boundary and on each side of it as the one it stands for.
enum StandIn<'a> {
    Real(Cow<'a, IntervalPolynomial>),
    /// The real and the imaginary part.
    Complex([ZPoly; 2]),
}

/// The verdict on `f` in a region.
pub(crate) fn verdict(f: Given, shape: &Shape, prover: &mut Prover) -> Result<Verdict> {
    match against(f, Boundary::Of(shape), prover)? {
        StandIn::Real(f) => shape.verdict(&f, prover),
        // The region is symmetric about the real axis, so the conjugate has the same counts.
        StandIn::Complex(parts) => {
            let Counts { within, on, beyond } =
                shape.count(&of_integers(&ZPoly::norm(&parts, prover)?), prover)?;
            Ok(Counts { within: within / 2, on: on / 2, beyond: beyond / 2 }.into())
        }
    }
}

/// The roots of an ordinary `p` against a rectangle. One with irrational sides lies between two
/// with rational sides, and has their counts once those agree.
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
    let bounds = sides.map(bounds_of);
    at_growing_precision(
        [most_bits(bounds.iter().flat_map(finite_ends)), 0],
        prover,
        |bits, prover| {
            let encloser = &mut Encloser::new(bits);
            let ([inner_re, outer_re], [inner_im, outer_im]) =
                (inner_and_outer(&bounds[0], encloser)?, inner_and_outer(&bounds[1], encloser)?);
            let (Some(re), Some(im)) = (outer_re, outer_im) else { return Ok(None) };
            let outer = count([&re, &im], prover)?;
            let is_settled = match (inner_re, inner_im) {
                (Some(re), Some(im)) => count([&re, &im], prover)? == outer,
                _ => outer.within + outer.on == 0,
            };
            Ok(is_settled.then_some(outer))
        },
    )
}

fn against<'a>(f: Given<'a>, boundary: Boundary, prover: &mut Prover) -> Result<StandIn<'a>> {
    let constants = match expanded(f, "stability", prover)? {
        Expanded::Rational(f) => return Ok(StandIn::Real(f)),
        Expanded::Constants(constants) => constants,
    };
    if let Some(parts) = gaussian(&constants, prover)? {
        return Ok(StandIn::Complex(parts));
    }
    let factored = Factored::new(&constants, prover)?;
    let centre = at_growing_precision([most_bits(&factored.rest), 0], prover, |bits, prover| {
        let enclosed = Enclosed::new(&factored.rest, &mut Encloser::new(bits), prover)?;
        let accuracy = if bits <= FIRST_BITS { 24 } else { bits - 40 };
        let Some(discs) = Discs::new(&[enclosed.balls()], accuracy, prover)? else {
            return Ok(None);
        };
        let [re, im] = enclosed.centre().map(|part| part.into_iter().map(Number::from_rational));
        let centre: Vec<_> = re.zip(im).map(|(re, im)| Constant::complex(&re, &im)).collect();
        let has_mirror = factored.is_real() && discs.are_separated();
        let is_placed = |disc: &ExactDisc| {
            boundary.is_clear_of(disc)
                || (has_mirror
                    && [&factored.rest, &centre]
                        .iter()
                        .all(|p| boundary.holds_by_symmetry(p, disc)))
        };
        Ok(discs.each(prover)?.iter().all(is_placed).then_some(centre))
    })?;
    let [re, im] = gaussian(&centre, prover)?
        .unwrap_or_default()
        .map(|part| part.times(&factored.rational, prover));
    Ok(if factored.is_real() {
        StandIn::Real(Cow::Owned(of_integers(&re?)))
    } else {
        StandIn::Complex([re?, im?])
    })
}
