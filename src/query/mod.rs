//! The questions. Each file adds one to [`Engine`](crate::Engine).

mod count;
mod definite;
mod disk;
mod enclose;
mod gains;
mod half_plane;
mod in_powers;
mod kinds;
mod locate;
mod margin;
mod rectangle;
mod region;
mod roots;
mod signs;
mod stability;

pub use definite::Verdict;
pub use disk::DiskCount;
pub use enclose::{Cluster, Disc};
pub use half_plane::HalfPlaneCount;
pub use kinds::Kinds;
pub use locate::Zero;
pub use margin::{Margin, Tolerance};
pub use rectangle::RectangleCount;
pub use region::Region;
pub(crate) use region::positive_radius;
pub use roots::Root;
pub use signs::Signs;
pub use stability::Stability;
