//! Whether the left side of `=` is only a name for the polynomial, or one side of an equation.

use super::call::call;
use super::name::{Declared, Word, is_letter, is_one_letter, word};
use super::token::{Token, tokens};
use crate::format::fault::quoted;

/// `p :=`, PARI's `%1 =`, `f(x) =`, `f[x_] :=` or `y =`, and what follows it.
pub(super) struct Labelled<'a> {
    name: &'a str,
    /// What stands in brackets after the name, without the parameter.
    argument: Option<&'a str>,
    is_applied: bool,
    /// Whether no equation is written so.
    is_assigned: bool,
    pub right: &'a str,
}

impl<'a> Labelled<'a> {
    pub fn split(text: &'a str, parameter: Option<&str>) -> Option<Self> {
        let (left, right) = text.split_once('=').filter(|(_, right)| !right.starts_with('='))?;
        let (left, assigns) = left.strip_suffix(':').map_or((left, false), |left| (left, true));
        let left = left.trim_end();
        let pattern = left.strip_suffix("_]").and_then(|call| call.split_once('['));
        let applied = pattern.or_else(|| left.strip_suffix(')')?.split_once('('));
        let is_parameter = |part: &str| parameter == Some(part.trim().trim_end_matches('_'));
        let argument = applied.and_then(|(_, inner)| match inner.split_once([',', ';']) {
            Some((x, k)) | Some((k, x)) if is_parameter(k) => Some(x.trim().trim_end_matches('_')),
            _ => (!is_parameter(inner)).then_some(inner.trim()),
        });
        let name = applied.map_or(left, |(name, _)| name);
        let is_word = name.starts_with(|c| is_letter(c) || c == '%')
            && name.chars().skip(1).all(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
        let is_assigned = assigns
            || pattern.is_some()
            || name.starts_with('%')
            || call(right.trim_start()).is_some();
        is_word.then_some(Self {
            name,
            argument,
            is_applied: applied.is_some(),
            is_assigned,
            right,
        })
    }

    /// The variable, if the name tells it.
    pub fn variable(&self) -> Option<&'a str> {
        self.argument.filter(|argument| has_word(self.right, argument))
    }

    /// Whether the left side is to be dropped. The error says how to choose, if it could be either.
    pub fn is_name(&self, declared: Declared) -> Result<bool, String> {
        if self.is_assigned {
            return Ok(true);
        }
        let own = tokens(self.name, declared).any(
            |token| matches!(token, Some(Token::Name(name)) if Some(name) == declared.parameter),
        );
        let declared = Declared { variable: self.argument.or(declared.variable), ..declared };
        let (variable, is_likely) = match Letters::of(self.right, declared) {
            _ if own => return Ok(false),
            // The parser is to name that fault, and none in the name.
            Letters::Faulty => return Ok(true),
            Letters::None => return Ok(false),
            Letters::Variable(variable) => (variable, Some(true)),
            Letters::Constant { name, is_raised, is_alone } => {
                // `p = i - 2` and `y = i^2 - 2` are polynomials in i, but `z = i*pi` and `x = π` are not.
                let is_likely = match (is_raised, is_alone, name == "π") {
                    _ if self.suits_a_polynomial() => Some(is_raised || is_alone),
                    (true, true, false) => Some(true),
                    (false, false, _) | (false, _, true) => Some(false),
                    _ => None,
                };
                (name, is_likely)
            }
        };
        let is_name = match word(self.name).filter(|_| !self.is_applied) {
            _ if !self.differs_from(variable) => Some(false),
            Some(Word::Pi) if matches!(self.name, "pi" | "π") => Some(false),
            Some(Word::Pi | Word::Unit) if is_likely != Some(false) => None,
            _ => is_likely,
        };
        is_name.ok_or_else(|| {
            format!(
                "{} could be the name of a polynomial in {variable}, or one side of an equation; \
                 write `:=` for the name, or `==` for the equation",
                quoted(self.name)
            )
        })
    }

    /// Whether the name is one that polynomials have, and variables seldom.
    fn suits_a_polynomial(&self) -> bool {
        !is_one_letter(self.name)
            || (self.name.starts_with(['p', 'q', 'f', 'g', 'y', 'P', 'Q', 'F', 'G'])
                && !self.name[1..].starts_with(is_letter))
    }

    /// Whether the left side is neither the variable, nor a product with it, nor a known function of it.
    fn differs_from(&self, variable: &str) -> bool {
        let initial = self.name.trim_end_matches(|c: char| c.is_ascii_digit());
        let tail = initial.len().checked_sub(variable.len()).and_then(|at| initial.get(at..));
        let is_function = self.name == "abs" || matches!(word(self.name), Some(Word::Function(_)));
        self.name != variable
            && !tail.is_some_and(|tail| tail.eq_ignore_ascii_case(variable))
            && (variable.chars().count() == 1 || !has_word(self.right, self.name))
            && self.argument.is_none_or(|argument| argument == variable)
            && !(self.is_applied && is_function)
    }
}

/// What the right side has for a variable.
enum Letters<'a> {
    None,
    /// The first name that is no constant.
    Variable(&'a str),
    /// An `i` or a `π`, which would be the variable if that side stood alone.
    Constant {
        name: &'a str,
        is_raised: bool,
        is_alone: bool,
    },
    Faulty,
}

impl<'a> Letters<'a> {
    fn of(text: &'a str, declared: Declared<'a>) -> Self {
        let (mut last, mut first, mut unit) = (Token::End, None, None);
        let (mut is_alone, mut is_unit_raised, mut is_pi_raised) = (true, false, false);
        for token in tokens(text, declared) {
            let Some(token) = token else { return Self::Faulty };
            match (last, token) {
                (_, Token::Name(name)) if Some(name) == declared.parameter => {}
                // `2e` may lack its exponent, or mean Euler's number.
                (Token::Number(_), Token::Name("e" | "E")) => {}
                (_, Token::Name(name)) => {
                    match word(name).filter(|_| Some(name) != declared.variable) {
                        None => return Self::Variable(name),
                        Some(Word::Unit) => unit = unit.or(Some(name)),
                        Some(_) => {}
                    }
                    is_alone &= *first.get_or_insert(name) == name;
                }
                (Token::Name(name), Token::Power | Token::Superscript(_)) => {
                    is_unit_raised |= Some(name) == unit;
                    is_pi_raised |= name == "π";
                }
                _ => {}
            }
            last = token;
        }
        match (unit, first) {
            _ if declared.variable.is_some() => Self::None,
            (Some(name), _) => Self::Constant { name, is_raised: is_unit_raised, is_alone },
            (_, Some(name @ "π")) if is_alone => {
                Self::Constant { name, is_raised: is_pi_raised, is_alone }
            }
            _ => Self::None,
        }
    }
}

/// Whether `word` is one of the names in the text, as `x` is in `interval(1,2)*2x`.
fn has_word(text: &str, word: &str) -> bool {
    let names = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    names
        .map(|name| name.trim_start_matches(|c: char| c.is_ascii_digit()))
        .any(|name| name == word && !name.is_empty())
}
