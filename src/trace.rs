//! What the algorithms report while a proof is being explained. `explain` reads it afterwards.

use std::sync::{Mutex, PoisonError};

use rug::{Integer, Rational};

use crate::arith::{Mag, Sign, Wide};
use crate::poly::BoundId;

/// The events of one proof, in order.
#[derive(Default)]
pub(crate) struct Trace(Mutex<Vec<Event>>);

impl Trace {
    /// Adds an event and returns its place. It is out of line, so that a proof without a trace
    /// pays for one test of a pointer and no more.
    #[cold]
    #[inline(never)]
    pub fn record(&self, event: impl FnOnce() -> Event) -> usize {
        let event = event();
        let mut events = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        events.push(event);
        events.len() - 1
    }

    pub fn into_events(self) -> Vec<Event> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) enum Event {
    /// What follows is about this one of L⁺, L⁻, U⁺ and U⁻, in |x|.
    Bound(BoundId),
    /// The polynomial is x^lowest · g(x^stride), and what follows is about g.
    Reduced { lowest: usize, stride: usize },
    /// What follows is about this square-free factor of g.
    Factor { coefficients: Vec<Integer>, multiplicity: usize },
    /// Gleyse's explicit elements p₀ … pₛ of `polynomial` have these sign changes at -1 and 1.
    /// For a palindrome the chain ends there, and the next ladder counts the roots of pₛ.
    ExplicitHalf { polynomial: Vec<Integer>, s: usize, variations: [i64; 2], is_palindrome: bool },
    /// How the next ladder looks at the line.
    View(View),
    /// A pair whose chain is wanted just above or below some points. Later events name it
    /// by the place of this one.
    Ladder { leading: Integer, points: Vec<(Rational, Sign)> },
    /// A run of that ladder's chain starts. Its elements follow, and then its end.
    Run { ladder: usize },
    /// The next element lost its term in y^power, which had this size relative to its 1-norm.
    Rewritten { power: usize, size: Mag },
    /// Only an exact run has `signs` here.
    Element { degree: usize, leading: Wide, signs: Vec<Sign> },
    /// The end of a run in floating point.
    RoundedRun(RoundedRun),
    /// The end of an exact run: the sign changes at each point, unless it outgrew its budget.
    Exact(Option<Vec<i64>>),
}

/// A ladder in y, where x = 2^shift · y, or 2^shift / y if it is the outer one.
pub(crate) struct View {
    pub shift: i64,
    pub is_outer: bool,
    /// Whether f₁ is the derivative of f₀ by y.
    pub of_roots: bool,
    /// Each adds `sign · (V(from) - V(to))` to an index, and names its points by their places.
    pub parts: Vec<([usize; 2], i64)>,
}

pub(crate) struct RoundedRun {
    /// The precision of the lifted steps, if the plan has any.
    pub planned_bits: Option<u32>,
    /// Whether the plan lifts every step.
    pub is_whole: bool,
    /// The precision of each step; `None` for f64. Empty if the run broke off.
    pub bits: Vec<Option<u32>>,
    /// The precision that a sign needed, if one did.
    pub sign_bits: Option<u32>,
    /// For each point, the sign of each element; `None` where it is uncertain.
    pub signs: Vec<Vec<Option<Sign>>>,
    /// The sign changes at each point, unless an uncertain sign matters.
    pub variations: Option<Vec<i64>>,
    /// `None` if a remainder was lost in its rounding error.
    pub certificate: Option<Certificate>,
}

pub(crate) struct Certificate {
    /// Each step's share of the defect.
    pub shares: Vec<f64>,
    pub defect: f64,
    pub is_accepted: bool,
}
