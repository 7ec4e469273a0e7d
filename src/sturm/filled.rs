//! A dense pair with the Cauchy index of a sparse one.
//!
//! Euclid's algorithm on sparse polynomials divides by leading coefficients that are exponentially small,
//! and so needs thousands of bits. A dense pair with no pattern gives a regular chain, which doubles can prove.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rug::Integer;

use crate::Result;
use crate::exact::ZPoly;
use crate::prover::Prover;

/// The size of the coefficients of u and v.
const BITS: u32 = 20;

/// `[f₀·v, c·f₁ - f₀·u]` for a number c > 0, a polynomial v > 0, and a u of one degree less. Their
/// ratio has the poles of f₁/f₀ and jumps the same way there. f₁ is of lower degree than f₀.
pub(super) fn filled([f0, f1]: [&ZPoly; 2], prover: &Prover) -> Result<[ZPoly; 2]> {
    // The draws decide only how soon the chain is proved.
    let (mut random, degree) = (ChaCha8Rng::seed_from_u64(0), f0.degree().next_multiple_of(2));
    let mut draw = || random.random_range(1 - (1_i32 << BITS)..1 << BITS) | 1;
    // Each odd term is below both its even neighbours, so half of each outweighs it.
    let v: ZPoly = (0..=degree)
        .map(|i| if i % 2 == 0 { draw().abs() + (1 << BITS) } else { draw() })
        .collect();
    let u: ZPoly = (0..degree).map(|_| draw()).collect();
    // Both parts are of about one size on the unit circle.
    let shift = f0.bits() as i64 + i64::from(BITS + degree.ilog2() / 2) - f1.bits() as i64;
    let times_power = |p: &ZPoly, shift: i64| -> ZPoly {
        p.coefficients().iter().map(|c| Integer::from(c << shift.max(0) as usize)).collect()
    };
    let second = times_power(f1, shift).minus(&f0.times(&times_power(&u, -shift), prover)?);
    Ok([f0.times(&v, prover)?, second])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sturm::tests::{ends, exact_index, nonzero};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_index_stays(f0 in nonzero(9, 3), f1 in nonzero(6, 3)) {
            if f1.degree() < f0.degree() {
                let [a, b] = filled([&f0, &f1], &Prover::unlimited()).unwrap();
                prop_assert_eq!(a.degree(), b.degree() + 1);
                prop_assert_eq!(exact_index(&a, &b, &ends()), exact_index(&f0, &f1, &ends()));
            }
        }
    }
}
