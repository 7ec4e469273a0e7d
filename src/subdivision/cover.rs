//! The cells on which a doubtful stretch gets its first models.

use rug::{Integer, Rational};

use super::local::{LocalModel, SAMPLES};
use super::model::{Cell, LONG, Model, largest_term};
use super::sweep::Stretch;
use crate::Result;
use crate::exact::{ZPoly, floor_log2};
use crate::prover::Prover;

/// Cells in order that cover the stretch: one or two in each octave, little wider than they must be.
pub(super) fn cover(whole: &Stretch, degree: usize) -> Vec<Cell> {
    let (mut cells, mut lo) = (Vec::new(), whole.lo.clone());
    while lo < whole.hi {
        let octave = floor_log2(&lo);
        let hi = (Rational::from(1) << (octave + 1) as isize).min(whole.hi.clone());
        let shift = floor_log2(&Rational::from(&hi - &lo)) + 1;
        // A model on a whole octave needs additions only, which outweighs its higher order.
        let shift = if shift + i64::from(degree > LONG) * 2 >= octave { octave } else { shift };
        let mut index = Integer::from((lo >> shift as isize).floor_ref());
        let end = Integer::from((hi.clone() >> shift as isize).ceil_ref());
        while index < end {
            cells.push(Cell { index: index.clone(), shift });
            index += 1;
        }
        lo = hi;
    }
    cells
}

/// Drops the last cells if one model shows that they lie beyond the roots. Terms go on cancelling
/// for several octaves there, and each would cost more than that model.
pub(super) fn drop_beyond_roots(
    cells: &mut Vec<Cell>,
    p: &ZPoly,
    most_bits: u32,
    prover: &mut Prover,
) -> Result<()> {
    let octaves: Vec<_> =
        (0..cells.len().saturating_sub(1)).filter(|&i| cells[i].index == 1).collect();
    let is_among_roots = |&i: &usize| matches!(size_if_rising(p, cells[i].shift, prover), Ok(None));
    for &i in octaves[octaves.partition_point(is_among_roots)..].iter().take(2) {
        let Some(size) = size_if_rising(p, cells[i].shift, prover)? else { continue };
        // Coefficients of one sign tend to be least at the two ends of their row.
        let top = i64::from(p.leading().significant_bits()) + cells[i].shift * p.degree() as i64;
        let bits = largest_term(p.coefficients(), &cells[i]) - size.min(top) + 64;
        let bits = u32::try_from(bits).unwrap_or(u32::MAX);
        if bits <= most_bits
            && prover.next_bits(0, bits) == Ok(bits)
            && Model::of(p.coefficients(), &cells[i], bits, prover)?.is_beyond_roots(p.degree())
        {
            prover.used_bits(bits);
            prover.proof.pieces_escalated += 1;
            cells.truncate(i);
            break;
        }
    }
    Ok(())
}

/// About log₂ of the size of p(2^octave), if a few values of that octave grow as they do beyond the roots.
fn size_if_rising(p: &ZPoly, octave: i64, prover: &Prover) -> Result<Option<i64>> {
    let Some(model) = Model::exact(p, octave + 1, prover)? else { return Ok(None) };
    let mut local = LocalModel::new(&Cell { index: 0.into(), shift: octave + 1 }, &model);
    let sizes = [0.0].into_iter().chain(SAMPLES).map(|t| {
        let value = local.value_near((1.0 + t) / 2.0)?;
        (value.sign() == p.leading_sign()).then_some(value.exponent + model.unit)
    });
    let sizes: Option<Vec<_>> = sizes.collect();
    Ok(sizes.filter(|sizes| sizes.is_sorted()).map(|sizes| sizes[0]))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::arith::Sign;
    use crate::arith::exactly::each_case;

    #[test]
    fn only_cells_beyond_the_last_root_are_dropped() {
        each_case(40, |random| {
            let prover = &mut Prover::unlimited();
            // No sample shows the last two roots, which lie a thousandth apart.
            let far = random.random_range(1..40_000) << random.random_range(0..3);
            let roots = (1..60).map(|k| 16 * k).chain([far, far + 1]);
            let p = roots.fold(ZPoly::one(), |p, root| {
                p.times(&[-root, 1000].into_iter().collect(), prover).unwrap()
            });
            let whole = Stretch { lo: (1, 64).into(), hi: 4096.into(), signs: [Sign::Zero; 2] };
            let mut cells = cover(&whole, p.degree());
            drop_beyond_roots(&mut cells, &p, u32::MAX, prover).unwrap();
            let end = cells.last().unwrap().start() * 2_000_u32;
            assert!(end > (far + 1).max(16 * 59) && (far > 1000 || end <= 4000));
        });
    }
}
