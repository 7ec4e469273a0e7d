//! The explanation of a count in a disk, with Gleyse's constants.

use rug::Rational;

use super::line::Named;
use super::notation::leading_digits;
use super::{Explanation, answer, replay, traced};
use crate::family::{stretched, to_zpoly};
use crate::plane::disk::constants::{Constants, schelin_constants, sturm_constants};
use crate::plane::disk::gleyse;
use crate::trace::Event;
use crate::{Engine, IntoNumber, Number, Polynomial, Result};

const DIGITS: i32 = 16;

/// The exact constants grow with each step, so only this many of Schelin's are worked out.
const MOST_CONSTANTS: usize = 150;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Disk {
    pub radius: String,
    /// p(radius · z) is a constant times z^zero_roots · r(z^stride), where r is q times a factor for
    /// each of its `unit_roots` roots at ±1.
    pub zero_roots: usize,
    pub stride: usize,
    pub unit_roots: usize,
    /// `None` if q is a constant.
    pub explicit_half: Option<ExplicitHalf>,
    /// Sturm's, then Schelin's.
    pub constants: Vec<Constant>,
    pub has_more_constants: bool,
    pub inside: Option<usize>,
    pub on: Option<usize>,
    pub outside: Option<usize>,
}

/// The elements p₀ … pₛ of the chain of q.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct ExplicitHalf {
    pub q: String,
    pub s: usize,
    /// At -1 and at 1.
    pub sign_changes: [i64; 2],
}

/// The leading digits of ξₖ and ηₖ; `None` where the divisor is 0.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Constant {
    pub k: usize,
    pub xi: Option<String>,
    pub eta: Option<String>,
}

impl Engine {
    /// Counts as [`disk`](Self::disk) does by Gleyse's chain, and keeps a record of the work, with Gleyse's Sturm and
    /// Schelin constants.
    ///
    /// ```
    /// use zerocount::Engine;
    ///
    /// let p = "z^3 - 4.01z^2 + 5.029989z - 2.019978".parse()?;
    /// let explanation = Engine::default().explain_disk(&p, 1)?;
    /// assert_eq!(explanation.answer()?.into_value(), 1);
    /// assert!(explanation.to_string().contains("908.0909090909090..."));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`explain`](Self::explain), and [`Error::Invalid`](crate::Error::Invalid) for a radius
    /// that is not a positive number.
    pub fn explain_disk(&self, p: &Polynomial, radius: impl IntoNumber) -> Result<Explanation> {
        let radius = crate::query::positive_radius(radius)?.to_rational();
        let degree = p.as_ref().nonzero_degree()?;
        self.explaining(|prover| {
            let row =
                stretched(p.coefficients().map(|c| c.to_rational()).collect(), &radius, prover)?;
            let integral = to_zpoly(&row, prover)?;
            let mut constants = vec![sturm_constants(&integral)];
            let (counts, events) =
                traced(prover, |prover| gleyse::reduced(integral, prover, gleyse::by_chain))?;
            constants.extend(schelin_constants(&row, MOST_CONSTANTS + 1, prover)?);

            let (mut zero_roots, mut stride, mut explicit_half, mut left) = (0, 1, None, 0);
            for event in &events {
                match event {
                    &Event::Reduced { lowest, stride: k } => (zero_roots, stride) = (lowest, k),
                    Event::ExplicitHalf { polynomial, s, variations, .. } => {
                        let q =
                            polynomial.iter().map(|c| Number::from_rational(c.into())).collect();
                        let q = in_z(&Polynomial::from_numbers(q));
                        explicit_half = Some(ExplicitHalf { q, s: *s, sign_changes: *variations });
                        left = polynomial.len() - 1;
                    }
                    _ => {}
                }
            }
            let disk = Disk {
                radius: Number::from_rational(radius.clone()).to_string(),
                zero_roots,
                stride,
                unit_roots: (degree - zero_roots) / stride - left,
                explicit_half,
                has_more_constants: constants.len() > MOST_CONSTANTS + 1,
                constants: constants
                    .into_iter()
                    .take(MOST_CONSTANTS + 1)
                    .map(Constant::new)
                    .collect(),
                inside: counts.as_ref().ok().map(|counts| counts.within),
                on: counts.as_ref().ok().map(|counts| counts.on),
                outside: counts.as_ref().ok().map(|counts| counts.beyond),
            };
            Ok(Explanation {
                answer: answer(&counts, prover, |counts| counts.within),
                polynomials: vec![Named { name: "p", poly: in_z(p) }],
                chains: replay::chains(None, events),
                line: None,
                disk: Some(disk),
                exact: Vec::new(),
                errors: None,
            })
        })
    }
}

/// The chains are in x = cos θ, so the polynomial itself is shown in z.
fn in_z(p: &Polynomial) -> String {
    p.to_string().replace('x', "z")
}

impl Constant {
    fn new(Constants { k, xi, eta }: Constants) -> Self {
        let digits = |x: Option<Rational>| x.map(|x| leading_digits(&x, DIGITS));
        Self { k, xi: digits(xi), eta: digits(eta) }
    }
}
