//! What one line would be in a table.

use super::cells::{Delimiter, cells};
use super::marks::Marks;
use super::without_remark;
use crate::format::Context;
use crate::format::files::coefficient::is_complex;
use crate::format::files::{Format, Mark, Options};
use crate::format::header::cells::is_lost;
use crate::format::header::name::{self as header, Name};
use crate::format::header::{Part, Role};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Header(Delimiter),
    /// Two or more numbers.
    Row(Delimiter),
    /// One number.
    Single(Delimiter),
    /// Data with something wrong in it, or ids beside the numbers.
    Mixed(Delimiter),
    /// A title, or the names of columns, with the delimiter that sets off any numbers in it.
    Words(Delimiter),
}

fn delimiters(options: &Options) -> &'static [Delimiter] {
    match options.format {
        Some(Format::Csv) => &[Delimiter::Semicolon, Delimiter::Comma],
        Some(Format::Tsv) => &[Delimiter::Tab],
        _ => &[Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma, Delimiter::Space],
    }
}

pub fn is_number(cell: &str, context: &mut Context) -> bool {
    let marks = Marks { decimal: Mark::Point, is_stated: true };
    cell.len() < 1 << 21 && marks.read(cell, context, 0).is_ok()
}

/// The shape of a line, judged by its first cells.
pub fn shape(line: &str, options: &Options, context: &mut Context) -> Shape {
    let splits = |delimiter| cells(line, delimiter).nth(1).is_some();
    let is_header =
        |&delimiter: &Delimiter| splits(delimiter) && header::is_header(cells(line, delimiter));
    // A title such as `The coefficients` must not pass for a header with spaces between its names.
    let is_prose =
        |&delimiter: &Delimiter| delimiter == Delimiter::Space && has_prose(cells(line, delimiter));
    if let Some(delimiter) =
        delimiters(options).iter().copied().find(|d| is_header(d) && !is_prose(d))
    {
        return Shape::Header(delimiter);
    }
    if header::is_header(cells(line, Delimiter::None)) {
        return Shape::Header(Delimiter::None);
    }
    let line = without_remark(line);
    let filled = |delimiter| cells(line, delimiter).take(64).filter(|cell| !cell.is_empty());
    // Without --order, `1+2j` is rather a polynomial in j.
    let mut is_value = |cell: &str| {
        is_number(cell, context)
            || (is_complex(cell) && (options.order.is_some() || cell.starts_with('(')))
    };
    let mut single = is_value(line.trim().trim_matches('"')).then_some(Delimiter::None);
    let mut most = (0, 1, Delimiter::None);
    for &delimiter in delimiters(options).iter().filter(|&&delimiter| splits(delimiter)) {
        if delimiter == Delimiter::Comma
            && options.decimal == Some(Mark::Comma)
            && !line.contains('"')
        {
            continue;
        }
        let (len, numbers) =
            (filled(delimiter).count(), filled(delimiter).filter(|cell| is_value(cell)).count());
        let lost = filled(delimiter).filter(|cell| is_lost(cell)).count();
        match numbers {
            2.. if numbers == len => return Shape::Row(delimiter),
            1 if len == 1 => single = single.or(Some(delimiter)),
            _ if numbers + lost > most.0 => most = (numbers + lost, len, delimiter),
            _ => {}
        }
        if single.is_some_and(|found| found == delimiter) {
            break;
        }
    }
    let (numbers, len, delimiter) = most;
    let start = line.trim_start_matches([' ', '\t', '"', ',', ';']);
    let word = start.split([' ', '\t', '"', ',', ';']).next().unwrap_or_default();
    // R heads a matrix with `[,1]`, and Julia with `2×3 Matrix{Int64}:`.
    let is_caption = start.starts_with("[,") || line.trim_end().ends_with(':');
    let is_rule = word.len() >= 3 && word.bytes().all(|byte| b"-=*_".contains(&byte));
    // readr names an index `...1`.
    let is_name = start.trim_start_matches('_').starts_with(char::is_alphabetic) || word == "...1";
    match single {
        Some(delimiter) => Shape::Single(delimiter),
        None if is_rule || is_caption || (is_name && !is_lost(word) && 2 * numbers <= len) => {
            Shape::Words(delimiter)
        }
        None => Shape::Mixed(delimiter),
    }
}

/// Whether the words read more like a sentence than like the names of columns.
fn has_prose<'a>(words: impl Iterator<Item = &'a str>) -> bool {
    let names: Vec<Name> = words.take(64).map(Name::of).collect();
    let is_term = |name: &&Name| matches!(name, Name::Monomial(_, 0 | 2.., _) | Name::Indexed(..));
    let unknown = names.iter().filter(|name| **name == Name::Unknown).count();
    let terms = names.iter().filter(is_term).count();
    let is_phrase = names.contains(&Name::Plain(Role::Expression))
        || names.contains(&Name::Plain(Role::Value(Part::Whole)))
            && !names.contains(&Name::Plain(Role::Power));
    unknown >= terms.max(1) || is_phrase
}
