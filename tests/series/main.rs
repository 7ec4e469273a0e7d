//! Other bases, complex coefficients and irrational constants, against plain rational conversion
//! and planted roots.

mod bases;
mod bernstein;
#[cfg(feature = "cli")]
mod commands;
mod complex;
mod constants;
mod reference;
#[path = "../../src/testing.rs"]
mod testing;
