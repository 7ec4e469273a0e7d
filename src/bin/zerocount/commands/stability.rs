//! What `zerocount disk` and `zerocount half-plane` have in common.

use std::ops::{Bound, RangeBounds};
use std::process::ExitCode;

use zerocount::{IntervalPolynomial, Number, Range, Region, Stability};

use super::margin::{self, MarginOptions};
use crate::batch;
use crate::options::{Common, WrongCall};
use crate::output::{Failure, Value, proved};

#[derive(clap::Args)]
pub struct StabilityOptions {
    #[command(flatten)]
    margin: MarginOptions,

    /// Give the values of K for which an expression p + K·q is stable
    #[arg(long, value_name = "K", value_parser = zerocount::files::variable)]
    #[arg(group = "rounded", conflicts_with_all = ["tolerance", "relative_tolerance"])]
    parameter: Option<&'static str>,

    #[command(flatten)]
    pub common: Common,
}

impl StabilityOptions {
    /// The first of the `sides` is the region, or the last if `is_swapped`.
    pub fn run(
        mut self,
        region: &Region,
        [first, last]: [&'static str; 2],
        is_swapped: bool,
    ) -> Result<ExitCode, WrongCall> {
        self.common.reading.parameter = self.parameter;
        if let Some(name) = self.parameter {
            return self.gains(region, name);
        }
        let fields = |found: &Stability| {
            let mut counts = [found.within(), found.on(), found.beyond()].map(Value::from);
            if is_swapped {
                counts.reverse();
            }
            counts
                .into_iter()
                .chain([Value::Flag(found.is_stable()), found.witness().into()])
                .collect::<Vec<_>>()
        };
        if let Some((tolerance, digits)) = self.margin.asked(&self.common)? {
            return batch::run(&self.common, &["stable", "margin", "witness"], |engine, input| {
                let stable = engine.stability(&input.polynomial, region)?.value().is_stable();
                let found = engine.stability_margin(&input.polynomial, region, tolerance, digits);
                margin::after(vec![Value::Flag(stable)], found)
            });
        }
        batch::run(&self.common, &[first, "on", last, "stable", "witness"], |engine, input| {
            proved(engine.stability(&input.polynomial, region)?, fields)
        })
    }

    fn gains(&self, region: &Region, name: &str) -> Result<ExitCode, WrongCall> {
        if self.common.reading.variable == Some(name) {
            return Err(WrongCall::new("--parameter and --variable must be different names"));
        }
        let digits = self.margin.digits.unwrap_or(10);
        batch::run(&self.common, &["stable_for"], |engine, input| {
            let parts = [input.polynomial.plain(), input.gain.as_deref()];
            let [Some(p), Some(q)] =
                parts.map(|part| part.and_then(IntervalPolynomial::to_polynomial))
            else {
                let advice = format!("--parameter needs an expression such as s^2 + {name}*s + 1");
                return Err(Failure::new(&format!("there is no `{name}` here; {advice}")));
            };
            proved(engine.stable_gains(&p, &q, region, digits)?, |stretches| {
                vec![Value::list(stretches.iter().map(stretch))]
            })
        })
    }
}

fn stretch(range: &Range) -> Value {
    let text = |end: Bound<&Number>, infinity: &str| match end {
        Bound::Excluded(x) | Bound::Included(x) => x.to_string(),
        Bound::Unbounded => infinity.into(),
    };
    let (from, to) = (text(range.start_bound(), "-inf"), text(range.end_bound(), "inf"));
    Value::Parts {
        json: format!(r#"{{"from":"{from}","to":"{to}"}}"#),
        lines: vec![format!("({from}, {to})")],
    }
}
