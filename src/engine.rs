//! The entry point for questions under a policy. Each question adds its method in `query`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::prover::Prover;
use crate::{Answer, Method, Policy, Result, Undecided};

/// Answers questions about polynomials under one [`Policy`].
///
/// ```
/// use zerocount::{Engine, IntervalPolynomial, Policy, Tier};
///
/// let f: IntervalPolynomial = "x^2 + [-3,3]x + [2,6]".parse()?;
/// let engine = Engine::new(Policy::default().max_tier(Tier::Mpfr));
/// let answer = engine.count(&f, -6..=6)?;
/// assert_eq!(*answer.value(), 2);
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Engine {
    policy: Policy,
    interrupt: Option<Arc<AtomicBool>>,
    spare: Option<Arc<AtomicUsize>>,
}

impl Engine {
    /// An engine that keeps to `policy`.
    pub fn new(policy: Policy) -> Self {
        Self { policy, interrupt: None, spare: None }
    }

    /// Makes calls in progress end with [`Undecided::Interrupted`]
    /// once another thread sets `flag`.
    #[must_use]
    pub fn interrupted_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Lets one hard polynomial use more threads than the caller's. Each takes 1 from `spare` while
    /// it runs, so engines can share the number, and it can be raised at any time. Answers and their
    /// records stay the same.
    #[doc(hidden)]
    #[must_use]
    pub fn with_spare_threads(self, spare: Arc<AtomicUsize>) -> Self {
        Self { spare: Some(spare), ..self }
    }

    pub(crate) fn with_method(&self, method: Method) -> Self {
        Self { policy: self.policy.clone().method(method), ..self.clone() }
    }

    #[inline]
    pub(crate) fn method(&self) -> Method {
        self.policy.method
    }

    /// Fails once the work was interrupted.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let is_set = self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        if is_set { Err(Undecided::Interrupted.into()) } else { Ok(()) }
    }

    /// The start of one proof.
    #[inline]
    pub(crate) fn prover(&self) -> Prover<'_> {
        Prover::new(&self.policy, self.interrupt.as_deref()).with_spare(self.spare.as_deref())
    }

    /// Runs one proof with its own clock and record.
    #[inline]
    pub(crate) fn prove<T>(
        &self,
        question: impl FnOnce(&mut Prover) -> Result<T>,
    ) -> Result<Answer<T>> {
        let mut prover = self.prover();
        let value = question(&mut prover)?;
        Ok(prover.finish(value))
    }
}
