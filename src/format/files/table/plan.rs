//! Works out how to read a table from its first lines.

use super::cells::Delimiter;
use super::marks::{Marks, evidence};
use super::start::{MAX_COLUMNS, Start, is_numbering, is_wide, start, width};
use super::{Table, Usual};
use crate::format::fault::quoted;
use crate::format::files::notes::Notes;
use crate::format::files::sample::Sample;
use crate::format::files::{Mark, Options, Order, Problem, vector};
use crate::format::header::cells::{are_words, counts_rows};
use crate::format::header::name::Name;
use crate::format::header::{Header, Part, Powers, Role};

/// The table that starts in `sample`, and the index there of its first row of data.
pub fn plan(
    sample: &Sample,
    options: &Options,
    notes: &mut Notes,
) -> Result<(Table, usize), Problem> {
    let Start { delimiter, names, first, rows } = start(sample, options, notes)?;
    let cells = rows.iter().flat_map(|row| row.iter().take(1000));
    let shown = cells.filter_map(|cell| evidence(cell)).min_by_key(|&mark| mark == Mark::Comma);
    let usual = if delimiter == Delimiter::Semicolon { Mark::Comma } else { Mark::Point };
    let decimal = options.decimal.or(shown).unwrap_or(usual);
    let mut table = Table {
        delimiter,
        marks: Marks { decimal, is_stated: options.decimal.is_some() },
        roles: Vec::new(),
        margin: 0,
        order: Order::Ascending,
        is_tall: false,
        has_lists: false,
        usual: Usual::of(names.as_deref(), &rows),
    };
    let line = sample.lines.get(first.saturating_sub(usize::from(names.is_some())));
    let planned = match (&names, options.columns) {
        (Some(names), _) => table.name_columns(names, names, &rows, options, notes),
        (None, Some(_)) => {
            let names = vec!["?"; rows.iter().map(|row| width(row)).max().unwrap_or(0)];
            table.name_columns(&names, &[], &rows, options, notes)
        }
        (None, None) => table.take_bare(&rows, is_wide(sample, first), options, notes),
    };
    planned.map_err(|problem| problem.on_line(line.map_or(1, |line| line.number)))?;
    Ok((table, first))
}

impl Table {
    fn take_bare(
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
        if rows.len() > 1 && is_numbering(top, 0) && !options.no_header {
            notes.add(
                "the first row is read as coefficients; give --header if it numbers the columns, \
                 or --no-header to confirm",
            );
        }
        if !is_wide {
            self.roles = vec![Role::Blank; self.margin];
            self.roles.push(Role::Value(Part::Whole));
            self.is_tall = true;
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

    /// `titles` are the names that the file itself has.
    fn name_columns(
        &mut self,
        names: &[&str],
        titles: &[&str],
        rows: &[Vec<&str>],
        options: &Options,
        notes: &mut Notes,
    ) -> Result<(), Problem> {
        if names.len() > MAX_COLUMNS {
            let advice = "leave it out and give --order";
            return Err(Problem::new(format!(
                "a header is limited to {MAX_COLUMNS} columns; {advice}"
            )));
        }
        let chosen = options.columns.map(|list| chosen(list, titles, names.len())).transpose()?;
        let mut header = Header::new(names, rows, chosen.as_deref().unwrap_or_default())
            .map_err(Problem::new)?;
        if titles.is_empty() && header.roles[0] == Role::Ignored {
            header.roles[0] = Role::Id;
        }
        let is_beside = |(role, title): (&Role, &&str)| {
            matches!(role, Role::Id | Role::Range | Role::SignOf)
                && Name::of(title) != Name::Plain(Role::Blank)
        };
        let has_particulars = header.roles.iter().zip(titles).any(is_beside);
        self.has_lists = take_lists(&mut header, rows, has_particulars);
        self.is_tall = header.is_tall();
        if self.is_tall && has_particulars && chosen.is_none() {
            return Err(Problem::new(
                "a column of coefficients is one polynomial, so it can have no id or range beside it; \
                 for a batch, write one polynomial a row under a header such as id,a0,a1",
            ));
        }
        self.order = order(&mut header, options)?;
        if header.powers == Powers::Unstated
            && !self.is_tall
            && let Some(note) = header.notes.first_mut()
        {
            note.push_str("; --columns chooses others");
        }
        if titles.first() == Some(&"") && is_numbering(&titles[1..], 0) && !options.header {
            let firsts: Vec<&str> = rows.iter().map(|row| row[0]).collect();
            if !counts_rows(&firsts) && !are_words(&firsts) {
                notes.add("the first row is read as a header, and the first column as an index; give --no-header if they are data");
            }
        }
        notes.waiting.append(&mut header.notes);
        self.roles = header.roles;
        Ok(())
    }
}

/// The columns that `--columns` lists, by name or else by their numbers from 1.
fn chosen(list: &str, titles: &[&str], len: usize) -> Result<Vec<usize>, Problem> {
    let column = |word: &str| {
        let named = titles.iter().position(|title| *title == word);
        let named =
            named.or_else(|| titles.iter().position(|title| title.eq_ignore_ascii_case(word)));
        named.or_else(|| word.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < len))
    };
    let mut chosen = Vec::new();
    for item in list.split(',').map(str::trim) {
        if chosen.len() > len {
            break;
        }
        let ends = column(item).map(|i| (i, i)).or_else(|| {
            let (from, to) = item.split_once('-')?;
            Some((column(from)?, if to.is_empty() { len - 1 } else { column(to)? }))
        });
        let unknown = || {
            Problem::new(format!(
                "--columns names {}, and the table has no such column",
                quoted(item)
            ))
        };
        match ends.filter(|_| !item.is_empty()).ok_or_else(unknown)? {
            (from, to) if from <= to => chosen.extend(from..=to),
            (from, to) => chosen.extend((to..=from).rev()),
        }
    }
    let mut sorted = chosen.clone();
    sorted.sort_unstable();
    match sorted.is_sorted_by(|a, b| a < b) {
        true => Ok(chosen),
        false => Err(Problem::new("--columns names a column twice")),
    }
}

/// Whether a column holds a whole list in each cell, as pandas writes one. If so it gets that role.
/// Pairs alone stay the intervals of one polynomial.
fn take_lists(header: &mut Header, rows: &[Vec<&str>], has_particulars: bool) -> bool {
    let is_candidate = |role: &Role| match role {
        Role::Value(Part::Whole) => header.powers == Powers::Unstated,
        role => *role == Role::Expression,
    };
    let Some(column) = header.roles.iter().position(is_candidate) else { return false };
    let cells =
        || rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.trim_start_matches('"'));
    let is_pair = |cell: &str| {
        let inner = cell.strip_prefix('[').and_then(|cell| cell.strip_suffix(']'));
        inner.is_some_and(|inner| inner.matches(',').count() == 1 && !inner.contains(['[', ';']))
    };
    let are_pairs = cells().next().is_some() && cells().all(is_pair);
    let is_list =
        |cell: &str| vector::starts_list(cell) && !cell.contains(';') && cell.contains([',', ' ']);
    if cells().any(is_list) || (are_pairs && (has_particulars || !header.is_tall())) {
        (header.roles[column], header.powers) = (Role::Expression, Powers::Unstated);
        return true;
    }
    if are_pairs && rows.len() > 1 {
        let note = "each pair is read as an interval coefficient of one polynomial; \
                    name the column `poly` if each is a polynomial";
        header.notes.push(note.into());
    }
    false
}

/// The order of the coefficients. Roles that depend on it are put right.
fn order(header: &mut Header, options: &Options) -> Result<Order, Problem> {
    match (header.powers, options.order) {
        (Powers::Numbered { is_rising }, Some(order))
            if header.is_tall() && is_rising != (order == Order::Ascending) =>
        {
            Err(Problem::new(
                "a column seems to hold the powers, and --order says otherwise; name it `power`, or leave it out with --columns",
            ))
        }
        (Powers::Numbered { is_rising }, Some(order))
            if is_rising != (order == Order::Ascending) =>
        {
            Err(Problem::new(
                "the header makes a0 the constant term, and --order says otherwise; \
                 drop --order, or name the columns by their powers, as in x^2,x,1",
            ))
        }
        (Powers::Unstated, _) if header.is_tall() => {
            options.required_order("a column of coefficients")
        }
        (Powers::Unstated, _) => {
            let order = options.required_order("this header")?;
            let powers = header.roles.iter_mut().filter_map(|role| match role {
                Role::Coefficient(power, _) if order == Order::Descending => Some(power),
                _ => None,
            });
            let powers: Vec<&mut usize> = powers.collect();
            let degree = powers.iter().map(|power| **power).max().unwrap_or(0);
            powers.into_iter().for_each(|power| *power = degree - *power);
            Ok(order)
        }
        _ => Ok(Order::Ascending),
    }
}
