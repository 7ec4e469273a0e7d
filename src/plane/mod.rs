//! The algorithms behind the questions about the complex plane.
//! `docs/complex-plane.md` has the proofs.

mod aberth;
pub(crate) mod axis;
#[cfg(test)]
mod bounds;
pub(crate) mod circle;
mod evaluator;
pub(crate) mod kharitonov;
mod point;
mod regions;
mod roots;
mod simple_roots;
pub(crate) mod smith;

pub(crate) use regions::{Counts, Stability};
pub(crate) use roots::{complex_roots, complex_roots_of_row};
