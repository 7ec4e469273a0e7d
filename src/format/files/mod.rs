//! The file readers of the command line. They are public only so that the binary and the fuzz
//! targets can reach them, and may change in any release.
//!
//! A [`Reader`] cuts an input into [`Chunk`]s of whole records, which is quick. The records are
//! parsed afterwards, on any thread.

mod chunk;
mod coefficient;
mod container;
mod cutter;
mod detect;
mod flint;
mod frame;
mod json;
mod lines;
mod looks;
mod mpsolve;
mod msolve;
mod notes;
mod npy;
mod numpy_series;
mod octave;
mod options;
mod reader;
mod record;
mod row;
mod sample;
mod short;
mod statement;
mod table;
mod text;
mod vector;

pub use chunk::Chunk;
pub(super) use frame::Stated;
pub use json::write_record;
pub use options::{Format, Mark, Options, Order, variable};
pub use reader::Reader;
pub use record::{Content, Excerpt, Id, Problem, Record};
