//! The disk, the half-plane, Smith's discs and the answers for whole families.

mod agreement;
mod cases;
mod definite;
mod enclose;
mod families;
mod margins;
mod rectangle;
mod reference;
mod regions;
mod roots;
#[path = "../../src/testing.rs"]
mod testing;
