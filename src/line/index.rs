//! Cauchy indices, proved by whatever the policy allows.

use super::route::{self, Rung};
use crate::Result;
use crate::exact::{Span, ZPoly, common_factor, from_chebyshev, to_chebyshev};
use crate::prover::Prover;
use crate::sturm::{CauchyIndex, Ladder};

/// How a climb ended.
pub(super) enum Climbed<P> {
    Indices(Vec<i64>),
    /// The pair has a common factor, and these are the parts to go on with.
    Parts(P),
}

/// Lifts single steps of the chains. If that fails, `divide` looks for a
/// common factor, and if there is none the whole chains are lifted.
pub(super) fn climb<P>(
    mut index: CauchyIndex,
    divide: impl FnOnce(&Prover) -> Result<Option<P>>,
    prover: &mut Prover,
) -> Result<Climbed<P>> {
    if let Some(indices) = index.lift_steps(prover)? {
        return Ok(Climbed::Indices(indices));
    }
    match prover.divide_out(divide)? {
        Some(parts) => Ok(Climbed::Parts(parts)),
        None => lift_chains(index, prover).map(Climbed::Indices),
    }
}

/// The indices of a pair that is known to be coprime.
pub(super) fn climb_coprime(mut index: CauchyIndex, prover: &mut Prover) -> Result<Vec<i64>> {
    index.lift_steps(prover)?;
    lift_chains(index, prover)
}

fn lift_chains(mut index: CauchyIndex, prover: &mut Prover) -> Result<Vec<i64>> {
    let are_heavy = index.ladders().all(|ladder| route::shares_ladders(ladder.len()));
    prover.share(index.ladders().filter(|ladder| !ladder.is_proved()), are_heavy, lift_chain)?;
    Ok(index.indices())
}

fn lift_chain(ladder: &mut Ladder, prover: &mut Prover) -> Result<()> {
    if let Some(budget) = route::fills_pair(ladder, prover) {
        if budget > 0 {
            prover.attempt(|prover| ladder.try_exact(budget, prover))?;
        }
        prover.attempt(|prover| ladder.try_filled(prover))?;
    }
    let mut tried = 0;
    while !ladder.is_proved() {
        match route::next_rung(ladder, tried, prover)? {
            Rung::Exact => return ladder.try_exact(u64::MAX, prover),
            Rung::Rounded { bits, exact_budget } => {
                if let Some(budget) = exact_budget {
                    prover.attempt(|prover| ladder.try_exact(budget, prover))?;
                }
                if !ladder.is_proved() {
                    ladder.try_whole(bits, prover)?;
                }
                tried = bits;
            }
        }
    }
    Ok(())
}

/// The index of `f1/f0` over each span, for f₀ ≠ 0, and the common factor that was divided out.
/// If that is 1, the two have no common root in the spans.
pub(crate) fn cauchy_index(
    f0: &ZPoly,
    f1: &ZPoly,
    spans: &[Span],
    prover: &mut Prover,
) -> Result<(Vec<i64>, ZPoly)> {
    if f1.is_zero() {
        return Ok((vec![0; spans.len()], f0.clone()));
    }
    let index = CauchyIndex::of_pair(f0, f1, spans, prover)?;
    Ok(match climb(index, |prover| common_factor(f0, f1, prover), prover)? {
        Climbed::Indices(indices) => (indices, ZPoly::one()),
        Climbed::Parts([common, f0, f1]) => {
            (climb_coprime(CauchyIndex::of_pair(&f0, &f1, spans, prover)?, prover)?, common)
        }
    })
}

/// The index of `f1/f0` over (-1, 1), for f₀ ≠ 0, where both hold coefficients of Chebyshev's Tᵢ.
/// Also the common factor that was divided out, in the monomial basis. If that is 1, the two have
/// no common root in [-1, 1].
pub(crate) fn chebyshev_index(f0: &ZPoly, f1: &ZPoly, prover: &mut Prover) -> Result<(i64, ZPoly)> {
    if f1.is_zero() {
        return Ok((0, from_chebyshev(f0, prover)?));
    }
    let index = CauchyIndex::of_chebyshev_pair([f0.clone(), f1.clone()], prover)?;
    let divide = |prover: &Prover| {
        common_factor(&from_chebyshev(f0, prover)?, &from_chebyshev(f1, prover)?, prover)
    };
    Ok(match climb(index, divide, prover)? {
        Climbed::Indices(indices) => (indices[0], ZPoly::one()),
        Climbed::Parts([common, f0, f1]) => {
            let pair = [to_chebyshev(&f0, prover)?, to_chebyshev(&f1, prover)?];
            (climb_coprime(CauchyIndex::of_chebyshev_pair(pair, prover)?, prover)?[0], common)
        }
    })
}

/// The sum of the signs of `q` at the distinct roots of `p` in the spans; 0 if `p` is constant.
/// Also a factor of `p` that, for a square-free `p`, has just those roots where the sign is 0.
pub(crate) fn tarski_query(
    p: &ZPoly,
    q: &ZPoly,
    spans: &[Span],
    prover: &mut Prover,
) -> Result<(i64, ZPoly)> {
    if p.degree() == 0 {
        return Ok((0, ZPoly::one()));
    }
    let (indices, common) = cauchy_index(p, &p.derivative().times(q, prover)?, spans, prover)?;
    Ok((indices.iter().sum(), common))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::arith::simd::on_every_backend;
    use crate::exact::Germ;
    use crate::sturm::tests::{ends, exact_index, nonzero, product};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn indices_of_any_pair_are_exact(
            f0 in nonzero(12, 3), f1 in nonzero(12, 3), common in nonzero(3, 2),
            lo in -9..9, width in 1..9, shift in -3..=3_i64,
        ) {
            let [f0, f1] = [f0, f1].map(|p| product(&p, &common).scaled(shift, &Prover::unlimited()).unwrap());
            let spans = [Span::between((lo, 2), (lo + width, 2)), Span::LINE];
            let far = 1_i64 << 40;
            let expected = [
                exact_index(&f0, &f1, &[Germ::above((lo, 2)), Germ::below((lo + width, 2))]),
                exact_index(&f0, &f1, &[Germ::above(-far), Germ::below(far)]),
            ];
            on_every_backend(|| assert_eq!(cauchy_index(&f0, &f1, &spans, &mut Prover::unlimited()).unwrap().0, expected));
        }

        #[test]
        fn indices_in_the_chebyshev_basis_are_exact(f0 in nonzero(14, 2), f1 in nonzero(14, 2)) {
            let mut prover = Prover::unlimited();
            let [a, b] = [&f0, &f1].map(|p| from_chebyshev(p, &prover).unwrap());
            prop_assert_eq!(chebyshev_index(&f0, &f1, &mut prover).unwrap().0, exact_index(&a, &b, &ends()));
        }
    }
}
