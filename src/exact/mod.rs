//! Polynomials over the integers: signs, greatest common divisors, square-free parts, subresultants.

mod basis;
mod canonical;
mod chebyshev;
mod complex_factors;
mod field;
pub(crate) mod gaussian;
mod gcd;
mod germ;
mod kronecker;
mod powers;
mod shift_by_one;
mod sign;
mod small_chain;
mod square_free;
mod subresultant;
mod whole_roots;
mod zpoly;

pub(crate) use basis::{binomials, in_powers, over_common_denominator};
pub(crate) use canonical::canonical_chain;
pub(crate) use chebyshev::{from_chebyshev, to_chebyshev};
pub(crate) use complex_factors::{complex_factors, real_factor};
pub(crate) use gcd::{common_factor, gcd};
pub(crate) use germ::{Germ, Span};
pub(crate) use powers::{floor_log2, floor_log10, power_of_ten, power_of_two};
pub(crate) use shift_by_one::shift_by_one;
pub(crate) use small_chain::count_by_small_chain;
pub(crate) use square_free::{SquareFree, square_free};
pub(crate) use subresultant::{ExactChain, exact_chain, negated_remainder};
pub(crate) use whole_roots::{WholeRoots, seems_to_have_whole_roots, whole_roots};
pub(crate) use zpoly::ZPoly;
