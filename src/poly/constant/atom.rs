//! The real numbers that arithmetic takes as they are: pi, and the values of functions.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{self, AtomicU64};

use rug::Rational;

use super::Constant;
use super::enclose::{Bounds, Encloser, READING_BITS};

/// The deepest that functions may be nested.
pub(crate) const MAX_DEPTH: u32 = 200;

/// |log₂| of a constant's size is at most this: 10^±1,000,000, as for a decimal.
pub(super) const MAX_BITS: u64 = 3_321_930;

/// The cost of making an atom, in the word operations that limit reading.
const ATOM_COST: u64 = 8_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// pi, whatever the argument.
    Pi,
    /// The argument itself, which then multiplies as one term.
    Whole,
    Reciprocal,
    Root(u32),
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
}

/// Why a constant cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// A root or a logarithm of a negative number, or a function of a complex one.
    NotReal,
    /// A division by 0, the logarithm of 0, or a pole of the tangent.
    Infinite,
    /// No enclosure tells the argument from 0, where the function has no value or ends.
    Unclear,
    Size,
    Depth,
}

/// Two atoms with the same name have the same value.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    Text(String),
    /// For one whose text would be long.
    Serial(u64),
}

pub(super) struct Definition {
    name: Name,
    pub function: Function,
    /// Real.
    pub argument: Constant,
    depth: u32,
    /// The enclosure that showed it to have a value within the limit of size.
    pub first: Bounds,
}

#[derive(Clone)]
pub(super) struct Atom(pub Arc<Definition>);

impl Atom {
    /// The function at a real argument. The cost is added to `work`.
    pub fn new(function: Function, argument: Constant, work: &mut u64) -> Result<Self, Refusal> {
        let inner = || argument.0.iter().flat_map(|(monomial, _)| &monomial.atoms);
        let depth = 1 + inner().map(|(atom, _)| atom.0.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(Refusal::Depth);
        }
        *work += ATOM_COST;
        let mut first = Err(Refusal::Unclear);
        for bits in READING_BITS {
            if first.is_err() && !matches!(first, Err(Refusal::NotReal)) {
                let mut encloser = Encloser::new(bits);
                first = encloser.real(&argument).apply(function).and_then(Bounds::within_limit);
                *work += encloser.work;
            }
        }
        let is_short = argument.0.len() + inner().count() <= 16
            && argument.0.iter().all(|(monomial, _)| monomial.words() <= 32)
            && argument.bits() <= 1000
            && inner()
                .all(|(atom, _)| matches!(&atom.0.name, Name::Text(text) if text.len() < 200));
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let name = match is_short {
            true => Name::Text(function.applied_to(&argument)),
            false => Name::Serial(SERIAL.fetch_add(1, atomic::Ordering::Relaxed)),
        };
        Ok(Self(Arc::new(Definition { name, function, argument, depth, first: first? })))
    }

    pub fn is_nonzero(&self) -> bool {
        self.0.first.sign().is_some()
    }

    /// At least 1, and about |log₂| of its size.
    pub fn bits(&self) -> u64 {
        self.0.first.bits().max(1)
    }

    /// `(x, k)`, if it is the k-th root of a rational x.
    pub fn as_rational_root(&self) -> Option<(&Rational, i32)> {
        let Function::Root(k) = self.0.function else { return None };
        Some((self.0.argument.rational()?, k.try_into().ok()?))
    }
}

impl Function {
    fn applied_to(self, x: &Constant) -> String {
        match self {
            Self::Pi => "pi".into(),
            Self::Whole => format!("({x})"),
            Self::Reciprocal => format!("(1/({x}))"),
            Self::Root(2) => format!("sqrt({x})"),
            Self::Root(k) => format!("(({x})^(1/{k}))"),
            Self::Exp => format!("exp({x})"),
            Self::Log => format!("log({x})"),
            Self::Sin => format!("sin({x})"),
            Self::Cos => format!("cos({x})"),
            Self::Tan => format!("tan({x})"),
        }
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.name {
            Name::Text(text) => f.write_str(text),
            Name::Serial(_) => f.write_str("(...)"),
        }
    }
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.name.cmp(&other.0.name)
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.0.name == other.0.name
    }
}

impl Eq for Atom {}
