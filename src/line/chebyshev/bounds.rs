//! Each error bound against the exact error.

use rand::RngExt;
use rug::float::Constant;
use rug::{Float, Rational};

use super::clenshaw::Terms;
use super::sweep::{cosine_within, models, sway_error};
use crate::Number;
use crate::arith::exactly::{Random, assert_within, double, each_case, last, on_every_vector, q};
use crate::arith::simd::{Plain, Vector};
use crate::circle::Patch;
use crate::poly::Coefficients;
use crate::prover::Prover;

/// Σ cₖTₖ(t) and its derivative.
fn exactly(c: &[Rational], t: &Rational) -> [Rational; 2] {
    let ([mut value, mut slope], mut before, mut now) =
        (<[Rational; 2]>::default(), [t.clone(), 1.into()], [Rational::from(1), Rational::new()]);
    for c in c {
        value += c.clone() * &now[0];
        slope += c.clone() * &now[1];
        let next =
            [now[0].clone() * t * 2 - &before[0], (now[1].clone() * t + &now[0]) * 2 - &before[1]];
        before = std::mem::replace(&mut now, next);
    }
    [value, slope]
}

fn coefficients(c: &[Rational]) -> Coefficients {
    Coefficients::from_numbers(c.iter().cloned().map(Number::from_rational).collect())
}

/// A series, and a point that is near an end in half of the cases.
fn series(random: &mut Random) -> (Vec<Rational>, f64) {
    let (len, divisor) = (random.random_range(2..30), [1, 7][random.random_range(0..2)]);
    let c = (0..len).map(|_| q(double(random, 1)) / divisor).collect();
    let from_end = if random.random() {
        random.random()
    } else {
        0.1_f64.powi(random.random_range(1..7)) * random.random::<f64>()
    };
    (c, (1.0 - from_end).min(1.0 - 1e-9).copysign(double(random, 0)))
}

#[test]
fn clenshaw_holds_the_value_and_the_slope() {
    fn test<V: Vector>() {
        each_case(300, |random| {
            let (mut c, t) = series(random);
            if random.random() {
                // At a root nothing but the error of second order is left.
                let [value, _] = exactly(&c, &q(t));
                c[0] -= value;
            }
            let found = Terms::new(&coefficients(&c)).unwrap().at(V::splat(t));
            for ([computed, bound], exact) in found.into_iter().zip(exactly(&c, &q(t))) {
                assert_within(q(last(computed)) - exact, 1.01 * last(bound));
            }
        });
    }
    on_every_vector!(test);
}

#[test]
fn a_step_of_newton_holds_a_root() {
    fn test<V: Vector>() {
        let mut proved = 0;
        each_case(300, |random| {
            let (mut c, t) = series(random);
            if random.random() {
                // With one term the bend comes nearest to its bound.
                c.iter_mut().rev().skip(1).for_each(|c| *c = Rational::new());
            }
            let [value, _] = exactly(&c, &q(t));
            c[0] -= value;
            let start = t + double(random, 0) * 0.1_f64.powi(random.random_range(9..17));
            let root = Terms::new(&coefficients(&c)).unwrap().root(V::splat(start));
            proved += usize::from(last(root.radius).is_finite());
            if last(root.radius).is_finite() {
                assert_within(q(last(root.head)) + q(last(root.tail)) - q(t), last(root.radius));
            }
        });
        assert!(proved > 150, "{proved}");
    }
    on_every_vector!(test);
}

#[test]
fn the_slope_on_a_patch_stays_near_its_sway() {
    each_case(200, |random| {
        let len = [10, 20, 40, random.random_range(2..40)][random.random_range(0..4)];
        let is_sparse = random.random::<bool>();
        let c: Vec<f64> =
            (1..=len).map(|k| if is_sparse && k < len { 0.0 } else { double(random, 1) }).collect();
        let arcs = models(&c, 0, &Prover::unlimited()).unwrap().unwrap();
        let mut patch = Patch::whole(random.random_range(1..arcs.last()));
        for _ in 0..random.random_range(1..9) {
            patch = patch.part([0, 7, random.random_range(0..8)][random.random_range(0..3)], 8);
        }
        let tangent = arcs.model::<Plain<8>>(patch.arc).tangent(Plain([patch.centre]), patch.half);
        let unit = Float::with_val(200, Constant::Pi) / (2 * arcs.last()) as u32;
        for side in [-1.0, 1.0] {
            let angle =
                (Float::with_val(200, patch.centre) + side * patch.half + 2 * patch.arc as u32)
                    * &unit;
            let terms = c.iter().zip(0_u32..).map(|(&c, k)| -(angle.clone() * k).sin() * c * k);
            let slope = terms.fold(Float::new(200), |sum, term| sum + term) * &unit * patch.half;
            assert_within(
                (slope - tangent.sway.re.0[0]).to_rational().unwrap(),
                sway_error(&tangent).0[0],
            );
        }
    });
}

#[test]
fn a_cut_lies_within_its_patch() {
    let (arcs, mut cuts) = (models(&[1.0; 20], 0, &Prover::unlimited()).unwrap().unwrap(), 0);
    each_case(2000, |random| {
        let mut patch = Patch::whole(random.random_range(0..3)).part(4, 8);
        for _ in 0..random.random_range(0..15) {
            patch = patch.part(random.random_range(0..2), 8);
        }
        let Some(cut) = cosine_within(&arcs, patch) else { return };
        let unit = Float::with_val(200, Constant::Pi) / (2 * arcs.last()) as u32;
        let [hi, lo] = [-1.0, 1.0].map(|side| {
            ((Float::with_val(200, patch.centre) + side * patch.half + 2 * patch.arc as u32)
                * &unit)
                .cos()
        });
        assert!(lo <= cut && cut <= hi);
        cuts += 1;
    });
    assert!(cuts > 500);
}
