//! The three shapes of a table: powers in the names, coefficients down a column, or neither.

use super::cells::{are_powers, are_words, counts_rows, power};
use super::name::{Name, is_header};
use super::{Checked, Header, Part, Powers, Role, UNNAMED};
use crate::format::fault::quoted;

pub struct Columns<'a> {
    pub titles: &'a [&'a str],
    pub rows: &'a [Vec<&'a str>],
    pub names: Vec<Name>,
    /// The columns that may hold coefficients.
    pub order: Vec<usize>,
}

impl Columns<'_> {
    pub fn cells(&self, i: usize) -> Vec<&str> {
        self.rows.iter().map(|row| row.get(i).copied().unwrap_or_default()).collect()
    }

    pub fn list(&self, columns: &[usize]) -> String {
        let shown = |&i: &usize| match self.titles[i] {
            "" | UNNAMED => (i + 1).to_string(),
            title => quoted(title),
        };
        let shown: Vec<String> = columns.iter().take(10).map(shown).collect();
        shown.join(", ") + if columns.len() > 10 { ", ..." } else { "" }
    }

    /// The roles that need no coefficient, with `Ignored` for the others.
    fn side_roles(&self) -> Vec<Role> {
        let role = |name: &Name| match *name {
            Name::Plain(role) if role.is_particular() || role == Role::Blank => role,
            _ => Role::Ignored,
        };
        self.names.iter().map(role).collect()
    }

    /// `None` if no name tells where the polynomial is.
    pub fn by_name(&self) -> Option<Checked<Header>> {
        let has = |test: fn(&Name) -> bool| self.names.iter().any(test);
        let has_monomials = has(|name| matches!(name, Name::Monomial(Some(_), 0 | 2.., _)))
            || (has(|name| matches!(name, Name::Monomial(None, ..)))
                && is_header(self.order.iter().map(|&i| self.titles[i])));
        if has_monomials || has(|name| matches!(name, Name::Indexed(..))) {
            return Some(self.wide(has_monomials));
        }
        let is_expression = |name: &Name| *name == Name::Plain(Role::Expression);
        if has(is_expression) {
            let roles = self.names.iter().zip(self.side_roles());
            let roles =
                roles.map(|(name, role)| if is_expression(name) { Role::Expression } else { role });
            return Some(Header::checked(roles.collect(), Powers::Stated));
        }
        let value = |(name, side): (&Name, Role)| match *name {
            Name::Plain(role @ Role::Value(_)) => role,
            _ => side,
        };
        has(|name| matches!(name, Name::Plain(Role::Value(_))))
            .then(|| self.tall(self.names.iter().zip(self.side_roles()).map(value).collect()))
    }

    fn wide(&self, has_monomials: bool) -> Checked<Header> {
        let (mut roles, mut family, mut stranger) = (self.side_roles(), None, None);
        let mut written = Vec::new();
        for &i in &self.order {
            let (stem, power, part) = match &self.names[i] {
                Name::Indexed(stem, index, part) => (Some(format!("{stem}_")), *index, *part),
                Name::Monomial(letter, power, part) if has_monomials => {
                    (letter.map(String::from), *power, *part)
                }
                Name::Plain(_) | Name::Numbering => continue,
                _ if self.titles[i].contains(char::is_numeric) => {
                    let advice =
                        "could hold a coefficient, but names no power; rename or remove it";
                    return Err(format!("the column {} {advice}", self.list(&[i])));
                }
                _ => {
                    stranger = stranger.or((!are_words(&self.cells(i))).then_some(i));
                    continue;
                }
            };
            if let Some(stem) = stem
                && let (first_stem, first) = family.get_or_insert((stem.clone(), i))
                && *first_stem != stem
            {
                let [first, this] = [*first, i].map(|i| self.list(&[i]));
                let advice = "seem to belong to different polynomials; keep one set";
                return Err(format!("the columns {first} and {this} {advice}"));
            }
            roles[i] = Role::Coefficient(power, part);
            written.push(power);
        }
        let mut powers = written.clone();
        powers.sort_unstable();
        powers.dedup();
        let (least, most) = (powers[0], powers[powers.len() - 1]);
        let is_numbered = family.is_some_and(|(stem, _)| stem.ends_with('_'));
        // MATLAB's p1, p2, p3 start at the highest power, and other programs' at the lowest.
        if is_numbered && least > 0 {
            if most - least + 1 != powers.len() || !written.is_sorted() {
                let message = "the numbers in this header are not powers, and not in sequence; \
                               name the columns a0,a1,...";
                return Err(message.into());
            }
            for role in &mut roles {
                if let Role::Coefficient(power, _) = role {
                    *power -= least;
                }
            }
            return self.in_order(roles, powers.len());
        }
        if let Some(i) = stranger.filter(|_| powers.len() <= most) {
            let advice = "names no power; rename or remove it";
            return Err(format!(
                "a power has no column, and the column {} {advice}",
                self.list(&[i])
            ));
        }
        let numbered = Powers::Numbered { is_rising: written[0] == least };
        Header::checked(roles, if is_numbered && most > 0 { numbered } else { Powers::Stated })
    }

    fn candidates(&self) -> Vec<usize> {
        let is_free = |&i: &usize| !matches!(self.names[i], Name::Plain(_) | Name::Numbering);
        self.order.iter().copied().filter(is_free).collect()
    }

    /// Where the names tell nothing, the cells do. Words beside the numbers are labels. So are the
    /// row's number and the degree, before a run of names such as `a,b,c` or `0,1,2`.
    pub fn set_aside_labels(&mut self) {
        let mut free = &self.candidates()[..];
        let is_words = |i: usize| self.names[i] == Name::Unknown && are_words(&self.cells(i));
        let (mut labels, mut has_id) = (Vec::new(), self.names.contains(&Name::Plain(Role::Id)));
        while let [rest @ .., last] = free
            && is_words(*last)
        {
            labels.push((*last, Name::Plain(Role::Ignored)));
            free = rest;
        }
        let place = |i: usize| {
            let mut letters = self.titles[i].chars().map(|letter| letter as usize);
            self.titles[i].parse().ok().or(letters.next().filter(|_| letters.next().is_none()))
        };
        let is_run = |columns: &[usize]| {
            let follows = |pair: &[usize]| Some(place(pair[0])?.checked_add(1)? == place(pair[1])?);
            columns.len() > 1 && columns.windows(2).all(|pair| follows(pair) == Some(true))
        };
        while let [first, rest @ ..] = free {
            let cells = self.cells(*first);
            let is_degree = self.titles[*first].eq_ignore_ascii_case("n")
                && cells.iter().all(|cell| power(cell, false) == rest.len().checked_sub(1));
            if is_words(*first) || (are_words(&cells) && is_run(rest) && !is_run(free)) {
                labels.push((*first, Name::Plain(if has_id { Role::Ignored } else { Role::Id })));
                has_id = true;
            } else if (counts_rows(&cells) || is_degree) && is_run(rest) && !is_run(free) {
                labels.push((*first, Name::Numbering));
            } else {
                break;
            }
            free = rest;
        }
        labels.into_iter().for_each(|(i, name)| self.names[i] = name);
    }

    pub fn by_position(&self) -> Checked<Header> {
        let (mut roles, taken) = (self.side_roles(), self.candidates());
        // Of `k,a` or `k,a_k`, the first can be the power. Of `a,b` it cannot.
        if let [k, value] = taken[..]
            && ["k", "i", "j", "n"].contains(&self.titles[k])
            && self.titles[value].chars().next() != self.titles[k].chars().next().and_then(after)
            && are_powers(&self.cells(k), false)
        {
            roles[value] = Role::Value(Part::Whole);
            return self.tall(roles);
        }
        let (mut len, mut is_half) = (0, false);
        for &i in &taken {
            let part = self.names[i].part();
            len += usize::from(!is_half);
            is_half = part != Part::Whole && !is_half;
            roles[i] = Role::Coefficient(len - 1, part);
        }
        let mut header = self.in_order(roles, len)?;
        if len > 1 {
            header.notes.push(format!("the coefficients are the columns {}", self.list(&taken)));
        }
        Ok(header)
    }

    /// For `len` coefficients whose names give no powers. A single one runs down its column.
    fn in_order(&self, mut roles: Vec<Role>, len: usize) -> Checked<Header> {
        if len != 1 {
            return Header::checked(roles, Powers::Unstated);
        }
        for role in &mut roles {
            if let Role::Coefficient(_, part) = *role {
                *role = Role::Value(part);
            }
        }
        self.tall(roles)
    }
}

fn after(letter: char) -> Option<char> {
    char::from_u32(u32::from(letter) + 1)
}
