//! Terui and Sasaki's four methods, side by side.

use crate::arith::U;
use crate::estimate::{Estimator, RelativeError, SmallLeading, effect, smallest_leading};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Result};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Errors {
    /// Whether the input is exact, and the errors are those of rounding it to doubles.
    pub is_rounding: bool,
    pub methods: Vec<Method>,
    pub discarding: Option<Discarding>,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Method {
    pub name: &'static str,
    pub errors: Vec<RelativeError>,
    pub magnification: Option<[f64; 2]>,
}

/// Proposition 10 for the leading term of the element of this degree.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub(super) struct Discarding {
    pub degree: usize,
    /// Relative to the element's 2-norm.
    pub size: f64,
    pub errors: Vec<RelativeError>,
}

impl Errors {
    pub fn new(f: &IntervalPolynomial, prover: &Prover) -> Result<Self> {
        let is_rounding = f.is_ordinary();
        let f = if is_rounding { &f.widen(0, U)? } else { f };
        let method = |estimator: Estimator| {
            let effect = effect(f, estimator, prover)?;
            Ok(Method {
                name: estimator.name(),
                errors: effect.errors().into(),
                magnification: effect.magnification(),
            })
        };
        let methods = Estimator::ALL.into_iter().map(method).collect::<Result<_>>()?;
        let discarding =
            smallest_leading(f, prover)?.map(|SmallLeading { degree, size, effect }| Discarding {
                degree,
                size,
                errors: effect.errors().into(),
            });
        Ok(Self { is_rounding, methods, discarding })
    }
}
