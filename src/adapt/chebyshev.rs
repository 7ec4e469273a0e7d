//! Chebyshev series in their own basis. Only the stretches that doubles leave in doubt are asked of
//! the series in powers of x.

use std::cmp::Ordering;
use std::ops::Bound::{self, Included};
use std::ops::RangeBounds;

use rug::Rational;

use super::constants::FIRST_BITS;
use super::range::{End, Stretch, bounds_of, meet};
use crate::arith::{Enclosure, U};
use crate::line::chebyshev::{
    Near, Spot, enclose_roots, outer_roots, root_at_end, spots, vanishes_at_zero,
};
use crate::line::sweeps_chebyshev;
use crate::poly::{Coefficients, Encloser, Given, Values};
use crate::prover::Prover;
use crate::{Basis, IntervalPolynomial, Number, Range, RealRange, Result};

/// With more stretches in doubt, one question about the whole range costs less.
const MOST_DOUBTS: usize = 8;

/// What a question makes of each root.
pub(crate) trait Reading {
    type Root;

    /// The root, if the question only counts.
    const UNPLACED: Option<Self::Root> = None;

    /// The root, if it does not matter where it lies in this stretch.
    fn within(&self, stretch: &[Rational; 2], multiplicity: usize) -> Option<Self::Root>;

    /// The same for a simple root, given its size and sign, where that is quicker.
    fn enclosed(&self, _: Enclosure, _is_negative: bool) -> Option<Self::Root> {
        None
    }

    /// The roots of a polynomial in powers of x.
    fn exactly(
        &self,
        f: &IntervalPolynomial,
        range: &Range,
        prover: &mut Prover,
    ) -> Result<Vec<Self::Root>>;
}

/// The roots in order, if `f` is a Chebyshev series that doubles can mostly settle.
pub(crate) fn in_chebyshev_basis<R: Reading>(
    (f, range): (Given, &RealRange),
    reading: &R,
    prover: &mut Prover,
) -> Result<Option<Vec<R::Root>>> {
    let Given::Series(series) = f else { return Ok(None) };
    let (Values::Rational(c), frame) = (series.values(), series.frame()) else { return Ok(None) };
    if frame.basis != Basis::Chebyshev || !sweeps_chebyshev(c.lower().len(), prover) {
        return Ok(None);
    }
    let (map, (range, blurs)) = (frame.map(), hull(range, prover)?);
    // The sweep keeps its distance from an end, which covers a blur that is this narrow in t.
    if blurs.iter().any(|[lo, hi]| (Rational::from(hi - lo) * &map[1]).abs() << 64_u32 > 1) {
        return Ok(None);
    }
    let mut search =
        Search { reading, range: &range, blurs, is_blurred: false, map, found: Vec::new() };
    if !search.run(c.lower(), prover)?
        || search.is_blurred
        || search.found.iter().filter(|found| found.is_err()).count() > MOST_DOUBTS
    {
        return Ok(None);
    }
    if search.map[1].is_negative() {
        search.found.reverse();
    }
    let (mut roots, mut in_powers) = (Vec::with_capacity(search.found.len()), None);
    for found in search.found {
        match found {
            Ok(root) => roots.push(root),
            Err(doubt) => {
                let f = match &mut in_powers {
                    Some(f) => f,
                    none => none.insert(super::rational(f, "this", prover)?),
                };
                roots.extend(reading.exactly(f, &doubt, prover)?);
            }
        }
    }
    Ok(Some(roots))
}

/// The range with each irrational end moved outward, and the *blurs*: stretches that hold those ends
/// and reach to where they have moved.
fn hull(range: &RealRange, prover: &mut Prover) -> Result<(Range, Vec<Stretch>)> {
    if let Ok(range) = range.rational() {
        return Ok((range.clone(), Vec::new()));
    }
    let bits = prover.next_bits(0, FIRST_BITS)?;
    prover.used_bits(bits);
    let (bounds, encloser) = (bounds_of(range), &mut Encloser::new(bits));
    let ends = [End::new(&bounds[0], encloser)?, End::new(&bounds[1], encloser)?];
    let [start, end] = [0, 1].map(|side| {
        ends[side].as_ref().map_or(Bound::Unbounded, |end| end.bound_at(&end.stretch[side]))
    });
    let blurs = ends.into_iter().flatten().filter(|end| end.value.rational().is_none());
    Ok((Range::new(start, end)?, blurs.map(|end| end.stretch).collect()))
}

struct Search<'a, R: Reading> {
    reading: &'a R,
    range: &'a Range,
    blurs: Vec<Stretch>,
    /// Whether a root may lie in one of them.
    is_blurred: bool,
    /// t = offset + scale · x.
    map: [Rational; 2],
    /// By rising t: each root, or a part of the range that is in doubt.
    found: Vec<Result<R::Root, Box<Range>>>,
}

impl<R: Reading> Search<'_, R> {
    /// False if it gave up.
    fn run(&mut self, c: &Coefficients, prover: &mut Prover) -> Result<bool> {
        let [offset, scale] = &self.map;
        let mut ends = self.range.ends().map(|end| end.map(|x| x.to_rational() * scale + offset));
        if scale.is_negative() {
            ends.reverse();
        }
        let Some(tame) = c.tame() else { return Ok(false) };
        let Some(mut spots) = spots(tame, R::UNPLACED.is_none(), prover)? else { return Ok(false) };
        // Within [-1, 1], these doubles are within 2u of the ends.
        let [start, end] = [(&ends[0], -2.0), (&ends[1], 2.0)]
            .map(|(end, far)| end.as_ref().map_or(far, |t| t.clone().clamp(&-2, &2).to_f64()));
        spots.retain(|spot| spot.ends[1] > start - 4.0 * U && spot.ends[0] < end + 4.0 * U);
        let is_inside = |spot: &Spot| {
            spot.root.is_some() && spot.ends[0] > start + 4.0 * U && spot.ends[1] < end - 4.0 * U
        };
        let is_counted = |spot: &Spot| R::UNPLACED.is_some() && is_inside(spot);
        let placed: Vec<Spot> = spots.iter().copied().filter(|spot| !is_counted(spot)).collect();
        let mut enclosed = enclose_roots(c, &placed, prover)?.into_iter();

        if ends[0].as_ref().is_none_or(|t| *t < -1) && !self.add_outer(c, true, prover)? {
            return Ok(false);
        }
        for spot in &spots {
            if is_counted(spot) {
                self.found.extend(R::UNPLACED.map(Ok));
                continue;
            }
            let near = enclosed.next().flatten();
            match near.filter(|_| is_inside(spot)).and_then(|near| self.read_quickly(near)) {
                Some(root) => self.found.push(Ok(root)),
                None => self.add_spot(c, spot, near, prover)?,
            }
        }
        Ok(ends[1].as_ref().is_some_and(|t| *t <= 1) || self.add_outer(c, false, prover)?)
    }

    fn read_quickly(&self, Near { head, tail, radius }: Near) -> Option<R::Root> {
        let is_plain = self.map[0] == 0
            && self.map[1] == 1
            && head.abs() > Enclosure::LEAST
            && radius < U * head.abs();
        let size = Enclosure { head: head.abs(), tail: tail * head.signum(), radius };
        is_plain.then(|| self.reading.enclosed(size, head < 0.0))?
    }

    fn add_spot(
        &mut self,
        c: &Coefficients,
        spot: &Spot,
        near: Option<Near>,
        prover: &Prover,
    ) -> Result<()> {
        if let Some(root) = root_at_end(c, spot, prover)? {
            root.into_iter().for_each(|stretch| self.add(stretch, Some(1), [true; 2]));
            return Ok(());
        }
        let exact = |x: f64| Number::finite(x).to_rational();
        let stretch = match near {
            // No enclosure could round the root 0, which every odd series has.
            Some(near)
                if near.head.abs() < U
                    && spot.ends[0] < 0.0
                    && spot.ends[1] > 0.0
                    && vanishes_at_zero(c, prover)? =>
            {
                Default::default()
            }
            Some(near) => [-1.0, 1.0]
                .map(|side| exact(near.head) + exact(near.tail) + exact(side * near.radius)),
            None => spot.ends.map(exact),
        };
        self.add(stretch, spot.root.map(|_| 1), [true; 2]);
        Ok(())
    }

    /// False if it gave up.
    fn add_outer(&mut self, c: &Coefficients, is_below: bool, prover: &mut Prover) -> Result<bool> {
        let Some(roots) = outer_roots(c, is_below, prover)? else { return Ok(false) };
        for (stretch, multiplicity) in roots {
            // A root at ±1 belongs to a spot.
            let is_closed = stretch.each_ref().map(|t| *t.as_abs() != 1);
            self.add(stretch, Some(multiplicity), is_closed);
        }
        Ok(true)
    }

    /// Adds a stretch of t. It holds one root if that has a `multiplicity`.
    fn add(&mut self, stretch: Stretch, multiplicity: Option<usize>, mut is_closed: [bool; 2]) {
        let mut stretch = stretch.map(|t| (t - &self.map[0]) / &self.map[1]);
        if self.map[1].is_negative() {
            stretch.reverse();
            is_closed.reverse();
        }
        self.is_blurred |= self.blurs.iter().any(|blur| meet(blur, &stretch));
        let ends = stretch.clone().map(Number::from_rational);
        let is_inside = ends.iter().all(|x| self.range.contains(x));
        if let Some(root) = multiplicity
            .filter(|_| is_inside)
            .and_then(|times| self.reading.within(&stretch, times))
        {
            return self.found.push(Ok(root));
        }
        let [start, end] = [0, 1].map(|side| {
            let own =
                if is_closed[side] { Included(&ends[side]) } else { Bound::Excluded(&ends[side]) };
            match [self.range.start_bound(), self.range.end_bound()][side] {
                Bound::Unbounded => own,
                given @ (Included(x) | Bound::Excluded(x)) => match (x.cmp(&ends[side]), side) {
                    (Ordering::Greater, 0) | (Ordering::Less, 1) => given,
                    (Ordering::Equal, _) if is_closed[side] => given,
                    _ => own,
                },
            }
        });
        // They are out of order if the stretch misses the range.
        let part = Range::new(start, end).ok().filter(|part| !part.is_empty());
        self.found.extend(part.map(|part| Err(Box::new(part))));
    }
}
