//! The lines of a table that hold no data, and the signs that some is lost.

use super::Table;
use super::cells::{Delimiter, cells};
use super::shape::is_number;
use crate::format::Context;
use crate::format::files::text::{decode, is_filler};
use crate::format::header::Role;

/// The least that the rows at the top have.
#[derive(Default)]
pub struct Usual {
    cells: usize,
    last_cell: usize,
}

impl Usual {
    /// The last of the rows may be the one that is cut off, so it does not count.
    pub fn of(names: Option<&[&str]>, rows: &[Vec<&str>]) -> Self {
        let rows = &rows[..rows.len().saturating_sub(1)];
        let last_cells =
            rows.iter().filter_map(|row| Some(row.last()?.trim_start_matches('-').len()));
        let cells = rows.iter().map(Vec::len).min().or(names.map(<[_]>::len));
        Self { cells: cells.unwrap_or(0), last_cell: last_cells.min().unwrap_or(0) }
    }
}

impl Table {
    /// Whether a row is no polynomial of its own when blank lines part them.
    pub fn has_no_rows(&self) -> bool {
        self.is_tall || self.roles.is_empty()
    }

    /// Whether the first column holds labels.
    pub fn has_labels(&self) -> bool {
        matches!(self.roles.first(), Some(Role::Id | Role::Ignored))
    }

    /// Whether the line is blank or a comment. A row whose id is like `#1` is neither.
    pub fn is_filler(&self, line: &[u8]) -> bool {
        is_filler(line) && {
            let text = decode(line);
            has_space_after_mark(&text) || !self.has_labels() || !self.could_be_row(&text)
        }
    }

    /// What to say of a skipped line, if it could be a row.
    pub fn doubt_about(&self, comment: &str) -> Option<&'static str> {
        match self.has_labels() {
            _ if !self.could_be_row(comment) => None,
            true => Some("is skipped as a comment; put its id in double quotes if it is a row"),
            false => (!has_space_after_mark(comment)).then_some(
                "is skipped as a comment, though it looks like a row; put a space after its mark to confirm",
            ),
        }
    }

    /// Whether the line has a polynomial, or a part of one, where that belongs.
    pub fn could_be_row(&self, line: &str) -> bool {
        let len = cells(line, self.delimiter).take(self.roles.len() + 1).count();
        let is_data = |(role, cell): (Role, &str)| match role {
            Role::Coefficient(..) | Role::Value(_) => is_number(cell, &mut Context::default()),
            Role::Expression => {
                len == self.roles.len() && !cell.is_empty() && self.delimiter != Delimiter::Space
            }
            _ => false,
        };
        len <= self.roles.len() && self.named_cells(line).skip(1).any(is_data)
    }

    /// Whether blank lines or comments part the rows into blocks, and not every row from the next.
    pub fn has_blocks(&self, text: &str) -> bool {
        let (mut blocks, mut rows, mut is_inside) = (0, 0, false);
        for line in text.replace("\r\n", "\n").split(['\n', '\r']) {
            let is_row = !self.is_filler(line.as_bytes());
            blocks += usize::from(is_row && !is_inside);
            (rows, is_inside) = (rows + usize::from(is_row), is_row);
        }
        blocks > 1 && (rows > blocks || blocks == 2)
    }

    /// Whether the row has fewer cells than usual or, without a line end, a clipped last one.
    pub fn looks_cut(&self, row: &str, has_end: bool) -> bool {
        let Some((i, last)) =
            cells(row, self.delimiter).take(self.usual.cells + 1).enumerate().last()
        else {
            return false;
        };
        let len = last.trim_start_matches('-').len();
        let is_clipped = len < self.usual.last_cell && (len == 0 || self.usual.last_cell > 4);
        i + 1 < self.usual.cells || (i + 1 == self.usual.cells && is_clipped && !has_end)
    }
}

fn has_space_after_mark(line: &str) -> bool {
    line.trim_start().trim_start_matches(['#', '%', '/']).starts_with(' ')
}
