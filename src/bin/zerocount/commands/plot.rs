//! `zerocount plot`.

use std::path::PathBuf;
use std::process::ExitCode;

use zerocount::files::{Id, Problem, Record};
use zerocount::{Engine, IntoRange, RealRange, Series};

use crate::input::Feed;
use crate::options::{Common, RangeOption, WrongCall};
use crate::output::{Failure, Form, printable, report, to_stderr, write_lines};
use crate::plot::{band, discs};

/// Longer polynomials are named by their degree.
const LONGEST_TITLE: usize = 125;
const LONGEST_ID: usize = 60;

/// Draw the band between the bound functions with its zeros, or Smith's discs, as SVG
#[derive(clap::Args)]
#[command(
    after_help = "\
Examples:
  zerocount plot 'x^2 + [-3,3]x + [2,6]' -o band.svg
  zerocount generate --degree 300 | zerocount plot -o band.svg
  zerocount plot --discs '(z-0.9)^2 (z^2+1.1)' --tolerance 1e-3 -o discs.svg",
    mut_args = |arg| if ["json", "csv", "stats", "jobs"].contains(&arg.get_id().as_str()) { arg.hide(true) } else { arg }
)]
pub struct Plot {
    /// The file to write [default: standard output]
    #[arg(short = 'o', long = "output", value_name = "FILE.svg")]
    file: Option<PathBuf>,

    /// Draw the discs that hold the complex roots, and the unit circle
    #[arg(long, conflicts_with = "range")]
    discs: bool,

    #[command(flatten)]
    range: RangeOption,

    #[command(flatten)]
    common: Common,
}

impl Plot {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        if self.common.output.form() != Form::Text || self.common.stats {
            return Err(WrongCall::new(
                "plot writes SVG only; leave out --json, --csv and --stats",
            ));
        }
        let file = self.file.as_ref().filter(|file| file.as_os_str() != "-");
        if file.is_some_and(|file| {
            file.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg"))
        }) {
            return Err(WrongCall::new("plot writes SVG only; give -o a name that ends in .svg"));
        }
        let range = self.range.read(&self.common)?;
        let asker = self.common.asker()?;
        let (name, record) = self.only_record()?;
        let line = record.as_ref().map_or(None, |record| record.line);
        let svg = record.map_err(Failure::from).and_then(|Record { id, content, .. }| {
            asker.ask(content?, |engine, content| {
                self.draw(engine, id, &content.polynomial, content.range.as_ref().unwrap_or(&range))
            })
        });
        Ok(match (svg, file) {
            (Err(Failure { status, problem, .. }), _) => {
                let (kind, code) = status.complaint();
                to_stderr(&report(
                    &name,
                    kind,
                    &Problem { line: problem.line.or(line), ..problem },
                ));
                ExitCode::from(code)
            }
            (Ok(svg), None) => {
                write_lines(&svg);
                ExitCode::SUCCESS
            }
            (Ok(svg), Some(file)) => match std::fs::write(file, svg) {
                Ok(()) => ExitCode::SUCCESS,
                Err(error) => {
                    let problem = Problem::new(format!("cannot write the plot: {error}"));
                    to_stderr(&report(&file.display().to_string(), "error", &problem));
                    ExitCode::FAILURE
                }
            },
        })
    }

    /// The one polynomial of the inputs, and the name of its source.
    fn only_record(&self) -> Result<(String, Result<Record, Problem>), WrongCall> {
        let mut found = None;
        for (source, chunk) in Feed::new(&self.common.inputs, self.common.reading) {
            match chunk {
                Err(problem) => return Ok((source.name(), Err(problem))),
                Ok(chunk) if chunk.records() == 0 => {}
                Ok(chunk) if chunk.records() == 1 && found.is_none() => {
                    found = Some((source.name(), Ok(chunk.record(0))))
                }
                Ok(_) => {
                    return Err(WrongCall::new(
                        "plot draws one polynomial, and the input has several",
                    ));
                }
            }
        }
        found.ok_or_else(|| WrongCall::new("plot draws one polynomial, and the input has none"))
    }

    fn draw(
        &self,
        engine: &Engine,
        id: Option<Id>,
        series: &Series,
        range: &RealRange,
    ) -> Result<String, Failure> {
        let kind = if series.is_ordinary() { "A polynomial" } else { "An interval polynomial" };
        let f = engine.in_powers_for("plot", series);
        let mut title = f.as_ref().map_or(kind.into(), |f| {
            Some(f.to_string())
                .filter(|text| text.len() <= LONGEST_TITLE)
                .unwrap_or_else(|| format!("{kind} of degree {}", f.degree().unwrap_or(0)))
        });
        if let Some(Id::Text(id)) = id {
            title =
                format!("{}: {title}", printable(&id).chars().take(LONGEST_ID).collect::<String>());
        }
        if self.discs {
            discs(engine, series, &title)
        } else {
            band(engine, &f?, &range.into_range()?, &title)
        }
    }
}
