//! The disk, the half-plane, Smith's discs and the answers for whole families.

mod cases;
mod definite;
mod enclose;
mod families;
mod reference;
mod regions;
mod roots;
#[path = "../../src/testing.rs"]
mod testing;
