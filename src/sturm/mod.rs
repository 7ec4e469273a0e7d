//! Cauchy indices by Sturm and Sylvester chains, computed in floating point and proved by a
//! certificate. `docs/proofs.md` has the argument.

mod arithmetic;
mod balls;
mod basis;
#[cfg(test)]
mod bounds;
mod certificate;
mod chain;
mod element;
mod filled;
mod index;
mod ladder;
mod lanes;
mod plan;
mod short;
mod signs;
mod tables;
#[cfg(test)]
pub(crate) mod tests;
mod traced;

pub(crate) use index::CauchyIndex;
pub(crate) use ladder::Ladder;
pub(crate) use lanes::{LaneChain, lane_chains};
pub(crate) use short::{SHORT_LEN, ShortChain, ShortEnds, WHOLE_LINE, short_count, side_by_side};
pub(crate) use tables::{routh, schur_cohn};
