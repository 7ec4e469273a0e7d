//! `zerocount definite`.

use std::process::ExitCode;

use zerocount::Verdict;

use super::margin::{self, MarginOptions};
use crate::batch;
use crate::options::{Common, RangeOption, WrongCall};
use crate::output::{Value, proved};

/// Tell whether all members of an interval polynomial have equally many real roots
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount definite 'x^2 + [-3,3]x + [2,6]'
  zerocount definite 'x^3 - x' --tolerance 0.01 --range '(0,inf)'
  zerocount definite 'x^3 - x' --margin absolute")]
#[command(
    mut_arg("range", |range| range.help(
        "Where to look, such as '[0,2]' or '(1/3,inf)'; a record's own range counts only if this is given, \
         and then overrides it [default: the whole line]"
    )),
    mut_arg("margin", |margin| margin.help(
        "Give the greatest --tolerance or --relative-tolerance under which the count stays; 0 if it varies"
    )),
    mut_arg("digits", |digits| digits.help("The significant digits of a margin [default: 3]")),
)]
pub struct Definite {
    #[command(flatten)]
    range: RangeOption,

    #[command(flatten)]
    margin: MarginOptions,

    #[command(flatten)]
    common: Common,
}

impl Definite {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        let range = self.range.read(&self.common)?;
        // Files with ranges for other commands are asked about the whole line.
        let takes_ranges = self.range.is_given();
        let asked = self.margin.asked(&self.common)?;
        let columns: &[_] = match asked {
            Some(_) => &["verdict", "count", "margin", "witness"],
            None => &["verdict", "count", "witnesses"],
        };
        batch::run(&self.common, columns, |engine, input| {
            let range = input.range.as_ref().filter(|_| takes_ranges).unwrap_or(&range);
            let answer = engine.definite_in(&input.polynomial, range)?;
            let (mut fields, witnesses) = match answer.value() {
                Verdict::Same(count) => (vec!["same".into(), (*count).into()], None),
                Verdict::Varies(pair) => (vec!["varies".into(), Value::Absent], Some(pair)),
            };
            if let Some((tolerance, digits)) = asked {
                return margin::after(
                    fields,
                    engine.count_margin(&input.polynomial, range, tolerance, digits),
                );
            }
            fields.extend(witnesses.map(|pair| Value::list(pair.iter().map(Value::from))));
            proved(answer, |_| fields)
        })
    }
}
