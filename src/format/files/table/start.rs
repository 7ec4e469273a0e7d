//! Finds a table's delimiter, its header and its first row among its first lines.

use super::cells::{Delimiter, cells};
use super::shape::{Shape, is_number};
use crate::format::Context;
use crate::format::files::notes::Notes;
use crate::format::files::sample::{Sample, SampleLine};
use crate::format::files::{Options, Problem};
use crate::format::header::cells::{counts_rows, is_lost};
use crate::format::header::name::{Name, is_header};
use crate::format::header::{Header, Role, power};

/// The most names in a header.
pub const MAX_COLUMNS: usize = 250_000;

pub struct Start<'a> {
    pub delimiter: Delimiter,
    pub names: Option<Vec<&'a str>>,
    /// The place of the first row of data in the sample.
    pub first: usize,
    /// The first cells of the rows from there on.
    pub rows: Vec<Vec<&'a str>>,
}

/// The number of cells up to the last one that is not empty.
pub fn width(row: &[&str]) -> usize {
    row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |i| i + 1)
}

pub fn start<'a>(
    sample: &'a Sample,
    options: &Options,
    notes: &mut Notes,
) -> Result<Start<'a>, Problem> {
    let sure = sure_header(sample).filter(|_| !options.no_header);
    let (data, delimiter) = match sure {
        Some((i, delimiter)) => (i + 1, delimiter),
        None => first_data(sample, options)?,
    };
    let cut = |text| cells(text, delimiter).take(MAX_COLUMNS + 1).collect::<Vec<_>>();
    let lines = sample.lines.iter().map(|line| cut(&line.text)).collect();
    let top = Top { sample, delimiter, lines, data };
    let widest = top.widest(data);
    // Above the header there may be titles, and below it rows in which no number is left.
    let mut named = (0..top.lines.len().min(data + 1)).filter(|&i| top.holds_names(i));
    let is_plain = |&i: &usize| width(&top.lines[i]) >= widest && are_symbols(&top.lines[i]);
    let named = named.clone().find(is_plain).or_else(|| named.next_back());
    let above = data.checked_sub(1).filter(|&i| width(&top.lines[i]) == widest);
    let header = match sure {
        Some((i, _)) => Some(i),
        None if options.no_header => None,
        None if options.header => named.or(above).or(Some(data)),
        None => named,
    };
    if let Some(i) = header {
        let mut names = top.lines[i].clone();
        if top.has_row_names(i) {
            names.insert(0, "");
            notes.add(
                "each row has one cell more than the header, so its first is read as its name",
            );
        }
        return Ok(Start {
            delimiter,
            names: Some(names),
            first: i + 1,
            rows: top.lines[i + 1..].to_vec(),
        });
    }
    // A line as wide as the table is no title if it has numbers in cells of their own.
    let is_row = |&i: &usize| {
        let has_numbers =
            delimiter != Delimiter::Space && sample.lines[i].shape == Shape::Words(delimiter);
        widest > 1 && width(&top.lines[i]) == widest && (has_numbers || options.no_header)
    };
    let first = (0..data).rev().take_while(is_row).last().unwrap_or(data);
    if first > 0 {
        let line = sample.lines[first].number;
        notes.add(format!("the table starts on line {line}; the text above it is not read"));
    }
    let rows = top.lines[first..].to_vec();
    let is_header = |names: &Vec<&str>| {
        !options.no_header
            && widest > 1
            && width(names) == widest
            && comment_is_header(names, &rows, delimiter)
    };
    let names = sample.comment.as_deref().map(cut).filter(is_header);
    Ok(Start { delimiter, names, first, rows })
}

/// The first line above the numbers that can only be a header, and its delimiter.
fn sure_header(sample: &Sample) -> Option<(usize, Delimiter)> {
    let above = sample.lines.iter().take_while(|line| !matches!(line.shape, Shape::Row(_)));
    let headers = above.enumerate().filter_map(|(i, line)| {
        let Shape::Header(delimiter) = line.shape else { return None };
        let names = cells(&line.text, delimiter).filter(|cell| !cell.is_empty()).count();
        // In `x,1` the 1 may be a coefficient, if the table has begun.
        let is_as_wide = |above: &SampleLine| {
            cells(&above.text, delimiter).count() == cells(&line.text, delimiter).count()
        };
        let is_row = names <= 3
            && delimiter != Delimiter::Space
            && cells(&line.text, delimiter).any(|cell| cell == "1")
            && !cells(&line.text, delimiter).any(|cell| Name::of(cell) == Name::Plain(Role::Id))
            && sample.lines[..i]
                .iter()
                .any(|above| is_as_wide(above) && cells(&above.text, delimiter).nth(1) > Some(""));
        (!is_row).then_some((names == 1, i, delimiter))
    });
    let (is_one_word, i, delimiter) =
        headers.min_by_key(|&(is_one_word, i, _)| (is_one_word, i))?;
    // The word `Coefficients` above rows of numbers is a title.
    let has_rows = !is_comma_column(sample, i + 1)
        && sample.lines[i..].iter().any(|line| matches!(line.shape, Shape::Row(_)))
        && is_wide(sample, i + 1);
    let is_title =
        is_one_word && has_rows && !sample.lines[i].text.trim_start().starts_with([',', ';']);
    (!is_title).then_some((i, delimiter))
}

/// The first line that looks like data, and the delimiter.
fn first_data(sample: &Sample, options: &Options) -> Result<(usize, Delimiter), Problem> {
    let lines = &sample.lines;
    let first =
        lines.iter().position(|line| !matches!(line.shape, Shape::Words(_) | Shape::Header(_)));
    let has_number =
        |shape| matches!(shape, Shape::Words(delimiter) if delimiter != Delimiter::None);
    let first = first.or(lines.iter().position(|line| has_number(line.shape))).unwrap_or(0);
    let is_wide = is_wide(sample, first);
    let ranked = lines[first..].iter().filter_map(|line| match line.shape {
        Shape::Row(delimiter) => Some((0, delimiter)),
        Shape::Single(delimiter) => Some((1, delimiter)),
        Shape::Mixed(delimiter) if is_wide => Some((2, delimiter)),
        Shape::Words(delimiter) if is_wide => Some((3, delimiter)),
        _ => None,
    });
    let best =
        ranked.filter(|&(_, delimiter)| delimiter != Delimiter::None).min_by_key(|&(rank, _)| rank);
    let separator = sample.separator.and_then(|separator| match separator {
        b';' => Some(Delimiter::Semicolon),
        b',' => Some(Delimiter::Comma),
        b'\t' => Some(Delimiter::Tab),
        _ => None,
    });
    let has_two_names = lines[..first].last().is_some_and(|line| {
        !line.text.contains(", ")
            && cells(&line.text, Delimiter::Comma).filter(|name| !name.is_empty()).count() == 2
    });
    if options.decimal.is_none()
        && !has_two_names
        && lines.len() > first + 1
        && is_comma_column(sample, first)
    {
        let message = "this could be two columns, or one with decimal commas; give --decimal point or --decimal comma";
        return Err(Problem::new(message).on_line(lines[first].number));
    }
    Ok((first, separator.or(best.map(|(_, delimiter)| delimiter)).unwrap_or(Delimiter::None)))
}

/// Whether single numbers are at most half of the data, so that they are constants among rows.
pub fn is_wide(sample: &Sample, first: usize) -> bool {
    let data = &sample.lines[first..];
    let singles = data.iter().filter(|line| matches!(line.shape, Shape::Single(_))).count();
    let is_split = |shape| {
        matches!(
            shape,
            Shape::Row(_) | Shape::Mixed(Delimiter::Tab | Delimiter::Semicolon | Delimiter::Comma)
        )
    };
    2 * singles <= data.len() && (singles == 0 || data.iter().any(|line| is_split(line.shape)))
}

/// Whether the lines from `first` on could be one column of numbers with decimal commas.
fn is_comma_column(sample: &Sample, first: usize) -> bool {
    let data = &sample.lines[first..];
    let is_one =
        |text: &str| !text.contains('.') && is_number(text.trim(), &mut Context::default());
    data.iter().any(|line| line.shape == Shape::Row(Delimiter::Comma))
        && data.iter().all(|line| {
            line.text.len() < 100 && !line.text.contains(['^', '[']) && is_one(&line.text)
        })
}

/// Whether the cells are `0,1,2` and so on, from `start`.
pub fn is_numbering(cells: &[&str], start: usize) -> bool {
    !cells.is_empty() && cells.iter().zip(start..).all(|(cell, i)| *cell == i.to_string())
}

/// Whether the names are like `a,b,c`, and so no sentence.
fn are_symbols(names: &[&str]) -> bool {
    let names: Vec<Name> = names.iter().take(64).map(|name| Name::of(name)).collect();
    let is_symbol = |name: &&Name| matches!(name, Name::Monomial(Some(_), ..) | Name::Indexed(..));
    names.iter().filter(is_symbol).count() > 1 && !names.contains(&Name::Unknown)
}

/// `numpy.savetxt` puts its header in a comment. It counts if it tells more than the order does.
fn comment_is_header(names: &[&str], rows: &[Vec<&str>], delimiter: Delimiter) -> bool {
    let are_names = are_symbols(names)
        || (delimiter != Delimiter::Space && !names.iter().any(|name| name.contains(' ')))
        || ["id", "index", "k"].iter().any(|name| name.eq_ignore_ascii_case(names[0]));
    let tells_more =
        |header: Header| header.roles.iter().any(|role| !matches!(role, Role::Coefficient(..)));
    is_header(names.iter().copied())
        || (are_names && Header::new(names, rows, &[]).is_ok_and(tells_more))
}

/// The first lines, cut into cells.
struct Top<'a> {
    sample: &'a Sample,
    delimiter: Delimiter,
    lines: Vec<Vec<&'a str>>,
    /// The first line that looks like data.
    data: usize,
}

impl Top<'_> {
    fn widest(&self, from: usize) -> usize {
        self.lines[from..].iter().map(|row| width(row)).max().unwrap_or(0)
    }

    fn below(&self, i: usize) -> usize {
        self.data.max(i + 1)
    }

    fn first_cells(&self, i: usize) -> Vec<&str> {
        self.lines[self.below(i)..].iter().map(|row| row[0]).collect()
    }

    /// Whether line `i` names the columns of the data below it.
    fn holds_names(&self, i: usize) -> bool {
        let names = &self.lines[i][..width(&self.lines[i])];
        let is_value = |cell: &str| is_lost(cell) || is_number(cell, &mut Context::default());
        let lead = names.iter().take_while(|name| !is_value(name)).count();
        let (numbers, rest) =
            names[lead..].split_at(names[lead..].iter().take_while(|name| is_value(name)).count());
        let is_known = |name: &&str| matches!(Name::of(name), Name::Plain(_) | Name::Numbering);
        if i < self.data
            && (numbers.is_empty() || (numbers == ["1"] && lead > 1 && are_symbols(names)))
        {
            let widest = self.widest(self.data);
            let has_room = self.lines[self.data..].iter().any(|row| row.len() >= names.len());
            return (widest > 1 && (names.len() == widest || (names.len() > widest && has_room)))
                || are_symbols(names)
                || self.has_row_names(i);
        }
        // pandas numbers its columns. That shows where an index column stands beside them.
        let firsts = self.first_cells(i);
        let has_index = match names[..lead] {
            [] => is_numbering(numbers, 0) && self.has_row_names(i),
            // A short row such as `,0,1` may rather have lost its first value.
            ["", ..] if numbers.len() == 2 || numbers.first() == Some(&"1") => {
                counts_rows(&firsts)
                    || firsts == ["0"]
                    || firsts.iter().all(|cell| !cell.is_empty() && !is_value(cell))
            }
            ["", ..] => firsts.first().is_some_and(|cell| !cell.is_empty()),
            _ => {
                names[..lead].iter().all(is_known)
                    || (counts_rows(&firsts) && is_numbering(numbers, 0))
            }
        };
        let is_as_wide = lead == 0 || names.len() >= self.widest(self.below(i)).max(2);
        (is_numbering(numbers, 0) || (is_numbering(numbers, 1) && numbers.len() > 1))
            && rest.iter().all(is_known)
            && has_index
            && is_as_wide
            && !firsts.is_empty()
    }

    /// Whether each row starts with a name that has no column in line `i`, as R writes tables and
    /// as pandas prints them.
    fn has_row_names(&self, i: usize) -> bool {
        let (names, firsts) = (&self.lines[i], self.first_cells(i));
        let (above, texts) = (&self.sample.lines[i].text, &self.sample.lines[self.below(i)..]);
        let rows = &self.lines[self.below(i)..];
        let is_one_more = |row: &Vec<&str>| row.len() == names.len() + 1 && width(row) == row.len();
        if names[0].is_empty() || rows.is_empty() || !rows.iter().all(is_one_more) {
            return false;
        }
        let is_quoted = |text: &str| text.trim_start().starts_with('"');
        let are_quoted = is_quoted(above)
            && texts.iter().all(|line| {
                is_quoted(&line.text) && line.text.matches('"').count() < 2 * (names.len() + 1)
            });
        let is_label = |cell: &&str| {
            (cell.starts_with(char::is_alphabetic) && !is_lost(cell)) || cell.ends_with(",]")
        };
        let is_printed = self.delimiter == Delimiter::Space
            && above.starts_with(' ')
            && texts.iter().all(|line| !line.text.starts_with(' '))
            && firsts.iter().all(|cell| !cell.contains('.') && power(cell, false).is_some());
        let are_names = is_header(names.iter().copied())
            || are_symbols(names)
            || is_numbering(names, 0)
            || self.delimiter == Delimiter::Tab;
        let has_index = (counts_rows(&firsts) || is_printed) && are_names;
        are_quoted || (names.len() > 1 && (has_index || firsts.iter().all(is_label)))
    }
}
