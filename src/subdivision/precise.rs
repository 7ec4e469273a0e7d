//! Decides a doubtful stretch with models in multiple precision.
//!
//! A model is rounded to f64 and halved there until its coefficients wear out. Then the piece is
//! rounded afresh from the model, and when the model wears out too it is rebuilt with twice the bits.
//! A tight cluster is reached by Newton's steps, so it costs few passes over the whole polynomial.

use rug::Integer;

use super::bernstein::Bernstein;
use super::cluster::cells_round_cluster;
use super::cover::{cover, drop_beyond_roots};
use super::events::{Frame, FramePoint, PieceEvent, PieceEvents};
use super::local::{LocalModel, SAMPLES};
use super::model::{Cell, LONG, Model, largest_term};
use super::narrower::Narrower;
use super::sweep::{Crossing, Position, Stretch, Sweep};
use crate::arith::pow2;
use crate::exact::{ZPoly, floor_log2};
use crate::prover::Prover;
use crate::{Error, Result, Undecided};

const FIRST_BITS: u32 = 192;

/// From this degree on a model takes longer than starting a thread.
const HEAVY: usize = 200;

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
    /// Whether a later search takes up what this one leaves, so that an estimate may end it.
    pub is_first_try: bool,
}

impl<'a> Precise<'a> {
    pub fn new(p: &'a ZPoly, goal: Goal) -> Self {
        Self { p, goal, first_bits: FIRST_BITS, is_first_try: false }
    }

    /// The roots in a stretch of positive numbers. A multiple root ends in [`Undecided::Bits`].
    pub fn roots(&mut self, whole: &Stretch, prover: &mut Prover) -> Result<Vec<Crossing>> {
        let (mut sweep, mut narrower) = (Sweep::new(whole), Narrower::default());
        let is_heavy = self.p.degree() >= HEAVY;
        let mut cells = cover(whole, self.p.degree());
        if cells.len() > 1 && self.p.terms().count() > LONG {
            if let Some(all) = self.events_from_zero(whole, prover)? {
                self.follow(all, whole, &mut sweep, &mut narrower, prover)?;
                cells.clear();
            }
            drop_beyond_roots(&mut cells, self.p, self.goal.most_bits, prover)?;
        }
        for cells in cells.chunks(self.models_at_once()) {
            let first = |cell: &Cell, prover: &mut Prover| self.first_events(cell, whole, prover);
            let firsts = prover.share(cells.iter().rev(), is_heavy, first)?;
            self.first_bits = firsts.first().map_or(self.first_bits, |(_, bits)| *bits);
            let mut events = PieceEvents::default();
            firsts.into_iter().for_each(|(first, _)| events.prepend(first));
            self.follow(events, whole, &mut sweep, &mut narrower, prover)?;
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

    /// Takes the sweep through the events, and renews the worn pieces as it reaches them.
    fn follow(
        &self,
        mut events: PieceEvents,
        whole: &Stretch,
        sweep: &mut Sweep<FramePoint>,
        narrower: &mut Narrower,
        prover: &mut Prover,
    ) -> Result<()> {
        let is_heavy = self.p.degree() >= HEAVY;
        loop {
            while events.next_is_worn() {
                events.replace_worn(self.models_at_once(), |worn| {
                    prover.share(worn, is_heavy, |worn, prover| self.renewed(worn, whole, prover))
                })?;
                prover.check_size(1, events.bits_held())?;
            }
            let Some(event) = events.pop() else { return Ok(()) };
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
        let Some(mut model) = Model::exact(self.p, octave, prover)? else { return Ok(None) };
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
        let Some(model) = Model::exact(self.p, octave, prover)? else { return Ok(None) };
        let mut whole = LocalModel::new(&Cell { index: 0.into(), shift: octave }, &model);
        let points = SAMPLES.map(|t| (cell.index.to_f64() + t) * pow2(-i64::from(depth)));
        let Some(least) = whole.least_size(points) else { return Ok(None) };
        let needed =
            largest_term(self.p.coefficients(), cell) - (least + model.unit) + self.margin() + 32;
        if self.is_first_try && needed > 2 * i64::from(self.goal.most_bits) {
            return Err(Undecided::Bits(self.goal.most_bits).into());
        }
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
            let is_long = model.row.len() > LONG;
            let least = (self.p.degree() >= LONG)
                .then(|| LocalModel::new(&cell, &model).least_size(SAMPLES))
                .flatten();
            let is_enough =
                least.is_some_and(|least| least > model.error.exponent() + self.margin() - 16);
            if let Some(least) = least.filter(|_| is_long) {
                let unit = least - self.margin() - i64::from(model.row.len().ilog2());
                model.coarsen(unit.max(model.error.exponent() - 16));
            }
            let (bernstein, significant) = Bernstein::of(&model, self.p.degree(), prover)?;
            // The values of a model of order k can range over about k bits.
            let margin = if is_long { self.margin() } else { 40 };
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
