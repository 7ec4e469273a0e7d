//! Decides a doubtful stretch with models in multiple precision.
//!
//! A model is rounded to f64 and halved there until its coefficients wear out. Then the piece is
//! rounded afresh from the model, and when the model wears out too it is rebuilt with twice the bits.
//! A tight cluster is reached by Newton's steps, so it costs few passes over the whole polynomial.

use rug::{Integer, Rational};

use super::bernstein::Bernstein;
use super::cluster::cells_round_cluster;
use super::events::{Frame, PieceEvent, PieceEvents};
use super::local::LocalModel;
use super::model::{Cell, Model, largest_term};
use super::narrower::Narrower;
use super::sweep::{Crossing, Position, Stretch, Sweep};
use crate::arith::{Mag, pow2};
use crate::exact::{ZPoly, floor_log2};
use crate::prover::Prover;
use crate::{Error, Result, Undecided};

const FIRST_BITS: u32 = 192;

/// Above this order a model gets only the bits that it needs.
const LONG: usize = 48;

/// From this degree on a model takes longer than starting a thread.
const HEAVY: usize = 200;

/// Points of a cell that are unlikely to be roots.
const SAMPLES: [f64; 4] = [0.003_718_1, 0.341_573_9, 0.671_831_7, 0.996_137_3];

/// How far a search for roots goes.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// A limit below the policy's. The search ends in [`Undecided::Bits`] rather than go much beyond it.
    pub most_bits: u32,
    /// Whether each root is also narrowed, to a little more than a double's precision.
    pub narrows: bool,
}

/// Isolates roots in multiple precision, remembering the precision from one stretch to the next.
pub(super) struct Precise<'a> {
    p: &'a ZPoly,
    goal: Goal,
    first_bits: u32,
}

impl<'a> Precise<'a> {
    pub fn new(p: &'a ZPoly, goal: Goal) -> Self {
        Self { p, goal, first_bits: FIRST_BITS }
    }

    /// The roots in a stretch of positive numbers. A multiple root ends in [`Undecided::Bits`].
    pub fn roots(&mut self, whole: &Stretch, prover: &mut Prover) -> Result<Vec<Crossing>> {
        let mut sweep = Sweep::new(whole);
        let (mut narrower, mut events) = (Narrower::default(), PieceEvents::default());
        let (at_once, is_heavy) = (self.models_at_once(), self.p.degree() >= HEAVY);
        let mut cells = cover(whole, self.p.degree());
        if cells.len() > 1
            && self.p.terms().count() > LONG
            && let Some(all) = self.events_from_zero(whole, prover)?
        {
            (events, cells) = (all, Vec::new());
        }
        for cells in cells.chunks(at_once).chain([&[][..]]) {
            let first = |cell: &Cell, prover: &mut Prover| self.first_events(cell, whole, prover);
            let firsts = prover.share(cells.iter().rev(), is_heavy, first)?;
            self.first_bits = firsts.first().map_or(self.first_bits, |(_, bits)| *bits);
            firsts.into_iter().for_each(|(first, _)| events.prepend(first));
            loop {
                while events.next_is_worn() {
                    events.replace_worn(at_once, |worn| {
                        prover
                            .share(worn, is_heavy, |worn, prover| self.renewed(worn, whole, prover))
                    })?;
                    prover.check_size(1, events.bits_held())?;
                }
                let Some(event) = events.pop() else { break };
                narrower.visit(event.frame());
                match event {
                    PieceEvent::Sign(point, sign) => sweep.mark(point, sign),
                    PieceEvent::Crossing(start, slope) => {
                        if sweep.turns(slope) {
                            // The cut is no root: it would have both slopes.
                            let sign = self.p.sign_at(&start.exact(), prover)?;
                            sweep.mark(start, sign);
                        }
                        sweep.crossing(slope);
                    }
                    PieceEvent::Worn(..) => sweep.doubt(),
                }
                if self.goal.narrows && narrower.note(sweep.roots().len()) {
                    narrower.narrow(sweep.roots(), is_heavy, prover)?;
                }
            }
        }
        let mut findings = sweep.finish();
        if self.goal.narrows {
            narrower.note(findings.roots.len());
            narrower.narrow(&mut findings.roots, is_heavy, prover)?;
        }
        if !findings.doubts.is_empty() {
            return Err(Error::internal("subdivision left a stretch in doubt"));
        }
        Ok(findings.roots)
    }

    /// How many models are built before the sweep goes on. Threads can share them, but they take memory.
    fn models_at_once(&self) -> usize {
        let degree = self.p.degree() as u64;
        let size = degree.saturating_mul(degree + self.p.bits());
        if self.p.degree() < HEAVY { 1 } else { ((1 << 28) / size).clamp(1, 16) as usize }
    }

    /// The events of the whole stretch from one model, if it seems to hold no more than one root
    /// and doubles then decide it. Each cell of the cover would cost as much.
    fn events_from_zero(
        &self,
        whole: &Stretch,
        prover: &mut Prover,
    ) -> Result<Option<PieceEvents>> {
        let octave = floor_log2(&whole.hi) + 1;
        let Some(mut model) = self.exact_model(octave, prover)? else { return Ok(None) };
        let cell = Cell { index: 0.into(), shift: octave };
        let mut local = LocalModel::new(&cell, &model);
        let [lo, hi] = [&whole.lo, &whole.hi].map(|x| (x.clone() >> octave as isize).to_f64());
        let (mut sign, mut changes, mut least) = (whole.signs[0], 0, i64::MAX);
        for t in (0..8).map(|i| lo + (hi - lo) * (f64::from(i) + SAMPLES[1]) / 8.0) {
            let Some(value) = local.value_near(t) else { return Ok(None) };
            changes += usize::from(std::mem::replace(&mut sign, value.sign()) != value.sign());
            least = least.min(value.exponent);
            if changes > 1 {
                return Ok(None);
            }
        }
        // The values fall further between the samples.
        model.coarsen(least - self.margin() - self.p.degree() as i64 / 4);
        let bits = model.row.iter().map(Integer::significant_bits).fold(FIRST_BITS, u32::max);
        if bits > self.goal.most_bits.min(Bernstein::RANGE) || prover.next_bits(0, bits) != Ok(bits)
        {
            return Ok(None);
        }
        let (bernstein, _) = Bernstein::of(&model, self.p.degree(), prover)?;
        let events = PieceEvents::of(Frame { cell, model, bits }, bernstein, whole, prover)?;
        Ok((!events.has_worn()).then(|| {
            prover.used_bits(bits);
            prover.proof.pieces_escalated += 1;
            events
        }))
    }

    /// The polynomial itself, as a model from 0 to 2^octave, unless that is large.
    fn exact_model(&self, octave: i64, prover: &Prover) -> Result<Option<Model>> {
        let degree = self.p.degree() as u64;
        if (self.p.bits() + octave.unsigned_abs() * degree).saturating_mul(degree) > 1 << 27 {
            return Ok(None);
        }
        // A value is computed to a few units, so one word more lets small ones show.
        let row = self.p.scaled(octave, prover)?.into_coefficients();
        let row = row.into_iter().map(|c| c << 64_u32).collect();
        Ok(Some(Model { row, error: Mag::ZERO, unit: octave.min(0) * degree as i64 - 64 }))
    }

    /// The events of a cell of the cover, and the bits that they took.
    fn first_events(
        &self,
        cell: &Cell,
        whole: &Stretch,
        prover: &mut Prover,
    ) -> Result<(PieceEvents, u32)> {
        let bits =
            prover.next_bits(0, self.estimated_bits(cell, prover)?.unwrap_or(self.first_bits))?;
        let model = Model::of(self.p.coefficients(), cell, bits, prover)?;
        prover.proof.pieces_escalated += 1;
        self.expand(Frame { cell: cell.clone(), model, bits }, whole, prover)
    }

    /// The events of a worn part of a frame.
    fn renewed(
        &self,
        (frame, part): (&Frame, &Cell),
        whole: &Stretch,
        prover: &mut Prover,
    ) -> Result<PieceEvents> {
        let model = frame.model.restricted(part, prover)?;
        let frame = Frame { cell: frame.cell.part(part), model, bits: frame.bits };
        Ok(match cells_round_cluster(&frame.model, prover)? {
            Some(parts) => PieceEvents::of_parts(frame, parts),
            None => self.expand(frame, whole, prover)?.0,
        })
    }

    /// The bits that a long model on the cell seems to need. Values at a few points tell that for
    /// far less than a model with too few bits would cost.
    fn estimated_bits(&self, cell: &Cell, prover: &Prover) -> Result<Option<u32>> {
        let (degree, depth) = (self.p.degree(), cell.index.significant_bits());
        let octave = cell.shift + i64::from(depth);
        if degree >> depth.min(60) < LONG / 2 {
            return Ok(None);
        }
        let Some(model) = self.exact_model(octave, prover)? else { return Ok(None) };
        let mut whole = LocalModel::new(&Cell { index: 0.into(), shift: octave }, &model);
        let points = SAMPLES.map(|t| (cell.index.to_f64() + t) * pow2(-i64::from(depth)));
        let Some(least) = whole.least_size(points) else { return Ok(None) };
        let needed =
            largest_term(self.p.coefficients(), cell) - (least + model.unit) + self.margin() + 32;
        Ok(Some(needed.clamp(FIRST_BITS.into(), self.goal.most_bits.max(FIRST_BITS).into()) as u32))
    }

    /// The bits that a long model keeps below the polynomial's values.
    fn margin(&self) -> i64 {
        if self.goal.narrows { 84 } else { 40 }
    }

    /// The events of a model, which is rebuilt with more bits if it has too few left, and the bits
    /// that it ended with.
    fn expand(
        &self,
        Frame { cell, mut model, mut bits }: Frame,
        whole: &Stretch,
        prover: &mut Prover,
    ) -> Result<(PieceEvents, u32)> {
        let bernstein = loop {
            // Time goes with the square of the order, which falls with the bits that are kept.
            let least = (model.row.len() > LONG)
                .then(|| LocalModel::new(&cell, &model).least_size(SAMPLES));
            let is_enough = least
                .flatten()
                .is_some_and(|least| least > model.error.exponent() + self.margin() - 16);
            if let Some(least) = least.flatten() {
                let unit = least - self.margin() - i64::from(model.row.len().ilog2());
                model.coarsen(unit.max(model.error.exponent() - 16));
            }
            let (bernstein, significant) = Bernstein::of(&model, self.p.degree(), prover)?;
            // The values of a model of order k can range over about k bits.
            let margin = if least.is_some() { self.margin() } else { 40 };
            if is_enough || significant >= margin + model.row.len().min(900) as i64 {
                break bernstein;
            }
            let more = if bits < self.goal.most_bits {
                prover.next_bits(bits, 2 * bits)
            } else {
                Err(Undecided::Bits(bits).into())
            };
            match more {
                Ok(more) => bits = more,
                Err(_) if significant >= 16 => break bernstein,
                Err(limit) => return Err(limit),
            }
            model = Model::of(self.p.coefficients(), &cell, bits, prover)?;
        };
        prover.used_bits(bits);
        Ok((PieceEvents::of(Frame { cell, model, bits }, bernstein, whole, prover)?, bits))
    }
}

/// Cells in order that cover the stretch: one or two in each octave, little wider than they must be.
fn cover(whole: &Stretch, degree: usize) -> Vec<Cell> {
    let (mut cells, mut lo) = (Vec::new(), whole.lo.clone());
    while lo < whole.hi {
        let octave = floor_log2(&lo);
        let hi = (Rational::from(1) << (octave + 1) as isize).min(whole.hi.clone());
        let shift = floor_log2(&Rational::from(&hi - &lo)) + 1;
        // A model on a whole octave needs additions only, which outweighs its higher order.
        let shift = if shift + i64::from(degree > LONG) * 2 >= octave { octave } else { shift };
        let mut index = Integer::from((lo >> shift as isize).floor_ref());
        let end = Integer::from((hi.clone() >> shift as isize).ceil_ref());
        while index < end {
            cells.push(Cell { index: index.clone(), shift });
            index += 1;
        }
        lo = hi;
    }
    cells
}
