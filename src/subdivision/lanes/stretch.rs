//! What the filter lists.

use crate::arith::Enclosure;
use crate::lane_problems::Lane;

/// A stretch of one lane between two points where its sign is certain.
#[derive(Clone, Copy)]
pub(crate) struct LaneStretch {
    pub lane: Lane,
    /// `None` is the lane's own end.
    pub ends: [Option<f64>; 2],
    pub holds: Holds,
}

#[derive(Clone, Copy)]
pub(crate) enum Holds {
    /// Any number of roots.
    Doubt,
    /// Exactly one root, which is simple, and seems to lie at this point of the lane.
    RootNear(f64),
    /// The same, with |x| enclosed. Twice the radius still leaves the enclosure in the stretch.
    Root(Enclosure),
}
