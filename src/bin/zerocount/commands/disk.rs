//! `zerocount disk`.

use std::process::ExitCode;

use zerocount::{Number, Region};

use super::stability::StabilityOptions;
use crate::options::{Common, WrongCall};

/// Count the complex roots inside, on and outside a circle about 0
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount disk 'z^3 - 4.01z^2 + 5.029989z - 2.019978'
  zerocount disk filters.csv --radius 0.99 --relative-tolerance 2^-15
  zerocount disk 'z^2 - 1.8z + 0.9' --margin relative
  zerocount disk 'z^2 - z + K' --parameter K")]
pub struct Disk {
    /// The radius of the circle
    #[arg(long, value_name = "R", default_value = "1")]
    radius: String,

    /// Stable means that every root is outside the circle, as for an autoregressive model
    #[arg(long)]
    outside: bool,

    #[command(flatten)]
    options: StabilityOptions,
}

impl Disk {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        let radius = radius(&self.radius, &self.options.common)?;
        let region = if self.outside { Region::outside_disk(radius) } else { Region::disk(radius) };
        self.options.run(&region.map_err(WrongCall::new)?, ["inside", "outside"], self.outside)
    }
}

/// The value of `--radius`.
pub fn radius(text: &str, common: &Common) -> Result<Number, WrongCall> {
    let radius = common.reading.number(text).map_err(WrongCall::of("--radius"))?;
    if radius <= 0.into() {
        return Err(WrongCall::new("--radius must be positive"));
    }
    Ok(radius)
}
