//! What other programs put around an expression: a name before it, or a call such as `Poly(...)`.

use super::name::{Word, is_letter, split_name, word};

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
pub(super) fn unwrapped<'a>(text: &'a str, declared: Option<&str>) -> (&'a str, Option<&'a str>) {
    let text = without_prompt(text).trim().trim_matches('$').trim_end_matches([';', ':']).trim();
    let (text, variable) = without_name(text, declared).unwrap_or((text, None));
    // Maple, Julia and numpy's display write a function as `x -> ...`.
    let mapping = split_name(text.trim_start()).and_then(|(name, rest)| {
        Some((
            ["->", "↦"].iter().find_map(|arrow| rest.trim_start().strip_prefix(arrow))?,
            Some(name),
        ))
    });
    let (text, variable) = mapping.unwrap_or((text, variable));
    (text.trim_start(), variable)
}

/// Drops `p :=`, PARI's `%1 =`, `f(x) =`, `f[x_] :=` and `y =`, unless the name could be the variable.
fn without_name<'a>(text: &'a str, declared: Option<&str>) -> Option<(&'a str, Option<&'a str>)> {
    let (left, right) = text.split_once('=').filter(|(_, right)| !right.starts_with('='))?;
    let (left, assigns) = left.strip_suffix(':').map_or((left, false), |left| (left, true));
    let left = left.trim_end();
    let pattern = left.strip_suffix("_]").and_then(|call| call.split_once('['));
    let applied = pattern.or_else(|| left.strip_suffix(')')?.split_once('('));
    let (name, argument) = applied.map_or((left, None), |(name, x)| (name, Some(x.trim())));
    let is_word = name.starts_with(|c| is_letter(c) || c == '%')
        && name.chars().skip(1).all(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
    // An `e` after a digit or a point is an exponent.
    let is_variable = |&(at, c): &(usize, char)| {
        let after_digit =
            right[..at].trim_end().ends_with(|c: char| c.is_ascii_digit() || c == '.');
        is_letter(c) && !(matches!(c, 'e' | 'E') && after_digit)
    };
    let starts_name = |(at, _): &(usize, char)| {
        let last = right[..*at].chars().next_back();
        !last.is_some_and(|c| is_letter(c) && is_variable(&(at - c.len_utf8(), c)))
    };
    let starts = right.char_indices().filter(is_variable).filter(starts_name);
    let names = starts.filter_map(|(at, _)| Some(split_name(&right[at..])?.0));
    // In `2exp(1)` the `e` starts a word after all.
    let names = names.map(|name| {
        if name.eq_ignore_ascii_case("xp") && has_word(right, "exp") { "exp" } else { name }
    });
    let is_latex =
        |name: &&str| ["frac", "tfrac", "dfrac", "cdot", "times", "left", "right"].contains(name);
    let has_constant = right.contains('√')
        || names.clone().any(|name| word(name).is_some_and(|word| word != Word::Unit));
    let names = names.filter(|name| !(has_constant && is_latex(name)));
    let variable = variable_among(names, argument.or(declared));
    let names_another = |variable: &str| {
        let initial = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let ends_alike = |tail: &str| tail.eq_ignore_ascii_case(variable);
        let tail = initial.len().checked_sub(variable.len()).and_then(|at| initial.get(at..));
        name != variable
            && !tail.is_some_and(ends_alike)
            && (variable.chars().count() == 1 || !has_word(right, name))
            && argument.is_none_or(|argument| argument == variable)
            && !(argument.is_some()
                && ["sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs"].contains(&name))
    };
    let is_name = assigns
        || pattern.is_some()
        || name.starts_with('%')
        || call(right.trim_start()).is_some()
        || variable.is_some_and(names_another);
    let declared = argument.filter(|&argument| has_word(right, argument));
    (is_word && is_name).then_some((right, declared))
}

/// The first name that is no constant, or else a lone `i` or `π`.
fn variable_among<'a>(
    mut names: impl Iterator<Item = &'a str> + Clone,
    declared: Option<&str>,
) -> Option<&'a str> {
    let plain = names.clone().find(|&name| word(name).is_none() || declared == Some(name));
    plain.or_else(|| {
        let first = names.next().filter(|&name| name == "π" || word(name) == Some(Word::Unit))?;
        names.all(|name| name == first).then_some(first)
    })
}

/// Whether `word` is one of the names in the text, as `x` is in `interval(1,2)*2x`.
fn has_word(text: &str, word: &str) -> bool {
    let names = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    names
        .map(|name| name.trim_start_matches(|c: char| c.is_ascii_digit()))
        .any(|name| name == word && !name.is_empty())
}
