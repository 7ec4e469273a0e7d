//! JSON records, one a line or in an array.

mod list;
mod record;
mod run;
mod scanner;
mod split;
#[cfg(test)]
mod tests;
mod whole;
mod write;

pub(super) use record::{descending_order, read};
pub(super) use split::Splitter;
pub(super) use whole::whole_record;
pub use write::write_record;
