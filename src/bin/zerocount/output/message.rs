//! Messages on standard error.

use std::io::Write;

use unicode_width::UnicodeWidthStr;
use zerocount::files::Problem;

/// A message that cannot be written has nowhere else to go, so failure is ignored.
pub fn to_stderr(message: &str) {
    let _ = std::io::stderr().write_all(message.as_bytes());
}

/// `name:line:column: kind: message`, then the line with a mark under the spot.
pub fn report(name: &str, kind: &str, problem: &Problem) -> String {
    let mut text = printable(name);
    if let Some(line) = problem.line {
        text += &format!(":{line}");
        text += &problem
            .excerpt
            .as_ref()
            .map_or(String::new(), |excerpt| format!(":{}", excerpt.column));
    }
    text += &format!(": {kind}: {}\n", printable(&problem.message));
    if let Some(excerpt) =
        problem.excerpt.as_ref().filter(|excerpt| excerpt.before.len() + excerpt.after.len() > 0)
    {
        let line = format!("{}{}", excerpt.before, excerpt.after);
        text += &format!("  | {}\n  | {}^\n", line.trim_end(), " ".repeat(excerpt.before.width()));
    }
    text
}

/// The text with its control characters spelled out, so that it cannot steer a terminal, and
/// likewise the two other characters that XML forbids.
pub fn printable(text: &str) -> String {
    printable_but(text, &[])
}

/// As [`printable`], but the characters of `kept` stay.
pub fn printable_but(text: &str, kept: &[char]) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_unsafe = c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        if is_unsafe && !kept.contains(&c) {
            shown.extend(c.escape_default())
        } else {
            shown.push(c)
        }
    }
    shown
}
