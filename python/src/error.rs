//! The library's errors as Python exceptions.

use pyo3::{PyErr, import_exception};
use zerocount::Error;

import_exception!(zerocount._errors, InternalError);
import_exception!(zerocount._errors, InvalidError);
import_exception!(zerocount._errors, UndecidedError);

pub fn raise(error: Error) -> PyErr {
    match &error {
        Error::Invalid(invalid) => InvalidError::new_err((error.to_string(), invalid.column())),
        Error::Undecided(_) => UndecidedError::new_err(error.to_string()),
        _ => InternalError::new_err(error.to_string()),
    }
}

pub fn invalid(message: impl Into<String>) -> PyErr {
    InvalidError::new_err(message.into())
}
