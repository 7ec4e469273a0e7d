//! Brings every other kind of input to a *stand-in*: a polynomial with rational coefficients in
//! powers of x, and a rational range, of which a question has the same answer.

mod bernstein;
mod chebyshev;
mod constants;
mod decimals;
mod factored;
mod line;
mod plane;
mod probe;
mod range;
mod readings;
mod rectangle;
mod roots;

use std::borrow::Cow;

use rug::Rational;

pub(crate) use self::bernstein::count_by_ratio;
pub(crate) use self::chebyshev::in_chebyshev_basis;
pub(crate) use self::decimals::locate_in_chebyshev_basis;
pub(crate) use self::line::{Doubt, Rounding, no_rounding, on_line, with_same_signs};
pub(crate) use self::plane::verdict;
pub(crate) use self::readings::{Counting, Nearest};
pub(crate) use self::rectangle::in_rectangle;
pub(crate) use self::roots::{complex_roots, enclose};
use crate::exact::{ZPoly, in_powers};
use crate::family::to_polynomial;
use crate::line::Band;
use crate::poly::{Constant, Given, Values};
use crate::prover::Prover;
use crate::{Basis, Error, IntervalPolynomial, Result, Series};

/// A polynomial in powers of x.
enum Expanded<'a> {
    Rational(Cow<'a, IntervalPolynomial>),
    /// Not all rational, and the last one has terms.
    Constants(Cow<'a, [Constant]>),
}

/// The same polynomial in powers of x. A family in Bernstein's basis has no such form, so the
/// `question` is refused.
fn expanded<'a>(f: Given<'a>, question: &str, prover: &Prover) -> Result<Expanded<'a>> {
    let series = match f {
        Given::Plain(f) => return Ok(Expanded::Rational(Cow::Borrowed(f))),
        Given::Series(series) => series,
    };
    let convert = |mut row: Vec<Rational>| {
        if row.is_empty() {
            return Ok(row);
        } else if series.frame().basis == Basis::Bernstein {
            row.resize(series.len(), Rational::new());
        }
        in_powers(&row, series.frame(), prover)
    };
    match series.values() {
        Values::Rational(f) if !f.is_ordinary() => Err(Band::unsupported(question)),
        Values::Rational(f) => {
            let row = convert(f.lower().iter().map(|c| c.to_rational()).collect())?;
            Ok(Expanded::Rational(Cow::Owned(to_polynomial(row).into())))
        }
        Values::Constants(constants) if series.frame().is_plain() => {
            Ok(Expanded::Constants(constants.into()))
        }
        Values::Constants(constants) => {
            let both = |[re, im]: [_; 2]| Ok([convert(re)?, convert(im)?]);
            let converted = Series::from_constants(constants::map_parts(constants, both, prover)?);
            Ok(match converted.into_values() {
                Values::Rational(f) => Expanded::Rational(Cow::Owned(f)),
                Values::Constants(constants) => Expanded::Constants(constants.into()),
            })
        }
    }
}

/// The same polynomial in powers of x, for a `question` that needs real rational coefficients.
pub(crate) fn rational<'a>(
    f: Given<'a>,
    question: &str,
    prover: &Prover,
) -> Result<Cow<'a, IntervalPolynomial>> {
    match expanded(f, question, prover)? {
        Expanded::Rational(f) => Ok(f),
        Expanded::Constants(_) => Err(Error::invalid(format!(
            "{question} is not supported for {} coefficients",
            if f.is_real() { "irrational" } else { "complex" }
        ))),
    }
}

/// The polynomial, for a `question` about changes in its rational coefficients in powers of x.
pub(crate) fn plain<'a>(f: Given<'a>, question: &str) -> Result<&'a IntervalPolynomial> {
    let what = match f {
        Given::Plain(f) => return Ok(f),
        Given::Series(series) if series.frame().is_plain() => {
            "for complex or irrational coefficients".into()
        }
        Given::Series(series) if series.basis() == Basis::Monomial => "with a domain".into(),
        Given::Series(series) => format!("in the {} basis", series.basis()),
    };
    Err(Error::invalid(format!("{question} is not supported {what}")))
}

fn of_integers(p: &ZPoly) -> IntervalPolynomial {
    to_polynomial(p.coefficients().iter().map(Rational::from).collect()).into()
}
