//! The bounds of zero exclusion, at exact points of the circle.

use rand::RngExt;
use rug::ops::Pow;
use rug::{Float, Rational};

use super::arc::Arc;
use super::model::CircleModel;
use super::scaled_row::ScaledRow;
use super::spread::{Polygon, Spread};
use super::zonogon::direction_of;
use crate::arith::exactly::*;
use crate::arith::{Complex, Mag, U};
use crate::family::Family;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Polynomial};

type Gaussian = [Rational; 2];

fn exact(z: Complex) -> Gaussian {
    z.to_floats().map(|part| part.to_rational().unwrap())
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
fn family_and_arc(random: &mut Random) -> (IntervalPolynomial, Arc) {
    let len = random.random_range(2..6);
    let uncertain = random.random_range(0..len);
    let interval = |k: usize| {
        let is_there = k == len - 1 || random.random();
        let centre: Rational = q(f64::from(is_there) * double(random, 9)) / 3;
        let radius = q(f64::from(k == uncertain) * 1000.0 * mantissa(random));
        (Number::from_rational(centre.clone() - &radius), Number::from_rational(centre + radius))
    };
    let family = IntervalPolynomial::new((0..len).map(interval)).unwrap();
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
        let (mut f, mut arc) = family_and_arc(random);
        if random.random_ratio(1, 4) {
            // Beside a root, and with precise values, only the error of the middle is left.
            let [re, _] = exact(arc.middle());
            let p = [1.0, -2.0 * re.to_f64(), 1.0].map(|c| (c, c));
            (f, arc.bits) = (IntervalPolynomial::new(p).unwrap(), 128);
        }
        let family = Family::new(&f).unwrap();
        let mut model = CircleModel::new(&f, &family);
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

fn precise(x: f64) -> Float {
    Float::with_val(200, x)
}

/// Few terms and all lengths of arc, with a direction across a generator too, so that each bound is
/// in turn the one that matters.
#[test]
fn no_member_comes_nearer_than_the_clearance() {
    each_case(1500, |random| {
        let mut radii = vec![0.0; [1, 3, 3000][random.random_range(0..3)]];
        let (k, middle) =
            (random.random_range(0..radii.len()), random.random_range(0..radii.len()));
        radii[k] = mantissa(random);
        let (spread, angle) =
            (Spread::new(radii.iter().copied(), middle), precise(random.random()));
        let z =
            [angle.clone().cos(), angle.clone().sin()].map(|part| part.to_f64() * (1.0 - 6.0 * U));
        let (h, size) =
            ([0.0, 1e-4, 0.1][random.random_range(0..3)], [0.0, 1e6][random.random_range(0..2)]);
        let [centre, sway] = [size, size * h].map(|size| [0; 2].map(|_| double(random, 0) * size));
        let polygon = Polygon { centre, sway, h, generators: spread.generators(z) };
        let g = direction_of(polygon.generators[0]);
        let d = [g, [-g[1], g[0]], [1.0, -1.0], [1.0, 1.0]][random.random_range(0..4)];
        let along = |[x, y]: [Float; 2]| x * d[0] + y * d[1];
        for sigma in [-1.0, 0.0, 1.0] {
            let turn: Float = (precise(h) * sigma + &angle) * (k as i64 - middle as i64);
            let reached = along(centre.map(precise)) + along(sway.map(precise)) * sigma
                - along([turn.clone().cos(), turn.sin()]).abs() * radii[k];
            assert!(spread.clearance(&polygon, d) <= reached);
        }
    });
}

#[test]
fn a_series_holds_the_stretched_ends() {
    each_case(300, |random| {
        let (len, is_lost) = (random.random_range(1..4), random.random_ratio(1, 4));
        let mut decimal =
            |exponent| Number::decimal(false, random.random_range(1 << 63..u64::MAX), exponent);
        // The last term is either like the others, or a large one whose power is taken for 0.
        let radius = if is_lost { Number::decimal(false, 9, -141) } else { decimal(-20) };
        let row: Vec<Number> =
            (0..=len).map(|k| decimal(if is_lost && k == 1 { 118 } else { -19 })).collect();
        let scaled = ScaledRow::new(Polynomial::new(&row).unwrap().as_ref(), &radius).unwrap();
        let factor = q(scaled.centres[0]) / q(row[0].approx());
        let exact = row
            .iter()
            .zip(0..)
            .map(|(c, k)| c.to_rational() * radius.to_rational().pow(k) * &factor);
        let distance =
            exact.zip(&scaled.centres).map(|(exact, &c): (Rational, _)| (exact - q(c)).abs()).sum();
        assert_within(distance, scaled.error);
    });
}
