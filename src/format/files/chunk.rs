//! A run of whole records that are not yet parsed.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::lines::{Block, Line, MAX_RECORD, too_long};
use super::npy::Array;
use super::table::Table;
use super::text::{decode, uncommented, without_comment};
use super::{
    Content, Id, Options, Order, Problem, Record, flint, json, mpsolve, msolve, numpy_series,
    vector,
};
use crate::format::{Context, Fault, Parsed, expression};

/// Bounds the memory that the answers to a chunk of very short records take.
pub(super) const MAX_ITEMS: usize = 4096;

/// The format of an input, with what its header says.
pub(super) enum Layout {
    Expression,
    JsonLines,
    /// Records in an array, or spread over lines.
    Json,
    Table(Table),
    Vector(Order),
    Octave(Order),
    Flint,
    Msolve,
    Mpsolve,
    Npy(Array),
}

/// Where a record stands in the chunk and in the input.
pub(super) struct Span {
    pub bytes: Range<usize>,
    pub line: u64,
    /// The characters before it on its first line.
    pub indent: usize,
    /// See [`Record::number`].
    pub number: u64,
}

impl From<Line> for Span {
    fn from(line: Line) -> Self {
        Self { bytes: line.bytes, line: line.number, indent: 0, number: line.number }
    }
}

/// A record, or a stretch of input that could not be cut into records.
pub(super) type Item = Result<Span, Problem>;

/// A run of whole records that are not yet parsed.
pub struct Chunk {
    pub(super) layout: Arc<Layout>,
    pub(super) options: Options,
    pub(super) data: Block,
    pub(super) items: Vec<Item>,
}

impl Chunk {
    /// The number of records.
    pub fn records(&self) -> usize {
        self.items.len()
    }

    /// The length of its part of the input.
    pub fn bytes(&self) -> usize {
        self.data.bytes.len()
    }

    /// The length of its records, if they are the rows of an array of ordinary polynomials in doubles.
    pub fn width_in_doubles(&self) -> Option<usize> {
        let Layout::Npy(array) = &*self.layout else { return None };
        array.width_in_doubles().filter(|_| self.items.iter().all(Result::is_ok))
    }

    /// Some records of such a chunk, one after the other, each with its constant term first.
    pub fn doubles(&self, records: Range<usize>) -> Vec<f64> {
        let mut doubles = Vec::new();
        if let Layout::Npy(array) = &*self.layout {
            for span in self.items[records].iter().flatten() {
                array.append_doubles(&self.data.bytes[span.bytes.clone()], &mut doubles);
            }
        }
        doubles
    }

    /// The id and the number of record `i` of such a chunk.
    pub fn row_name(&self, i: usize) -> (Option<Id>, u64) {
        match (&*self.layout, &self.items[i]) {
            (Layout::Npy(array), Ok(span)) => (array.id(span.number), span.number),
            _ => (None, 0),
        }
    }

    /// Parses record `i`.
    pub fn record(&self, i: usize) -> Record {
        let span = match &self.items[i] {
            Ok(span) => span,
            Err(problem) => {
                let (line, content) = (problem.line, Err(problem.clone()));
                return Record {
                    id: None,
                    number: line.unwrap_or(0),
                    line,
                    id_is_guessed: false,
                    content,
                };
            }
        };
        let (bytes, number) = (&self.data.bytes[span.bytes.clone()], span.number);
        if let Layout::Npy(array) = &*self.layout {
            let list = array.read(bytes).map_err(|error| Fault::new(0, error.to_string()));
            let content = list
                .and_then(|list| self.options.stated().list(list, 0))
                .map(Content::from)
                .map_err(|fault| Problem::new(fault.message));
            return Record {
                id: array.id(number),
                number,
                line: None,
                id_is_guessed: false,
                content,
            };
        }
        let mut id = None;
        let (content, is_legacy) = if bytes.len() > MAX_RECORD {
            (Err(too_long().on_line(span.line)), false)
        } else {
            let text = decode(bytes);
            let content = self
                .parse(&text, &mut id)
                .map_err(|fault| Problem::in_text(fault, &text, span.line, span.indent));
            (content, matches!(text, Cow::Owned(_)))
        };
        let id_is_guessed = is_legacy && matches!(&id, Some(Id::Text(id)) if !id.is_ascii());
        Record { id, number, line: Some(span.line), id_is_guessed, content }
    }

    fn parse(&self, text: &str, id: &mut Option<Id>) -> Parsed<Content> {
        let context = &mut self.options.context();
        context.budget.allow_for(text.len());
        let mut content = self.parse_in(context, text, id);
        if let (Ok(content), Some(gain)) = (&mut content, context.gain.take()) {
            content.gain = Some(Box::new(gain));
        }
        content
    }

    fn parse_in(&self, context: &mut Context, text: &str, id: &mut Option<Id>) -> Parsed<Content> {
        let stated = context.stated;
        let polynomial = match &*self.layout {
            Layout::JsonLines | Layout::Json => return json::read(text, id, context),
            Layout::Table(table) => return table.read(text, id, context),
            Layout::Vector(order) | Layout::Octave(order) => {
                stated.list(vector::read(text, *order, context)?, 0)
            }
            Layout::Flint => stated.list(flint::read(without_comment(text), context)?, 0),
            Layout::Msolve => stated.expression(msolve::read(text, context)?, 0),
            Layout::Mpsolve => mpsolve::read(text, context),
            Layout::Expression | Layout::Npy(_) => {
                let text = uncommented(text);
                match expression::polynomial(&text, context) {
                    Ok(expression) => stated.expression(expression, 0),
                    Err(fault) => numpy_series::read(&text, context).unwrap_or(Err(fault)),
                }
            }
        };
        polynomial.map(Content::from)
    }
}
