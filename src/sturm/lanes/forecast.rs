//! Chooses the steps to lift while the chain runs. No proof rests on it.
//!
//! The cofactors of a chain stay nearly proportional to its elements. So a step's share of the defect
//! is about its residual, times the norm of its divisor, times one *weight* for the whole chain.

use crate::arith::simd::Vector;

/// The steps that stay in f64 may seem to add up to this much of the defect.
const KEPT_DEFECT: f64 = 0.6;

pub(super) struct Forecast<V> {
    /// 0 in a lane that asks for no step.
    weights: V,
    /// What the steps in f64 have left of [`KEPT_DEFECT`].
    room: V,
}

impl<V: Vector> Forecast<V> {
    #[inline(always)]
    pub fn new(weights: V) -> Self {
        Self { weights, room: V::splat(KEPT_DEFECT) }
    }

    /// Whether to lift a step with this residual in f64, where `steps` are left.
    #[inline(always)]
    pub fn lifts(&mut self, residual: V, divisor_norm: V, steps: usize) -> bool {
        // Shares have a heavy tail, so one may take far more than an equal part of the room.
        let share = self.weights * residual * divisor_norm;
        let lifts = (share * V::splat((steps as f64).sqrt())).above(self.room) != 0;
        if !lifts {
            self.room = self.room - share;
        }
        lifts
    }
}
