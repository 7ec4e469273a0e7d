//! The coefficients of a record. They are scanned here, since they must not pass through doubles
//! and are nearly all of the text.

use super::run::{short_value, usual_run};
use super::scanner::Scanner;
use crate::format::fault::offset_in;
use crate::format::files::Order;
use crate::format::files::coefficient::{coefficient, number};
use crate::format::files::row::{Coefficient, Row, interval};
use crate::format::{Fault, Parsed, expression};
use crate::poly::{Constant, Monomial};
use crate::{Number, Series};

impl Scanner<'_> {
    pub fn coefficients(&mut self) -> Parsed<Series> {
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
            if self.eat(b'[') {
                let lower = self.end()?;
                self.expect(b',', "`,`: an interval is a pair [lo, hi]")?;
                let upper = self.end()?;
                self.expect(b']', "`]`: an interval is a pair [lo, hi]")?;
                row.push(
                    if COMPARE_ENDS { interval(lower, upper, at)? } else { (lower, Some(upper)) },
                    at,
                )?;
            } else if let Some(number) = self.short() {
                row.push((number, None), at)?;
            } else if self.eat(b'{') {
                row.push_constant(self.complex(at)?, at)?;
            } else if let Some(constant) = self.constant()? {
                row.push_constant(constant, at)?;
            } else {
                row.push(self.long()?, at)?;
            }
            if !self.eat(b',') {
                self.expect(b']', "`,` or `]`")?;
                break;
            }
        }
        Ok(row)
    }

    /// Reads `"re": .., "im": ..}`, where either may be left out.
    fn complex(&mut self, start: usize) -> Parsed<Constant> {
        let shape = |at| {
            Fault::new(at, r#"write a complex coefficient as {"re": 1, "im": 2}, with real parts"#)
        };
        let mut parts = [None, None];
        loop {
            let (key, at) = (self.string("the key `re` or `im`")?, self.at);
            let place = ["re", "im"].iter().position(|name| name.eq_ignore_ascii_case(&key));
            let place = place.filter(|&i| parts[i].is_none()).ok_or_else(|| shape(start))?;
            self.expect(b':', "`:`")?;
            let part = match (self.peek(), self.constant()?) {
                (Some(b'[' | b'{'), _) => return Err(shape(at)),
                (_, Some(constant)) => constant,
                (_, None) => self.end()?.to_rational().into(),
            };
            parts[place] = Some(Some(part).filter(Constant::is_real).ok_or_else(|| shape(at))?);
            if !self.eat(b',') {
                break;
            }
        }
        self.expect(b'}', "`,` or `}`")?;
        let [re, im] = parts.map(Option::unwrap_or_default);
        Ok(re.plus(&im.times(&Monomial::I.into()).map_err(|_| shape(start))?))
    }

    /// Reads the next value if it is a string with a constant that `long` cannot read.
    fn constant(&mut self) -> Parsed<Option<Constant>> {
        let (is_string, start) = (self.peek() == Some(b'"'), self.at);
        let text = if is_string { self.string("a number")? } else { "".into() };
        self.at = start;
        let found =
            expression::has_constant(&text) || (text.contains(['^', '*']) && self.long().is_err());
        self.at = start;
        found.then(|| self.inside_string("a number", expression::any_number)).transpose()
    }

    pub fn end(&mut self) -> Parsed<Number> {
        if let Some(number) = self.short() {
            return Ok(number);
        }
        let at = self.at;
        if let Some(constant) = self.constant()? {
            let number = constant.rational().cloned().map(Number::from_rational);
            return number.ok_or_else(|| {
                Fault::new(at, "the ends of an interval or a domain must be rational")
            });
        }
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
