//! Isolates the positive roots of an integer polynomial by subdivision, with their multiplicities.

use super::route;
use crate::exact::{Span, ZPoly, square_free};
use crate::prover::Prover;
use crate::subdivision::{Isolated, Isolation};
use crate::{Error, Result, Tier, Undecided};

/// The roots of a nonzero `p` in spans of nonnegative numbers. Ends in [`Undecided::Bits`] rather
/// than go much beyond `most_bits`.
pub(super) fn isolate(
    p: &ZPoly,
    spans: &[Span],
    most_bits: u32,
    prover: &mut Prover,
) -> Result<Isolated> {
    let mut isolation = Isolation::new(p, spans, prover)?;
    if let Some(bits) = route::bits_before_gcd(p.degree(), prover) {
        isolation.try_settle(bits, prover)?;
    }
    let mut parts = None;
    if isolation.is_in_doubt() {
        prover.needs(Tier::Mpfr)?;
        match prover.divide_out(|prover| square_free(p, prover)) {
            // The multiple root may lie elsewhere, and then precision is enough.
            Err(forbidden @ Error::Undecided(Undecided::Tier(_))) => {
                isolation.try_settle(route::BITS_WITHOUT_GCD, prover)?;
                if isolation.is_in_doubt() {
                    return Err(forbidden);
                }
            }
            found => parts = found?,
        }
    }
    isolation.settle(parts, most_bits, prover)
}
