//! What a proof may use.

use std::fmt;
use std::time::Duration;

/// How zeros are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever route is fastest for the input.
    #[default]
    Auto,
    /// Sturm and Sylvester chains, quadratic in the degree.
    Sturm,
    /// Taylor models on pieces of the range, near-linear in the degree.
    Subdivision,
}

/// A kind of arithmetic, from the cheapest to the dearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Doubles with rigorous error bounds.
    F64,
    /// Multiple precision with rigorous error bounds.
    Mpfr,
    /// Integers: greatest common divisors, square-free parts and subresultant chains.
    Exact,
}

/// The method, arithmetic and time that a proof may use. The default sets no limit.
///
/// A policy that allows too little gives [`Error::Undecided`](crate::Error::Undecided), never a guess.
///
/// ```
/// use std::time::Duration;
/// use zerocount::{Method, Policy, Tier};
///
/// let policy = Policy::default()
///     .method(Method::Sturm)
///     .max_tier(Tier::Mpfr)
///     .max_bits(512)
///     .timeout(Duration::from_secs(1));
/// assert_ne!(policy, Policy::default());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Policy {
    pub(crate) method: Method,
    pub(crate) max_tier: Tier,
    pub(crate) max_bits: u32,
    pub(crate) timeout: Option<Duration>,
}

impl Default for Policy {
    fn default() -> Self {
        Self { method: Method::Auto, max_tier: Tier::Exact, max_bits: u32::MAX, timeout: None }
    }
}

impl Policy {
    /// Chooses how zeros are counted.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Forbids arithmetic above `max_tier`.
    pub fn max_tier(self, max_tier: Tier) -> Self {
        Self { max_tier, ..self }
    }

    /// Caps the precision of the MPFR tier. Doubles and exact arithmetic are not affected.
    pub fn max_bits(self, max_bits: u32) -> Self {
        Self { max_bits, ..self }
    }

    /// Limits the time spent on each polynomial.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }
}

impl Method {
    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Sturm => "sturm",
            Self::Subdivision => "subdivision",
        }
    }
}

impl Tier {
    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::F64 => "f64",
            Self::Mpfr => "mpfr",
            Self::Exact => "exact",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Tier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
