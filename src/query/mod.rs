//! The questions. Each file adds one to [`Engine`](crate::Engine).

mod count;
mod definite;
mod disk;
mod enclose;
mod half_plane;
mod kinds;
mod locate;
mod roots;
mod signs;

pub use definite::Verdict;
pub use disk::DiskCount;
pub(crate) use disk::positive_radius;
pub use enclose::{Cluster, Disc};
pub use half_plane::HalfPlaneCount;
pub use kinds::Kinds;
pub use locate::Zero;
pub use roots::Root;
pub use signs::Signs;
