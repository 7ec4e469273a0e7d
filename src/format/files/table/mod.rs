//! CSV, TSV and white-space tables: one polynomial a row, or one down a column.

mod bare;
mod cells;
mod choice;
mod comment;
mod marks;
mod plan;
mod shape;
mod skipping;
mod start;
mod top;

use super::coefficient::missing;
use super::row::{Coefficient, Row, interval};
use super::text::{is_filler, without_comment};
use super::{Content, Id, Order, Stated, vector};
use crate::format::fault::offset_in;
use crate::format::header::{self, Part, Role};
use crate::format::limits::{MAX_DEGREE, degree_too_high};
use crate::format::{Context, Fault, Parsed, expression, range};
use crate::{Basis, Error, Number, Series};
pub(super) use cells::Delimiter;
use cells::cells;
use marks::Marks;
use skipping::Usual;

pub(super) use cells::ends_in_quotes;
pub(super) use plan::plan;
pub(super) use shape::{Shape, shape};

pub(super) struct Table {
    delimiter: Delimiter,
    marks: Marks,
    /// Empty if there is no header.
    roles: Vec<Role>,
    /// The empty columns left of a table without a header.
    margin: usize,
    /// Used where no header gives the powers.
    order: Order,
    /// Whether the whole table is one polynomial, with one coefficient a row.
    pub is_tall: bool,
    /// Whether the column of expressions holds lists of coefficients instead.
    has_lists: bool,
    /// Whether names such as `x^2` rule out any other basis.
    has_monomials: bool,
    usual: Usual,
}

impl Table {
    pub fn read(&self, text: &str, id: &mut Option<Id>, context: &mut Context) -> Parsed<Content> {
        let list = match (self.is_tall, self.roles.is_empty()) {
            (true, _) => self.column(text, context)?,
            (false, true) => self.bare_row(text, context)?,
            (false, false) => return self.named_row(text, id, context),
        };
        self.in_frame(list, context.stated).map(Content::from)
    }

    fn in_frame(&self, list: Series, stated: Stated) -> Parsed<Series> {
        match stated.basis {
            Some(basis) if self.has_monomials && basis != Basis::Monomial => Err(Fault::new(
                0,
                format!(
                    "this table names powers of its variable; the {basis} basis needs names such as c0,c1,c2"
                ),
            )),
            _ => stated.list(list, 0),
        }
    }

    /// Empty cells at the end are a spreadsheet's padding of a shorter row.
    fn bare_row(&self, text: &str, context: &mut Context) -> Parsed<Series> {
        let mut row = Row::for_text(text.len());
        // There are several lines in a block.
        for line in text.split(['\n', '\r']).filter(|line| !line.is_empty()) {
            let mut gap = None;
            for (i, cell) in cells(without_remark(line), self.delimiter).enumerate() {
                if cell.is_empty() {
                    gap = gap.or((i >= self.margin).then_some(cell));
                    continue;
                }
                let cell = gap.unwrap_or(cell);
                let at = offset_in(text, cell);
                let coefficient = self.marks.read(cell, context, at).map_err(|mut fault| {
                    if i == 0 && cell.starts_with(char::is_alphabetic) {
                        fault.message += "; if this column holds names, add a header such as \
                                          id,a0,a1, or give --columns 2-";
                    }
                    fault
                })?;
                row.push(coefficient, at)?;
            }
        }
        if row.len() == 0 {
            return Err(missing(0));
        }
        row.finish(self.order, 0)
    }

    /// The cells with their roles, an empty one for each that the row lacks.
    fn named_cells<'a>(&self, row: &'a str) -> impl Iterator<Item = (Role, &'a str)> + Clone {
        let padding = std::iter::repeat(&row[row.len()..]);
        self.roles.iter().copied().zip(cells(row, self.delimiter).chain(padding))
    }

    /// Fails if a cell has something in it but no column to belong to.
    fn check_width(&self, text: &str, row: &str) -> Parsed<()> {
        let roles = self.roles.iter().map(Some).chain(std::iter::repeat(None));
        let mut filled = roles.zip(cells(row, self.delimiter)).filter(|(_, cell)| !cell.is_empty());
        let (message, cell) =
            match filled.find(|(role, _)| matches!(role, None | Some(Role::Blank))) {
                Some((None, cell)) => ("this row has more cells than the table has columns", cell),
                Some((_, cell)) => ("this column has no name in the header", cell),
                None => return Ok(()),
            };
        Err(Fault::new(offset_in(text, cell), message))
    }

    /// Only the highest powers may be left empty, for a polynomial of lower degree.
    fn named_row(&self, text: &str, id: &mut Option<Id>, context: &mut Context) -> Parsed<Content> {
        let name = self
            .named_cells(text)
            .take(self.roles.iter().position(|&role| role == Role::Id).map_or(0, |i| i + 1))
            .last();
        *id = name
            .filter(|(_, cell)| !cell.is_empty())
            .map(|(_, cell)| Id::Text(cell.replace("\"\"", "\"")));
        self.check_width(text, text)?;
        let (mut polynomial, mut range, mut sign_of) = (None, None, None);
        let (mut basis, mut domain) = (context.stated.basis, None);
        let mut parts = Vec::with_capacity(self.roles.len());
        for (role, cell) in self.named_cells(text) {
            let shift = |fault: Fault| fault.shifted(offset_in(text, cell));
            match role {
                Role::Coefficient(power, part) => parts.push((power, part, cell)),
                Role::Expression => polynomial = Some(cell),
                _ if cell.is_empty() => {}
                Role::Basis => {
                    let unknown = |error: Error| shift(Fault::new(0, error.to_string()));
                    basis = Some(cell.parse().map_err(unknown)?)
                }
                Role::Domain => domain = Some(range::domain(cell, context).map_err(shift)?),
                Role::Range => range = Some(range::range(cell, context).map_err(shift)?),
                Role::SignOf => {
                    sign_of = Some(expression::signed_polynomial(cell, context).map_err(shift)?)
                }
                _ => {}
            }
        }
        let stated = Stated { basis, domain: domain.as_ref().or(context.stated.domain) };
        if let Some(cell) = polynomial {
            let polynomial = match self.has_lists {
                true => vector::read_list(cell, self.order, context)
                    .and_then(|list| stated.list(list, 0)),
                false => expression::polynomial(cell, context)
                    .and_then(|read| stated.expression(read, 0)),
            };
            let polynomial = polynomial.map_err(|fault| fault.shifted(offset_in(text, cell)))?;
            return Ok(Content { polynomial, range, sign_of, gain: None });
        }
        parts.sort_unstable_by_key(|&(power, part, _)| (power, part));
        let degree = parts
            .iter()
            .rfind(|(.., cell)| !cell.is_empty())
            .or(parts.first())
            .map_or(0, |part| part.0);
        let mut row = Row::for_text(8 * parts.len());
        for ends in parts.chunk_by(|a, b| a.0 == b.0).take_while(|ends| ends[0].0 <= degree) {
            let (power, _, first) = ends[0];
            let at = offset_in(text, first);
            while row.len() < power {
                row.push((Number::ZERO, None), at)?;
            }
            row.push(self.coefficient(text, first, ends.get(1).map(|end| end.2), context)?, at)?;
        }
        let polynomial = self.in_frame(row.finish(Order::Ascending, 0)?, stated)?;
        Ok(Content { polynomial, range, sign_of, gain: None })
    }

    /// Reads one cell, or the two that hold the ends of an interval.
    fn coefficient(
        &self,
        text: &str,
        first: &str,
        upper: Option<&str>,
        context: &mut Context,
    ) -> Parsed<Coefficient> {
        let at = offset_in(text, first);
        let first = self.marks.read(first, context, at)?;
        let Some(upper) = upper else { return Ok(first) };
        match (first, self.marks.read(upper, context, offset_in(text, upper))?) {
            ((lower, None), (upper, None)) => interval(lower, upper, at),
            _ => Err(Fault::new(at, "the ends of an interval must be numbers")),
        }
    }

    fn column(&self, text: &str, context: &mut Context) -> Parsed<Series> {
        let (mut row, mut terms) = (Row::default(), Vec::new());
        let mut empty_row = None;
        for line in text.split(['\n', '\r']) {
            if self.is_filler(line.as_bytes()) {
                let is_row = row.len() > 0 && line.trim_start().starts_with([',', ';']);
                empty_row = empty_row.or(is_row.then_some(line));
                continue;
            } else if let Some(empty) = empty_row {
                return Err(missing(offset_in(text, empty)));
            }
            let line = without_remark(line);
            self.check_width(text, line)?;
            let cell = |wanted: Role| {
                self.named_cells(line).find(|&(role, _)| role == wanted).map(|(_, cell)| cell)
            };
            let first = cell(Role::Value(Part::Whole))
                .or_else(|| cell(Role::Value(Part::Lower)))
                .unwrap_or(line);
            let coefficient =
                self.coefficient(text, first, cell(Role::Value(Part::Upper)), context)?;
            let Some(power) = cell(Role::Power).or(cell(Role::Monomial)) else {
                row.push(coefficient, offset_in(text, first))?;
                continue;
            };
            let at = offset_in(text, power);
            let power = header::power(power, cell(Role::Monomial).is_some())
                .ok_or_else(|| Fault::new(at, "a power must be a whole number, 0 or more"))?;
            if power.max(terms.len()) > MAX_DEGREE {
                return Err(degree_too_high(at));
            }
            terms.push((power, coefficient, at));
        }
        if terms.is_empty() {
            row.finish(self.order, 0)
        } else {
            Row::sparse(terms)?.finish(Order::Ascending, 0)
        }
    }
}

/// A row of numbers without a comment at its end. `#N/A` in a cell is no comment.
fn without_remark(row: &str) -> &str {
    let code = without_comment(row);
    if code.ends_with(' ') && is_filler(&row.as_bytes()[code.len()..]) { code } else { row }
}
