//! Finds the polynomials in a list: its rows, or all of it.

use std::ops::Range;

use super::opening::Opening;
use super::token::{Token, tokens};
use crate::format::limits::{MAX_DEGREE, degree_too_high};
use crate::format::{Fault, Parsed};

const NESTED: &str = r#"nested lists could be intervals or polynomials; write records such as {"coeffs": [[2,6],1]}"#;

pub struct RowPlaces {
    pub places: Vec<Range<usize>>,
    /// Whether lines were joined that could also be rows.
    pub is_guessed: bool,
}

/// A part of the list, with its number of words.
type Row = (Range<usize>, usize);

/// With `is_one`, a line break never starts a row.
pub fn rows(text: &[u8], opening: Opening, is_one: bool) -> Parsed<RowPlaces> {
    let mut rows: Vec<Row> = Vec::new();
    let (mut last, mut bare_break, mut continuation, mut close) =
        (Token::Semicolon, None, None, None);
    let (mut is_nested, mut is_inner, mut has_marks) = (false, false, false);
    for (token, place) in tokens(text, opening.inside) {
        let fault = |message| Err(Fault::new(place.start, message));
        let is_full = rows.len().max(rows.last().map_or(0, |row| row.1)) > MAX_DEGREE;
        has_marks |= matches!(token, Token::Comma | Token::Semicolon);
        match (token, last, rows.last_mut()) {
            (Token::Word, ..) if is_full => return Err(degree_too_high(place.start)),
            (Token::Word, ..) if text[place.clone()] == *b"..." => {
                return fault(
                    "`...` is not a number; print the array in full, or save it with numpy.save",
                );
            }
            (Token::Word, ..) if is_nested && !is_inner => return fault(NESTED),
            (Token::Word, Token::Word | Token::Comma, Some((row, words))) => {
                (row.end, *words) = (place.end, *words + 1);
            }
            (Token::Word, ..) => {
                bare_break = bare_break.or((last == Token::Break).then_some(place.start));
                rows.push((place, 1));
            }
            (Token::Open, _, row)
                if is_inner || last == Token::Close || (row.is_some() && !is_nested) =>
            {
                return fault(NESTED);
            }
            (Token::Open, ..) => (is_nested, is_inner) = (true, true),
            (Token::Comma, Token::Comma | Token::Semicolon | Token::Open, _)
            | (Token::Close, Token::Open, _) => {
                return fault("a coefficient is missing; write 0 if it is zero");
            }
            (Token::Semicolon, ..) if is_inner => return fault(NESTED),
            (Token::Continuation, _, row) => {
                continuation = Some((place.start, row.map_or(0, |row| row.1)));
                continue;
            }
            (Token::Break, Token::Comma | Token::Semicolon, _) => continue,
            (Token::Break, ..) if is_inner || (is_one && !is_nested) => continue,
            (Token::Close, ..) if is_inner => is_inner = false,
            (Token::Close, ..) => {
                close = Some(place.end);
                break;
            }
            _ => {}
        }
        last = token;
    }
    let open = opening.inside - 1;
    let never_closed =
        || Fault::new(open, format!("this `{}` is never closed", char::from(text[open])));
    let close = close.ok_or_else(never_closed)?;
    if !opening.is_ended_by(&text[close..]) {
        return Err(Fault::new(close, "more follows the vector; write one vector a line"));
    }
    let has_fractions = || text[opening.inside..close].iter().any(|byte| b"./e".contains(byte));
    if opening.is_argument
        && memchr::memmem::find(&text[close..], b"int").is_some()
        && has_fractions()
    {
        return Err(Fault::new(close, "this type would cut the coefficients to whole numbers"));
    }
    let is_transposed =
        text[close..].iter().take_while(|b| !b"%#".contains(b)).any(|&b| b == b'\'');
    let joined = |first: &Row, last: &Row, is_guessed| {
        Ok(RowPlaces { places: std::iter::once(first.0.start..last.0.end).collect(), is_guessed })
    };
    match (rows.as_slice(), bare_break, continuation) {
        ([], ..) => Err(Fault::new(open, "this vector is empty")),
        ([(_, 6)], _, Some((at, 3))) => Err(Fault::new(
            at,
            "this `...` could continue the line or stand for numbers that NumPy left out; write the vector on one line",
        )),
        ([first, .., last], ..) if rows.iter().all(|row| row.1 == 1) => joined(first, last, false),
        _ if is_nested && rows.iter().all(|row| row.1 <= 2) => {
            Err(Fault::new(opening.inside, NESTED))
        }
        ([only], ..) => joined(only, only, false),
        ([first, .., last], Some(at), _) => {
            match wrapping(text, open, &rows).filter(|_| !has_marks) {
                Some(is_sure) => joined(first, last, !is_sure),
                None => Err(Fault::new(
                    at,
                    "this line could be a new row or continue the one before; end that one with `;` or `...`",
                )),
            }
        }
        _ if is_transposed && !opening.is_argument => {
            Err(Fault::new(close, "a transposed matrix is not read; write one polynomial a row"))
        }
        _ => Ok(RowPlaces {
            places: rows.into_iter().map(|(row, _)| row).collect(),
            is_guessed: false,
        }),
    }
}

/// `None` unless the rows look like one vector that numpy has wrapped; then whether that is sure.
/// numpy indents the later lines, and fills each as far as 75 columns allow. No matrix has a
/// shorter last row.
fn wrapping(text: &[u8], open: usize, rows: &[Row]) -> Option<bool> {
    let [(first, len), middle @ .., (_, last)] = rows else { return None };
    let is_indented = rows[1..].iter().all(|(row, _)| text[row.start - 1] == b' ');
    let width = first.end - open;
    let is_full = width <= 75 && width + width / len >= 72;
    let is_even = middle.iter().all(|row| row.1 == *len) && last <= len;
    (is_indented && is_even && (is_full || last < len)).then_some(is_full && last < len)
}
