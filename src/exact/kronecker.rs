//! Division and squares of dense polynomials as one operation on integers, by putting a power of two for x.

use rug::Integer;
use rug::integer::Order;

use super::ZPoly;
use crate::Result;
use crate::arith::bit_length;
use crate::prover::Prover;

/// A longer division could not be interrupted in time.
const MOST_BITS: usize = 1 << 24;

/// The quotient, or `None` if there is none, for a `divisor` of at most the degree of `p`. The outer
/// `None` says that this way does not suit, or cannot tell.
pub(super) fn quotient(p: &ZPoly, divisor: &ZPoly) -> Option<Option<ZPoly>> {
    let (len, terms) = (p.degree() - divisor.degree() + 1, divisor.terms().count());
    if len < 16 || terms < 16 || 4 * terms < divisor.degree() {
        return None;
    }
    // Unless terms cancel, the bits of the two factors add up to those of the dividend. Even then
    // the quotient is seldom much larger than the dividend.
    let (bits, divisor_bits) = (p.bits(), divisor.bits());
    let widths = [bits.max(divisor_bits) + 12, bits + divisor_bits + 64].map(|bits| bits as usize);
    widths.into_iter().filter(|width| width * p.degree() <= MOST_BITS).find_map(|width| {
        let (whole, rest) = packed(p, width).div_rem(packed(divisor, width));
        if !rest.is_zero() {
            return Some(None);
        }
        // Polynomials that agree at 2ᵏ are equal, if their coefficients are below 2ᵏ⁻¹ in size.
        let quotient = unpacked(whole, width);
        let product_bits = quotient.bits() + divisor_bits + u64::from(terms.ilog2()) + 1;
        (product_bits < width as u64).then_some(Some(quotient))
    })
}

impl ZPoly {
    /// re² + im², which is re + i·im times its conjugate.
    pub fn norm(parts: &[Self; 2], prover: &Prover) -> Result<Self> {
        let [re, im] = parts.each_ref().map(|p| {
            let width = 2 * p.bits() as usize + 24;
            // A coefficient is a sum of fewer than 2²² products, so the slot holds it with its sign.
            let suits = 4 * p.terms().count() > p.degree()
                && (16..1 << 22).contains(&p.degree())
                && width * p.degree() <= 4 * MOST_BITS;
            if suits { Ok(unpacked(packed(p, width).square(), width)) } else { p.times(p, prover) }
        });
        Ok(re?.minus(&im?.negated()))
    }
}

/// p(2^width), for coefficients that fit that many bits.
fn packed(p: &ZPoly, width: usize) -> Integer {
    let len = width * p.coefficients().len() / 64 + 2;
    let (mut sums, mut words) = ([vec![0_u64; len], vec![0; len]], vec![0_u64; width.div_ceil(64)]);
    for (i, c) in p.terms() {
        let (sum, offset) =
            (&mut sums[usize::from(c.is_negative())][i * width / 64..], i * width % 64);
        c.write_digits(&mut words, Order::Lsf);
        for (k, &word) in words.iter().enumerate() {
            let shifted = u128::from(word) << offset;
            sum[k] |= shifted as u64;
            sum[k + 1] |= (shifted >> 64) as u64;
        }
    }
    let [positive, negative] = sums.map(|sum| Integer::from_digits(&sum, Order::Lsf));
    positive - negative
}

/// The reverse, with coefficients of at most half the base in size.
fn unpacked(n: Integer, width: usize) -> ZPoly {
    let len = bit_length(&n) / width + 2;
    let (mut words, mut slot) = (vec![0_u64; len * width / 64 + 2], vec![0; width.div_ceil(64)]);
    n.write_digits(&mut words, Order::Lsf);
    let mut borrowed = false;
    let coefficient = |i: usize| {
        // A slot with its top bit set is negative, in two's complement, and has borrowed 1 from the next.
        let (start, top) = (i * width, (i + 1) * width - 1);
        let is_negative = words[top / 64] >> (top % 64) & 1 == 1;
        let mut carry = is_negative != std::mem::replace(&mut borrowed, is_negative);
        for (k, (word, pair)) in slot.iter_mut().zip(words[start / 64..].windows(2)).enumerate() {
            let bits = ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> (start % 64)) as u64;
            let mask = u64::MAX >> (64 * (k + 1)).saturating_sub(width);
            (*word, carry) =
                (if is_negative { !bits } else { bits } & mask).overflowing_add(carry.into());
        }
        let size = Integer::from_digits(&slot, Order::Lsf);
        if is_negative { -size } else { size }
    };
    let p: ZPoly = (0..len).map(coefficient).collect();
    if n.is_negative() { p.negated() } else { p }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_quotient_far_larger_than_the_dividend_is_not_mistaken() {
        let prover = &Prover::unlimited();
        let power = |p: ZPoly| (0..4).fold(p, |p, _| p.times(&p, prover).unwrap());
        // (x - 1)¹⁶ · (1 + x + … + x¹⁹)¹⁶ = (x²⁰ - 1)¹⁶.
        let (small, large) =
            (power([-1, 1].into_iter().collect()), power([1; 20].into_iter().collect()));
        assert_eq!(quotient(&small.times(&large, prover).unwrap(), &small), Some(Some(large)));
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_product_is_divided_and_its_neighbour_is_not(a in vec(any::<i128>(), 17..30), b in vec(any::<i64>(), 17..30)) {
            let (a, b): (ZPoly, ZPoly) = (a.into_iter().collect(), b.into_iter().collect());
            let product = a.times(&b, &Prover::unlimited()).unwrap();
            prop_assert_eq!(quotient(&product, &b), Some(Some(a)));
            prop_assert_eq!(quotient(&product.clone().minus(&ZPoly::one()), &b), Some(None));
            let square = |p: &ZPoly| p.times(p, &Prover::unlimited()).unwrap();
            let norm = ZPoly::norm(&[product.clone(), b.clone()], &Prover::unlimited()).unwrap();
            prop_assert_eq!(norm.minus(&square(&b)), square(&product));
        }
    }
}
