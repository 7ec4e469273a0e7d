//! `zerocount rectangle`.

use std::process::ExitCode;

use crate::batch;
use crate::options::{Common, WrongCall};
use crate::output::proved;

/// Count the complex roots inside, on and outside a rectangle
#[derive(clap::Args)]
#[command(after_help = "\
A root on a side or at a corner counts as `on`, whether that end is written open or closed.

Examples:
  zerocount rectangle 'z^5 - z - 1' --re '[-1,1]' --im '[0,2]'
  zerocount rectangle 's^3 + 2s^2 + 2s + 1' --re '(-inf,-0.5]'")]
pub struct Rectangle {
    /// The real parts, such as '[0,2]', '(-inf,1/3]' or '[1,1]'
    #[arg(long, value_name = "R", default_value = "(-inf,inf)")]
    re: String,

    /// The imaginary parts, in the same form
    #[arg(long, value_name = "R", default_value = "(-inf,inf)")]
    im: String,

    #[command(flatten)]
    common: Common,
}

impl Rectangle {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        let re = self.common.reading.range(&self.re).map_err(WrongCall::of("--re"))?;
        let im = self.common.reading.range(&self.im).map_err(WrongCall::of("--im"))?;
        batch::run(&self.common, &["inside", "on", "outside"], |engine, input| {
            proved(engine.rectangle(&input.polynomial, &re, &im)?, |roots| {
                vec![roots.inside().into(), roots.on().into(), roots.outside().into()]
            })
        })
    }
}
