//! The bounds of the sweep, against values with 200 bits.

use rand::RngExt;
use rug::Float;
use rug::float::Constant;

use super::fft::{BUTTERFLY_ERROR, Point, join_completed, twiddles};
use super::{Arcs, Patch};
use crate::arith::U;
use crate::arith::exactly::*;
use crate::arith::simd::Vector;
use crate::prover::Prover;

fn precise(x: f64) -> Float {
    Float::with_val(200, x)
}

/// e^(iπ·half_turns).
fn turned(half_turns: Float) -> [Float; 2] {
    let angle = half_turns * Float::with_val(200, Constant::Pi);
    [angle.clone().cos(), angle.sin()]
}

fn distance([re, im]: [Float; 2], [x, y]: [f64; 2]) -> f64 {
    (re - x).hypot(&(im - y)).to_f64()
}

#[test]
fn twiddle_factors_are_within_one_rounding() {
    each_case(2000, |random| {
        let level = random.random_range(1..18);
        let j = random.random_range(0..1 << (level - 1));
        assert!(distance(turned(precise(j as f64) >> (level - 1)), twiddles(level)[j]) <= U);
    });
}

#[test]
fn a_transform_keeps_its_bound() {
    fn test<V: Vector>() {
        each_case(30, |random| {
            // A single term has the least sum for its rounding errors.
            let levels = random.random_range(2..9);
            let (len, size) = (1_usize << levels, mantissa(random));
            let k = random.random_range(0..len);
            let mut points = Vec::new();
            for i in 0..len {
                points.push(Point::default());
                points[i][0].0[7] =
                    f64::from(i.reverse_bits() >> (usize::BITS - levels) == k) * size;
                if i % 2 == 1 {
                    join_completed::<V>(&mut points, levels);
                }
            }
            for (j, [re, im]) in points.iter().enumerate() {
                let exact = turned(precise((j * k) as f64) >> (levels - 1)).map(|part| part * size);
                assert!(
                    distance(exact, [re.0[7], im.0[7]])
                        <= f64::from(levels) * BUTTERFLY_ERROR * size
                );
            }
        });
    }
    on_every_vector!(test);
}

/// Few terms, at the outermost powers too, on patches of all lengths: each bound is in turn the one that matters.
#[test]
fn the_values_stay_near_their_tangents() {
    fn test<V: Vector>() {
        each_case(300, |random| {
            let degree = [3, 15, 20, 63][random.random_range(0..4)];
            let mut row = vec![0.0; degree + 1];
            for _ in 0..random.random_range(1..3) {
                row[[0, degree, random.random_range(0..=degree)][random.random_range(0..3)]] =
                    double(random, 1);
            }
            let (moved, by) =
                (random.random_range(0..=degree), [0.0, 0.0, 1e-7][random.random_range(0..3)]);
            let middle = [0, degree / 2][random.random_range(0..2)];
            let arcs = Arcs::new((&row, by), middle, 0, &Prover::unlimited()).unwrap().unwrap();
            let mut patch = Patch::whole(random.random_range(0..=arcs.last()));
            for _ in 0..[0, 1, 12][random.random_range(0..3)] {
                patch = patch.part([0, 7, random.random_range(0..8)][random.random_range(0..3)], 8);
            }
            let t = arcs.model::<V>(patch.arc).eighths::<V>(patch, 8 - V::WIDTH);
            let eighth = patch.part(7, 8);
            let half_turns = |sigma: f64| {
                (precise(eighth.half) * sigma + eighth.centre + 2 * eighth.arc) / (2 * arcs.last())
            };
            assert!(distance(turned(half_turns(0.0)), arcs.point(eighth)) <= 8.0 * U);
            for sigma in [-1.0, 0.0, 1.0] {
                let mut exact = [precise(0.0), precise(0.0)];
                for (k, &a) in row.iter().enumerate().filter(|&(k, &a)| a != 0.0 || k == moved) {
                    let power = turned(half_turns(sigma) * (k as i64 - middle as i64));
                    for (sum, part) in exact.iter_mut().zip(power) {
                        *sum += part * (precise(a) + if k == moved { by } else { 0.0 });
                    }
                }
                let parts =
                    [[t.value.re, t.sway.re, t.rest.re], [t.value.im, t.sway.im, t.rest.im]];
                for (exact, [value, sway, rest]) in exact.into_iter().zip(parts) {
                    assert!((exact - last(value) - last(sway) * sigma).abs() <= last(rest));
                }
            }
        });
    }
    on_every_vector!(test);
}
