//! The roots of one polynomial by the sign of another: Zhang and Deng's Corollary 9.

use super::index::cauchy_index;
use super::isolate::Bracketer;
use super::kinds::root_kinds;
use super::route;
use super::signs_at::SignsAt;
use super::summary::whole_side;
use crate::arith::Sign;
use crate::exact::{Germ, Span, ZPoly, gcd, square_free};
use crate::poly::Side;
use crate::prover::Prover;
use crate::{Range, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RootsBySign {
    pub negative: usize,
    pub zero: usize,
    pub positive: usize,
}

impl RootsBySign {
    fn add(&mut self, sign: Sign, roots: usize) {
        match sign {
            Sign::Negative => self.negative += roots,
            Sign::Zero => self.zero += roots,
            Sign::Positive => self.positive += roots,
        }
    }
}

/// The distinct roots of a nonzero `p` in `range`, by the sign of `q` there.
pub(crate) fn roots_by_sign(
    p: ZPoly,
    q: ZPoly,
    range: &Range,
    prover: &mut Prover,
) -> Result<RootsBySign> {
    let mut signs = RootsBySign::default();
    for x in SignsAt::points_of(range).iter().map(|x| x.to_rational()) {
        if p.sign_at(&x, prover)?.is_zero() {
            signs.add(q.sign_at(&x, prover)?, 1);
        }
    }
    let p = p.without_zero_roots();
    if route::signs_by_chains(q.degree(), prover) {
        by_sylvester(&p, &q, &range.sides(), &mut signs, prover)?;
    } else {
        by_isolation(p, q, &range.sides(), &mut signs, prover)?;
    }
    Ok(signs)
}

fn distinct_roots(p: &ZPoly, spans: &[Span], prover: &mut Prover) -> Result<usize> {
    Ok(root_kinds(p, spans, prover)?.into_iter().map(|kinds| kinds.distinct()).sum())
}

fn spans_of([positive, negative]: &[Option<Side>; 2]) -> Vec<Span> {
    positive
        .iter()
        .map(whole_side)
        .chain(negative.iter().map(|side| whole_side(side).mirrored()))
        .collect()
}

/// The index of p′q/p is the number of roots where q > 0, less those where q < 0.
fn by_sylvester(
    p: &ZPoly,
    q: &ZPoly,
    sides: &[Option<Side>; 2],
    signs: &mut RootsBySign,
    prover: &mut Prover,
) -> Result<()> {
    let spans = spans_of(sides);
    let roots = distinct_roots(p, &spans, prover)?;
    if roots == 0 || q.degree() == 0 {
        signs.add(q.leading_sign(), roots);
        return Ok(());
    }
    let (indices, common) = cauchy_index(p, &p.derivative().times(q, prover)?, &spans, prover)?;
    let zero = if common.degree() == 0 {
        0
    } else {
        distinct_roots(&gcd(p, q, prover)?[0], &spans, prover)?
    };
    let positive = ((roots - zero) as i64 + indices.iter().sum::<i64>()) as usize / 2;
    for (sign, count) in
        [(Sign::Positive, positive), (Sign::Zero, zero), (Sign::Negative, roots - zero - positive)]
    {
        signs.add(sign, count);
    }
    Ok(())
}

/// Divides out the common roots, then puts the roots of p and q in order.
fn by_isolation(
    mut p: ZPoly,
    q: ZPoly,
    sides: &[Option<Side>; 2],
    signs: &mut RootsBySign,
    prover: &mut Prover,
) -> Result<()> {
    if gcd(&p, &q, prover)?[0].degree() > 0 {
        prover.use_exact()?;
        let radical = square_free(&p, prover)?.map_or(p, |parts| parts.radical);
        let common;
        [common, p, _] = gcd(&radical, &q, prover)?;
        signs.add(Sign::Zero, distinct_roots(&common, &spans_of(sides), prover)?);
    }
    let (mut of_p, mut of_q) = (Bracketer::default(), Bracketer::default());
    for (side, negative) in sides.iter().zip([false, true]) {
        let Some(span) = side.as_ref().map(whole_side) else { continue };
        let [p, q] = [&p, &q].map(|f| if negative { f.clone().mirrored() } else { f.clone() });
        let mut sign = q.sign_beside(&Germ::above(span.lo.clone().unwrap_or_default()), prover)?;
        let spans = [span];
        let roots = of_p.brackets(&p, &spans, prover)?;
        let changes =
            if roots.is_empty() { Vec::new() } else { of_q.brackets(&q, &spans, prover)? };
        let mut changes =
            changes.into_iter().filter(|(_, multiplicity)| multiplicity % 2 == 1).peekable();
        for (mut root, _) in roots {
            while let Some((change, _)) = changes.peek_mut()
                && change.is_below(&mut root, prover)?
            {
                sign = -sign;
                changes.next();
            }
            signs.add(sign, 1);
        }
    }
    Ok(())
}
