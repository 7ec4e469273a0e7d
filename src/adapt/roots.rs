//! The complex roots of any polynomial, as doubles or in discs.

use super::constants::{Enclosed, FIRST_BITS, Factored, at_growing_precision, gaussian, most_bits};
use super::{Expanded, expanded, of_integers};
use crate::exact::{ZPoly, complex_factors, square_free};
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
    let roots = from_discs(&constants[zero_roots..], 60, prover, |discs, real_factor, prover| {
        let Some(real_factor) = real_factor else {
            return discs.are_separated().then(|| discs.conjugate_points()).transpose();
        };
        let real_roots = match real_roots {
            Some(known) => known,
            None => *real_roots
                .insert(count_zeros(&of_integers(real_factor), &Range::default(), prover)?.pieces),
        };
        Ok(discs.points(real_roots).filter(|_| discs.are_separated()))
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
/// If `p` is complex, that also gets the factor whose real roots are all the known ones.
fn from_discs<T>(
    p: &[Constant],
    accuracy: u32,
    prover: &mut Prover,
    mut answer: impl FnMut(&Discs, Option<&ZPoly>, &mut Prover) -> Result<Option<T>>,
) -> Result<T> {
    if let Some(parts) = gaussian(p, prover)? {
        let (real_factor, factors) = complex_factors(&parts, prover)?;
        let factors: Vec<_> =
            factors.into_iter().map(|(centre, times)| Balls::exactly(centre, times)).collect();
        let mut accuracy = accuracy;
        loop {
            let discs = Discs::new(&factors, accuracy, prover)?;
            let discs =
                discs.ok_or_else(|| crate::Error::internal("a leading coefficient is 0"))?;
            match answer(&discs, Some(&real_factor), prover)? {
                Some(answer) => return Ok(answer),
                None if discs.are_separated() => accuracy *= 2,
                None => return Err(stalled(prover)),
            }
        }
    }
    let factored = Factored::new(p, prover)?;
    let known = prover.divide_out(|prover| square_free(&factored.rational, prover))?;
    let known = known.map_or_else(|| vec![(factored.rational.clone(), 1)], |parts| parts.factors);
    at_growing_precision([most_bits(&factored.rest), 0], prover, |bits, prover| {
        let exactly = |(p, times): &(ZPoly, usize)| {
            Balls::exactly([p.coefficients().iter().map(Into::into).collect(), Vec::new()], *times)
        };
        let mut factors: Vec<_> = known.iter().map(exactly).collect();
        factors.push(Enclosed::new(&factored.rest, &mut Encloser::new(bits), prover)?.balls());
        match Discs::new(
            &factors,
            if bits <= FIRST_BITS { accuracy } else { accuracy.max(bits / 4) },
            prover,
        )? {
            Some(discs) => {
                answer(&discs, (!factored.is_real()).then_some(&factored.rational), prover)
            }
            None => Ok(None),
        }
    })
}
