//! Tables without a header.

use super::Table;
use super::plan::{PAIRS, is_pair};
use super::start::{is_numbering, width};
use crate::format::files::notes::Notes;
use crate::format::files::sample::SampleLine;
use crate::format::files::{Format, Options, Problem};
use crate::format::header::cells::{are_powers, are_words, counts_rows};
use crate::format::header::{Part, Role, UNNAMED, power};

impl Table {
    pub(super) fn take_bare(
        &mut self,
        rows: &[Vec<&str>],
        is_wide: bool,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<(), Problem> {
        self.order =
            options.required_order("a table without a header such as a0,a1,a2 or x^2,x,1")?;
        let top = rows.first().map_or(&[][..], |row| &row[..width(row)]);
        let margins = rows.iter().map(|row| row.iter().take_while(|cell| cell.is_empty()).count());
        self.margin = margins.min().unwrap_or(0);
        let (least, most) =
            (rows.iter().map(|row| width(row)).min(), rows.iter().map(|row| width(row)).max());
        let is_padded = least < most
            && rows.iter().any(|row| Some(width(row)) < most && Some(row.len()) >= most);
        if self.margin > 0 || is_padded {
            notes.add("empty cells at the ends of rows are skipped; write 0 for any that is a coefficient");
        }
        if !is_wide {
            self.roles = vec![Role::Blank; self.margin];
            self.roles.push(Role::Value(Part::Whole));
            self.is_tall = true;
            let are_pairs = rows.iter().all(|row| row.get(self.margin).is_some_and(|c| is_pair(c)));
            if are_pairs && rows.len() > 1 && options.format != Some(Format::Table) {
                notes.add(PAIRS);
            }
            return Ok(());
        }
        let firsts: Vec<&str> = rows.iter().map(|row| row[0]).collect();
        if counts_rows(&firsts) && (firsts.len() > 2 || firsts[0] == "0") && top.len() > 1 {
            notes.add(
                "the first column is read as coefficients; give --columns 2- if it is an index",
            );
        }
        Ok(())
    }
}

/// Names for the columns, if the first or the last one holds labels. `lines` are those of the rows.
pub fn labelled(rows: &[Vec<&str>], lines: &[SampleLine]) -> Option<Vec<&'static str>> {
    let widest = rows.iter().map(|row| width(row)).max().filter(|&widest| widest > 1)?;
    let column = |i: usize| -> Vec<&str> {
        rows.iter().map(|row| row.get(i).copied().unwrap_or_default()).collect()
    };
    // A lone word, `exp(1)`, or the same letter in each row may be meant as a coefficient.
    let are_labels = |cells: &[&str]| {
        cells.len() > 1
            && cells.iter().all(|cell| are_words(&[cell]) && !cell.contains('('))
            && cells.iter().any(|cell| *cell != cells[0] || cell.chars().count() > 1)
    };
    // R puts its row names in quotes, and no number.
    let firsts = column(0);
    let are_row_names =
        lines.iter().all(|line| is_quoted(line) && line.text.matches('"').count() == 2)
            && firsts.iter().all(|cell| cell.parse::<u32>().is_ok())
            && (firsts == ["1"] || are_powers(&firsts, false));
    let mut names = vec![UNNAMED; widest];
    if are_row_names || are_labels(&firsts) {
        names[0] = "";
    }
    (names[0].is_empty() || are_labels(&column(widest - 1))).then_some(names)
}

fn is_quoted(line: &SampleLine) -> bool {
    line.text.trim_start().starts_with('"')
}

/// Whether the first row could be the numbers of the columns. `1,2,3` is a common polynomial, so it
/// has to differ in kind from the rows below.
pub fn may_number_columns(rows: &[Vec<&str>], lines: &[SampleLine]) -> bool {
    let [top, below @ ..] = rows else { return false };
    let cells = top[..width(top)].iter().copied();
    let numbers: Vec<&str> = cells.filter(|cell| !cell.starts_with(char::is_alphabetic)).collect();
    let powers = || numbers.iter().map(|cell| power(cell, false));
    let from_zero = || (0..numbers.len()).map(Some);
    let has_fraction =
        |row: &Vec<&str>| row.iter().take(64).any(|cell| cell.contains(['.', ',', '/']));
    let differs = || {
        (is_quoted(&lines[0]) && !lines[1..].iter().any(is_quoted))
            || (numbers.len() > 2 && below.iter().any(has_fraction))
            || (below.iter().all(|row| width(row) == width(top) + 1)
                && (numbers.len() > 2 || below[0][0] == "0"))
    };
    !below.is_empty()
        && (is_numbering(&numbers, 0)
            || (numbers.len() > 2 && (powers().eq(from_zero()) || powers().rev().eq(from_zero())))
            || (numbers.len() > 1 && is_numbering(&numbers, 1) && differs()))
}
