//! Polynomials and ranges, from the few plain forms that `zerocount/_convert.py` brings input to.

use std::ops::Bound::{Included, Unbounded};

use num_rational::BigRational;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyString};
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
fn from_doubles(row: &[f64], pairs: bool) -> zerocount::Result<IntervalPolynomial> {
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

    /// The usual input, without the checks that others need: a plain array of doubles, or a list
    /// of floats and short integers. `None` for anything else, and if it is not valid.
    #[staticmethod]
    fn from_plain(f: &Bound<PyAny>) -> Option<Self> {
        let double = |c: Bound<PyAny>| match c.cast_exact::<PyFloat>() {
            Ok(x) => Some(x.value()),
            Err(_) => c.cast_exact::<PyInt>().ok()?.extract::<i32>().ok().map(f64::from),
        };
        let row: Vec<f64> = match f.cast_exact::<PyList>() {
            Ok(list) => list.iter().map(double).collect::<Option<_>>()?,
            Err(_) => {
                let array =
                    f.cast_exact::<PyArray1<f64>>().ok().filter(|array| array.is_aligned())?;
                array.try_readonly().ok()?.as_array().to_vec()
            }
        };
        from_doubles(&row, false).ok().map(Self)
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

    #[getter]
    fn is_ordinary(&self) -> bool {
        self.0.is_ordinary()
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
