//! What the readers give: one polynomial with its particulars, or why there is none.

use std::io;
use std::time::Instant;

use crate::format::Fault;
use crate::{IntervalPolynomial, Number, RealRange, Series, Undecided};

/// One entry of an input.
#[derive(Debug)]
pub struct Record {
    pub id: Option<Id>,
    /// What stands in for a missing id: the line, or the position from 1 in an array.
    pub number: u64,
    /// The line on which it starts, if the input is text.
    pub line: Option<u64>,
    /// Whether the id holds letters that were read in a code page that nobody named.
    pub id_is_guessed: bool,
    pub content: Result<Content, Problem>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Id {
    Text(String),
    /// A JSON number, as it was written.
    Number(String),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Content {
    pub polynomial: Series,
    pub range: Option<RealRange>,
    pub sign_of: Option<Series>,
    /// The q of an expression p + K·q, whose p is the polynomial.
    pub gain: Option<Box<IntervalPolynomial>>,
}

impl Content {
    /// Widens the polynomial by an absolute and a relative tolerance, unless `deadline` passes.
    pub fn widen(&mut self, by: &[Number; 2], deadline: Option<Instant>) -> crate::Result<()> {
        let check = || match deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Undecided::Time.into()),
            _ => Ok(()),
        };
        self.polynomial = self.polynomial.widen_while(by, check)?;
        Ok(())
    }
}

impl From<Series> for Content {
    fn from(polynomial: Series) -> Self {
        Self { polynomial, range: None, sign_of: None, gain: None }
    }
}

/// What is wrong with a record or a whole input, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub line: Option<u64>,
    pub excerpt: Option<Box<Excerpt>>,
}

/// The part of a line around a fault, without control characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// In characters, from 1.
    pub column: usize,
    pub before: String,
    /// From the fault on.
    pub after: String,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, excerpt: None }
    }

    pub(super) fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Places a fault of `text`, which starts on `line` after `indent` characters.
    pub(super) fn in_text(fault: Fault, text: &str, line: u64, indent: usize) -> Self {
        const SHOWN: usize = 40;
        let at = (0..=fault.at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (earlier, later) = text.split_at(at);
        let before = earlier.rsplit(['\n', '\r']).next().unwrap_or_default();
        let breaks = super::text::line_breaks(earlier.as_bytes());
        let indent = if breaks == 0 { indent } else { 0 };
        let width = before.chars().count();
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let mut before: String =
            before.chars().skip(width.saturating_sub(SHOWN)).map(printable).collect();
        if width > SHOWN || indent > 0 {
            before.insert_str(0, "...");
        }
        let mut rest = later.chars().take_while(|c| !matches!(c, '\n' | '\r'));
        let mut after: String = rest.by_ref().take(SHOWN).map(printable).collect();
        if after.chars().count() == SHOWN && rest.next().is_some() {
            after.push_str("...");
        }
        let excerpt = Excerpt { column: indent + width + 1, before, after };
        Self { message: fault.message, line: Some(line + breaks), excerpt: Some(Box::new(excerpt)) }
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::new(format!("cannot read it: {error}"))
    }
}
