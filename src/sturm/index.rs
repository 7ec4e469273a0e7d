//! Cauchy indices over intervals of the whole line, from two chains on [-1, 1].

use rug::{Integer, Rational};

use super::basis::Basis;
use super::ladder::Ladder;
use crate::Result;
use crate::arith::{Mag, bit_length};
use crate::exact::{Germ, Span, ZPoly};
use crate::prover::Prover;
use crate::trace::{Event, View};

/// The Cauchy indices of f₁/f₀ over some spans: its jumps from -∞ to +∞, less those from +∞ to -∞.
///
/// After x is scaled, one chain serves |x| ≤ 1 and the chain of the reversed pair serves |x| ≥ 1.
pub(crate) struct CauchyIndex {
    /// The inner and the outer chain, where a span needs them.
    ladders: [Option<Ladder>; 2],
    parts: Vec<IndexPart>,
    spans: usize,
    /// The inner chain is in x over 2 to this power.
    shift: i64,
}

/// A span's index is the sum of sign · (V(from) - V(to)) over its parts.
struct IndexPart {
    span: usize,
    ladder: usize,
    /// Indices into the ladder's points.
    ends: [usize; 2],
    sign: i64,
}

impl CauchyIndex {
    /// The index of p′/p, which is the number of distinct roots of a nonzero `p`.
    pub fn of_roots(p: &ZPoly, spans: &[Span], prover: &Prover) -> Result<Self> {
        Self::new(p, None, spans, prover)
    }

    /// The index of f₁/f₀, neither of which is zero.
    pub fn of_pair(f0: &ZPoly, f1: &ZPoly, spans: &[Span], prover: &Prover) -> Result<Self> {
        Self::new(f0, Some(f1), spans, prover)
    }

    /// The same over (-1, 1), for a pair in Chebyshev's basis.
    pub fn of_chebyshev_pair(pair: [ZPoly; 2], prover: &Prover) -> Result<Self> {
        let ends = vec![Germ::above(-1), Germ::below(1)];
        let ladder = Ladder::new(pair, Basis::Chebyshev, ends, prover)?;
        let parts = vec![IndexPart { span: 0, ladder: 0, ends: [0, 1], sign: 1 }];
        Ok(Self { ladders: [Some(ladder), None], parts, spans: 1, shift: 0 })
    }

    /// `f1` is the derivative if it is not given. Neither is zero.
    fn new(f0: &ZPoly, f1: Option<&ZPoly>, spans: &[Span], prover: &Prover) -> Result<Self> {
        let shift =
            if f0.degree() == 0 { return Ok(Self::zero(spans.len())) } else { balancing_shift(f0) };
        // Under y = 1/x the direction turns round, and f₁/f₀ gains the factor y^(deg f₀ - deg f₁).
        let outer_signs =
            f1.map_or([1, 1], |f1| [if (f0.degree() + f1.degree()) % 2 == 1 { 1 } else { -1 }, -1]);
        let (mut points, mut parts) = ([Vec::new(), Vec::new()], Vec::new());
        for (span, whole) in spans.iter().enumerate() {
            let [lo, hi] =
                [&whole.lo, &whole.hi].map(|end| end.clone().map(|x| x >> shift as isize));
            for (region, ends) in regions(lo, hi).into_iter().enumerate() {
                let Some(ends) = ends else { continue };
                let ladder = usize::from(region != 1);
                let ends = ends.map(|end| position_or_push(&mut points[ladder], end));
                parts.push(IndexPart {
                    span,
                    ladder,
                    ends,
                    sign: [outer_signs[0], 1, outer_signs[1]][region],
                });
            }
        }
        let mut ladders = [None, None];
        for (outer, points) in
            points.into_iter().enumerate().filter(|(_, points)| !points.is_empty())
        {
            let view = |p: &ZPoly| {
                p.scaled(shift, prover).map(|p| if outer == 1 { p.reversed() } else { p })
            };
            let f0 = view(f0)?;
            let of_roots = f1.is_none();
            let f1 = f1.map_or_else(|| Ok(f0.derivative()), view)?;
            if f0.degree() > 0 {
                let own = parts
                    .iter()
                    .filter(|part| part.ladder == outer)
                    .map(|part| (part.ends, part.sign));
                let is_outer = outer == 1;
                prover
                    .note(|| Event::View(View { shift, is_outer, of_roots, parts: own.collect() }));
                ladders[outer] = Some(Ladder::new([f0, f1], Basis::Monomial, points, prover)?);
            }
        }
        Ok(Self { ladders, parts, spans: spans.len(), shift })
    }

    fn zero(spans: usize) -> Self {
        Self { ladders: [None, None], parts: Vec::new(), spans, shift: 0 }
    }

    /// For an index of roots: makes the proof show too that p + δ has no multiple root with a size
    /// between 2 to these `octaves`, if δ and x·δ′ stay below `slack` times the outermost terms there.
    pub fn loosen(&mut self, slack: Mag, octaves: [i64; 2]) {
        // A chain's variable is at least 2^-depth there, and δ′ at most that many times larger.
        let depths = [self.shift - octaves[0], octaves[1] - self.shift];
        for (ladder, depth) in self.ladders.iter_mut().zip(depths) {
            ladder.iter_mut().for_each(|ladder| ladder.slack = slack.shifted(depth.max(0)));
        }
    }

    /// The indices, if the chains prove them with at most single steps lifted.
    /// Then f₀ and f₁ have no common root in the spans.
    pub fn lift_steps(&mut self, prover: &mut Prover) -> Result<Option<Vec<i64>>> {
        let mut proved = true;
        for ladder in self.ladders() {
            ladder.lift_steps(prover)?;
            proved &= ladder.is_proved();
        }
        Ok(proved.then(|| self.indices()))
    }

    /// The inner and the outer chain, where a span needs them.
    pub fn ladders(&mut self) -> impl Iterator<Item = &mut Ladder> {
        self.ladders.iter_mut().flatten()
    }

    /// Once every ladder is proved.
    pub fn indices(&self) -> Vec<i64> {
        let mut indices = vec![0; self.spans];
        for IndexPart { span, ladder, ends: [from, to], sign } in &self.parts {
            if let Some(Ladder { variations: Some(v), .. }) = &self.ladders[*ladder] {
                indices[*span] += sign * (v[*from] - v[*to]);
            }
        }
        indices
    }
}

/// The power of two nearest the geometric mean of the nonzero roots' sizes, leaning towards 0.
fn balancing_shift(p: &ZPoly) -> i64 {
    let lowest = p.lowest_power();
    let bits = |c: &Integer| bit_length(c) as f64;
    let mean =
        (bits(&p.coefficients()[lowest]) - bits(p.leading())) / (p.degree() - lowest).max(1) as f64;
    (mean - (mean / 1000.0).clamp(-0.1, 0.1)).round() as i64
}

/// The parts of (lo, hi) left of -1, between -1 and 1, and right of 1. The outer two are given in
/// y = 1/x. A cut inside the span lies just above ±1, so that a pole there is counted once.
fn regions(lo: Option<Rational>, hi: Option<Rational>) -> [Option<[Germ; 2]>; 3] {
    let starts_below = |x: i32| lo.as_ref().is_none_or(|lo| *lo < x);
    let ends_above = |x: i32| hi.as_ref().is_none_or(|hi| *hi > x);
    let from =
        |cut: i32| Germ::above(lo.clone().filter(|_| !starts_below(cut)).unwrap_or(cut.into()));
    let to =
        |cut: i32| hi.clone().filter(|_| !ends_above(cut)).map_or(Germ::above(cut), Germ::below);
    let inverse = |germ: Germ| Germ { x: germ.x.recip(), side: -germ.side };
    [
        starts_below(-1).then(|| {
            [inverse(to(-1)), lo.clone().map(Germ::above).map_or(Germ::below(0), inverse)]
        }),
        (starts_below(1) && ends_above(-1)).then(|| [from(-1), to(1)]),
        ends_above(1).then(|| {
            [hi.clone().map(Germ::below).map_or(Germ::above(0), inverse), inverse(from(1))]
        }),
    ]
}

fn position_or_push(points: &mut Vec<Germ>, point: Germ) -> usize {
    points.iter().position(|known| *known == point).unwrap_or_else(|| {
        points.push(point);
        points.len() - 1
    })
}
