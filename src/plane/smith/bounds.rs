//! The bounds behind the discs, against exact arithmetic.

use rand::RngExt;
use rug::Rational;

use super::tighten::Chart;
use super::{Smith, enclose, refine};
use crate::IntervalPolynomial;
use crate::arith::Complex;
use crate::arith::exactly::*;
use crate::family::Family;
use crate::prover::Prover;

#[test]
fn a_disc_reaches_the_roots_of_the_outermost_members() {
    each_case(50, |random| {
        let [lo, hi] = [1.0, 1.0 + mantissa(random)].map(|x| x * 3.0);
        let f = IntervalPolynomial::new([(-hi, -lo), (1.0, 1.0)]).unwrap();
        let clusters = enclose(&Family::new(&f).unwrap(), &mut Prover::unlimited()).unwrap();
        let disc = &clusters[0][0];
        let square = |x: f64| (q(x) - &disc.centre[0]).square() + disc.centre[1].clone().square();
        assert!([lo, hi].into_iter().all(|x| square(x) <= disc.radius.clone().square()));
    });
}

/// On the real line the bound is attained, by the members at the ends.
#[test]
fn no_member_strays_further_from_the_nodes_than_the_chart_says() {
    let prover = &mut Prover::unlimited();
    each_case(300, |random| {
        let (root, width) = (double(random, 2), [1e-9, 0.1][random.random_range(0..2)]);
        let f = IntervalPolynomial::new([(-3.0 * root - width, -3.0 * root + width), (3.0, 3.0)])
            .unwrap();
        let family = Family::new(&f).unwrap();
        let mut smith = Smith::new(&[(family.clone(), 1)], refine::FOR_DISCS, prover).unwrap();
        let node = root + double(random, 2) * [1e-12, 0.1][random.random_range(0..2)];
        smith.nodes[0] = smith.node(0, Complex::new(node, 0.0).into(), 53, prover).unwrap();
        smith.measure_all(prover).unwrap();
        let (at, share) = (double(random, 2), random.random::<f64>());
        let bound = Chart::new(&smith, 0, -1).unwrap().ratio([at, 0.0], at.abs() * share);
        let x: Rational = q(node) + q(at) * (q(1.0) - q(share)) / 2;
        let g: Rational = (x.clone() - q(node)) * 3;
        for member in family.bounds(false) {
            assert_within((value(&member, &x) - &g) / &g, bound);
        }
    });
}
