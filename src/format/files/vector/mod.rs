//! Lists of numbers as MATLAB, numpy, R, Julia and Mathematica write them: one polynomial a row.

mod opening;
mod rows;
mod token;

use super::chunk::{Item, Span};
use super::coefficient::number;
use super::lines::{Line, Lines, MAX_RECORD, too_long};
use super::notes::Notes;
use super::row::Row;
use super::text::{bracket_balance, decode, line_breaks};
use super::{Options, Order, Problem};
use crate::Series;
use crate::format::{Context, Fault, Parsed};
pub(super) use opening::starts_list;
use opening::{opening, position, without_suffix};
use rows::{RowPlaces, rows};
use token::{Token, tokens};

const EXPECTED: &str = "expected a vector such as [1 0 -2]";

/// The lines of the statement that starts on `first`.
fn statement(lines: &mut Lines, first: &Line) -> Result<Line, Problem> {
    let balance = |line: &[u8]| {
        let line = line.trim_ascii_start();
        // PARI's `%1 =` is no comment.
        let comment = line.iter().skip(1).position(|&byte| byte == b'%');
        if line.starts_with(b"%") && opening(line).is_none() {
            return 0;
        }
        bracket_balance(&line[..comment.map_or(line.len(), |at| at + 1)])
    };
    let bytes = lines.bytes(first);
    let is_printed = position(bytes).is_some();
    let inside = opening(bytes).map(|opening| bytes[opening.inside..].trim_ascii_start());
    let may_nest = matches!(inside, Some([] | [b'[' | b'{', ..]));
    let (mut whole, mut depth) = (first.clone(), if inside.is_some() { balance(bytes) } else { 0 });
    while depth > 0 || is_printed {
        if whole.bytes.len() > MAX_RECORD {
            return Err(too_long().on_line(first.number));
        }
        let before = lines.cursor;
        let continues = |line: &[u8]| match is_printed {
            true => matches!(position(line), Some((2.., _))),
            false => may_nest || opening(line).is_none(),
        };
        let Some(line) = lines.next()?.filter(|line| continues(lines.bytes(line))) else {
            lines.cursor = before;
            break;
        };
        depth += balance(lines.bytes(&line));
        whole.bytes.end = line.bytes.end;
    }
    Ok(whole)
}

/// Reads the statement that starts on `first`, and adds its rows to `items`.
pub(super) fn split(
    lines: &mut Lines,
    first: &Line,
    options: &Options,
    notes: &mut Notes,
    items: &mut Vec<Item>,
) -> Result<(), Problem> {
    let whole = statement(lines, first)?;
    let text = lines.bytes(&whole);
    if position(text).is_some() {
        items.push(Ok(whole.into()));
        return Ok(());
    }
    let opening = opening(lines.bytes(first)).ok_or_else(|| Fault::new(0, EXPECTED));
    let RowPlaces { places: rows, is_guessed } =
        match opening.and_then(|opening| rows(text, opening, options.blocks)) {
            Ok(rows) => rows,
            Err(fault) => {
                let fault = Fault { at: decode(&text[..fault.at]).len(), ..fault };
                items.push(Err(Problem::in_text(fault, &decode(text), first.number, 0)));
                return Ok(());
            }
        };
    if is_guessed {
        notes.once(
            first.number,
            "starts a vector that is read as wrapped; end each row with `;` if it is a matrix",
        );
    }
    let (mut line, mut line_start, mut seen) = (first.number, 0, 0);
    for (position, row) in (1..).zip(&rows) {
        let passed = &text[seen..row.start];
        line += line_breaks(passed);
        line_start =
            memchr::memrchr2(b'\n', b'\r', passed).map_or(line_start, |end| seen + end + 1);
        seen = row.start;
        let number = if rows.len() > 1 { position } else { first.number };
        let bytes = first.bytes.start + row.start..first.bytes.start + row.end;
        items.push(Ok(Span { bytes, line, indent: row.start - line_start, number }));
    }
    Ok(())
}

/// Reads a text that is one list, with its brackets.
pub(super) fn read_list(text: &str, order: Order, context: &mut Context) -> Parsed<Series> {
    let opening = opening(text.as_bytes()).ok_or_else(|| Fault::new(0, EXPECTED))?;
    match &rows(text.as_bytes(), opening, true)?.places[..] {
        [row] => read(&text[row.clone()], order, context).map_err(|fault| fault.shifted(row.start)),
        _ => Err(Fault::new(0, EXPECTED)),
    }
}

/// Reads the numbers of one row, or of a vector as R prints it.
pub(super) fn read(text: &str, order: Order, context: &mut Context) -> Parsed<Series> {
    let (mut row, is_printed) = (Row::for_text(text.len()), position(text.as_bytes()).is_some());
    let mut last = Token::Break;
    for (token, place) in tokens(text.as_bytes(), 0) {
        let (at, follows_open) = (place.start, std::mem::replace(&mut last, token) == Token::Open);
        if token != Token::Word {
            continue;
        }
        let word = &text[place];
        if !(is_printed && follows_open) {
            // numpy shows a number in a list as `np.float64(1.0)`.
            let inner =
                word.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
            row.push(
                (number(inner.map_or(without_suffix(word), |call| call.1), context, at)?, None),
                at,
            )?;
        } else if word.parse() != Ok(row.len() + 1) {
            return Err(Fault::new(
                at,
                format!("{} numbers stand before this position", row.len()),
            ));
        }
    }
    row.finish(order, 0)
}
