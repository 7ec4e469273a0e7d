//! What a line of text looks like, where no mark tells its format.

use super::Options;
use super::text::without_comment;
use crate::format::expression::{self, is_letter, is_one_letter, without_prompt};

/// Why an input with this line cannot be read: it is a display that scales, splits or labels the
/// numbers, so that any of its rows would be misread.
pub(super) fn display_fault(line: &str) -> Option<&'static str> {
    let is_scale = line.strip_prefix("1.0e").and_then(|rest| rest.strip_suffix(" *"));
    let numbered =
        |word| line.strip_prefix(word).is_some_and(|rest: &str| rest.starts_with(['1', '2']));
    let is_split = numbered("Columns ") && (line.contains(" through ") || line.contains(" and "));
    let is_later_block = line.starts_with("[,") && !line.starts_with("[,1]");
    let is_live_scale = line.starts_with("10") && line.ends_with('×') && !line.contains(is_letter);
    if is_live_scale || is_scale.is_some_and(|exponent| exponent.parse::<i32>().is_ok()) {
        Some(
            "MATLAB's display rounds the numbers to this scale factor; save them with writematrix, or paste mat2str(p)",
        )
    } else if is_split {
        Some(
            "MATLAB's display splits and rounds the rows; save them with writematrix, or paste mat2str(p)",
        )
    } else if is_later_block || (line.ends_with("  \\") && !line.contains(['+', '*', '^'])) {
        Some("this display splits the rows into blocks of columns; save the table as CSV")
    } else if line.starts_with("dtype: ")
        || (line.starts_with("Name: ") && line.contains(", dtype: "))
    {
        Some("this is pandas' display of a series, with its index; save it with to_csv")
    } else {
        None
    }
}

/// Whether the line is like `p = 1×3`, which MATLAB's Live Editor puts above a matrix.
pub(super) fn states_size(line: &str) -> bool {
    let size = line.split_once(" = ").and_then(|(_, rest)| rest.split(' ').next()?.split_once('×'));
    size.is_some_and(|size| <[_; 2]>::from(size).iter().all(|side| side.parse::<u32>().is_ok()))
}

/// Whether the line could be the first of a displayed matrix: numbers or their scale factor.
pub(super) fn is_displayed_row(line: &str) -> bool {
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let mut words = line.split_whitespace();
    let starts_row = words.next().is_some_and(is_number)
        && words.next().map_or(line.starts_with(' '), is_number);
    starts_row || display_fault(line.trim()).is_some()
}

/// Whether `line` has the bar of a fraction whose numerator stands in the line `above`. A bar is
/// a run of dashes in the place of an operand.
pub(super) fn has_fraction_bar(above: &str, line: &str) -> bool {
    const WIDEST: usize = 1000;
    let is_sign = |(at, _): (usize, &str)| {
        line[at + 1..].trim_start().starts_with(|c: char| c.is_alphanumeric() || "([.".contains(c))
    };
    if !line.contains('─') && line.match_indices('-').all(is_sign) {
        return false;
    }
    let [above, line] = [above, line].map(|text| text.chars().take(WIDEST).collect::<Vec<_>>());
    let is_dash = |c: &char| matches!(c, '-' | '─');
    let is_visible = |c: &&char| !c.is_whitespace();
    let mut end = 0;
    line.chunk_by(|a, b| a == b).any(|run| {
        let start = end;
        end += run.len();
        if !is_dash(&run[0]) || end == WIDEST {
            return false;
        }
        let sides = [line[..start].iter().rfind(is_visible), line[end..].iter().find(is_visible)];
        let filled = || (0..above.len()).filter(|&i| !above[i].is_whitespace());
        match (sides, filled().next().zip(filled().next_back())) {
            // Unlike a rule between two lines, a bar has its numerator in the middle.
            ([None, None], Some((first, last))) => {
                start <= first && last < end && (first - start).abs_diff(end - 1 - last) <= 1
            }
            _ => {
                let is_operand =
                    run[0] == '─' || sides.iter().flatten().all(|&&side| "+-*=".contains(side));
                is_operand && filled().any(|i| (start..end).contains(&i))
            }
        }
    })
}

/// Whether the line is an expression, or has the looks of one: a variable, and no words or cells.
pub(super) fn is_expression(line: &str, options: &Options) -> bool {
    let line = without_prompt(without_comment(line)).trim().trim_end_matches(';');
    // MATLAB shows `p =` on a line of its own, above the numbers.
    if line.strip_suffix(" =").is_some_and(|name| name.chars().all(char::is_alphanumeric)) {
        return false;
    }
    let body = line
        .rsplit_once('=')
        .map_or(line, |(_, right)| if right.contains(is_letter) { right } else { line });
    let has_operator =
        line.contains(['^', '*', '+', '=', '²', '³', '(', '[']) || line.contains(" - ");
    let words = || body.split(|c| !is_letter(c)).filter(|word| !word.is_empty());
    let has_cells = body.contains([',', ';']) && !body.contains('[');
    let is_plain = |word: &str| word.chars().count() == 1 || (has_operator && is_one_letter(word));
    let has_looks =
        (has_operator || options.order.is_none()) && !has_cells && words().all(is_plain);
    // A wrapped expression may end in an operator.
    let start = line.trim_end_matches(['+', '-', '*', '\\', ' ']);
    let is_wrapped =
        start.len() < line.len() && start.contains(['^', '*']) && start.contains(char::is_numeric);
    let parses = || expression::polynomial(start, &mut options.context()).is_ok();
    words().next().is_some() && (has_looks || is_wrapped || (has_operator && parses()))
}
