//! The values of an answer, and lines of them in each form.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;
use zerocount::Polynomial;

use super::message::printable_but;

/// One field of an answer.
pub enum Value {
    /// Left out of JSON, and an empty cell.
    Absent,
    Count(u64),
    Flag(bool),
    Text(Cow<'static, str>),
    /// A number as JSON writes it.
    Number(String),
    /// Something with parts: as JSON, and as one line for each part.
    Parts {
        json: String,
        lines: Vec<String>,
    },
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl From<&'static str> for Value {
    fn from(word: &'static str) -> Self {
        Self::Text(word.into())
    }
}

/// In JSON, the coefficients as a record's `coeffs` takes them.
impl From<&Polynomial> for Value {
    fn from(p: &Polynomial) -> Self {
        let coefficients: Vec<String> = p.coefficients().map(|c| format!("\"{c}\"")).collect();
        Self::Parts { json: format!("[{}]", coefficients.join(",")), lines: vec![p.to_string()] }
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl Value {
    /// A JSON array of the items.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let (mut json, mut lines) = (Vec::new(), Vec::new());
        for item in items {
            json.push(item.json().into_owned());
            lines.extend(item.into_lines());
        }
        Self::Parts { json: format!("[{}]", json.join(",")), lines }
    }

    pub fn json(&self) -> Cow<'_, str> {
        match self {
            Self::Absent => "null".into(),
            Self::Count(count) => count.to_string().into(),
            Self::Flag(flag) => flag.to_string().into(),
            Self::Text(text) => serde_json::Value::from(&**text).to_string().into(),
            Self::Number(json) | Self::Parts { json, .. } => json.into(),
        }
    }

    /// The value for people.
    pub fn into_lines(self) -> Vec<String> {
        match self {
            Self::Absent => Vec::new(),
            Self::Flag(flag) => vec![if flag { "yes" } else { "no" }.into()],
            Self::Text(text) => vec![text.into_owned()],
            Self::Parts { lines, .. } if lines.is_empty() => vec!["none".into()],
            Self::Parts { lines, .. } => lines,
            Self::Count(_) | Self::Number(_) => vec![self.json().into_owned()],
        }
    }
}

/// One object on one line.
pub struct JsonLine(String);

impl JsonLine {
    pub fn new() -> Self {
        Self(String::with_capacity(160))
    }

    /// The key needs no escapes.
    #[inline(always)]
    pub fn put(&mut self, key: &str, value: &Value) {
        if matches!(value, Value::Absent) {
            return;
        }
        let line = &mut self.0;
        line.push(if line.is_empty() { '{' } else { ',' });
        push_quoted(line, key);
        line.push(':');
        match value {
            Value::Count(count) => line.push_str(itoa::Buffer::new().format(*count)),
            Value::Text(word) if word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
                push_quoted(line, word)
            }
            value => line.push_str(&value.json()),
        }
    }

    pub fn finish(self) -> String {
        self.0 + "}\n"
    }
}

#[inline(always)]
fn push_quoted(line: &mut String, word: &str) {
    line.push('"');
    line.push_str(word);
    line.push('"');
}

/// One row. Text that a spreadsheet would run as a formula gets an apostrophe in front, and
/// control characters other than tabs and line ends are spelled out.
pub fn csv_line(values: impl IntoIterator<Item = Value>) -> String {
    let cells = values.into_iter().map(|value| {
        let cell = match value {
            Value::Absent => String::new(),
            Value::Text(text) if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) => {
                text.into_owned()
            }
            Value::Text(text) => printable_but(&text, &['\t', '\n', '\r']),
            Value::Parts { lines, .. } => lines.join("; "),
            _ => value.json().into_owned(),
        };
        let is_formula =
            cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
        let is_number = || cell.starts_with('-') && cell.parse::<f64>().is_ok_and(f64::is_finite);
        if is_formula && !is_number() { format!("'{cell}") } else { cell }
    });
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    // Writing to memory does not fail.
    let _ = writer.write_record(cells);
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// The widths of a table that is printed as its rows arrive. They only grow.
#[derive(Default)]
pub struct Columns(Vec<usize>);

impl Columns {
    /// A cell wider than this pushes its own row along, and leaves the other rows alone.
    const WIDEST: usize = 48;

    pub fn fit<S: AsRef<str>>(&mut self, row: &[S]) {
        self.0.resize(self.0.len().max(row.len()), 0);
        for (width, cell) in self.0.iter_mut().zip(row) {
            *width = (*width).max(cell.as_ref().width().min(Self::WIDEST));
        }
    }

    pub fn write<S: AsRef<str>>(&self, row: &[S], text: &mut String) {
        for (cell, width) in row.iter().map(S::as_ref).zip(&self.0) {
            text.push_str(cell);
            text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
}
