//! Complex values and roots, against exact arithmetic.

use rand::RngExt;
use rug::Rational;
use rug::ops::Pow;

use super::evaluator::Evaluator;
use super::point::ExactPoint;
use super::short::stretch;
use super::simple_roots::{POINT_ERROR, are_apart, in_order, simple_roots};
use crate::Number;
use crate::arith::Complex;
use crate::arith::exactly::*;
use crate::arith::simd::{Plain, on_every_backend};
use crate::prover::Prover;

fn square_distance([a, b]: [Rational; 2], [c, d]: &[Rational; 2]) -> Rational {
    (a - c).square() + (b - d).square()
}

#[test]
fn a_ball_holds_the_value_of_a_short_polynomial() {
    each_case(2000, |random| {
        let p: Exact = (0..random.random_range(1..4))
            .map(|_| q(double(random, 1)) * Rational::from((300, 299)))
            .collect();
        let z = ExactPoint::from(Complex::new(double(random, 1), double(random, 1)));
        let [x, y] = z.to_rationals();
        let step = |[re, im]: [Rational; 2], c: &Rational| {
            [re.clone() * &x - im.clone() * &y + c, re * &y + im * &x]
        };
        let exact = p.iter().rev().fold(Default::default(), step);
        let bits = if random.random() { 53 } else { 100 };
        let ball = Evaluator::new(p).at(&z, bits, &Prover::unlimited()).unwrap();
        assert!(
            square_distance(ExactPoint::from(ball.centre).to_rationals(), &exact)
                <= ball.error.to_rational().square()
        );
    });
}

#[test]
fn stretched_coefficients_keep_their_bound() {
    each_case(300, |random| {
        let radius = Number::decimal(false, random.random_range(1 << 63..u64::MAX), -19);
        let given = [0; 13].map(|_| double(random, 3));
        let mut p = given.map(|c| Plain([c]));
        let error = stretch(&mut p, radius.approx());
        for (k, (c, stretched)) in given.into_iter().zip(p).enumerate() {
            let exact = q(c) * radius.to_rational().pow(k as u32);
            assert_within(exact - q(stretched.0[0]), error * stretched.0[0].abs());
        }
    });
}

#[test]
fn simple_roots_lie_beside_the_planted_ones() {
    let mut proved = 0;
    on_every_backend(|| {
        each_case(150, |random| {
            let (mut p, mut planted) = (vec![q(1.0)], Vec::new());
            for _ in 0..random.random_range(1..8) {
                let [re, im]: [Rational; 2] =
                    [double(random, 3), double(random, 20).abs().min(3.0)].map(|x| q(x) / 3);
                if random.random() {
                    p = product(&p, &[-re.clone(), q(1.0)]);
                    planted.push([re, q(0.0)]);
                } else {
                    p = product(
                        &p,
                        &[re.clone().square() + im.clone().square(), re.clone() * -2, q(1.0)],
                    );
                    planted.extend([[re.clone(), -im.clone()], [re, im]]);
                }
            }
            planted.sort();
            let (heads, tails): (Vec<_>, Vec<_>) =
                p.into_iter().map(Number::from_rational).map(|c| (c.approx(), c.tail())).unzip();
            let mut roots = vec![[0.0; 2]; planted.len()];
            if simple_roots(&heads, Some(&tails), &mut roots, &Prover::unlimited()).unwrap() {
                for (found, root) in roots.iter().zip(&planted) {
                    let allowed =
                        square_distance(Default::default(), root) * q(POINT_ERROR).square();
                    assert!(
                        square_distance(found.map(q), root) <= allowed
                            && (found[1] == 0.0) == root[1].is_zero()
                    );
                }
                proved += 1;
            }
        });
    });
    assert!(proved > 300, "{proved}");
}

#[test]
fn two_points_that_may_stand_for_one_root_are_not_apart() {
    each_case(500, |random| {
        let root = [double(random, 5), double(random, 5)];
        let (reach, turn) =
            (0.7 * POINT_ERROR * root[0].hypot(root[1]), random.random_range(0.0..7.0_f64));
        let mut points =
            [-reach, reach].map(|by| [root[0] + by * turn.cos(), root[1] + by * turn.sin()]);
        points.sort_by(in_order);
        assert!(!are_apart(&points));
    });
}
