//! FLINT's string form: the length, two spaces, then the coefficients from the constant term on.

use super::Order;
use super::coefficient::number;
use super::row::Row;
use crate::Series;
use crate::format::fault::offset_in;
use crate::format::{Context, Fault, Parsed};

/// The stated length and the coefficients, if the line is spaced exactly as FLINT spaces it.
pub(super) fn spaced_as_flint(line: &str) -> Option<(usize, &str)> {
    let (len, rest) = line.split_once("  ")?;
    let is_plain = rest.bytes().all(|byte| b"0123456789-/ ".contains(&byte));
    (is_plain && !rest.starts_with(' ') && !rest.contains("  "))
        .then_some((len.parse().ok()?, rest))
}

pub(super) fn read(line: &str, context: &mut Context) -> Parsed<Series> {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or(line);
    let start = offset_in(line, first);
    let Ok(len) = first.parse::<usize>() else {
        return Err(Fault::new(
            start,
            "FLINT's form starts with the number of coefficients, as in `3  -2 0 1`",
        ));
    };
    let mut row = Row::for_text(line.len());
    for word in words {
        let at = offset_in(line, word);
        row.push((number(word, context, at)?, None), at)?;
    }
    if row.len() != len {
        return Err(Fault::new(
            start,
            format!("this says {len} coefficients, and the line has {}", row.len()),
        ));
    }
    row.finish(Order::Ascending, start)
}
