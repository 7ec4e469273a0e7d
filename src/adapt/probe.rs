//! A look at one root, which tells whether discs round all of them are worth their cost. No answer
//! rests on it.

use rug::{Float, Rational};

use crate::Result;
use crate::plane::smith::{Balls, ExactDisc};
use crate::prover::Prover;

/// Each step of Newton's method doubles the bits, from the few of an isolated disc to 2¹⁶.
const MOST_STEPS: usize = 20;

/// About the least disc that holds, for every member, the simple root that is near `start`. `None`
/// if Newton's method does not find it.
pub(super) fn least_disc(
    Balls { centre: [re, im], radii, .. }: &Balls,
    start: &[Rational; 2],
    bits: u32,
    prover: &Prover,
) -> Result<Option<ExactDisc>> {
    let float = |x: &Rational| Float::with_val(bits + 64, x);
    let zero = || float(Rational::ZERO);
    let mut z = start.each_ref().map(float);
    for _ in 0..MOST_STEPS {
        let (mut value, mut slope, mut spread) =
            ([zero(), zero()], [zero(), zero()], Float::new(53));
        let size = Float::with_val(53, z[0].hypot_ref(&z[1]));
        for ((re, im), radius) in re.iter().zip(im).zip(radii).rev() {
            prover.check()?;
            let ([a, b], [c, d]) = (product(&slope, &z), product(&value, &z));
            (slope, value) = ([a + &value[0], b + &value[1]], [c + re, d + im]);
            spread = spread * &size + radius;
        }
        let steepness = slope[0].clone().hypot(&slope[1]);
        if value[0].clone().hypot(&value[1]) < spread.clone() >> 8 {
            let [re, im, radius] = [&z[0], &z[1], &(spread / steepness)].map(Float::to_rational);
            let disc = |((re, im), radius)| ExactDisc { centre: [re, im], radius, roots: 1 };
            return Ok(re.zip(im).zip(radius).map(disc));
        }
        let ([a, b], square) = (slope, steepness.square());
        let step = product(&value, &[a, -b]);
        z.iter_mut().zip(step).for_each(|(part, step)| *part -= step / &square);
    }
    Ok(None)
}

fn product([a, b]: &[Float; 2], [c, d]: &[Float; 2]) -> [Float; 2] {
    [a.clone() * c - b.clone() * d, a.clone() * d + b.clone() * c]
}
