//! MPSolve's `.pol` files with real coefficients in the monomial basis, taken exactly as written.

use super::Order;
use super::coefficient::{number, quotient};
use super::row::Row;
use crate::format::fault::{offset_in, quoted};
use crate::format::limits::{MAX_DEGREE, degree_too_high};
use crate::format::{Context, Fault, Parsed};
use crate::{IntervalPolynomial, Number};

const KEYWORDS: [&str; 12] = [
    "degree",
    "precision",
    "real",
    "complex",
    "monomial",
    "chebyshev",
    "secular",
    "integer",
    "rational",
    "floatingpoint",
    "dense",
    "sparse",
];

const COMPLEX: &str = "this file has complex coefficients, and only real ones can be read";

/// Whether a file with this first line, comments aside, is in either syntax.
pub(super) fn starts_file(line: &str) -> bool {
    let key = line.split(['=', ';']).next().unwrap_or_default().trim();
    let is_header = |key: &str| KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(key));
    // `degree;a0;a1` is the header of a table.
    let options = line.split('!').next().unwrap_or_default().trim_end();
    (options.ends_with(';') && is_header(key))
        || line.split_whitespace().next().and_then(old_kind).is_some()
}

/// The three letters of the old syntax: dense, sparse or user-defined; real or complex; integer,
/// rational or floating-point.
fn old_kind(word: &str) -> Option<[u8; 3]> {
    let kind = <[u8; 3]>::try_from(word.as_bytes()).ok()?.map(|letter| letter.to_ascii_lowercase());
    matches!(kind, [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f']).then_some(kind)
}

pub(super) fn read(text: &str, context: &mut Context) -> Parsed<IntervalPolynomial> {
    let mut file = File { text, rest: text, context };
    file.skip_comments();
    let start = file.at();
    let row =
        match file.rest.split(|c: char| c.is_whitespace() || c == '!').next().and_then(old_kind) {
            Some(kind) => file.old_syntax(kind)?,
            None => file.new_syntax()?,
        };
    row.finish(Order::Ascending, start)
}

/// A note if the old syntax has numbers past those that it announces.
pub(super) fn surplus(text: &str) -> Option<String> {
    let lines = text.split(['\n', '\r']).filter_map(|line| line.split(['!', '`']).next());
    let mut words = lines.flat_map(str::split_whitespace);
    let [density, b'r', kind] = old_kind(words.next()?)? else { return None };
    let degree: usize = words.nth(1)?.parse().ok()?;
    let (terms, each, what) = match density {
        b's' => (words.next()?.parse().ok()?, 2, "number of terms"),
        _ => (degree.checked_add(1)?, 1, "degree"),
    };
    let announced = usize::checked_mul(terms, each + usize::from(kind == b'q'))?;
    words.nth(announced).map(|_| {
        format!("what follows the last announced term is not read; raise the {what} if it belongs")
    })
}

struct File<'a> {
    text: &'a str,
    rest: &'a str,
    context: &'a mut Context,
}

impl<'a> File<'a> {
    fn at(&self) -> usize {
        offset_in(self.text, self.rest)
    }

    fn skip_comments(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with(['!', '`']) {
            self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
    }

    fn word(&mut self, what: &str) -> Parsed<(&'a str, usize)> {
        let at = self.at();
        let len =
            self.rest.find(|c: char| c.is_whitespace() || c == '!').unwrap_or(self.rest.len());
        if len == 0 {
            return Err(Fault::new(
                self.text.trim_end().len(),
                format!("the file ends where {what} should follow"),
            ));
        }
        let word;
        (word, self.rest) = self.rest.split_at(len);
        self.skip_comments();
        Ok((word, at))
    }

    fn whole(&mut self, what: &str) -> Parsed<usize> {
        let (word, at) = self.word(what)?;
        whole(word, what, at)
    }

    /// In the old syntax a rational is two words.
    fn coefficient(&mut self, is_pair: bool) -> Parsed<Number> {
        let (word, at) = self.word("a coefficient")?;
        let value = number(word, self.context, at)?;
        if !is_pair {
            return Ok(value);
        }
        let (word, at) = self.word("a denominator")?;
        quotient(&value, &number(word, self.context, at)?, self.context, at)
    }

    fn dense(&mut self, degree: usize, is_pair: bool) -> Parsed<Row> {
        let mut row = Row::default();
        for _ in 0..=degree {
            let at = self.at();
            row.push((self.coefficient(is_pair)?, None), at)?;
        }
        Ok(row)
    }

    /// Reads `count` terms, or all that there are.
    fn sparse(&mut self, degree: usize, count: Option<usize>, is_pair: bool) -> Parsed<Row> {
        let mut terms = Vec::new();
        // One term more than there are powers must repeat a power, which is refused below.
        while terms.len() <= degree + 1
            && count.map_or(!self.rest.is_empty(), |count| terms.len() < count)
        {
            let at = self.at();
            let power = self.whole("a power")?;
            if power > degree {
                return Err(Fault::new(
                    at,
                    format!("the power {power} is above the stated degree, {degree}"),
                ));
            }
            terms.push((power, (self.coefficient(is_pair)?, None), at));
        }
        let row = Row::sparse(terms)?;
        if row.len() <= degree {
            let message = format!(
                "no term has the stated degree, {degree}; the file may have been cut short"
            );
            return Err(Fault::new(self.text.trim_end().len(), message));
        }
        Ok(row)
    }

    /// The degree or the number of terms rules, and any further numbers are ignored.
    fn old_syntax(&mut self, [density, field, kind]: [u8; 3]) -> Parsed<Row> {
        let (_, at) = self.word("the kind")?;
        if density == b'u' {
            return Err(Fault::new(
                at,
                "this polynomial is user-defined: its coefficients are not in the file",
            ));
        }
        if field == b'c' {
            return Err(Fault::new(at, COMPLEX));
        }
        self.whole("the precision")?;
        let (word, at) = self.word("the degree")?;
        let degree = degree(word, at)?;
        if density == b'd' {
            return self.dense(degree, kind == b'q');
        }
        let count = self.whole("the number of terms")?;
        self.sparse(degree, Some(count), kind == b'q')
    }

    fn new_syntax(&mut self) -> Parsed<Row> {
        let start = self.at();
        let (mut stated_degree, mut is_real, mut is_sparse) = (None, false, false);
        while self.rest.starts_with(char::is_alphabetic) {
            let at = self.at();
            let len =
                self.rest.find([';', '\n', '\r']).filter(|&len| self.rest[len..].starts_with(';'));
            let len = len.ok_or_else(|| {
                Fault::new(at, "expected an option that ends with `;`, or a kind such as `dri`")
            })?;
            let option = &self.rest[..len];
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            match key.trim().to_ascii_lowercase().as_str() {
                "degree" => stated_degree = Some(degree(value.trim(), at)?),
                "real" => is_real = true,
                density @ ("sparse" | "dense") => is_sparse = density == "sparse",
                "monomial" | "integer" | "rational" | "floatingpoint" | "precision" => {}
                "complex" => return Err(Fault::new(at, COMPLEX)),
                "secular" => {
                    return Err(Fault::new(
                        at,
                        "this is a secular equation; only the monomial basis can be read",
                    ));
                }
                "chebyshev" => {
                    return Err(Fault::new(
                        at,
                        "this is in the Chebyshev basis; only the monomial basis can be read",
                    ));
                }
                _ => {
                    return Err(Fault::new(
                        at,
                        format!("{} is not an option of MPSolve's files", quoted(key)),
                    ));
                }
            }
            self.rest = &self.rest[len + 1..];
            self.skip_comments();
        }
        let degree =
            stated_degree.ok_or_else(|| Fault::new(start, "the option `Degree=n;` is missing"))?;
        if !is_real {
            return Err(Fault::new(
                start,
                "without `Real;` the coefficients are complex, and only real ones can be read",
            ));
        }
        let row =
            if is_sparse { self.sparse(degree, None, false)? } else { self.dense(degree, false)? };
        if !self.rest.is_empty() {
            return Err(Fault::new(
                self.at(),
                format!("there are more numbers than degree {degree} has coefficients"),
            ));
        }
        Ok(row)
    }
}

fn whole(word: &str, what: &str, at: usize) -> Parsed<usize> {
    word.parse().map_err(|_| {
        Fault::new(at, format!("expected {what}, a whole number, and found {}", quoted(word)))
    })
}

fn degree(word: &str, at: usize) -> Parsed<usize> {
    Some(whole(word, "the degree", at)?)
        .filter(|&degree| degree <= MAX_DEGREE)
        .ok_or_else(|| degree_too_high(at))
}
