//! The bounds of zero exclusion, at exact points of the circle.

use rand::RngExt;
use rug::Rational;

use super::arc::Arc;
use super::model::CircleModel;
use crate::arith::exactly::*;
use crate::arith::{Complex, Mag};
use crate::family::Family;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number};

type Gaussian = [Rational; 2];

fn exact(z: Complex) -> Gaussian {
    z.to_floats().map(|part| part.to_rational().unwrap())
}

fn dot(d: [f64; 2], [re, im]: &Gaussian) -> Rational {
    q(d[0]) * re + q(d[1]) * im
}

/// The first `len` powers of each end of the arc, and of its middle.
fn powers_on(arc: Arc, len: usize) -> [Vec<Gaussian>; 3] {
    [0, 1, 2].map(|halves| {
        let t = Rational::from(2 * arc.index + halves) >> (arc.depth + 1);
        let square = t.clone().square();
        let re = (q(1.0) - &square) / (q(1.0) + &square) * if arc.mirrored { -1 } else { 1 };
        let im = t * 2 / (square + 1);
        let times = |[a, b]: &Gaussian| {
            Some([a.clone() * &re - b.clone() * &im, a.clone() * &im + b.clone() * &re])
        };
        std::iter::successors(Some([q(1.0), q(0.0)]), times).take(len).collect()
    })
}

/// Few terms of very different sizes, so that each bound is in turn the one that matters.
fn family_and_arc(random: &mut Random) -> (Family, Arc) {
    let len = random.random_range(2..6);
    let uncertain = random.random_range(0..len);
    let interval = |k: usize| {
        let is_there = k == len - 1 || random.random();
        let centre: Rational = q(f64::from(is_there) * double(random, 9)) / 3;
        let radius = q(f64::from(k == uncertain) * 1000.0 * mantissa(random));
        (Number::from_rational(centre.clone() - &radius), Number::from_rational(centre + radius))
    };
    let family = Family::new(&IntervalPolynomial::new((0..len).map(interval)).unwrap()).unwrap();
    let depth = [2, 8, 20, 46][random.random_range(0..4)];
    (
        family,
        Arc {
            mirrored: random.random(),
            depth,
            index: random.random_range(0..1 << depth),
            bits: 53,
        },
    )
}

#[test]
fn the_centre_stays_near_its_tangent() {
    let prover = &mut Prover::unlimited();
    each_case(1000, |random| {
        let (mut family, mut arc) = family_and_arc(random);
        if random.random_ratio(1, 4) {
            // Beside a root, and with precise values, only the error of the middle is left.
            let [re, _] = exact(arc.middle());
            let p = [1.0, -2.0 * re.to_f64(), 1.0].map(|c| (c, c));
            (family, arc.bits) = (Family::new(&IntervalPolynomial::new(p).unwrap()).unwrap(), 128);
        }
        let mut model = CircleModel::new(&family);
        let tangent = model.tangent(&mut arc, prover).unwrap();
        let room = Mag::pow2(random.random_range(-60..10));
        let rest = tangent.errors
            + model.curvature(&tangent.z, arc.bits, tangent.reach, room, prover).unwrap();
        // The segment that the tangent sweeps out, exactly.
        let ([a, b], [x, y], h) =
            (exact(tangent.slope), exact(tangent.z.near()), q(arc.half_angle()));
        let sway = [-(a.clone() * &y + b.clone() * &x) * &h, (a * x - b * y) * h];
        let length = sway[0].clone().square() + sway[1].clone().square();
        for powers in powers_on(arc, family.degree() + 1) {
            let part = |i: usize| {
                powers.iter().zip(family.centre()).map(|(w, c)| c * &w[i]).sum::<Rational>()
            };
            let away = [0, 1].map(|i| part(i) - &exact(tangent.value)[i]);
            let along = (away[0].clone() * &sway[0] + away[1].clone() * &sway[1])
                / length.clone().max(q(1e-300));
            let along = along.clamp(&-1, &1);
            let distance: Rational =
                [0, 1].map(|i| (away[i].clone() - along.clone() * &sway[i]).square()).iter().sum();
            assert!(distance <= rest.to_rational().square());
        }
    });
}

#[test]
fn no_member_comes_nearer_than_the_margin() {
    let prover = &mut Prover::unlimited();
    each_case(1000, |random| {
        let (family, mut arc) = family_and_arc(random);
        let mut model = CircleModel::new(&family);
        let (tangent, h) = (model.tangent(&mut arc, prover).unwrap(), arc.half_angle());
        let (polygon, d) =
            (model.polygon(&tangent, h), [0; 2].map(|_| random.random_range(-1.0..1.0)));
        for powers in powers_on(arc, family.degree() + 1) {
            let spread: Rational =
                powers.iter().zip(family.radii()).map(|(w, r)| dot(d, w).abs() * r).sum();
            let reached = (dot(d, &exact(tangent.value)) - spread) >> model.unit() as isize;
            assert!(model.margin(&polygon, d, h) <= reached - dot(d, &polygon.sway.map(q)).abs());
        }
    });
}
