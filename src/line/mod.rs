//! The real line: from the bound functions of a family to its zeros. `route` makes every choice.

mod annuli;
mod band;
pub(crate) mod chebyshev;
mod count;
mod definite;
mod index;
mod isolate;
mod kinds;
mod locate;
mod piece;
mod piece_ends;
mod quadratic;
mod roots;
mod route;
mod rows;
mod short;
mod signs;
mod signs_at;
mod size;
mod spans;
mod summary;
#[cfg(test)]
mod tests;
mod zero_set;

pub(crate) use band::{Band, Graph};
pub(crate) use count::{count_by_short_chain, count_zeros};
pub(crate) use definite::{Agreement, agreement, count_margin};
pub(crate) use index::{cauchy_index, chebyshev_index, tarski_query};
pub(crate) use kinds::RootKinds;
pub(crate) use locate::{Located, locate};
pub(crate) use piece_ends::{PieceEnds, Place, piece_ends};
pub(crate) use roots::{nearest_roots, outward_zeros, roots_by_short_chain};
pub(crate) use route::sweeps_chebyshev;
pub(crate) use rows::RowSolver;
pub(crate) use short::UNSOLVED;
pub(crate) use signs::{RootsBySign, roots_by_sign};
pub(crate) use spans::within_zero_set;
