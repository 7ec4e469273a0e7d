//! What the columns of a data frame hold, by the rules for the header of a CSV file.

use num_rational::BigRational;
use pyo3::prelude::*;
use zerocount::header::{self, Part, Powers, Role};

use crate::error::{invalid, raise};

#[pyclass(frozen, get_all, module = "zerocount._core")]
pub struct Header {
    /// The power and the columns of the lower and upper end, for each coefficient of a row.
    terms: Vec<(usize, usize, usize)>,
    /// Whether the frame is one polynomial, with one coefficient a row.
    is_tall: bool,
    /// Whether only their order gives the coefficients their powers.
    is_unstated: bool,
    expression: Option<usize>,
    range: Option<usize>,
    /// The column of powers, and whether it holds them as `x^2`.
    power: Option<(usize, bool)>,
    notes: Vec<String>,
}

fn borrowed(cells: &[String]) -> Vec<&str> {
    cells.iter().map(|cell| cell.trim()).collect()
}

#[pymethods]
impl Header {
    /// `rows` are the first ones, as text.
    #[new]
    fn new(names: Vec<String>, rows: Vec<Vec<String>>) -> PyResult<Self> {
        let rows: Vec<_> = rows.iter().map(|row| borrowed(row)).collect();
        let header = header::Header::new(&borrowed(&names), &rows, &[]).map_err(invalid)?;
        let column = |wanted| header.roles.iter().position(|&role| role == wanted);
        let part = |(i, role): (usize, &Role)| match *role {
            Role::Coefficient(power, part) => Some((power, part, i)),
            Role::Value(part) => Some((0, part, i)),
            _ => None,
        };
        let mut parts: Vec<(usize, Part, usize)> =
            header.roles.iter().enumerate().filter_map(part).collect();
        parts.sort_unstable();
        if column(Role::Blank).is_some() {
            return Err(invalid("a column has no name"));
        }
        let terms = parts.chunk_by(|a, b| a.0 == b.0);
        Ok(Self {
            terms: terms.map(|ends| (ends[0].0, ends[0].2, ends[ends.len() - 1].2)).collect(),
            is_tall: header.is_tall(),
            is_unstated: header.powers == Powers::Unstated,
            expression: column(Role::Expression),
            range: column(Role::Range),
            power: column(Role::Power).zip(Some(false)).or(column(Role::Monomial).zip(Some(true))),
            notes: header.notes,
        })
    }

    #[staticmethod]
    fn ends_in(cell: String) -> PyResult<(BigRational, BigRational)> {
        let (lower, upper) = header::ends(&cell).map_err(raise)?;
        Ok((lower.to_ratio(), upper.to_ratio()))
    }

    #[staticmethod]
    fn power_in(cell: String, is_monomial: bool) -> PyResult<usize> {
        let power = header::power(cell.trim(), is_monomial).filter(|&n| n <= header::MAX_POWER);
        let most = header::MAX_POWER;
        power.ok_or_else(|| invalid(format!("{cell:?} is not a whole power from 0 to {most}")))
    }
}
