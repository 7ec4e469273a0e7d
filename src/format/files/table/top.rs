//! Which of a table's first lines names its columns, where the names alone do not show it.

use super::cells::Delimiter;
use super::shape::is_number;
use super::start::{are_symbols, is_numbering, width};
use crate::format::Context;
use crate::format::fault::offset_in;
use crate::format::files::sample::Sample;
use crate::format::header::cells::{are_words, counts_rows, is_lost};
use crate::format::header::name::{Name, is_header};
use crate::format::header::power;

/// The first lines, cut into cells.
pub struct Top<'a> {
    pub sample: &'a Sample,
    pub delimiter: Delimiter,
    pub lines: Vec<Vec<&'a str>>,
    /// The first line that looks like data.
    pub data: usize,
}

impl Top<'_> {
    pub fn widest(&self, from: usize) -> usize {
        self.lines[from..].iter().map(|row| width(row)).max().unwrap_or(0)
    }

    fn below(&self, i: usize) -> usize {
        self.data.max(i + 1 + usize::from(self.names_index(i + 1)))
    }

    /// Whether line `i` has just the name of the index, which pandas prints left of and below the
    /// names of the columns.
    pub fn names_index(&self, i: usize) -> bool {
        let Some([above, line, _]) = self.sample.lines[i - 1..].first_chunk() else { return false };
        self.delimiter == Delimiter::Space
            && line.text.starts_with(char::is_alphabetic)
            && line.text.trim_end().chars().count()
                < above.text.len() - above.text.trim_start().len()
    }

    fn first_cells(&self, i: usize) -> Vec<&str> {
        self.lines[self.below(i)..].iter().map(|row| row[0]).collect()
    }

    /// Whether line `i` is like MATLAB's `p =` or Julia's `2×3 Matrix{Int64}:`.
    fn is_caption(&self, i: usize) -> bool {
        let words = &self.lines[i];
        self.delimiter == Delimiter::Space
            && (words.contains(&"=") || words.last().is_some_and(|word| word.ends_with("}:")))
    }

    /// Whether line `i` names the columns of the data below it.
    pub fn holds_names(&self, i: usize) -> bool {
        if self.is_caption(i) {
            return false;
        }
        let names = &self.lines[i][..width(&self.lines[i])];
        let is_value = |cell: &str| is_lost(cell) || is_number(cell, &mut Context::default());
        let lead = names.iter().take_while(|name| !is_value(name)).count();
        let (numbers, rest) =
            names[lead..].split_at(names[lead..].iter().take_while(|name| is_value(name)).count());
        let is_known = |name: &&str| matches!(Name::of(name), Name::Plain(_) | Name::Numbering);
        if i < self.data
            && (numbers.is_empty() || (numbers == ["1"] && lead > 1 && are_symbols(names)))
        {
            let widest = self.widest(self.data);
            let has_room = self.lines[self.data..].iter().any(|row| row.len() >= names.len());
            return (widest > 1 && (names.len() == widest || (names.len() > widest && has_room)))
                || are_symbols(names)
                || self.has_row_names(i);
        }
        // pandas numbers its columns. That shows where an index column stands beside them.
        let firsts = self.first_cells(i);
        let has_index = match names[..lead] {
            [] => self.has_row_names(i) || (!rest.is_empty() && names.len() >= self.widest(i)),
            // A short row such as `,0,1` may rather have lost its first value.
            ["", ..] if numbers.len() == 2 || numbers.first() == Some(&"1") => {
                counts_rows(&firsts)
                    || firsts == ["0"]
                    || (numbers.len() > 2 && firsts.iter().all(|cell| is_whole(cell)))
                    || firsts.iter().all(|cell| !cell.is_empty() && !is_value(cell))
            }
            ["", ..] => firsts.first().is_some_and(|cell| !cell.is_empty()),
            _ => {
                names[..lead].iter().all(is_known)
                    || (counts_rows(&firsts) && is_numbering(numbers, 0))
            }
        };
        let is_as_wide = lead == 0 || names.len() >= self.widest(self.below(i)).max(2);
        (is_numbering(numbers, 0) || (is_numbering(numbers, 1) && numbers.len() > 1))
            && rest.iter().all(is_known)
            && has_index
            && is_as_wide
            && !firsts.is_empty()
    }

    /// Whether every row below has one cell more than line `i`.
    pub fn has_one_cell_less(&self, i: usize) -> bool {
        let (names, rows) = (&self.lines[i], &self.lines[self.below(i)..]);
        let is_one_more = |row: &Vec<&str>| row.len() == names.len() + 1 && width(row) == row.len();
        !names[0].is_empty()
            && !self.is_caption(i)
            && !rows.is_empty()
            && rows.iter().all(is_one_more)
    }

    /// Whether each row starts with a name that has no column in line `i`, as R writes tables and
    /// as pandas prints them.
    pub fn has_row_names(&self, i: usize) -> bool {
        if !self.has_one_cell_less(i) {
            return false;
        }
        let (names, firsts) = (&self.lines[i], self.first_cells(i));
        let (above, texts) = (&self.sample.lines[i].text, &self.sample.lines[self.below(i)..]);
        let is_quoted = |text: &str| text.trim_start().starts_with('"');
        let are_quoted = is_quoted(above)
            && texts.iter().all(|line| {
                is_quoted(&line.text) && line.text.matches('"').count() < 2 * (names.len() + 1)
            });
        let is_label = |cell: &&str| {
            (cell.starts_with(char::is_alphabetic) && !is_lost(cell)) || cell.ends_with(",]")
        };
        let is_indented = self.delimiter == Delimiter::Space
            && above.starts_with(' ')
            && texts.iter().all(|line| !line.text.starts_with(' '));
        let counts = counts_rows(&firsts);
        let are_names =
            is_header(names.iter().copied()) || are_symbols(names) || is_numbering(names, 0);
        // The more the line could be a title or a polynomial, the more the layout has to show.
        let has_index = if is_indented && are_words(names) && self.is_aligned(i) {
            true
        } else if are_names {
            counts || (is_indented && firsts.iter().all(|cell| is_whole(cell)))
        } else if is_numbering(names, 1) {
            is_indented && (counts || firsts == ["0"] || self.names_index(i + 1))
        } else if self.delimiter == Delimiter::Space {
            is_indented && counts && firsts[0] == "0"
        } else {
            counts
                && (self.delimiter == Delimiter::Tab || (firsts[0] == "0" && !above.contains(", ")))
        };
        are_quoted || (names.len() > 1 && (has_index || firsts.iter().all(is_label)))
    }

    /// Whether the names in line `i` end where the cells below do, from the second on.
    fn is_aligned(&self, i: usize) -> bool {
        let ends = |i: usize| {
            let text = &self.sample.lines[i].text;
            let cells = self.lines[i].iter().take(64);
            cells.map(move |cell| text[..offset_in(text, cell) + cell.len()].chars().count())
        };
        ends(i).zip(ends(self.below(i)).skip(1)).all(|(name, cell)| name == cell)
    }
}

fn is_whole(cell: &str) -> bool {
    !cell.contains('.') && power(cell, false).is_some()
}
