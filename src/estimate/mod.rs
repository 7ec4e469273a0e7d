//! What errors in the coefficients do to a Sturm chain: the four methods of Terui and Sasaki's
//! section 5. No count rests on them.
//!
//! Each method starts from the *centre* of an interval polynomial, the member with the midpoints as
//! coefficients, and tells how far the leading coefficients of its canonical chain can move.
//!
//! ```
//! use zerocount::estimate::Estimator;
//! use zerocount::{Engine, IntervalPolynomial};
//!
//! let f: IntervalPolynomial = "x^3 - 2x^2 + [-1.001,-0.999]x + 1".parse()?;
//! for estimator in Estimator::ALL {
//!     let effect = Engine::default().error_effect(&f, estimator)?;
//!     // The last element keeps its sign, so no member has a multiple root.
//!     assert!(effect.at_degree(0).is_some_and(|error| error.size() < 1.0));
//! }
//! # Ok::<(), zerocount::Error>(())
//! ```

mod centred;
mod condition;
mod first_order;
mod hadamard;
mod intervals;
#[cfg(test)]
mod tests;

use self::centred::Centred;
pub(crate) use self::hadamard::{SmallLeading, smallest_leading};
use crate::exact::ZPoly;
use crate::prover::Prover;
use crate::{Answer, Engine, Error, IntervalPolynomial, Polynomial, Result};

/// Two of the methods are cubic in the degree, and one of them cannot be interrupted.
const MAX_DEGREE: usize = 500;

/// One of Terui and Sasaki's four methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Estimator {
    /// Hadamard's inequality on the subresultants, of which the elements are multiples (5.1).
    /// A bound.
    Hadamard,
    /// The chain with interval coefficients, where a leading interval that holds 0 is rewritten to
    /// zero (5.2). A bound up to the first rewriting, and an estimate after it.
    Intervals,
    /// The condition number of the linear system that gives the resultant (5.3). An estimate, for
    /// the last element only.
    Condition,
    /// The chain with error terms as parameters, to first order (5.4). An estimate.
    FirstOrder,
}

impl Estimator {
    /// The four methods, in the paper's order.
    pub const ALL: [Self; 4] = [Self::Hadamard, Self::Intervals, Self::Condition, Self::FirstOrder];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hadamard => "hadamard",
            Self::Intervals => "intervals",
            Self::Condition => "condition",
            Self::FirstOrder => "first_order",
        }
    }
}

/// How far the leading coefficient of one element can move, relative to its size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub struct RelativeError {
    degree: usize,
    size: f64,
    is_bound: bool,
}

impl RelativeError {
    fn new(degree: usize, size: f64, is_bound: bool) -> Self {
        Self { degree, size: if size.is_nan() { f64::INFINITY } else { size }, is_bound }
    }

    /// The degree of the element.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Below 1, the coefficient keeps its sign. Infinite where it is 0 at the centre but can move.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// Whether the size is a proved bound. If not, it is an estimate.
    pub fn is_bound(&self) -> bool {
        self.is_bound
    }
}

/// What one method says about a chain. See [`Engine::error_effect`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effect {
    errors: Vec<RelativeError>,
    magnification: Option<[f64; 2]>,
}

impl Effect {
    /// The elements that the method reaches, by falling degree.
    pub fn errors(&self) -> &[RelativeError] {
        &self.errors
    }

    /// The element of this degree, if the method reaches it.
    pub fn at_degree(&self, degree: usize) -> Option<&RelativeError> {
        self.errors.iter().find(|error| error.degree == degree)
    }

    /// An estimate of how much the chain magnifies errors, in the 1-norm and in the ∞-norm.
    ///
    /// [`Estimator::Condition`] gives the condition numbers of the paper's Table 1, and
    /// [`Estimator::FirstOrder`] the ratios of its Table 2, for the polynomial made monic.
    pub fn magnification(&self) -> Option<[f64; 2]> {
        self.magnification
    }
}

impl Engine {
    /// What the widths of the coefficients of `f` do to the Sturm chain of its centre. Of the
    /// policy, only the time limit applies. The [`estimate`](crate::estimate) module has an example.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the degree is 1 to 500 and the leading interval excludes 0, and if
    /// exact subresultants would take more than 2³³ bits; [`Error::Undecided`] if time runs out.
    pub fn error_effect(
        &self,
        f: impl AsRef<IntervalPolynomial>,
        estimator: Estimator,
    ) -> Result<Effect> {
        self.prove(|prover| effect(f.as_ref(), estimator, prover)).map(Answer::into_value)
    }

    /// Terui and Sasaki's Proposition 10: bounds on how far the later subresultants of a chain move
    /// when the first `terms` coefficients of its element `divisor` are discarded. `dividend` is the
    /// element before it.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let dividend: Polynomial = "x^4 - 3x + 1".parse()?;
    /// let divisor: Polynomial = "1e-6 x^3 + 2x^2 - 1".parse()?;
    /// let effect = Engine::default().discarding_effect(&dividend, &divisor, 1)?;
    /// assert!(effect.errors().iter().all(|error| error.is_bound() && error.size() < 0.01));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the dividend has the higher degree, which is at most 500, and
    /// something is left of the divisor, and if the subresultants would take more than 2³³ bits;
    /// [`Error::Undecided`] if time runs out.
    pub fn discarding_effect(
        &self,
        dividend: &Polynomial,
        divisor: &Polynomial,
        terms: usize,
    ) -> Result<Effect> {
        check_degree(dividend.as_ref())?;
        let effect = self.prove(|prover| {
            let [a, b] =
                [dividend, divisor].map(|p| ZPoly::from_numbers(p.as_ref().lower().iter(), prover));
            hadamard::of_discarding(&a?, &b?, terms, usize::MAX, prover)
        });
        effect.map(Answer::into_value)
    }
}

pub(crate) fn effect(
    f: &IntervalPolynomial,
    estimator: Estimator,
    prover: &Prover,
) -> Result<Effect> {
    let centred = Centred::new(f)?;
    match estimator {
        Estimator::Hadamard => hadamard::of_errors(&centred, prover),
        Estimator::Intervals => intervals::effect(&centred, prover),
        Estimator::Condition => prover.check().map(|()| condition::effect(&centred)),
        Estimator::FirstOrder => first_order::effect(&centred, prover),
    }
}

fn check_degree(f: &IntervalPolynomial) -> Result<()> {
    match f.nonzero_degree()? {
        1..=MAX_DEGREE => Ok(()),
        degree => Err(Error::invalid(format!(
            "the error estimates take degrees from 1 to {MAX_DEGREE}, and this one is {degree}"
        ))),
    }
}
