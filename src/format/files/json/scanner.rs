//! The punctuation and the strings of a record. Escapes and unknown values are left to `serde_json`.

use std::borrow::Cow;

use serde::de::DeserializeOwned;

use crate::format::{Context, Fault, Parsed};

pub(super) struct Scanner<'a> {
    pub text: &'a str,
    pub at: usize,
    pub context: &'a mut Context,
}

impl<'a> Scanner<'a> {
    /// The next byte that is not white space.
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b' ' | b'\t' | b'\n' | b'\r') => self.at += 1,
                byte => return byte.copied(),
            }
        }
    }

    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, byte: u8, what: &str) -> Parsed<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(what)) }
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Fault {
        let cause =
            if self.at < self.text.len() { "expected" } else { "the record ends early; expected" };
        Fault::new(self.at, format!("{cause} {what}"))
    }

    pub fn by_serde<T: DeserializeOwned>(&mut self) -> Parsed<T> {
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

    pub fn string(&mut self, what: &str) -> Parsed<Cow<'a, str>> {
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

    pub fn inside_string<T>(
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
}
