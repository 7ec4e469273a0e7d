//! Roots against the unit circle, for one polynomial and for a family.

mod arc;
#[cfg(test)]
mod bounds;
mod chebyshev;
pub(crate) mod constants;
mod edges;
mod gleyse;
mod model;
mod sweep;
mod zonogon;

use rug::Rational;
use rug::ops::Pow;

pub(crate) use self::gleyse::count;
use self::sweep::Exclusion;
use super::Stability;
use super::evaluator::size_of;
use crate::arith::{Mag, Sign};
use crate::exact::ZPoly;
use crate::family::{Family, Member, Search, stretched, to_polynomial, to_zpoly};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Result};

/// The roots of `f` against the circle |z| = `radius`.
pub(crate) fn against_radius(
    f: &IntervalPolynomial,
    radius: Rational,
    prover: &mut Prover,
) -> Result<Stability> {
    f.nonzero_degree()?;
    if f.is_ordinary() && radius == 1 {
        return Ok(count(ZPoly::from_numbers(f.lower().iter(), prover)?, prover)?.into());
    }
    let family = Family::new(f)?.stretched(&radius, prover)?;
    if f.is_ordinary() {
        return Ok(count(to_zpoly(&family.centre(), prover)?, prover)?.into());
    }
    let mut stability = family_stability(&family, prover)?;
    if let Some(witness) = &mut stability.witness {
        let member = witness.coefficients().map(|c| c.to_rational()).collect();
        *witness = to_polynomial(stretched(member, &radius.recip(), prover)?);
    }
    Ok(stability)
}

/// Whether every member is stable.
fn family_stability(family: &Family, prover: &mut Prover) -> Result<Stability> {
    if family.may_vanish(family.degree()) {
        return Ok(Stability::unstable(Some(with_distant_root(family, prover)?)));
    }
    let centre = family.centre();
    let counts = count(to_zpoly(&centre, prover)?, prover)?;
    // The degree is fixed, so all members share these counts unless one has a root on the circle.
    if counts.is_stable() {
        return Ok(
            match find_contact(
                family,
                |member, prover| is_unstable(family, member, prover),
                prover,
            )? {
                Search::Clear => counts.into(),
                Search::Critical | Search::Exhausted => Stability::unstable(None),
                Search::Witness(member) => Stability::unstable(Some(member)),
            },
        );
    }
    let verdict = Stability::unstable(Some(centre));
    if counts.on > 0 {
        return Ok(verdict);
    }
    let contact = prover.extra(|prover| find_contact(family, |_, _| Ok(true), prover))?;
    Ok(Stability { counts: matches!(contact, Some(Search::Clear)).then_some(counts), ..verdict })
}

fn is_unstable(family: &Family, member: &Member, prover: &mut Prover) -> Result<bool> {
    Ok(family.contains(member) && !count(to_zpoly(member, prover)?, prover)?.is_stable())
}

/// An unstable member of a family whose leading coefficient can be as small as we please.
fn with_distant_root(family: &Family, prover: &mut Prover) -> Result<Member> {
    let (mut member, degree) = (family.largest(), family.degree());
    if member[..degree].iter().all(Rational::is_zero) {
        // The members are multiples of xⁿ, and only the zero polynomial has another root.
        return Ok(vec![Rational::new(); degree + 1]);
    }
    // A stable polynomial has |aₖ| ≤ 2ⁿ|aₙ|, so this ends.
    let mut places = 1_u32;
    while !is_unstable(family, &member, prover)? {
        member[degree] /= Rational::from(10).pow(places);
        places *= 2;
    }
    Ok(member)
}

/// Whether one term outweighs all the others together on the circle, in every member.
fn has_dominant_term(family: &Family) -> bool {
    let sizes: Vec<Mag> = family.largest().iter().map(size_of).collect();
    let top = (0..sizes.len()).fold(0, |top, k| if sizes[k] > sizes[top] { k } else { top });
    let others: Mag = sizes[..top].iter().chain(&sizes[top + 1..]).copied().sum();
    let (lo, hi) = family.interval(top);
    others < Mag::INFINITY && (*lo > others.to_rational() || *hi < -others.to_rational())
}

/// Whether some member has a root on the circle. If so, `is_witness` is offered members near it.
fn find_contact(
    family: &Family,
    mut is_witness: impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    if has_dominant_term(family) {
        return Ok(Search::Clear);
    }
    for x in [1, -1] {
        let bounds = family.bounds(x < 0);
        let [lo, hi] = bounds.each_ref().map(|p| to_zpoly(p, prover)?.sign_at(&x.into(), prover));
        if lo? <= Sign::Zero && hi? >= Sign::Zero {
            for member in bounds {
                if is_witness(&member, prover)? {
                    return Ok(Search::Witness(member));
                }
            }
            return Ok(Search::Critical);
        }
    }
    match sweep::exclude_zero(family, &mut is_witness, prover)? {
        Exclusion::Witness(member) => Ok(Search::Witness(member)),
        Exclusion::Doubtful(arcs) => edges::search(family, &arcs, is_witness, prover),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Number;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(150))]

        /// One member has a root at a known point, and its value there is a vertex of the polygon.
        #[test]
        fn a_contact_at_a_vertex_is_never_excluded(
            cofactor in prop::collection::vec(-9..9, 0..6),
            widths in prop::collection::vec(0..9_i32, 9),
            (t, mirrored, direction) in (1..97_i32, any::<bool>(), 0.0..6.3_f64),
            scale in prop_oneof![0..8_u32, 0..90_u32],
        ) {
            let prover = &mut Prover::unlimited();
            let (re, square) = ((97 * 97 - t * t) * if mirrored { -1 } else { 1 }, 97 * 97 + t * t);
            let cofactor: ZPoly = cofactor.into_iter().chain([20]).collect();
            let p = cofactor.times(&[square, -2 * re, square].into_iter().collect(), prover).unwrap();
            let angle = (f64::from(re) / f64::from(square)).acos();
            let ends = p.coefficients().iter().enumerate().map(|(k, c)| {
                let width = Rational::from(widths[k].max(i32::from(k == 0)) * 1000) >> scale;
                let other = if (k as f64 * angle + direction).cos() > 0.0 { width } else { -width };
                let (a, b) = (Number::from_rational(c.into()), Number::from_rational(other + c));
                (a.clone().min(b.clone()), a.max(b))
            });
            let family = Family::new(&IntervalPolynomial::new(ends).unwrap()).unwrap();

            let sweep = sweep::exclude_zero(&family, &mut |_, _| Ok(false), prover).unwrap();
            let Exclusion::Doubtful(arcs) = sweep else { panic!() };
            let holds_root = |arc: &arc::Arc| {
                arc.mirrored == mirrored && arc.index == ((t as u64) << arc.depth) / 97
            };
            prop_assert!(arcs.iter().any(holds_root));
            let found = find_contact(&family, |member, _| Ok(family.contains(member)), prover);
            prop_assert!(matches!(found.unwrap(), Search::Witness(_)));
        }
    }
}
