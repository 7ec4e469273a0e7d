//! Exact inputs: numbers, polynomials, interval polynomials and ranges.

mod basis;
mod coefficients;
mod constant;
#[cfg(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
))]
mod from_inari;
mod given;
mod interval_polynomial;
mod number;
mod polynomial;
mod range;
mod real_range;
mod rows;
mod series;
mod side;

pub use basis::Basis;
pub(crate) use basis::{Frame, check_domain};
pub(crate) use coefficients::{APPROX_ERROR, Coefficients, are_tame};
pub(crate) use constant::{Constant, Encloser, Function, MAX_DEPTH, Monomial, Refusal};
pub use given::AsPolynomial;
pub(crate) use given::Given;
pub use interval_polynomial::IntervalPolynomial;
pub use number::{IntoNumber, Number};
pub use polynomial::Polynomial;
pub use range::{IntoRange, Range};
pub use real_range::RealRange;
pub use rows::Rows;
pub use series::Series;
pub(crate) use series::Values;
pub(crate) use side::{BoundId, BoundPolynomial, Half, Side};
