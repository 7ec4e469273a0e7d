//! The balls of the short chains, and the ladder's residuals, defect and signs, in exact arithmetic.

use rand::RngExt;
use rug::{Integer, Rational};

use super::arithmetic::{Arithmetic, Doubles, Mpfr, Pairs, Quotient};
use super::balls::{Ball, Centre, divide, first_pair, value_at};
use super::basis::Basis;
use super::certificate::{Defect, cofactor};
use super::chain::{ComputedChain, Division, Euclid, run_chain};
use super::element::Element;
use super::plan::Plan;
use super::short::{SHORT_LEN, WHOLE_LINE, short_count};
use super::signs::{ChainSigns, precise_sign};
use crate::arith::exactly::*;
use crate::arith::simd::{Vector, on_every_backend};
use crate::arith::{DoubleDouble, Mag, Sign, U, pow2};
use crate::exact::{Germ, ZPoly};
use crate::poly::APPROX_ERROR;
use crate::prover::Prover;

trait Exactly<V>: Centre<V> {
    fn exactly(self) -> Rational;
}

impl<V: Vector> Exactly<V> for V {
    fn exactly(self) -> Rational {
        q(last(self))
    }
}

impl<V: Vector> Exactly<V> for DoubleDouble<V> {
    fn exactly(self) -> Rational {
        q(last(self.head)) + q(last(self.tail))
    }
}

/// The radii are themselves rounded; the chains leave a factor of 4 for that.
fn assert_in_balls<V: Vector, C: Exactly<V>>(p: &[Rational], balls: &[Ball<V, C>]) {
    for (c, ball) in p.iter().zip(balls) {
        assert_within(ball.centre.exactly() - c, last(ball.radius) * (1.0 + 1e-13));
    }
}

/// -(a mod b), for a `b` that is one shorter.
fn negated_remainder(a: &[Rational], b: &[Rational]) -> Exact {
    let m = b.len() - 1;
    let q1 = a[m + 1].clone() / &b[m];
    let q0 = (a[m].clone() - q1.clone() * &b[m - 1]) / &b[m];
    plus(&product(&[q0, q1], b), -1, a)[..m].to_vec()
}

#[test]
fn the_balls_of_a_short_chain_hold_the_true_chain() {
    fn check<V: Vector>() {
        check_chains::<V, V>(APPROX_ERROR);
        if V::FUSED {
            check_chains::<V, DoubleDouble<V>>(0.0);
        }
    }
    fn check_chains<V: Vector, C: Exactly<V>>(input_error: f64) {
        each_case(400, |random| {
            let len =
                if random.random_ratio(1, 10) { SHORT_LEN } else { random.random_range(2..5) };
            let doubles: Vec<f64> = (0..len).map(|_| double(random, 3)).collect();
            let p: Exact =
                doubles.iter().map(|&c| q(c) + q(sign(random) * input_error * c)).collect();
            let [mut a, mut b] = first_pair::<V, C, SHORT_LEN>(
                &doubles.iter().map(|&c| V::splat(c)).collect::<Vec<_>>(),
                input_error,
            );
            let (mut before, mut current) = (p.clone(), derivative(&p));
            assert_in_balls(&p, &a);
            for m in (0..len - 1).rev() {
                assert_in_balls(&current, &b);
                if m == 0 || last(b[m].centre.head()).abs() <= 4.0 * last(b[m].radius) {
                    break;
                }
                divide(&mut a[..m + 2], &b[..=m]);
                (current, before) = (negated_remainder(&before, &current), current);
                (a, b) = (b, a);
            }
        });
    }
    on_every_vector!(check);
}

/// With no radius to inherit, a step's own roundings are all that its balls allow for.
#[test]
fn a_step_and_a_value_on_exact_balls_keep_their_bounds() {
    fn check<V: Vector>() {
        each_case(800, |random| {
            let len = random.random_range(2..4);
            let [a, b] =
                [len + 1, len].map(|len| (0..len).map(|_| double(random, 8)).collect::<Vec<_>>());
            let balls = |p: &[f64]| {
                p.iter()
                    .map(|&c| Ball { centre: V::splat(c), radius: V::splat(0.0) })
                    .collect::<Vec<_>>()
            };
            let exact = |p: &[f64]| p.iter().copied().map(q).collect::<Exact>();
            let mut remainder = balls(&a);
            divide(&mut remainder, &balls(&b));
            assert_in_balls(&negated_remainder(&exact(&a), &exact(&b)), &remainder);

            let x = double(random, 8);
            let end = q(x) + q(sign(random) * APPROX_ERROR * x);
            assert_in_balls(&[value(&exact(&a), &end)], &[value_at(&balls(&a), x, APPROX_ERROR)]);
        });
    }
    on_every_vector!(check);
}

#[test]
fn a_nearly_zero_discriminant_is_right_or_left_open() {
    let mut certain = 0;
    each_case(2000, |random| {
        let (a, b, rise) = (mantissa(random), double(random, 3), sign(random));
        let c = b * b / (4.0 * a) * (1.0 + 2.0 * U * f64::from(random.random_range(-30..30)));
        let off = |x: f64, rise: f64| q(x) + q(rise * APPROX_ERROR * x);
        let has_roots = off(b, rise).square() > off(a, -rise) * off(c, -rise) * 4;
        if let Some(count) = short_count(&[c, b, a], WHOLE_LINE) {
            assert_eq!(count, 2 * usize::from(has_roots));
            certain += 1;
        }
    });
    assert!(certain > 500, "{certain}");
}

fn scaled(row: impl Iterator<Item = Rational>, exponent: i64) -> Exact {
    row.map(|c| c << exponent as isize).collect()
}

/// The most precise row is the element.
fn exact_element(element: &Element) -> Exact {
    match (&element.floats, &element.pairs) {
        (Some(floats), _) => {
            scaled(floats.iter().map(|c| c.to_rational().unwrap()), element.exponent)
        }
        (_, Some(pairs)) => scaled(pairs.iter().copied().map(pair), element.exponent),
        _ => scaled(element.doubles.iter().copied().map(q), element.exponent),
    }
}

/// ‖before - q·current + after‖₁ in the basis.
fn residual(basis: Basis, step: &Division, [before, current, after]: [&Exact; 3]) -> Rational {
    let quotient = match &step.quotient {
        Quotient::Doubles(row) => scaled(row.iter().copied().map(q), step.exponent),
        Quotient::Pairs(row) => scaled(row.iter().copied().map(pair), step.exponent),
        Quotient::Floats(_, row) => {
            scaled(row.iter().map(|c| c.to_rational().unwrap()), step.exponent)
        }
    };
    let mut times = product(&quotient, current);
    if basis == Basis::Chebyshev {
        times.iter_mut().for_each(|c| *c /= 2);
        for (i, a) in quotient.iter().enumerate() {
            current.iter().enumerate().for_each(|(j, b)| times[i.abs_diff(j)] += a.clone() * b / 2);
        }
    }
    norm(&plus(&plus(before, 1, after), -1, &times))
}

/// Coefficients of 200 bits. One in ten is tiny, and may be rewritten to zero.
fn long_integers(len: usize, random: &mut Random) -> ZPoly {
    let coefficient = |_| {
        let shift = if random.random_ratio(1, 10) { 150 } else { 200 };
        let low: Integer = Integer::from(random.random::<u128>()) << 19;
        low + (q(double(random, 2)) << shift as u32).numer()
    };
    (0..len).map(coefficient).collect()
}

#[test]
fn the_residuals_and_the_defect_of_a_ladder_keep_their_bounds() {
    let prover = Prover::unlimited();
    on_every_backend(|| {
        each_case(600, |random| {
            let basis = if random.random_ratio(1, 4) { Basis::Chebyshev } else { Basis::Monomial };
            let len = if random.random_ratio(1, 10) { 12 } else { random.random_range(2..5) };
            let pair = [len, random.random_range(2..=len)].map(|len| long_integers(len, random));
            let (bits, plan) =
                ([None, Some(Pairs.bits()), Some(70)][random.random_range(0..3)], Plan::default());
            let mut euclid = Euclid { basis, plan: &plan, rewritten: 0, prover: &prover };
            let input_bits = bits.filter(|_| random.random());
            let [mut a, mut b] = pair.each_ref().map(|p| euclid.input(p, input_bits));
            let mut chain: Vec<Exact> = pair
                .iter()
                .map(|p| p.coefficients().iter().map(Rational::from).collect())
                .collect();
            let (mut steps, mut errors) = (Vec::new(), Vec::new());
            while b.degree() > 0 {
                let divided = match bits.filter(|_| random.random()) {
                    None => euclid.divide(Doubles, &a, &b),
                    Some(70) => euclid.divide(Mpfr(70), &a, &b),
                    Some(_) => euclid.divide(Pairs, &a, &b),
                };
                let Some((step, next)) = divided.unwrap() else { return };
                chain.push(exact_element(&next));
                let [.., before, current, after] = &chain[..] else { unreachable!() };
                errors.push(residual(basis, &step, [before, current, after]));
                assert_within_mag(errors[steps.len()].clone(), step.residual);
                assert_within_mag(norm(current), step.divisor_norm);
                steps.push(step);
                (a, b) = (b, next);
            }
            let constant = q(b.doubles[0]) << b.exponent as isize;
            let computed = ComputedChain { steps, last: b, rewritten: 0 };
            let defect = Defect::of(&computed, basis, &prover).unwrap();
            let (mut after, mut current) =
                (Element::default(), Element::from_doubles(vec![1.0], 0, Mag::new(1.0)));
            for (k, step) in computed.steps.iter().enumerate().rev() {
                let known = [&current, &after];
                let (before, bound) = match &step.quotient {
                    Quotient::Doubles(row) => cofactor(Doubles, basis, (step, row), known, &prover),
                    Quotient::Pairs(row) => cofactor(Pairs, basis, (step, row), known, &prover),
                    Quotient::Floats(mpfr, row) => {
                        cofactor(*mpfr, basis, (step, row), known, &prover)
                    }
                }
                .unwrap();
                let cofactors = [&before, &current, &after].map(exact_element);
                let error = residual(basis, step, cofactors.each_ref());
                assert_within_mag(error.clone(), bound);
                let share = errors[k].clone() * norm(&cofactors[1]) + error * norm(&chain[k + 1]);
                assert_within(share / &constant, defect.shares[k]);
                (after, current) = (current, before);
            }
            assert_within(
                defect.shares.iter().map(|&share| q(share.min(1e300))).sum(),
                defect.total.hi(),
            );
        });
    });
}

#[test]
fn a_loosened_chain_holds_for_every_pair_within_its_slack() {
    let (prover, plan, slack) = (Prover::unlimited(), Plan::default(), Mag::pow2(-30));
    each_case(100, |random| {
        let [a, b] = [3, 2].map(|len| long_integers(len, random));
        let signs = &mut ChainSigns::new(&[], &[], 3, None);
        let chain = run_chain(([&a, &b], slack), Basis::Monomial, &plan, signs, &prover).unwrap();
        let Some(chain) = chain.filter(|chain| !chain.steps.is_empty()) else { return };
        let mut pair: [Exact; 2] =
            [a, b].map(|p| p.coefficients().iter().map(Rational::from).collect());
        let shift = norm(&pair[0]) * slack.to_rational();
        pair.iter_mut().for_each(|p| p[0] += shift.clone() * q(sign(random)));
        let (step, after) = (&chain.steps[0], &exact_element(&chain.last));
        let error = residual(Basis::Monomial, step, [&pair[0], &pair[1], after]);
        assert_within_mag(error, step.residual);
    });
}

#[test]
fn a_leading_term_that_is_rewritten_to_zero_stays_in_the_residual() {
    let (prover, plan) = (Prover::unlimited(), Plan::default());
    let mut euclid = Euclid { basis: Basis::Monomial, plan: &plan, rewritten: 0, prover: &prover };
    for shift in 30..60 {
        let rows = [vec![1.0, pow2(-shift), 0.0, 1.0], vec![0.0, 0.0, 1.0]];
        let [a, b] = rows.map(|row| Element::from_doubles(row.clone(), 0, Doubles::norm(&row)));
        let (step, next) = euclid.divide(Doubles, &a, &b).unwrap().unwrap();
        let chain = [&a, &b, &next].map(exact_element);
        assert_within_mag(residual(Basis::Monomial, &step, chain.each_ref()), step.residual);
    }
    assert!(euclid.rewritten > 0);
}

#[test]
fn a_sign_of_the_ladder_is_right_or_left_open() {
    let (prover, mut certain) = (Prover::unlimited(), [0; 2]);
    on_every_backend(|| {
        each_case(2000, |random| {
            // The point lies a few roundings from a root, and below a double by up to one.
            let (near, len) = (mantissa(random) / 2.0, random.random_range(2..6));
            let below = if random.random() { 1e-20 } else { random.random_range(0.0..U) };
            let (x, leading) = (q(near) - q(below), mantissa(random));
            let mut doubles = vec![0.0; len];
            let away =
                1.0 + 2.0 * U * f64::from(random.random_range(-8..8)) * mantissa(random).powi(6);
            (doubles[0], doubles[len - 1]) = (-leading * near.powi(len as i32 - 1) * away, leading);
            let element = Element::from_doubles(doubles.clone(), 0, Doubles::norm(&doubles));
            let exact = Sign::from(value(&exact_element(&element), &x).cmp0());
            let points = [Germ::above(&x)];
            let mut signs = ChainSigns::new(&points, &[Sign::Positive], len, None);
            signs.push(&element, &element, &prover).unwrap();
            let found =
                [signs.columns[0].signs[1], precise_sign(&element, &x, 53, &prover).unwrap()];
            for (found, certain) in found.into_iter().zip(&mut certain) {
                assert!(found.is_none_or(|sign| sign == exact));
                *certain += usize::from(found.is_some());
            }
        });
    });
    assert!(certain.iter().all(|&count| count > 100), "{certain:?}");
}
