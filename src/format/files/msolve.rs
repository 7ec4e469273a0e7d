//! msolve's input in one variable: the variable, the characteristic, then the polynomial.

use std::io;

use super::lines::Lines;
use super::text::{decode, is_filler, uncommented};
use crate::Series;
use crate::format::fault::offset_in;
use crate::format::{Context, Fault, Parsed, expression};

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Whether `first` and the lines that have come after it are such a file. A small number on the
/// second line is rather a constant among expressions.
pub(super) fn starts_file(first: &str, lines: &mut Lines) -> io::Result<bool> {
    if !first.split(',').all(|name| is_name(name.trim())) {
        return Ok(false);
    }
    let (before, mut below) = (lines.cursor, Vec::new());
    while below.len() < 2
        && lines.cursor.line < before.line + 10
        && let Some(line) = lines.arrived(false)?
    {
        let bytes = lines.bytes(&line);
        below.extend((!is_filler(bytes)).then(|| decode(bytes).trim().to_owned()));
    }
    lines.cursor = before;
    let [characteristic, polynomial] = &below[..] else { return Ok(false) };
    let mut words = polynomial.split(|c: char| !c.is_alphanumeric() && c != '_');
    let names: Vec<&str> = first.split(',').map(str::trim).take(100).collect();
    Ok(characteristic.parse().is_ok_and(|p: u64| p == 0 || p > 100)
        && words.any(|word| names.contains(&word)))
}

pub(super) fn read(text: &str, context: &mut Context) -> Parsed<Series> {
    let text = &*uncommented(text);
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let (Some(name), Some(characteristic)) = (lines.next(), lines.next()) else {
        return Err(Fault::new(
            0,
            "an msolve file has the variable, the characteristic and a polynomial",
        ));
    };
    let fault = |part: &str, message| Err(Fault::new(offset_in(text, part), message));
    if !is_name(name) {
        return fault(name, "only an msolve file in one variable can be read");
    }
    if characteristic != "0" {
        return fault(characteristic, "real roots need the characteristic 0");
    }
    let start = offset_in(text, characteristic) + characteristic.len();
    let body = text[start..].trim_end().trim_end_matches(',');
    if let Some(at) = body.find(',') {
        return fault(&body[at..], "this is a system; only one polynomial can be read");
    }
    expression::polynomial_in(Some(name), body, context).map_err(|fault| fault.shifted(start))
}
