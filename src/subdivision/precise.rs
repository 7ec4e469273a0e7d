//! Decides a doubtful stretch with models in multiple precision.
//!
//! A model is rounded to f64 and halved there until its coefficients wear out. Then the piece is
//! rounded afresh from the model, and when the model wears out too it is rebuilt with twice the bits.
//! A tight cluster is reached by Newton's steps, so it costs few passes over the whole polynomial.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::bernstein::Bernstein;
use super::cluster::cells_round_cluster;
use super::events::{Frame, PieceEvent, PieceEvents};
use super::local::LocalModel;
use super::model::{Cell, Model, largest_term};
use super::sweep::{Crossing, Position, Stretch, Sweep};
use crate::arith::{Mag, pow2};
use crate::exact::{ZPoly, floor_log2};
use crate::prover::Prover;
use crate::{Error, Result, Undecided};

const FIRST_BITS: u32 = 192;

/// Above this order a model gets only the bits that it needs.
const LONG: usize = 48;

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
        let mut narrower = self.goal.narrows.then(Narrower::default);
        for cell in cover(whole, self.p.degree()) {
            let bits = prover
                .next_bits(0, self.estimated_bits(&cell, prover)?.unwrap_or(self.first_bits))?;
            let model = Model::of(self.p.coefficients(), &cell, bits, prover)?;
            let mut events = PieceEvents::default();
            self.first_bits = self.expand(cell, model, bits, whole, &mut events, prover)?;
            prover.proof.pieces_escalated += 1;
            while let Some(event) = events.pop() {
                narrower.iter_mut().for_each(|narrower| narrower.visit(event.frame()));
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
                    PieceEvent::Worn(frame, local) => {
                        let model = frame.model.restricted(&local, prover)?;
                        let (cell, bits) = (frame.cell.part(&local), frame.bits);
                        match cells_round_cluster(&model, prover)? {
                            Some(parts) => events.prepend_worn(Frame { cell, model, bits }, parts),
                            None => {
                                _ = self.expand(cell, model, bits, whole, &mut events, prover)?
                            }
                        }
                    }
                }
                narrower
                    .iter_mut()
                    .try_for_each(|narrower| narrower.narrow(sweep.roots(), prover))?;
            }
        }
        let mut findings = sweep.finish();
        narrower
            .iter_mut()
            .try_for_each(|narrower| narrower.narrow(&mut findings.roots, prover))?;
        if !findings.doubts.is_empty() {
            return Err(Error::internal("subdivision left a stretch in doubt"));
        }
        Ok(findings.roots)
    }

    /// The bits that a long model on the cell seems to need. Values at a few points tell that for
    /// far less than a model with too few bits would cost.
    fn estimated_bits(&self, cell: &Cell, prover: &Prover) -> Result<Option<u32>> {
        let (degree, depth) = (self.p.degree(), cell.index.significant_bits());
        let octave = cell.shift + i64::from(depth);
        let size =
            (self.p.bits() + octave.unsigned_abs() * degree as u64).saturating_mul(degree as u64);
        if degree >> depth.min(60) < LONG / 2 || size > 1 << 27 {
            return Ok(None);
        }
        // The polynomial itself, exactly, as a model from 0 to the end of the cell's octave.
        let (row, unit) =
            (self.p.scaled(octave, prover)?.into_coefficients(), octave.min(0) * degree as i64);
        let mut whole = LocalModel::new(
            &Cell { index: 0.into(), shift: octave },
            &Model { row, error: Mag::ZERO, unit },
        );
        let points = SAMPLES.map(|t| (cell.index.to_f64() + t) * pow2(-i64::from(depth)));
        let Some(least) = whole.least_size(points) else { return Ok(None) };
        let needed =
            largest_term(self.p.coefficients(), cell) - (least + unit) + self.margin() + 32;
        Ok(Some(needed.clamp(FIRST_BITS.into(), self.goal.most_bits.max(FIRST_BITS).into()) as u32))
    }

    /// The bits that a long model keeps below the polynomial's values.
    fn margin(&self) -> i64 {
        if self.goal.narrows { 84 } else { 40 }
    }

    /// Adds the events of a model, after rebuilding it with more bits if it has too few left.
    /// Returns the bits that it ended with.
    fn expand(
        &self,
        cell: Cell,
        mut model: Model,
        mut bits: u32,
        whole: &Stretch,
        events: &mut PieceEvents,
        prover: &mut Prover,
    ) -> Result<u32> {
        let bernstein = loop {
            // Time goes with the square of the order, which falls with the bits that are kept.
            let least = (model.row.len() > LONG)
                .then(|| LocalModel::new(&cell, &model).least_size(SAMPLES));
            let is_enough =
                least.flatten().is_some_and(|least| least > model.error.exponent() + 24);
            if let Some(least) = least.flatten() {
                let unit = least - self.margin() - i64::from(model.row.len().ilog2());
                model.coarsen(unit.max(model.error.exponent() - 16));
            }
            let (bernstein, significant) = Bernstein::of(&model, self.p.degree(), prover)?;
            // The values of a model of order k can range over about k bits.
            if is_enough || significant >= 40 + model.row.len().min(900) as i64 {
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
        events.prepend(Frame { cell, model, bits }, bernstein, whole, prover)?;
        Ok(bits)
    }
}

/// Narrows each new root on one of the last two frames, which are where it was found.
#[derive(Default)]
struct Narrower {
    /// The latest first.
    frames: Vec<(Rc<Frame>, Option<LocalModel>)>,
    done: usize,
}

impl Narrower {
    fn visit(&mut self, frame: &Rc<Frame>) {
        if self.frames.first().is_none_or(|(latest, _)| !Rc::ptr_eq(latest, frame)) {
            self.frames.truncate(1);
            self.frames.insert(0, (frame.clone(), None));
        }
    }

    fn narrow(&mut self, roots: &mut [Crossing], prover: &Prover) -> Result<()> {
        for root in &mut roots[self.done..] {
            for (frame, local) in &mut self.frames {
                if root.near.is_none() {
                    let local =
                        local.get_or_insert_with(|| LocalModel::new(&frame.cell, &frame.model));
                    root.near = local.narrowed(&root.stretch, prover)?;
                }
            }
        }
        self.done = roots.len();
        Ok(())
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
