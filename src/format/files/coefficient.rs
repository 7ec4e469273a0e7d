//! One coefficient of a list or a table.

use super::row::Coefficient;
use super::short::short;
use crate::Number;
use crate::format::fault::quoted;
use crate::format::header::cells::is_compound;
use crate::format::limits::gcd_cost;
use crate::format::literal::{Hexadecimal, Literal, split_exponent, split_mathematica, split_sign};
use crate::format::{Context, Fault, Parsed, expression};

/// Splits a leading signed decimal from the rest. Fortran writes its exponent with `D`.
fn split_decimal(text: &str) -> Option<(bool, Literal<'_>, &str)> {
    let (negative, rest) = split_sign(text);
    let (literal, rest) = Literal::split(rest, '.')?;
    let marked = rest.strip_prefix(['e', 'E', 'd', 'D']).or_else(|| rest.strip_prefix(" E"));
    let (exponent, rest) =
        marked.and_then(split_exponent).or_else(|| split_mathematica(rest)).unwrap_or((0, rest));
    Some((negative, Literal { exponent, ..literal }, rest))
}

/// Reads a decimal or a fraction. `at` is its place.
pub(super) fn number(text: &str, context: &mut Context, at: usize) -> Parsed<Number> {
    if let Some((number, _)) = short(text, 0, context.doubles).filter(|&(_, end)| end == text.len())
    {
        return Ok(number.into());
    }
    let (negative, size) = split_sign(text);
    if let Some((size, "")) = Hexadecimal::split(size) {
        return size.value(context, at).map(|size| if negative { -size } else { size });
    }
    let mut value = |(negative, literal, _): (bool, Literal, &str)| {
        literal.value(context, at).map(|size| if negative { -size } else { size })
    };
    let first = split_decimal(text).ok_or_else(|| not_a_number(text, at))?;
    if first.2.is_empty() {
        return value(first);
    }
    // Julia writes a fraction as 1//3.
    let below = first.2.strip_prefix("//").or_else(|| first.2.trim_start().strip_prefix('/'));
    let below = below.and_then(|rest| split_decimal(rest.trim_start()));
    let second =
        below.filter(|second| second.2.is_empty()).ok_or_else(|| not_a_number(text, at))?;
    quotient(&value(first)?, &value(second)?, context, at)
}

pub(super) fn quotient(
    above: &Number,
    below: &Number,
    context: &mut Context,
    at: usize,
) -> Parsed<Number> {
    if below.is_zero() {
        return Err(Fault::new(at, "this divides by zero"));
    }
    context.budget.spend(gcd_cost(above.heap_words(), below.heap_words()) / 8, at)?;
    Ok(Number::from_rational(above.to_rational() / below.to_rational()))
}

/// Reads a number, a power or an interval. Sums and round brackets alone are refused, since
/// `2024-01-02` is a date and an accountant's `(5)` is negative.
pub(super) fn coefficient(text: &str, context: &mut Context, at: usize) -> Parsed<Coefficient> {
    match number(text, context, at) {
        Err(_) if is_compound(text) => {
            expression::constant(text, context).map_err(|fault| fault.shifted(at))
        }
        number => Ok((number?, None)),
    }
}

pub(super) fn missing(at: usize) -> Fault {
    Fault::new(at, "a coefficient is missing; write 0 if it is zero")
}

/// Whether the text is like `1+2i` or `(1+0j)`.
pub(super) fn is_complex(text: &str) -> bool {
    let text = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    let imaginary = split_decimal(text).filter(|real| real.2.starts_with(['+', '-']));
    imaginary.and_then(|real| split_decimal(real.2)).is_some_and(|part| matches!(part.2, "i" | "j"))
}

fn not_a_number(text: &str, at: usize) -> Fault {
    let word = split_sign(text).1;
    let is = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    let advice = match split_decimal(text).map(|number| number.2) {
        _ if text.is_empty() => return missing(at),
        _ if is(&["nan", "inf", "infinity", "∞"]) => "is not a finite number",
        _ if is(&["na", "<na>", "missing"]) => "is a missing value; write 0 if it is zero",
        rest if is_complex(text) || rest.is_some_and(|rest| rest.ends_with(['i', 'j'])) => {
            "is complex; complex coefficients are read from expressions, JSON, .npy and MPSolve files"
        }
        Some(rest) if rest.starts_with('(') => {
            "seems to have an uncertainty; write it as 1.23?4 or 1.23 ± 0.04"
        }
        _ => "is not a number; write a decimal such as -1.5e3 or a fraction such as 1/3",
    };
    Fault::new(at, format!("{} {advice}", quoted(text)))
}
