//! Expressions, as people type them or paste them from a paper or an algebra system.

mod call;
mod constants;
mod expand;
mod interval;
mod label;
mod mixed;
mod name;
mod parameter;
mod parser;
mod pasted;
mod terms;
#[cfg(test)]
mod tests;
mod token;

use super::fault::{offset_in, quoted};
use super::{Context, Fault, Parsed};
use crate::poly::Constant;
use crate::{Number, Series};
use call::Kind;
use mixed::Mixed;
use name::Declared;
pub(super) use name::is_letter;
use parser::Parser;
use token::Token;
pub(super) use token::split_superscript;
#[cfg(feature = "cli")]
pub(super) use {
    call::without_prompt, name::has_constant, name::is_one_letter, pasted::are_exponents,
};

/// Reads an expression or an equation.
pub(super) fn polynomial(text: &str, context: &mut Context) -> Parsed<Series> {
    polynomial_in(context.variable, text, context)
}

/// As [`polynomial`], where its signs matter and not just its roots.
pub(super) fn signed_polynomial(text: &str, context: &mut Context) -> Parsed<Series> {
    let before = std::mem::replace(&mut context.keeps_signs, true);
    let parameter = context.parameter.take();
    let polynomial = polynomial(text, context);
    (context.keeps_signs, context.parameter) = (before, parameter);
    polynomial
}

/// As [`polynomial`], with the name of the variable if that is known.
pub(super) fn polynomial_in(
    variable: Option<&str>,
    text: &str,
    context: &mut Context,
) -> Parsed<Series> {
    let lines = || text.split(['\n', '\r']).filter(|line| !line.is_empty());
    if (text.as_bytes().contains(&b'\n') || text.as_bytes().contains(&b'\r'))
        && let Some((above, _)) =
            lines().zip(lines().skip(1)).find(|(a, b)| pasted::are_exponents(a, b))
    {
        let message = "these exponents stand above their line, as numpy.poly1d and algebra systems \
                       display them; paste repr(p), or the form on one line";
        return Err(Fault::new(offset_in(text, above.trim_start()), message));
    }
    let (body, named) = call::unwrapped(text, Declared { variable, parameter: context.parameter })?;
    let variable = named.or(variable);
    let call = call::call(body).and_then(|(kind, rest)| Some((kind, rest.strip_suffix(')')?)));
    let terms = match call {
        None => expression(text, body, false, variable, context),
        Some((Kind::Equation, sides)) => expression(text, sides, true, variable, context),
        Some((kind, arguments)) => pasted::constructed(text, arguments, kind, context),
    };
    terms?.into_series()
}

/// Whether the text starts with a call that makes a polynomial.
#[cfg(feature = "cli")]
pub(super) fn is_call(text: &str) -> bool {
    call::unwrapped(text, Declared::default()).is_ok_and(|(body, _)| call::call(body).is_some())
}

/// Reads `body`, a part of `text`. With `has_two_sides` a comma stands for `=`.
fn expression(
    text: &str,
    body: &str,
    has_two_sides: bool,
    variable: Option<&str>,
    context: &mut Context,
) -> Parsed<Mixed> {
    let start = offset_in(text, body);
    if body.is_empty() {
        return Err(Fault::new(start, "there is no polynomial here"));
    }
    let mut parser = Parser::new(&text[..start + body.len()], start, variable, context)?;
    parser.parameter.name = parser.context.parameter;
    let value = parser.equation(has_two_sides)?;
    for name in parser.variable.map(|(name, _)| name).into_iter().chain(parser.parameter.name) {
        let mut letters = parser.lexer.letters_in_numbers.iter();
        if let Some(&(_, at)) = letters.find(|&&(letter, _)| name.chars().eq([letter])) {
            let cause = "could be the variable or part of the number; use another letter";
            return Err(Fault::new(at, format!("this `{name}` {cause}")));
        }
    }
    if parser.parameter.last.is_some() {
        return parser.split_off_gain(value, has_two_sides);
    }
    if parser.variable.is_none() {
        if call::list(body).is_some_and(|inner| inner.contains(',')) {
            let message = "this could be one interval or two coefficients; \
                           write [a,b]x^0 for the interval, or write out the polynomial";
            return Err(Fault::new(start, message));
        }
        return Ok(value);
    }
    match (parser.negative_power, parser.factor_after_division) {
        (None, _) => Ok(value),
        (Some(at), _) if parser.context.keeps_signs => Err(Fault::new(
            at,
            "clearing this negative power would change the signs that are asked for; write a polynomial",
        )),
        (Some(_), Some(at)) => Err(parser::above_or_below(at)),
        (Some(at), None) => value.without_zero(at),
    }
}

/// Reads a signed number, fraction or power. A sum is refused, since `2024-01-02` is not a number.
pub(super) fn number(text: &str, context: &mut Context) -> Parsed<Number> {
    if text.trim().is_empty() {
        return Err(Fault::new(0, "a number is missing"));
    }
    let mut parser = Parser::new(text, 0, None, context)?;
    let value = parser.product()?;
    match (parser.variable, parser.lexer.token) {
        (Some((_, at)), _) => Err(not_a_number(text, at)),
        (None, Token::End) if !value.others.is_empty() => Err(not_rational(text)),
        (None, Token::End) => value.number().ok_or_else(|| not_a_number(text, 0)),
        (None, _) => Err(not_a_number(text, parser.lexer.at)),
    }
}

/// Reads a number or an interval, as its lower end and, for an interval, its upper end.
pub(super) fn constant(text: &str, context: &mut Context) -> Parsed<(Number, Option<Number>)> {
    let mut parser = Parser::new(text, 0, None, context)?;
    let mut value = parser.sum()?;
    match (parser.variable, parser.lexer.token) {
        (Some((_, at)), _) => Err(Fault::new(at, "a coefficient must be a number or an interval")),
        (None, Token::End) if !value.others.is_empty() => Err(not_rational(text)),
        (None, Token::End) => {
            Ok(value.rational.0.pop().map_or((Number::ZERO, None), |term| (term.lower, term.upper)))
        }
        (None, _) => Err(parser.unexpected()),
    }
}

/// Reads a number that may be complex or irrational, such as `1+2i` or `(1+sqrt(5))/2`.
pub(super) fn any_number(text: &str, context: &mut Context) -> Parsed<Constant> {
    if text.trim().is_empty() {
        return Err(Fault::new(0, "a number is missing"));
    }
    let mut parser = Parser::new(text, 0, None, context)?;
    parser.has_no_variable = true;
    // As for `number`, a sum of plain numbers could be a date.
    let value = if name::has_constant(text) || text.contains('^') {
        parser.sum()?
    } else {
        parser.product()?
    };
    match (parser.variable, parser.lexer.token) {
        (Some((_, at)), _) => Err(not_a_number(text, at)),
        (None, Token::End) => value.constant().ok_or_else(|| not_a_number(text, 0)),
        (None, _) => Err(not_a_number(text, parser.lexer.at)),
    }
}

fn not_a_number(text: &str, at: usize) -> Fault {
    Fault::new(at, format!("{} is not a number", quoted(text.trim())))
}

fn not_rational(text: &str) -> Fault {
    let cause = "is complex or irrational, and only a rational number is supported here";
    Fault::new(0, format!("{} {cause}", quoted(text.trim())))
}
