//! The words and marks of a list.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Word,
    Comma,
    Semicolon,
    Break,
    /// `...`, which joins the next line to this one.
    Continuation,
    Open,
    Close,
}

/// The tokens from `at` on, with their places.
pub fn tokens(text: &[u8], mut at: usize) -> impl Iterator<Item = (Token, Range<usize>)> {
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, text.get(at..).filter(|rest| !rest.is_empty())?);
            let line = || &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())];
            let continues = |after: &[u8]| {
                matches!(after.iter().find(|&&b| b != b' '), None | Some(b'%' | b'\n' | b'\r'))
            };
            let (token, len) = match rest {
                [b' ' | b'\t', ..] => (None, 1),
                [b'%' | b'#', ..] => (None, line().len()),
                [b'.', b'.', b'.', after @ ..] if continues(after) => {
                    let len = line().len();
                    (
                        Some(Token::Continuation),
                        len + 1 + usize::from(rest[len..].starts_with(b"\r\n")),
                    )
                }
                [b',', ..] => (Some(Token::Comma), 1),
                [b';', ..] => (Some(Token::Semicolon), 1),
                [b'\n' | b'\r', ..] => (Some(Token::Break), 1),
                [b'[' | b'{', ..] => (Some(Token::Open), 1),
                [b']' | b'}' | b')', ..] => (Some(Token::Close), 1),
                _ => (Some(Token::Word), word_len(rest)),
            };
            at += len;
            if let Some(token) = token {
                return Some((token, start..at));
            }
        }
    })
}

/// A word keeps the round bracket that closes one of its own, as `np.float64(1.0)` does.
fn word_len(text: &[u8]) -> usize {
    let len = text.iter().take_while(|b| !b" \t,;]})\n\r".contains(b)).count();
    len + usize::from(text.get(len) == Some(&b')') && text[..len].contains(&b'('))
}
