//! `--margin`, for the commands that give a verdict on a family.

use zerocount::{Answer, Margin, Tolerance};

use crate::options::{Common, WrongCall};
use crate::output::{Failure, Outcome, Value, proved};

#[derive(clap::Args)]
pub struct MarginOptions {
    /// Give the greatest --tolerance or --relative-tolerance under which it stays stable; 0 if it is unstable
    #[arg(long, value_name = "KIND", ignore_case = true, group = "rounded")]
    margin: Option<Kind>,

    /// The significant digits of a margin [default: 3] or of a parameter's values [default: 10]
    #[arg(long, value_name = "N", requires = "rounded", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub digits: Option<u32>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Absolute,
    Relative,
}

impl MarginOptions {
    /// The kind of tolerance and the digits, if a margin is asked for.
    pub fn asked(&self, common: &Common) -> Result<Option<(Tolerance, u32)>, WrongCall> {
        let tolerance = match self.margin {
            None => return Ok(None),
            Some(Kind::Absolute) => Tolerance::Absolute,
            Some(Kind::Relative) => Tolerance::Relative,
        };
        // The margin widens the family that the options have made. Only an absolute one adds to them.
        match (tolerance, &common.tolerance, &common.relative_tolerance) {
            (Tolerance::Absolute, Some(_), _) => Err("--margin absolute finds the --tolerance, so give none"),
            (Tolerance::Relative, _, Some(_)) => Err("--margin relative finds the --relative-tolerance, so give none"),
            (Tolerance::Relative, Some(_), _) => Err(
                "--margin relative is not supported with --tolerance; give a --relative-tolerance and --margin absolute",
            ),
            _ => Ok(()),
        }
        .map_err(WrongCall::new)?;
        match self.digits.unwrap_or(3) {
            digits @ ..=100 => Ok(Some((tolerance, digits))),
            _ => Err(WrongCall::new("a margin takes at most 100 --digits")),
        }
    }
}

/// The fields of a `verdict`, then the margin and its witness. The verdict stands without them.
pub fn after(mut verdict: Vec<Value>, margin: zerocount::Result<Answer<Margin>>) -> Outcome {
    let margin = match margin {
        Ok(margin) => margin,
        Err(error) => return Err(Failure { values: verdict.into(), ..error.into() }),
    };
    proved(margin, |margin| {
        let (from, to) = (margin.from(), margin.to());
        let line = if from == to { from.to_string() } else { format!("[{from}, {to}]") };
        let json = format!(r#"{{"from":"{from}","to":"{to}"}}"#);
        verdict.extend([Value::Parts { json, lines: vec![line] }, margin.witness().into()]);
        verdict
    })
}
