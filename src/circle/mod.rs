//! The values of a polynomial all along the unit circle, in near-linear time.
//! `docs/complex-plane.md` has the bounds.

mod arcs;
#[cfg(test)]
mod bounds;
mod fft;
mod model;
mod winding;

pub(crate) use arcs::Arcs;
pub(crate) use model::{Patch, Tangent};
