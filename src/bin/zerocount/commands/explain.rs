//! `zerocount explain`.

use std::process::ExitCode;

use zerocount::Method;
use zerocount::explain::{Detail, Explanation};

use crate::batch;
use crate::options::{Common, RangeOption, WrongCall};
use crate::output::{Failure, Form, Outcome, Value, proved};

/// Show the chains that prove a count, step by step, and why each tier was needed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount explain 'x^5 - x - 3' --range '[0,2]' --exact
  zerocount explain 'x^3 - x^2 + 0.148148' --tolerance 1e-6 --errors
  zerocount explain --disk 'z^3 - 4.01z^2 + 5.029989z - 2.019978'")]
pub struct Explain {
    #[command(flatten)]
    range: RangeOption,

    /// Also print the canonical Sturm chain over the rationals
    #[arg(long)]
    exact: bool,

    /// Also compare four ways to tell what errors in the coefficients do to the chain
    #[arg(long)]
    errors: bool,

    /// Leave nothing out: every term, every step, and the steps of failed attempts
    #[arg(long)]
    full: bool,

    /// Explain the count of `disk` instead, with Gleyse's constants
    #[arg(long, conflicts_with_all = ["range", "exact", "errors"])]
    disk: bool,

    /// The radius of the circle [default: 1]
    #[arg(long, value_name = "R", requires = "disk")]
    radius: Option<String>,

    #[command(flatten)]
    common: Common,
}

impl Explain {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        if self.common.policy.method == Some(Method::Subdivision) {
            return Err(WrongCall::new("explain shows Sturm chains; leave out --method"));
        }
        if self.common.output.form() == Form::Csv {
            return Err(WrongCall::new("an explanation is no table; use --json in place of --csv"));
        }
        let range = self.range.read(&self.common)?;
        let radius = super::disk::radius(self.radius.as_deref().unwrap_or("1"), &self.common)?;
        let detail = Detail::default().exact(self.exact).errors(self.errors);
        let columns = [if self.disk { "inside" } else { "count" }, "explanation"];
        batch::run_pages(&self.common, &columns, |engine, input| {
            if !self.disk {
                let range = input.range.as_ref().unwrap_or(&range);
                return self.outcome(&engine.explain(&input.polynomial, range, detail)?);
            }
            let p = engine.in_powers_for("explain", &input.polynomial)?.to_polynomial().ok_or_else(|| {
                Failure::new("explain --disk takes an ordinary polynomial; `zerocount disk` answers for a family")
            })?;
            self.outcome(&engine.explain_disk(&p, &radius)?)
        })
    }

    /// The explanation is printed also where the policy leaves the count undecided.
    fn outcome(&self, explanation: &Explanation) -> Outcome {
        let shown = match self.common.output.form() {
            Form::Json => {
                let json = serde_json::to_string(explanation)
                    .map_err(|error| Failure::new(&error.to_string()))?;
                Value::Parts { json, lines: Vec::new() }
            }
            _ if self.full => Value::Text(format!("{explanation:#}").into()),
            _ => Value::Text(explanation.to_string().into()),
        };
        match explanation.answer() {
            Ok(answer) => proved(answer.clone(), |&count| vec![count.into(), shown]),
            Err(error) => Err(Failure { values: [Value::Absent, shown].into(), ..error.into() }),
        }
    }
}
