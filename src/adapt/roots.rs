//! The complex roots of any polynomial, as doubles or in discs.

use super::constants::{Enclosed, FIRST_BITS, at_growing_precision, gaussian, most_bits};
use super::factored::Factored;
use super::{Expanded, expanded, of_integers};
use crate::exact::gaussian::Gaussian;
use crate::exact::{complex_factors, real_factor};
use crate::line::count_zeros;
use crate::plane::smith::{Balls, Discs, ExactDisc, stalled};
use crate::plane::{self, with_zero_roots};
use crate::poly::{Constant, Encloser, Given};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Range, Result};

/// Each distinct root of an ordinary `f` within 2⁻⁵⁰ of its size, in order, with its multiplicity.
pub(crate) fn complex_roots(f: Given, prover: &mut Prover) -> Result<Vec<([f64; 2], usize)>> {
    let constants = match expanded(f, "roots --complex", prover)? {
        Expanded::Rational(f) => return plane::complex_roots(&f, prover),
        Expanded::Constants(constants) => constants,
    };
    let (zero_roots, mut real_roots) = (zero_roots(&constants), None);
    let roots = from_discs(&constants[zero_roots..], 60, prover, |discs, real, prover| {
        if !discs.are_separated() {
            return Ok(None);
        }
        let Some(real) = real else { return discs.conjugate_points().map(Some) };
        let real_roots = match real_roots {
            Some(known) => known,
            None => *real_roots.insert(count_zeros(real, &Range::default(), prover)?.pieces),
        };
        Ok(discs.points(real_roots))
    })?;
    Ok(with_zero_roots(roots, zero_roots))
}

/// The connected groups of discs that hold the roots. `rational` finds them for such coefficients.
pub(crate) fn enclose(
    f: Given,
    prover: &mut Prover,
    rational: impl FnOnce(&IntervalPolynomial, &mut Prover) -> Result<Vec<Vec<ExactDisc>>>,
) -> Result<Vec<Vec<ExactDisc>>> {
    let constants = match expanded(f, "enclose", prover)? {
        Expanded::Rational(f) => return rational(&f, prover),
        Expanded::Constants(constants) => constants,
    };
    let (zero_roots, mut tries) = (zero_roots(&constants), 0);
    from_discs(&constants[zero_roots..], 24, prover, |discs, _, prover| {
        // Roots that stay together are given as one cluster, which is proved all the same.
        tries += 1;
        (discs.are_separated() || tries > 1).then(|| discs.clusters(zero_roots, prover)).transpose()
    })
}

fn zero_roots(p: &[Constant]) -> usize {
    p.iter().take_while(|c| c.is_zero()).count()
}

/// Offers ever smaller discs round the roots of `p`, which are not 0, until they give an `answer`.
/// If `p` is complex, that also gets a real polynomial. Once the discs are separated, `p` has at
/// least as many real roots.
fn from_discs<T>(
    p: &[Constant],
    accuracy: u32,
    prover: &mut Prover,
    mut answer: impl FnMut(&Discs, Option<&IntervalPolynomial>, &mut Prover) -> Result<Option<T>>,
) -> Result<T> {
    if let Some(parts) = gaussian(p, prover)? {
        let (real, factors) =
            (of_integers(&real_factor(&parts, prover)?), exact_factors(&parts, prover)?);
        let mut accuracy = accuracy;
        loop {
            let discs = Discs::new(&factors, accuracy, prover)?;
            let discs =
                discs.ok_or_else(|| crate::Error::internal("a leading coefficient is 0"))?;
            match answer(&discs, Some(&real), prover)? {
                Some(answer) => return Ok(answer),
                None if discs.are_separated() => accuracy *= 2,
                None => return Err(stalled(prover)),
            }
        }
    }
    let factored = Factored::new(p, prover)?;
    let mut factors = exact_factors(&factored.rational, prover)?;
    let known = factors.len();
    at_growing_precision([most_bits(&factored.rest), 0], prover, |bits, prover| {
        let enclosed = Enclosed::new(&factored.rest, &mut Encloser::new(bits), prover)?;
        factors.truncate(known);
        factors.push(enclosed.balls());
        let accuracy = if bits <= FIRST_BITS { accuracy } else { accuracy.max(bits / 4) };
        let Some(discs) = Discs::new(&factors, accuracy, prover)? else { return Ok(None) };
        let real = match (factored.has_real_rest(), factored.rational[1].is_zero()) {
            (true, true) => None,
            // A separated disc holds a real root of every real member, or of none.
            (true, false) => Some(factored.central_member(&enclosed, prover)?),
            (false, _) => Some(of_integers(&factored.real)),
        };
        answer(&discs, real.as_ref(), prover)
    })
}

fn exact_factors(p: &Gaussian, prover: &mut Prover) -> Result<Vec<Balls>> {
    let factors = complex_factors(p, prover)?.into_iter();
    Ok(factors.map(|(centre, times)| Balls::exactly(centre, times)).collect())
}
