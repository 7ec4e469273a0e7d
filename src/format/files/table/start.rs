//! Finds a table's delimiter, its header and its first row among its first lines.

use super::cells::{Delimiter, cells};
use super::comment;
use super::shape::{Shape, is_number};
use super::top::Top;
use crate::format::Context;
use crate::format::files::notes::Notes;
use crate::format::files::sample::{Sample, SampleLine};
use crate::format::files::{Options, Problem};
use crate::format::header::Role;
use crate::format::header::name::{Name, names_in_line};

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
        let (mut names, mut first) = (top.lines[i].clone(), i + 1);
        if top.has_row_names(i) || (options.header && top.has_one_cell_less(i)) {
            names.insert(0, "");
            first += usize::from(top.names_index(i + 1));
            notes.add(
                "each row has one cell more than the header, so its first is read as its name; \
                 give --no-header if there is no header",
            );
        }
        return Ok(Start {
            delimiter,
            names: Some(names),
            first,
            rows: top.lines[first..].to_vec(),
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
        let may_name = widest > 2 && options.columns.is_none() && !options.no_header;
        let advice = match may_name && (0..first).any(|i| top.has_one_cell_less(i)) {
            true => "; give --columns 2- if it names the columns beside an index",
            false => "",
        };
        notes
            .add(format!("the table starts on line {line}; the text above it is not read{advice}"));
    }
    let rows = top.lines[first..].to_vec();
    let names = comment::header(&sample.comments, &rows, delimiter)
        .filter(|_| !options.no_header && widest > 1);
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
        // `Polynomials, May 2024` is narrower than its table.
        let titles: Vec<&str> = cells(&line.text, delimiter).take(64).collect();
        let is_wider =
            |below: &SampleLine| cells(&below.text, delimiter).nth(titles.len()).is_some();
        let is_title = line.text.contains(", ")
            && names_in_line(&titles).contains(&Name::Unknown)
            && sample.lines.get(i + 1).is_some_and(is_wider)
            && !are_terms(&titles);
        (!is_row && !is_title).then_some((names == 1, i, delimiter))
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

/// Whether two or more names are like `a0` or `x^2`.
pub fn are_terms(names: &[&str]) -> bool {
    let is_term = |name: &&Name| matches!(name, Name::Monomial(_, 0 | 2.., _) | Name::Indexed(..));
    names_in_line(names).iter().filter(is_term).count() > 1
}

/// Whether the names are like `a,b,c`, and so no sentence.
pub fn are_symbols(names: &[&str]) -> bool {
    let names = names_in_line(names);
    let is_symbol = |name: &&Name| matches!(name, Name::Monomial(Some(_), ..) | Name::Indexed(..));
    names.iter().filter(is_symbol).count() > 1 && !names.contains(&Name::Unknown)
}
