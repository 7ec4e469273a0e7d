//! Bytes to text, and the lines that hold no data.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

/// UTF-8, with any bytes that are not taken as Windows-1252, whose `±`, `²` and `×` most
/// western code pages share. The result is owned only if there were such bytes.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    Cow::Owned(text)
}

/// The number of line ends: LF, CRLF or CR.
pub(super) fn line_breaks(bytes: &[u8]) -> u64 {
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count() as u64
}

/// The line from its first visible character on. Joined files have byte-order marks inside, and
/// DOS ends a file with Ctrl-Z.
pub(super) fn visible(mut line: &[u8]) -> &[u8] {
    const INVISIBLE: [&[u8]; 4] = [b"\xef\xbb\xbf", b"\xc2\xa0", b"\xa0", b"\x1a"];
    loop {
        line = line.trim_ascii_start();
        match INVISIBLE.iter().find_map(|mark| line.strip_prefix(*mark)) {
            Some(rest) => line = rest,
            None => return line,
        }
    }
}

/// Whether a line is blank, a row of empty cells, a comment or a Markdown fence.
pub(super) fn is_filler(line: &[u8]) -> bool {
    match visible(line) {
        [b'#', rest @ ..] => !is_spreadsheet_error(rest),
        [b'%', rest @ ..] => {
            // PARI numbers its results as `%1 = `.
            let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
            digits == 0 || !rest[digits..].trim_ascii_start().starts_with(b"=")
        }
        [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => true,
        // `""` is how a missing value is written, so quotes are data.
        line => line.iter().all(|byte| b",; \t".contains(byte)),
    }
}

/// `#N/A`, `#DIV/0!` and a cell `####` stand for a lost value, so their line must not pass for a
/// comment.
fn is_spreadsheet_error(after_hash: &[u8]) -> bool {
    let hashes = after_hash.iter().take_while(|&&byte| byte == b'#').count();
    if let (1.., [b',' | b';' | b'\t', next @ ..]) = (hashes, &after_hash[hashes..]) {
        return matches!(next.trim_ascii_start(), [b'0'..=b'9' | b'-' | b'#' | b'"', ..]);
    }
    let is_name =
        |byte: &&u8| byte.is_ascii_uppercase() || b"/0".contains(byte) || !byte.is_ascii();
    let (name, rest) = after_hash.split_at(after_hash.iter().take_while(is_name).count());
    matches!(name, b"N/A" | b"NV" | b"N/D" | b"N/B")
        || (name.len() >= 3 && matches!(rest.first(), Some(b'!' | b'?')))
}

/// The text before a `#` comment.
pub(super) fn without_comment(line: &str) -> &str {
    line.split('#').next().filter(|code| !code.trim().is_empty()).unwrap_or(line)
}

/// The text with its comments turned into spaces, so that every place in it stays.
pub(super) fn uncommented(text: &str) -> Cow<'_, str> {
    if memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_none() {
        return without_comment(text).into();
    }
    let mut code = String::with_capacity(text.len());
    for whole in text.split_inclusive(['\n', '\r']) {
        let line = whole.trim_end_matches(['\n', '\r']);
        let kept = if is_filler(line.as_bytes()) { "" } else { without_comment(line) };
        code.extend([kept, &" ".repeat(line.len() - kept.len()), &whole[line.len()..]]);
    }
    code.into()
}

/// How many more brackets a line opens than it closes, before any comment.
pub(super) fn bracket_balance(line: &[u8]) -> isize {
    let code = line.iter().take_while(|&&byte| byte != b'#');
    code.map(|byte| isize::from(b"([{".contains(byte)) - isize::from(b")]}".contains(byte))).sum()
}
