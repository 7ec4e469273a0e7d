//! Division and squares of dense polynomials as one operation on integers, by putting a power of two for x.

use rug::Integer;
use rug::integer::Order;

use super::ZPoly;
use crate::Result;
use crate::prover::Prover;

/// A longer division could not be interrupted in time.
const MOST_WORDS: usize = 1 << 18;

/// The quotient, or `None` if there is none, for a `divisor` of at most the degree of `p`. The outer
/// `None` says that this way does not suit, or cannot tell.
pub(super) fn quotient(p: &ZPoly, divisor: &ZPoly) -> Option<Option<ZPoly>> {
    let (len, terms) = (p.degree() - divisor.degree() + 1, divisor.terms().count());
    // A quotient is seldom much larger than the dividend.
    let width = (p.bits() + divisor.bits()) as usize / 64 + 2;
    if len < 16 || terms < 16 || 4 * terms < divisor.degree() || width * p.degree() > MOST_WORDS {
        return None;
    }
    let (whole, rest) = packed(p, width).div_rem(packed(divisor, width));
    if !rest.is_zero() {
        return Some(None);
    }
    // Polynomials that agree at 2ᵏ are equal, if their coefficients are below 2ᵏ⁻¹ in size.
    let quotient = unpacked(whole, width);
    let product_bits = quotient.bits() + divisor.bits() + u64::from(terms.ilog2()) + 1;
    (product_bits < 64 * width as u64).then_some(Some(quotient))
}

impl ZPoly {
    /// re² + im², which is re + i·im times its conjugate.
    pub fn norm(parts: &[Self; 2], prover: &Prover) -> Result<Self> {
        let [re, im] = parts.each_ref().map(|p| {
            let width = (2 * p.bits() + 24) as usize / 64 + 1;
            // A coefficient is a sum of fewer than 2²² products, so the slot holds it with its sign.
            let suits = 4 * p.terms().count() > p.degree()
                && (16..1 << 22).contains(&p.degree())
                && width * p.degree() <= 4 * MOST_WORDS;
            if suits { Ok(unpacked(packed(p, width).square(), width)) } else { p.times(p, prover) }
        });
        Ok(re?.minus(&im?.negated()))
    }
}

/// p(2^(64·width)), for coefficients that fit that many words.
fn packed(p: &ZPoly, width: usize) -> Integer {
    let mut words = [(); 2].map(|()| vec![0_u64; width * p.coefficients().len()]);
    for (i, c) in p.terms() {
        c.write_digits(&mut words[usize::from(c.is_negative())][i * width..][..width], Order::Lsf);
    }
    let [positive, negative] = words.map(|words| Integer::from_digits(&words, Order::Lsf));
    positive - negative
}

/// The reverse, with coefficients of at most half the base in size.
fn unpacked(n: Integer, width: usize) -> ZPoly {
    let (mut words, base) = (n.to_digits::<u64>(Order::Lsf), Integer::from(1) << (64 * width));
    words.resize((words.len() / width + 2) * width, 0);
    let mut borrowed = false;
    let coefficient = |words: &[u64]| {
        let digit = Integer::from_digits(words, Order::Lsf) + u8::from(borrowed);
        borrowed = digit.significant_digits::<bool>() >= 64 * width;
        if borrowed { digit - &base } else { digit }
    };
    let p: ZPoly = words.chunks(width).map(coefficient).collect();
    if n.is_negative() { p.negated() } else { p }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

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
