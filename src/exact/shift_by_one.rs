//! The Taylor shift p(x + 1), which needs additions only.

use rug::Integer;
use rug::integer::Order;
use rug::ops::NegAssign;

use crate::Result;
use crate::arith::simd::{Kernel, Vector, dispatch};
use crate::prover::Prover;

/// Shorter rows are not worth converting.
const SHORT: usize = 16;

/// Horner's rule takes in this many coefficients in one pass over the digits.
const BLOCK: usize = 4;

/// A pass multiplies a digit by at most 16 and adds less than 2³⁵, so digits of 32 bits stay within
/// an i64 for this many.
const PASSES_BETWEEN_CARRIES: usize = 7;

/// The digits that are added side by side.
const STRIP: usize = 8;

/// Replaces the coefficients of p(x) by those of p(x + 1).
pub(crate) fn shift_by_one(row: &mut [Integer], prover: &Prover) -> Result<()> {
    if row.len() < SHORT {
        for start in (1..row.len()).rev() {
            for i in start..row.len() {
                let (lower, upper) = row.split_at_mut(i);
                lower[i - 1] += &upper[0];
            }
        }
        return Ok(());
    }
    // Each coefficient becomes signed digits in base 2³², which add without carries and so in SIMD.
    // No coefficient grows by more than 2^len.
    let bits = row.iter().map(Integer::significant_digits::<bool>).max().unwrap_or(0) + row.len();
    let (width, blocks) = (2 * (bits / 64 + 1), row.len().div_ceil(BLOCK));
    prover.check_size(row.len(), 32 * width as u64)?;
    let (mut digits, mut words) =
        (vec![0; (blocks + 1) * BLOCK * width + STRIP], vec![0_u64; width / 2]);
    let mut block = vec![0; BLOCK * width];
    for (pass, start) in (0..blocks).rev().map(|i| i * BLOCK).enumerate() {
        block.fill(0);
        for (c, number) in row[start..].iter().zip(block.chunks_exact_mut(width)) {
            c.write_digits(&mut words, Order::Lsf);
            let sign = c.cmp0() as i64;
            for (pair, word) in number.as_chunks_mut().0.iter_mut().zip(&words) {
                *pair = [sign * (word & 0xffff_ffff) as i64, sign * (word >> 32) as i64];
            }
        }
        let active = &mut digits[start * width..];
        dispatch(HornerPass { digits: active, block: &block, width });
        if (pass + 1) % PASSES_BETWEEN_CARRIES == 0 {
            prover.check()?;
            active.chunks_exact_mut(width).for_each(carry);
        }
    }
    for (c, number) in row.iter_mut().zip(digits.chunks_exact_mut(width)) {
        carry(number);
        let negative = number[width - 1] < 0;
        if negative {
            number.iter_mut().for_each(|digit| *digit = -*digit);
            carry(number);
        }
        for (word, &[low, high]) in words.iter_mut().zip(number.as_chunks().0) {
            *word = low as u64 | (high as u64) << 32;
        }
        c.assign_digits(&words, Order::Lsf);
        if negative {
            c.neg_assign();
        }
    }
    Ok(())
}

/// Brings every digit but the last into [0, 2³²).
fn carry(number: &mut [i64]) {
    let Some((last, lower)) = number.split_last_mut() else { return };
    let mut carried = 0;
    for digit in lower {
        let sum = *digit + carried;
        (*digit, carried) = (sum & 0xffff_ffff, sum >> 32);
    }
    *last += carried;
}

/// sum ← sum·(x + 1)⁴ + block(x + 1), where the sum starts four places up and ends in four zeros.
/// A kernel so that the compiler may use the CPU's widest instructions.
struct HornerPass<'a> {
    digits: &'a mut [i64],
    block: &'a [i64],
    width: usize,
}

impl Kernel for HornerPass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { digits, block, width } = self;
        let cells = std::cell::Cell::from_mut(&mut *digits).as_slice_of_cells();
        let strips = |place: usize| cells[place * width..].as_chunks::<STRIP>().0;
        let count = strips(BLOCK).len();
        let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|place| &strips(place)[..count]);
        for i in 0..count {
            let mut sums = [0; STRIP];
            for (k, sum) in sums.iter_mut().enumerate() {
                let middle = c[i][k].get();
                *sum = a[i][k].get()
                    + e[i][k].get()
                    + ((b[i][k].get() + middle + d[i][k].get()) << 2)
                    + (middle << 1);
            }
            a[i].iter().zip(sums).for_each(|(digit, sum)| digit.set(sum));
        }
        for k in 0..width {
            let [c0, c1, c2, c3] =
                [block[k], block[width + k], block[2 * width + k], block[3 * width + k]];
            digits[k] += c0 + c1 + c2 + c3;
            digits[width + k] += c1 + 2 * c2 + 3 * c3;
            digits[2 * width + k] += c2 + 3 * c3;
            digits[3 * width + k] += c3;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_agrees_with_the_binomial_theorem(
            row in prop::collection::vec(prop_oneof![any::<i128>(), Just(i128::MAX), Just(0)], 0..100),
            all_large: bool,
        ) {
            let row: Vec<Integer> = row.into_iter().map(|c| if all_large { u128::MAX.into() } else { c.into() }).collect();
            let term = |i: usize, k: usize| Integer::from(i).binomial(k as u32) * &row[i];
            let expected: Vec<Integer> = (0..row.len()).map(|k| (k..row.len()).map(|i| term(i, k)).sum()).collect();
            let mut shifted = row.clone();
            shift_by_one(&mut shifted, &Prover::unlimited()).unwrap();
            prop_assert_eq!(shifted, expected);
        }
    }
}
