//! The questions about the real line, against a plain rational Sturm chain.

mod agreement;
mod exact_roots;
mod inputs;
mod long;
mod policy;
mod properties;
mod reference;
mod roots;
#[path = "../../src/testing.rs"]
mod testing;
