//! Real roots by Taylor models on pieces of the range. `docs/proofs.md` has the bounds.
//!
//! Three stages hand each other only what they left in doubt: `lanes` (f64 SIMD, for coefficients of
//! similar sizes), `exponential` (f64, for any sizes) and `precise` (multiple precision).

mod bernstein;
mod events;
mod exponential;
mod isolate;
mod lanes;
mod model;
mod precise;
mod refine;
mod sweep;

pub(crate) use isolate::{Isolated, Isolation};
pub(crate) use lanes::sweep_lanes;
pub(crate) use refine::{Bracket, Curve};
