//! Answers and errors as text for people, JSON Lines or CSV.

mod message;
mod printer;
mod reply;
mod stdout;
mod tally;
mod value;

pub use message::{printable, report, to_stderr};
pub use printer::{Extent, Printer};
pub use reply::{Failure, Origin, Outcome, Reply, Style, proved};
pub use stdout::write_lines;
pub use tally::{Tally, share};
pub use value::{Columns, JsonLine, Value, csv_line};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Text,
    Json,
    Csv,
}
