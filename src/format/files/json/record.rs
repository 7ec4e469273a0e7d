//! One JSON record. Coefficients are scanned here, since they must not pass through doubles and
//! are nearly all of the text. Escapes and unknown values are left to `serde_json`.

use std::borrow::Cow;

use serde::de::{DeserializeOwned, IgnoredAny};

use super::run::{short_value, usual_run};
use crate::format::fault::offset_in;
use crate::format::files::coefficient::{coefficient, number};
use crate::format::files::row::{Coefficient, Row, interval};
use crate::format::files::text::visible;
use crate::format::files::{Content, Id, Order};
use crate::format::{Context, Fault, Parsed, expression, range};
use crate::{IntervalPolynomial, Number, Range};

/// Reads a record. The id is found even if another value is wrong.
pub fn read(text: &str, id: &mut Option<Id>, context: &mut Context) -> Parsed<Content> {
    let at = text.len() - visible(text.as_bytes()).len();
    let mut scanner = Scanner { text, at, context };
    let mut fields = Fields::default();
    let syntax = scanner.object(&mut fields, id);
    fields.fault.map_or(syntax, Err)?;
    let missing = || Fault::new(at, "a record needs the key `coeffs` or the key `poly`");
    let polynomial = fields.polynomial.ok_or_else(missing)?;
    Ok(Content { polynomial, range: fields.range, sign_of: fields.sign_of })
}

#[derive(Default)]
struct Fields {
    polynomial: Option<IntervalPolynomial>,
    range: Option<Range>,
    sign_of: Option<IntervalPolynomial>,
    /// The first fault in a value.
    fault: Option<Fault>,
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    context: &'a mut Context,
}

impl<'a> Scanner<'a> {
    /// The next byte that is not white space.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b' ' | b'\t' | b'\n' | b'\r') => self.at += 1,
                byte => return byte.copied(),
            }
        }
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, byte: u8, what: &str) -> Parsed<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(what)) }
    }

    #[cold]
    fn expected(&self, what: &str) -> Fault {
        let cause =
            if self.at < self.text.len() { "expected" } else { "the record ends early; expected" };
        Fault::new(self.at, format!("{cause} {what}"))
    }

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
            set(&mut fields.polynomial, self.coefficients()?, at, "a polynomial")?;
        } else if is("poly") {
            let polynomial =
                self.inside_string("an expression in double quotes", expression::polynomial)?;
            set(&mut fields.polynomial, polynomial, at, "a polynomial")?;
        } else if is("sign_of") {
            let q = match self.peek() {
                Some(b'[') => self.coefficients()?,
                _ => self.inside_string(
                    "coefficients or an expression",
                    expression::signed_polynomial,
                )?,
            };
            set(&mut fields.sign_of, q, at, "`sign_of`")?;
        } else if is("range") {
            let range =
                self.inside_string(r#"a range in double quotes, such as "(0,2]""#, range::range)?;
            set(&mut fields.range, range, at, "a range")?;
        } else if key == "id" || (is("id") && id.is_none()) {
            *id = Some(self.id()?);
        } else {
            self.by_serde::<IgnoredAny>()?;
        }
        Ok(())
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

    fn by_serde<T: DeserializeOwned>(&mut self) -> Parsed<T> {
        let rest = &self.text[self.at..];
        // Python writes these for floats, though JSON lacks them. As `null` they can be skipped.
        let odd = ["NaN", "Infinity", "-Infinity"].into_iter().find(|word| rest.starts_with(word));
        let mut values =
            serde_json::Deserializer::from_str(odd.map_or(rest, |_| "null")).into_iter();
        match values.next() {
            Some(Ok(value)) => {
                self.at += odd.map_or(values.byte_offset(), str::len);
                Ok(value)
            }
            Some(Err(error)) => {
                let earlier = rest.split_inclusive('\n').take(error.line().saturating_sub(1));
                let at = self.at
                    + earlier.map(str::len).sum::<usize>()
                    + error.column().saturating_sub(1);
                let cause = error.to_string();
                let cause = cause.split(" at line ").next().unwrap_or_default();
                Err(Fault::new(at, format!("this is not valid JSON: {cause}")))
            }
            None => Err(self.expected("a value")),
        }
    }

    fn string(&mut self, what: &str) -> Parsed<Cow<'a, str>> {
        if self.peek() != Some(b'"') {
            return Err(self.expected(what));
        }
        let rest = &self.text[self.at + 1..];
        match memchr::memchr2(b'"', b'\\', rest.as_bytes()) {
            Some(len) if rest.as_bytes()[len] == b'"' => {
                self.at += len + 2;
                Ok(Cow::Borrowed(&rest[..len]))
            }
            _ => self.by_serde().map(Cow::Owned),
        }
    }

    fn inside_string<T>(
        &mut self,
        what: &str,
        reader: fn(&str, &mut Context) -> Parsed<T>,
    ) -> Parsed<T> {
        self.peek();
        let start = self.at;
        let inner = self.string(what)?;
        reader(&inner, self.context).map_err(|fault| match inner {
            Cow::Borrowed(_) => fault.shifted(start + 1),
            // Escapes move the places, so point at the string.
            Cow::Owned(_) => Fault { at: start, ..fault },
        })
    }

    fn coefficients(&mut self) -> Parsed<IntervalPolynomial> {
        let start = self.at;
        // Ends are compared faster all at once, so only a faulty list is read with care.
        self.row::<false>()?.finish(Order::Ascending, start).map_err(|fault| {
            self.at = start;
            self.row::<true>().err().unwrap_or(fault)
        })
    }

    fn row<const COMPARE_ENDS: bool>(&mut self) -> Parsed<Row> {
        self.expect(b'[', "a list of coefficients, the constant term first")?;
        let mut row = Row::default();
        if !COMPARE_ENDS {
            (row, self.at) = usual_run(self.text, self.at, self.context.doubles);
        }
        while !self.eat(b']') {
            let at = self.at;
            let coefficient = if self.eat(b'[') {
                let lower = self.end()?;
                self.expect(b',', "`,`: an interval is a pair [lo, hi]")?;
                let upper = self.end()?;
                self.expect(b']', "`]`: an interval is a pair [lo, hi]")?;
                if COMPARE_ENDS { interval(lower, upper, at)? } else { (lower, Some(upper)) }
            } else {
                match self.short() {
                    Some(number) => (number, None),
                    None => self.long()?,
                }
            };
            row.push(coefficient, at)?;
            if !self.eat(b',') {
                self.expect(b']', "`,` or `]`")?;
                break;
            }
        }
        Ok(row)
    }

    fn end(&mut self) -> Parsed<Number> {
        if let Some(number) = self.short() {
            return Ok(number);
        }
        let at = self.at;
        match self.long()? {
            (number, None) => Ok(number),
            _ => Err(Fault::new(at, "the ends of an interval must be numbers")),
        }
    }

    fn short(&mut self) -> Option<Number> {
        self.peek();
        let number;
        (number, self.at) = short_value(self.text, self.at, self.context.doubles)?;
        Some(number.into())
    }

    fn long(&mut self) -> Parsed<Coefficient> {
        if self.peek() == Some(b'"') {
            return self.inside_string("a number", |text, context| {
                coefficient(text.trim(), context, offset_in(text, text.trim()))
            });
        }
        let at = self.at;
        let word = self.text[at..].split([',', '[', ']', '{', '}', ' ', '\t', '\n', '\r']).next();
        let word = word.filter(|word| !word.is_empty()).ok_or_else(|| self.expected("a number"))?;
        self.at += word.len();
        Ok((number(word, self.context, at)?, None))
    }
}
