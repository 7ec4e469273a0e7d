//! A header in a comment, as `numpy.savetxt` writes it.

use super::cells::{Delimiter, cells};
use super::start::{MAX_COLUMNS, are_symbols, are_terms, width};
use crate::format::header::name::{Name, is_header, names_in_line};
use crate::format::header::{Header, Part, Role};

/// Words that are likelier in a sentence than as the names of columns of numbers.
const PROSE: &str = "of the for and to in with by see from is are list table matrix vector";

/// The last comment that has a name for each column. People write it with any delimiter, not just
/// the `usual` one of the rows, and may put a word such as `columns:` before it.
pub fn header<'a>(
    comments: &'a [String],
    rows: &[Vec<&str>],
    usual: Delimiter,
) -> Option<Vec<&'a str>> {
    use Delimiter::{Comma, Semicolon, Space, Tab};
    let widest = rows.iter().map(|row| width(row)).max()?;
    let texts = comments.iter().rev().flat_map(|comment| {
        let text = comment.trim_start_matches(['#', '%']);
        let listed =
            text.split_once(':').filter(|(word, _)| Name::of(word) != Name::Plain(Role::Ignored));
        [Some(text), listed.map(|(_, names)| names)].into_iter().flatten()
    });
    let mut tries = texts.flat_map(|text| [usual, Tab, Semicolon, Comma, Space].map(|d| (text, d)));
    tries.find_map(|(text, delimiter)| {
        let text = if delimiter == usual { text } else { text.trim() };
        let names: Vec<&str> = cells(text, delimiter).take(MAX_COLUMNS + 1).collect();
        let is_cut_well = !names.iter().any(|name| name.ends_with([':', ',', ';']))
            && (!names[0].contains(':') || Name::of(names[0]) != Name::Unknown);
        (width(&names) == widest && is_cut_well && are_names(&names, rows, delimiter))
            .then_some(names)
    })
}

/// Whether the words are no sentence, and tell more than the order does.
fn are_names(names: &[&str], rows: &[Vec<&str>], delimiter: Delimiter) -> bool {
    let kinds = names_in_line(names);
    // As in `Filter coefficients` and `a quadratic polynomial`.
    let is_subject = |(kind, name): (&Name, &&str)| match kind {
        Name::Plain(Role::Value(Part::Whole)) => name.ends_with(['s', 'S']),
        kind => *kind == Name::Plain(Role::Expression),
    };
    let subjects = kinds.iter().zip(names).filter(|&pair| is_subject(pair)).count();
    let is_prose = |name: &&str| PROSE.split(' ').any(|word| word.eq_ignore_ascii_case(name));
    let is_sentence = subjects + usize::from(kinds.contains(&Name::Unknown)) > 1
        || (delimiter == Delimiter::Space && names.iter().any(is_prose));
    if is_sentence && !are_terms(names) {
        return false;
    }
    let are_single_words = are_symbols(names)
        || (delimiter != Delimiter::Space && !names.iter().any(|name| name.contains(' ')))
        || ["id", "index", "k"].iter().any(|name| name.eq_ignore_ascii_case(names[0]));
    // A header that is refused for its column of powers tells more, too.
    let tells_more = || match Header::new(names, rows, &[]) {
        Ok(header) => header.roles.iter().any(|role| !matches!(role, Role::Coefficient(..))),
        Err(_) => kinds.contains(&Name::Plain(Role::Power)),
    };
    is_header(names.iter().copied()) || (are_single_words && tells_more())
}
