//! What stands before and after the numbers of a list.

use crate::format::expression::{is_letter, without_prompt};
use crate::format::fault::offset_in;
use crate::format::files::coefficient::is_complex;

/// The calls that leave a list as it is, after any `numpy.` or the like.
const CALLS: &str = "array asarray Array matrix Matrix tensor vector Vector";

#[derive(Clone, Copy)]
pub struct Opening {
    /// The place after the bracket that opens the list.
    pub inside: usize,
    /// Whether the list is the argument of a call such as `array(`.
    pub is_argument: bool,
    /// Whether only a list can start so.
    is_sure: bool,
    has_name: bool,
}

/// Where the list starts, after a prompt, `name =`, and a call or Julia's element type.
pub fn opening(line: &[u8]) -> Option<Opening> {
    let ascii = line.iter().take(1000).take_while(|byte| byte.is_ascii()).count();
    let line = str::from_utf8(&line[..ascii]).ok()?;
    let after_word =
        |text| str::trim_start_matches(text, |c: char| c.is_alphanumeric() || "_.%".contains(c));
    let text = without_prompt(line);
    let assigned =
        ["=", ":=", "<-"].iter().find_map(|mark| after_word(text).trim_start().strip_prefix(mark));
    let text = assigned.map_or(text, str::trim_start);
    let rest = after_word(text);
    let word = text[..text.len() - rest.len()].rsplit('.').next()?;
    let is_argument = CALLS.split(' ').any(|call| call == word);
    let is_type = ["Float", "Int", "BigInt", "BigFloat", "Any", "Real", "Rational"]
        .contains(&word.trim_end_matches(|c: char| c.is_ascii_digit()));
    let inside = match word {
        _ if text.len() == rest.len() => rest.strip_prefix(['[', '{', '('])?,
        "c" => rest.strip_prefix('(')?,
        _ if is_argument => rest.strip_prefix('(')?.trim_start().strip_prefix('[')?,
        _ => {
            let parameter =
                rest.strip_prefix('{').and_then(|rest| after_word(rest).strip_prefix('}'));
            parameter.unwrap_or(rest).strip_prefix('[').filter(|_| is_type)?
        }
    };
    let (is_sure, has_name) = (is_argument || is_type, assigned.is_some() || !word.is_empty());
    Some(Opening { inside: offset_in(line, inside), is_argument, is_sure, has_name })
}

impl Opening {
    /// Whether only the rest of the call, a transposition, a `;` and a comment follow the list.
    pub fn is_ended_by(self, mut after: &[u8]) -> bool {
        if self.is_argument {
            let Some(end) = after.iter().position(|&byte| byte == b')') else { return false };
            let keyword =
                after[..end].trim_ascii_start().strip_prefix(b",").map(<[u8]>::trim_ascii);
            if !keyword
                .map_or(after[..end].trim_ascii().is_empty(), |word| word.starts_with(b"dtype"))
            {
                return false;
            }
            after = &after[end + 1..];
        }
        after.iter().take_while(|byte| !b"%#".contains(byte)).all(|byte| b".';,~ \t".contains(byte))
    }
}

/// The `n` of the `[n]` that R prints before each line of a vector, and what follows it.
pub fn position(line: &[u8]) -> Option<(usize, &[u8])> {
    let rest = line.trim_ascii_start().strip_prefix(b"[")?;
    let (digits, rest) =
        rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let numbers = rest.strip_prefix(b"] ").filter(|rest| !rest.trim_ascii().is_empty())?;
    Some((str::from_utf8(digits).ok()?.parse().ok()?, numbers))
}

/// The word without the `L` of R's integers.
pub fn without_suffix(word: &str) -> &str {
    word.strip_suffix('L').filter(|digits| digits.parse::<i32>().is_ok()).unwrap_or(word)
}

/// Whether the line starts a list of numbers, and not an expression or one interval.
pub fn starts_list(line: &str) -> bool {
    let words =
        |text| str::split(text, [' ', '\t', ',', ';']).filter(|word| !word.is_empty()).take(64);
    let is_numbers = |text| {
        let is_number = |word: &&str| {
            let size = word.trim_start_matches(['-', '+', '−', '.']);
            let digits =
                size.split(['`', '*']).next().filter(|_| size.contains('`') || size.contains("*^"));
            without_suffix(digits.unwrap_or(size)).parse::<f64>().is_ok()
                || is_complex(word)
                || (size.contains('/') && !size.contains(is_letter))
                || (size.starts_with("0x") && size.contains('p'))
                || size.starts_with("np.")
        };
        !words(text).any(|word| {
            matches!(word, "+" | "-" | "+/-")
                || word.contains('±')
                || word.replace("*^", "").contains('^')
        }) && 2 * words(text).filter(is_number).count() >= words(text).count()
    };
    if let Some((1, numbers)) = position(line.as_bytes()) {
        return is_numbers(&line[line.len() - numbers.len()..]);
    }
    let Some(opening) = opening(line.as_bytes()) else { return false };
    let rest = line[opening.inside..].split(['%', '#']).next().unwrap_or_default();
    let bracket = line.as_bytes()[opening.inside - 1];
    let is_nested = bracket != b'('
        && rest.trim_start().starts_with(char::from(bracket))
        && !rest.contains(|c| is_letter(c) && c != 'e');
    let closed = rest.split_once(match bracket {
        b'[' => ']',
        b'{' => '}',
        _ => ')',
    });
    let (inner, after) = closed.unwrap_or((rest, ""));
    let commas = inner.matches(',').take(2).count();
    let is_list = match bracket {
        b'[' => opening.has_name || words(inner).count() != 2 || commas == 0 || closed.is_none(),
        b'{' => commas > 0,
        _ => commas > usize::from(!opening.has_name),
    };
    opening.is_sure
        || is_nested
        || (is_list && is_numbers(inner) && opening.is_ended_by(after.as_bytes()))
}
