//! Polynomials and ranges, from the few plain forms that `zerocount/_convert.py` brings input to.

use std::ops::Bound::{Included, Unbounded};

use num_rational::BigRational;
use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString};
use zerocount::{IntervalPolynomial, IntoNumber, Number};

use crate::error::{invalid, raise};

/// A `float`, an `int`, a `Fraction` or text.
pub fn number(value: &Bound<PyAny>) -> PyResult<Number> {
    let number = if let Ok(x) = value.cast::<PyFloat>() {
        x.value().into_number()
    } else if let Ok(text) = value.cast::<PyString>() {
        text.to_cow()?.parse()
    } else if let Some(n) = value.cast::<PyInt>().ok().and_then(|n| n.extract::<i64>().ok()) {
        n.into_number()
    } else {
        value.extract::<BigRational>()?.into_number()
    };
    number.map_err(raise)
}

/// The coefficients are single doubles, or `pairs` of ends.
pub fn from_doubles(row: &[f64], pairs: bool) -> zerocount::Result<IntervalPolynomial> {
    if pairs {
        IntervalPolynomial::from_doubles(row.as_chunks().0)
    } else {
        zerocount::Polynomial::from_doubles(row).map(Into::into)
    }
}

#[pyclass(frozen, module = "zerocount._core")]
pub struct Polynomial(pub IntervalPolynomial);

#[pymethods]
impl Polynomial {
    #[staticmethod]
    fn parse(py: Python, text: String) -> PyResult<Self> {
        py.detach(|| text.parse()).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn parse_signed(py: Python, text: String) -> PyResult<Self> {
        py.detach(|| IntervalPolynomial::parse_signed(&text)).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_doubles(array: PyReadonlyArrayDyn<f64>) -> PyResult<Self> {
        from_doubles(array.as_slice()?, array.ndim() == 2).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_ends(ends: Vec<(Bound<PyAny>, Bound<PyAny>)>) -> PyResult<Self> {
        let interval = |(i, (lower, upper)): (usize, &(Bound<PyAny>, Bound<PyAny>))| {
            let both = || -> PyResult<_> {
                let first = number(lower)?;
                Ok((first.clone(), if lower.is(upper) { first } else { number(upper)? }))
            };
            let py = lower.py();
            both()
                .map_err(|error| invalid(format!("the coefficient of x^{i}: {}", error.value(py))))
        };
        let intervals = ends.iter().enumerate().map(interval).collect::<PyResult<Vec<_>>>()?;
        IntervalPolynomial::new(intervals).map(Self).map_err(raise)
    }

    fn widen(
        &self,
        absolute: &Bound<PyAny>,
        relative: &Bound<PyAny>,
    ) -> PyResult<Vec<(BigRational, BigRational)>> {
        let wide = self.0.widen(number(absolute)?, number(relative)?).map_err(raise)?;
        Ok(wide.coefficients().map(|(lower, upper)| (lower.to_ratio(), upper.to_ratio())).collect())
    }
}

#[pyclass(frozen, module = "zerocount._core")]
pub struct Range(pub zerocount::Range);

#[pymethods]
impl Range {
    #[staticmethod]
    fn parse(text: String) -> PyResult<Self> {
        text.parse().map(Self).map_err(raise)
    }

    #[staticmethod]
    fn closed(start: Option<&Bound<PyAny>>, end: Option<&Bound<PyAny>>) -> PyResult<Self> {
        let bound =
            |end: Option<&Bound<PyAny>>| end.map_or(Ok(Unbounded), |x| number(x).map(Included));
        zerocount::Range::new(bound(start)?, bound(end)?).map(Self).map_err(raise)
    }
}
