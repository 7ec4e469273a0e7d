//! Roots against a rectangle, by the argument principle along its sides.
//!
//! Round the boundary, and leaving out its jumps at roots, the argument of p gains 2π for each root
//! inside, π for each on a side and π/2 for each at a corner.

use rug::{Integer, Rational};

use super::regions::roots_with_multiplicity;
use super::{Counts, complex_roots, route};
use crate::arith::{Sign, U};
use crate::exact::gaussian::product;
use crate::exact::{Germ, Span, ZPoly, gcd, power_of_two};
use crate::line::cauchy_index;
use crate::prover::Prover;
use crate::{Error, IntervalPolynomial, Method, Number, Range, Result, Undecided};

/// The real and the imaginary parts of a polynomial or a number.
type Parts<T> = [T; 2];

/// The roots of a nonzero ordinary `p` inside, on and outside the rectangle with these sides.
pub(crate) fn count(
    p: &IntervalPolynomial,
    sides: Parts<&Range>,
    prover: &mut Prover,
) -> Result<Counts> {
    if route::tries_filter(prover)
        && let Some(counts) = prover.attempt(|prover| by_roots(p, sides, prover))?
    {
        return Ok(counts);
    }
    by_indices(&[ZPoly::from_numbers(p.lower().iter(), prover)?, ZPoly::default()], sides, prover)
}

/// From the roots as doubles, if none is too near a side for that.
fn by_roots(p: &IntervalPolynomial, sides: Parts<&Range>, prover: &mut Prover) -> Result<Counts> {
    let roots = complex_roots(p, prover)?;
    let mut counts = [0; 3];
    for ([re, im], times) in roots {
        // Eight times the root's error of 2⁻⁵⁰, which leaves room for rounding, and for underflow.
        let error = (re.abs() + im.abs()) * 64.0 * U + 1e-300;
        let errors = [error, if im == 0.0 { 0.0 } else { error }];
        let [across, up] = [0, 1].map(|part| place([re, im][part], errors[part], sides[part]));
        let sign = match (across, up) {
            (Some(Sign::Negative), _) | (_, Some(Sign::Negative)) => Sign::Negative,
            _ => across.zip(up).ok_or(Undecided::Inconclusive).map(|(a, b)| a.min(b))?,
        };
        counts[(1 - sign.value()) as usize] += times;
    }
    let [within, on, beyond] = counts;
    Ok(Counts { within, on, beyond })
}

/// Positive between the ends, zero at one and negative beyond, if that holds within `error` of x.
fn place(x: f64, error: f64, side: &Range) -> Option<Sign> {
    let [least, most] = [x - error, x + error].map(|x| x.is_finite().then(|| Number::finite(x)));
    let (least, most) = (least?, most?);
    let mut sign = Sign::Positive;
    for (end, inward) in side.ends().into_iter().zip([Sign::Positive, Sign::Negative]) {
        let Some(end) = end else { continue };
        let own = Some(least.cmp(end)).filter(|&order| order == most.cmp(end))?;
        sign = sign.min(inward * own.into());
    }
    Some(sign)
}

/// For a polynomial over the Gaussian integers.
pub(crate) fn by_indices(
    p: &Parts<ZPoly>,
    sides: Parts<&Range>,
    prover: &mut Prover,
) -> Result<Counts> {
    prover.proof.method = Method::Sturm;
    let degree = p[0].degree().max(p[1].degree());
    let [[left, right], [bottom, top]] = sides.map(|side| finite_ends(side, root_bound(p)));
    let corners = [[&left, &bottom], [&right, &bottom], [&right, &top], [&left, &top]];
    let between = |from: usize, to: usize| along(p, corners[from], corners[to % 4], prover);
    if left == right || bottom == top {
        let on = on_segment(p, [corners[0], corners[2]], prover)?;
        return Ok(Counts { within: 0, on, beyond: degree - on });
    }
    let paths = (0..4).map(|i| between(i, i + 1)).collect::<Result<Vec<_>>>()?;
    // Each corner rules out at most two factors k + i.
    let turned = (1..=9).find_map(|k| turned_sides(&paths, k, prover).transpose());
    let turned = turned.ok_or(Error::internal("no turn keeps the corners off the axes"))??;
    let (mut eighths, mut on) = (0, 0);
    for TurnedSide { parts: [re, im], quadrants: [start, end], corner_roots } in turned {
        let (index, common) = cauchy_index(&re, &im, &[Span::between(0, 1)], prover)?;
        let roots = roots_with_multiplicity(common, Span::between(0, 1), prover)?;
        // The argument gains -π·index + arctan(im/re) at the end, less that at the start. Across a
        // corner the arctangent stays, or moves by π/2 to the other sign, as ±π/4 would.
        eighths +=
            end.value() - start.value() - 4 * index[0] - (4 * roots + 2 * corner_roots) as i64;
        on += roots + corner_roots;
    }
    let within = usize::try_from(eighths / 8)
        .ok()
        .filter(|within| eighths % 8 == 0 && within + on <= degree);
    let within = within.ok_or(Error::internal("the turns round a rectangle do not add up"))?;
    Ok(Counts { within, on, beyond: degree - within - on })
}

/// The values along one side, times a constant.
struct TurnedSide {
    parts: Parts<ZPoly>,
    /// The sign of im/re just after its start and just before its end.
    quadrants: [Sign; 2],
    /// The multiplicity of its start as a root.
    corner_roots: usize,
}

/// The paths times k + i, unless one of them then starts or ends along an axis.
fn turned_sides(
    paths: &[Parts<ZPoly>],
    k: i32,
    prover: &Prover,
) -> Result<Option<Vec<TurnedSide>>> {
    let mut sides = Vec::new();
    for path in paths {
        let parts = product(path, &[k, 1].map(|c| [c].into_iter().collect()), prover)?;
        let mut ends = Vec::new();
        for germ in [Germ::above(0), Germ::below(1)] {
            let (re, im) = (parts[0].beside(&germ, prover)?, parts[1].beside(&germ, prover)?);
            if re.0 != im.0 || (re.1 * im.1).is_zero() {
                return Ok(None);
            }
            ends.push((re.0, re.1 * im.1));
        }
        sides.push(TurnedSide {
            parts,
            quadrants: [ends[0].1, ends[1].1],
            corner_roots: ends[0].0,
        });
    }
    Ok(Some(sides))
}

/// The roots on a closed segment, or at a point.
fn on_segment(
    p: &Parts<ZPoly>,
    [from, to]: [Parts<&Rational>; 2],
    prover: &mut Prover,
) -> Result<usize> {
    let beyond = Rational::from(from[0] + 1);
    let [re, im] = along(p, from, if from == to { [&beyond, from[1]] } else { to }, prover)?;
    prover.use_exact()?;
    let [common, ..] = gcd(&re, &im, prover)?;
    let at_start = common.lowest_power();
    if from == to {
        return Ok(at_start);
    }
    let at_end = common.beside(&Germ::below(1), prover)?.0;
    Ok(at_start + at_end + roots_with_multiplicity(common, Span::between(0, 1), prover)?)
}

/// A positive multiple of p(from + t·(to - from)), as a polynomial in t.
fn along(
    p: &Parts<ZPoly>,
    from: Parts<&Rational>,
    to: Parts<&Rational>,
    prover: &Prover,
) -> Result<Parts<ZPoly>> {
    let scale = from.iter().chain(&to).fold(Integer::from(1), |lcm, x| lcm.lcm(x.denom()));
    let whole = |x: Rational| (x * &scale).into_numer_denom().0;
    let line =
        [0, 1].map(|i| [from[i].clone(), to[i].clone() - from[i]].map(whole).into_iter().collect());
    let (mut sum, mut power) = (Parts::<ZPoly>::default(), Integer::from(1));
    for k in (0..=p[0].degree().max(p[1].degree())).rev() {
        let [re, im] = product(&sum, &line, prover)?;
        let term = |part: &ZPoly| {
            part.coefficients().get(k).map(|c| -c.clone() * &power).into_iter().collect()
        };
        sum = [re.minus(&term(&p[0])), im.minus(&term(&p[1]))];
        power *= &scale;
    }
    Ok(sum)
}

/// More than the size of any root: twice the greatest |aₖ/aₙ|^(1/(n - k)), after Fujiwara.
fn root_bound(p: &Parts<ZPoly>) -> Rational {
    let degree = p[0].degree().max(p[1].degree());
    let bits = |k: usize| {
        let parts = p.iter().filter_map(|part| part.coefficients().get(k));
        parts.map(|c| c.significant_bits() as usize).fold(0, usize::max)
    };
    // A coefficient with b bits has a modulus from 2^(b - 1) to 2^(b + 1).
    let exponents =
        (0..degree).map(|k| (bits(k) + 2).saturating_sub(bits(degree)).div_ceil(degree - k));
    power_of_two(exponents.fold(0, usize::max) as i64 + 1)
}

/// With an infinite end moved in to where it is still beyond the `bound` and the other end.
fn finite_ends(side: &Range, bound: Rational) -> [Rational; 2] {
    let [start, end] = side.ends().map(|end| end.map(Number::to_rational));
    let far = start.iter().chain(&end).fold(bound, |far, x| far.max(x.clone().abs().ceil() + 1));
    [start.unwrap_or_else(|| -far.clone()), end.unwrap_or(far)]
}
