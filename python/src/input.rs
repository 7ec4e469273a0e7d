//! Polynomials and ranges, from the few plain forms that `zerocount/_convert.py` brings input to.

use std::ops::Bound::{Included, Unbounded};

use num_rational::BigRational;
use numpy::{
    PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods,
};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyString};
use zerocount::{IntervalPolynomial, IntoNumber, IntoRange, Number, RealRange, Series};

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
fn from_doubles(row: &[f64], pairs: bool) -> zerocount::Result<Series> {
    let f = if pairs {
        IntervalPolynomial::from_doubles(row.as_chunks().0)?
    } else {
        zerocount::Polynomial::from_doubles(row)?.into()
    };
    Ok(Series::of_list(row.len() >> u8::from(pairs), f))
}

/// Text as it is, and any other number exactly.
fn text(value: &Bound<PyAny>) -> PyResult<String> {
    value.extract().or_else(|_| Ok(number(value)?.to_string()))
}

/// A basis with its domain.
#[pyclass(frozen, module = "zerocount._core")]
pub struct Basis {
    pub basis: zerocount::Basis,
    pub domain: Option<[Number; 2]>,
}

#[pymethods]
impl Basis {
    #[new]
    fn new(name: String, domain: Option<(Bound<PyAny>, Bound<PyAny>)>) -> PyResult<Self> {
        let domain = domain.map(|(start, end)| PyResult::Ok([number(&start)?, number(&end)?]));
        let made = Self { basis: name.parse().map_err(raise)?, domain: domain.transpose()? };
        made.of(&Series::new(made.basis, [1]).map_err(raise)?)?;
        Ok(made)
    }

    #[getter]
    fn is_plain(&self) -> bool {
        let is_window = |domain: &[Number; 2]| *domain == [-1, 1].map(Number::from);
        self.basis == zerocount::Basis::Monomial && self.domain.as_ref().is_none_or(is_window)
    }
}

impl Basis {
    fn of(&self, list: &Series) -> PyResult<Series> {
        list.clone().in_frame(self.basis, self.domain.as_ref()).map_err(raise)
    }
}

type Pairs = Vec<(BigRational, BigRational)>;

#[pyclass(frozen, module = "zerocount._core")]
pub struct Polynomial(pub Series);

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
        py.detach(|| Series::parse_signed(&text)).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_doubles(array: PyReadonlyArrayDyn<f64>) -> PyResult<Self> {
        from_doubles(array.as_slice()?, array.ndim() == 2).map(Self).map_err(raise)
    }

    /// From real and imaginary parts in turn.
    #[staticmethod]
    fn from_complex(parts: PyReadonlyArray1<f64>) -> PyResult<Self> {
        let pairs = parts.as_slice()?.as_chunks().0.iter().map(|&[re, im]| (re, im));
        Series::of_complex(Default::default(), pairs).map(Self).map_err(raise)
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
        let error = match ends.iter().enumerate().map(interval).collect::<PyResult<Vec<_>>>() {
            Ok(intervals) => {
                return Series::of_intervals(Default::default(), intervals)
                    .map(Self)
                    .map_err(raise);
            }
            Err(error) => error,
        };
        // Some text may be a constant that is not rational.
        let texts = ends.iter().map(|(lower, upper)| text(lower).ok().filter(|_| lower.is(upper)));
        let Some(texts) = texts.collect::<Option<Vec<_>>>() else { return Err(error) };
        Series::of_constants(Default::default(), texts).map(Self).map_err(raise)
    }

    fn in_basis(&self, basis: &Basis) -> PyResult<Self> {
        basis.of(&self.0).map(Self)
    }

    #[getter]
    fn is_ordinary(&self) -> bool {
        self.0.is_ordinary()
    }

    /// The intervals in its own basis.
    fn widen(&self, absolute: &Bound<PyAny>, relative: &Bound<PyAny>) -> PyResult<Pairs> {
        let wide = self
            .0
            .widen_while(&[number(absolute)?, number(relative)?], || Ok(()))
            .map_err(raise)?;
        Ok(wide.intervals().map(|(lower, upper)| (lower.to_ratio(), upper.to_ratio())).collect())
    }

    /// The intervals in powers of x, if that is its basis but for a domain.
    fn widen_in_powers(&self, absolute: &Bound<PyAny>, relative: &Bound<PyAny>) -> PyResult<Pairs> {
        if self.0.basis() != zerocount::Basis::Monomial {
            self.widen(absolute, relative)?;
        }
        let f =
            zerocount::Engine::default().in_powers_for("a tolerance", &self.0).map_err(raise)?;
        Self(f.into()).widen(absolute, relative)
    }
}

#[pyclass(frozen, module = "zerocount._core")]
pub struct Range(pub RealRange);

#[pymethods]
impl Range {
    #[staticmethod]
    fn parse(text: String) -> PyResult<Self> {
        text.into_real_range().map(Self).map_err(raise)
    }

    #[staticmethod]
    fn closed(start: Option<&Bound<PyAny>>, end: Option<&Bound<PyAny>>) -> PyResult<Self> {
        let bound =
            |end: Option<&Bound<PyAny>>| end.map_or(Ok(Unbounded), |x| number(x).map(Included));
        if let (Ok(start), Ok(end)) = (bound(start), bound(end)) {
            return zerocount::Range::new(start, end)
                .map(|range| Self(range.into()))
                .map_err(raise);
        }
        // Some text may be an irrational number.
        Self::parse(format!(
            "[{},{}]",
            start.map_or(Ok("-inf".into()), text)?,
            end.map_or(Ok("inf".into()), text)?
        ))
    }
}
