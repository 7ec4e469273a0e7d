//! Finds where each record of a text starts and ends.

use std::io;

use super::chunk::{Item, Layout, MAX_ITEMS, Span};
use super::json::{self, Splitter};
use super::lines::{BLOCK, Line, Lines, MAX_RECORD, too_long};
use super::notes::Notes;
use super::statement::Statements;
use super::table::{Table, ends_in_quotes};
use super::text::{decode, is_filler, visible};
use super::{Options, Problem, mpsolve, octave, vector};

/// The most lines that one quoted cell may take. Past them the quote is taken for a slip.
const MAX_CELL_LINES: usize = 20;

pub(super) struct Cutter {
    pub lines: Lines,
    pub options: Options,
    pub notes: Notes,
    pub splitter: Splitter,
    /// The records of earlier chunks.
    pub records: u64,
    /// Whether an expression takes the whole input, line ends included.
    pub is_argument: bool,
    statements: Statements,
    /// The line before which no JSON record of several lines starts.
    json_from: u64,
    /// The columns of the Octave matrix whose rows are being read.
    octave_columns: usize,
    /// The first row of empty cells since the last row of data.
    empty_row: Option<u64>,
    /// The latest row of a table, if it is shorter than the first ones.
    short_row: Option<u64>,
}

impl Cutter {
    pub fn new(lines: Lines, options: Options) -> Self {
        Self {
            lines,
            options,
            notes: Notes::default(),
            splitter: Splitter::default(),
            records: 0,
            is_argument: false,
            statements: Statements::default(),
            json_from: 0,
            octave_columns: 0,
            empty_row: None,
            short_row: None,
        }
    }

    /// Adds the records that have arrived.
    pub fn cut(&mut self, layout: &Layout, items: &mut Vec<Item>) -> Result<(), Problem> {
        let is_one_polynomial = match layout {
            Layout::Expression => self.is_argument && !self.options.blocks,
            Layout::Table(table) => table.is_tall && !self.options.blocks,
            layout => matches!(layout, Layout::Mpsolve | Layout::Msolve),
        };
        if is_one_polynomial {
            if self.records == 0 {
                let whole = self.lines.rest()?;
                self.review(layout, &whole);
                items.push(Ok(Span { number: 1, ..whole.into() }));
            }
            return Ok(());
        }
        if matches!(layout, Layout::Json) {
            while items.len() < MAX_ITEMS
                && let Some(span) = self.splitter.next(&mut self.lines)?
            {
                items.push(Ok(span));
            }
            return Ok(());
        }
        // A record of several lines may read on, so the chunk needs an end of its own.
        while (items.is_empty() || self.lines.cursor.at < 2 * BLOCK)
            && items.len() < MAX_ITEMS
            && let Some(line) = self.lines.buffered()
        {
            let bytes = self.lines.bytes(&line);
            match layout {
                Layout::JsonLines if matches!(bytes, [b'{', .., b'}']) => {
                    items.push(Ok(line.into()))
                }
                Layout::Table(table) => self.row(table, line, items)?,
                Layout::Octave(_) => {
                    items.extend(octave::record(&mut self.lines, line, &mut self.octave_columns)?)
                }
                _ if is_filler(bytes) => {}
                Layout::JsonLines => {
                    items.push(Ok(
                        json::whole_record(&mut self.lines, line, &mut self.json_from)?.into()
                    ))
                }
                Layout::Vector(_) => {
                    vector::split(&mut self.lines, &line, &self.options, &mut self.notes, items)?
                }
                Layout::Expression if self.options.blocks => {
                    items.push(Ok(self.block(line, |line| visible(line).is_empty())?.into()))
                }
                Layout::Expression => self.statements.split(
                    &mut self.lines,
                    line,
                    &self.options,
                    &mut self.notes,
                    items,
                )?,
                _ => items.push(Ok(line.into())),
            }
        }
        if let (Layout::Table(table), Some(Ok(last))) = (layout, items.last()) {
            let has_end = last.bytes.end < self.lines.buffer.len();
            let is_short =
                table.looks_cut(&decode(&self.lines.buffer[last.bytes.clone()]), has_end);
            self.short_row = (is_short && !self.options.blocks).then_some(last.line);
        }
        Ok(())
    }

    /// Gives the notes that need the end of the input.
    pub fn finish(&mut self) {
        if let Some(line) = self.short_row.take() {
            let remark = "is the last, and shorter than the rows before it; it is read as it stands, \
                          so check that the file was not cut off";
            self.notes.once(line, remark);
        }
    }

    /// Notes what could be meant otherwise in an input that is one polynomial.
    fn review(&mut self, layout: &Layout, whole: &Line) {
        let text = decode(self.lines.bytes(whole));
        match layout {
            Layout::Mpsolve => self.notes.waiting.extend(mpsolve::surplus(&text)),
            Layout::Table(table) => {
                if table.has_blocks(&text) {
                    self.notes.add(
                        "the column is read as one polynomial, across its blank lines and comments; \
                         give --blocks if they part several, and write 0 for an empty coefficient",
                    );
                }
                let last =
                    text.rsplit(['\n', '\r']).next().filter(|last| !is_filler(last.as_bytes()));
                let line = whole.number + super::text::line_breaks(text.as_bytes());
                self.short_row = last.filter(|last| table.looks_cut(last, false)).map(|_| line);
            }
            _ => {}
        }
    }

    fn row(&mut self, table: &Table, line: Line, items: &mut Vec<Item>) -> Result<(), Problem> {
        let bytes = self.lines.bytes(&line);
        if table.is_filler(bytes) {
            if let Some(remark) = table.doubt_about(&decode(bytes)) {
                self.notes.once(line.number, remark);
            } else if matches!(visible(bytes), [b',' | b';', ..])
                && (self.records + items.len() as u64 > 0 || !table.has_no_rows())
            {
                self.empty_row.get_or_insert(line.number);
            }
            return Ok(());
        }
        if let Some(empty) = self.empty_row.take() {
            self.notes.once(empty, "has only empty cells, and is skipped; write NaN in one if it is a row whose values are missing");
        }
        let record = match self.options.blocks && table.has_no_rows() {
            true => self.block(line, |line| table.is_filler(line))?,
            false => self.whole_row(line)?,
        };
        items.push(Ok(record.into()));
        Ok(())
    }

    /// The lines from `whole` on, up to one that `ends` them.
    fn block(&mut self, mut whole: Line, ends: impl Fn(&[u8]) -> bool) -> Result<Line, Problem> {
        while let Some(line) = self.lines.next()?.filter(|line| !ends(self.lines.bytes(line))) {
            whole.bytes.end = line.bytes.end;
            if whole.bytes.len() > MAX_RECORD {
                return Err(too_long().on_line(whole.number));
            }
        }
        Ok(whole)
    }

    /// The line with those that continue a quoted cell of it.
    fn whole_row(&mut self, first: Line) -> io::Result<Line> {
        let (mut row, after_first) = (first.clone(), self.lines.cursor);
        // A list that numpy has wrapped can be much longer than a remark.
        let is_list = |row: &[u8]| memchr::memmem::find(row, b"\"[").is_some();
        for taken in 0.. {
            if !ends_in_quotes(self.lines.bytes(&row)) {
                return Ok(row);
            }
            let is_long = taken >= MAX_CELL_LINES && !is_list(self.lines.bytes(&first));
            if is_long || row.bytes.len() > 4 * BLOCK {
                break;
            }
            let Some(line) = self.lines.next()? else { break };
            row.bytes.end = line.bytes.end;
        }
        self.lines.cursor = after_first;
        Ok(first)
    }
}
