//! The grammar of expressions. Whatever could be read in two ways is refused.
//!
//! ```text
//! sum     = product { ("+" | "-" | "±") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" { "+" | "-" } atom | superscript ]
//! atom    = number | uncertain | letter | "(" sum ")" | "[" sum "," sum "]" | "\frac" atom atom
//! ```

use super::terms::Terms;
use super::token::{Lexer, Token, Uncertain};
use crate::Number;
use crate::format::fault::quoted;
use crate::format::limits::{MAX_DEGREE, MAX_NESTING, TOKEN_COST, too_large};
use crate::format::literal::{Literal, is_minus};
use crate::format::{Context, Fault, Parsed};

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub context: &'a mut Context,
    /// The variable, and where it first stands.
    pub variable: Option<(char, usize)>,
    depth: usize,
    /// Where the latest minus that is a sign, not a subtraction, ends.
    sign_end: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, start: usize, context: &'a mut Context) -> Parsed<Self> {
        let lexer = Lexer::new(text, start)?;
        Ok(Self { lexer, context, variable: None, depth: 0, sign_end: 0 })
    }

    pub fn sum(&mut self) -> Parsed<Terms> {
        let start = self.lexer.at;
        let first = match self.lexer.token {
            Token::PlusMinus if self.depth > 0 => Terms::default(),
            _ => self.product()?,
        };
        if !matches!(self.lexer.token, Token::Plus | Token::Minus | Token::PlusMinus) {
            return Ok(first);
        }
        let mut last_degree = first.degree();
        let mut terms = first.0;
        while let operator @ (Token::Plus | Token::Minus | Token::PlusMinus) = self.lexer.token {
            let at = self.lexer.at;
            let touches_minus = self.lexer.after().starts_with(is_minus);
            self.lexer.advance()?;
            let next = self.product()?;
            let is_like = next.degree() == last_degree;
            last_degree = next.degree();
            terms.extend(match operator {
                Token::Minus => next.negated(&mut self.context.budget, at)?.0,
                Token::PlusMinus => spread(next, is_like, at)?.0,
                _ if touches_minus && is_like && !next.0.is_empty() => {
                    return Err(Fault::new(at, "`+-` could be read two ways; write `+/-` or `-`"));
                }
                _ => next.0,
            });
            if terms.len() > 2 * MAX_DEGREE {
                return Err(too_large(at));
            }
        }
        Terms::sum(terms, &mut self.context.budget, start)
    }

    pub fn product(&mut self) -> Parsed<Terms> {
        let mut value = self.signed(Self::power)?;
        let mut after_division = false;
        loop {
            let (operator, at) = (self.lexer.token, self.lexer.at);
            let factor = match operator {
                Token::Times | Token::Divide => {
                    self.lexer.advance()?;
                    self.signed(Self::power)?
                }
                Token::Letter(_) | Token::Open(_) | Token::Fraction => {
                    let factor = self.power()?;
                    // In 1/2x the other reading, 1/(2x), is no polynomial. In x/2x it is one.
                    if after_division && value.degree() >= factor.degree() {
                        return Err(Fault::new(
                            at,
                            "this factor could be above or below the `/`; add `*` or brackets",
                        ));
                    }
                    if matches!(operator, Token::Fraction) && value.degree() + factor.degree() == 0
                    {
                        return Err(Fault::new(at, "write `+` or `*` before this fraction"));
                    }
                    factor
                }
                _ => return Ok(value),
            };
            after_division = matches!(operator, Token::Divide);
            let budget = &mut self.context.budget;
            let factor = if after_division { factor.reciprocal(budget, at)? } else { factor };
            value = value.times(factor, budget, at)?;
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed<Terms>) -> Parsed<Terms> {
        let at = self.lexer.at;
        let mut negative = false;
        while let sign @ (Token::Plus | Token::Minus) = self.lexer.token {
            negative ^= matches!(sign, Token::Minus);
            self.context.budget.spend(TOKEN_COST, at)?;
            self.sign_end = self.lexer.end;
            self.lexer.advance()?;
        }
        let value = operand(self)?;
        if negative { value.negated(&mut self.context.budget, at) } else { Ok(value) }
    }

    fn power(&mut self) -> Parsed<Terms> {
        let base = self.atom()?;
        let at = self.lexer.at;
        let exponent = match self.lexer.token {
            Token::Superscript(exponent) => self.lexer.advance().map(|()| exponent.into())?,
            Token::Power => {
                self.lexer.advance()?;
                let at = self.lexer.at;
                let exponent = self.signed(Self::atom)?.number().map(|n| n.to_rational());
                let whole = exponent.filter(|exponent| exponent.is_integer());
                whole
                    .ok_or_else(|| Fault::new(at, "a power must be a whole number"))?
                    .into_numer_denom()
                    .0
            }
            _ => return Ok(base),
        };
        if matches!(self.lexer.token, Token::Power | Token::Superscript(_)) {
            let message = "a power of a power could be read two ways; add brackets";
            return Err(Fault::new(self.lexer.at, message));
        }
        base.power(&exponent, &mut self.context.budget, at)
    }

    fn atom(&mut self) -> Parsed<Terms> {
        let at = self.lexer.at;
        self.context.budget.spend(TOKEN_COST, at)?;
        let value = match self.lexer.token {
            Token::Number(literal) => Terms::constant(literal.value(self.context, at)?),
            Token::Uncertain(uncertain) => self.uncertain(uncertain)?,
            Token::Letter(letter) => self.letter(letter)?,
            Token::Open(open) => self.nested(|parser| parser.bracket(open))?,
            Token::Fraction => return self.nested(Self::fraction),
            Token::End => return Err(Fault::new(at, "the text ends where a term should follow")),
            _ => {
                let found = quoted(self.lexer.spelling());
                return Err(Fault::new(at, format!("a term is missing before {found}")));
            }
        };
        self.lexer.advance()?;
        Ok(value)
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<Terms>) -> Parsed<Terms> {
        if self.depth == MAX_NESTING {
            let message = format!("brackets are nested deeper than the limit of {MAX_NESTING}");
            return Err(Fault::new(self.lexer.at, message));
        }
        self.depth += 1;
        let value = stacker::maybe_grow(256 << 10, 2 << 20, || inner(self));
        self.depth -= 1;
        value
    }

    fn fraction(&mut self) -> Parsed<Terms> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let mut part = || match self.lexer.token {
            Token::Open('{') => self.atom(),
            _ => Err(Fault::new(self.lexer.at, "write a fraction as \\frac{a}{b}")),
        };
        let (above, below) = (part()?, part()?);
        let budget = &mut self.context.budget;
        above.times(below.reciprocal(budget, at)?, budget, at)
    }

    fn letter(&mut self, letter: char) -> Parsed<Terms> {
        let at = self.lexer.at;
        let (variable, _) = *self.variable.get_or_insert((letter, at));
        if variable == letter {
            return Ok(Terms::variable());
        }
        let advice = match [variable, letter].iter().any(|c| "iIj".contains(*c)) {
            true => "use one letter, and real coefficients",
            false => "use one letter, and numbers for the coefficients",
        };
        Err(Fault::new(
            at,
            format!("`{letter}` is a second variable beside `{variable}`; {advice}"),
        ))
    }

    /// Reads up to the closing bracket, and leaves that as the current token.
    fn bracket(&mut self, open: char) -> Parsed<Terms> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let mut value = self.sum()?;
        if open == '[' && matches!(self.lexer.token, Token::Comma) {
            self.lexer.advance()?;
            let (Some(lower), Some(upper)) = (value.number(), self.sum()?.number()) else {
                return Err(Fault::new(at, "the ends of an interval must be numbers"));
            };
            if matches!(self.lexer.token, Token::Comma) {
                return Err(Fault::new(at, "an interval has two ends, and this list has more"));
            }
            if lower > upper {
                return Err(Fault::new(at, "this interval is empty; put the lower end first"));
            }
            value = Terms::interval(lower, Some(upper));
        }
        match (open, self.lexer.token) {
            ('(', Token::Close(')')) | ('[', Token::Close(']')) | ('{', Token::Close('}')) => {
                Ok(value)
            }
            (_, Token::End) => Err(Fault::new(at, format!("this `{open}` is never closed"))),
            (_, Token::Close(close)) => Err(Fault::new(
                self.lexer.at,
                format!("`{close}` does not match the `{open}` before it"),
            )),
            _ => Err(self.unexpected()),
        }
    }

    fn uncertain(&mut self, Uncertain { middle, radius, mut upward }: Uncertain) -> Parsed<Terms> {
        let at = self.lexer.at;
        if upward.is_some() && self.lexer.before().ends_with(is_minus) {
            if self.sign_end != at {
                let message = "this minus could be a sign or a subtraction, and for a one-sided \
                               interval they differ; add brackets";
                return Err(Fault::new(at, message));
            }
            // The standard's `-10?1u` is [-10, -9]: the direction applies after the sign.
            upward = upward.map(|upward| !upward);
        }
        let (whole, fraction) = if radius.is_empty() { ("", "5") } else { (radius, "") };
        let exponent = middle.exponent - middle.fraction.len() as i64;
        let radius = Literal { whole, fraction, exponent }.exact(self.context, at)?;
        let below = if upward == Some(true) { Number::ZERO } else { -radius.clone() };
        let above = if upward == Some(false) { Number::ZERO } else { radius };
        let mut terms = Terms::constant(middle.exact(self.context, at)?).0;
        terms.extend(Terms::interval(below, Some(above)).0);
        Terms::sum(terms, &mut self.context.budget, at)
    }

    /// Why the current token cannot follow a complete term.
    pub fn unexpected(&self) -> Fault {
        let found = quoted(self.lexer.spelling());
        let message = match self.lexer.token {
            Token::Number(_) | Token::Uncertain(_) => {
                format!("an operator is missing before {found}; write `^`, `*` or `+` there")
            }
            Token::Close(_) => format!("this {found} closes no bracket"),
            Token::Comma => {
                "a comma belongs in an interval `[a,b]` only; write decimals with a point".into()
            }
            _ => format!("{found} is out of place"),
        };
        Fault::new(self.lexer.at, message)
    }
}

/// The interval that `± radius` adds. `is_like` says that the term before it has the same degree.
fn spread(mut radius: Terms, is_like: bool, at: usize) -> Parsed<Terms> {
    match radius.0.as_mut_slice() {
        [] => {}
        [term] if term.upper.is_none() && term.lower.is_positive() && is_like => {
            term.upper = Some(term.lower.clone());
            term.lower = -term.lower.clone();
        }
        [_] if !is_like => {
            let message =
                "it is not clear which coefficient `±` widens; use brackets, as in (2 ± 0.1)x";
            return Err(Fault::new(at, message));
        }
        _ => return Err(Fault::new(at, "the radius after `±` must be a number, not negative")),
    }
    Ok(radius)
}
