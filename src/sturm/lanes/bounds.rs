//! Each step's residual in the lanes, the defect and the signs, in exact arithmetic.

use rand::RngExt;
use rug::Rational;

use super::*;
use crate::arith::U;
use crate::arith::exactly::*;
use crate::lane_problems::Windows;
use crate::poly::APPROX_ERROR;

fn in_lanes<V: Vector>(doubles: &[f64]) -> LanePolynomial<V> {
    LanePolynomial::new(doubles.iter().map(|&c| V::splat(c)).collect())
}

fn exact<V: Vector>(p: &LanePolynomial<V>) -> Exact {
    let row = |row: &[V]| row.iter().map(|&c| q(last(c))).collect::<Exact>();
    plus(&row(&p.heads), 1, &row(&p.tails))
}

fn exact_quotient<V: Vector>(quotient: Linear<V>) -> Exact {
    quotient.iter().map(|c| q(last(c.head)) + q(last(c.tail))).collect()
}

/// ‖before - quotient·current + after‖₁.
fn residual([before, current, after]: [&[Rational]; 3], quotient: &[Rational]) -> Rational {
    norm(&plus(&plus(before, 1, after), -1, &product(quotient, current)))
}

fn problems_at(doubles: &[f64], x: f64) -> LaneProblems {
    let windows = Windows { active: u8::MAX, ends: [Row([x; LANES]); 2], ..Windows::default() };
    let mut problems = LaneProblems::of_tame(doubles, Some(doubles), windows).unwrap();
    problems.rows.iter_mut().zip(doubles).for_each(|(row, &c)| *row = Row([c; LANES]));
    problems
}

#[test]
fn a_step_keeps_its_bound_whatever_came_before() {
    fn check<V: Vector>() {
        each_case(3000, |random| {
            let len = random.random_range(2..4);
            // A large term in the middle meets every rounding.
            let large = if random.random() { 1_048_576.0 } else { 1.0 };
            let [mut a, mut b] = [(len + 1, large), (len, 1.0)].map(|(len, large)| {
                let mut doubles: Vec<f64> = (0..len).map(|_| double(random, 3)).collect();
                doubles[1] *= if len > 3 { large } else { 1.0 };
                let mut p = in_lanes::<V>(&doubles);
                if random.random() {
                    p.tails =
                        p.heads.iter().map(|&head| head * V::splat(sign(random) * U)).collect();
                }
                p
            });
            let (before, is_lifted) = (exact(&a), V::FUSED && random.random());
            let (quotient, bound) = divide(&mut a, &mut b, is_lifted, 0.0);
            let error = residual([&before, &exact(&b), &exact(&a)], &exact_quotient(quotient));
            assert_within(error, last(bound) * (1.0 + budget::growth(1)));
        });
    }
    on_every_vector!(check);
}

/// Replays a run step by step, from a polynomial as far from its doubles as is allowed.
#[test]
fn the_residuals_and_the_defect_of_a_run_keep_their_bounds() {
    fn check<V: Vector>() {
        each_case(300, |random| {
            let len = if random.random_ratio(1, 10) { 14 } else { random.random_range(3..6) };
            let doubles: Vec<f64> = (0..len).map(|_| double(random, 2)).collect();
            let lifted: Vec<bool> =
                (0..len).map(|_| V::FUSED && random.random_ratio(1, 3)).collect();
            let run =
                LaneRun::<V>::new(&problems_at(&doubles, 1.0), 0, Default::default(), &lifted);
            if !last(run.total).is_finite() {
                return;
            }
            let p: Exact =
                doubles.iter().map(|&c| q(c) + q(sign(random) * APPROX_ERROR * c)).collect();
            let slopes: Vec<f64> = (1..len).map(|i| doubles[i] * i as f64).collect();
            let (mut a, mut b) = (in_lanes::<V>(&doubles), in_lanes::<V>(&slopes));
            let (mut chain, mut steps) = (vec![p.clone(), derivative(&p)], Vec::new());
            for (k, m) in (1..len - 1).rev().enumerate() {
                let more = if k < 2 { budget::input() } else { 0.0 };
                let (quotient, bound) = divide(&mut a, &mut b, lifted[m], more);
                chain.push(exact(&a));
                let error =
                    residual([&chain[k], &chain[k + 1], &chain[k + 2]], &exact_quotient(quotient));
                assert_within(error.clone(), last(bound) * (1.0 + budget::growth(len)));
                steps.push((quotient, error, norm(&chain[k + 1])));
                (a, b) = (b, a);
            }
            a.reset(1.0, len);
            b.reset(0.0, len);
            let (mut total, mut cofactors) = (Rational::new(), [exact(&b), exact(&a)]);
            for ((quotient, error, size), m) in steps.into_iter().rev().zip(1..) {
                match lifted[m] {
                    true => b.lifted_step(quotient, &mut a, m + 1, 0.0),
                    false => b.step(quotient.map(|c| c.head), &a, m + 1, 0.0),
                };
                let ([after, current], before) = (cofactors, exact(&b));
                total += error * norm(&current)
                    + residual([&before, &current, &after], &exact_quotient(quotient)) * size;
                (cofactors, a, b) = ([current, before], b, a);
            }
            assert_within(total / &chain[len - 1][0], run.defect(V::WIDTH - 1).hi());
        });
    }
    on_every_vector!(check);
}

#[test]
fn a_sign_along_a_chain_is_right_or_left_open() {
    fn check<V: Vector>() {
        let mut certain = 0;
        each_case(1500, |random| {
            // The end lies a few roundings from a root, and each input errs as far as it may.
            let (x, slope, rise) = (mantissa(random) / 2.0, mantissa(random), sign(random));
            let doubles =
                [-slope * x * (1.0 + 2.0 * U * f64::from(random.random_range(-60..60))), slope];
            let p: Exact = doubles.iter().map(|&c| q(c) + q(rise * 5.0 * U * c.abs())).collect();
            let is_positive = value(&p, &(q(x) + q(rise * 5.0 * U * x))) > 0;

            let positive = LaneSigns { known: u8::MAX, positive: u8::MAX };
            let mut column = LaneColumn::<V>::new(&problems_at(&doubles, x), 0, 0, positive);
            for element in [in_lanes::<V>(&doubles), in_lanes(&[1.0])] {
                column.push(&element.heads, element.norm, element.sum);
            }
            if column.failed & 1 == 0 {
                assert_eq!(column.changes[0], if is_positive { 0 } else { 2 });
                certain += 1;
            }
        });
        assert!(certain > 100, "{certain}");
    }
    on_every_vector!(check);
}
