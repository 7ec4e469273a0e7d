//! The first lines of an input, from which its format and its header are told.

use super::lines::Cursor;
use super::table::Shape;

/// The first lines that hold data.
#[derive(Default)]
pub(super) struct Sample {
    pub lines: Vec<SampleLine>,
    /// The last comment above the first line of numbers, without its `#`.
    pub comment: Option<String>,
    /// What follows Excel's `sep=`.
    pub separator: Option<u8>,
}

pub(super) struct SampleLine {
    pub text: String,
    pub number: u64,
    pub shape: Shape,
    /// Where the line after it starts.
    pub after: Cursor,
}
