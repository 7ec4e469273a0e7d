//! What the first cells of a column show.

use super::name::Name;
use crate::format::literal::split_sign;
use crate::format::{expression, parse};
use crate::{Number, Result};

/// Whether the cell is one of the words that programs write for a missing or infinite number.
pub(in crate::format) fn is_lost(cell: &str) -> bool {
    let words = "nan inf infinity na n/a #n/a <na> null none nothing missing indeterminate";
    words.split(' ').any(|word| word.eq_ignore_ascii_case(split_sign(cell).1))
        || (cell.starts_with('#') && cell.ends_with(['!', '?']))
        || (cell.len() > 1 && cell.bytes().all(|byte| byte == b'#'))
}

/// Whether the cell has the marks of an interval or a power, which only an expression can hold.
pub(in crate::format) fn is_compound(cell: &str) -> bool {
    (cell.contains(['[', '±', '?', '^']) && !cell.starts_with('#'))
        || cell.contains("+/-")
        || cell.get(..8).is_some_and(|start| start.eq_ignore_ascii_case("interval"))
}

/// The ends of the number or the interval in a cell of text.
///
/// # Errors
/// [`Error::Invalid`](crate::Error::Invalid) if the cell holds neither.
pub fn ends(cell: &str) -> Result<(Number, Number)> {
    let (lower, upper) = match is_compound(cell) {
        true => parse(cell, expression::constant)?,
        false => (cell.parse()?, None),
    };
    Ok((lower.clone(), upper.unwrap_or(lower)))
}

/// The power that a cell states as `2` or `2.0`. Among monomials it does so as `x^2`, `a2` or R's
/// `I(x^2)`, and `1` is the power 0.
pub fn power(cell: &str, among_monomials: bool) -> Option<usize> {
    if among_monomials {
        // With other stems, as in `p0` and `f1`, these are the ids of polynomials.
        let is_coefficient = |stem: &str| matches!(stem, "a" | "c") || stem.starts_with("coef");
        return match Name::of(cell.strip_prefix("I(").unwrap_or(cell)) {
            Name::Monomial(_, power, _) => Some(power),
            Name::Indexed(stem, power, _) if is_coefficient(&stem) => Some(power),
            _ => (cell == "(Intercept)").then_some(0),
        };
    }
    cell.parse().ok().or_else(|| {
        let number = cell.replace(',', ".").parse::<Number>().ok()?.to_rational();
        number.numer().to_usize().filter(|_| number.is_integer())
    })
}

/// Whether two or more cells count the rows from 0 or from 1.
pub(in crate::format) fn counts_rows(cells: &[&str]) -> bool {
    let counts_from = |start| cells.iter().zip(start..).all(|(c, i)| power(c, false) == Some(i));
    cells.len() > 1 && (counts_from(0) || counts_from(1))
}

/// Whether each cell states a power of its own. Without `a0`, `a1` and `a2` state none.
pub(in crate::format) fn are_powers(cells: &[&str], as_monomials: bool) -> bool {
    let powers: Option<Vec<usize>> = cells.iter().map(|cell| power(cell, as_monomials)).collect();
    let mut powers = powers.unwrap_or_default();
    powers.sort_unstable();
    powers.len() > 1
        && powers.is_sorted_by(|a, b| a < b)
        && (powers[0] == 0 || !cells.iter().any(|cell| is_indexed(cell)))
}

pub(super) fn is_indexed(cell: &str) -> bool {
    matches!(Name::of(cell), Name::Indexed(..))
}

/// Whether there are words, and nothing that could be a number.
pub(in crate::format) fn are_words(cells: &[&str]) -> bool {
    let is_word = |cell: &&str| {
        let is_date = cell.matches(['-', '/', ':']).count() > 1 && !cell.contains(['e', 'E', '[']);
        let is_date = is_date && cell.starts_with(|c: char| c.is_ascii_digit());
        (cell.starts_with(char::is_alphabetic) || is_date) && !is_lost(cell)
    };
    let could_be_number = |cell: &&str| {
        let lower = cell.to_lowercase();
        let is_constant =
            lower.split(|c: char| !c.is_alphabetic()).any(|w| w == "pi" || w == "sqrt");
        is_constant
            || (is_compound(cell) && ends(cell).is_ok())
            || cell.replace(',', ".").parse::<Number>().is_ok()
    };
    cells.iter().any(is_word) && !cells.iter().any(could_be_number)
}
