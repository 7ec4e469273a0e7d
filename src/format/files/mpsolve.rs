//! MPSolve's `.pol` files in the monomial or Chebyshev's basis, taken exactly as written.

use super::coefficient::{number, quotient};
use super::row::Row;
use super::{Order, Stated};
use crate::format::fault::{offset_in, quoted};
use crate::format::limits::{MAX_DEGREE, degree_too_high};
use crate::format::{Context, Fault, Parsed};
use crate::{Basis, Number, Series};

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

pub(super) fn read(text: &str, context: &mut Context) -> Parsed<Series> {
    let mut file = File { text, rest: text, context, basis: Basis::Monomial, is_complex: false };
    file.skip_comments();
    let start = file.at();
    let row =
        match file.rest.split(|c: char| c.is_whitespace() || c == '!').next().and_then(old_kind) {
            Some(kind) => file.old_syntax(kind)?,
            None => file.new_syntax()?,
        };
    let (basis, stated) = (file.basis, context.stated);
    if let Some(other) = stated.basis.filter(|&other| other != basis) {
        return Err(Fault::new(
            start,
            format!("this file is in the {basis} basis, not the {other} one; leave out --basis"),
        ));
    }
    Stated { basis: Some(basis), ..stated }.list(row.finish(Order::Ascending, start)?, start)
}

/// A note if the old syntax has numbers past those that it announces.
pub(super) fn surplus(text: &str) -> Option<String> {
    let lines = text.split(['\n', '\r']).filter_map(|line| line.split(['!', '`']).next());
    let mut words = lines.flat_map(str::split_whitespace);
    let [density, field, kind] = old_kind(words.next()?)?;
    let degree: usize = words.nth(1)?.parse().ok()?;
    let (terms, powers, what) = match density {
        b's' => (words.next()?.parse().ok()?, 1, "number of terms"),
        _ => (degree.checked_add(1)?, 0, "degree"),
    };
    let numbers = 1 << (u8::from(kind == b'q') + u8::from(field == b'c'));
    let announced = usize::checked_mul(terms, powers + numbers)?;
    words.nth(announced).map(|_| {
        format!("what follows the last announced term is not read; raise the {what} if it belongs")
    })
}

struct File<'a> {
    text: &'a str,
    rest: &'a str,
    context: &'a mut Context,
    basis: Basis,
    is_complex: bool,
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

    /// The real and the imaginary part.
    fn coefficient(&mut self, is_pair: bool) -> Parsed<[Number; 2]> {
        if !self.is_complex {
            return Ok([self.part("a coefficient", is_pair)?, Number::ZERO]);
        }
        const WHAT: &str = "a part of a complex coefficient";
        Ok([self.part(WHAT, is_pair)?, self.part(WHAT, is_pair)?])
    }

    /// In the old syntax a rational is two words.
    fn part(&mut self, what: &str, is_pair: bool) -> Parsed<Number> {
        let (word, at) = self.word(what)?;
        let value = number(word, self.context, at)?;
        if !is_pair {
            return Ok(value);
        }
        let (word, at) = self.word("a denominator")?;
        quotient(&value, &number(word, self.context, at)?, self.context, at)
    }

    fn dense(&mut self, degree: usize, is_pair: bool) -> Parsed<Row> {
        let (mut real, mut imaginary) = (Row::default(), Row::default());
        for _ in 0..=degree {
            let (at, [re, im]) = (self.at(), self.coefficient(is_pair)?);
            real.push((re, None), at)?;
            imaginary.push((im, None), at)?;
        }
        Ok(Row::complex(real, &imaginary))
    }

    /// Reads `count` terms, or all that there are.
    fn sparse(&mut self, degree: usize, count: Option<usize>, is_pair: bool) -> Parsed<Row> {
        let (mut terms, mut imaginary) = (Vec::new(), Vec::new());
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
            let [re, im] = self.coefficient(is_pair)?;
            terms.push((power, (re, None), at));
            imaginary.push((power, (im, None), at));
        }
        let row = Row::complex(Row::sparse(terms)?, &Row::sparse(imaginary)?);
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
        self.is_complex = field == b'c';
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
        let (mut stated_degree, mut is_sparse) = (None, false);
        self.is_complex = true;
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
                field @ ("real" | "complex") => self.is_complex = field == "complex",
                "monomial" => self.basis = Basis::Monomial,
                "chebyshev" => self.basis = Basis::Chebyshev,
                density @ ("sparse" | "dense") => is_sparse = density == "sparse",
                "integer" | "rational" | "floatingpoint" | "precision" => {}
                "secular" => {
                    return Err(Fault::new(
                        at,
                        "this is a secular equation; only the monomial and Chebyshev bases can be read",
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
        let row =
            if is_sparse { self.sparse(degree, None, false) } else { self.dense(degree, false) };
        let hint =
            if self.is_complex { "; without `Real;` each coefficient has two parts" } else { "" };
        let row = row.map_err(|fault| Fault { message: fault.message + hint, ..fault })?;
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
