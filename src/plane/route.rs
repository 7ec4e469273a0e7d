//! Chooses the route of every question about a region of the plane. No choice can change a proved value.

use super::Shape;
use crate::Method;
use crate::prover::Prover;
use crate::sturm::SHORT_LEN;

/// Whether a table on balls goes first for an ordinary polynomial of `len` coefficients. Routh's is
/// a Sturm chain, but the chain of the circle is Gleyse's.
#[inline]
pub(super) fn tries_short_table(len: usize, shape: &Shape, method: Method) -> bool {
    let is_chain = method == Method::Sturm && matches!(shape, Shape::LeftHalfPlane);
    (2..=SHORT_LEN).contains(&len) && (method == Method::Auto || is_chain)
}

/// Whether doubles try to settle a count before the chains do.
pub(super) fn tries_filter(prover: &Prover) -> bool {
    prover.policy.method != Method::Sturm
}

/// Whether Routh's chain takes over from f64, rather than subdivision in multiple precision. For
/// stable polynomials it is 3 times as fast at degree 40, and half as fast at degree 100.
pub(super) fn prefers_lifted_chain(len: usize, prover: &Prover) -> bool {
    len <= 70 && prover.policy.method == Method::Auto
}
