//! Expressions, as people type them or paste them from a paper or an algebra system.

mod expand;
mod parser;
mod terms;
#[cfg(test)]
mod tests;
mod token;

use super::fault::{offset_in, quoted};
use super::{Context, Fault, Parsed};
use crate::{IntervalPolynomial, Number};
use parser::Parser;
use terms::Terms;
use token::Token;
pub(super) use token::{is_letter, split_superscript};

/// Reads an expression or an equation.
pub(super) fn polynomial(text: &str, context: &mut Context) -> Parsed<IntervalPolynomial> {
    let (body, has_two_sides) = unwrapped(text);
    let start = offset_in(text, body);
    if body.is_empty() {
        return Err(Fault::new(start, "there is no polynomial here"));
    }
    let mut parser = Parser::new(&text[..start + body.len()], start, context)?;
    let mut value = parser.sum()?;
    if let (Token::Equals, false) | (Token::Comma, true) = (parser.lexer.token, has_two_sides) {
        let at = parser.lexer.at;
        parser.lexer.advance()?;
        let right = parser.sum()?;
        value.0.extend(right.negated(&mut parser.context.budget, at)?.0);
        value = Terms::sum(value.0, &mut parser.context.budget, at)?;
    }
    if !matches!(parser.lexer.token, Token::End) {
        return Err(parser.unexpected());
    }
    let Some((variable, _)) = parser.variable else {
        let inner = body.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        if inner.is_some_and(|inner| inner.contains(',') && !inner.contains('[')) {
            let message = "this could be one interval or two coefficients; \
                           write [a,b]x^0 for the interval, or write out the polynomial";
            return Err(Fault::new(start, message));
        }
        return value.into_polynomial();
    };
    match parser.lexer.letters_in_numbers.iter().find(|&&(letter, _)| letter == variable) {
        Some(&(_, at)) => Err(Fault::new(
            at,
            format!(
                "this `{variable}` could be the variable or part of the number; use another letter"
            ),
        )),
        None => value.into_polynomial(),
    }
}

/// Reads a signed number, fraction or power. A sum is refused, since `2024-01-02` is not a number.
pub(super) fn number(text: &str, context: &mut Context) -> Parsed<Number> {
    let not_a_number = |at| Fault::new(at, format!("{} is not a number", quoted(text.trim())));
    if text.trim().is_empty() {
        return Err(Fault::new(0, "a number is missing"));
    }
    let mut parser = Parser::new(text, 0, context)?;
    let value = parser.product()?;
    match (parser.variable, parser.lexer.token) {
        (Some((_, at)), _) => Err(not_a_number(at)),
        (None, Token::End) => value.number().ok_or_else(|| not_a_number(0)),
        (None, _) => Err(not_a_number(parser.lexer.at)),
    }
}

/// Reads a number or an interval, as its lower end and, for an interval, its upper end.
pub(super) fn constant(text: &str, context: &mut Context) -> Parsed<(Number, Option<Number>)> {
    let mut parser = Parser::new(text, 0, context)?;
    let term = parser.sum()?.0.pop();
    match (parser.variable, parser.lexer.token) {
        (Some((_, at)), _) => Err(Fault::new(at, "a coefficient must be a number or an interval")),
        (None, Token::End) => {
            Ok(term.map_or((Number::ZERO, None), |term| (term.lower, term.upper)))
        }
        (None, _) => Err(parser.unexpected()),
    }
}

/// The expression without what other programs put around it: a name, a closing `;`, LaTeX's `$`,
/// SymPy's `Poly(...)` or `Eq(...)`. The flag says that a comma stands for `=`, as in `Eq`.
fn unwrapped(text: &str) -> (&str, bool) {
    let text = text.trim().trim_matches('$').trim_end_matches([';', ':']).trim();
    let text = without_name(text).trim_start();
    let call = |name: &str| text.strip_prefix(name)?.strip_suffix(')');
    if let Some(arguments) = call("Poly(") {
        // Other domains and a modulus change the meaning, so they stay and are refused.
        let domains = [", domain='ZZ'", ", domain='QQ'", ", domain='RR'"];
        let rest = domains.iter().find_map(|d| arguments.strip_suffix(d)).unwrap_or(arguments);
        let is_its_variable = |body: &str, name: &str| {
            name.chars().count() == 1 && (body.contains(name) || !body.contains(is_letter))
        };
        return match rest.rsplit_once(',') {
            Some((body, name)) if is_its_variable(body, name.trim()) => (body, false),
            _ => (rest, false),
        };
    }
    call("Eq(").map_or((text, false), |arguments| (arguments, true))
}

/// Drops `p :=`, PARI's `%1 =`, `f(x) =` and `y =`, unless the name could be the variable.
fn without_name(text: &str) -> &str {
    let Some((left, right)) = text.split_once('=').filter(|(_, right)| !right.starts_with('='))
    else {
        return text;
    };
    let (left, assigns) = left.strip_suffix(':').map_or((left, false), |left| (left, true));
    let left = left.trim_end();
    let (name, argument) = match left.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, argument)) => (name, Some(argument.trim())),
        None => (left, None),
    };
    let is_word = name.starts_with(|c| is_letter(c) || c == '%')
        && name.chars().skip(1).all(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
    // An `e` after a digit or a point is an exponent.
    let is_variable = |&(at, c): &(usize, char)| {
        let after_digit =
            right[..at].trim_end().ends_with(|c: char| c.is_ascii_digit() || c == '.');
        is_letter(c) && !(matches!(c, 'e' | 'E') && after_digit)
    };
    let variable = right.char_indices().find(is_variable).map(|(_, c)| c);
    let names_another = |variable: char| {
        let initial = name.trim_end_matches(|c: char| c.is_ascii_digit());
        !initial.ends_with(|last: char| last.eq_ignore_ascii_case(&variable))
            && argument.is_none_or(|argument| argument.chars().eq([variable]))
            && !(argument.is_some()
                && ["sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs"].contains(&name))
    };
    let is_name = assigns || name.starts_with('%') || variable.is_some_and(names_another);
    if is_word && is_name { right } else { text }
}
