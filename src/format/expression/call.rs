//! What other programs put around an expression: a name before it, or a call such as `Poly(...)`.

use super::label::Labelled;
use super::name::{Declared, split_name};
use crate::format::fault::offset_in;
use crate::format::{Fault, Parsed};

/// What a call says about its first argument.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// SymPy's `Eq(left, right)`.
    Equation,
    /// An expression, or a list with the highest power first.
    Descending,
    /// SymPy's `Poly`, which takes such a list only with a variable. Elsewhere the name stands for
    /// the other order.
    Sympy,
    /// An expression, or a list with the constant term first.
    Ascending,
}

const CALLS: [(&str, Kind); 7] = [
    ("Eq", Kind::Equation),
    ("Poly", Kind::Sympy),
    ("PurePoly", Kind::Sympy),
    ("poly1d", Kind::Descending),
    ("Pol", Kind::Descending),
    ("Polrev", Kind::Ascending),
    ("Polynomial", Kind::Ascending),
];

/// The kind of call that starts the text, after any `numpy.` or the like, and what follows its `(`.
pub(super) fn call(text: &str) -> Option<(Kind, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
    let name = text[..text.len() - rest.len()].rsplit('.').next()?;
    Some((CALLS.iter().find(|(known, _)| *known == name)?.1, rest.strip_prefix('(')?))
}

/// The parts of the text between commas that are outside all brackets.
pub(super) fn arguments(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let parts = text.split(move |c| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0
    });
    parts.map(str::trim)
}

/// The inside of `[...]`, if no other square bracket is there.
pub(super) fn list(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']').filter(|inner| !inner.contains(['[', ']']))
}

/// The text without a session's `>>>`, `Out[3]:`, `In[1]:=` or `(%o2)`.
pub(in crate::format) fn without_prompt(text: &str) -> &str {
    let text = text.trim_start();
    let numbered = |(start, end): (&str, &str)| {
        let rest = text.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit());
        Some(rest.strip_prefix(end)?.trim_start_matches([':', '=']))
    };
    let rest =
        [("Out[", "]"), ("In[", "]"), ("In [", "]"), ("(%o", ")")].into_iter().find_map(numbered);
    let rest = rest.or_else(|| [">>>", ">>", "julia>"].iter().find_map(|p| text.strip_prefix(p)));
    rest.map_or(text, str::trim_start)
}

/// The expression without a prompt, a name, a closing `;` or LaTeX's `$`, and the variable if the
/// name tells it.
pub(super) fn unwrapped<'a>(
    whole: &'a str,
    declared: Declared,
) -> Parsed<(&'a str, Option<&'a str>)> {
    let text = without_prompt(whole).trim().trim_matches('$').trim_end_matches([';', ':']).trim();
    let fault = |message| Fault::new(offset_in(whole, text), message);
    let (text, variable) = match Labelled::split(text, declared.parameter) {
        Some(left) if left.is_name(declared).map_err(fault)? => (left.right, left.variable()),
        _ => (text, None),
    };
    // Maple, Julia and numpy's display write a function as `x -> ...`.
    let mapping = split_name(text.trim_start()).and_then(|(name, rest)| {
        Some((
            ["->", "↦"].iter().find_map(|arrow| rest.trim_start().strip_prefix(arrow))?,
            Some(name),
        ))
    });
    let (text, variable) = mapping.unwrap_or((text, variable));
    Ok((text.trim_start(), variable))
}
