//! The roots that are small whole numbers.

use std::collections::BTreeMap;
use std::ops::Range;

use rug::Integer;

use super::ZPoly;
use super::field::{FIRST_PRIME, Field};
use crate::Result;
use crate::arith::simd::{LANES, Row};
use crate::prover::Prover;

/// A polynomial as a product of powers of x - root, and a cofactor that has none of those roots.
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
    let mut numbers: Vec<u32> = among.iter().cloned().flatten().collect();
    numbers.sort_unstable();
    numbers.dedup();
    let mut candidates = modular_roots(p, &numbers, prover)?;
    if candidates.len() < fewest {
        return Ok(None);
    }
    let (mut cofactor, mut roots) = (p.clone(), BTreeMap::new());
    while !candidates.is_empty() {
        let (mut row, mut divided) = (cofactor.coefficients().to_vec(), Vec::new());
        for &root in candidates.iter().rev() {
            prover.check()?;
            if divide_by_root(&mut row, root) {
                *roots.entry(root).or_insert(0) += 1;
                divided.push(root);
            }
        }
        cofactor = ZPoly::new(row);
        candidates = modular_roots(&cofactor, &divided, prover)?;
    }
    Ok((roots.len() >= fewest).then(|| WholeRoots { roots: roots.into_iter().collect(), cofactor }))
}

/// Whether, modulo a prime, most whole numbers beside the mean of the roots are roots.
pub(crate) fn seems_to_have_whole_roots(p: &ZPoly, prover: &Prover) -> bool {
    let [.., next, leading] = p.coefficients() else { return false };
    let mean = (-next.clone() / leading / p.degree() as u64).to_i32().unwrap_or(i32::MAX);
    let p = if mean < 0 { &p.clone().mirrored() } else { p };
    let beside: Vec<u32> = (1..=LANES as u32).map(|k| mean.unsigned_abs() + k).collect();
    beside[0] as usize <= 7 * p.degree()
        && modular_roots(p, &beside, prover).is_ok_and(|roots| 2 * roots.len() >= LANES)
}

/// Those of the `numbers` where `p` vanishes modulo a prime. Every root is among them.
fn modular_roots(p: &ZPoly, numbers: &[u32], prover: &Prover) -> Result<Vec<u32>> {
    let (field, mut roots) = (Field(FIRST_PRIME), Vec::new());
    let residues = field.reduce(p);
    for numbers in numbers.chunks(LANES) {
        prover.check()?;
        let values = field
            .values(&residues, Row(std::array::from_fn(|i| numbers[i % numbers.len()].into())));
        roots.extend(
            numbers.iter().zip(values.0).filter(|(_, value)| *value == 0.0).map(|(&k, _)| k),
        );
    }
    Ok(roots)
}

/// Divides by x - root if that is exact, and else leaves the row as it was.
fn divide_by_root(row: &mut Vec<Integer>, root: u32) -> bool {
    for i in (1..row.len()).rev() {
        let (below, above) = row.split_at_mut(i);
        below[i - 1] += &above[0] * root;
    }
    if row[0].is_zero() {
        row.remove(0);
        return true;
    }
    for i in 1..row.len() {
        let (below, above) = row.split_at_mut(i);
        below[i - 1] -= &above[0] * root;
    }
    false
}
