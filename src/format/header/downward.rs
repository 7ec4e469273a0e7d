//! Tables whose coefficients run down their columns.

use super::cells::{are_powers, counts_rows, is_indexed, power};
use super::columns::Columns;
use super::name::Name;
use super::{Checked, Header, Powers, Role};

impl Columns<'_> {
    /// Finds the powers for a column of coefficients. A column that just counts the rows leaves
    /// the order open, unless it is `k`. One with gaps or in another order can only be the powers.
    pub fn tall(&self, mut roles: Vec<Role>) -> Checked<Header> {
        let role = |i: usize| {
            let may_number = match self.names[i] {
                Name::Plain(Role::Id) => self.is_unnamed(i),
                Name::Numbering | Name::Monomial(_, 1, _) => true,
                _ => false,
            };
            if matches!(roles[i], Role::Value(_)) {
                return None;
            }
            let cells = self.cells(i);
            if self.holds_monomials(i) {
                let is_rising = cells.iter().map(|cell| power(cell, true)).is_sorted();
                let is_numbered = cells.iter().all(|cell| is_indexed(cell));
                let kind =
                    if is_numbered { Powers::Numbered { is_rising } } else { Powers::Stated };
                Some((Role::Monomial, kind))
            } else if self.names[i] == Name::Plain(Role::Power) {
                Some((Role::Power, Powers::Stated))
            } else {
                let powers: Vec<usize> =
                    cells.iter().filter_map(|cell| power(cell, false)).collect();
                let is_rising = powers.is_sorted();
                // An index without a name may come from reversing or sorting, unless it has gaps.
                let is_sparse = powers.contains(&0) && powers.iter().any(|&n| n >= powers.len());
                let is_unnamed = self.names[i] == Name::Plain(Role::Id);
                let kind = if is_rising || is_unnamed {
                    Powers::Numbered { is_rising }
                } else {
                    Powers::Stated
                };
                let is_k = self.titles[i].eq_ignore_ascii_case("k") && powers.contains(&0);
                let is_index = (counts_rows(&cells) && !is_k) || (is_unnamed && !is_sparse);
                (may_number && are_powers(&cells, false) && !is_index)
                    .then_some((Role::Power, kind))
            }
        };
        let is_named = |i: &usize| self.names[*i] == Name::Plain(Role::Power);
        let named: Vec<usize> = (0..roles.len()).filter(is_named).collect();
        let candidates = if named.is_empty() { (0..roles.len()).collect() } else { named.clone() };
        let found: Vec<_> = candidates.iter().filter_map(|&i| Some((i, role(i)?))).collect();
        found.iter().for_each(|&(i, (role, _))| roles[i] = role);
        let Some(&(i, (_, powers))) = found.first() else {
            return Header::checked(roles, Powers::Unstated);
        };
        let mut header = Header::checked(roles, powers)?;
        if named.is_empty() {
            header.notes.push(format!("the powers are read from the column {}", self.list(&[i])));
        }
        Ok(header)
    }

    fn is_unnamed(&self, i: usize) -> bool {
        Name::of(self.titles[i]) == Name::Plain(Role::Blank)
    }

    fn holds_monomials(&self, i: usize) -> bool {
        !matches!(Name::of(self.titles[i]), Name::Plain(role) if role.is_particular())
            && are_powers(&self.cells(i), true)
    }

    /// Whether the column gives each row a power of its own, by its name or by its cells.
    pub fn states_powers(&self, i: usize) -> bool {
        self.holds_monomials(i)
            || (self.names[i] == Name::Plain(Role::Power) && are_powers(&self.cells(i), false))
    }

    /// Fails if the rows that `roles` would read as polynomials seem to be something else.
    /// Gives a note if they just might be.
    pub fn check_across(&self, roles: &[Role]) -> Checked<Option<String>> {
        let (taken, others): (Vec<usize>, Vec<usize>) =
            (0..roles.len()).partition(|&i| matches!(roles[i], Role::Coefficient(..)));
        let named = |words: &[&str]| {
            taken.iter().copied().find(|&i| {
                let title = self.titles[i].to_lowercase();
                title.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
            })
        };
        if let (Some(re), Some(im)) = (named(&["re", "real"]), named(&["im", "imag", "imaginary"]))
        {
            return Err(format!(
                "the columns {} seem to be the parts of complex numbers, and tables hold rational ones; \
                 use JSON records or a .npy array",
                self.list(&[re, im])
            ));
        }
        let Some(i) = others.into_iter().find(|&i| self.states_powers(i) && !taken.is_empty())
        else {
            return Ok(None);
        };
        let numbers: Vec<usize> = self.cells(i).iter().flat_map(|c| power(c, false)).collect();
        let is_degree = |(&degree, row): (&usize, &Vec<&str>)| {
            let cells = taken.iter().filter_map(|&i| row.get(i));
            let terms = cells.filter(|cell| !cell.is_empty() && power(cell, false) != Some(0));
            degree < taken.len() && terms.count() <= degree + 1
        };
        // With wide gaps, a `power` or a `degree` may be a quantity that was measured.
        let is_dense = numbers.contains(&0) && numbers.iter().all(|&n| n < 2 * numbers.len());
        let (column, are_monomials) = (self.list(&[i]), self.holds_monomials(i));
        if !are_monomials && numbers.iter().zip(self.rows).all(is_degree) {
            Ok(None)
        } else if are_monomials || is_dense {
            Err(format!(
                "the column {column} gives each row a power, so the coefficients seem to run down \
                 the columns {}; keep one of these, or write one polynomial a row",
                self.list(&taken)
            ))
        } else {
            Ok(Some(format!(
                "each row is read as a polynomial; if the column {column} holds exponents, \
                 choose one column of coefficients"
            )))
        }
    }
}
