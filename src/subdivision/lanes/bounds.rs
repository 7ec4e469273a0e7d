//! |p - T| and |p′ - T′| for the filter's models, in exact arithmetic.

use rand::RngExt;
use rug::Rational;

use super::piece::{LAST_WIDTH, TaylorPiece};
use crate::arith::U;
use crate::arith::exactly::*;
use crate::arith::simd::{LANES, Row, Vector};

/// Checks the piece, and a run of its halves, at both ends and the middle.
fn check_halves<V: Vector, const K: usize>(
    p: &[Rational],
    mut piece: TaylorPiece<V, K>,
    halvings: usize,
    random: &mut Random,
) {
    let slope = derivative(p);
    for _ in 0..=halvings {
        let (model, radius): (Exact, _) =
            (piece.t.iter().map(|&c| q(last(c))).collect(), piece.width / 2.0);
        for t in [-1.0, 0.0, 1.0] {
            let x = q(piece.lo + radius * (1.0 + t));
            assert_within(value(p, &x) - value(&model, &q(t)), last(piece.errors[0]));
            assert_within(
                value(&slope, &x) * q(radius) - value(&derivative(&model), &q(t)),
                last(piece.errors[1]),
            );
        }
        piece = piece.half(random.random_ratio(3, 4), 0);
    }
}

/// The rows, and true coefficients as far above them as is allowed.
fn rows_of(doubles: &[f64]) -> (Vec<Row>, Exact) {
    doubles.iter().map(|&c| (Row([c; LANES]), q(c) + q(4.0 * U * c.abs()))).unzip()
}

#[test]
fn the_models_of_long_polynomials_keep_their_bounds() {
    fn check<V: Vector>() {
        each_case(10, |random| {
            // Equal coefficients make both the Taylor tail and the terms left out as large as can be.
            let (len, size) =
                ([10, 64, 127, 128, 300][random.random_range(0..5)], double(random, 400));
            let is_mixed = random.random_ratio(1, 4);
            let doubles: Vec<_> =
                (0..len).map(|_| if is_mixed { size * sign(random) } else { size }).collect();
            let (rows, p) = rows_of(&doubles);
            let mut lo = 0.0;
            while lo < 1.0 {
                let width =
                    (1.0 - lo) / if (1.0 - lo) * len as f64 <= LAST_WIDTH { 1.0 } else { 2.0 };
                check_halves(
                    &p,
                    TaylorPiece::new(&rows, 0, V::splat(size.abs()), [lo, width], 0),
                    1,
                    random,
                );
                lo += width;
            }
        });
    }
    on_every_vector!(check);
}

#[test]
fn the_models_of_short_polynomials_keep_their_bounds() {
    fn check<V: Vector>() {
        each_case(20, |random| {
            let doubles: Vec<_> =
                (0..random.random_range(2..=9)).map(|_| mantissa(random)).collect();
            let ((rows, p), largest) =
                (rows_of(&doubles), doubles.iter().copied().fold(0.0, f64::max));
            check_halves(&p, TaylorPiece::whole(&rows, 0, V::splat(largest), 0), 24, random);
        });
    }
    on_every_vector!(check);
}
