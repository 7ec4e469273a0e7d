//! The inputs of a call as one run of chunks.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zerocount::files::{Chunk, Options, Problem, Reader};

use crate::arguments::{Inputs, Word};
use crate::options::WrongCall;
use crate::output;

pub enum Source {
    Stdin,
    File(PathBuf),
    /// A polynomial on the command line, with its place among the inputs, from 1.
    Argument {
        text: String,
        position: u64,
        is_forced: bool,
    },
}

impl Source {
    fn new(word: &Word, position: u64) -> Self {
        // A name that is too long for a file is no file either.
        let may_exist = |path: &Path| match path.symlink_metadata() {
            Ok(_) => true,
            Err(error) => {
                error.kind() == io::ErrorKind::PermissionDenied && path.components().count() > 2
            }
        };
        match word.is_polynomial {
            false if word.text == "-" => Self::Stdin,
            false if may_exist(word.text.as_ref()) => Self::File(word.text.clone().into()),
            is_forced => Self::Argument {
                text: word.text.to_string_lossy().into_owned(),
                position,
                is_forced,
            },
        }
    }

    /// Its name in messages.
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".into(),
            Self::File(path) => path.display().to_string(),
            Self::Argument { position, .. } => format!("<argument {position}>"),
        }
    }

    /// The number of bytes, unless this is a stream, which may keep us waiting.
    fn size(&self) -> Option<u64> {
        match self {
            Self::Stdin => None,
            Self::File(path) => {
                fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| file.len())
            }
            Self::Argument { text, .. } => Some(text.len() as u64),
        }
    }

    fn open(&self, options: Options) -> Result<Reader, Problem> {
        match self {
            Self::Stdin => {
                if io::stdin().is_terminal() {
                    output::to_stderr(
                        "note: reading one polynomial a line; Ctrl-D ends the input\n",
                    );
                }
                Ok(Reader::new(io::stdin(), options))
            }
            Self::File(path) if path.is_dir() => {
                Err(Problem::new("this is a directory; name the files in it"))
            }
            Self::File(path) => Ok(Reader::new(File::open(path)?, options)),
            Self::Argument { text, is_forced, .. } => {
                let is_polynomial = || {
                    let first = Reader::for_argument(text, options).next();
                    first.is_some_and(|chunk| {
                        chunk.is_ok_and(|chunk| chunk.record(0).content.is_ok())
                    })
                };
                if !is_forced && looks_like_a_path(text) && !is_polynomial() {
                    return Err(no_such_file(text));
                }
                Ok(Reader::for_argument(text, options))
            }
        }
    }
}

fn looks_like_a_path(text: &str) -> bool {
    let extension = Path::new(text).extension().and_then(|extension| extension.to_str());
    let is_word = |word: &str| {
        word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric)
    };
    let has_name = text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 1);
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "._-/\\~:".contains(c));
    extension.is_some_and(is_word) || (has_name && is_plain)
}

fn no_such_file(text: &str) -> Problem {
    let path = Path::new(text);
    let folder = path.parent().unwrap_or(Path::new(""));
    let wanted = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let neighbours =
        fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten().take(10_000);
    let distances = neighbours.map(|entry| entry.file_name()).map(|name| {
        let lower = name.to_string_lossy().to_lowercase();
        let lacks_extension = Path::new(&lower).file_stem().is_some_and(|stem| *stem == *wanted);
        (if lacks_extension { 1 } else { strsim::osa_distance(&lower, &wanted) }, name)
    });
    let advice = match distances.min().filter(|&(distance, _)| distance <= 2.min(wanted.len() / 3))
    {
        Some((_, name)) => format!("did you mean `{}`?", folder.join(name).display()),
        None => "nor is it a polynomial".into(),
    };
    Problem::new(format!("no such file: `{text}`; {advice}"))
}

/// Gives the chunks of each input in turn. A fault that ends an input stands in place of a chunk.
pub struct Feed {
    sources: std::vec::IntoIter<Arc<Source>>,
    current: Option<(Arc<Source>, Reader)>,
    /// Whether the current input has given nothing yet.
    is_fresh: bool,
    options: Options,
}

impl Feed {
    pub fn new(inputs: &Inputs, options: Options) -> Self {
        let named = inputs.0.iter().zip(1..).map(|(word, position)| Source::new(word, position));
        let sources = named.chain(inputs.0.is_empty().then_some(Source::Stdin));
        Self {
            sources: sources.map(Arc::new).collect::<Vec<_>>().into_iter(),
            current: None,
            is_fresh: false,
            options,
        }
    }

    /// The inputs that have not been opened.
    pub fn sources(&self) -> &[Arc<Source>] {
        self.sources.as_slice()
    }

    /// Fails for `x^2 - 2` without quotes, which would be two polynomials and standard input.
    pub fn check_quoting(&self) -> Result<(), WrongCall> {
        let is_word = |source: &Source| matches!(source, Source::Argument { is_forced: false, .. });
        let is_operator = |source: &Source| match source {
            Source::Argument { text, .. } => text == "+" || text == "=",
            source => matches!(source, Source::Stdin),
        };
        match self
            .sources()
            .windows(3)
            .any(|w| is_word(&w[0]) && is_operator(&w[1]) && is_word(&w[2]))
        {
            true => Err(WrongCall::new(
                "a polynomial with spaces needs quotes around it, as in 'x^2 - 2'",
            )),
            false => Ok(()),
        }
    }

    /// The bytes in those inputs, unless one is a stream or is unpacked as it is read.
    pub fn size(&self) -> Option<u64> {
        let is_packed = |source: &Source| match source {
            Source::File(path) => path.extension().is_some_and(|end| end == "gz" || end == "npz"),
            _ => false,
        };
        self.sources().iter().map(|source| source.size().filter(|_| !is_packed(source))).sum()
    }
}

impl Iterator for Feed {
    type Item = (Arc<Source>, Result<Chunk, Problem>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((source, reader)) = &mut self.current {
                let chunk = reader.next();
                for note in reader.take_notes() {
                    output::to_stderr(&output::report(&source.name(), "note", &Problem::new(note)));
                }
                // An empty pipe is an empty batch, but an empty file is what a failed export leaves.
                let is_empty = std::mem::take(&mut self.is_fresh) && source.size().is_some();
                let empty = is_empty.then(|| Err(Problem::new("there is no polynomial here")));
                if let Some(chunk) = chunk.or(empty) {
                    return Some((source.clone(), chunk));
                }
                self.current = None;
            }
            let source = self.sources.next()?;
            match source.open(self.options) {
                Ok(reader) => (self.current, self.is_fresh) = (Some((source, reader)), true),
                Err(problem) => return Some((source, Err(problem))),
            }
        }
    }
}
