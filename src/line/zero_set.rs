//! The zero set of an interval polynomial, piece by piece.

use super::band::Graph;
use super::count::count_zeros;
use super::isolate::{Bracketer, Brackets};
use super::piece::{End, Piece};
use super::quadratic::quadratic_pieces;
use super::route;
use super::signs_at::{SignsAt, brackets_zero};
use super::size::{Curves, Size};
use super::summary::{BoundSummary, Unsettled, run_filter};
use crate::arith::{Enclosure, Sign};
use crate::exact::ZPoly;
use crate::poly::{BoundId, Half, Side};
use crate::prover::Prover;
use crate::subdivision::Bracket;
use crate::{Error, IntervalPolynomial, Number, Range, Result};

pub(super) struct ZeroSet<'a> {
    /// In order.
    pub pieces: Vec<Piece>,
    /// What rounding their ends may need.
    pub curves: Curves<'a>,
}

/// Roots in order, with their multiplicities.
type SizedRoots = Vec<(Size, usize)>;

impl<'a> ZeroSet<'a> {
    /// As [`new`](Self::new), and with the number of pieces checked if the route asks for that.
    pub fn confirmed(
        graph: impl Into<Graph<'a>>,
        range: &Range,
        prover: &mut Prover,
    ) -> Result<Self> {
        let f = match graph.into() {
            Graph::Polynomial(f) => f,
            Graph::Band(band) => return band.zero_set(range, prover),
        };
        f.nonzero_degree()?;
        let zeros = Self::new(f, range, prover)?;
        if route::confirms_by_chains(prover)
            && count_zeros(f, range, prover)?.pieces != zeros.pieces.len()
        {
            return Err(Error::internal("the chains and subdivision disagree"));
        }
        Ok(zeros)
    }

    /// The zero set of a nonzero `f` within `range`.
    pub fn new(f: &'a IntervalPolynomial, range: &Range, prover: &mut Prover) -> Result<Self> {
        let mut set = Self { pieces: Vec::new(), curves: Curves::new(f) };
        if let Some(x) = range.point() {
            set.push_point(f, x.clone(), prover)?;
            return Ok(set);
        }
        let sides = range.sides();
        let (summaries, unsettled) = run_filter(f, &sides, route::locating_filter(f), prover)?;
        let summaries = Half::BOTH.map(|half| {
            let lower = BoundId::lower(half);
            [
                summaries[lower],
                summaries[if f.is_ordinary() { lower } else { BoundId::upper(half) }],
            ]
        });
        let mut within = set.open_sides(f, &sides, &summaries, unsettled, prover)?;
        set.pieces.reserve(within[0].len() + within[1].len() + 1);
        for (half, [first, last]) in [(Half::Negative, [1, 0]), (Half::Positive, [0, 1])] {
            let Some(side) = &sides[half] else { continue };
            let zero_at = |end: usize| {
                let is_zero =
                    side.closed[end] && brackets_zero(summaries[half].map(|bound| bound.at[end]));
                let size = [Some(&side.near), side.far.as_ref()][end].filter(|_| is_zero)?.clone();
                Some(if half.is_negative() { -size } else { size })
            };
            zero_at(first).map_or(Ok(()), |x| set.push_point(f, x, prover))?;
            let pieces = std::mem::take(&mut within[half]).into_iter();
            match half {
                Half::Negative => pieces.rev().for_each(|piece| set.push(piece.mirrored())),
                Half::Positive => pieces.for_each(|piece| set.push(piece)),
            }
            zero_at(last).map_or(Ok(()), |x| set.push_point(f, x, prover))?;
        }
        Ok(set)
    }

    /// Adds `x` if it is a zero.
    fn push_point(&mut self, f: &IntervalPolynomial, x: Number, prover: &Prover) -> Result<()> {
        let (point, negative) = (SignsAt::new(f, &x, prover)?, x.is_negative());
        if point.is_zero() {
            let from = End { negative, size: Some(Size::Exact(if negative { -x } else { x })) };
            self.push(Piece { from, to: None, multiplicity: point.multiplicity });
        }
        Ok(())
    }

    /// Adds a piece, or joins it to the last if they share an end.
    pub fn push(&mut self, piece: Piece) {
        match self.pieces.last_mut() {
            Some(last) if last.to.as_ref().unwrap_or(&last.from).is_same_rational(&piece.from) => {
                last.to = piece.to.or(last.to.take());
            }
            _ => self.pieces.push(piece),
        }
    }

    /// The pieces within each open side, in |x|.
    fn open_sides(
        &mut self,
        f: &IntervalPolynomial,
        sides: &[Option<Side>; 2],
        summaries: &[[BoundSummary; 2]; 2],
        mut unsettled: [Unsettled; 4],
        prover: &mut Prover,
    ) -> Result<[Vec<Piece>; 2]> {
        if unsettled.iter().any(|unsettled| !unsettled.open.is_empty())
            && route::tries_closed_form(prover)
            && let Some(pieces) = quadratic_pieces(f, sides, prover)?
        {
            prover.use_exact()?;
            return Ok(pieces);
        }
        let (mut roots, mut bracketer) = (<[SizedRoots; 4]>::default(), Bracketer::default());
        for &id in f.bound_ids() {
            let Unsettled { enclosed, isolated, open, .. } = std::mem::take(&mut unsettled[id]);
            let mut brackets = Brackets::new();
            if !open.is_empty() {
                brackets = bracketer.brackets(
                    &ZPoly::from_numbers(f.bound(id).coefficients(), prover)?,
                    &open,
                    prover,
                )?;
            }
            for span in isolated {
                let bracket = Bracket::around(self.curves.get(id, prover)?, span);
                let place =
                    brackets.partition_point(|(other, _)| other.ends()[0] < bracket.ends()[0]);
                brackets.insert(place, (bracket, 1));
            }
            roots[id] = in_order(id, enclosed, brackets);
        }
        let mut pieces = [Vec::new(), Vec::new()];
        for half in Half::BOTH {
            let Some(side) = &sides[half] else { continue };
            let [lower, upper] = [BoundId::lower(half), BoundId::upper(half)]
                .map(|id| std::mem::take(&mut roots[id]));
            pieces[half] = if f.is_ordinary() {
                let point = |(root, multiplicity)| Piece {
                    from: End::positive(Some(root)),
                    to: None,
                    multiplicity,
                };
                lower.into_iter().map(point).collect()
            } else {
                self.walk(
                    [lower, upper],
                    summaries[half].map(|bound| bound.beside[0]),
                    side,
                    prover,
                )?
            };
        }
        Ok(pieces)
    }

    /// Walks outward over the roots of L and U, which differ because L < U away from 0.
    fn walk(
        &mut self,
        roots: [SizedRoots; 2],
        mut signs: [Sign; 2],
        side: &Side,
        prover: &mut Prover,
    ) -> Result<Vec<Piece>> {
        let [mut lower, mut upper] = roots.map(|roots| roots.into_iter().peekable());
        let mut pieces = Vec::new();
        let mut from =
            brackets_zero(signs).then(|| End::positive(Some(Size::Exact(side.near.clone()))));
        loop {
            let is_lower = match (lower.peek_mut(), upper.peek_mut()) {
                (Some((a, _)), Some((b, _))) => a.is_below(b, &mut self.curves, prover)?,
                (a, _) => a.is_some(),
            };
            let Some((root, multiplicity)) = (if is_lower { lower.next() } else { upper.next() })
            else {
                break;
            };
            let sign = &mut signs[usize::from(!is_lower)];
            *sign = sign.negated_if(multiplicity % 2 == 1);
            let root = End::positive(Some(root));
            match (from.take(), brackets_zero(signs)) {
                (Some(from), false) => pieces.push(Piece { from, to: Some(root), multiplicity }),
                (None, false) => pieces.push(Piece { from: root, to: None, multiplicity }),
                (earlier, true) => from = earlier.or(Some(root)),
            }
        }
        let to = Some(End::positive(side.far.clone().map(Size::Exact)));
        pieces.extend(from.map(|from| Piece { from, to, multiplicity: 0 }));
        Ok(pieces)
    }
}

/// Each root comes from a stretch of its own, so any point of its interval tells its place.
fn in_order(id: BoundId, mut enclosed: Vec<Enclosure>, brackets: Brackets) -> SizedRoots {
    enclosed.sort_unstable_by(|a, b| a.head.total_cmp(&b.head));
    let mut roots = Vec::with_capacity(enclosed.len() + brackets.len());
    let mut enclosed = enclosed.into_iter().peekable();
    for (bracket, multiplicity) in brackets {
        while let Some(root) = enclosed.next_if(|root| root.head < *bracket.ends()[0]) {
            roots.push((Size::Enclosed(root, id), 1));
        }
        roots.push((Size::Bracketed(Box::new(bracket)), multiplicity));
    }
    roots.extend(enclosed.map(|root| (Size::Enclosed(root, id), 1)));
    roots
}
