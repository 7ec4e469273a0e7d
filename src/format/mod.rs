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

use crate::poly::Values;
use crate::{
    Basis, Error, IntervalPolynomial, IntoNumber, IntoRange, Number, Polynomial, Range, RealRange,
    Result, Series,
};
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
    /// The name K of expressions p + K·q, and the q of the last one that had it.
    parameter: Option<&'static str>,
    gain: Option<IntervalPolynomial>,
    /// What the user says of lists of coefficients.
    #[cfg(feature = "cli")]
    stated: files::Stated<'static>,
    budget: Budget,
}

fn parse<T>(text: &str, reader: fn(&str, &mut Context) -> Parsed<T>) -> Result<T> {
    let mut context = Context::default();
    context.budget.allow_for(text.len());
    reader(text, &mut context).map_err(|fault| fault.into_error(text))
}

impl Series {
    /// Builds it from coefficients as text, such as `"1+2i"`, `"sqrt(2)/2"` or `"0.1"`.
    ///
    /// ```
    /// use zerocount::{Basis, Engine, Series};
    ///
    /// let f = Series::of_constants(Basis::Monomial, ["-pi", "0", "1"])?;
    /// assert_eq!(*Engine::default().count(&f, "[1.77,1.78]".parse::<zerocount::Range>()?)?.value(), 1);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a text is no such number.
    pub fn of_constants(
        basis: Basis,
        coefficients: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        let constants = coefficients.into_iter().enumerate().map(|(k, text)| {
            parse(text.as_ref(), expression::any_number)
                .map_err(|error| Error::invalid(format!("the coefficient of index {k}: {error}")))
        });
        Self::from_constants(constants.collect::<Result<_>>()?).in_frame(basis, None)
    }

    /// As [`str::parse`], for a question about signs: negative powers are refused.
    #[doc(hidden)]
    pub fn parse_signed(text: &str) -> Result<Self> {
        parse(text, expression::signed_polynomial)
    }
}

/// Reads an expression as [`IntervalPolynomial`] does. Its coefficients may use `pi`, `sqrt`,
/// `exp`, `log`, `sin`, `cos`, `tan` and any real power. Where another letter is the variable, `i`,
/// `j` and `I` are the imaginary unit.
impl FromStr for Series {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text, expression::polynomial)
    }
}

fn rational(expression: Series) -> Result<IntervalPolynomial> {
    match expression.into_values() {
        Values::Rational(f) => Ok(f),
        Values::Constants(_) => {
            Err(Error::invalid("a coefficient is complex or irrational; read the text as a Series"))
        }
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
        rational(text.parse()?)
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
        text.into_real_range()?.into_range()
    }
}

impl FromStr for Basis {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        crate::names::by_name(text, "basis", Self::ALL, Self::name)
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

macro_rules! text_as_range {
    ($($text:ty),*) => {$(
        impl IntoRange for $text {
            fn into_range(self) -> Result<Range> {
                self.parse()
            }

            fn into_real_range(self) -> Result<RealRange> {
                parse(&self, range::range)
            }
        }
    )*};
}

text_as_range!(&str, &String, String);
