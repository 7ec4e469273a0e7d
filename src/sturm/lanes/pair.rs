//! The chain of any pair of integer polynomials whose degrees fall by one, at any points of [-1, 1].

use super::budget;
use super::column::LaneColumn;
use super::layout::Along;
use super::run::LaneInput;
use super::{LIFTING_ROUNDS, run_alone};
use crate::Result;
use crate::arith::simd::{Kernel, LANES, Row, Vector, dispatch};
use crate::arith::{DoubleDouble, Sign, Wide, pow2};
use crate::exact::ZPoly;
use crate::lane_problems::LaneSigns;
use crate::prover::Prover;

/// A proved chain.
pub(in crate::sturm) struct RegularChain {
    /// The sign changes at each point.
    pub variations: Vec<i64>,
    pub lifted: usize,
}

/// The degree of the first polynomial is one above that of the second. Each point is within two
/// roundings of its double, and comes with the nonzero sign of the first polynomial.
pub(in crate::sturm) fn regular_chain(
    pair: [&ZPoly; 2],
    points: &[(f64, Sign)],
    may_lift: bool,
    prover: &Prover,
) -> Result<Option<RegularChain>> {
    dispatch(PairKernel { rows: pair.map(rounded), points, may_lift, prover })
}

/// The heads and the tails of a positive multiple of `p`, within 2u². Its largest term is about 1, so
/// the budget has room for those that are flushed to 0.
pub(super) fn rounded(p: &ZPoly) -> [Vec<Row>; 2] {
    let top = p.bits() as i64;
    let pairs = p.coefficients().iter().map(|c| {
        let wide = (!c.is_zero()).then(|| Wide::pair_of(c)).filter(|c| c.exponent - top > -800);
        let DoubleDouble { head, tail } =
            wide.map_or_else(Default::default, |c| c.mantissa.scaled(pow2(c.exponent - top)));
        (Row([head; LANES]), Row([tail; LANES]))
    });
    let (heads, tails) = pairs.unzip();
    [heads, tails]
}

struct PairKernel<'a> {
    rows: [[Vec<Row>; 2]; 2],
    points: &'a [(f64, Sign)],
    may_lift: bool,
    prover: &'a Prover<'a>,
}

impl Kernel for PairKernel<'_> {
    type Output = Result<Option<RegularChain>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { rows: [a, b], points, may_lift, prover } = self;
        if !V::FUSED {
            return Ok(None);
        }
        let [a, b] = [&a, &b].map(|[rows, tails]| LaneInput { rows, tails: Some(tails), first: 0 });
        let mut columns = Vec::new();
        for &(x, sign) in points {
            let signs = LaneSigns { known: 1, positive: u8::from(sign == Sign::Positive) };
            columns.push(LaneColumn::new::<Along>(V::splat(x), signs, 1, a.rows.len()));
        }
        let pair = ([a.polynomial(false), b.polynomial(false)], budget::lifted_input());
        let rounds = if may_lift { LIFTING_ROUNDS + 1 } else { 1 };
        let Some(run) = run_alone(&pair, &columns, (0.0, rounds), prover)? else { return Ok(None) };
        let variations = run.columns.iter().map(|column| column.changes(0).map(i64::from));
        let lifted = run.lifted.len();
        Ok(variations.collect::<Option<_>>().map(|variations| RegularChain { variations, lifted }))
    }
}
