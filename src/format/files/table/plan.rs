//! Works out how to read a table from its first lines.

use super::cells::Delimiter;
use super::choice::chosen;
use super::marks::{Marks, evidence};
use super::start::{MAX_COLUMNS, Start, is_numbering, is_wide, start, width};
use super::{Table, Usual, bare};
use crate::Basis;
use crate::format::fault::quoted;
use crate::format::files::notes::Notes;
use crate::format::files::sample::Sample;
use crate::format::files::{Mark, Options, Order, Problem, vector};
use crate::format::header::cells::{are_words, counts_rows};
use crate::format::header::name::Name;
use crate::format::header::{Header, Part, Powers, Role, UNNAMED};

pub const PAIRS: &str = "each pair is read as an interval coefficient of one polynomial; \
                         name the column `poly` if each is a polynomial";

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
        has_monomials: false,
        usual: Usual::of(names.as_deref(), &rows),
    };
    let line = sample.lines.get(first.saturating_sub(usize::from(names.is_some())));
    let lines = &sample.lines[first..];
    let planned = match (&names, options.columns) {
        (Some(names), _) => table.name_columns(names, names, &rows, options, notes),
        (None, Some(_)) => {
            let names = vec![UNNAMED; rows.iter().map(|row| width(row)).max().unwrap_or(0)];
            table.name_columns(&names, &[], &rows, options, notes)
        }
        (None, None) => match bare::labelled(&rows, lines) {
            Some(names) => table.name_columns(&names, &[], &rows, options, notes),
            None => table.take_bare(&rows, is_wide(sample, first), options, notes),
        },
    };
    planned.map_err(|problem| problem.on_line(line.map_or(1, |line| line.number)))?;
    if names.is_none() && !options.no_header && bare::may_number_columns(&rows, lines) {
        notes.add(
            "the first row is read as coefficients; give --header if it numbers the columns, \
             or --no-header to confirm",
        );
    }
    Ok((table, first))
}

impl Table {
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
        let refusal = |cause: String| match chosen.is_none() && cause.contains("; ") {
            true => Problem::new(cause + " (--columns can choose the coefficients)"),
            false => Problem::new(cause),
        };
        let mut header = Header::without(&[], names, rows, chosen.as_deref().unwrap_or_default())
            .map_err(refusal)?;
        if titles.is_empty() && header.roles[0] == Role::Ignored {
            header.roles[0] = Role::Id;
        }
        let is_beside = |(role, title): (&Role, &&str)| {
            role.is_particular() && Name::of(title) != Name::Plain(Role::Blank)
        };
        let has_particulars = header.roles.iter().zip(titles).any(is_beside);
        self.has_lists = take_lists(&mut header, rows, has_particulars);
        self.is_tall = header.is_tall();
        if self.is_tall && has_particulars && chosen.is_none() {
            return Err(Problem::new(
                "a column of coefficients is one polynomial, so it can have no id, range or basis beside it; \
                 for a batch, write one polynomial a row under a header such as id,a0,a1",
            ));
        }
        if self.is_tall && titles.is_empty() && chosen.is_none() {
            notes.add("the numbers beside the labels are read as one polynomial");
        }
        self.review_powers(&header, titles, options, notes);
        self.order = order(&mut header, options)?;
        if header.powers == Powers::Unstated
            && !self.is_tall
            && let Some(note) = header.notes.first_mut()
        {
            note.push_str("; --columns chooses others");
        }
        let margin = titles.iter().take_while(|title| title.is_empty()).count();
        let is_numbered = [0, 1].iter().any(|&start| is_numbering(&titles[margin..], start));
        if margin > 0 && is_numbered && !options.header {
            let firsts: Vec<&str> = rows.iter().map(|row| row[0]).collect();
            if !counts_rows(&firsts) && !are_words(&firsts) {
                notes.add("the first row is read as a header, and the first column as an index; give --no-header if they are data");
            }
        }
        notes.waiting.append(&mut header.notes);
        self.roles = header.roles;
        Ok(())
    }

    /// Compares what the names say of the coefficients with what the options say.
    fn review_powers(
        &mut self,
        header: &Header,
        titles: &[&str],
        options: &Options,
        notes: &mut Notes,
    ) {
        let terms = header.roles.iter().zip(titles).filter_map(|(role, title)| match *role {
            Role::Coefficient(power, _) => Some((power, *title)),
            _ => None,
        });
        let terms: Vec<(usize, &str)> = terms.collect();
        let is_monomial = |title: &str| matches!(Name::of(title), Name::Monomial(Some(_), ..));
        self.has_monomials = header.powers == Powers::Stated
            && (header.roles.contains(&Role::Monomial)
                || terms.iter().any(|term| is_monomial(term.1)));
        let [(first, title), .., (last, _)] = terms[..] else { return };
        let shown = if first < last { Order::Ascending } else { Order::Descending };
        if self.has_monomials && first != last && options.order.is_some_and(|order| order != shown)
        {
            notes.add("--order does not apply: the header gives the powers");
        }
        let stem = title.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let names_basis = ["T", "P", "H", "He", "L"].contains(&stem)
            || (stem.len() > 3
                && Basis::ALL[1..].iter().any(|b| b.name().starts_with(&stem.to_lowercase())));
        let has_basis = options.basis.is_some() || header.roles.contains(&Role::Basis);
        if names_basis && !has_basis && matches!(header.powers, Powers::Numbered { .. }) {
            notes.add(format!(
                "{} and the like are read as the coefficients of powers; give --basis for another \
                 basis, or --basis monomial to confirm",
                quoted(title)
            ));
        }
    }
}

pub fn is_pair(cell: &str) -> bool {
    let inner = cell.strip_prefix('[').and_then(|cell| cell.strip_suffix(']'));
    inner.is_some_and(|inner| inner.matches(',').count() == 1 && !inner.contains(['[', ';']))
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
    let are_pairs = cells().next().is_some() && cells().all(is_pair);
    let is_list =
        |cell: &str| vector::starts_list(cell) && !cell.contains(';') && cell.contains([',', ' ']);
    if cells().any(is_list) || (are_pairs && (has_particulars || !header.is_tall())) {
        (header.roles[column], header.powers) = (Role::Expression, Powers::Unstated);
        return true;
    }
    if are_pairs && rows.len() > 1 {
        header.notes.push(PAIRS.into());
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
                "a column seems to hold the powers, and --order says otherwise; drop --order, or remove that column",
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
