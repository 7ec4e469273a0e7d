//! What the name of one column says.

use super::{Part, Role};
use crate::format::expression::{is_letter, split_superscript};

#[derive(Clone, PartialEq)]
pub(in crate::format) enum Name {
    Plain(Role),
    /// `x^2`, `x` or `1`, with the variable if it has one.
    Monomial(Option<char>, usize, Part),
    /// `a2`, with its stem.
    Indexed(String, usize, Part),
    /// `index` or `order`: numbers that are no coefficients.
    Numbering,
    Unknown,
}

/// Names without their case, spaces, brackets and underscores.
const WORDS: [(&str, Name); 8] = [
    ("id name label", Name::Plain(Role::Id)),
    ("range", Name::Plain(Role::Range)),
    ("basis", Name::Plain(Role::Basis)),
    ("domain", Name::Plain(Role::Domain)),
    ("poly polynomial polynomials expression equation", Name::Plain(Role::Expression)),
    ("signof", Name::Plain(Role::SignOf)),
    ("power pow exponent degree deg", Name::Plain(Role::Power)),
    ("coefficient coefficients coeff coeffs coef coefs", Name::Plain(Role::Value(Part::Whole))),
];

/// These may have a number after them, as pandas' `level_0` has.
const NUMBERINGS: &str = "# № index idx indexlevel level unnamed row rows rowid rowname rownames \
    row.names rownumber rownr no nr number obs case sample trial run order term lag";
const REMARKS: &str = "remark remarks note notes comment comments description";

const ENDS: [(&str, Part); 2] =
    [("lower low lo min inf lb", Part::Lower), ("upper high hi max sup ub", Part::Upper)];

impl Name {
    pub fn of(cell: &str) -> Self {
        let kept = cell.chars().take(64).filter(|c| !c.is_whitespace() && !"_[](){}".contains(*c));
        let word = kept.collect::<String>().to_lowercase().replace("**", "^");
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || ".:".contains(c));
        let has = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
        if let Some((_, name)) = WORDS.iter().find(|(list, _)| has(list, &word)) {
            return name.clone();
        }
        // pandas and readr give these names to a column that had none.
        if matches!(&*word, "" | "unnamed:0" | "...1") {
            return Self::Plain(Role::Blank);
        }
        if has(NUMBERINGS, stem) && (stem == word || has("level indexlevel unnamed no nr", stem)) {
            return Self::Numbering;
        }
        // As in `filter_id` and `Run No.`.
        let last =
            cell.trim_end_matches('.').rsplit_once([' ', '_', '.', '-']).map(|(_, last)| last);
        if last
            .is_some_and(|last| has("id index idx no nr number name label", &last.to_lowercase()))
        {
            return Self::Numbering;
        }
        if has(REMARKS, stem) {
            return Self::Plain(Role::Ignored);
        }
        let mut marks = ENDS.iter().flat_map(|&(list, part)| list.split(' ').zip([part; 6]));
        let end = marks.find_map(|(mark, part)| {
            match word.strip_suffix(mark).or_else(|| word.strip_prefix(mark))? {
                "" => Some(Self::Plain(Role::Value(part))),
                rest => Self::term(rest.trim_matches(['.', '-']), part),
            }
        });
        end.or_else(|| Self::term(&word, Part::Whole)).unwrap_or(Self::Unknown)
    }

    fn term(word: &str, part: Part) -> Option<Self> {
        if matches!(word, "1" | "const" | "constant") {
            return Some(Self::Monomial(None, 0, part));
        }
        let rest = word.trim_start_matches(is_letter);
        let stem = &word[..word.len() - rest.len()];
        let whole = |text: &str| text.parse().ok().filter(|_| !text.starts_with('+'));
        if let Some(index) = whole(rest) {
            return Some(Self::Indexed(stem.into(), index, part))
                .filter(|_| !stem.is_empty() || part != Part::Whole);
        }
        let power = match (rest.strip_prefix('^'), split_superscript(rest)) {
            (Some(digits), _) => whole(digits)?,
            (_, Some((power, ""))) => power.try_into().ok()?,
            _ => rest.is_empty().then_some(1)?,
        };
        (stem.chars().count() == 1).then(|| Self::Monomial(stem.chars().next(), power, part))
    }

    pub fn part(&self) -> Part {
        match *self {
            Self::Monomial(.., part) | Self::Indexed(.., part) => part,
            _ => Part::Whole,
        }
    }
}

/// The names in a line that may be a title. `Coef 0` needs a `Coef 1`, and `May 2024` has none.
pub(in crate::format) fn names_in_line(cells: &[&str]) -> Vec<Name> {
    let names: Vec<Name> = cells.iter().take(64).map(|cell| Name::of(cell)).collect();
    let family = |stem: &String| {
        names
            .iter()
            .filter(|name| matches!(name, Name::Indexed(other, ..) if other == stem))
            .count()
    };
    let judged = |(name, cell): (&Name, &&str)| match name {
        Name::Indexed(stem, ..) if cell.contains(' ') && family(stem) == 1 => Name::Unknown,
        name => name.clone(),
    };
    names.iter().zip(cells).map(judged).collect()
}

/// Whether these cells are a header beyond doubt.
pub(in crate::format) fn is_header<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let cells: Vec<&str> = cells.take(64).collect();
    let names = names_in_line(&cells);
    let count = |test: fn(&Name) -> bool| names.iter().filter(|name| test(name)).count();
    let is_word = |cell: &&str| {
        *cell == "1" || !cell.starts_with(|c: char| c.is_ascii_digit() || "+-−=*/".contains(c))
    };
    let powers = count(|name| matches!(name, Name::Monomial(_, 2.., _) | Name::Indexed(..)));
    let terms = count(|name| matches!(name, Name::Monomial(..) | Name::Indexed(..)));
    let is_linear = count(|name| matches!(name, Name::Monomial(Some(_), 1, _))) > 0
        && count(|name| matches!(name, Name::Monomial(_, 0, _))) > 0
        && names.len() - terms == count(|name| matches!(name, Name::Plain(_) | Name::Numbering));
    let is_named = count(|name| matches!(name, Name::Plain(Role::Expression | Role::Value(_)))) > 0;
    // `p,1,1` and `f1,1` are rows with an id.
    let ones = cells.iter().filter(|cell| **cell == "1").count();
    let is_row = ones > 1
        || (ones == 1 && terms == 2 && count(|name| matches!(name, Name::Indexed(..))) == 1);
    cells.iter().all(is_word) && !is_row && (is_named || is_linear || (powers > 0 && terms > 1))
}
