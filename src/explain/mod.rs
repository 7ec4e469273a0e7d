//! Why an answer holds: the chains behind it, step by step, with the attempts that failed.
//!
//! An [`Explanation`] prints as a page of text; `{:#}` leaves nothing out. With the `cli` feature
//! it also implements serde's `Serialize`.
//!
//! ```
//! use zerocount::explain::Detail;
//! use zerocount::{Engine, Polynomial, Tier};
//!
//! let p: Polynomial = "x^5 - x - 3".parse()?;
//! let explanation = Engine::default().explain(&p, 0..=2, Detail::default())?;
//! assert_eq!(explanation.answer()?.into_value(), 1);
//!
//! let attempt = &explanation.chains()[0].attempts()[0];
//! assert!(attempt.is_proved() && attempt.tier() == Tier::F64);
//! let degrees: Vec<_> = attempt.steps().iter().map(|step| step.degree()).collect();
//! assert_eq!(degrees, [5, 4, 1, 0]);
//! println!("{explanation}");
//! # Ok::<(), zerocount::Error>(())
//! ```

mod chain;
mod disk;
mod errors;
mod line;
mod notation;
mod replay;
mod source;
mod text;
mod textbook;

pub use self::chain::{Attempt, Chain, Step};
use self::disk::Disk;
use self::errors::Errors;
use self::line::{Count, Named};
use self::textbook::Textbook;
use crate::prover::Prover;
use crate::trace::Event;
use crate::{Answer, AsPolynomial, Engine, Error, IntoRange, Method, Result, Undecided, adapt};

/// What an explanation holds beyond the proof itself. The default is nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Detail {
    exact: bool,
    errors: bool,
}

impl Detail {
    /// Adds the canonical Sturm chain of each bound polynomial, over the rationals.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Adds the four methods of [`estimate`](crate::estimate), side by side. For an ordinary
    /// polynomial, the errors are those of rounding its coefficients to doubles.
    pub fn errors(self, errors: bool) -> Self {
        Self { errors, ..self }
    }
}

/// The record of one proof, or of how far the policy let it go. See [`Engine::explain`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub struct Explanation {
    #[cfg_attr(feature = "cli", serde(skip))]
    answer: Result<Answer<usize>, Undecided>,
    /// The input, then its bound polynomials.
    polynomials: Vec<Named>,
    chains: Vec<Chain>,
    line: Option<Count>,
    disk: Option<Disk>,
    exact: Vec<Textbook>,
    errors: Option<Errors>,
}

impl Explanation {
    /// The count, or for a disk the number of roots inside.
    ///
    /// # Errors
    /// [`Error::Undecided`] if the policy allowed too little. The chains then show where it ran out.
    pub fn answer(&self) -> Result<Answer<usize>> {
        Ok(self.answer.clone()?)
    }

    /// Every chain that was set up, in order.
    pub fn chains(&self) -> &[Chain] {
        &self.chains
    }
}

impl Engine {
    /// Counts as [`count`](Self::count) does under [`Method::Sturm`], whatever the policy's method,
    /// and keeps a record of the work. The [`explain`](crate::explain) module has an example.
    ///
    /// # Errors
    /// [`Error::Invalid`] as for [`count`](Self::count), and if the polynomial is too large for the
    /// `detail`; [`Error::Undecided`] if time runs out. A policy with too little arithmetic gives
    /// an explanation whose [`answer`](Explanation::answer) is undecided.
    pub fn explain(
        &self,
        f: impl AsPolynomial,
        range: impl IntoRange,
        detail: Detail,
    ) -> Result<Explanation> {
        let range = range.into_range()?;
        self.explaining(|prover| {
            let f = &*adapt::rational(f.given(), "explain", prover)?;
            let (piece_ends, events) =
                traced(prover, |prover| crate::line::piece_ends(f, &range, prover))?;
            let bounds = line::bounds(f, &range);
            let mut exact = Vec::new();
            for bound in bounds.iter().filter(|_| detail.exact) {
                exact.extend(Textbook::new(bound, prover)?);
            }
            Ok(Explanation {
                answer: answer(&piece_ends, prover, |piece_ends| piece_ends.count),
                polynomials: line::named(f, &bounds),
                chains: replay::chains(Some(f), events),
                line: Some(Count::new(f, &range, piece_ends.ok())),
                disk: None,
                exact,
                errors: detail.errors.then(|| Errors::new(f, prover)).transpose()?,
            })
        })
    }

    fn explaining(
        &self,
        explain: impl FnOnce(&mut Prover) -> Result<Explanation>,
    ) -> Result<Explanation> {
        self.with_method(Method::Sturm).prove(explain).map(Answer::into_value)
    }
}

/// Answers `question` with the trace on. Running out of arithmetic is a result worth explaining.
fn traced<T>(
    prover: &mut Prover,
    question: impl FnOnce(&mut Prover) -> Result<T>,
) -> Result<(Result<T, Undecided>, Vec<Event>)> {
    prover.trace = Some(Box::default());
    let result = match question(prover) {
        Ok(value) => Ok(value),
        Err(Error::Undecided(
            limit @ (Undecided::Tier(_) | Undecided::Bits(_) | Undecided::Size),
        )) => Err(limit),
        Err(error) => return Err(error),
    };
    Ok((result, prover.trace.take().unwrap_or_default().into_events()))
}

fn answer<T>(
    result: &Result<T, Undecided>,
    prover: &Prover,
    count: impl FnOnce(&T) -> usize,
) -> Result<Answer<usize>, Undecided> {
    let value = result.as_ref().map(count).map_err(|limit| *limit)?;
    Ok(Answer { value, proof: prover.proof.clone() })
}
