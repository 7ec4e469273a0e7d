//! The command line. A command that answers for each polynomial flattens [`options::Common`] into
//! its arguments and hands one closure to [`batch::run`].

mod arguments;
mod batch;
mod commands;
mod input;
mod options;
mod output;
mod pipeline;
mod plot;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

/// Counts the zeros of polynomials and interval polynomials, with a proof behind every answer.
#[derive(Parser)]
#[command(name = "zerocount", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Examples:
  zerocount count 'x^2 + [-3,3]x + [2,6]'
  zerocount roots 'x^5 - x - 3' --complex
  zerocount locate 'x^5 - x - 3' --digits 20
  zerocount disk filters.csv --tolerance 1e-6
  zerocount generate --degree 300 --count 1000 | zerocount count --json --stats

Exit codes:
  0  every input was answered
  1  some input was invalid or unreadable
  2  wrong call
  3  some input was undecided, and none invalid
  4  zerocount caught a fault of its own on some input";

fn main() -> ExitCode {
    // glibc keeps as much freed memory as twice the largest block that it has unmapped. Without
    // this it returns memory after every chunk, and the next chunk pays a fault for each page.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4 << 20)));

    let mut cli = Cli::command();
    let words = arguments::with_minus_signs_protected(std::env::args_os(), &mut cli);
    let mut matches = cli.get_matches_from(words);
    let cli = Cli::from_arg_matches_mut(&mut matches).unwrap_or_else(|error| error.exit());
    cli.command.run().unwrap_or_else(|options::WrongCall(message)| {
        output::to_stderr(&message);
        ExitCode::from(2)
    })
}
