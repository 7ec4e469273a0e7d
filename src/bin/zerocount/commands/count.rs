//! `zerocount count`.

use std::process::ExitCode;

use zerocount::{Basis, Method, Rows};

use crate::batch;
use crate::options::{Common, RangeOption, WrongCall};
use crate::output::{Value, proved};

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
        let in_lanes = self.common.policy.in_lanes();
        let of_rows = |rows: Rows, keep: &mut dyn FnMut(usize, Vec<Value>, Method)| {
            for (i, count) in in_lanes.count_rows(rows, &range).into_iter().flatten().enumerate() {
                count.into_iter().for_each(|count| keep(i, vec![count.into()], Method::Sturm));
            }
        };
        // A short row in powers of x is as quick alone.
        let takes_rows = self.common.reading.basis == Some(Basis::Bernstein)
            && !(self.kinds
                || self.projective
                || self.common.policy.method == Some(Method::Subdivision));
        let columns = &columns[..if self.kinds { 5 } else { 1 }];
        batch::run_rows(&self.common, columns, takes_rows.then_some(&of_rows), |engine, input| {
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
