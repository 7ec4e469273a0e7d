//! The canonical Sturm chain over the rationals, for showing. Its numbers are far longer than those
//! of the subresultant chain, so no count uses it.

use rug::Rational;

use crate::prover::Prover;
use crate::{Error, Result};

/// About ten million digits.
const MAX_BITS: u64 = 1 << 25;

/// p, p′ and the negated remainders, down to the last that is not zero. The constant terms come
/// first, and `p` has no leading zero.
pub(crate) fn canonical_chain(p: Vec<Rational>, prover: &Prover) -> Result<Vec<Vec<Rational>>> {
    let mut next: Vec<_> = (1..p.len()).map(|i| p[i].clone() * i as u64).collect();
    let (mut chain, mut held) = (vec![p], 0);
    while let Some((leading, lower)) = next.split_last() {
        let mut rest = chain[chain.len() - 1].clone();
        while rest.len() > lower.len() {
            let factor = rest.pop().unwrap_or_default() / leading;
            if factor.is_zero() {
                continue;
            }
            let start = rest.len() - lower.len();
            for (x, y) in rest[start..].iter_mut().zip(lower) {
                prover.check()?;
                *x -= Rational::from(&factor * y);
                held += u64::from(x.numer().significant_bits())
                    + u64::from(x.denom().significant_bits());
                if held > MAX_BITS {
                    return Err(Error::invalid(
                        "the canonical chain is too long to write out: it takes more than ten million digits",
                    ));
                }
            }
        }
        rest.truncate(rest.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
        chain.push(std::mem::replace(&mut next, rest.into_iter().map(|c| -c).collect()));
    }
    Ok(chain)
}
