//! The arguments and the answers of the questions about stability.

use num_rational::BigRational;
use pyo3::prelude::*;
use zerocount::{Margin, Stability, Tolerance};

use crate::error::{invalid, raise};
use crate::input::number;

/// In place of a count that the members of a family are not proved to share.
pub const VARIES: i64 = -4;

pub type Member = Vec<BigRational>;

#[pyclass(frozen, module = "zerocount._core")]
pub struct Region(pub zerocount::Region);

#[pymethods]
impl Region {
    #[staticmethod]
    fn disk(radius: &Bound<PyAny>, outside: bool) -> PyResult<Self> {
        let radius = number(radius)?;
        let region = match outside {
            true => zerocount::Region::outside_disk(radius),
            false => zerocount::Region::disk(radius),
        };
        region.map(Self).map_err(raise)
    }

    #[staticmethod]
    fn left_half_plane() -> Self {
        Self(zerocount::Region::left_half_plane())
    }
}

pub fn member(p: &zerocount::Polynomial) -> Member {
    p.coefficients().map(|c| c.to_ratio()).collect()
}

pub fn tolerance(kind: &str) -> PyResult<Tolerance> {
    match kind {
        "absolute" => Ok(Tolerance::Absolute),
        "relative" => Ok(Tolerance::Relative),
        _ => {
            Err(invalid(format!("{kind:?} is no kind of margin; use \"absolute\" or \"relative\"")))
        }
    }
}

pub type MarginFields = (String, String, Option<Member>);

pub fn margin_fields(margin: Margin) -> MarginFields {
    (margin.from().to_string(), margin.to().to_string(), margin.witness().map(member))
}

/// One row of a batch's table: the three counts, and 1 if it is stable.
pub fn table_row(found: Stability) -> [i64; 4] {
    let [within, on, beyond] = [found.within(), found.on(), found.beyond()]
        .map(|count| count.map_or(VARIES, |count| count as i64));
    [within, on, beyond, found.is_stable().into()]
}
