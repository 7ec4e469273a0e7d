//! Decides a doubtful stretch with models in multiple precision.
//!
//! A model is rounded to f64 and halved there until its coefficients wear out. Then the piece is
//! rounded afresh from the model, and when the model wears out too it is rebuilt with twice the bits.
//! So a tight cluster costs few passes over the whole polynomial.

use rug::{Integer, Rational};

use super::bernstein::Bernstein;
use super::events::{Frame, PieceEvent, PieceEvents};
use super::model::{Cell, Model};
use super::sweep::{Position, Stretch, Sweep};
use crate::exact::{ZPoly, floor_log2};
use crate::prover::Prover;
use crate::{Error, Result, Undecided};

const FIRST_BITS: u32 = 192;

/// Isolates roots in multiple precision, remembering the precision from one stretch to the next.
pub(super) struct Precise<'a> {
    p: &'a ZPoly,
    /// A limit below the policy's, for a polynomial that may have a multiple root.
    most_bits: u32,
    first_bits: u32,
}

impl<'a> Precise<'a> {
    pub fn new(p: &'a ZPoly, most_bits: u32) -> Self {
        Self { p, most_bits, first_bits: FIRST_BITS }
    }

    /// The roots in a stretch of positive numbers. A multiple root ends in [`Undecided::Bits`].
    pub fn roots(&mut self, whole: &Stretch, prover: &mut Prover) -> Result<Vec<Stretch>> {
        let mut sweep = Sweep::new(whole);
        for cell in cover(whole) {
            let bits = prover.next_bits(0, self.first_bits)?;
            let model = Model::of(self.p.coefficients(), &cell, bits, prover)?;
            let mut events = PieceEvents::default();
            self.first_bits = self.expand(cell, model, bits, whole, &mut events, prover)?;
            prover.proof.pieces_escalated += 1;
            while let Some(event) = events.pop() {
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
                        self.expand(
                            frame.cell.part(&local),
                            model,
                            frame.bits,
                            whole,
                            &mut events,
                            prover,
                        )?;
                    }
                }
            }
        }
        let findings = sweep.finish();
        if !findings.doubts.is_empty() {
            return Err(Error::internal("subdivision left a stretch in doubt"));
        }
        Ok(findings.roots)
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
            let (bernstein, significant) = Bernstein::of(&model, self.p.degree(), prover)?;
            // The values of a model of order k can range over about k bits.
            if significant >= 40 + model.row.len().min(900) as i64 {
                break bernstein;
            }
            let more = if bits < self.most_bits {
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

/// Cells in order that cover the stretch: one or two in each octave, little wider than they must be.
fn cover(whole: &Stretch) -> Vec<Cell> {
    let (mut cells, mut lo) = (Vec::new(), whole.lo.clone());
    while lo < whole.hi {
        let octave = floor_log2(&lo);
        let hi = (Rational::from(1) << (octave + 1) as isize).min(whole.hi.clone());
        let shift = (floor_log2(&Rational::from(&hi - &lo)) + 1).min(octave);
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
