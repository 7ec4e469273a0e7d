//! An arc of the unit circle.

use crate::arith::Complex;

/// The points ((1 - t²) + 2it) / (1 + t²) with index ≤ 2^depth · t ≤ index + 1 and t ≤ 1, or their
/// mirror images in the imaginary axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub mirrored: bool,
    pub depth: u32,
    pub index: u64,
    /// The precision that its parent needed.
    pub bits: u32,
}

impl Arc {
    /// The middle in t, to within 8u.
    pub fn middle(self) -> Complex {
        let t = (self.index as f64 + 0.5) * self.half_angle();
        let re = (1.0 - t * t) / (1.0 + t * t);
        Complex::new(if self.mirrored { -re } else { re }, 2.0 * t / (1.0 + t * t))
    }

    /// A bound on the angle from the middle to any point, since dθ/dt ≤ 2.
    pub fn half_angle(self) -> f64 {
        1.0 / (1_u64 << self.depth) as f64
    }
}
