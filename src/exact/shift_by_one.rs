//! The Taylor shift p(x + 1), which needs additions only.

use rug::Integer;
use rug::integer::Order;
use rug::ops::NegAssign;

use crate::Result;
use crate::arith::simd::{Kernel, Vector, dispatch};
use crate::prover::Prover;

/// Shorter rows are not worth converting.
const SHORT: usize = 16;

/// A round at most doubles a digit, so digits of 32 bits stay within an i64 for this many.
const ROUNDS_BETWEEN_CARRIES: usize = 30;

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
    let width =
        row.iter().map(Integer::significant_digits::<u32>).max().unwrap_or(0) + row.len() / 32 + 1;
    prover.check_size(row.len(), 32 * width as u64)?;
    let (mut digits, mut words) = (Vec::with_capacity(row.len() * width), vec![0_u32; width]);
    for c in row.iter() {
        c.write_digits(&mut words, Order::Lsf);
        let sign = c.cmp0() as i64;
        digits.extend(words.iter().map(|&word| sign * i64::from(word)));
    }
    for (round, start) in (0..row.len() - 1).rev().enumerate() {
        let active = &mut digits[start * width..];
        dispatch(AddNext(active, width));
        if (round + 1) % ROUNDS_BETWEEN_CARRIES == 0 {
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
        words.iter_mut().zip(number).for_each(|(word, digit)| *word = *digit as u32);
        c.assign_digits(&words, Order::Lsf);
        if negative {
            c.neg_assign();
        }
    }
    Ok(())
}

/// Brings every digit but the last into [0, 2³²).
fn carry(number: &mut [i64]) {
    for i in 1..number.len() {
        number[i] += number[i - 1] >> 32;
        number[i - 1] &= 0xffff_ffff;
    }
}

/// Adds to each number of this width the one after it. A kernel so that the compiler may use the
/// CPU's widest instructions.
struct AddNext<'a>(&'a mut [i64], usize);

impl Kernel for AddNext<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let cells = std::cell::Cell::from_mut(self.0).as_slice_of_cells();
        let (own, next) = (&cells[..cells.len() - self.1], &cells[self.1..]);
        let (mut own, mut next) = (own.chunks_exact(8), next.chunks_exact(8));
        for (x, y) in (&mut own).zip(&mut next) {
            let sums: [i64; 8] = std::array::from_fn(|i| x[i].get() + y[i].get());
            x.iter().zip(sums).for_each(|(x, sum)| x.set(sum));
        }
        for (x, y) in own.remainder().iter().zip(next.remainder()) {
            x.set(x.get() + y.get());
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
