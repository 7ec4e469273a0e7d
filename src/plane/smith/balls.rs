//! Smith's discs for polynomials whose coefficients are complex, or known only within a radius.

use rug::float::Round;
use rug::{Float, Rational};

use super::refine::Goals;
use super::{ExactDisc, Factor, Smith, off_the_axis, start};
use crate::Result;
use crate::arith::{Complex, Mag};
use crate::family::{Family, to_polynomial};
use crate::plane::evaluator::{Evaluator, Majorant, size_of};
use crate::prover::Prover;

/// The polynomials whose coefficients are within `radii` of those of `centre`. The roots of each
/// count `multiplicity` times, and 0 is not a root of all.
pub(crate) struct Balls {
    /// The real parts, and as many imaginary parts or none.
    pub centre: [Vec<Rational>; 2],
    /// As many, or none.
    pub radii: Vec<Rational>,
    pub multiplicity: usize,
}

impl Balls {
    pub fn exactly(centre: [Vec<Rational>; 2], multiplicity: usize) -> Self {
        Self { centre, radii: Vec::new(), multiplicity }
    }

    /// `None` if the leading coefficient may be 0.
    fn factor(&self) -> Option<Factor> {
        let ([re, im], degree) = (&self.centre, self.centre[0].len().checked_sub(1)?);
        let lead =
            [re, im, &self.radii].map(|row| row.get(degree).cloned().unwrap_or_default().abs());
        let [real, imaginary, radius] = lead;
        let least = Some(real.max(imaginary) - radius).filter(Rational::is_positive)?;
        let centre = Evaluator::complex(re.clone(), im.clone());
        Some(Factor {
            lead: centre.leading(),
            centre,
            spread: Majorant::new(self.radii.iter().map(size_of)),
            degree,
            least_lead: Mag::of_float(&Float::with_val_round(53, least, Round::Zero).0),
            multiplicity: self.multiplicity,
        })
    }

    /// Distinct points, as many as the degree.
    fn first_centres(&self, prover: &Prover) -> Result<Vec<Complex>> {
        let [re, im] = &self.centre;
        if im.iter().all(Rational::is_zero) && !re[0].is_zero() {
            return start::approximate_roots(
                &Family::new(to_polynomial(re.clone()).as_ref())?,
                prover,
            );
        }
        let size = |k: usize| {
            [re, im, &self.radii].iter().filter_map(|row| row.get(k)).map(|x| x.clone().abs()).sum()
        };
        Ok(start::on_circles(&Family::new(
            to_polynomial((0..re.len()).map(size).collect()).as_ref(),
        )?))
    }
}

/// Discs that hold the roots of every product of one member of each factor.
pub(crate) struct Discs(Smith);

impl Discs {
    /// With each disc `accuracy` bits smaller than its centre, where the radii and the policy allow
    /// that. The factors that are exact are square-free. `None` if a leading coefficient may be 0.
    pub fn new(factors: &[Balls], accuracy: u32, prover: &mut Prover) -> Result<Option<Self>> {
        let Some(made) = factors.iter().map(Balls::factor).collect() else { return Ok(None) };
        let goals = Goals::of_accuracy(accuracy.into());
        let mut smith =
            Smith { factors: made, nodes: Vec::new(), goals, ordinary: true, square_free: true };
        for (factor, balls) in
            factors.iter().enumerate().filter(|(_, balls)| balls.centre[0].len() > 1)
        {
            smith.add_nodes(factor, balls.first_centres(prover)?, prover)?;
        }
        smith.measure_all(prover)?;
        smith.refine_in_f64(prover)?;
        smith.refine_in_mpfr(prover)?;
        if !smith.is_separated() {
            smith.place_close_centres(prover)?;
        }
        Ok(Some(Self(smith)))
    }

    /// Whether each disc is that small, and 16 radii from every other centre.
    pub fn are_separated(&self) -> bool {
        self.0.is_separated()
    }

    pub fn each(&self, prover: &Prover) -> Result<Vec<ExactDisc>> {
        self.0.exact_discs(&self.0.smith_discs(), prover)
    }

    pub fn clusters(&self, zero_roots: usize, prover: &Prover) -> Result<Vec<Vec<ExactDisc>>> {
        self.0.clusters(&self.0.smith_discs(), zero_roots, prover)
    }

    /// The roots of a real polynomial as doubles, from discs that are separated.
    pub fn conjugate_points(&self) -> Result<Vec<([f64; 2], usize)>> {
        self.0.conjugate_points()
    }

    /// The roots as doubles, from discs that are separated, if only as many reach the real axis as
    /// there are known to be `real_roots`.
    pub fn points(&self, real_roots: usize) -> Option<Vec<([f64; 2], usize)>> {
        let mut on_axis = 0;
        let points = self.0.nodes.iter().map(|node| {
            let radius = self.0.radius(node).shifted(1);
            let parts = node
                .at
                .to_floats()
                .map(|part| (Mag::of_float(&part) > radius).then(|| part.to_f64()));
            on_axis += usize::from(parts[1].is_none());
            let re = parts[0].unwrap_or(0.0);
            ([re, parts[1].map_or(0.0, off_the_axis)], self.0.factors[node.factor].multiplicity)
        });
        Some(points.collect()).filter(|_| on_axis == real_roots)
    }
}
