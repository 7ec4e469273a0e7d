//! The algorithms behind the questions about the complex plane.
//! `docs/complex-plane.md` has the proofs.

pub(crate) mod axis;
pub(crate) mod circle;
mod evaluator;
pub(crate) mod kharitonov;
mod point;
mod regions;
pub(crate) mod smith;

pub(crate) use regions::{Counts, Stability};
