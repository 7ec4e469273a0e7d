//! Whether two real roots of some member meet, away from 0.
//!
//! At each x ≠ 0 the pairs (p(x), x·p′(x)) of the members form a polygon, with two sides for each
//! uncertain power j. The *turning polynomial* j·p - x·p′ is constant on those sides, and it vanishes
//! where p/xʲ is stationary. So 0 can enter the polygon only where a side's turning polynomial
//! changes sign, and each side is the image of one edge of the box.

use rug::Rational;

use crate::arith::Sign;
use crate::exact::{Germ, Span, ZPoly, square_free};
use crate::family::{Edge, Family, Member, Search, find_member, to_polynomial, to_zpoly};
use crate::line::count::count_zeros;
use crate::line::index::tarski_query;
use crate::line::spans::{hull, within_zero_set};
use crate::poly::Side;
use crate::prover::Prover;
use crate::{Range, Result, Tier};

/// Looks for a member in which roots meet in the range, and near it for one that `differs`. At an end
/// of the range other than 0, no member vanishes but the least or the greatest.
pub(super) fn search(
    family: &Family,
    range: &Range,
    differs: &mut impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    let mut sides = Vec::new();
    for (negative, side) in [false, true].into_iter().zip(range.sides()) {
        let Some(Side { near, far, .. }) = side else { continue };
        let span = Span { lo: Some(near.to_rational()), hi: far.map(|far| far.to_rational()) };
        let spans = narrow(family, vec![if negative { span.mirrored() } else { span }], 6, prover)?;
        if spans.is_empty() {
            continue;
        }
        if let Some(member) = find_member(family.bounds(negative), differs, prover)? {
            return Ok(Search::Witness(member));
        }
        sides.push((negative, narrow(family, spans, 30, prover)?));
    }
    if let [free] = family.uncertain()[..] {
        // The box is one edge, and a search of it for the whole line can try every stretch.
        let spans: Vec<Span> = sides.into_iter().flat_map(|(_, spans)| spans).collect();
        let edge = Edge::new(family, free, |_| false);
        return search_edge(&edge, &edge.ends, &spans, differs, prover);
    }
    let mut outcome = Search::Clear;
    for (negative, spans) in sides {
        match search_half_line(family, negative, &spans, differs, prover)? {
            Search::Clear => {}
            Search::Critical | Search::Exhausted => outcome = Search::Critical,
            witness => return Ok(witness),
        }
    }
    Ok(outcome)
}

fn turning(member: &[Rational], j: usize) -> Member {
    member.iter().enumerate().map(|(k, c)| Rational::from(c * (j as i64 - k as i64))).collect()
}

/// Keeps of `spans` what lies in the zero sets of the family and of two of its turning polynomials.
/// A multiple root lies in all three.
fn narrow(
    family: &Family,
    mut spans: Vec<Span>,
    digits: u32,
    prover: &mut Prover,
) -> Result<Vec<Span>> {
    for j in [None, Some(0), Some(family.degree())] {
        let bounds = family.bounds(false).map(|p| j.map_or_else(|| p.clone(), |j| turning(&p, j)));
        spans = within_zero_set(spans, bounds, digits, prover)?;
    }
    Ok(spans)
}

/// Searches the edges that make the polygon's sides on one half-line.
fn search_half_line(
    family: &Family,
    negative: bool,
    spans: &[Span],
    differs: &mut impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    let beside_zero = if negative { Germ::below(0) } else { Germ::above(0) };
    let bounds = family.bounds(negative);
    let (mut meets, mut starts_inside) = (false, spans.iter().any(Span::ends_at_zero));
    for j in family.uncertain() {
        for (greatest, sign) in [(false, Sign::Negative), (true, Sign::Positive)] {
            prover.check()?;
            let is_upper = |k: usize| ((k < j) == greatest) != (negative && k % 2 == 1);
            let edge = Edge::new(family, j, is_upper);
            let side = to_zpoly(&turning(&edge.ends[0], j), prover)?;
            starts_inside &= side.sign_beside(&beside_zero, prover)? == sign;
            match search_edge(&edge, &bounds, spans, differs, prover)? {
                Search::Clear => {}
                Search::Critical | Search::Exhausted => meets = true,
                witness => return Ok(witness),
            }
        }
    }
    Ok(if meets || starts_inside { Search::Critical } else { Search::Clear })
}

/// The critical members have a root of even multiplicity in `spans`. The least and the greatest
/// member, the `bounds`, are left out: no member near them shares such a root.
fn search_edge(
    edge: &Edge,
    bounds: &[Member; 2],
    spans: &[Span],
    differs: &mut impl FnMut(&Member, &mut Prover) -> Result<bool>,
    prover: &mut Prover,
) -> Result<Search> {
    let side = to_polynomial(turning(&edge.ends[0], edge.free));
    let Some(range) = hull(spans)?.filter(|_| side.degree().is_some()) else {
        return Ok(Search::Clear);
    };
    if count_zeros(side.as_ref(), &range, prover)?.pieces == 0 {
        return Ok(Search::Clear);
    }
    let places = ZPoly::from_numbers(side.as_ref().lower().iter(), prover)?.without_zero_roots();
    let places = sign_changing_part(places, prover)?;
    let levels = |member: &Member, prover: &mut Prover| {
        // With this factor x, the free coefficient has an even power and raises every value.
        let raised = [&vec![Rational::new(); edge.free % 2][..], member].concat();
        let (level, common) = tarski_query(&places, &to_zpoly(&raised, prover)?, spans, prover)?;
        let (zeros, _) = tarski_query(&common, &ZPoly::one(), spans, prover)?;
        Ok(match edge.ends.iter().position(|end| end == member && bounds.contains(end)) {
            Some(0) => [level + zeros; 2],
            Some(_) => [level - zeros; 2],
            None => [level - zeros, level + zeros],
        })
    };
    edge.search(levels, differs, prover)
}

/// A factor of `p` with its roots of odd multiplicity, and no others if the policy allows that.
fn sign_changing_part(p: ZPoly, prover: &mut Prover) -> Result<ZPoly> {
    if p.degree() == 0 || !prover.allows(Tier::Exact) {
        return Ok(p);
    }
    prover
        .divide_out(|prover| square_free(&p, prover))?
        .map_or(Ok(p), |parts| parts.odd_part(prover))
}
