//! `zerocount roots`.

use std::process::ExitCode;

use zerocount::{Method, Root, RootTable, Rows};

use crate::batch;
use crate::options::{Common, RangeOption, WrongCall};
use crate::output::{Failure, Form, Value, proved};

/// Give each real root as the nearest double, or each interval zero between doubles
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount roots 'x^5 - x - 3'
  zerocount roots 'x^5 - x - 3' --complex
  zerocount roots coefficients.npy --range '[0,1]' --json")]
pub struct Roots {
    /// Give all the complex roots, each within 2^-50 of its size
    #[arg(long, conflicts_with = "range")]
    complex: bool,

    #[command(flatten)]
    range: RangeOption,

    #[command(flatten)]
    common: Common,
}

/// Appends one item in a form.
type Writer<T> = fn(&mut String, T, Form);

impl Roots {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        let (range, form) = (self.range.read(&self.common)?, self.common.output.form());
        // People see a multiplicity beside its root.
        let columns = &["roots", "multiplicities"][..if form == Form::Text { 1 } else { 2 }];
        let in_lanes = self.common.policy.in_lanes();
        let of_rows = |rows: Rows, keep: &mut dyn FnMut(usize, Vec<Value>, Method)| {
            if self.complex {
                each_row(&in_lanes.complex_roots_of_rows(rows), form, complex, |i, values| {
                    keep(i, values, Method::Subdivision)
                });
            } else if let Ok(table) = in_lanes.roots_of_rows(rows, &range) {
                each_row(&table, form, real, |i, values| keep(i, values, Method::Sturm));
            }
        };
        let takes_rows = self.complex || self.common.policy.method != Some(Method::Subdivision);
        batch::run_rows(&self.common, columns, takes_rows.then_some(&of_rows), |engine, input| {
            let f = &input.polynomial;
            match (self.complex, input.range.as_ref()) {
                (true, Some(own)) if *own != range => {
                    Err(Failure::new("this record has a range, but --complex gives all the roots"))
                }
                (true, _) => {
                    proved(engine.complex_roots(f)?, |roots| fields(parts(roots), form, complex))
                }
                (false, own) if f.is_ordinary() => {
                    proved(engine.roots(f, own.unwrap_or(&range))?, |roots| {
                        fields(parts(roots), form, real)
                    })
                }
                (false, own) => proved(engine.interval_zeros(f, own.unwrap_or(&range))?, |zeros| {
                    vec![list(zeros.iter(), form, |text, &zero| interval(text, zero, form))]
                }),
            }
        })
    }
}

fn parts<T: Copy>(roots: &[Root<T>]) -> impl ExactSizeIterator<Item = (T, usize)> + Clone {
    roots.iter().map(|root| (root.value(), root.multiplicity()))
}

/// Passes on the fields of each row that has an answer.
fn each_row<T: Copy>(
    table: &RootTable<T>,
    form: Form,
    write: Writer<T>,
    mut keep: impl FnMut(usize, Vec<Value>),
) {
    for i in 0..table.len() {
        if let (Ok(roots), Ok(multiplicities)) = (table.roots(i), table.multiplicities(i)) {
            keep(
                i,
                fields(
                    roots.iter().zip(multiplicities).map(|(&root, &m)| (root, m as usize)),
                    form,
                    write,
                ),
            );
        }
    }
}

fn fields<T>(
    roots: impl ExactSizeIterator<Item = (T, usize)> + Clone,
    form: Form,
    write: Writer<T>,
) -> Vec<Value> {
    let values = list(roots.clone(), form, |text, (root, multiplicity)| {
        write(text, root, form);
        if form == Form::Text && multiplicity > 1 {
            *text += &format!(" (multiplicity {multiplicity})");
        }
    });
    if form == Form::Text {
        return vec![values];
    }
    vec![values, list(roots, form, |text, (_, m)| text.push_str(itoa::Buffer::new().format(m)))]
}

/// Only the form that will be printed is made, since that takes as long as finding a short root.
fn list<T>(
    items: impl ExactSizeIterator<Item = T>,
    form: Form,
    write: impl Fn(&mut String, T),
) -> Value {
    if form != Form::Json {
        let line = |item| {
            let mut line = String::new();
            write(&mut line, item);
            line
        };
        return Value::Parts { json: String::new(), lines: items.map(line).collect() };
    }
    let mut json = String::with_capacity(24 * items.len() + 2);
    json.push('[');
    for (i, item) in items.enumerate() {
        json.extend((i > 0).then_some(','));
        write(&mut json, item);
    }
    Value::Parts { json: json + "]", lines: Vec::new() }
}

/// The shortest text that reads back as `x`. JSON has no number for an infinity.
fn real(text: &mut String, x: f64, form: Form) {
    let mut buffer = zmij::Buffer::new();
    match (buffer.format(x), form) {
        (word, Form::Json) if x.is_infinite() => text.extend(["\"", word, "\""]),
        (digits, Form::Json) => text.push_str(digits),
        (digits, _) => text.push_str(digits.strip_suffix(".0").unwrap_or(digits)),
    }
}

fn interval(text: &mut String, [from, to]: [f64; 2], form: Form) {
    let is_open = |end: f64| end.is_infinite() && form != Form::Json;
    text.push(if is_open(from) { '(' } else { '[' });
    real(text, from, form);
    text.push_str(if form == Form::Json { "," } else { ", " });
    real(text, to, form);
    text.push(if is_open(to) { ')' } else { ']' });
}

fn complex(text: &mut String, [re, im]: [f64; 2], form: Form) {
    if form == Form::Json {
        return interval(text, [re, im], form);
    }
    real(text, re, form);
    if im != 0.0 {
        text.push_str(if im < 0.0 { " - " } else { " + " });
        real(text, im.abs(), form);
        text.push('i');
    }
}
