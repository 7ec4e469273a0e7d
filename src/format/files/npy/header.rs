//! The header of a `.npy` file: a Python dictionary with the type, the order and the shape.

use std::ffi::c_long;

use crate::format::files::Problem;
use crate::format::files::lines::Lines;

pub const MAGIC: &[u8] = b"\x93NUMPY";

const MAX_HEADER: usize = 1 << 20;
const KEYS: [&str; 3] = ["descr", "fortran_order", "shape"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Float,
    Signed,
    Unsigned,
    Boolean,
}

pub struct Header {
    pub kind: Kind,
    /// The bytes of one number, or of one part of a complex one.
    pub size: usize,
    pub is_complex: bool,
    pub big_endian: bool,
    pub fortran: bool,
    pub shape: Vec<u64>,
}

/// numpy's names for its real types, beside those with a size such as `f8` and `float64`.
const NAMES: [(&str, Kind, usize); 17] = [
    ("? b1 bool bool_", Kind::Boolean, 1),
    ("e half", Kind::Float, 2),
    ("f single", Kind::Float, 4),
    ("d double float float_", Kind::Float, 8),
    ("g longdouble longfloat", Kind::Float, 16),
    ("b byte", Kind::Signed, 1),
    ("h short", Kind::Signed, 2),
    ("i intc", Kind::Signed, 4),
    ("l long", Kind::Signed, size_of::<c_long>()),
    ("q longlong", Kind::Signed, 8),
    ("n p int int_ intp", Kind::Signed, size_of::<isize>()),
    ("B ubyte", Kind::Unsigned, 1),
    ("H ushort", Kind::Unsigned, 2),
    ("I uintc", Kind::Unsigned, 4),
    ("L ulong", Kind::Unsigned, size_of::<c_long>()),
    ("Q ulonglong", Kind::Unsigned, 8),
    ("N P uint uintp", Kind::Unsigned, size_of::<usize>()),
];

fn real_type(name: &str) -> Option<(Kind, usize)> {
    if let Some(&(_, kind, size)) =
        NAMES.iter().find(|(names, ..)| names.split(' ').any(|n| n == name))
    {
        return Some((kind, size));
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number: usize = name[stem.len()..].parse().ok()?;
    let size = if stem.len() == 1 {
        number
    } else {
        Some(number / 8).filter(|_| number.is_multiple_of(8))?
    };
    match (stem, size) {
        ("f" | "float", 2 | 4 | 8 | 12 | 16) => Some((Kind::Float, size)),
        ("i" | "int", 1 | 2 | 4 | 8) => Some((Kind::Signed, size)),
        ("u" | "uint", 1 | 2 | 4 | 8) => Some((Kind::Unsigned, size)),
        _ => None,
    }
}

/// The bytes of each part of a complex type.
fn complex_type(name: &str) -> Option<usize> {
    match name {
        "F" | "c8" | "complex64" | "csingle" => Some(4),
        "D" | "c16" | "complex128" | "cdouble" | "complex" => Some(8),
        "c24" | "complex192" => Some(12),
        "G" | "c32" | "complex256" | "clongdouble" => Some(16),
        _ => None,
    }
}

/// A Python integer, also with the `L` of Python 2.
fn integer(word: &str) -> Option<u64> {
    let word = word.trim_end_matches('L').replace('_', "").to_ascii_lowercase();
    let prefixed =
        [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(mark, _)| word.starts_with(mark));
    prefixed.map_or(word.parse(), |(_, radix)| u64::from_str_radix(&word[2..], radix)).ok()
}

impl Header {
    /// Leaves the cursor at the numbers.
    pub fn read(lines: &mut Lines) -> Result<Self, Problem> {
        let damaged = || Problem::new("this is not a .npy file, or its header is damaged");
        lines.fill_to(12)?;
        let (start, len) = match lines.buffer.strip_prefix(MAGIC) {
            Some(&[1, _, a, b, ..]) => (10, u16::from_le_bytes([a, b]).into()),
            Some(&[2 | 3, _, a, b, c, d, ..]) => (12, u32::from_le_bytes([a, b, c, d]) as usize),
            _ => return Err(damaged()),
        };
        let end = start + Some(len).filter(|&len| len <= MAX_HEADER).ok_or_else(damaged)?;
        lines.fill_to(end)?;
        let text = String::from_utf8_lossy(lines.buffer.get(start..end).ok_or_else(damaged)?);
        lines.cursor.at = end;

        // The values hold no punctuation that matters, so the words are enough.
        let code = text.lines().filter_map(|line| line.split('#').next());
        let words = code
            .flat_map(|line| line.split(|c: char| c.is_whitespace() || "{}():,'\"".contains(c)));
        let words: Vec<&str> = words.filter(|word| !matches!(*word, "" | "u" | "r")).collect();
        let value = |key: &str| {
            let rest = &words[words.iter().rposition(|word| *word == key)? + 1..];
            rest.split(|word| KEYS.contains(word)).next()
        };
        let unusable = |what: &str| {
            Problem::new(format!("this array holds {what}; save it as float64 or int64"))
        };
        let descr = match value("descr").ok_or_else(damaged)? {
            [descr] | [descr, "1"] => *descr,
            [] => return Err(damaged()),
            _ => return Err(unusable("structured records")),
        };
        let name = descr.strip_prefix(['<', '>', '=', '|']).unwrap_or(descr);
        let complex = complex_type(name).map(|size| (Kind::Float, size));
        let (kind, size) = complex.or(real_type(name)).ok_or_else(|| match name.as_bytes() {
            [b'O', ..] | b"object" => unusable("pickled Python objects"),
            _ => unusable("something other than numbers"),
        })?;
        let big_endian =
            descr.starts_with('>') || (cfg!(target_endian = "big") && !descr.starts_with('<'));
        let fortran = match value("fortran_order") {
            Some(&[flag @ ("True" | "False")]) => flag == "True",
            _ => return Err(damaged()),
        };
        let shape =
            value("shape").and_then(|sides| sides.iter().map(|side| integer(side)).collect());
        Ok(Self {
            kind,
            size,
            is_complex: complex.is_some(),
            big_endian,
            fortran,
            shape: shape.ok_or_else(damaged)?,
        })
    }
}
