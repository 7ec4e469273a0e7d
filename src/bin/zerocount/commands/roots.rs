//! `zerocount roots`.

use std::process::ExitCode;

use zerocount::Root;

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
        batch::run(&self.common, columns, |engine, input| {
            let f = &input.polynomial;
            match (self.complex, input.range.as_ref()) {
                (true, Some(own)) if *own != range => {
                    Err(Failure::new("this record has a range, but --complex gives all the roots"))
                }
                (true, _) => proved(engine.complex_roots(f)?, |roots| fields(roots, form, complex)),
                (false, own) if f.is_ordinary() => {
                    proved(engine.roots(f, own.unwrap_or(&range))?, |roots| {
                        fields(roots, form, real)
                    })
                }
                (false, own) => proved(engine.interval_zeros(f, own.unwrap_or(&range))?, |zeros| {
                    vec![list(zeros, form, |text, &zero| interval(text, zero, form))]
                }),
            }
        })
    }
}

fn fields<T: Copy>(roots: &[Root<T>], form: Form, write: Writer<T>) -> Vec<Value> {
    let multiplicity = |text: &mut String, root: &Root<T>| {
        text.push_str(itoa::Buffer::new().format(root.multiplicity()))
    };
    let value = |text: &mut String, root: &Root<T>| {
        write(text, root.value(), form);
        if form == Form::Text && root.multiplicity() > 1 {
            *text += &format!(" (multiplicity {})", root.multiplicity());
        }
    };
    match form {
        Form::Text => vec![list(roots, form, value)],
        Form::Json | Form::Csv => vec![list(roots, form, value), list(roots, form, multiplicity)],
    }
}

/// Only the form that will be printed is made, since that takes as long as finding a short root.
fn list<T>(items: &[T], form: Form, write: impl Fn(&mut String, &T)) -> Value {
    if form != Form::Json {
        let line = |item| {
            let mut line = String::new();
            write(&mut line, item);
            line
        };
        return Value::Parts { json: String::new(), lines: items.iter().map(line).collect() };
    }
    let mut json = String::with_capacity(24 * items.len() + 2);
    json.push('[');
    for (i, item) in items.iter().enumerate() {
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
