//! The commands, one to a file.

mod count;
mod definite;
mod disk;
mod enclose;
mod explain;
mod generate;
mod half_plane;
mod locate;
mod margin;
mod plot;
mod rectangle;
mod roots;
mod signs;
mod stability;
mod table1;

use std::process::ExitCode;

use clap::CommandFactory;

use crate::options::WrongCall;
use crate::output::write_lines;

// Setting up the options of all would take longer than most polynomials do.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Count(count::Count),
    Roots(roots::Roots),
    Signs(signs::Signs),
    Locate(locate::Locate),
    Disk(disk::Disk),
    HalfPlane(half_plane::HalfPlane),
    Rectangle(rectangle::Rectangle),
    Definite(definite::Definite),
    Enclose(enclose::Enclose),
    Explain(explain::Explain),
    Plot(plot::Plot),
    Generate(generate::Generate),
    Table1(table1::Table1),
    /// Print the script that completes commands and options in a shell
    #[command(after_help = "Example:\n  source <(zerocount completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        match self {
            Self::Count(command) => command.run(),
            Self::Roots(command) => command.run(),
            Self::Signs(command) => command.run(),
            Self::Locate(command) => command.run(),
            Self::Disk(command) => command.run(),
            Self::HalfPlane(command) => command.run(),
            Self::Rectangle(command) => command.run(),
            Self::Definite(command) => command.run(),
            Self::Enclose(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Plot(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Table1(command) => command.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut crate::Cli::command(),
                    "zerocount",
                    &mut script,
                );
                write_lines(&String::from_utf8_lossy(&script));
                Ok(ExitCode::SUCCESS)
            }
        }
    }
}
