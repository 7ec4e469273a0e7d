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

/// The power that a cell states as `2`, `2.0` or `x^2`. Among monomials, `1` is the power 0.
pub fn power(cell: &str, among_monomials: bool) -> Option<usize> {
    if among_monomials {
        return if let Name::Monomial(_, power, _) = Name::of(cell) { Some(power) } else { None };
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

/// Whether each cell states a power of its own.
pub(super) fn are_powers(cells: &[&str], as_monomials: bool) -> bool {
    let powers: Option<Vec<usize>> = cells.iter().map(|cell| power(cell, as_monomials)).collect();
    let mut powers = powers.unwrap_or_default();
    powers.sort_unstable();
    powers.len() > 1 && powers.is_sorted_by(|a, b| a < b)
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
