//! What the columns of a table or a data frame hold. It is public only so that the Python package
//! can reach it, and may change in any release.
#![allow(missing_docs)]

pub(super) mod cells;
mod columns;
mod downward;
pub(super) mod name;

use super::limits::{MAX_DEGREE, degree_too_high};
use cells::are_words;
pub use cells::{ends, power};
use columns::Columns;
use name::Name;

/// The highest power that a table may state.
pub const MAX_POWER: usize = MAX_DEGREE;

/// Stands for the name of a column in a table without a header.
pub(super) const UNNAMED: &str = "?";

/// The part of a coefficient that a column holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Whole,
    Lower,
    Upper,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Id,
    Range,
    Expression,
    SignOf,
    Basis,
    Domain,
    /// The coefficient of a power, in a table of one polynomial a row.
    Coefficient(usize, Part),
    /// The power as a number, in a table of one coefficient a row.
    Power,
    /// The power as `x^2`, in such a table.
    Monomial,
    /// The coefficient, in such a table.
    Value(Part),
    /// Without a name, so it must be empty.
    Blank,
    Ignored,
}

impl Role {
    /// Whether it tells something about the polynomial of its row.
    pub(super) fn is_particular(self) -> bool {
        matches!(self, Self::Id | Self::Range | Self::SignOf | Self::Basis | Self::Domain)
    }
}

/// Where the powers come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Powers {
    /// From names such as `x^2`, from a column of powers, or from expressions.
    Stated,
    /// From numbers such as those of `a0,a1`, which some people count from the highest power.
    Numbered { is_rising: bool },
    /// From the order alone. The roles take the first coefficient for the constant term.
    Unstated,
}

/// The meaning of each column.
pub struct Header {
    pub roles: Vec<Role>,
    pub powers: Powers,
    /// What the user should know of the choices.
    pub notes: Vec<String>,
}

type Checked<T> = Result<T, String>;

impl Header {
    /// Judges columns by their names and by the `rows` at the top. If any columns are `chosen`,
    /// just those hold the polynomial, in that order. A basis and a domain are not read.
    pub fn new(titles: &[&str], rows: &[Vec<&str>], chosen: &[usize]) -> Checked<Self> {
        Self::without(&[Role::Basis, Role::Domain], titles, rows, chosen)
    }

    /// As [`new`](Self::new), for a reader that takes all roles but the `unread` ones.
    pub(super) fn without(
        unread: &[Role],
        titles: &[&str],
        rows: &[Vec<&str>],
        chosen: &[usize],
    ) -> Checked<Self> {
        let mut columns = Columns { titles, rows, names: names(titles), order: chosen.to_vec() };
        for i in 0..titles.len() {
            // A domain such as `QQ` is just a label.
            if let Name::Plain(role) = columns.names[i]
                && (unread.contains(&role)
                    || (role == Role::Domain && are_words(&columns.cells(i))))
            {
                columns.names[i] = Name::Plain(Role::Ignored);
            }
        }
        if chosen.is_empty() {
            columns.order.extend(0..titles.len());
            let mut header = columns.by_name().unwrap_or_else(|| {
                columns.set_aside_labels();
                columns.by_position()
            })?;
            if header.powers == Powers::Unstated {
                header.notes.extend(columns.check_across(&header.roles)?);
            }
            let is_unread = |&i: &usize| header.roles[i] == Role::Ignored && !titles[i].is_empty();
            let unread: Vec<usize> = (0..titles.len()).filter(is_unread).collect();
            if !unread.is_empty() {
                header.notes.push(format!("these columns are not read: {}", columns.list(&unread)));
            }
            return Ok(header);
        }
        // One column of coefficients keeps the column of its powers, chosen or not.
        let powers = (0..titles.len()).find(|&i| chosen.len() <= 2 && columns.states_powers(i));
        let powers = powers.filter(|i| chosen.iter().filter(|&other| other != i).count() == 1);
        columns.order.retain(|&i| Some(i) != powers);
        let chosen = &columns.order.clone();
        let mut is_chosen = vec![false; titles.len()];
        chosen.iter().for_each(|&i| is_chosen[i] = true);
        for (i, name) in columns.names.iter_mut().enumerate() {
            match (&*name, is_chosen[i]) {
                (Name::Plain(Role::Power), _) if Some(i) == powers => {}
                (Name::Plain(role), false) if role.is_particular() => {}
                (_, false) => *name = Name::Plain(Role::Ignored),
                (Name::Plain(Role::Id | Role::Blank | Role::Ignored), _) => *name = Name::Unknown,
                _ => {}
            }
        }
        let by_name = columns.by_name().and_then(Result::ok);
        let reads_all = |header: &Self| chosen.iter().all(|&i| header.roles[i] != Role::Ignored);
        by_name.filter(reads_all).map(Ok).unwrap_or_else(|| {
            for &i in chosen {
                if matches!(columns.names[i], Name::Plain(_) | Name::Numbering) {
                    columns.names[i] = Name::Unknown;
                }
            }
            Ok(Self { notes: Vec::new(), ..columns.by_position()? })
        })
    }

    /// Whether the whole table is one polynomial, with one coefficient a row.
    pub fn is_tall(&self) -> bool {
        self.roles.iter().any(|role| matches!(role, Role::Value(_)))
    }

    fn checked(roles: Vec<Role>, powers: Powers) -> Checked<Self> {
        let slot = |role: &Role| match *role {
            Role::Coefficient(power, part) => Some((power, part)),
            Role::Value(part) => Some((0, part)),
            _ => None,
        };
        let mut slots: Vec<(usize, Part)> = roles.iter().filter_map(slot).collect();
        slots.sort_unstable();
        let is_coefficient = |parts: &[(usize, Part)]| {
            matches!(parts, [(_, Part::Whole)] | [(_, Part::Lower), (_, Part::Upper)])
        };
        let count = |wanted: Role| roles.iter().filter(|&&role| role == wanted).count();
        let cause = match slots.last() {
            None if count(Role::Expression) == 0 => "the header names no column of coefficients",
            Some(&(power, _)) if power > MAX_DEGREE => return Err(degree_too_high(0).message),
            _ if !slots.chunk_by(|a, b| a.0 == b.0).all(is_coefficient) => {
                "each coefficient needs one column, or one for its lower end and one for its upper end"
            }
            _ if [Role::Range, Role::Expression, Role::SignOf, Role::Power]
                .map(count)
                .iter()
                .any(|&n| n > 1) =>
            {
                "the header has two columns of ranges, expressions or powers; keep one"
            }
            _ if count(Role::Basis).max(count(Role::Domain)) > 1 => {
                "the header has two columns of bases or domains; keep one"
            }
            _ => return Ok(Self { roles, powers, notes: Vec::new() }),
        };
        Err(cause.into())
    }
}

/// The names, with at most one id. pandas and R leave the name of their index column empty.
fn names(titles: &[&str]) -> Vec<Name> {
    let mut names: Vec<Name> = titles.iter().map(|title| Name::of(title)).collect();
    let ids = (0..names.len()).filter(|&i| names[i] == Name::Plain(Role::Id));
    let id = ids.min_by_key(|&i| !titles[i].eq_ignore_ascii_case("id"));
    let id = id.or((names.first() == Some(&Name::Plain(Role::Blank))).then_some(0));
    let margin = titles.iter().take_while(|title| title.is_empty()).count();
    for (i, name) in names.iter_mut().enumerate() {
        match name {
            _ if Some(i) == id => *name = Name::Plain(Role::Id),
            Name::Plain(Role::Id) => *name = Name::Plain(Role::Ignored),
            Name::Plain(Role::Blank) if i < margin || !titles[i].is_empty() => {
                *name = Name::Numbering
            }
            _ => {}
        }
    }
    names
}
