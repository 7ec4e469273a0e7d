//! Why a question has no answer.

use std::fmt;
use std::num::NonZero;

use crate::Tier;

/// The result of every fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or the question has no meaning for it.
    #[error(transparent)]
    Invalid(#[from] Invalid),
    /// The input is fine, but no proof was found within the [`Policy`](crate::Policy).
    #[error(transparent)]
    Undecided(#[from] Undecided),
    /// zerocount caught a fault of its own, and gives no answer rather than a doubtful one.
    #[error(transparent)]
    Internal(#[from] Internal),
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(Invalid::new(message))
    }

    pub(crate) fn internal(cause: &'static str) -> Self {
        Self::Internal(Internal { cause })
    }
}

/// A check of zerocount's own work that failed. The input is not to blame.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}; this is a fault in zerocount, please report it with the input")]
pub struct Internal {
    cause: &'static str,
}

/// What is wrong with an input.
///
/// ```
/// use zerocount::{Error, Polynomial};
///
/// let Err(Error::Invalid(invalid)) = "x^2.5".parse::<Polynomial>() else { unreachable!() };
/// assert_eq!(invalid.column(), Some(3));
/// assert_eq!(invalid.message(), "a power must be a whole number");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Invalid {
    message: Box<str>,
    column: Option<NonZero<usize>>,
}

impl Invalid {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into().into(), column: None }
    }

    pub(crate) fn at_column(self, column: usize) -> Self {
        Self { column: NonZero::new(column), ..self }
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place of the fault if the input is text, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.column.map(NonZero::get)
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(column) = self.column {
            write!(f, "column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

/// The limit that stopped a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The proof needs arithmetic above the policy's highest tier, which is the one given.
    #[error("the proof needs arithmetic above the {0} tier; raise the highest tier")]
    Tier(Tier),
    /// The proof needs more precision than the policy's most bits, which are the number given.
    #[error("the proof needs more than {0} bits of precision; allow more bits")]
    Bits(u32),
    /// The policy's time limit passed.
    #[error("the time limit passed before a proof was found; allow more time")]
    Time,
    /// The flag given to [`Engine::interrupted_by`](crate::Engine::interrupted_by) was set.
    #[error("the work was interrupted")]
    Interrupted,
    /// An intermediate polynomial would be too large to hold.
    #[error("the proof needs an intermediate polynomial of more than 256 MiB")]
    Size,
    /// No test that the library has settles the question, whatever the policy.
    #[error("the tests are inconclusive for this family; try narrower intervals")]
    Inconclusive,
    /// Enclosures of the irrational constants left the answer open at every precision that was tried.
    #[error(
        "no enclosure of the irrational constants settles the answer: a root may be multiple, or lie \
         exactly on an end or a boundary; write the constants as decimals, or factor the polynomial"
    )]
    Constants,
}
