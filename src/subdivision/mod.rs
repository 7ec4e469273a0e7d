//! Real roots by Taylor models on pieces of the range. `docs/proofs.md` has the bounds.
//!
//! Three stages hand each other only what they left in doubt: `lanes` (f64 SIMD, for coefficients of
//! similar sizes), `exponential` (f64, for any sizes) and `precise` (multiple precision).

mod bernstein;
#[cfg(test)]
mod bounds;
mod bracket;
mod cluster;
mod cover;
mod events;
mod exponential;
mod isolate;
mod lanes;
mod local;
mod model;
mod narrower;
mod precise;
mod sweep;
mod terms;
mod weights;

pub(crate) use bracket::{Bracket, Curve, Grid};
pub(crate) use exponential::positive_root_bounds;
pub(crate) use isolate::{Isolated, IsolatedRoot, Isolation, roots_of_parts};
pub(crate) use lanes::{Holds, LaneStretch, polish, polish_doubles, sweep_lanes};
pub(crate) use precise::Goal;
