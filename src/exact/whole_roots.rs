//! The roots that are small whole numbers.

use std::ops::Range;

use rug::Integer;

use super::ZPoly;
use super::field::{FIRST_PRIME, Field};
use crate::Result;
use crate::arith::simd::{LANES, Row};
use crate::prover::Prover;

/// A polynomial as a product of powers of x - root, and plus or minus a cofactor that has none of
/// those roots.
pub(crate) struct WholeRoots {
    /// In order, with their multiplicities.
    pub roots: Vec<(u32, usize)>,
    pub cofactor: ZPoly,
}

/// The roots of a nonzero `p` among some positive numbers below 2²⁵, unless they are fewer
/// than `fewest`. Values modulo a prime propose them, and exact division proves them.
pub(crate) fn whole_roots(
    p: &ZPoly,
    among: &[Range<u32>],
    fewest: usize,
    prover: &Prover,
) -> Result<Option<WholeRoots>> {
    let (field, mut candidates) = (Field(FIRST_PRIME), Vec::new());
    let (residues, mut numbers): (_, Vec<u32>) =
        (field.reduce(p), among.iter().cloned().flatten().collect());
    numbers.sort_unstable();
    numbers.dedup();
    for numbers in numbers.chunks(LANES) {
        prover.check()?;
        let values = field
            .values(&residues, Row(std::array::from_fn(|i| numbers[i % numbers.len()].into())));
        candidates.extend(
            numbers.iter().zip(values.0).filter(|(_, value)| *value == 0.0).map(|(&k, _)| k),
        );
    }
    if candidates.len() < fewest {
        return Ok(None);
    }
    let (mut row, mut roots) = (p.coefficients().to_vec(), Vec::new());
    for &root in candidates.iter().rev() {
        let mut multiplicity = 0;
        while divide_by_root(&mut row, root) {
            prover.check()?;
            multiplicity += 1;
        }
        prover.check()?;
        roots.extend((multiplicity > 0).then_some((root, multiplicity)));
    }
    roots.reverse();
    Ok((roots.len() >= fewest).then(|| WholeRoots { roots, cofactor: ZPoly::new(row) }))
}

/// Divides by x - root if that is exact, and else leaves the row as it was.
fn divide_by_root(row: &mut Vec<Integer>, root: u32) -> bool {
    // From the constant term up, no number grows: qᵢ = (qᵢ₋₁ - pᵢ)/root.
    let last = row.len() - 1;
    let mut done = 0;
    while done < last && row[done].is_divisible_u(root) {
        let (below, above) = row.split_at_mut(done + 1);
        below[done].div_exact_u_mut(root);
        above[0] += &below[done];
        done += 1;
    }
    if done == last && row[last].is_zero() {
        // The row holds -q, whose roots are the same.
        row.pop();
        return true;
    }
    for i in (0..done).rev() {
        let (below, above) = row.split_at_mut(i + 1);
        above[0] -= &below[i];
        below[i] *= root;
    }
    false
}
