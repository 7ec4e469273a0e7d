//! The bounds and estimates against the exact chains of members.

use approx::assert_relative_eq;
use proptest::collection::vec;
use proptest::prelude::*;
use rug::Rational;

use super::hadamard::{determinants, of_discarding};
use super::{Effect, Estimator};
use crate::exact::{ZPoly, canonical_chain};
use crate::prover::Prover;
use crate::testing::seeded;
use crate::{Engine, Error, IntervalPolynomial, Polynomial};

fn effect(f: &IntervalPolynomial, estimator: Estimator) -> Effect {
    Engine::default().error_effect(f, estimator).unwrap()
}

/// The determinant of the subresultant of this degree, by elimination. Rows may start with zeros.
fn determinant(a: &[i64], b: &[i64], degree: usize) -> Rational {
    let (l, m) = (a.len() - 1, b.len() - 1);
    let len = l + m - 2 * degree;
    let row = |p: &[i64], shift: usize| {
        let entries =
            std::iter::repeat_n(&0, shift).chain(p.iter().rev()).chain(std::iter::repeat(&0));
        entries.take(len).map(|&c| Rational::from(c)).collect::<Vec<_>>()
    };
    let mut rows: Vec<_> =
        (0..m - degree).map(|i| row(a, i)).chain((0..l - degree).map(|i| row(b, i))).collect();
    let mut product = Rational::from(1);
    for column in 0..len {
        let Some(place) = rows.iter().position(|row| !row[column].is_zero()) else {
            return Rational::new();
        };
        let pivot = rows.remove(place);
        product *= pivot[column].clone() * if place % 2 == 0 { 1 } else { -1 };
        for row in &mut rows {
            let factor = row[column].clone() / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor.clone() * y);
        }
    }
    product
}

fn derivative(p: &[i64]) -> Vec<i64> {
    (1..p.len()).map(|i| p[i] * i as i64).collect()
}

/// The leading coefficients of the canonical chain, by degree.
fn leading_coefficients(p: &[i64]) -> Vec<Option<Rational>> {
    let mut leading = vec![None; p.len()];
    for element in
        canonical_chain(p.iter().map(|&c| c.into()).collect(), &Prover::unlimited()).unwrap()
    {
        leading[element.len() - 1] = element.last().cloned();
    }
    leading
}

fn is_within(moved: Rational, centre: &Rational, size: f64) -> bool {
    Rational::from_f64(size)
        .is_none_or(|size| (moved - centre).abs() <= size * centre.clone().abs())
}

/// A centre, its family with radius 1, and a member.
fn family(scale: i64) -> impl Strategy<Value = (Vec<i64>, IntervalPolynomial, Vec<i64>)> {
    (vec((-9..=9_i64, -1..=1_i64), 1..7), -1..=1_i64).prop_map(move |(mut terms, last)| {
        terms.push((3, last));
        let centre: Vec<_> = terms.iter().map(|(c, _)| c * scale).collect();
        let f = IntervalPolynomial::new(centre.iter().map(|c| (c - 1, c + 1))).unwrap();
        (centre, f, terms.iter().map(|(c, offset)| c * scale + offset).collect())
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn collins_chain_gives_the_determinants(mut a in vec(-2..=2_i64, 4..8), mut b in vec(-2..=2_i64, 0..4)) {
        a.push(3);
        b.push(2);
        let [p, q] = [&a, &b].map(|row| row.iter().copied().collect());
        for (degree, size) in determinants(&p, &q, 0, &Prover::unlimited()).unwrap().into_iter().enumerate() {
            prop_assert_eq!(determinant(&a, &b, degree).abs(), size);
        }
    }

    #[test]
    fn hadamards_bound_holds_for_members((centre, f, member) in family(20)) {
        for error in &effect(&f, Estimator::Hadamard).errors()[1..] {
            let [at_centre, moved] = [&centre, &member].map(|p| determinant(p, &derivative(p), error.degree()));
            prop_assert!(error.is_bound() && is_within(moved, &at_centre, error.size()));
        }
    }

    #[test]
    fn the_bound_on_discarding_holds(
        mut a in vec(-9..=9_i64, 6..8), kept in vec(-900..=900_i64, 0..3), small in vec(1..=3_i64, 1..3),
    ) {
        a.push(7);
        let with = |leading: &[i64]| [&kept[..], &[500], leading].concat();
        let (b, discarded) = (with(&small), with(&vec![0; small.len()]));
        let [p, q]: [ZPoly; 2] = [&a, &b].map(|row| row.iter().copied().collect());
        let effect = of_discarding(&p, &q, small.len(), usize::MAX, &Prover::unlimited()).unwrap();
        prop_assert_eq!(effect.errors().len(), kept.len() + 1);
        for error in effect.errors() {
            let [before, after] = [&b, &discarded].map(|b| determinant(&a, b, error.degree()));
            prop_assert!(is_within(before, &after, error.size()));
        }
    }

    #[test]
    fn the_interval_chain_holds_the_members((centre, f, member) in family(100_000)) {
        let [at_centre, moved] = [&centre, &member].map(|p| leading_coefficients(p));
        let effect = effect(&f, Estimator::Intervals);
        for error in effect.errors().iter().filter(|error| error.is_bound() && error.size() < 1.0) {
            // Two numbers within a part r of one midpoint are within 2r/(1 - r) of each other.
            let size = 2.0 * error.size() / (1.0 - error.size());
            let [centre, moved] = [&at_centre, &moved].map(|row| row[error.degree()].clone().unwrap());
            prop_assert!(is_within(moved, &centre, size * (1.0 + 1e-9)));
        }
    }
}

const SEXTIC: [i64; 7] = [3, -7, 2, 9, -4, 5, 6];

#[test]
fn first_order_terms_are_the_derivatives_of_the_exact_chain() {
    let centre = SEXTIC.map(|c| c << 30);
    let f = IntervalPolynomial::new(centre.map(|c| (c - 1, c + 1))).unwrap();
    let (at_centre, effect) = (leading_coefficients(&centre), effect(&f, Estimator::FirstOrder));
    assert_eq!(effect.errors().len(), 7);
    for error in effect.errors() {
        let change = |j: usize| {
            let mut member = centre;
            member[j] += 1;
            let moved = leading_coefficients(&member)[error.degree()].clone().unwrap();
            (moved / at_centre[error.degree()].as_ref().unwrap() - 1_u8).to_f64().abs()
        };
        assert_relative_eq!(
            error.size(),
            (0..7).map(change).sum(),
            max_relative = 1e-5,
            epsilon = 0.0
        );
        assert!(!error.is_bound());
    }
}

#[test]
fn the_condition_numbers_are_those_of_the_papers_matrix() {
    // For x³ - 2x + 1 the matrix is [[1, 3, 0], [0, 0, 3], [-2, -2, 0]] and has the norms 5 and 4.
    // Its inverse is [[-6, 0, -9], [6, 0, 3], [0, 4, 0]] / 12, with the norms 1 and 5/4.
    let f = "x^3 - 2x + [0.999,1.001]".parse().unwrap();
    let effect = effect(&f, Estimator::Condition);
    let [one, infinity] = effect.magnification().unwrap();
    assert_relative_eq!(one, 5.0, max_relative = 1e-12);
    assert_relative_eq!(infinity, 5.0, max_relative = 1e-12);
    // The resultant is 27c² - 32, whose relative error is 54/5 times that of c.
    assert!((0.0108..0.05).contains(&effect.errors()[0].size()), "{effect:?}");
}

#[test]
fn interval_coefficients_lose_a_chain_that_first_order_terms_keep() {
    let coefficients = (1..=41_i64).map(|i| i.pow(3) * 7919 % 199 - 99);
    let f = Polynomial::new(coefficients).unwrap().as_ref().widen("1e-12", 0).unwrap();
    let intervals = effect(&f, Estimator::Intervals);
    let lost = intervals.errors().iter().position(|error| error.size() >= 1.0).unwrap();
    assert!((8..20).contains(&lost), "{lost}");
    assert!(
        intervals.errors().iter().enumerate().all(|(i, error)| error.is_bound() == (i <= lost))
    );
    assert!(effect(&f, Estimator::FirstOrder).at_degree(0).unwrap().size() < 1e-6);
}

#[test]
fn no_method_vouches_for_a_family_with_a_double_root() {
    for text in [
        "x^2 - 2x + [0.9,1.1]",
        "x^3 - 3x + [1.99,2.02]",
        "x^4 + [-1,1]",
        "x^3 + [-1e-400,1e-400]x",
    ] {
        for estimator in Estimator::ALL {
            let effect = effect(&text.parse().unwrap(), estimator);
            assert!(
                effect.at_degree(0).is_none_or(|error| error.size() >= 1.0),
                "{text}: {effect:?}"
            );
        }
    }
}

#[test]
fn any_degree_from_1_and_any_scale_is_taken() {
    for text in ["[2,3]x + 1", "1e-400x^3 + 1e400x + [1,2]", "1e400x^2 + [1e-400,1]", "x^5"] {
        for estimator in Estimator::ALL {
            let effect = effect(&text.parse().unwrap(), estimator);
            assert!(
                !effect.errors().is_empty()
                    && effect.errors().iter().all(|error| error.size() >= 0.0)
            );
        }
    }
    for text in ["0", "3", "[0,1]x^2 + 1", "x^501 + 1", "x^500 + 1e400x + [1,2]"] {
        let f: IntervalPolynomial = text.parse().unwrap();
        assert!(matches!(
            Engine::default().error_effect(f, Estimator::Hadamard),
            Err(Error::Invalid(_))
        ));
    }
}

#[test]
fn the_bound_printed_in_proposition_10_is_too_small() {
    // With i = s = 1 the paper's test is |ε|·‖a‖ < 10,000. It passes, and yet the sign changes.
    let (a, b, discarded) = ([0, 0, 200, 1], [0, 100, 1], [0, 100, 0]);
    assert_eq!([determinant(&a, &b, 1), determinant(&a, &discarded, 1)], [-10_000, 10_000]);
    let effect = of_discarding(
        &a.into_iter().collect(),
        &b.into_iter().collect(),
        1,
        2,
        &Prover::unlimited(),
    );
    assert!(effect.unwrap().at_degree(1).unwrap().size() >= 2.0);
}
