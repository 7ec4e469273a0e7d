//! Finds the lines of an expression that is wrapped.

use super::chunk::{Item, MAX_ITEMS};
use super::lines::{Line, Lines, MAX_RECORD, too_long};
use super::looks::has_fraction_bar;
use super::notes::Notes;
use super::text::{bracket_balance, decode, is_filler, uncommented, visible, without_comment};
use super::{Options, Problem};
use crate::format::expression::{self, are_exponents, is_letter};
use crate::format::literal::is_minus;

/// The most lines, with nothing else to tie them, through which a closing bracket is looked for.
const MAX_LOOSE_LINES: usize = 20;

const MAY_CONTINUE: &str = "is read as a polynomial of its own; if it continues a wrapped one, \
                            give --blocks, or end the line before it with the operator";

const HAS_BAR: &str = "this fraction takes several lines, as algebra systems display it; \
                       paste the form on one line, such as SymPy's str(p)";

#[derive(Default)]
pub(super) struct Statements {
    /// Whether the latest expression ended in an operator, with no line to continue it.
    was_unfinished: bool,
    /// The line of the latest fraction bar.
    bar: Option<u64>,
}

impl Statements {
    /// Adds the expression that starts on `first`, and any below it that could be its rest.
    pub fn split(
        &mut self,
        lines: &mut Lines,
        first: Line,
        options: &Options,
        notes: &mut Notes,
        items: &mut Vec<Item>,
    ) -> Result<(), Problem> {
        if !self.was_unfinished
            && stands_alone(lines.bytes(&first), &lines.buffer[lines.cursor.at..])
        {
            items.push(Ok(first.into()));
            return Ok(());
        }
        let (start, follows_unfinished) = (items.len(), self.was_unfinished);
        let mut whole = self.complete(lines, &first, notes)?;
        if let Some(line) = self.bar.take() {
            items.push(Err(Problem::new(HAS_BAR).on_line(line)));
            return Ok(());
        } else if follows_unfinished && indent(&decode(lines.bytes(&first))) > 0 {
            let message =
                "this seems to continue the unfinished expression above; put it right below";
            items.push(Err(Problem::new(message).on_line(first.number)));
            return Ok(());
        } else if follows_unfinished {
            notes.once(first.number, MAY_CONTINUE);
        }
        items.push(Ok(whole.clone().into()));
        // The parts of a polynomial that is refused must not be answered.
        let (mut second, mut is_refused) = (None, false);
        while whole.bytes.len() <= MAX_RECORD && (is_refused || items.len() - start < MAX_ITEMS) {
            let before = lines.cursor;
            let next = lines.arrived(false)?;
            let may_continue =
                |next: &Line| may_continue(&head(lines.bytes(&first)), &decode(lines.bytes(next)));
            let Some(next) = next.filter(may_continue) else {
                lines.cursor = before;
                break;
            };
            let next = self.complete(lines, &next, notes)?;
            let fails = |part: &Line| {
                let text = decode(lines.bytes(part));
                expression::polynomial(&uncommented(&text), &mut options.context()).is_err()
            };
            if let Some(line) = self.bar.take() {
                items.truncate(start);
                items.push(Err(Problem::new(HAS_BAR).on_line(line)));
                return Ok(());
            }
            is_refused = is_refused || (second.is_none() && fails(&whole)) || fails(&next);
            second.get_or_insert(next.number);
            whole.bytes.end = next.bytes.end;
            items.extend((!is_refused).then(|| Ok(next.into())));
        }
        if is_refused {
            items.truncate(start);
            items.push(Ok(whole.into()));
        } else if let Some(second) = second {
            notes.once(second, MAY_CONTINUE);
        }
        Ok(())
    }

    /// The line with those that it cannot be read without.
    fn complete(
        &mut self,
        lines: &mut Lines,
        first: &Line,
        notes: &mut Notes,
    ) -> Result<Line, Problem> {
        let (mut whole, mut after, mut last) = (first.clone(), lines.cursor, first.clone());
        let (mut depth, mut loose, mut is_display) =
            (bracket_balance(lines.bytes(first)), 0, false);
        let margin = indent(&head(lines.bytes(first)));
        let mut operator = last_operator(&decode(lines.bytes(first)), depth);
        self.was_unfinished = operator.is_some();
        while let Some(next) = lines.arrived(operator.is_some() || depth > 0 || is_display)? {
            if next.bytes.end - first.bytes.start > MAX_RECORD && (operator.is_some() || depth > 0)
            {
                return Err(too_long().on_line(first.number));
            }
            let bytes = lines.bytes(&next);
            if is_filler(bytes) {
                // MATLAB shows `p =` above a blank line.
                let is_blank = visible(bytes).is_empty();
                match operator {
                    Some(operator) if operator == '=' || !is_blank => continue,
                    _ => break,
                }
            }
            let text = decode(bytes);
            let is_indented = indent(&text) > margin;
            let has_exponents = (is_display || last.number == first.number)
                && are_exponents(&decode(lines.bytes(&last)), &text);
            let is_denominator = self.bar == Some(last.number);
            let has_bar = !is_denominator
                && (has_fraction_bar(&decode(lines.bytes(&last)), &text)
                    || (is_display && text.trim().chars().all(|c| "-─".contains(c))));
            if has_bar {
                self.bar = Some(next.number);
            }
            is_display |= has_exponents;
            let is_tied = operator.is_some()
                || has_bar
                || is_denominator
                || needs_left_side(&text)
                || has_exponents
                || (is_display && text.starts_with(' '))
                || (depth > 0 && is_indented);
            if !is_tied && (depth <= 0 || loose == MAX_LOOSE_LINES) {
                break;
            }
            if operator.is_some_and(|operator| operator != '=')
                && depth <= 0
                && !is_indented
                && self.bar.is_none()
            {
                notes.once(next.number, "is read as the rest of the wrapped expression above it");
            }
            depth += bracket_balance(bytes);
            loose = if depth <= 0 { 0 } else { loose + usize::from(!is_tied) };
            operator = last_operator(&text, depth);
            if loose == 0 {
                (whole.bytes.end, after) = (next.bytes.end, lines.cursor);
                self.was_unfinished = operator.is_some();
            }
            last = next;
        }
        lines.cursor = after;
        Ok(whole)
    }
}

/// A quick test for the usual line, which is whole and has a new expression in the bytes `after` it.
fn stands_alone(line: &[u8], after: &[u8]) -> bool {
    let after = after.strip_prefix(b"\n").unwrap_or(after);
    let starts_anew = match after {
        [b'-', b'0'..=b'9' | b'a'..=b'z' | b'(', ..] => {
            after.iter().take_while(|byte| !b"\n\r".contains(byte)).any(u8::is_ascii_alphabetic)
        }
        [first, ..] => first.is_ascii_alphanumeric() || b"([".contains(first),
        [] => false,
    };
    starts_anew
        && matches!(line, [b'!'..=b'~', .., b'0'..=b'9' | b'a'..=b'z' | b')' | b']'])
        && memchr::memchr(b'#', line).is_none()
        && (memchr::memchr3(b'(', b'[', b'{', line).is_none() || bracket_balance(line) <= 0)
}

/// The start of a line, which may be long.
fn head(line: &[u8]) -> std::borrow::Cow<'_, str> {
    decode(&line[..line.len().min(200)])
}

fn indent(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).count()
}

/// The operator at the end of a line, unless the line is just a rule such as `-----`.
fn last_operator(line: &str, depth: isize) -> Option<char> {
    let code = without_comment(line).trim_end();
    let is_operator = |&last: &char| match last {
        ',' => depth > 0,
        '.' => code.ends_with("..."),
        '\\' => !code.ends_with("\\\\"),
        _ => "+*/^=·×±([{".contains(last) || is_minus(last),
    };
    let last = code.chars().next_back().filter(is_operator);
    last.filter(|_| depth > 0 || code.contains(char::is_alphanumeric))
}

fn needs_left_side(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with([')', ']', '}'])
        || (line.starts_with(['*', '/', '^', '=', '·', '×', '±'])
            && line.contains(char::is_alphanumeric))
}

/// Whether `next` starts with a sign as the rest of a sum does, and unlike the line `first`.
fn may_continue(first: &str, next: &str) -> bool {
    let after_sign = |line| str::trim_start(line).strip_prefix(|c| c == '+' || is_minus(c));
    let Some(rest) = after_sign(next).filter(|rest| rest.contains(char::is_alphanumeric)) else {
        return false;
    };
    indent(next) > indent(first)
        || match after_sign(first) {
            Some(first) => rest.starts_with(' ') && !first.starts_with(' '),
            None => {
                let is_constant = !rest.contains(is_letter) && first.contains(is_letter);
                rest.starts_with(' ') || next.trim_start().starts_with('+') || is_constant
            }
        }
}
