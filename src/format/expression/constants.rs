//! The part of the grammar that reads i, pi, functions and powers that are not whole.

use super::mixed::Mixed;
use super::name::{Declared, Word, word};
use super::parser::Parser;
use super::terms::Terms;
use super::token::{Token, tokens};
use crate::format::fault::quoted;
use crate::format::limits::{Budget, MAX_EXPONENT, gcd_cost};
use crate::format::{Fault, Parsed};
use crate::poly::{Constant, Function, MAX_DEPTH, Monomial, Refusal};

/// A power whose denominator is larger goes by the logarithm.
const HIGHEST_ROOT: u32 = 1000;

pub(super) fn refused(refusal: Refusal, at: usize) -> Fault {
    let message = match refusal {
        Refusal::NotReal => {
            "this has no real value; only exp takes a complex number, and roots and \
                             logarithms take no negative one. Write i*sqrt(2) for an imaginary root"
                .into()
        }
        Refusal::Infinite => {
            "this has no finite value: it divides by zero, or is the logarithm of 0".into()
        }
        Refusal::Unclear => {
            "this may have no value: a number in it cannot be told from 0; simplify it".into()
        }
        Refusal::Size => format!(
            "this constant is beyond the limits: a size within 10^±{MAX_EXPONENT}, and an angle below 10^308"
        ),
        Refusal::Depth => format!("functions are nested deeper than the limit of {MAX_DEPTH}"),
    };
    Fault::new(at, message)
}

impl Budget {
    /// The function at `x`, paid for.
    pub(super) fn apply(
        &mut self,
        function: Function,
        x: &Constant,
        at: usize,
    ) -> Parsed<Constant> {
        let (terms, words) = (x.terms().len() as u64, x.bits() / 64);
        let operations =
            if function == Function::Reciprocal { 2 * terms * terms.min(64) } else { terms };
        self.spend(gcd_cost(words, words).saturating_mul(operations), at)?;
        let mut work = 0;
        let value = x.apply(function, &mut work).map_err(|refusal| refused(refusal, at))?;
        self.spend(work, at).map(|()| value)
    }
}

impl<'a> Parser<'a> {
    /// What `name` stands for, unless that is the variable.
    pub fn meaning(&mut self, name: &str) -> Option<Word> {
        let word = word(name).filter(|_| self.lexer.declared.variable != Some(name))?;
        let is_constant = match word {
            _ if name.chars().count() > 1 || name == "√" || self.has_no_variable => true,
            _ if self.lexer.declared.variable.is_some() => true,
            Word::Unit => self.names().has_variable,
            _ => self.names().has_more_than_pi,
        };
        is_constant.then_some(word)
    }

    fn names(&mut self) -> Names {
        *self
            .names
            .get_or_insert_with(|| Names::of(&self.lexer.text[self.start..], self.lexer.declared))
    }

    /// Reads a constant, or a function with its argument.
    pub fn word(&mut self, word: Word) -> Parsed<Mixed> {
        let (at, name) = (self.lexer.at, self.lexer.spelling());
        self.lexer.advance()?;
        let value = match word {
            Word::Unit => Monomial::I.into(),
            Word::Pi => self.context.budget.apply(Function::Pi, &Constant::default(), at)?,
            Word::Function(function) => {
                if name != "√" && !matches!(self.lexer.token, Token::Open(_)) {
                    return Err(Fault::new(
                        at,
                        format!("write the argument of {} in brackets", quoted(name)),
                    ));
                }
                let is_index =
                    name.starts_with('\\') && matches!(self.lexer.token, Token::Open('['));
                if is_index {
                    return Err(Fault::new(at, "write this root as a power, such as 2^(1/3)"));
                }
                let argument = self.nested(Self::atom)?;
                argument.refuse_intervals(at).and(self.refuse_parameter_from(at))?;
                let argument = argument.constant().ok_or_else(|| {
                    let cause =
                        "is a function of the variable here, and only polynomials can be read";
                    Fault::new(at, format!("{} {cause}", quoted(name)))
                })?;
                self.context.budget.apply(function, &argument, at)?
            }
        };
        Mixed::of_constant(&value, &mut self.context.budget, at)
    }

    /// A base and a whole exponent for a power whose `exponent`, at `at`, is not whole.
    pub fn whole_power(
        &mut self,
        base: Mixed,
        exponent: &Mixed,
        at: usize,
    ) -> Parsed<(Mixed, rug::Integer)> {
        let (Some(base), Some(value)) = (base.constant(), exponent.constant()) else {
            return Err(Fault::new(at, "a power must be a whole number"));
        };
        let budget = &mut self.context.budget;
        let fraction = value.rational().and_then(|x| Some((x.numer(), x.denom().to_u32()?)));
        let (root, power) = match fraction {
            Some((power, k @ ..=HIGHEST_ROOT)) => {
                (budget.apply(Function::Root(k), &base, at)?, power.clone())
            }
            _ => {
                let logarithm =
                    Mixed::of_constant(&budget.apply(Function::Log, &base, at)?, budget, at)?;
                let product =
                    logarithm.times(exponent.clone(), budget, at)?.constant().unwrap_or_default();
                (budget.apply(Function::Exp, &product, at)?, 1.into())
            }
        };
        Ok((Mixed::of_constant(&root, budget, at)?, power))
    }
}

/// Which names an expression has. A lone `i` or `π` is its variable.
#[derive(Clone, Copy, Default)]
pub(super) struct Names {
    /// Whether one of them can only be a variable.
    has_variable: bool,
    has_more_than_pi: bool,
}

impl Names {
    fn of(text: &str, declared: Declared) -> Self {
        let mut names = Self::default();
        for token in tokens(text, declared) {
            match token {
                Some(Token::Name(name)) if Some(name) != declared.parameter => {
                    names.has_variable = word(name).is_none();
                    names.has_more_than_pi |= name != "π";
                }
                Some(_) => {}
                // The parser stops at that fault, if no guess here makes it stop earlier.
                None => names.has_variable = true,
            }
            if names.has_variable {
                break;
            }
        }
        names
    }
}

impl Mixed {
    /// For what only rational numbers can be part of.
    pub fn into_terms(self, at: usize) -> Parsed<Terms> {
        let message = "`±` is not supported with complex or irrational numbers";
        if self.others.is_empty() { Ok(self.rational) } else { Err(Fault::new(at, message)) }
    }
}
