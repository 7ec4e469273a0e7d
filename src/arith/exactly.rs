//! Exact arithmetic and near-worst inputs, for the tests of the error bounds.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rug::Rational;

use super::simd::Vector;
use super::{DoubleDouble, Mag, pow2};
use crate::testing::seeded;

pub(crate) type Random = ChaCha8Rng;

/// The constant term first.
pub(crate) type Exact = Vec<Rational>;

/// Runs `cases` cases, times `ZEROCOUNT_EFFORT`, on one repeatable stream.
pub(crate) fn each_case(cases: u32, mut case: impl FnMut(&mut Random)) {
    let mut random = Random::seed_from_u64(1829);
    (0..seeded(cases).cases).for_each(|_| case(&mut random));
}

/// Calls a function that is generic over the vector, with each that this CPU has and with eight lanes.
macro_rules! on_every_vector {
    ($test:ident) => {{
        use $crate::arith::simd::{Kernel, Plain, Vector, dispatch, on_every_backend};
        struct Test;
        impl Kernel for Test {
            type Output = ();

            fn run<V: Vector>(self) {
                $test::<V>();
            }
        }
        on_every_backend(|| dispatch(Test));
        $test::<Plain<8>>();
    }};
}

pub(crate) use on_every_vector;

pub(crate) fn sign(random: &mut Random) -> f64 {
    if random.random() { 1.0 } else { -1.0 }
}

/// Between 1 and 2, and mostly near 1, where a rounding loses the most.
pub(crate) fn mantissa(random: &mut Random) -> f64 {
    1.0 + random.random::<f64>() * if random.random_ratio(2, 3) { 0.03 } else { 1.0 }
}

/// Of either sign, with an exponent of at most `spread` in size.
pub(crate) fn double(random: &mut Random, spread: i64) -> f64 {
    sign(random) * mantissa(random) * pow2(random.random_range(-spread..=spread))
}

pub(crate) fn q(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

/// The last lane, which a slip in a mask or an offset would miss.
pub(crate) fn last<V: Vector>(vector: V) -> f64 {
    vector.to_row().0[V::WIDTH - 1]
}

pub(crate) fn pair(x: DoubleDouble) -> Rational {
    q(x.head) + q(x.tail)
}

pub(crate) fn value(p: &[Rational], x: &Rational) -> Rational {
    p.iter().rev().fold(Rational::new(), |sum, c| sum * x + c)
}

pub(crate) fn derivative(p: &[Rational]) -> Exact {
    p.iter().enumerate().skip(1).map(|(i, c)| c.clone() * i as u32).collect()
}

pub(crate) fn norm(p: &[Rational]) -> Rational {
    p.iter().map(|c| c.clone().abs()).sum()
}

pub(crate) fn product(a: &[Rational], b: &[Rational]) -> Exact {
    let mut row = vec![Rational::new(); (a.len() + b.len()).saturating_sub(1)];
    for (i, x) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, y)| row[i + j] += Rational::from(x * y));
    }
    row
}

/// a + factor · b.
pub(crate) fn plus(a: &[Rational], factor: i32, b: &[Rational]) -> Exact {
    let at = |p: &[Rational], i: usize| p.get(i).cloned().unwrap_or_default();
    (0..a.len().max(b.len())).map(|i| at(a, i) + at(b, i) * factor).collect()
}

/// Fails if |error| exceeds a bound that is finite.
#[track_caller]
pub(crate) fn assert_within(error: Rational, bound: f64) {
    assert!(
        !bound.is_finite() || error.clone().abs() <= bound,
        "{:e} exceeds {bound:e}",
        error.to_f64()
    );
}

#[track_caller]
pub(crate) fn assert_within_mag(error: Rational, bound: Mag) {
    let holds = bound == Mag::INFINITY || error.clone().abs() <= bound.to_rational();
    assert!(holds, "{:e} exceeds {:e}", error.to_f64(), bound.to_f64());
}
