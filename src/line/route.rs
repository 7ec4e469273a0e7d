//! Chooses the route of every question about the real line. The other files carry out what is
//! decided here. No choice can change a proved value; `docs/policy.md` lists them for users.

use crate::arith::DoubleDouble;
use crate::prover::Prover;
use crate::sturm::Ladder;
use crate::{IntervalPolynomial, Method, Range, Result, Tier};

/// Whether one chain on balls goes first. It costs less than setting up the lanes.
#[inline]
pub(super) fn tries_short_chain(f: &IntervalPolynomial, range: &Range, method: Method) -> bool {
    f.is_ordinary() && range.is_whole_line() && method != Method::Subdivision
}

/// Whether the zeros of a quadratic family are taken from their closed form.
pub(super) fn tries_closed_form(prover: &Prover) -> bool {
    prover.policy.method == Method::Auto && prover.allows(Tier::Exact)
}

/// What runs in the eight lanes.
#[derive(Clone, Copy)]
pub(super) enum Filter {
    /// Taylor models. They can list a span round each root.
    Taylor {
        lists_roots: bool,
    },
    Chains {
        may_lift: bool,
    },
    None,
}

/// The filter of a question that needs to know where the roots are.
pub(super) const LOCATING_FILTER: Filter = Filter::Taylor { lists_roots: true };

/// The filter of a question that only counts.
#[inline]
pub(super) fn counting_filter(prover: &Prover) -> Filter {
    match prover.policy.method {
        // The lanes keep no record of their steps.
        Method::Sturm if prover.trace.is_some() => Filter::None,
        Method::Sturm => Filter::Chains {
            may_lift: prover.next_bits(0, DoubleDouble::BITS) == Ok(DoubleDouble::BITS),
        },
        _ => Filter::Taylor { lists_roots: false },
    }
}

/// Whether chains confirm the number of the zeros that subdivision has located.
pub(super) fn confirms_by_chains(prover: &Prover) -> bool {
    prover.policy.method == Method::Sturm
}

/// Whether the signs of a polynomial of this degree, at the roots of another, come from a chain.
pub(super) fn signs_by_chains(degree: usize, prover: &Prover) -> bool {
    prover.policy.method == Method::Sturm || degree == 0
}

/// What counts the roots that the filter leaves open.
pub(super) enum Counter {
    Chains,
    Subdivision,
    /// Chains take over if subdivision needs more bits than these, or than the policy allows.
    SubdivisionUpTo(u32),
}

pub(super) fn counter(degree: usize, prover: &Prover) -> Counter {
    match prover.policy.method {
        Method::Sturm => Counter::Chains,
        // Subdivision is quadratic in the bits that a cluster needs, and a chain in the degree.
        // A chain can also end in exact arithmetic, whose bits the policy does not limit.
        Method::Auto if prover.allows(Tier::Exact) => Counter::SubdivisionUpTo(
            u32::try_from(4096 + 256 * (degree as u64).pow(2)).unwrap_or(u32::MAX),
        ),
        _ => Counter::Subdivision,
    }
}

/// The most bits that subdivision tries before it looks for multiple roots, if it tries at all.
pub(super) fn bits_before_gcd(degree: usize, prover: &Prover) -> Option<u32> {
    // Past this degree the quadratic gcd costs more than such a try.
    (degree > 1500 && prover.allows(Tier::Mpfr)).then_some(384)
}

/// The most bits to spend beside a multiple root that the policy forbids dividing out.
pub(super) const BITS_WITHOUT_GCD: u32 = 3072;

/// The next run of a ladder whose single lifted steps were not enough.
pub(super) enum Rung {
    /// The whole chain at this precision, after an exact chain within the budget, if there is one.
    Rounded {
        bits: u32,
        exact_budget: Option<u64>,
    },
    Exact,
}

/// `tried` is the precision of the last rung, or 0.
pub(super) fn next_rung(ladder: &Ladder, tried: u32, prover: &Prover) -> Result<Rung> {
    let wanted = if tried == 0 { DoubleDouble::BITS } else { (2 * tried).next_power_of_two() };
    let granted = prover
        .next_bits(tried, wanted)
        .and_then(|bits| prover.check_size(4 * ladder.len(), bits.into()).map(|()| bits));
    let may_be_exact = prover.allows(Tier::Exact);
    // More precision would cost more than the subresultants do.
    if may_be_exact && (granted.is_err() || u64::from(tried) > ladder.exact_bits() / 4) {
        return Ok(Rung::Exact);
    }
    // An exact chain gets about the cost of the rounded one. That is how short and sparse chains
    // with large coefficients end early.
    let budget = (ladder.len() as u64).pow(2).saturating_mul(wanted.into());
    Ok(Rung::Rounded {
        bits: granted?,
        exact_budget: (may_be_exact && wanted >= 512).then_some(budget),
    })
}
