//! What `zerocount disk` and `zerocount half-plane` have in common.

use std::process::ExitCode;

use zerocount::{Region, Stability};

use super::margin::{self, MarginOptions};
use crate::batch;
use crate::options::{Common, WrongCall};
use crate::output::{Value, proved};

#[derive(clap::Args)]
pub struct StabilityOptions {
    #[command(flatten)]
    margin: MarginOptions,

    #[command(flatten)]
    pub common: Common,
}

impl StabilityOptions {
    /// The first of the `sides` is the region, or the last if `is_swapped`.
    pub fn run(
        self,
        region: &Region,
        [first, last]: [&'static str; 2],
        is_swapped: bool,
    ) -> Result<ExitCode, WrongCall> {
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
        if let Some((tolerance, digits)) = self.margin.asked()? {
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
}
