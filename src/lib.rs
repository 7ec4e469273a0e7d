//! Counts and finds the zeros of polynomials and interval polynomials, with a proof behind every answer.
//!
//! ```
//! use zerocount::{Engine, IntervalPolynomial, Policy, Tier};
//!
//! let f: IntervalPolynomial = "x^2 + [-3,3]x + [2,6]".parse()?;
//! assert_eq!(f.count(..)?, 2);
//!
//! let engine = Engine::new(Policy::default().max_tier(Tier::Mpfr));
//! let answer = engine.count(&f, -6..=6)?;
//! assert_eq!((*answer.value(), answer.proof().tier()), (2, Tier::F64));
//! # Ok::<(), zerocount::Error>(())
//! ```
//!
//! - **Input** is exact: a [`Polynomial`] or an [`IntervalPolynomial`] of [`Number`]s, and a [`Range`].
//!   A [`Series`] has another [`Basis`], or complex or irrational coefficients.
//! - **Questions** are the methods of [`Engine`]. On the real line they are [`count`](Engine::count),
//!   [`roots`](Engine::roots), [`interval_zeros`](Engine::interval_zeros), [`kinds`](Engine::kinds),
//!   [`signs`](Engine::signs), [`locate`](Engine::locate) and
//!   [`definite`](Engine::definite); in the complex plane
//!   [`complex_roots`](Engine::complex_roots), [`disk`](Engine::disk),
//!   [`half_plane`](Engine::half_plane), [`rectangle`](Engine::rectangle) and [`enclose`](Engine::enclose), and for any
//!   [`Region`] [`stability`](Engine::stability), [`stability_margin`](Engine::stability_margin) and
//!   [`stable_gains`](Engine::stable_gains). [`batch`](Engine::batch) asks
//!   any of them in parallel, and [`roots_of_rows`](Engine::roots_of_rows) reads [`Rows`] of doubles in place.
//! - **An [`Answer`]** holds the value and its [`Proof`]. A [`Policy`] that allows too little gives
//!   [`Error::Undecided`], never a guess.
//!
//! The default feature `cli` builds the command line. A program that only calls the library can turn it off.
//! Items that this reference does not show serve the command line and the Python package, and may change.

mod adapt;
mod arith;
mod batch;
mod circle;
#[cfg(doctest)]
mod doctests;
mod engine;
mod error;
pub mod estimate;
mod exact;
pub mod explain;
mod family;
mod format;
mod lane_problems;
mod line;
mod names;
mod plane;
mod policy;
mod poly;
mod proof;
mod prover;
mod query;
mod random;
mod sturm;
mod subdivision;
#[cfg(test)]
mod testing;
mod trace;

pub use batch::RootTable;
pub use engine::Engine;
pub use error::{Error, Internal, Invalid, Result, Undecided};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use format::files;
#[doc(hidden)]
pub use format::header;
pub use policy::{Method, Policy, Tier};
#[doc(hidden)]
pub use poly::RealRange;
pub use poly::{
    AsPolynomial, Basis, IntervalPolynomial, IntoNumber, IntoRange, Number, Polynomial, Range,
    Rows, Series,
};
pub use proof::{Answer, Proof};
pub use query::{
    Cluster, Disc, DiskCount, HalfPlaneCount, Kinds, Margin, RectangleCount, Region, Root, Signs,
    Stability, Tolerance, Verdict, Zero,
};
pub use random::{RandomFamily, Table1Row};
