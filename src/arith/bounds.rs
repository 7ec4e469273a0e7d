//! Compensated values, Newton's step and the roundings of an enclosure, against exact arithmetic.

use rand::RngExt;
use rug::Rational;

use super::exactly::*;
use super::simd::{Plain, Vector};
use super::tens::TAIL_ERROR;
use super::*;
use crate::Number;
use crate::exact::power_of_ten;

/// Heads, the largest tails that they may have, and true values as far from both as is allowed.
fn coefficients(random: &mut Random, x: f64) -> (Vec<[f64; 2]>, Exact) {
    let len = if random.random_ratio(1, 30) { 60 } else { random.random_range(2..5) };
    let mut heads: Vec<f64> = (0..len).map(|_| double(random, 1)).collect();
    if random.random() {
        heads[0] = -heads[1..].iter().rev().fold(0.0, |sum, c| (sum + c) * x);
    }
    let (tails_rise, errors_rise) = (sign(random), sign(random));
    let coefficient = |(i, head): (usize, f64)| {
        let size = head.abs() * x.signum().powi(i as i32);
        let tail = tails_rise * 4.0 * U * size;
        ([head, tail], q(head) + q(tail) + q(errors_rise * TAIL_ERROR * size))
    };
    heads.into_iter().enumerate().map(coefficient).unzip()
}

#[test]
fn a_compensated_value_and_its_slope_keep_their_bounds() {
    fn check<V: Vector>() {
        each_case(600, |random| {
            let x = double(random, 1);
            let (rounded, p) = coefficients(random, x);
            let mut horner = CompensatedHorner::new(V::splat(x));
            rounded
                .iter()
                .rev()
                .for_each(|&[head, tail]| horner.push(V::splat(head), V::splat(tail)));
            let (tangent, slope) = (horner.tangent(), derivative(&p));
            assert_within(value(&p, &q(x)) - q(last(tangent.value[0])), last(tangent.value[1]));
            assert_within(value(&slope, &q(x)) - q(last(tangent.slope[0])), last(tangent.slope[1]));
            assert_within(
                value(&derivative(&slope), &q(x)) / 2,
                last(tangent.curvature) * (1.0 + 1e-12),
            );
        });
    }
    on_every_vector!(check);
}

#[test]
fn a_sum_of_two_products_of_pairs_keeps_its_bound() {
    each_case(3000, |random| {
        let pairs = [(); 5].map(|()| {
            let head = double(random, 1);
            DoubleDouble { head, tail: head * U * random.random_range(-1.0..1.0) }
        });
        let exact = |x: DoubleDouble| q(x.head) + q(x.tail);
        let [s, a, b, c, d] = pairs.map(exact);
        let terms = [s, a * b, c * d];
        let found = pairs[0].plus_products([pairs[1], pairs[2]], [pairs[3], pairs[4]]);
        let error = exact(found) - terms.iter().sum::<Rational>();
        assert_within(error, 28.0 * U * U * norm(&terms).to_f64());
    });
}

#[test]
fn newtons_step_encloses_a_root() {
    let mut proved = 0;
    each_case(3000, |random| {
        // In h, the polynomial is as far from its tangent as the bounds allow.
        let (x, slope) = (double(random, 300), double(random, 100));
        let small = |random: &mut Random, least: i64| {
            let is_there = f64::from(random.random_ratio(1, 3));
            is_there * double(random, 0) * pow2(-random.random_range(least..least + 20))
        };
        let computed = slope * x * double(random, 0) * pow2(-random.random_range(10..40));
        let errors = [
            small(random, 54) * slope * x,
            small(random, 30) * slope,
            small(random, 0) * slope / x,
        ];
        let p = [q(computed) + q(errors[0]), q(slope) + q(errors[1]), q(errors[2])];
        let tangent = Tangent {
            x: Plain([x]),
            value: [Plain([computed]), Plain([errors[0].abs()])],
            slope: [Plain([slope]), Plain([errors[1].abs()])],
            curvature: Plain([errors[2].abs()]),
        };
        if let Some(Enclosure { head, tail, radius }) = tangent.root(2).lane(0) {
            let [below, above] =
                [-radius, radius].map(|r| value(&p, &(q(head) + q(tail) + q(r) - q(x))));
            assert!(below * above < 0);
            proved += 1;
        }
    });
    assert!(proved > 1000, "{proved}");
}

#[test]
fn a_complex_step_encloses_the_planted_root() {
    fn check<V: Vector>() {
        let mut proved = 0;
        each_case(400, |random| {
            let root =
                [double(random, 1), double(random, 1) * f64::from(random.random_ratio(3, 4))];
            let [re, im] = root.map(q);
            let factor = match root[1] {
                0.0 => vec![-re.clone(), q(1.0)],
                _ => vec![re.clone().square() + im.clone().square(), re.clone() * -2, q(1.0)],
            };
            let cofactor: Exact =
                (0..random.random_range(1..5)).map(|_| q(double(random, 1))).collect();
            let p = product(&factor, &cofactor);
            let distance = pow2(-random.random_range(28..60));
            let [x, y] = root.map(|part| part + distance * double(random, 0));
            let mut horner = ComplexHorner::new(ComplexLanes { re: V::splat(x), im: V::splat(y) });
            for c in p.iter().rev().map(|c| Number::from_rational(c.clone())) {
                horner.push(V::splat(c.approx()), V::splat(c.tail()));
            }
            let (step, radius) = horner.root(p.len() - 1);
            if last(radius).is_finite() {
                let miss = (q(x) + q(last(step.re)) - re).square()
                    + (q(y) + q(last(step.im)) - im).square();
                assert!(miss <= q(last(radius)).square());
                proved += 1;
            }
        });
        assert!(proved > 250, "{proved}");
    }
    on_every_vector!(check);
}

/// An enclosure of a positive `x` whose centre is up to a radius away.
fn enclosing(x: &Rational, random: &mut Random) -> Enclosure {
    let offset = x.to_f64() * double(random, 0) * pow2(-random.random_range(55..130));
    let centre = Number::from_rational(x.clone() + q(offset));
    let head = centre.to_f64();
    let DoubleDouble { head, tail } =
        DoubleDouble::sum(head, (centre.to_rational() - q(head)).to_f64());
    Enclosure { head, tail, radius: (q(head) + q(tail) - x).abs().to_f64().next_up() }
}

/// A number a hair's breadth from `x`, or `x` itself.
fn beside(x: Rational, random: &mut Random) -> Rational {
    let offset = f64::from(random.random_range(-1..=1)) * pow2(-random.random_range(56..140));
    x * (q(offset) + 1)
}

#[test]
fn a_reciprocal_is_enclosed() {
    each_case(4000, |random| {
        let head = double(random, 300).abs();
        let x =
            q(head) + q(head.next_up() - head) * q(sign(random) * random.random_range(0.4..0.5));
        let Enclosure { head, tail, radius } = enclosing(&x, random).recip();
        assert_within(x.recip() - q(head) - q(tail), radius);
    });
}

#[test]
fn a_ratio_to_one_more_is_enclosed() {
    each_case(4000, |random| {
        let spread = [2, 300][random.random_range(0..2)];
        let head = double(random, spread).abs();
        let x =
            q(head) + q(head.next_up() - head) * q(sign(random) * random.random_range(0.4..0.5));
        let Enclosure { head, tail, radius } = enclosing(&x, random);
        let t = Enclosure { head: Plain([head]), tail: Plain([tail]), radius: Plain([radius]) }
            .over_one_more();
        assert_within(x.clone() / (x + 1) - q(t.head.0[0]) - q(t.tail.0[0]), t.radius.0[0]);
    });
}

#[test]
fn roundings_beside_a_tie_are_right_or_left_open() {
    let mut decided = [0; 3];
    each_case(3000, |random| {
        let double =
            if random.random_ratio(1, 8) { 1_f64.next_down() } else { double(random, 100).abs() };
        let x = beside((q(double) + q(double.next_up())) / 2, random);
        let (enclosure, nearest) = (enclosing(&x, random), Number::from_rational(x).to_f64());
        assert!(enclosure.nearest().is_none_or(|found| found == nearest));
        let [head, tail, radius] =
            [enclosure.head, enclosure.tail, enclosure.radius].map(|x| Plain([-x]));
        let in_lanes = Enclosure { head, tail, radius: radius.abs() }.heads_are_nearest();
        assert_eq!(in_lanes == 1, enclosure.nearest().is_some());
        decided[0] += usize::from(in_lanes);

        let x = beside(q(double), random);
        if let Some([below, above]) = enclosing(&x, random).between_doubles() {
            assert!(below < x && x < above && below.next_up() == above);
            decided[1] += 1;
        }
        let (a, b) = (beside(x.clone(), random), x);
        assert!(a < b || !enclosing(&a, random).is_below(enclosing(&b, random)));

        let digits = random.random_range(1..=17);
        let least = 10_u64.pow(digits - 1);
        let whole =
            if random.random_ratio(1, 8) { least } else { random.random_range(least..10 * least) };
        let x = beside(power_of_ten(random.random_range(-44..=44)) * whole, random);
        if let Some((below, exponent)) = enclosing(&x, random).between_decimals(digits) {
            let scaled = x / power_of_ten(exponent.into());
            assert!(below < scaled && scaled < below + 1 && (least..10 * least).contains(&below));
            decided[2] += 1;
        }
    });
    assert!(decided.iter().all(|&count| count > 300), "{decided:?}");
}

#[test]
fn a_number_is_its_approximation_and_its_tail() {
    each_case(4000, |random| {
        let digits = (random.random::<u64>() >> random.random_range(0..60)).max(1);
        let number = match random.random_range(0..4) {
            0 => Number::from_rational(
                (random.random::<i64>(), random.random::<u32>().max(1)).into(),
            ),
            _ => Number::decimal(random.random(), digits, random.random_range(-60..=60)),
        };
        let (head, tail) = (number.approx(), number.tail());
        assert_within(number.to_rational() - q(head) - q(tail), TAIL_ERROR * head.abs());
        assert!(tail.abs() <= 4.0 * U * head.abs());
    });
}
