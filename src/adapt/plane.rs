//! Stand-ins for the questions that count the roots in a region.

use std::borrow::Cow;
use std::ops::RangeBounds;

use rug::Rational;

use super::constants::{Enclosed, FIRST_BITS, at_growing_precision, gaussian, most_bits};
use super::factored::Factored;
use super::probe::least_disc;
use super::{Expanded, expanded, of_integers};
use crate::exact::ZPoly;
use crate::exact::gaussian::product;
use crate::plane::smith::{Discs, ExactDisc};
use crate::plane::{Counts, Shape, Verdict};
use crate::poly::{Constant, Encloser, Given};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Range, Result};

/// The curve that roots are counted against.
#[derive(Clone, Copy)]
pub(super) enum Boundary<'a> {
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
pub(super) enum StandIn<'a> {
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

pub(super) fn against<'a>(
    f: Given<'a>,
    boundary: Boundary,
    prover: &mut Prover,
) -> Result<StandIn<'a>> {
    let constants = match expanded(f, "stability", prover)? {
        Expanded::Rational(f) => return Ok(StandIn::Real(f)),
        Expanded::Constants(constants) => constants,
    };
    if let Some(parts) = gaussian(&constants, prover)? {
        return Ok(StandIn::Complex(parts));
    }
    let factored = Factored::new(&constants, prover)?;
    // The centre of an isolated disc that was left on the boundary.
    let mut suspect = None;
    let centre = at_growing_precision([most_bits(&factored.rest), 0], prover, |bits, prover| {
        let enclosed = Enclosed::new(&factored.rest, &mut Encloser::new(bits), prover)?;
        let [re, im] = enclosed.centre().map(|part| part.into_iter().map(Number::from_rational));
        let centre: Vec<_> = re.zip(im).map(|(re, im)| Constant::complex(&re, &im)).collect();
        let is_placed = |disc: &ExactDisc, is_isolated: bool| {
            let is_mirrored = |p: &&Vec<Constant>| boundary.holds_by_symmetry(p, disc);
            boundary.is_clear_of(disc)
                || (is_isolated
                    && factored.has_real_rest()
                    && [&factored.rest, &centre].iter().all(is_mirrored))
        };
        let balls = enclosed.balls();
        if let Some(start) = &suspect
            && least_disc(&balls, start, bits, prover)?.is_some_and(|disc| !is_placed(&disc, true))
        {
            return Ok(None);
        }
        let accuracy = if bits <= FIRST_BITS { 24 } else { bits - 40 };
        let Some(discs) = Discs::new(&[balls], accuracy, prover)? else { return Ok(None) };
        let are_separated = discs.are_separated();
        let open = discs.each(prover)?.into_iter().find(|disc| !is_placed(disc, are_separated));
        let Some(open) = open else { return Ok(Some(centre)) };
        suspect = are_separated.then_some(open.centre);
        Ok(None)
    })?;
    let centre = gaussian(&centre, prover)?.unwrap_or_default();
    Ok(match product(&centre, &factored.rational, prover)? {
        [re, im] if im.is_zero() => StandIn::Real(Cow::Owned(of_integers(&re))),
        parts => StandIn::Complex(parts),
    })
}
