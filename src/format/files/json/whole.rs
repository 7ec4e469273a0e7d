//! A record that takes several lines among those that take one.

use std::io;

use serde::de::IgnoredAny;

use crate::format::files::lines::{Line, Lines};

/// The record is parsed anew each time that more of it arrives, so its length is limited (16 MiB).
const MAX_BYTES: usize = 1 << 24;

/// `first` with the lines that complete it as valid JSON, or else alone. No search starts above
/// the line `from`, which moves past what a failed search has seen.
pub fn whole_record(lines: &mut Lines, mut first: Line, from: &mut u64) -> io::Result<Line> {
    let start = first.bytes.start;
    let count = |brace| memchr::memchr_iter(brace, lines.bytes(&first)).count();
    let is_open = count(b'{') > count(b'}');
    while is_open && first.number >= *from {
        let rest = &lines.buffer[start..];
        let mut values = serde_json::Deserializer::from_slice(rest).into_iter::<IgnoredAny>();
        match values.next() {
            Some(Ok(_)) => {
                let end = start + values.byte_offset();
                while first.bytes.end < end
                    && let Some(line) = lines.next()?
                {
                    first.bytes.end = line.bytes.end;
                }
                break;
            }
            Some(Err(error))
                if error.is_eof() && rest.len() < MAX_BYTES && lines.is_coming(true) =>
            {
                lines.fill()?
            }
            Some(Err(error)) if !error.is_eof() => {
                *from = first.number + (error.line() as u64).max(2) - 1;
                break;
            }
            _ => {
                *from = first.number + memchr::memchr_iter(b'\n', rest).count() as u64;
                break;
            }
        }
    }
    Ok(first)
}
