//! Zero exclusion along the upper half of the unit circle, by Taylor models on shrinking arcs, at
//! the precision that each needs.

use super::arc::Arc;
use super::model::{ArcOutcome, CircleModel};
use crate::family::Family;
use crate::prover::Prover;
use crate::{IntervalPolynomial, Polynomial, Result};

/// Shorter arcs would be lost in the rounding of their midpoints.
const MOST_DEPTH: u32 = 46;
/// How many of the members that the polygons suggest are tried as witnesses.
pub(super) const MOST_SUGGESTIONS: usize = 12;

/// Tells whether a member is a witness.
pub(super) trait Probe: FnMut(&Polynomial, &mut Prover) -> Result<bool> {}

impl<F: FnMut(&Polynomial, &mut Prover) -> Result<bool>> Probe for F {}

pub(super) enum Exclusion {
    Witness(Polynomial),
    /// No member has a root on the circle outside these arcs and their conjugates.
    Doubtful(Vec<Arc>),
}

/// `family` is `f` stretched to the unit circle.
pub(super) fn exclude_zero(
    f: &IntervalPolynomial,
    family: &Family,
    is_witness: &mut impl Probe,
    prover: &mut Prover,
) -> Result<Exclusion> {
    let mut model = CircleModel::new(f, family);
    let bits = f64::MANTISSA_DIGITS;
    let mut arcs =
        [false, true].map(|mirrored| Arc { mirrored, depth: 0, index: 0, bits }).to_vec();
    let mut tried: Vec<Polynomial> = Vec::new();
    loop {
        let mut doubtful = Vec::new();
        for mut arc in arcs {
            match model.examine(&mut arc, prover)? {
                ArcOutcome::Excluded => continue,
                ArcOutcome::Unclear => {}
                ArcOutcome::Suggests(members) => {
                    for member in members {
                        if tried.len() < MOST_SUGGESTIONS && !tried.contains(&member) {
                            if is_witness(&member, prover)? {
                                return Ok(Exclusion::Witness(member));
                            }
                            tried.push(member);
                        }
                    }
                }
            }
            doubtful.push(arc);
        }
        // Arcs multiply without end where the values only just touch 0.
        let too_many = doubtful.len() > 32 * (family.degree() + 4);
        if too_many || doubtful.first().is_none_or(|arc| arc.depth == MOST_DEPTH) {
            return Ok(Exclusion::Doubtful(doubtful));
        }
        let halves = |arc: Arc| {
            [0, 1].map(|i| Arc { depth: arc.depth + 1, index: 2 * arc.index + i, ..arc })
        };
        arcs = doubtful.into_iter().flat_map(halves).collect();
    }
}
