//! Exact inputs: numbers, polynomials, interval polynomials and ranges.

mod coefficients;
#[cfg(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
))]
mod from_inari;
mod interval_polynomial;
mod number;
mod polynomial;
mod range;
mod rows;
mod side;

pub(crate) use coefficients::{APPROX_ERROR, Coefficients, are_tame};
pub use interval_polynomial::IntervalPolynomial;
pub use number::{IntoNumber, Number};
pub use polynomial::Polynomial;
pub use range::{IntoRange, Range};
pub use rows::Rows;
pub(crate) use side::{BoundId, BoundPolynomial, Half, Side};
