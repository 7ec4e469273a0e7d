//! The file readers: what each format means, and what is refused.
#![cfg(feature = "cli")]

mod binary;
mod headers;
mod json_lines;
mod labels;
mod lists;
mod readings;
mod resaved;
mod series;
mod tables;
mod text;
mod wrapped;
mod written;

use std::io::{self, Cursor, Read};

use zerocount::Series;
use zerocount::files::{Id, Options, Order, Problem, Reader, Record};

const PLAIN: Options = Options {
    format: None,
    order: None,
    basis: None,
    domain: None,
    header: false,
    no_header: false,
    columns: None,
    blocks: false,
    variable: None,
    parameter: None,
    keeps_signs: false,
    doubles: false,
    decimal: None,
    encoding: None,
};
const ASCENDING: Options = Options { order: Some(Order::Ascending), ..PLAIN };
const DESCENDING: Options = Options { order: Some(Order::Descending), ..PLAIN };

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/formats/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn fault(problem: &Problem) -> String {
    let column = problem.excerpt.as_ref().map_or(0, |excerpt| excerpt.column);
    format!("! {}:{column} {}", problem.line.unwrap_or(0), problem.message)
}

fn shown(f: &Series) -> String {
    f.plain().map_or_else(|| format!("{f:?}"), ToString::to_string)
}

fn describe(record: Record) -> String {
    let id = match record.id {
        Some(Id::Text(id)) => format!("{id}: "),
        Some(Id::Number(id)) => format!("#{id}: "),
        None => String::new(),
    };
    id + &record.content.map_or_else(
        |problem| fault(&problem),
        |content| {
            let range = content.range.map_or(String::new(), |range| format!(" on {range}"));
            let q = content.sign_of.map_or(String::new(), |q| format!(" signs of {}", shown(&q)));
            format!("{}{range}{q}", shown(&content.polynomial))
        },
    )
}

/// One line for each record or fault.
fn read_from(source: impl Read + Send + 'static, options: Options) -> Vec<String> {
    let chunks = Reader::new(source, options).flat_map(|chunk| match chunk {
        Ok(chunk) => (0..chunk.records()).map(|i| describe(chunk.record(i))).collect(),
        Err(problem) => vec![fault(&problem)],
    });
    chunks.collect()
}

fn read(bytes: impl AsRef<[u8]>, options: Options) -> Vec<String> {
    read_from(Cursor::new(bytes.as_ref().to_vec()), options)
}

/// Checks each input against its lines. An expected fault, after `!`, is a part of the message.
#[track_caller]
fn check(options: Options, cases: &[(&str, &[&str])]) {
    let wrong = cases.iter().filter_map(|&(input, expected)| {
        let found = read(input, options);
        (!fits(&found, expected))
            .then(|| format!("{input:?}\n  gave {found:?}\n  not  {expected:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

fn fits(found: &[String], expected: &[&str]) -> bool {
    let fits = |(found, expected): (&String, &&str)| match expected.split_once("! ") {
        Some((id, cause)) => found.starts_with(&format!("{id}! ")) && found.contains(cause),
        None => found == expected,
    };
    found.len() == expected.len() && found.iter().zip(expected).all(fits)
}

/// All that is said about how the input was taken.
fn notes(bytes: impl AsRef<[u8]>, options: Options) -> String {
    let mut reader = Reader::new(Cursor::new(bytes.as_ref().to_vec()), options);
    reader.by_ref().for_each(drop);
    reader.take_notes().join("\n")
}

/// Checks each input against its lines, and that a note has the given words, or that there is none.
#[track_caller]
fn check_noted(options: Options, cases: &[(&str, &[&str], &str)]) {
    for &(input, expected, note) in cases {
        check(options, &[(input, expected)]);
        let said = notes(input, options);
        assert!(said.contains(note) && said.is_empty() == note.is_empty(), "{input:?}: {said}");
    }
}

/// Gives one byte at a time.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}
