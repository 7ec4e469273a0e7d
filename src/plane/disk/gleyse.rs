//! Gleyse's count of the roots in the unit disk.
//!
//! On the circle, p = p₀ + i·sin θ·p₁ with p₀ = Σ aᵢTᵢ and p₁ = Σ aᵢUᵢ₋₁, and the count is the Cauchy
//! index of p₁/p₀ over (-1, 1). The chain goes on as pₖ = Σ aᵢU(i-k) at no cost, until the degrees
//! stop falling at k = s + 1 for s = ⌊n/2⌋. The ladder continues from there, as Schelin does.

use rug::Integer;

use super::chebyshev::{derivative, shifted_in_u, u_to_t};
use crate::arith::Sign;
use crate::exact::{Span, ZPoly};
use crate::line::chebyshev_index;
use crate::plane::Counts;
use crate::plane::regions::roots_with_multiplicity;
use crate::prover::Prover;
use crate::trace::Event;
use crate::{Method, Result};

/// pₖ in the basis U, for k ≥ 1.
pub(super) fn explicit_element(p: &ZPoly, k: usize) -> ZPoly {
    shifted_in_u(p, -(k as isize))
}

/// p(x) and x·p′(x) at an end x = ±1.
pub(super) struct EndValues {
    x: Sign,
    pub value: Integer,
    pub moment: Integer,
}

impl EndValues {
    /// At -1 and at 1.
    pub fn both(p: &ZPoly) -> [Self; 2] {
        [Sign::Negative, Sign::Positive].map(|x| Self::new(p, x))
    }

    fn new(p: &ZPoly, x: Sign) -> Self {
        let (mut value, mut moment) = (Integer::new(), Integer::new());
        for (i, c) in p.terms() {
            let sign = x.pow(i).value();
            value += c * sign;
            moment += c * (sign * i as i64);
        }
        Self { x, value, moment }
    }

    /// The sign of pₖ(x), which is xᵏ·(x·p′(x) - (k - 1)·p(x)) for k ≥ 1.
    fn sign(&self, k: usize) -> Sign {
        if k == 0 {
            return self.value.cmp0().into();
        }
        self.x.pow(k) * self.moment.cmp(&Integer::from(&self.value * (k - 1))).into()
    }

    /// The changes of sign in p₀(x) … pₛ(x).
    fn variations(&self, s: usize) -> i64 {
        let signs: Vec<Sign> =
            (0..=s).map(|k| self.sign(k)).filter(|sign| !sign.is_zero()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64
    }
}

/// The roots of a nonzero `p` inside, on and outside the unit circle. Those at 0 and ±1 are divided
/// out, and `count` gets the rest, if there are any.
pub(crate) fn reduced(
    p: ZPoly,
    prover: &mut Prover,
    count: impl FnOnce(&ZPoly, &mut Prover) -> Result<Counts>,
) -> Result<Counts> {
    let (degree, zero_roots) = (p.degree(), p.lowest_power());
    // Each root of q is the k-th power of k roots of q(xᵏ), on the same side of the circle.
    let stride = p.stride();
    let mut p = p.deflated(stride);
    prover.note(|| Event::Reduced { lowest: zero_roots, stride });
    let mut on = 0;
    for root in [1, -1] {
        while let Some(quotient) = p.over(&[-root, 1].into_iter().collect(), prover)? {
            (p, on) = (quotient, on + 1);
        }
    }
    let rest = if p.degree() == 0 { Counts::apart(0, 0) } else { count(&p, prover)? };
    let (within, on) = (zero_roots + stride * rest.within, stride * (on + rest.on));
    Ok(Counts { within, on, beyond: degree - within - on })
}

/// The same for a `p` that has roots, but none at ±1.
pub(crate) fn by_chain(p: &ZPoly, prover: &mut Prover) -> Result<Counts> {
    prover.proof.method = Method::Sturm;
    let [left, right] = EndValues::both(p);
    // The last explicit element must not vanish at an end. At most one does at each.
    let mut s = (p.degree() / 2).max(1);
    while left.sign(s).is_zero() || right.sign(s).is_zero() {
        s += 1;
    }
    let variations = [left.variations(s), right.variations(s)];
    let [last, next] = [s, s + 1].map(|k| u_to_t(&explicit_element(p, k)));
    let is_palindrome = next.is_zero() && last.degree() > 0;
    prover.note(|| Event::ExplicitHalf {
        polynomial: p.coefficients().into(),
        s,
        variations,
        is_palindrome,
    });
    let (rest, distinct, common) = if is_palindrome {
        // A palindrome, such as a linear-phase filter. The common factor is `last`, and its roots
        // are far better conditioned in this basis.
        let (distinct, repeated) = chebyshev_index(&last, &derivative(&last), prover)?;
        (0, distinct as usize, repeated)
    } else {
        let (rest, common) = chebyshev_index(&last, &next, prover)?;
        (rest, 0, common)
    };
    // Each conjugate pair on the circle adds 1 to the index of p₁/p₀.
    let index = (variations[0] - variations[1] + rest) as usize;
    let pairs = distinct + roots_with_multiplicity(common, Span::between(-1, 1), prover)?;
    Ok(Counts { within: index - pairs, on: 2 * pairs, beyond: p.degree() - index - pairs })
}
