//! The value of `--columns`.

use crate::format::fault::quoted;
use crate::format::files::Problem;

/// The columns that `--columns` lists, by name or else by their numbers from 1.
pub fn chosen(list: &str, titles: &[&str], len: usize) -> Result<Vec<usize>, Problem> {
    let column = |word: &str| {
        let named = titles.iter().position(|title| *title == word);
        let named =
            named.or_else(|| titles.iter().position(|title| title.eq_ignore_ascii_case(word)));
        named.or_else(|| word.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < len))
    };
    let mut chosen = Vec::new();
    for item in list.split(',').map(str::trim) {
        if chosen.len() > len {
            break;
        }
        let ends = column(item).map(|i| (i, i)).or_else(|| {
            let (from, to) = item.split_once('-')?;
            Some((column(from)?, if to.is_empty() { len - 1 } else { column(to)? }))
        });
        let unknown = || {
            Problem::new(format!(
                "--columns names {}, and the table has no such column",
                quoted(item)
            ))
        };
        match ends.filter(|_| !item.is_empty()).ok_or_else(unknown)? {
            (from, to) if from <= to => chosen.extend(from..=to),
            (from, to) => chosen.extend((to..=from).rev()),
        }
    }
    let mut sorted = chosen.clone();
    sorted.sort_unstable();
    match sorted.is_sorted_by(|a, b| a < b) {
        true => Ok(chosen),
        false => Err(Problem::new("--columns names a column twice")),
    }
}
