//! Works out a table's delimiter, header and decimal mark from its first lines.

use super::cells::{Delimiter, cells};
use super::marks::{Marks, evidence};
use super::{Table, without_remark};
use crate::format::Context;
use crate::format::files::detect::Sample;
use crate::format::files::{Format, Mark, Options, Order, Problem};
use crate::format::header::name::{self as header, Name};
use crate::format::header::{Header, Part, Powers, Role};

/// The most names in a header.
const MAX_COLUMNS: usize = 250_000;

/// What one line would be in a table.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Header(Delimiter),
    /// Two or more numbers.
    Row(Delimiter),
    /// One number.
    Single(Delimiter),
    /// Data with something wrong in it, or ids beside the numbers.
    Mixed(Delimiter),
    /// A title, or the names of columns.
    Words,
}

fn delimiters(options: &Options) -> &'static [Delimiter] {
    match options.format {
        Some(Format::Csv) => &[Delimiter::Semicolon, Delimiter::Comma],
        Some(Format::Tsv) => &[Delimiter::Tab],
        _ => &[Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma, Delimiter::Space],
    }
}

fn is_number(cell: &str, context: &mut Context) -> bool {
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
    let mut single = is_number(line.trim().trim_matches('"'), context).then_some(Delimiter::None);
    let mut most = (0, 1, Delimiter::None);
    for &delimiter in delimiters(options).iter().filter(|&&delimiter| splits(delimiter)) {
        if delimiter == Delimiter::Comma
            && options.decimal == Some(Mark::Comma)
            && !line.contains('"')
        {
            continue;
        }
        let (len, numbers) = (
            filled(delimiter).count(),
            filled(delimiter).filter(|cell| is_number(cell, context)).count(),
        );
        match numbers {
            2.. if numbers == len => return Shape::Row(delimiter),
            1 if len == 1 => single = single.or(Some(delimiter)),
            _ if numbers > most.0 => most = (numbers, len, delimiter),
            _ => {}
        }
        if single.is_some_and(|found| found == delimiter) {
            break;
        }
    }
    let (numbers, len, delimiter) = most;
    let start = line.trim_start_matches([' ', '\t', '"', ',', ';']);
    let word = start.split([' ', '\t', '"', ',', ';']).next().unwrap_or_default();
    let is_lost = ["nan", "inf", "infinity", "na", "n/a", "null", "none"]
        .iter()
        .any(|lost| lost.eq_ignore_ascii_case(word));
    let is_rule = word.len() >= 3 && word.bytes().all(|byte| b"-=*_".contains(&byte));
    match single {
        Some(delimiter) => Shape::Single(delimiter),
        None if is_rule
            || (start.starts_with(char::is_alphabetic) && !is_lost && 2 * numbers <= len) =>
        {
            Shape::Words
        }
        None => Shape::Mixed(delimiter),
    }
}

/// The table that starts in `sample`, and the index there of its first row of data.
pub fn plan(
    sample: &Sample,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<(Table, usize), Problem> {
    let lines = &sample.lines;
    let numbers =
        lines.iter().position(|line| matches!(line.shape, Shape::Row(_))).unwrap_or(lines.len());
    let headers = lines[..numbers].iter().enumerate().filter_map(|(i, line)| match line.shape {
        Shape::Header(delimiter) => Some((
            i,
            delimiter,
            cells(&line.text, delimiter).filter(|cell| !cell.is_empty()).count(),
        )),
        _ => None,
    });
    let (above, first, delimiter) = match headers.min_by_key(|&(i, _, names)| (names == 1, i)) {
        // The word `Coefficients` above rows of numbers is a title.
        Some((i, delimiter, names)) if names > 1 || !is_title_of_rows(sample, i) => {
            (Some(lines[i].text.as_str()), i + 1, delimiter)
        }
        _ => without_header(sample, options, notes)?,
    };
    let line_of = |i: usize| lines.get(i).map_or(1, |line| line.number);
    let data = || lines[first..].iter().flat_map(|line| cells(&line.text, delimiter).take(1000));
    let shown = data().filter_map(evidence).min_by_key(|&mark| mark == Mark::Comma);
    let usual = if delimiter == Delimiter::Semicolon { Mark::Comma } else { Mark::Point };
    let marks = Marks {
        decimal: options.decimal.or(shown).unwrap_or(usual),
        is_stated: options.decimal.is_some(),
    };
    let mut table = Table {
        delimiter,
        marks,
        roles: Vec::new(),
        margin: 0,
        order: Order::Ascending,
        is_tall: false,
    };

    let place = |problem: Problem| {
        problem.on_line(line_of(first.saturating_sub(usize::from(above.is_some()))))
    };
    if let Some(names) = above {
        let names: Vec<&str> = cells(names, delimiter).take(MAX_COLUMNS + 1).collect();
        if names.len() > MAX_COLUMNS {
            return Err(place(Problem::new(format!(
                "a header is limited to {MAX_COLUMNS} columns; leave it out and give --order"
            ))));
        }
        let rows: Vec<Vec<&str>> =
            lines[first..].iter().map(|line| cells(&line.text, delimiter).collect()).collect();
        let mut header = Header::new(&names, &rows, &[]).map_err(Problem::new).map_err(place)?;
        table.order = order(&mut header, options).map_err(place)?;
        notes.append(&mut header.notes);
        table.roles = header.roles;
    } else {
        let row = lines.get(first).map_or("", |line| &line.text);
        table.margin = cells(row, delimiter).take_while(|cell| cell.is_empty()).count();
        table.order = options
            .required_order("a table without a header such as a0,a1,a2 or x^2,x,1")
            .map_err(place)?;
        if !is_wide(sample, first) {
            table.roles = vec![Role::Blank; table.margin];
            table.roles.push(Role::Value(Part::Whole));
        }
    }
    table.is_tall = table.roles.iter().any(|role| matches!(role, Role::Value(_)));
    if table.is_tall {
        let is_named = |(role, name): (&Role, &str)| {
            matches!(role, Role::Id | Role::Range | Role::SignOf) && !name.is_empty()
        };
        if table.roles.iter().zip(cells(above.unwrap_or_default(), delimiter)).any(is_named) {
            let message = "a column of coefficients is one polynomial, so it can have no id or range beside it; \
                           for a batch, write one polynomial a row under a header such as id,a0,a1";
            return Err(place(Problem::new(message)));
        }
    }
    Ok((table, first))
}

/// Whether the lines below the one-word header at `i` hold rows of numbers, not one column.
fn is_title_of_rows(sample: &Sample, i: usize) -> bool {
    !is_comma_column(sample, i + 1)
        && sample.lines[i..].iter().any(|line| matches!(line.shape, Shape::Row(_)))
        && is_wide(sample, i + 1)
}

/// Whether single numbers are at most half of the data, so that they are constants among rows.
fn is_wide(sample: &Sample, first: usize) -> bool {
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

/// For a table with no sure header: the names of its columns if any, its first row, its delimiter.
fn without_header<'a>(
    sample: &'a Sample,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<(Option<&'a str>, usize, Delimiter), Problem> {
    let lines = &sample.lines;
    let is_title = |shape| matches!(shape, Shape::Words | Shape::Header(_));
    let mut first = lines.iter().position(|line| !is_title(line.shape)).unwrap_or(0);
    let ranked = lines[first..].iter().filter_map(|line| match line.shape {
        Shape::Row(delimiter) => Some((0, delimiter)),
        Shape::Single(delimiter) if delimiter != Delimiter::None => Some((1, delimiter)),
        Shape::Mixed(delimiter) if is_wide(sample, first) => Some((2, delimiter)),
        _ => None,
    });
    let delimiter =
        sample.separator().or(ranked.min_by_key(|&(rank, _)| rank).map(|(_, delimiter)| delimiter));
    let delimiter = delimiter.unwrap_or(Delimiter::None);
    let Some(row) = lines.get(first) else { return Ok((None, first, delimiter)) };
    if options.decimal.is_none() && lines.len() > first + 1 && is_comma_column(sample, first) {
        let message = "this could be two columns, or one with decimal commas; give --decimal point or --decimal comma";
        return Err(Problem::new(message).on_line(row.number));
    }
    let width = |text: &str| {
        cells(text, delimiter)
            .take(MAX_COLUMNS)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
            .last()
            .map_or(0, |(i, _)| i + 1)
    };
    let widest = lines[first..].iter().map(|line| width(&line.text)).max().unwrap_or(0);
    // pandas writes `,0,1,2` above its rows, and `numpy.savetxt` puts its header in a comment.
    let is_numbered = widest > 2
        && cells(&row.text, delimiter)
            .enumerate()
            .all(|(i, cell)| if i == 0 { cell.is_empty() } else { cell.parse() == Ok(i - 1) })
        && lines.get(first + 1).is_some_and(|next| cells(&next.text, delimiter).next() != Some(""));
    first += usize::from(is_numbered);
    let names = first
        .checked_sub(1)
        .map(|i| lines[i].text.as_str())
        .filter(|names| widest > 1 && width(names) == widest);
    let comment = sample.comment.as_deref().filter(|names| {
        width(names) == widest && widest > 1 && header::is_header(cells(names, delimiter))
    });
    if names.is_none() && first > 0 {
        notes.push(format!(
            "the table starts on line {}; the text above it is not read",
            lines[first].number
        ));
    }
    Ok((names.or(comment), first, delimiter))
}

impl Sample {
    /// The delimiter that Excel's `sep=` line names.
    fn separator(&self) -> Option<Delimiter> {
        match self.separator? {
            b';' => Some(Delimiter::Semicolon),
            b',' => Some(Delimiter::Comma),
            b'\t' => Some(Delimiter::Tab),
            _ => None,
        }
    }
}

fn order(header: &mut Header, options: &Options) -> Result<Order, Problem> {
    match (header.powers, options.order) {
        (Powers::Numbered { is_rising }, Some(order))
            if is_rising != (order == Order::Ascending) =>
        {
            Err(Problem::new(
                "the numbers make a0 the constant term, and --order says otherwise; \
                 drop --order, or name the columns by their powers, as in x^2,x,1",
            ))
        }
        (Powers::Unstated, _) if header.is_tall() => {
            options.required_order("a column of coefficients")
        }
        (Powers::Unstated, _) => {
            let order = options.required_order("this header")?;
            let powers = header.roles.iter_mut().filter_map(|role| match role {
                Role::Coefficient(power, _) if order == Order::Descending => Some(power),
                _ => None,
            });
            let powers: Vec<&mut usize> = powers.collect();
            let degree = powers.iter().map(|power| **power).max().unwrap_or(0);
            powers.into_iter().for_each(|power| *power = degree - *power);
            Ok(order)
        }
        _ => Ok(Order::Ascending),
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
