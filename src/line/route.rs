//! Chooses the route of every question about the real line. The other files carry out what is
//! decided here. No choice can change a proved value; `docs/policy.md` lists them for users.

use std::ops::Range;

use rug::Rational;

use crate::arith::{DoubleDouble, Mag, Wide};
use crate::exact::{Span, ZPoly, seems_to_have_whole_roots};
use crate::prover::Prover;
use crate::sturm::{Ladder, SHORT_LEN};
use crate::{IntervalPolynomial, Method, Result, Tier};

/// Whether a chain on balls goes first for an ordinary polynomial of `len` coefficients. It costs
/// less than setting up the eight problems, and in a batch it takes one lane.
#[inline]
pub(super) fn tries_short_chain(len: usize, method: Method) -> bool {
    (2..=SHORT_LEN).contains(&len) && method != Method::Subdivision
}

/// Whether the roots of one such polynomial are sought as a batch's are, though it leaves the other lanes empty.
#[inline]
pub(super) fn solves_as_a_row(len: usize, method: Method) -> bool {
    len <= 6 && tries_short_chain(len, method)
}

/// Whether the filter may answer by itself for an ordinary polynomial, with nothing else set up.
#[inline]
pub(super) fn tries_filter_alone(method: Method) -> bool {
    method != Method::Sturm
}

/// Whether a Chebyshev series of `len` coefficients is swept in its own basis, not converted.
pub(crate) fn sweeps_chebyshev(len: usize, prover: &Prover) -> bool {
    len > 2 && prover.policy.method != Method::Sturm
}

/// Whether a quadratic family that the filter leaves open takes its zeros from their closed form.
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
#[inline]
pub(super) fn locating_filter(f: &IntervalPolynomial) -> Filter {
    // The lanes would cut the range at numbers whose high powers are too long to hold.
    let terms = |row: &[f64]| row.iter().filter(|&&c| c != 0.0).count();
    match f.lower().tame() {
        Some(row) if row.len() > 200_000 && terms(row) <= 3 => Filter::None,
        _ => Filter::Taylor { lists_roots: true },
    }
}

/// The filter of a question that only counts.
#[inline]
pub(super) fn counting_filter(prover: &Prover) -> Filter {
    match prover.policy.method {
        // The lanes keep no record of their steps.
        Method::Sturm if prover.trace.is_some() => Filter::None,
        Method::Sturm => Filter::Chains { may_lift: may_lift(prover) },
        _ => Filter::Taylor { lists_roots: false },
    }
}

/// Whether chains in the lanes may run in double-double.
pub(super) fn may_lift(prover: &Prover) -> bool {
    prover.next_bits(0, DoubleDouble::BITS) == Ok(DoubleDouble::BITS)
}

/// Whether chains confirm the number of the zeros that subdivision has located.
pub(super) fn confirms_by_chains(prover: &Prover) -> bool {
    prover.policy.method == Method::Sturm
}

/// Whether the signs of a polynomial of this degree, at the roots of another, come from a chain.
pub(super) fn signs_by_chains(degree: usize, prover: &Prover) -> bool {
    prover.policy.method == Method::Sturm || degree == 0
}

/// Whether an exact chain with short quotients is tried on what the filter leaves open. It ends within a few steps if
/// they are not short, and for Laguerre's polynomials it is several times as fast as subdivision. Consecutive whole
/// roots have such a chain too, but are divided out for less.
pub(super) fn tries_small_chain(p: &ZPoly, spans: &[Span], prover: &Prover) -> bool {
    let ends = spans.iter().flat_map(|span| [&span.lo, &span.hi]).flatten();
    let bits: u64 =
        ends.map(|x| u64::from(x.numer().significant_bits() + x.denom().significant_bits())).sum();
    (32..=10_000).contains(&p.degree())
        && bits <= 2000
        && prover.policy.method == Method::Auto
        && prover.allows(Tier::Exact)
        && may_be_real_rooted(p)
        && !seems_to_have_whole_roots(p, prover)
}

/// Whether the coefficients nearly keep Newton's inequalities, as they do if all roots are real.
fn may_be_real_rooted(p: &ZPoly) -> bool {
    p.coefficients().windows(3).zip(1..).all(|(three, k)| {
        let [a, b, c] = [0, 1, 2].map(|i| Wide::of_integer(&three[i]));
        let factor = 0.999_999 * (1.0 + 1.0 / k as f64) * (1.0 + 1.0 / (p.degree() - k) as f64);
        a.mantissa * c.mantissa <= 0.0 || a * c * Wide::new(factor, 0) <= b * b
    })
}

/// Whether each half-line is worth a thread of its own.
pub(super) fn shares_sides(p: &ZPoly) -> bool {
    p.degree() >= 400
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

/// Whether subdivision looks for multiple roots before anything else. For a dense polynomial of this
/// degree, the gcd costs less than the f64 models that would close in on one.
pub(super) fn takes_gcd_first(p: &ZPoly, prover: &Prover) -> bool {
    (64..=LONG_GCD).contains(&p.degree())
        && 2 * p.terms().count() > p.degree()
        && prover.allows(Tier::Exact)
}

/// Past this degree the quadratic gcd costs more than a try in multiple precision.
const LONG_GCD: usize = 1500;

/// The whole numbers within the `doubts`, if it pays to try them as roots. Many whole roots, as in
/// Wilkinson's polynomial, are divided out for a tenth of what isolating them costs.
pub(super) fn whole_numbers_to_try<'a>(
    degree: usize,
    doubts: impl Iterator<Item = [&'a Rational; 2]>,
    prover: &Prover,
) -> Option<Vec<Range<u32>>> {
    let limit = |x: Rational| x.numer().to_usize().map_or(8 * degree, |k| k.min(8 * degree)) as u32;
    let ranges: Vec<_> =
        doubts.map(|[lo, hi]| limit(lo.clone().floor() + 1)..limit(hi.clone().ceil())).collect();
    let enough = ranges.iter().map(Range::len).sum::<usize>() >= FEWEST_WHOLE_ROOTS;
    (enough && (FEWEST_WHOLE_ROOTS..=1 << 14).contains(&degree) && prover.allows(Tier::Exact))
        .then_some(ranges)
}

pub(super) const FEWEST_WHOLE_ROOTS: usize = 24;

/// The most bits that subdivision tries before it looks for multiple roots, if it tries at all.
pub(super) fn bits_before_gcd(degree: usize, prover: &Prover) -> Option<u32> {
    (degree > LONG_GCD && prover.allows(Tier::Mpfr)).then_some(384)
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

/// Whether roots of very different sizes get chains of their own. `explain` shows one for all.
pub(super) fn tries_annuli(p: &ZPoly, prover: &Prover) -> bool {
    p.degree() > 2 && p.bits() > 200 && prover.trace.is_none()
}

/// The bits past which a chain with this slack is given up: the slack itself then spoils it.
pub(super) fn bits_for_annulus(slack: Mag) -> u32 {
    (-slack.exponent()).clamp(0, 4000) as u32
}

/// Whether a sparse pair is made dense before its whole chain is lifted. If so, this is the budget of
/// an exact chain that goes first, for those with only a few short steps.
pub(super) fn fills_pair(ladder: &Ladder, prover: &Prover) -> Option<u64> {
    let budget = if prover.allows(Tier::Exact) { 2 * (ladder.len() as u64).pow(2) } else { 0 };
    (ladder.is_sparse() && (64..=15_000).contains(&ladder.len())).then_some(budget)
}

/// Whether a ladder is worth a thread of its own.
pub(super) fn shares_ladders(len: usize) -> bool {
    len >= 200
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
