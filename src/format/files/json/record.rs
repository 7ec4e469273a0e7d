//! The keys of one JSON record.

use serde::de::IgnoredAny;

use super::scanner::Scanner;
use crate::format::files::text::visible;
use crate::format::files::{Content, Id, Stated};
use crate::format::{Context, Fault, Parsed, expression, range};
use crate::poly::check_domain;
use crate::{Basis, Number, RealRange, Series};

/// Reads a record. The id is found even if another value is wrong.
pub fn read(text: &str, id: &mut Option<Id>, context: &mut Context) -> Parsed<Content> {
    let at = text.len() - visible(text.as_bytes()).len();
    let mut scanner = Scanner { text, at, context };
    let mut fields = Fields::default();
    let syntax = scanner.object(&mut fields, id);
    fields.fault.map_or(syntax, Err)?;
    let missing = || {
        let advice = "; keys such as `a0` are no columns, so save a data frame with to_csv";
        let advice = if fields.unread > 1 { advice } else { "" };
        Fault::new(at, format!("a record needs the key `coeffs` or the key `poly`{advice}"))
    };
    let stated = Stated {
        basis: fields.basis.or(context.stated.basis),
        domain: fields.domain.as_ref().or(context.stated.domain),
    };
    if let Some(fault) = fields.label.filter(|_| stated.basis.is_some()) {
        return Err(fault);
    }
    if let Some((window, at)) = fields.window
        && (stated.basis.is_some() || stated.domain.is_some())
        && let [start, end] = stated.basis.unwrap_or_default().window()
        && window != Some([start, end].map(Number::from))
    {
        let message = format!(
            "a domain is mapped to [{start}, {end}], and no other `window` is read; \
             give the domain that belongs to this one, or neither if the two are equal"
        );
        return Err(Fault::new(at, message));
    }
    let polynomial = match fields.polynomial.ok_or_else(missing)? {
        Written::List(list, at) => stated.list(list, at)?,
        Written::Expression(expression, at) => stated.expression(expression, at)?,
    };
    let sign_of = match fields.sign_of {
        Some(Written::List(list, at)) => Some(stated.list(list, at)?),
        Some(Written::Expression(expression, _)) => Some(expression),
        None => None,
    };
    Ok(Content { polynomial, range: fields.range, sign_of, gain: None })
}

/// The place of a key such as `"order": "descending"`, which is not read. Records are parsed when
/// the notes have been given, so this looks at their bytes.
pub fn descending_order(records: &[u8]) -> Option<usize> {
    let says_descending = |&at: &usize| {
        let value = records[at + 5..].trim_ascii_start().strip_prefix(b":");
        let start = value.and_then(|value| value.trim_ascii_start().get(..4));
        start.is_some_and(|start| {
            [b"\"des", b"\"dec", b"\"hig", b"\"rev"]
                .iter()
                .any(|word| start.eq_ignore_ascii_case(*word))
        })
    };
    let is_key = |&at: &usize| {
        records.get(at..at + 5).is_some_and(|key| key.eq_ignore_ascii_case(b"rder\""))
    };
    memchr::memchr2_iter(b'r', b'R', records).filter(is_key).find(says_descending)
}

/// A polynomial with its place, before the basis is known.
enum Written {
    List(Series, usize),
    Expression(Series, usize),
}

#[derive(Default)]
struct Fields {
    polynomial: Option<Written>,
    range: Option<RealRange>,
    sign_of: Option<Written>,
    basis: Option<Basis>,
    domain: Option<[Number; 2]>,
    /// The fault in a `domain` that is one word, such as "QQ". Without a basis it is just a label.
    label: Option<Fault>,
    /// The ends of a `window` that is a list, if it has two, and its place.
    window: Option<(Option<[Number; 2]>, usize)>,
    /// The number of keys that are not known.
    unread: usize,
    /// The first fault in a value.
    fault: Option<Fault>,
}

impl Scanner<'_> {
    fn object(&mut self, fields: &mut Fields, id: &mut Option<Id>) -> Parsed<()> {
        self.expect(b'{', r#"a JSON record such as {"coeffs": [-2, 0, 1]}"#)?;
        while !self.eat(b'}') {
            let key = self.string("a key in double quotes")?;
            self.expect(b':', "`:`")?;
            self.peek();
            let start = self.at;
            if let Err(fault) = self.value(key.trim(), fields, id) {
                fields.fault.get_or_insert(fault);
                self.at = start;
                self.by_serde::<IgnoredAny>()?;
            }
            if self.peek() != Some(b'}') {
                self.expect(b',', "`,` or `}`")?;
            }
        }
        self.eat(b',');
        match self.peek() {
            None => Ok(()),
            Some(_) => Err(Fault::new(self.at, "more follows the record; write one record a line")),
        }
    }

    fn value(&mut self, key: &str, fields: &mut Fields, id: &mut Option<Id>) -> Parsed<()> {
        fn set<T>(field: &mut Option<T>, value: T, at: usize, what: &str) -> Parsed<()> {
            let twice = || Fault::new(at, format!("the record gives {what} twice; keep one"));
            field.replace(value).map_or(Ok(()), |_| Err(twice()))
        }
        let at = self.at;
        let is = |name: &str| key.eq_ignore_ascii_case(name);
        if self.text[at..].starts_with("null") {
            self.at += 4;
        } else if is("coeffs") {
            set(
                &mut fields.polynomial,
                Written::List(self.coefficients()?, at),
                at,
                "a polynomial",
            )?;
        } else if is("poly") {
            let polynomial =
                self.inside_string("an expression in double quotes", expression::polynomial)?;
            set(&mut fields.polynomial, Written::Expression(polynomial, at), at, "a polynomial")?;
        } else if is("sign_of") {
            let q = match self.peek() {
                Some(b'[') => Written::List(self.coefficients()?, at),
                _ => Written::Expression(
                    self.inside_string(
                        "coefficients or an expression",
                        expression::signed_polynomial,
                    )?,
                    at,
                ),
            };
            set(&mut fields.sign_of, q, at, "`sign_of`")?;
        } else if is("range") {
            let range =
                self.inside_string(r#"a range in double quotes, such as "(0,2]""#, range::range)?;
            set(&mut fields.range, range, at, "a range")?;
        } else if is("basis") {
            let name = self.string(r#"a basis in double quotes, such as "chebyshev""#)?;
            let basis = name.parse::<Basis>().map_err(|error| Fault::new(at, error.to_string()))?;
            set(&mut fields.basis, basis, at, "a basis")?;
        } else if is("domain") {
            match self.domain() {
                Err(fault)
                    if self.text[at..].starts_with('"')
                        && !self.text[at..self.at].contains([',', ';']) =>
                {
                    fields.label = Some(fault)
                }
                domain => set(&mut fields.domain, domain?, at, "a domain")?,
            }
        } else if is("window") && self.peek() == Some(b'[') {
            fields.window = Some((self.domain().ok(), at));
            self.at = at;
            self.by_serde::<IgnoredAny>()?;
        } else if key == "id" || (is("id") && id.is_none()) {
            *id = Some(self.id()?);
        } else {
            fields.unread += 1;
            self.by_serde::<IgnoredAny>()?;
        }
        Ok(())
    }

    fn domain(&mut self) -> Parsed<[Number; 2]> {
        const SHAPE: &str = "a domain with two ends, such as [0, 10]";
        let at = self.at;
        if !self.eat(b'[') {
            return self.inside_string(SHAPE, range::domain);
        }
        let start = self.end()?;
        self.expect(b',', SHAPE)?;
        let domain = [start, self.end()?];
        self.expect(b']', SHAPE)?;
        check_domain(&domain).map_err(|error| Fault::new(at, error.to_string()))?;
        Ok(domain)
    }

    fn id(&mut self) -> Parsed<Id> {
        let (first, start) = (self.peek(), self.at);
        if first == Some(b'"') {
            return Ok(Id::Text(self.string("an id")?.into_owned()));
        }
        self.by_serde::<IgnoredAny>()?;
        let written = self.text[start..self.at].to_owned();
        // `-Infinity` starts as a number does, but JSON has no such number.
        Ok(if written.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) {
            Id::Number(written)
        } else {
            Id::Text(written)
        })
    }
}
