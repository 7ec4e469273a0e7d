//! The names that a variable may have.

use super::token::split_superscript;
use crate::format::Fault;
use crate::format::fault::{offset_in, quoted};
use crate::poly::Function;

/// Any other word could be a product of letters, such as `ax`, or a constant.
const GREEK: &str = "alpha beta gamma delta epsilon eps zeta eta theta iota kappa lambda lamda lam \
                     mu nu xi rho sigma tau upsilon phi chi psi omega";

/// What the user has called the variable and the parameter.
#[derive(Clone, Copy, Default)]
pub(super) struct Declared<'a> {
    pub variable: Option<&'a str>,
    pub parameter: Option<&'a str>,
}

impl Declared<'_> {
    /// The length of the first factor, if `name` is the parameter and a variable side by side, as
    /// `Ks` and `sK` are.
    pub fn first_factor(self, name: &str) -> Option<usize> {
        let parameter = self.parameter.filter(|&parameter| parameter != name)?;
        let is_greek = letters(name).chars().count() > 1 && is_one_letter(name);
        if is_greek || self.variable == Some(name) || word(name).is_some() {
            return None;
        }
        let is_variable = |other: &&str| {
            self.variable == Some(*other)
                || split_name(other).is_some_and(|(_, rest)| rest.is_empty())
                    && is_one_letter(other)
        };
        let after = name.strip_prefix(parameter).filter(is_variable).map(|_| parameter);
        after.or_else(|| name.strip_suffix(parameter).filter(is_variable)).map(str::len)
    }
}

/// A name that stands for a constant or a function, where it is not the variable.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    /// The imaginary unit.
    Unit,
    Pi,
    Function(Function),
}

const FUNCTIONS: [(&str, Function); 8] = [
    ("sqrt", Function::Root(2)),
    ("√", Function::Root(2)),
    ("exp", Function::Exp),
    ("log", Function::Log),
    ("ln", Function::Log),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
];

#[inline]
pub(super) fn word(name: &str) -> Option<Word> {
    match name {
        "i" | "j" | "I" => Some(Word::Unit),
        _ if name.len() == 1 => None,
        _ if name == "π" || name.eq_ignore_ascii_case("pi") => Some(Word::Pi),
        _ => FUNCTIONS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, function)| Word::Function(function)),
    }
}

/// Whether the text has the name of a constant or a function.
pub(in crate::format) fn has_constant(text: &str) -> bool {
    text.contains('√') || text.split(|c| !is_letter(c)).any(|name| word(name).is_some())
}

pub(in crate::format) fn is_letter(c: char) -> bool {
    c.is_lowercase() || c.is_uppercase()
}

/// Splits leading letters, with digits or a subscript after them, from the rest.
pub(super) fn split_name(text: &str) -> Option<(&str, &str)> {
    let is_digit = |c: char| c.is_ascii_digit() || ('₀'..='₉').contains(&c);
    let after = Some(text.trim_start_matches(is_letter)).filter(|rest| rest.len() < text.len())?;
    let subscript = after.strip_prefix('_').and_then(|index| match index.chars().next()? {
        '{' => index[1..].trim_start_matches(char::is_alphanumeric).strip_prefix('}'),
        first if is_digit(first) => Some(index.trim_start_matches(is_digit)),
        first => is_letter(first).then(|| index.trim_start_matches(is_letter)),
    });
    let rest = subscript.unwrap_or_else(|| after.trim_start_matches(is_digit));
    Some(text.split_at(text.len() - rest.len()))
}

fn letters(name: &str) -> &str {
    &name[..name.len() - name.trim_start_matches(is_letter).len()]
}

/// Whether the name starts with one letter, or with the name of a Greek one.
pub(in crate::format) fn is_one_letter(name: &str) -> bool {
    let letters = letters(name);
    letters.chars().count() == 1
        || GREEK.split(' ').any(|greek| greek.eq_ignore_ascii_case(letters))
}

/// Why `name`, a part of `text`, cannot be taken for a variable without being declared.
pub(super) fn objection(text: &str, name: &str) -> Option<Fault> {
    let (at, shown, stem) = (offset_in(text, name), quoted(name), letters(name));
    let index = &name[stem.len()..];
    let is_raised = |(at, _): (usize, &str)| {
        let after = text[at + name.len()..].trim_start();
        ["^", "**", ".^"].iter().any(|mark| after.starts_with(mark))
            || split_superscript(after).is_some()
    };
    if is_one_letter(name) {
        // `x1` means the same as a name and as a power, and no power is raised again.
        let is_clear = !index.starts_with(|c: char| c.is_ascii_digit())
            || index == "1"
            || text.match_indices(name).any(is_raised);
        return (!is_clear).then(|| {
            let message = format!(
                "an operator is missing before {}; write `^`, `*` or `+` there, or give --variable {name}",
                quoted(index)
            );
            Fault::new(at + stem.len(), message)
        });
    }
    let cause = match name.to_lowercase().as_str() {
        "nan" | "inf" | "infinity" | "oo" => "is not a finite number",
        _ if text[at + name.len()..].starts_with(['(', '[']) => {
            "is not a known function; constants may use sqrt, exp, log, sin, cos and tan"
        }
        _ => "is not known; write `*` between letters, or name the variable with --variable",
    };
    Some(Fault::new(at, format!("{shown} {cause}")))
}
