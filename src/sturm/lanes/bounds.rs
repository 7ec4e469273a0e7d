//! Each step's residual in the lanes, the defect and the signs, in exact arithmetic.

use rand::RngExt;
use rug::Rational;

use super::budget;
use super::layout::Layout;
use super::recurrence::{LanePolynomial, Linear};
use super::run::divide;
use super::*;
use crate::arith::exactly::*;
use crate::arith::tens::TAIL_ERROR;
use crate::arith::{U, pow2};
use crate::poly::APPROX_ERROR;

/// Runs a check for each vector type and both layouts.
macro_rules! in_every_layout {
    ($check:ident) => {{
        fn both<V: Vector>() {
            $check::<V, Across>();
            $check::<V, Along>();
        }
        on_every_vector!(both);
    }};
}

fn rows(doubles: &[f64]) -> Vec<Row> {
    doubles.iter().map(|&c| Row([c; LANES])).collect()
}

fn input<'a>(rows: &'a [Row], tails: Option<&'a [Row]>) -> LaneInput<'a> {
    LaneInput { rows, tails, first: 0 }
}

fn in_lanes<V: Vector, L: Layout<V>>(doubles: &[f64]) -> LanePolynomial<V, L> {
    let ([p, _], _) = input(&rows(doubles), None).pair();
    p
}

fn exact<V: Vector, L: Layout<V>>(p: &LanePolynomial<V, L>) -> Exact {
    (0..p.len).map(|i| q(last(p.get(i).head)) + q(last(p.get(i).tail))).collect()
}

fn exact_quotient<V: Vector>(quotient: Linear<V>) -> Exact {
    quotient.iter().map(|c| q(last(c.head)) + q(last(c.tail))).collect()
}

/// ‖before - quotient·current + after‖₁.
fn residual([before, current, after]: [&[Rational]; 3], quotient: &[Rational]) -> Rational {
    norm(&plus(&plus(before, 1, after), -1, &product(quotient, current)))
}

#[test]
fn a_step_keeps_its_bound_whatever_came_before() {
    fn check<V: Vector, L: Layout<V>>() {
        each_case(2000, |random| {
            let most = if random.random_ratio(1, 40) { 60 } else { 4 };
            let len = random.random_range(2..most);
            // A large term in the middle meets every rounding.
            let large = if random.random() { 1_048_576.0 } else { 1.0 };
            let [mut a, mut b] = [(len + 1, large), (len, 1.0)].map(|(len, large)| {
                let mut doubles: Vec<f64> = (0..len).map(|_| double(random, 3)).collect();
                doubles[1] *= if len > 3 { large } else { 1.0 };
                let mut p = in_lanes::<V, L>(&doubles);
                if random.random() {
                    let tails: Vec<f64> = doubles.iter().map(|c| c * sign(random) * U).collect();
                    p.tails = in_lanes::<V, L>(&tails).heads;
                }
                p
            });
            let (before, is_lifted) = (exact(&a), V::FUSED && random.random());
            let (quotient, bound) = divide(&mut a, &mut b, is_lifted, 0.0);
            let error = residual([&before, &exact(&b), &exact(&a)], &exact_quotient(quotient));
            assert_within(error, last(bound) * (1.0 + budget::growth(1)));
            assert_within(norm(&exact(&a)), last(a.norm) * (1.0 + budget::growth(len)));
            let sum = value(&exact(&a), &q(1.0)) - q(last(a.sum));
            assert_within(sum, last(a.norm) * 8.0 * U * len as f64);
        });
    }
    in_every_layout!(check);
}

#[test]
fn the_input_and_its_derivative_keep_their_bounds() {
    fn check<V: Vector, L: Layout<V>>() {
        each_case(500, |random| {
            let heads: Vec<f64> =
                (0..random.random_range(2..12)).map(|_| double(random, 9)).collect();
            let has_tails = V::FUSED && random.random();
            let tails: Vec<f64> =
                heads.iter().map(|c| c * sign(random) * 2.0 * U * mantissa(random)).collect();
            let off = |(&head, &tail): (&f64, &f64)| match has_tails {
                true => q(head) + q(tail) + q(TAIL_ERROR * head),
                false => q(head) + q(APPROX_ERROR * head),
            };
            let p: Exact = heads.iter().zip(&tails).map(off).collect();
            let (heads, tails) = (rows(&heads), rows(&tails));
            let (pair, bound) = input(&heads, has_tails.then_some(&tails)).pair::<V, L>();
            for (held, p) in pair.iter().zip([p.clone(), derivative(&p)]) {
                let bound = bound * last(held.norm) * (1.0 + budget::growth(1));
                assert_within(norm(&plus(&exact(held), -1, &p)), bound);
            }
        });
    }
    in_every_layout!(check);
}

/// Replays a run step by step, from a polynomial as far from its doubles as is allowed.
#[test]
fn integers_of_any_sizes_are_rounded_within_the_budget() {
    each_case(300, |random| {
        let coefficient = |_| {
            let shift = [0, 100, 1100, 1900, 2000][random.random_range(0..5)];
            (rug::Integer::from(random.random::<i128>() | 1) << shift as u32) + 1
        };
        let p: crate::exact::ZPoly = (0..4).map(coefficient).collect();
        let [heads, tails] = pair::rounded(&p);
        let rounded: Exact = heads.iter().zip(tails).map(|(a, b)| q(a.0[0]) + q(b.0[0])).collect();
        let truth: Exact =
            p.coefficients().iter().map(|c| Rational::from(c) >> p.bits() as u32).collect();
        let error = norm(&plus(&truth, -1, &rounded));
        assert_within(error, norm(&rounded).to_f64() * budget::lifted_input());
    });
}

#[test]
fn the_residuals_and_the_defect_of_a_run_keep_their_bounds() {
    fn check<V: Vector, L: Layout<V>>() {
        each_case(200, |random| {
            let len = if random.random_ratio(1, 10) { 19 } else { random.random_range(3..6) };
            let doubles: Vec<f64> = (0..len).map(|_| double(random, 2)).collect();
            let weight = V::splat(pow2(random.random_range(25..50)));
            let (rows, forecast) = (rows(&doubles), V::FUSED.then(|| Forecast::new(weight)));
            let run = LaneRun::new::<L>(
                input(&rows, None).pair(),
                Vec::new(),
                forecast,
                &Prover::unlimited(),
            )
            .unwrap();
            let is_lifted = |m: usize| run.lifted.iter().any(|&(degree, _)| degree == m);
            let p: Exact =
                doubles.iter().map(|&c| q(c) + q(sign(random) * APPROX_ERROR * c)).collect();
            let ([mut a, mut b], input_error) = input(&rows, None).pair::<V, L>();
            let (mut chain, mut steps) = (vec![p.clone(), derivative(&p)], Vec::new());
            for (k, m) in (1..len - 1).rev().enumerate() {
                let more = if k < 2 { input_error } else { 0.0 };
                let (quotient, bound) = divide(&mut a, &mut b, is_lifted(m), more);
                chain.push(exact(&a));
                let error =
                    residual([&chain[k], &chain[k + 1], &chain[k + 2]], &exact_quotient(quotient));
                assert_within(error.clone(), last(bound) * (1.0 + budget::growth(len)));
                steps.push((quotient, error, norm(&chain[k + 1])));
                (a, b) = (b, a);
            }
            a.reset(1.0);
            b.reset(0.0);
            let (mut total, mut cofactors) = (Rational::new(), [exact(&b), exact(&a)]);
            for ((quotient, error, size), m) in steps.into_iter().rev().zip(1..) {
                match is_lifted(m) {
                    true => b.lifted_step(quotient, &mut a, m + 1, 0.0),
                    false => b.step(quotient.map(|c| c.head), &mut a, m + 1, 0.0),
                };
                let ([after, current], before) = (cofactors, exact(&b));
                total += error * norm(&current)
                    + residual([&before, &current, &after], &exact_quotient(quotient)) * size;
                (cofactors, a, b) = ([current, before], b, a);
            }
            assert_within(total / &chain[len - 1][0], run.defect(V::WIDTH - 1).hi());
        });
    }
    in_every_layout!(check);
}

#[test]
fn rescaling_that_loses_terms_to_underflow_gives_the_chain_up() {
    fn check<V: Vector, L: Layout<V>>() {
        each_case(200, |random| {
            let doubles = [0, 1, 2].map(|k| double(random, 1) * pow2(-30 * k));
            let (mut p, factor) =
                (in_lanes::<V, L>(&doubles), pow2(-random.random_range(700..1022)));
            let truth: Exact =
                exact(&p).into_iter().map(|c| c * q(factor) * q(pow2(-40))).collect();
            p.rescale(V::splat(pow2(-40)));
            p.rescale(V::splat(factor));
            if last(p.norm).is_finite() {
                assert!(norm(&plus(&truth, -1, &exact(&p))) <= q(last(p.norm)) * q(U * U));
            } else {
                assert!(factor < pow2(-780));
            }
        });
    }
    in_every_layout!(check);
}

#[test]
fn rescaling_changes_no_defect() {
    fn check<V: Vector, L: Layout<V>>() {
        each_case(3, |random| {
            let doubles: Vec<f64> = (0..140).map(|_| double(random, 2)).collect();
            let rows = rows(&doubles);
            let [plain, apart, other_way] = [0, 400, -400].map(|bits| {
                let ([mut a, b], error) = input(&rows, None).pair::<V, L>();
                a.rescale(V::splat(pow2(bits)));
                let run = LaneRun::new(([a, b], error), Vec::new(), None, &Prover::unlimited());
                let run = run.unwrap();
                assert_eq!(run.rescaled.len(), usize::from(bits != 0));
                run.defect(0).hi()
            });
            assert!(plain < 1.0 && apart == plain && other_way == plain);
        });
    }
    in_every_layout!(check);
}

#[test]
fn a_sign_along_a_chain_is_right_or_left_open() {
    fn check<V: Vector, L: Layout<V>>() {
        let mut certain = 0;
        each_case(1500, |random| {
            // The end lies a few roundings from a root, and each input errs as far as it may.
            let degree = if random.random() { 1 } else { random.random_range(2..20) };
            let (mut x, lead, rise) = (mantissa(random) / 2.0, mantissa(random), sign(random));
            let mut away = 1.0 + 2.0 * U * f64::from(degree * random.random_range(-60..60));
            if random.random_ratio(1, 4) {
                // The leading term is one of those that are left out.
                (x, away) = (
                    (x * budget::LEAST_POWER).powf(1.0 / f64::from(degree)),
                    mantissa(random) / 1.5,
                );
            }
            x *= sign(random);
            let mut doubles = vec![0.0; degree as usize + 1];
            (doubles[0], doubles[degree as usize]) = (-lead * x.powi(degree) * away, lead);
            let p: Exact = doubles.iter().map(|&c| q(c) + q(rise * 5.0 * U * c.abs())).collect();
            let is_positive = value(&p, &(q(x) + q(rise * 5.0 * U * x))) > 0;

            let positive = LaneSigns { known: u8::MAX, positive: u8::MAX };
            let mut column = LaneColumn::new::<L>(V::splat(x), positive, 1, doubles.len());
            column.push(&in_lanes::<V, L>(&doubles));
            column.push(&in_lanes::<V, L>(&[1.0]));
            if let Some(changes) = column.changes(0) {
                assert_eq!(changes, if is_positive { 0 } else { 2 });
                certain += 1;
            }
        });
        assert!(certain > 100, "{certain}");
    }
    in_every_layout!(check);
}
