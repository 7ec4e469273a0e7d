//! `zerocount half-plane`.

use std::process::ExitCode;

use zerocount::Region;

use super::stability::StabilityOptions;
use crate::options::WrongCall;

/// Count the complex roots left of, on and right of the imaginary axis
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount half-plane 's^3 + 2s^2 + s + 1'
  zerocount half-plane 's^3 + [1,2]s^2 + [1,2]s + [1,3]'
  zerocount half-plane 's^3 + 2s^2 + s + 1' --margin relative
  zerocount half-plane 's^3 + 3s^2 + 2s + K' --parameter K")]
pub struct HalfPlane {
    #[command(flatten)]
    options: StabilityOptions,
}

impl HalfPlane {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        self.options.run(&Region::left_half_plane(), ["left", "right"], false)
    }
}
