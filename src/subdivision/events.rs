//! Halves a precise model in f64, and lists what the sweep must learn from its pieces.

use std::sync::Arc;

use rug::Rational;

use super::bernstein::{Bernstein, Shape};
use super::model::{Cell, Model};
use super::sweep::{Position, Stretch};
use crate::Result;
use crate::arith::Sign;
use crate::prover::Prover;

/// A model is halved at most this often in f64. Points within it count in units of 2^-DEPTH.
const DEPTH: u32 = 50;

/// A model with its place on the line.
pub(super) struct Frame {
    pub cell: Cell,
    pub model: Model,
    pub bits: u32,
}

/// A point of a frame.
pub(super) struct FramePoint(Arc<Frame>, i64);

impl Position for FramePoint {
    fn exact(&self) -> Rational {
        self.0.cell.part(&Cell { index: self.1.into(), shift: -i64::from(DEPTH) }).start()
    }
}

pub(super) enum PieceEvent {
    /// A certain sign strictly inside the stretch.
    Sign(FramePoint, Sign),
    /// A piece, by its start, with this slope at every root and without a `Sign` at each end.
    Crossing(FramePoint, Sign),
    /// A part of a frame that f64 cannot decide.
    Worn(Arc<Frame>, Cell),
}

impl PieceEvent {
    pub fn frame(&self) -> &Arc<Frame> {
        let (Self::Sign(FramePoint(frame, _), _)
        | Self::Crossing(FramePoint(frame, _), _)
        | Self::Worn(frame, _)) = self;
        frame
    }
}

/// The events that are still to come, the nearest last.
#[derive(Default)]
pub(super) struct PieceEvents(Vec<PieceEvent>);

impl PieceEvents {
    pub fn pop(&mut self) -> Option<PieceEvent> {
        self.0.pop()
    }

    pub fn next_is_worn(&self) -> bool {
        matches!(self.0.last(), Some(PieceEvent::Worn(..)))
    }

    pub fn has_worn(&self) -> bool {
        self.0.iter().any(|event| matches!(event, PieceEvent::Worn(..)))
    }

    /// Puts the `events` before those that are listed.
    pub fn prepend(&mut self, events: Self) {
        for event in events.0 {
            match event {
                PieceEvent::Sign(point, sign) => self.push_sign(point, sign),
                other => self.0.push(other),
            }
        }
    }

    /// Replaces the nearest worn pieces, `most` at the most, by the events that `expand` gives for each.
    pub fn replace_worn(
        &mut self,
        most: usize,
        expand: impl FnOnce(Vec<(&Frame, &Cell)>) -> Result<Vec<Self>>,
    ) -> Result<()> {
        let is_worn = |&i: &usize| matches!(self.0[i], PieceEvent::Worn(..));
        let farthest = (0..self.0.len()).rev().filter(is_worn).take(most).last();
        let near = self.0.split_off(farthest.unwrap_or(self.0.len()));
        let worn = near.iter().filter_map(|event| match event {
            PieceEvent::Worn(frame, part) => Some((&**frame, part)),
            _ => None,
        });
        let mut expanded = expand(worn.collect())?.into_iter();
        for event in near {
            match event {
                PieceEvent::Worn(..) => self.prepend(expanded.next().unwrap_or_default()),
                PieceEvent::Sign(point, sign) => self.push_sign(point, sign),
                crossing => self.0.push(crossing),
            }
        }
        Ok(())
    }

    /// The events of a frame.
    pub fn of(
        frame: Frame,
        bernstein: Bernstein,
        whole: &Stretch,
        prover: &Prover,
    ) -> Result<Self> {
        let mut events = Self::default();
        let (start, shift) = (frame.cell.start(), (i64::from(DEPTH) - frame.cell.shift) as isize);
        let local = |x: &Rational| Rational::from(x - &start) << shift;
        let clamped =
            |x: Rational| x.numer().clone().clamp(&-1, &(2_i64 << DEPTH)).to_i64_wrapping();
        let window = [clamped(local(&whole.lo).floor()), clamped(local(&whole.hi).ceil())];

        let frame = Arc::new(frame);
        let mut pieces = vec![(bernstein, 0_i64, 0)];
        while let Some((bernstein, index, depth)) = pieces.pop() {
            let [lo, hi] = [index, index + 1].map(|i| i << (DEPTH - depth));
            if hi <= window[0] || lo >= window[1] {
                continue;
            }
            prover.check()?;
            let slope = match bernstein.shape() {
                Shape::RootFree => None,
                Shape::Crossing(slope) => Some(slope),
                Shape::Unknown if depth == DEPTH || (depth > 0 && bernstein.is_worn()) => {
                    let local = Cell { index: index.into(), shift: -i64::from(depth) };
                    events.0.push(PieceEvent::Worn(frame.clone(), local));
                    continue;
                }
                Shape::Unknown => {
                    let [left, right] = bernstein.halves();
                    pieces
                        .extend([(left, 2 * index, depth + 1), (right, 2 * index + 1, depth + 1)]);
                    continue;
                }
            };
            let [at_lo, at_hi] = bernstein.end_signs();
            let [at_lo, at_hi] = [(lo, at_lo), (hi, at_hi)]
                .map(|(x, sign)| sign.filter(|_| window[0] < x && x < window[1]));
            if let Some(sign) = at_hi {
                events.push_sign(FramePoint(frame.clone(), hi), sign);
            }
            if let Some(slope) = slope.filter(|_| at_lo.is_none() || at_hi.is_none()) {
                events.0.push(PieceEvent::Crossing(FramePoint(frame.clone(), lo), slope));
            }
            if let Some(sign) = at_lo {
                events.push_sign(FramePoint(frame.clone(), lo), sign);
            }
        }
        Ok(events)
    }

    /// The same for a frame that has no root outside these parts.
    pub fn of_parts(frame: Frame, parts: Vec<Cell>) -> Self {
        let frame = Arc::new(frame);
        Self(parts.into_iter().rev().map(|part| PieceEvent::Worn(frame.clone(), part)).collect())
    }

    /// Between two equal signs a third says nothing. Dropping it frees its frame, of which a deep
    /// cluster would otherwise leave one behind for every few dozen bits.
    fn push_sign(&mut self, point: FramePoint, sign: Sign) {
        if matches!(self.0[..], [.., PieceEvent::Sign(_, a), PieceEvent::Sign(_, b)] if a == sign && b == sign)
        {
            self.0.pop();
        }
        self.0.push(PieceEvent::Sign(point, sign));
    }

    /// About the size of the frames that the events keep alive.
    pub fn bits_held(&self) -> u64 {
        let mut frames: Vec<_> = self.0.iter().map(PieceEvent::frame).collect();
        frames.dedup_by(|a, b| Arc::ptr_eq(a, b));
        frames.iter().map(|frame| u64::from(frame.bits) * frame.model.row.len() as u64).sum()
    }
}
