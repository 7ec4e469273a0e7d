//! The words of an expression.

use super::name::{Declared, Word, is_letter, is_one_letter, split_name, word};
use crate::format::fault::quoted;
use crate::format::literal::{
    Hexadecimal, Literal, is_minus, split_digits, split_exponent, split_mathematica,
};
use crate::format::{Fault, Parsed};

#[derive(Clone, Copy)]
pub(super) enum Token<'a> {
    Number(Literal<'a>),
    Uncertain(Uncertain<'a>),
    Hexadecimal(Hexadecimal<'a>),
    Name(&'a str),
    /// The word in `interval(a, b)`.
    Interval,
    Superscript(i64),
    Plus,
    Minus,
    PlusMinus,
    Times,
    Divide,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    Open(char),
    Close(char),
    Comma,
    Equals,
    End,
}

/// IEEE 1788's `3.56?1`: a radius in units of the last place, half a unit if none is written.
#[derive(Clone, Copy)]
pub(super) struct Uncertain<'a> {
    pub middle: Literal<'a>,
    pub radius: &'a str,
    /// `Some(true)` for `u`, upward only; `Some(false)` for `d`.
    pub upward: Option<bool>,
}

pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub declared: Declared<'a>,
    pub token: Token<'a>,
    /// Where `token` starts.
    pub at: usize,
    /// Where `token` ends.
    pub end: usize,
    /// The first place of each letter that was read as part of a number, like the `e` of `2e-3`.
    pub letters_in_numbers: Vec<(char, usize)>,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

const SPELLINGS: [(&str, Token); 15] = [
    ("+/-", Token::PlusMinus),
    ("+/−", Token::PlusMinus),
    ("**", Token::Power),
    (".^", Token::Power),
    (".*", Token::Times),
    ("./", Token::Divide),
    ("==", Token::Equals),
    ("\\pm", Token::PlusMinus),
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("\\frac", Token::Fraction),
    ("\\tfrac", Token::Fraction),
    ("\\dfrac", Token::Fraction),
    ("\\{", Token::Open('{')),
    ("\\}", Token::Close('}')),
];

/// Skips white space, invisible characters, LaTeX's spacing and sizing, and the `\` or `...` that
/// continues a line.
fn skip_space(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2062}')
        });
        if let Some(rest) = text.strip_prefix("...")
            && rest.trim_start_matches(' ').starts_with(['\n', '\r'])
        {
            text = rest;
            continue;
        }
        let Some(command) = text.strip_prefix('\\') else { return text };
        match ["left", "right", ",", ";", "!", " ", "\n", "\r"]
            .iter()
            .find_map(|c| command.strip_prefix(c))
        {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// Skips an IEEE 1788 decoration, which tells how an interval was computed. `_ill` is no interval.
fn skip_decoration(text: &str) -> &str {
    let rest = ["_com", "_dac", "_def", "_trv"].iter().find_map(|mark| text.strip_prefix(mark));
    rest.map_or(text, |rest| rest.strip_prefix("_NG").unwrap_or(rest))
}

/// What follows, if the text starts with a plain number between these brackets.
fn after_bracketed_digits(text: &str, open: char, close: char) -> Option<&str> {
    Literal::split(text.strip_prefix(open)?, '.')?.1.strip_prefix(close)
}

/// Splits a leading superscript integer from the rest. One that is too large saturates.
pub(in crate::format) fn split_superscript(text: &str) -> Option<(i64, &str)> {
    let digits = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = digits.trim_start_matches(SUPERSCRIPTS);
    let values = digits.chars().map_while(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
    let size = values.fold(0, |n: i64, digit| (n * 10 + digit as i64).min(1 << 40));
    (rest.len() < digits.len()).then_some((if text.starts_with('⁻') { -size } else { size }, rest))
}

impl<'a> Lexer<'a> {
    /// Starts at the first token from `start` on.
    pub fn new(text: &'a str, start: usize, declared: Declared<'a>) -> Parsed<Self> {
        let (token, letters_in_numbers) = (Token::End, Vec::new());
        let mut lexer = Self { text, declared, token, at: start, end: start, letters_in_numbers };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn advance(&mut self) -> Parsed<()> {
        let text = skip_space(&self.text[self.end..]);
        self.at = self.text.len() - text.len();
        let (token, rest) = self.split(text)?;
        self.token = token;
        self.end = self.text.len() - rest.len();
        Ok(())
    }

    pub fn before(&self) -> &'a str {
        &self.text[..self.at]
    }

    pub fn after(&self) -> &'a str {
        &self.text[self.end..]
    }

    pub fn spelling(&self) -> &'a str {
        &self.text[self.at..self.end]
    }

    fn split(&mut self, text: &'a str) -> Parsed<(Token<'a>, &'a str)> {
        if let Some((number, rest)) = Hexadecimal::split(text) {
            return Ok((Token::Hexadecimal(number), rest));
        }
        if let Some((literal, rest)) = Literal::split(text, '.') {
            return self.number(literal, rest);
        }
        let Some(first) = text.chars().next() else { return Ok((Token::End, text)) };
        if matches!(first, '+' | '*' | '.' | '=' | '\\')
            && let Some(found) =
                SPELLINGS.iter().find_map(|&(word, token)| Some((token, text.strip_prefix(word)?)))
        {
            return Ok(found);
        }
        if !b"+-*/^()".contains(&text.as_bytes()[0])
            && let Some((name, rest)) = self.name(text)
        {
            if after_bracketed_digits(rest, '[', ']').is_some()
                && !matches!(word(name), Some(Word::Function(_)))
            {
                let message = "this could be an index or a factor; write x_1 or x*1";
                return Err(Fault::new(self.text.len() - rest.len(), message));
            }
            let is_interval = matches!(name, "interval" | "Interval" | "infsup");
            let is_interval = is_interval && rest.starts_with(['(', '[']);
            return Ok((if is_interval { Token::Interval } else { Token::Name(name) }, rest));
        }
        let rest = &text[first.len_utf8()..];
        // Julia writes a fraction as 1//3.
        if first == '/'
            && matches!(self.token, Token::Number(_))
            && self.at == self.end
            && rest.starts_with('/')
        {
            return Ok((Token::Divide, &rest[1..]));
        }
        let token = match first {
            '+' => Token::Plus,
            '±' => Token::PlusMinus,
            '√' => Token::Name(&text[..first.len_utf8()]),
            '*' | '·' | '⋅' | '∙' | '×' | '∗' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Divide,
            '^' | 'ˆ' => Token::Power,
            '(' | '[' | '{' => Token::Open(first),
            ']' => return Ok((Token::Close(first), skip_decoration(rest))),
            ')' | '}' => Token::Close(first),
            ',' => Token::Comma,
            '=' => Token::Equals,
            _ if is_minus(first) => Token::Minus,
            _ => match split_superscript(text) {
                Some((power, rest)) => return Ok((Token::Superscript(power), rest)),
                None => return Err(Fault::new(self.at, unknown(first, text))),
            },
        };
        Ok((token, rest))
    }

    /// Splits a name from the rest, without the marks of LaTeX's `\lambda` and Mathematica's `\[Mu]`.
    fn name(&self, text: &'a str) -> Option<(&'a str, &'a str)> {
        if let Some(name) = self.declared.variable
            && let Some(rest) = text.strip_prefix(name)
            && split_name(text).is_none_or(|(whole, _)| whole.len() <= name.len())
        {
            return Some((&text[..name.len()], rest));
        }
        let Some(command) = text.strip_prefix('\\') else {
            let (name, _) = split_name(text)?;
            return Some(text.split_at(self.declared.first_factor(name).unwrap_or(name.len())));
        };
        let (name, rest) = match command.strip_prefix('[') {
            Some(inner) => {
                split_name(inner).and_then(|(name, rest)| Some((name, rest.strip_prefix(']')?)))?
            }
            None => split_name(command)?,
        };
        (name.len() > 1 && (is_one_letter(name) || word(name).is_some())).then_some((name, rest))
    }

    fn number(&mut self, mut middle: Literal<'a>, rest: &'a str) -> Parsed<(Token<'a>, &'a str)> {
        let Some(rest) = rest.strip_prefix('?') else {
            // PARI puts a space before the exponent of a number with a point.
            let has_point = self.text.len() - rest.len() > self.at + middle.whole.len();
            if (has_point || middle.whole.len() > 1)
                && after_bracketed_digits(rest, '(', ')')
                    .is_some_and(|after| !after.starts_with('^') && !after.starts_with("**"))
            {
                let message = "this could be an uncertainty in the last digits, or a factor; \
                               write 1.23?4 or (1.23 ± 0.04) for the one, and `*` for the other";
                return Err(Fault::new(self.text.len() - rest.len(), message));
            }
            let tail = rest.strip_prefix(' ').filter(|_| has_point).unwrap_or(rest);
            let (exponent, rest) =
                self.exponent(tail).or_else(|| split_mathematica(rest)).unwrap_or((0, rest));
            return Ok((Token::Number(Literal { exponent, ..middle }), rest));
        };
        if rest.starts_with('?') {
            return Err(Fault::new(
                self.at,
                "`??` is unbounded; an interval must have finite ends",
            ));
        }
        let (radius, mut rest) = split_digits(rest);
        let upward = rest.starts_with(['u', 'U', 'd', 'D']).then(|| rest.starts_with(['u', 'U']));
        if upward.is_some() {
            self.note_letter(rest);
            rest = &rest[1..];
        }
        (middle.exponent, rest) = self.exponent(rest).unwrap_or((0, rest));
        Ok((Token::Uncertain(Uncertain { middle, radius, upward }), skip_decoration(rest)))
    }

    fn exponent(&mut self, text: &'a str) -> Option<(i64, &'a str)> {
        let found = split_exponent(text.strip_prefix(['e', 'E'])?)?;
        self.note_letter(text);
        Some(found)
    }

    fn note_letter(&mut self, text: &str) {
        let letter = char::from(text.as_bytes()[0]);
        if self.letters_in_numbers.iter().all(|&(seen, _)| seen != letter) {
            self.letters_in_numbers.push((letter, self.text.len() - text.len()));
        }
    }
}

/// The tokens up to the end, or up to a `None` for a fault.
pub(super) fn tokens<'a>(
    text: &'a str,
    declared: Declared<'a>,
) -> impl Iterator<Item = Option<Token<'a>>> {
    let (mut lexer, mut is_done) = (None::<Lexer>, false);
    std::iter::from_fn(move || {
        if is_done {
            return None;
        }
        let token = match &mut lexer {
            Some(lexer) => lexer.advance().ok().map(|()| lexer.token),
            None => Lexer::new(text, 0, declared).ok().map(|first| lexer.insert(first).token),
        };
        is_done = matches!(token, None | Some(Token::End));
        (!matches!(token, Some(Token::End))).then_some(token)
    })
}

/// Why `text`, which starts with `first`, does not start with a token.
fn unknown(first: char, text: &str) -> String {
    let rest = &text[first.len_utf8()..];
    let rest = if matches!(first, '\\' | '_') { rest.trim_start_matches(is_letter) } else { rest };
    let cause =
        if first == '∞' { "is not a finite number" } else { "has no meaning in a polynomial" };
    format!("{} {cause}", quoted(&text[..text.len() - rest.len()]))
}
