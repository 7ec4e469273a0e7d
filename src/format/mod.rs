//! Text and files to exact polynomials, and back.

mod expression;
mod fault;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod header;
mod limits;
mod literal;
mod print;
mod range;

use std::str::FromStr;

use crate::{Error, IntervalPolynomial, IntoNumber, IntoRange, Number, Polynomial, Range, Result};
use fault::{Fault, Parsed};
use limits::Budget;

/// The state of reading one polynomial.
#[derive(Default)]
struct Context {
    /// Whether a decimal stands for the nearest double.
    doubles: bool,
    /// The name of the variable, if the user gave it.
    variable: Option<&'static str>,
    /// Whether negative powers are refused, since multiplying them away changes signs.
    keeps_signs: bool,
    budget: Budget,
}

fn parse<T>(text: &str, reader: fn(&str, &mut Context) -> Parsed<T>) -> Result<T> {
    let mut context = Context::default();
    context.budget.allow_for(text.len());
    reader(text, &mut context).map_err(|fault| fault.into_error(text))
}

impl IntervalPolynomial {
    /// As [`str::parse`], for a question about signs: negative powers are refused.
    #[doc(hidden)]
    pub fn parse_signed(text: &str) -> Result<Self> {
        parse(text, expression::signed_polynomial)
    }
}

/// Reads an expression in one variable, with intervals as `[a,b]`, `(m ± r)` or `3.56?1`.
///
/// An expression with negative powers is multiplied by the power of its variable that makes the
/// lowest term constant. That keeps its roots, and can change its sign left of 0.
///
/// Each interval varies on its own. A product that would tie coefficients together, such as
/// `[1,2](x + 1)`, is refused.
///
/// ```
/// use zerocount::IntervalPolynomial;
///
/// let f: IntervalPolynomial = "s² − (2 ± 0.5)s = 3.56?1".parse()?;
/// assert_eq!(f.to_string(), "x^2 + [-2.5,-1.5]x + [-3.57,-3.55]");
/// # Ok::<(), zerocount::Error>(())
/// ```
impl FromStr for IntervalPolynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text, expression::polynomial)
    }
}

/// Reads an expression in one variable, without intervals.
///
/// ```
/// use zerocount::Polynomial;
///
/// let p: Polynomial = "(t - 1)**2 (t + 1/2)".parse()?;
/// assert_eq!(p.to_string(), "x^3 - 1.5x^2 + 0.5");
/// # Ok::<(), zerocount::Error>(())
/// ```
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<IntervalPolynomial>()?.to_polynomial().ok_or_else(|| {
            Error::invalid("a coefficient is an interval, and an ordinary polynomial is needed")
        })
    }
}

/// Reads a decimal, a fraction or a power, such as `-1.5e-3`, `1/3` or `2^-53`.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text, expression::number)
    }
}

/// Reads two ends in square (closed) or round (open) brackets, such as `[0,2]` or `(1/3,inf)`.
impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text, range::range)
    }
}

impl IntoNumber for &str {
    fn into_number(self) -> Result<Number> {
        self.parse()
    }
}

impl IntoNumber for String {
    fn into_number(self) -> Result<Number> {
        self.parse()
    }
}

impl IntoRange for &str {
    fn into_range(self) -> Result<Range> {
        self.parse()
    }
}

impl IntoRange for &String {
    fn into_range(self) -> Result<Range> {
        self.parse()
    }
}

impl IntoRange for String {
    fn into_range(self) -> Result<Range> {
        self.parse()
    }
}
