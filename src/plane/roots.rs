//! All complex roots of an ordinary polynomial, as doubles.

use super::simple_roots::{in_order, simple_roots};
use super::smith;
use crate::arith::recycled;
use crate::family::Family;
use crate::poly::are_tame;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Result};

/// Each distinct root of a nonzero `f` within 2⁻⁵⁰ of its size, in order, with its multiplicity.
pub(crate) fn complex_roots(
    f: &IntervalPolynomial,
    prover: &mut Prover,
) -> Result<Vec<([f64; 2], usize)>> {
    let (degree, p) = (f.nonzero_degree()?, f.lower());
    prover.check()?;
    let zero_roots = (0..degree).take_while(|&i| p.sign(i).is_zero()).count();
    let (mut tails, mut points) = (recycled!(f64), recycled!([f64; 2]));
    points.resize(degree - zero_roots, [0.0; 2]);
    let is_proved = match p.tame() {
        Some(heads) => {
            if !p.are_doubles() {
                p.extend_with_tails(&mut tails);
            }
            let tails = (!tails.is_empty()).then(|| &tails[zero_roots..]);
            simple_roots(&heads[zero_roots..], tails, &mut points, prover)?
        }
        None => points.is_empty(),
    };
    let roots = match is_proved {
        true => points.iter().map(|&point| (point, 1)).collect(),
        false => smith::nonzero_roots(&Family::new(f)?, prover)?,
    };
    Ok(with_zero_roots(roots, zero_roots))
}

/// The nonzero `roots` and the root 0, in order.
pub(crate) fn with_zero_roots(
    mut roots: Vec<([f64; 2], usize)>,
    zero_roots: usize,
) -> Vec<([f64; 2], usize)> {
    roots.extend((zero_roots > 0).then_some(([0.0; 2], zero_roots)));
    roots.sort_by(|a, b| in_order(&a.0, &b.0));
    roots
}

/// Writes the roots of a row of doubles and returns their number, if f64 proves them all simple.
/// It allocates nothing.
pub(crate) fn complex_roots_of_row(
    p: &[f64],
    roots: &mut [[f64; 2]],
    prover: &Prover,
) -> Option<usize> {
    let degree = p.iter().rposition(|&c| c != 0.0).filter(|_| p[0] != 0.0 && are_tame(p))?;
    simple_roots(&p[..=degree], None, &mut roots[..degree], prover).ok()?.then_some(degree)
}
