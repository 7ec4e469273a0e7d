//! Expressions p + K·q. They are read twice, with 0 and then 1 for K, and the grammar refuses K
//! wherever the value might not be linear in it.

use super::mixed::Mixed;
use super::parser::{Parser, above_or_below};
use super::terms::Terms;
use super::token::Lexer;
use crate::format::fault::quoted;
use crate::format::{Fault, Parsed};

#[derive(Clone, Copy, Default)]
pub(super) struct Parameter {
    pub name: Option<&'static str>,
    pub value: i32,
    /// Where it last stood.
    pub last: Option<usize>,
}

impl Parser<'_> {
    /// Whether the parameter stands between `start` and the current token.
    pub fn has_parameter_from(&self, start: usize) -> bool {
        self.parameter.last >= Some(start)
    }

    /// Fails if it does.
    pub fn refuse_parameter_from(&self, start: usize) -> Parsed<()> {
        match self.parameter {
            Parameter { name: Some(name), last: Some(at), .. } if at >= start => {
                let cause = "is in a power, a divisor, a function or a product with itself";
                Err(Fault::new(at, format!("this {} {cause}; write p + {name}*q", quoted(name))))
            }
            _ => Ok(()),
        }
    }

    /// Reads the expression again, whose value for K = 0 was `p`. Returns p, and leaves q in the context.
    pub fn split_off_gain(&mut self, p: Mixed, has_two_sides: bool) -> Parsed<Mixed> {
        let at = self.start;
        self.lexer = Lexer::new(self.lexer.text, at, self.lexer.declared)?;
        self.parameter = Parameter { value: 1, last: None, ..self.parameter };
        let sum = self.equation(has_two_sides)?;
        if [&p, &sum].iter().any(|value| !value.others.is_empty() || !value.rational.is_ordinary())
        {
            return Err(Fault::new(
                at,
                "--parameter takes no interval, complex or irrational coefficients",
            ));
        } else if let (Some(_), Some(at)) = (self.negative_power, self.factor_after_division) {
            return Err(above_or_below(at));
        }
        let budget = &mut self.context.budget;
        let q = sum.rational.plus(p.rational.clone().negated(budget, at)?, budget, at)?;
        // Negative powers are multiplied out of both by one factor.
        let lowest = [&p.rational, &q]
            .iter()
            .filter(|part| !part.0.is_empty())
            .map(|part| part.lowest())
            .min();
        let lowest = lowest.filter(|_| self.negative_power.is_some()).unwrap_or(0);
        let [p, q] = [p.rational, q].map(|part| part.over_power(lowest, at));
        self.context.gain = Some(q?.into_polynomial()?);
        p.map(Terms::into)
    }
}
