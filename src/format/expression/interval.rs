//! The part of the grammar that reads brackets and intervals.

use super::mixed::Mixed;
use super::parser::Parser;
use super::terms::Terms;
use super::token::{Token, Uncertain};
use crate::Number;
use crate::format::literal::{Literal, is_minus};
use crate::format::{Fault, Parsed};

impl Parser<'_> {
    /// Reads `interval(a, b)` or Mathematica's `Interval[{a, b}]` up to its last bracket.
    pub fn interval(&mut self) -> Parsed<Mixed> {
        let is_list = self.lexer.after().starts_with("[{");
        self.lexer.advance()?;
        if is_list {
            self.lexer.advance()?;
        }
        let Token::Open(open) = self.lexer.token else { return Err(self.unexpected()) };
        let value = self.bracket(open, true)?;
        if is_list {
            self.lexer.advance()?;
            if !matches!(self.lexer.token, Token::Close(']')) {
                return Err(self.unexpected());
            }
        }
        Ok(value)
    }

    /// Reads up to the closing bracket, and leaves that as the current token.
    pub fn bracket(&mut self, open: char, may_be_interval: bool) -> Parsed<Mixed> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let mut value = self.sum()?;
        if may_be_interval && matches!(self.lexer.token, Token::Comma) {
            self.lexer.advance()?;
            let end = self.sum()?;
            let (Some(lower), Some(upper)) = (value.number(), end.number()) else {
                let kind =
                    if value.others.is_empty() && end.others.is_empty() { "" } else { "rational " };
                return Err(Fault::new(
                    at,
                    format!("the ends of an interval must be {kind}numbers"),
                ));
            };
            if matches!(self.lexer.token, Token::Comma) {
                return Err(Fault::new(at, "an interval has two ends, and this list has more"));
            }
            if lower > upper {
                return Err(Fault::new(at, "this interval is empty; put the lower end first"));
            }
            value = Terms::interval(lower, Some(upper)).into();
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

    pub fn uncertain(
        &mut self,
        Uncertain { middle, radius, mut upward }: Uncertain,
    ) -> Parsed<Terms> {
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
}

impl Terms {
    /// The interval that `± self` adds. `is_like` says that the term before it has the same degree.
    pub fn spread(mut self, is_like: bool, at: usize) -> Parsed<Terms> {
        match self.0.as_mut_slice() {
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
        Ok(self)
    }
}
