//! Octave's `save -text`: each vector is a polynomial, and so is each row of a matrix.

use super::Problem;
use super::chunk::Item;
use super::lines::{Line, Lines, MAX_RECORD, too_long};
use super::text::{decode, is_filler, visible};
use crate::format::fault::quoted;

/// The value in a line such as `# rows: 3`.
pub(super) fn field(line: &[u8], key: &str) -> Option<String> {
    let rest = visible(line).strip_prefix(b"# ")?.strip_prefix(key.as_bytes())?;
    Some(decode(rest.strip_prefix(b":")?).trim().to_owned())
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// The record that starts on `line`, if one does. `columns` is the width of the current matrix.
pub(super) fn record(
    lines: &mut Lines,
    line: Line,
    columns: &mut usize,
) -> Result<Option<Item>, Problem> {
    let counted = |numbers: Line, expected: usize, lines: &Lines| {
        let found = words(lines.bytes(&numbers)).count();
        let message = format!("the file announces {expected} numbers here, and has {found}");
        let problem = Problem::new(message).on_line(numbers.number);
        Some(if found == expected { Ok(numbers.into()) } else { Err(problem) })
    };
    let Some(kind) = field(lines.bytes(&line), "type") else {
        return Ok(if is_filler(lines.bytes(&line)) {
            None
        } else {
            counted(line, *columns, lines)
        });
    };
    let kind = kind.trim_start_matches("global ").trim_start_matches("float ");
    let is_integer = kind.trim_start_matches('u').starts_with("int");
    let class =
        if is_integer { kind.split_once(' ').map_or(kind, |(_, class)| class) } else { kind };
    let mut sides = if class == "scalar" { vec![1] } else { Vec::new() };
    let (mut numbers, mut has_dimensions) = (None::<Line>, false);
    loop {
        let before = lines.cursor;
        let Some(next) = lines.next()? else { break };
        let bytes = lines.bytes(&next);
        let side = |text: &str| text.parse().unwrap_or(0_usize);
        let is_wide = class == "matrix" && matches!(sides[..], [_, n] if n > 1) && !is_integer;
        if field(bytes, "name").is_some() || (is_wide && !is_filler(bytes)) {
            lines.cursor = before;
            if is_wide {
                *columns = sides[1];
                return Ok(None);
            }
            break;
        } else if next.bytes.end - line.bytes.start > MAX_RECORD {
            return Err(too_long().on_line(line.number));
        } else if is_filler(bytes) {
            sides.extend(field(bytes, "rows").or(field(bytes, "columns")).as_deref().map(side));
            has_dimensions |= field(bytes, "ndims").is_some();
        } else if std::mem::take(&mut has_dimensions) {
            sides.extend(words(bytes).take(64).map(|word| side(&decode(word))));
        } else {
            numbers.get_or_insert(next.clone()).bytes.end = next.bytes.end;
        }
    }
    let is_vector = sides.iter().filter(|&&side| side != 1).count() <= 1;
    Ok(match (class, numbers) {
        // Their members follow as variables.
        ("cell" | "struct" | "scalar struct", _) => None,
        ("matrix" | "scalar", Some(numbers)) if is_vector => {
            counted(numbers, sides.iter().product(), lines)
        }
        _ => {
            let advice = "is not read; save a full matrix of real doubles";
            let message = format!("this Octave variable of the type {} {advice}", quoted(kind));
            Some(Err(Problem::new(message).on_line(line.number)))
        }
    })
}
