//! Tells the format from the first lines. It waits for a further line only while those so far
//! leave the format open, so a program that writes one record gets its answer.

use super::chunk::Layout;
use super::lines::{BLOCK, Cursor, Lines, MAX_RECORD};
use super::looks::{display_fault, has_fraction_bar, is_displayed_row, is_expression, states_size};
use super::notes::Notes;
use super::sample::{Sample, SampleLine};
use super::table::{self, Delimiter, Shape};
use super::text::{decode, is_filler, visible, without_comment};
use super::{Format, Options, Problem, flint, mpsolve, msolve, numpy_series, octave, vector};
use crate::format::expression;

const SAMPLE_LINES: usize = 100;

/// Finds the layout, and leaves the cursor where its first record can start.
pub(super) fn layout(
    lines: &mut Lines,
    options: &Options,
    notes: &mut Notes,
) -> Result<Layout, Problem> {
    let mut sample = Sample::default();
    let mut start = lines.cursor;
    let format = match options.format {
        None | Some(Format::Csv | Format::Tsv | Format::Table) => {
            gather(lines, &mut start, &mut sample, options)?
        }
        Some(format) => format,
    };
    let end = std::mem::replace(&mut lines.cursor, start);
    let first_line = sample.lines.first().map_or(1, |line| line.number);
    let layout = match format {
        Format::Expression => Layout::Expression,
        Format::Jsonl => Layout::JsonLines,
        Format::Json => Layout::Json,
        Format::Flint => Layout::Flint,
        Format::Mpsolve => Layout::Mpsolve,
        Format::Msolve => Layout::Msolve,
        Format::Octave => Layout::Octave(options.required_order("an Octave file")?),
        Format::Matlab => Layout::Vector(
            options.required_order("a vector").map_err(|problem| problem.on_line(first_line))?,
        ),
        _ if sample.lines.is_empty() => Layout::Expression,
        _ => {
            let (table, first) = table::plan(&sample, options, notes)?;
            lines.cursor = first
                .checked_sub(1)
                .map_or(start, |i| sample.lines.get(i).map_or(end, |line| line.after));
            Layout::Table(table)
        }
    };
    if let Some((row, line)) = &sample.marked_row {
        let has_no_others = sample.lines.iter().all(|line| is_filler(line.text.as_bytes()));
        if (has_no_others && lines.ended)
            || matches!(&layout, Layout::Table(table) if table.has_labels() && table.could_be_row(row))
        {
            notes.once(*line, "is skipped as a comment; give --columns 2- if it starts with an id");
        }
    }
    Ok(layout)
}

/// Collects lines until they show the format. `start` moves past any comments at the top.
fn gather(
    lines: &mut Lines,
    start: &mut Cursor,
    sample: &mut Sample,
    options: &Options,
) -> Result<Format, Problem> {
    let context = &mut options.context();
    let is_told = options.format.is_some() || options.header || options.columns.is_some();
    let (mut waits, mut is_table) = (true, is_told);
    let mut has_numbers = false;
    while sample.lines.len() < SAMPLE_LINES
        && (lines.cursor.at - start.at < 4 * BLOCK || waits && lines.cursor.at < MAX_RECORD)
    {
        let Some(line) = (if waits { lines.next()? } else { lines.arrived(false)? }) else { break };
        let bytes = lines.bytes(&line);
        let separator =
            visible(bytes).strip_prefix(b"sep=").or_else(|| visible(bytes).strip_prefix(b"\"sep="));
        if !is_table
            && octave::field(bytes, "type").is_some()
            && sample.comments.last().is_some_and(|comment| comment.starts_with(" name: "))
        {
            return Ok(Format::Octave);
        }
        // Below a header, a row whose id is like `#1` may be the only kind that there is.
        if !has_numbers
            && matches!(visible(bytes), [b'#' | b'%' | b'/', b'!'..=b'~', ..] if is_filler(bytes) && bytes.len() < BLOCK)
            && let text = decode(bytes).into_owned()
            && let shape @ Shape::Mixed(delimiter) = table::shape(&text, options, context)
            && delimiter != Delimiter::None
        {
            let (number, after) = (line.number, lines.cursor);
            if !sample.lines.is_empty() || !sample.comments.is_empty() || is_told {
                sample.lines.push(SampleLine { text, number, shape, after });
                continue;
            }
            sample.marked_row.get_or_insert((text, number));
        }
        if is_filler(bytes)
            || (sample.lines.is_empty()
                && (separator.is_some() || visible(bytes).starts_with(b"!")))
        {
            sample.separator =
                sample.separator.or(separator.and_then(|rest| rest.first().copied()));
            if let [b'#' | b'%', comment @ ..] = visible(bytes)
                && !has_numbers
            {
                sample.add_comment(decode(comment).into_owned());
            }
            if sample.lines.is_empty() {
                if lines.cursor.at > BLOCK {
                    lines.take();
                }
                *start = lines.cursor;
            }
            continue;
        }
        if bytes.len() > MAX_RECORD {
            if visible(bytes).starts_with(b"[") && opens_json(bytes) {
                return Ok(Format::Json);
            }
            return Err(super::lines::too_long().on_line(line.number));
        }
        let text = decode(bytes).into_owned();
        if let Some(message) = display_fault(text.trim()) {
            return Err(Problem::new(message).on_line(line.number));
        }
        if !is_table && let Some(format) = marked_format(&text, sample.lines.is_empty(), lines)? {
            return Ok(format);
        }
        let head = text.char_indices().nth(1 << 21).map_or(&*text, |(end, _)| &text[..end]);
        let shape = table::shape(head, options, context);
        let is_first_of_column = options.order.is_some() && has_numbers;
        match shape {
            Shape::Header(_) | Shape::Row(_) => is_table = true,
            Shape::Single(_) => {}
            _ if states_size(head) && has_display_below(lines)? => {}
            _ if !is_table && !is_first_of_column && is_expression(head, options) => {
                return Ok(Format::Expression);
            }
            _ => {}
        }
        has_numbers |= !matches!(shape, Shape::Words(_) | Shape::Header(_));
        // A header waits for its first row. A faulty expression and `[1,2]` get their message now.
        waits &= match shape {
            Shape::Header(_) => true,
            Shape::Row(_) => false,
            _ if sample.lines.iter().any(|line| matches!(line.shape, Shape::Header(_))) => false,
            Shape::Single(_) => !text.contains('['),
            Shape::Mixed(_) | Shape::Words(_) => !text.contains(['^', '*', '+', '(', '=']),
        };
        sample.lines.push(SampleLine { text, number: line.number, shape, after: lines.cursor });
    }
    if is_told { Ok(Format::Table) } else { among_numbers(sample, options, is_table) }
}

/// Whether the next line that is not blank has arrived, and belongs to MATLAB's display of a matrix.
fn has_display_below(lines: &mut Lines) -> Result<bool, Problem> {
    let before = lines.cursor;
    let mut below = lines.arrived(false)?;
    if below.as_ref().is_some_and(|line| visible(lines.bytes(line)).is_empty()) {
        below = lines.arrived(false)?;
    }
    lines.cursor = before;
    Ok(below.is_some_and(|line| is_displayed_row(&decode(lines.bytes(&line)))))
}

/// Whether the line opens a JSON array of records.
fn opens_json(line: &[u8]) -> bool {
    visible(line).strip_prefix(b"[").is_some_and(|rest| {
        let rest = rest.trim_ascii_start();
        rest.strip_prefix(b"{")
            .is_some_and(|rest| matches!(rest.trim_ascii_start(), [] | [b'"' | b'}', ..]))
    })
}

/// The format of a line that could belong to no other.
fn marked_format(text: &str, is_first: bool, lines: &mut Lines) -> Result<Option<Format>, Problem> {
    let line = text.trim();
    let mut next_starts_record = || -> Result<bool, Problem> {
        let before = lines.cursor;
        let mut next = lines.next()?;
        while lines.cursor.at - before.at < BLOCK
            && next.as_ref().is_some_and(|line| is_filler(lines.bytes(line)))
        {
            next = lines.next()?;
        }
        lines.cursor = before;
        Ok(next.is_some_and(|next| visible(lines.bytes(&next)).starts_with(b"{")))
    };
    if line.starts_with('{') && (line.len() <= 2 || line.contains(['"', ':'])) {
        let is_open = line.ends_with(['{', '[', ',', ':']) && !line.ends_with("},");
        return Ok(Some(if is_open && !next_starts_record()? {
            Format::Json
        } else {
            Format::Jsonl
        }));
    }
    if opens_json(line.as_bytes()) || line == "[]" || (line == "[" && next_starts_record()?) {
        return Ok(Some(Format::Json));
    }
    if mpsolve::starts_file(line) {
        return Ok(Some(Format::Mpsolve));
    }
    if is_first && msolve::starts_file(line, lines)? {
        return Ok(Some(Format::Msolve));
    }
    if expression::is_call(line) || numpy_series::is_call(line) {
        return Ok(Some(Format::Expression));
    }
    // The top line of a display has only exponents and numerators.
    if is_first || (text.starts_with(' ') && line.bytes().all(|b| b == b' ' || b.is_ascii_digit()))
    {
        let before = lines.cursor;
        let below = lines.arrived(false)?;
        lines.cursor = before;
        if let Some(below) = below.map(|below| decode(lines.bytes(&below)))
            && (expression::are_exponents(text, &below)
                || ((below.contains(" + ") || below.contains(" - "))
                    && has_fraction_bar(text, &below)))
        {
            return Ok(Some(Format::Expression));
        }
    }
    Ok(vector::starts_list(line).then_some(Format::Matlab))
}

/// Decides between the formats that are only numbers.
fn among_numbers(sample: &Sample, options: &Options, is_table: bool) -> Result<Format, Problem> {
    let Some(first) = sample.lines.first() else { return Ok(Format::Expression) };
    let ambiguous = |message: &str| Err(Problem::new(message).on_line(first.number));
    let texts = || sample.lines.iter().map(|line| without_comment(&line.text).trim());
    let is_flint = |text| {
        flint::spaced_as_flint(text).is_some_and(|(len, rest)| rest.split(' ').count() == len)
    };
    if texts().find(|&text| text != "0").is_some_and(is_flint)
        && sample.lines.iter().zip(texts()).all(|(line, text)| {
            !matches!(line.shape, Shape::Row(_)) || flint::spaced_as_flint(text).is_some()
        })
    {
        return match options.order {
            None => Ok(Format::Flint),
            Some(_) => ambiguous(
                "this could be FLINT's form, whose first number is the length, or a table; give --format flint or --format table",
            ),
        };
    }
    if texts().all(|text| {
        text.starts_with('[') && text.contains(',') && text.trim_end_matches(';').ends_with(']')
    }) && sample.lines.iter().all(|line| matches!(line.shape, Shape::Single(_)))
    {
        return match (sample.lines.len(), options.order) {
            (1, Some(_)) => Ok(Format::Matlab),
            (1, None) => ambiguous(
                "this could be one interval or two coefficients; write [a,b]x^0 for the interval, \
                 or give --order ascending or --order descending for the coefficients",
            ),
            _ => ambiguous(
                "each line could be a vector, or an interval in a column; give --order, and --format matlab or --format table",
            ),
        };
    }
    let count =
        |test: fn(Shape) -> bool| sample.lines.iter().filter(|line| test(line.shape)).count();
    let singles = count(|shape| matches!(shape, Shape::Single(_)));
    let mixed = count(|shape| {
        use Delimiter::{Comma, Semicolon, Tab};
        matches!(shape, Shape::Mixed(_) | Shape::Words(Comma | Semicolon | Tab))
    });
    let has_cells = mixed > 0
        && texts().all(|text| text.contains([',', ';', '\t']) && !text.contains(['^', '[', '(']));
    let is_data = singles > 1
        || (has_cells && sample.lines.len() > 1)
        || (options.order.is_some() && singles + mixed > 0);
    Ok(if is_table || is_data { Format::Table } else { Format::Expression })
}
