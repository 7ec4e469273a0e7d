//! Decimal and hexadecimal literals, read exactly.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::limits::{MAX_DIGITS, MAX_EXPONENT, power_cost, storage_cost};
use super::{Context, Fault, Parsed};
use crate::Number;

/// The unsigned decimal `whole.fraction` times 10^exponent. The two parts are ASCII digits.
#[derive(Clone, Copy)]
pub(super) struct Literal<'a> {
    pub whole: &'a str,
    pub fraction: &'a str,
    pub exponent: i64,
}

/// Splits the leading ASCII digits from the rest.
pub(super) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Splits a leading sign from the rest; true for a minus.
pub(super) fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(is_minus) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// The hyphen, and what typesetting makes of it.
pub(super) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2014}' | '−' | '﹣' | '－')
}

/// Splits a leading signed integer from the rest. One that is too large saturates.
pub(super) fn split_exponent(text: &str) -> Option<(i64, &str)> {
    let (negative, rest) = split_sign(text);
    let (digits, rest) = split_digits(rest);
    let size = digits.parse::<u32>().map_or(i64::from(u32::MAX), i64::from);
    (!digits.is_empty()).then_some((if negative { -size } else { size }, rest))
}

/// Splits Mathematica's marks after the digits of a number from the rest: a precision such as
/// `` `20. ``, which is dropped, and an exponent such as `*^-6`.
pub(super) fn split_mathematica(text: &str) -> Option<(i64, &str)> {
    let precision = text.strip_prefix('`').map(|rest| {
        rest.trim_start_matches('`').trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
    });
    let exponent = precision.unwrap_or(text).strip_prefix("*^").and_then(split_exponent);
    exponent.or(precision.map(|rest| (0, rest)))
}

/// An unsigned hexadecimal float, such as `0x1.8p+1`.
#[derive(Clone, Copy)]
pub(super) struct Hexadecimal<'a>(Literal<'a>);

impl<'a> Hexadecimal<'a> {
    /// The exponent is needed, since `0x10` could be 0·x¹⁰.
    pub fn split(text: &'a str) -> Option<(Self, &'a str)> {
        let digits =
            |text: &'a str| text.split_at(text.bytes().take_while(u8::is_ascii_hexdigit).count());
        let (whole, rest) = digits(text.strip_prefix('0')?.strip_prefix(['x', 'X'])?);
        let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), digits);
        let (exponent, rest) = split_exponent(rest.strip_prefix(['p', 'P'])?)?;
        (whole.len() + fraction.len() > 0)
            .then_some((Self(Literal { whole, fraction, exponent }), rest))
    }

    pub fn value(self, context: &mut Context, at: usize) -> Parsed<Number> {
        let Literal { whole, fraction, exponent } = self.0;
        self.0.check(at)?;
        context.budget.spend(storage_cost(exponent.unsigned_abs() / 64), at)?;
        let digits = Integer::from_str_radix(&[whole, fraction].concat(), 16);
        let digits = digits.map_err(|error| Fault::new(at, error.to_string()))?;
        let shift = (exponent - 4 * fraction.len() as i64) as i32;
        let value = Number::from_rational(Rational::from(digits) << shift);
        if context.doubles { double(Some(value.to_f64()), at) } else { Ok(value) }
    }
}

fn double(nearest: Option<f64>, at: usize) -> Parsed<Number> {
    let finite = nearest.filter(|x| x.is_finite());
    finite.map(Number::finite).ok_or_else(|| Fault::new(at, "this is too large for a double"))
}

impl<'a> Literal<'a> {
    /// Splits the leading digits, with their decimal mark if they have one, from the rest.
    pub fn split(text: &'a str, mark: char) -> Option<(Self, &'a str)> {
        let (whole, rest) = split_digits(text);
        let (fraction, rest) = rest.strip_prefix(mark).map_or(("", rest), split_digits);
        (whole.len() + fraction.len() > 0).then_some((Self { whole, fraction, exponent: 0 }, rest))
    }

    /// The value, or the nearest double if the context asks for that.
    pub fn value(self, context: &mut Context, at: usize) -> Parsed<Number> {
        if !context.doubles {
            return self.exact(context, at);
        }
        self.check(at)?;
        let nearest = format!("0{}.{}e{}", self.whole, self.fraction, self.exponent).parse::<f64>();
        double(nearest.ok(), at)
    }

    pub fn exact(self, context: &mut Context, at: usize) -> Parsed<Number> {
        self.check(at)?;
        let fraction = self.fraction.trim_end_matches('0');
        let exponent = (self.exponent - fraction.len() as i64) as i32;
        let words = self.exponent.unsigned_abs() / 19;
        context.budget.spend(power_cost(words), at)?;
        let digits = || self.whole.bytes().chain(fraction.bytes());
        let short =
            digits().try_fold(0_u64, |n, d| n.checked_mul(10)?.checked_add((d - b'0').into()));
        if let Some(digits) = short {
            return Ok(Number::decimal(false, digits, exponent));
        }
        let digits = Integer::parse(digits().collect::<Vec<u8>>()).map(Integer::from);
        let digits = digits.map_err(|error| Fault::new(at, error.to_string()))?;
        let power = Integer::from(10).pow(exponent.unsigned_abs());
        Ok(Number::from_rational(if exponent < 0 {
            Rational::from((digits, power))
        } else {
            Rational::from(digits * power)
        }))
    }

    fn check(self, at: usize) -> Parsed<()> {
        if self.whole.len() + self.fraction.len() > MAX_DIGITS {
            return Err(Fault::new(
                at,
                format!("this number is above the limit of {MAX_DIGITS} digits"),
            ));
        }
        if self.exponent.abs() > MAX_EXPONENT {
            return Err(Fault::new(
                at,
                format!("this exponent is beyond the limit of ±{MAX_EXPONENT}"),
            ));
        }
        Ok(())
    }
}
