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
        if let Some((tolerance, digits)) = self.margin.asked()? {
            return batch::run(&self.common, &["margin", "witness"], |engine, input| {
                let range = input.range.as_ref().filter(|_| takes_ranges).unwrap_or(&range);
                proved(engine.count_margin(&input.polynomial, range, tolerance, digits)?, |found| {
                    vec![margin::value(found), found.witness().into()]
                })
            });
        }
        batch::run(&self.common, &["verdict", "count", "witnesses"], |engine, input| {
            let range = input.range.as_ref().filter(|_| takes_ranges).unwrap_or(&range);
            proved(engine.definite_in(&input.polynomial, range)?, |verdict| match verdict {
                Verdict::Same(count) => vec!["same".into(), (*count).into(), Value::Absent],
                Verdict::Varies(members) => vec![
                    "varies".into(),
                    Value::Absent,
                    Value::list(members.iter().map(Value::from)),
                ],
            })
        })
    }
}
