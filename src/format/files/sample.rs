//! The first lines of an input, from which its format and its header are told.

use super::lines::{BLOCK, Cursor};
use super::table::Shape;

const MAX_COMMENTS: usize = 32;

/// The first lines that hold data.
#[derive(Default)]
pub(super) struct Sample {
    pub lines: Vec<SampleLine>,
    /// The last comments above the first line of numbers, without their `#`.
    pub comments: Vec<String>,
    /// The first comment that could also be a row with an id such as `#1`, and its line.
    pub marked_row: Option<(String, u64)>,
    /// What follows Excel's `sep=`.
    pub separator: Option<u8>,
}

impl Sample {
    /// Only the last one is kept whatever its length.
    pub fn add_comment(&mut self, comment: String) {
        self.comments.pop_if(|last| last.len() > BLOCK);
        if self.comments.len() == MAX_COMMENTS {
            self.comments.remove(0);
        }
        self.comments.push(comment);
    }
}

pub(super) struct SampleLine {
    pub text: String,
    pub number: u64,
    pub shape: Shape,
    /// Where the line after it starts.
    pub after: Cursor,
}
