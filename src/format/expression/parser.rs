//! The grammar of expressions. Whatever could be read in two ways is refused.
//!
//! ```text
//! sum     = product { ("+" | "-" | "±") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" { "+" | "-" } atom | superscript ]
//! atom    = number | uncertain | name | function atom | "(" sum ")" | "\frac" atom atom
//!         | "[" sum "," sum "]" | "interval(" sum "," sum ")"
//! ```

use super::constants::Names;
use super::mixed::Mixed;
use super::name::{Declared, objection};
use super::parameter::Parameter;
use super::terms::Terms;
use super::token::{Lexer, Token};
use crate::format::fault::quoted;
use crate::format::limits::{MAX_DEGREE, MAX_NESTING, TOKEN_COST, too_large};
use crate::format::literal::is_minus;
use crate::format::{Context, Fault, Parsed};

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub context: &'a mut Context,
    /// The variable, and where it first stands.
    pub variable: Option<(&'a str, usize)>,
    /// The first place that divides by the variable.
    pub negative_power: Option<usize>,
    /// The first place of a factor like the x of `1/2x`.
    pub factor_after_division: Option<usize>,
    /// Whether the text is a constant, so that a lone `i` is no variable.
    pub has_no_variable: bool,
    /// Where the expression starts, and its names once they are needed.
    pub start: usize,
    pub names: Option<Names>,
    pub parameter: Parameter,
    depth: usize,
    /// Where the latest minus that is a sign, not a subtraction, ends.
    pub sign_end: usize,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        start: usize,
        declared: Option<&'a str>,
        context: &'a mut Context,
    ) -> Parsed<Self> {
        Ok(Self {
            lexer: Lexer::new(
                text,
                start,
                Declared { variable: declared, parameter: context.parameter },
            )?,
            context,
            variable: None,
            negative_power: None,
            factor_after_division: None,
            has_no_variable: false,
            start,
            names: None,
            parameter: Parameter::default(),
            depth: 0,
            sign_end: 0,
        })
    }

    /// All of the text, as one side less the other. With `has_two_sides` a comma stands for `=`.
    pub fn equation(&mut self, has_two_sides: bool) -> Parsed<Mixed> {
        let mut value = self.sum()?;
        if let (Token::Equals, false) | (Token::Comma, true) = (self.lexer.token, has_two_sides) {
            let at = self.lexer.at;
            self.lexer.advance()?;
            let right = self.sum()?.negated(&mut self.context.budget, at)?;
            value = value.plus(right, &mut self.context.budget, at)?;
        }
        if matches!(self.lexer.token, Token::End) { Ok(value) } else { Err(self.unexpected()) }
    }

    pub fn sum(&mut self) -> Parsed<Mixed> {
        let start = self.lexer.at;
        let first = match self.lexer.token {
            Token::PlusMinus if self.depth > 0 => Mixed::default(),
            _ => self.product()?,
        };
        if !matches!(self.lexer.token, Token::Plus | Token::Minus | Token::PlusMinus) {
            return Ok(first);
        }
        let mut last_degree = first.degree();
        let (mut terms, mut parts) = (first.rational.0, first.others);
        while let operator @ (Token::Plus | Token::Minus | Token::PlusMinus) = self.lexer.token {
            let at = self.lexer.at;
            let touches_minus = self.lexer.after().starts_with(is_minus);
            self.lexer.advance()?;
            let next = self.product()?;
            let is_like = next.degree() == last_degree;
            last_degree = next.degree();
            let next = match operator {
                Token::Minus => next.negated(&mut self.context.budget, at)?,
                Token::PlusMinus => next.into_terms(at)?.spread(is_like, at)?.into(),
                _ if touches_minus && is_like && !next.is_zero() => {
                    return Err(Fault::new(at, "`+-` could be read two ways; write `+/-` or `-`"));
                }
                _ => next,
            };
            terms.extend(next.rational.0);
            parts.extend(next.others);
            if terms.len() > 2 * MAX_DEGREE {
                return Err(too_large(at));
            }
        }
        Mixed::sum(terms, parts, &mut self.context.budget, start)
    }

    pub fn product(&mut self) -> Parsed<Mixed> {
        let start = self.lexer.at;
        let mut value = self.signed(Self::power)?;
        let mut after_division = false;
        loop {
            let (operator, at) = (self.lexer.token, self.lexer.at);
            let had_parameter = self.has_parameter_from(start);
            let factor = match operator {
                Token::Times | Token::Divide => {
                    self.lexer.advance()?;
                    self.signed(Self::power)?
                }
                Token::Name(_) | Token::Interval | Token::Open(_) | Token::Fraction => {
                    let factor = self.power()?;
                    // In 1/2x the other reading, 1/(2x), is no polynomial. In x/2x it is one.
                    if after_division && value.degree() >= factor.degree() {
                        return Err(above_or_below(at));
                    } else if after_division {
                        self.factor_after_division.get_or_insert(at);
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
            if had_parameter || after_division {
                self.refuse_parameter_from(at)?;
            }
            let factor = if after_division { self.reciprocal(factor, at)? } else { factor };
            value = value.times(factor, &mut self.context.budget, at)?;
        }
    }

    fn reciprocal(&mut self, value: Mixed, at: usize) -> Parsed<Mixed> {
        if value.degree() != 0 {
            self.negative_power.get_or_insert(at);
        }
        value.reciprocal(&mut self.context.budget, at)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed<Mixed>) -> Parsed<Mixed> {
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

    fn power(&mut self) -> Parsed<Mixed> {
        let start = self.lexer.at;
        let mut base = self.atom()?;
        let at = self.lexer.at;
        let exponent = match self.lexer.token {
            Token::Superscript(exponent) => self.lexer.advance().map(|()| exponent.into())?,
            Token::Power => {
                self.lexer.advance()?;
                let at = self.lexer.at;
                let exponent = self.signed(Self::atom)?;
                self.refuse_parameter_from(start)?;
                let whole;
                (base, whole) = match exponent.number().map(|n| n.to_rational().into_numer_denom())
                {
                    Some((whole, denominator)) if denominator == 1 => (base, whole),
                    _ => self.whole_power(base, &exponent, at)?,
                };
                whole
            }
            _ => return Ok(base),
        };
        if matches!(self.lexer.token, Token::Power | Token::Superscript(_)) {
            let message = "a power of a power could be read two ways; add brackets";
            return Err(Fault::new(self.lexer.at, message));
        }
        self.refuse_parameter_from(start)?;
        let base = if exponent.is_negative() { self.reciprocal(base, at)? } else { base };
        base.power(&exponent.abs(), &mut self.context.budget, at)
    }

    pub fn atom(&mut self) -> Parsed<Mixed> {
        let at = self.lexer.at;
        self.context.budget.spend(TOKEN_COST, at)?;
        let value = match self.lexer.token {
            Token::Number(literal) => Terms::constant(literal.value(self.context, at)?).into(),
            Token::Uncertain(uncertain) => self.uncertain(uncertain)?.into(),
            Token::Hexadecimal(number) => Terms::constant(number.value(self.context, at)?).into(),
            Token::Name(name) if self.parameter.name == Some(name) => {
                self.parameter.last = Some(at);
                Terms::constant(self.parameter.value.into()).into()
            }
            Token::Name(name) => match self.meaning(name) {
                Some(word) => return self.word(word),
                None => self.name(name)?,
            },
            Token::Interval => self.nested(Self::interval)?,
            Token::Open(open) => self.nested(|parser| parser.bracket(open, open == '['))?,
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

    pub fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<Mixed>) -> Parsed<Mixed> {
        if self.depth == MAX_NESTING {
            let message = format!("brackets are nested deeper than the limit of {MAX_NESTING}");
            return Err(Fault::new(self.lexer.at, message));
        }
        self.depth += 1;
        let value = stacker::maybe_grow(256 << 10, 2 << 20, || inner(self));
        self.depth -= 1;
        value
    }

    fn fraction(&mut self) -> Parsed<Mixed> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let mut part = || match self.lexer.token {
            Token::Open('{') => Ok((self.lexer.at, self.atom()?)),
            _ => Err(Fault::new(self.lexer.at, "write a fraction as \\frac{a}{b}")),
        };
        let ((_, above), (start, below)) = (part()?, part()?);
        self.refuse_parameter_from(start)?;
        above.times(self.reciprocal(below, at)?, &mut self.context.budget, at)
    }

    fn name(&mut self, name: &'a str) -> Parsed<Mixed> {
        let at = self.lexer.at;
        let known = self.variable.map(|(variable, _)| variable).or(self.lexer.declared.variable);
        if known != Some(name) {
            objection(self.lexer.text, name).map_or(Ok(()), Err)?;
        }
        let Some(variable) = known.filter(|&variable| variable != name) else {
            self.variable.get_or_insert((name, at));
            return Ok(Terms::variable().into());
        };
        let is_among = |names: &[&str]| names.contains(&variable) || names.contains(&name);
        let advice = match () {
            () if is_among(&["i", "I", "j"]) => "use another letter for the variable, such as z",
            () if is_among(&["e", "E"]) => "use one letter, and exp(1) for Euler's number",
            () => "use one letter, and numbers for the coefficients",
        };
        let (name, variable) = (quoted(name), quoted(variable));
        Err(Fault::new(at, format!("{name} is a second variable beside {variable}; {advice}")))
    }

    /// Why the current token cannot follow a complete term.
    pub fn unexpected(&self) -> Fault {
        let found = quoted(self.lexer.spelling());
        let message = match self.lexer.token {
            Token::Number(_) | Token::Hexadecimal(_) | Token::Uncertain(_) => {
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

pub(super) fn above_or_below(at: usize) -> Fault {
    Fault::new(at, "this factor could be above or below the `/`; add `*` or brackets")
}
