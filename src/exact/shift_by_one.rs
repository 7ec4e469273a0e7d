//! The Taylor shift p(x + 1), which needs additions only.
//!
//! Each coefficient becomes signed digits with room above them, which add without carries and so in SIMD.
//! A *strip* is one digit for each lane. The lanes of a strip hold digits that lie far apart, so that a
//! carry stays in its lane from one strip to the next.

use rug::Integer;
use rug::integer::Order;
use rug::ops::NotAssign;

use crate::Result;
use crate::arith::bit_length;
use crate::arith::simd::{Kernel, Vector, dispatch};
use crate::prover::Prover;

/// Shorter rows are not worth converting.
const SHORT: usize = 16;

/// Horner's rule takes in this many coefficients in one pass. Their steps stay in registers.
const BLOCK: usize = 12;

/// The bits of a digit. With two carries it is below 2⁵¹ in size, and a pass multiplies that by at most 2¹².
const DIGIT: usize = 50;

const MASK: i64 = (1 << DIGIT) - 1;

/// Replaces the coefficients of p(x) by those of p(x + 1).
pub(crate) fn shift_by_one(row: &mut [Integer], prover: &Prover) -> Result<()> {
    if row.len() >= SHORT {
        return dispatch(Shift(row, prover));
    }
    for start in (1..row.len()).rev() {
        for i in start..row.len() {
            let (lower, upper) = row.split_at_mut(i);
            lower[i - 1] += &upper[0];
        }
    }
    Ok(())
}

/// A kernel so that the compiler may use the CPU's widest instructions.
struct Shift<'a>(&'a mut [Integer], &'a Prover<'a>);

impl Kernel for Shift<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Result<()> {
        match V::WIDTH {
            8 => shift::<8>(self.0, self.1),
            4 => shift::<4>(self.0, self.1),
            _ => shift::<2>(self.0, self.1),
        }
    }
}

#[inline(always)]
fn shift<const W: usize>(row: &mut [Integer], prover: &Prover) -> Result<()> {
    // The term of xⁱ adds at most 2ⁱ times its size to a coefficient, and one bit is for the sign.
    let sizes = row.iter().enumerate().map(|(i, c)| bit_length(c) + i);
    let bits = sizes.max().unwrap_or(0) + row.len().ilog2() as usize + 2;
    let (strips, len) = (bits.div_ceil(W * DIGIT), row.len().next_multiple_of(BLOCK));
    prover.check_size(len, (64 * W * strips) as u64)?;

    // A column has one strip of every coefficient, then zeros. Each strip starts on a multiple of its size.
    let height = len + BLOCK;
    let mut memory = vec![0; W * ((strips + 1) * height + 1)];
    let skipped = memory.as_ptr().align_offset(8 * W) % W;
    let (columns, carries) = memory[skipped..].as_chunks_mut::<W>().0.split_at_mut(strips * height);
    let places: Vec<_> =
        (0..W).flat_map(|lane| (0..strips).map(move |k| k * height * W + lane)).collect();
    let mut number = Digits { places, words: vec![0; W * strips * DIGIT / 64 + 2] };
    for (i, c) in row.iter().enumerate() {
        number.write(c, columns[i..].as_flattened_mut());
    }
    for start in (0..len).step_by(BLOCK).rev() {
        prover.check()?;
        let carries = &mut carries[..len - start];
        for column in columns.chunks_exact_mut(height) {
            horner_pass(&mut column[start..], carries);
        }
        // The last strip carries into the next lane of the first. The top lane's carry is dropped, as in
        // two's complement.
        for strip in carries.iter_mut() {
            strip[W - 1] = 0;
        }
        let firsts = &mut columns[start..].as_flattened_mut()[1..];
        for (digit, carry) in firsts.iter_mut().zip(carries.as_flattened_mut()) {
            *digit += std::mem::take(carry);
        }
    }
    for (i, c) in row.iter_mut().enumerate() {
        number.read(c, columns[i..].as_flattened());
    }
    Ok(())
}

/// The column starts with a block of coefficients, followed by Horner's sum of the higher ones. It then
/// starts with their joint sum. Each digit takes in its carry and leaves the next one.
#[inline(always)]
fn horner_pass<const W: usize>(column: &mut [[i64; W]], carries: &mut [[i64; W]]) {
    // The step sum·(x + 1) + c adds to each term the one below it, and c to the first.
    let mut below = [[0; W]; BLOCK];
    below.copy_from_slice(&column[..BLOCK]);
    for (i, carries) in carries.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let window = &mut column[4 * i..][..BLOCK + 4];
        let [mut a, mut b, mut c, mut d] =
            [window[BLOCK], window[BLOCK + 1], window[BLOCK + 2], window[BLOCK + 3]];
        for j in (0..BLOCK).rev() {
            (below[j], a, b, c, d) = (d, plus(a, below[j]), plus(b, a), plus(c, b), plus(d, c));
        }
        (window[0], carries[0]) = carried(a, carries[0]);
        (window[1], carries[1]) = carried(b, carries[1]);
        (window[2], carries[2]) = carried(c, carries[2]);
        (window[3], carries[3]) = carried(d, carries[3]);
    }
}

#[inline(always)]
fn plus<const W: usize>(mut a: [i64; W], b: [i64; W]) -> [i64; W] {
    for lane in 0..W {
        a[lane] += b[lane];
    }
    a
}

/// The digits with `carry` added, and their own carries.
#[inline(always)]
fn carried<const W: usize>(mut sum: [i64; W], mut carry: [i64; W]) -> ([i64; W], [i64; W]) {
    for lane in 0..W {
        (sum[lane], carry[lane]) = ((sum[lane] & MASK) + carry[lane], sum[lane] >> DIGIT);
    }
    (sum, carry)
}

/// Converts one coefficient.
struct Digits {
    /// Where its digits lie, from the lowest.
    places: Vec<usize>,
    words: Vec<u64>,
}

impl Digits {
    fn write(&mut self, c: &Integer, digits: &mut [i64]) {
        c.write_digits(&mut self.words, Order::Lsf);
        let bits = (0..bit_length(c)).step_by(DIGIT);
        let sign = c.cmp0() as i64;
        for (bit, &place) in bits.zip(&self.places) {
            let pair =
                u128::from(self.words[bit / 64]) | u128::from(self.words[bit / 64 + 1]) << 64;
            digits[place] = sign * ((pair >> (bit % 64)) as i64 & MASK);
        }
    }

    fn read(&mut self, c: &mut Integer, digits: &[i64]) {
        let (mut sum, mut pending, mut held, mut len) = (0, 0_u128, 0, 0);
        for &place in &self.places {
            sum = digits[place] + (sum >> DIGIT);
            pending |= ((sum & MASK) as u128) << held;
            self.words[len] = pending as u64;
            held += DIGIT;
            if held >= 64 {
                (pending, held, len) = (pending >> 64, held - 64, len + 1);
            }
        }
        let is_negative = sum >> (DIGIT - 1) & 1 == 1;
        let sign = if is_negative { u64::MAX } else { 0 };
        self.words[len] = pending as u64 | sign << held;
        self.words[..=len].iter_mut().for_each(|word| *word ^= sign);
        c.assign_digits(&self.words[..=len], Order::Lsf);
        if is_negative {
            c.not_assign();
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::arith::exactly::each_case;
    use crate::arith::simd::on_every_backend;

    #[test]
    fn it_agrees_with_the_binomial_theorem() {
        on_every_backend(|| {
            each_case(100, |random| {
                // Ones throughout make the largest digits and the longest carries.
                let (len, kinds) = (random.random_range(0..70), random.random_range(1..=4));
                let ones = (Integer::from(1) << random.random_range(1..1300_u32)) - 1_u32;
                let ones = if random.random() { ones } else { -ones };
                let coefficient = |_| match random.random_range(0..kinds) {
                    0 => ones.clone(),
                    1 => -ones.clone() / random.random_range(1..u64::MAX),
                    2 => random.random::<i128>().into(),
                    _ => Integer::new(),
                };
                let mut row: Vec<Integer> = (0..len).map(coefficient).collect();
                let term = |i: usize, k: usize| Integer::from(i).binomial(k as u32) * &row[i];
                let expected: Vec<Integer> =
                    (0..len).map(|k| (k..len).map(|i| term(i, k)).sum()).collect();
                shift_by_one(&mut row, &Prover::unlimited()).unwrap();
                assert_eq!(row, expected);
            });
        });
    }
}
