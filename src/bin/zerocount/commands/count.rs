//! `zerocount count`.

use std::process::ExitCode;

use crate::batch;
use crate::options::{Common, RangeOption, WrongCall};
use crate::output::proved;

/// Count the distinct real roots, or the connected pieces of an interval polynomial's zero set
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount count 'x^2 + [-3,3]x + [2,6]'
  zerocount count '(x-1)^2 (x+2)' --kinds --range '[0,inf)'
  zerocount count coefficients.csv --order descending --tolerance 0.01 --csv")]
pub struct Count {
    #[command(flatten)]
    range: RangeOption,

    /// Also tell minima, maxima and crossings apart; for an interval polynomial, those of L·U
    #[arg(long)]
    kinds: bool,

    /// Join two unbounded pieces into one
    #[arg(long, conflicts_with = "kinds")]
    projective: bool,

    #[command(flatten)]
    common: Common,
}

impl Count {
    pub fn run(mut self) -> Result<ExitCode, WrongCall> {
        self.common.reading.keeps_signs = self.kinds;
        let range = self.range.read(&self.common)?;
        let columns = ["count", "minima", "maxima", "crossings", "with_multiplicity"];
        batch::run(&self.common, &columns[..if self.kinds { 5 } else { 1 }], |engine, input| {
            let (f, range) = (&input.polynomial, input.range.as_ref().unwrap_or(&range));
            if self.kinds {
                return proved(engine.kinds(f, range)?, |kinds| {
                    vec![
                        kinds.count().into(),
                        kinds.minima().into(),
                        kinds.maxima().into(),
                        kinds.crossings().into(),
                        kinds.with_multiplicity().into(),
                    ]
                });
            }
            let answer = if self.projective {
                engine.count_projective(f, range)
            } else {
                engine.count(f, range)
            };
            proved(answer?, |&count| vec![count.into()])
        })
    }
}
