//! The turning polynomials in doubles, against exact arithmetic.

use rand::RngExt;

use super::apart::turning;
use crate::arith::exactly::*;
use crate::{IntervalPolynomial, Number};

#[test]
fn the_rounded_intervals_hold_the_exact_ones() {
    each_case(300, |random| {
        let decimal =
            |_| Number::decimal(random.random(), random.random(), random.random_range(-25..25));
        let row: Vec<Number> = (0..9).map(decimal).collect();
        let f = IntervalPolynomial::new(row.iter().map(|c| (c, c))).unwrap();
        let (doubles, weight) = (f.lower().tame().unwrap(), random.random_range(0..9));
        for (k, ([lo, hi], c)) in turning([doubles; 2], weight).zip(&row).enumerate() {
            let exact = c.to_rational() * (weight as i32 - k as i32);
            assert!(lo <= exact && exact <= hi);
        }
    });
}
