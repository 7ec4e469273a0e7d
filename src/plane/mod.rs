//! The algorithms behind the questions about the complex plane.
//! `docs/complex-plane.md` has the proofs.

mod aberth;
mod axis;
#[cfg(test)]
mod bounds;
pub(crate) mod disk;
mod evaluator;
pub(crate) mod gains;
mod kharitonov;
mod point;
pub(crate) mod rectangle;
mod regions;
mod roots;
mod route;
pub(crate) mod short;
mod simple_roots;
pub(crate) mod smith;

pub(crate) use regions::{Counts, Shape, Verdict};
pub(crate) use roots::{complex_roots, complex_roots_of_row, with_zero_roots};
