//! The state of one proof in progress: its limits and its record.

mod threads;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Instant;

use crate::trace::{Event, Trace};
use crate::{Answer, Error, Method, Policy, Proof, Result, Tier, Undecided};

/// The most bits that one intermediate polynomial may hold (256 MiB). GMP aborts the process when
/// memory runs out, so sizes are checked before they are asked for.
const MAX_POLYNOMIAL_BITS: u64 = 1 << 31;

/// The most bits of one MPFR number. It keeps exponents far inside MPFR's range of ±2³⁰.
const MAX_PRECISION: u32 = 1 << 26;

/// Passed down through every algorithm. Loops that can run long call [`Prover::check`].
pub(crate) struct Prover<'a> {
    pub policy: &'a Policy,
    pub proof: Proof,
    /// Present only while a proof is being explained.
    pub trace: Option<Box<Trace>>,
    deadline: Option<Instant>,
    interrupt: Option<&'a AtomicBool>,
    /// How many more threads may be started.
    spare: Option<&'a AtomicUsize>,
}

impl<'a> Prover<'a> {
    pub fn new(policy: &'a Policy, interrupt: Option<&'a AtomicBool>) -> Self {
        let method =
            if policy.method == Method::Sturm { Method::Sturm } else { Method::Subdivision };
        let deadline = policy.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Self { policy, proof: Proof::new(method), trace: None, deadline, interrupt, spare: None }
    }

    #[inline]
    pub fn with_spare(self, spare: Option<&'a AtomicUsize>) -> Self {
        Self { spare, ..self }
    }

    /// Adds an event to the trace, if there is one, and returns its place there.
    #[inline]
    pub fn note(&self, event: impl FnOnce() -> Event) -> usize {
        self.trace.as_ref().map_or(0, |trace| trace.record(event))
    }

    /// Fails once the time limit has passed or the work was interrupted.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Undecided::Interrupted.into());
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Undecided::Time.into());
        }
        Ok(())
    }

    /// Fails if `len` numbers of `bits` bits each are too many to hold.
    pub fn check_size(&self, len: usize, bits: u64) -> Result<()> {
        if (len as u64).saturating_mul(bits) > MAX_POLYNOMIAL_BITS {
            return Err(Undecided::Size.into());
        }
        self.check()
    }

    pub fn allows(&self, tier: Tier) -> bool {
        tier <= self.policy.max_tier
    }

    /// Fails unless the policy allows `tier`.
    pub fn needs(&self, tier: Tier) -> Result<()> {
        if self.allows(tier) { Ok(()) } else { Err(Undecided::Tier(self.policy.max_tier).into()) }
    }

    /// Records that the proof rests on exact arithmetic, if the policy allows that.
    pub fn use_exact(&mut self) -> Result<()> {
        self.needs(Tier::Exact)?;
        self.proof.tier = Tier::Exact;
        Ok(())
    }

    /// The precision to try after `tried` bits failed: `wanted`, or less if the policy says so.
    pub fn next_bits(&self, tried: u32, wanted: u32) -> Result<u32> {
        self.needs(Tier::Mpfr)?;
        let most = self.policy.max_bits.min(MAX_PRECISION);
        if most <= tried.max(f64::MANTISSA_DIGITS) {
            return Err(Undecided::Bits(most).into());
        }
        Ok(wanted.min(most))
    }

    /// Records that the proof rests on a precision that [`Prover::next_bits`] granted.
    pub fn used_bits(&mut self, bits: u32) {
        self.proof.tier = self.proof.tier.max(Tier::Mpfr);
        self.proof.bits = self.proof.bits.max(bits);
    }

    /// Records a proved chain, `lifted` of whose `steps` ran above f64.
    pub fn used_chain(&mut self, steps: usize, lifted: usize, escalated: bool) {
        self.proof.method = Method::Sturm;
        self.proof.chains += 1;
        self.proof.chains_escalated += usize::from(escalated);
        self.proof.steps += steps;
        self.proof.steps_escalated += lifted;
    }

    /// Runs `attempt`. If it needs more arithmetic or memory than it may have, or is inconclusive,
    /// it is abandoned with `None`, and leaves nothing in the record.
    pub fn attempt<T>(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        use Undecided::{Bits, Inconclusive, Size, Tier};
        self.abandoning(|cause| matches!(cause, Tier(_) | Bits(_) | Size | Inconclusive), attempt)
    }

    /// As [`attempt`](Self::attempt), with no arithmetic above f64.
    pub fn attempt_in_f64<T>(
        &mut self,
        attempt: impl FnOnce(&mut Prover) -> Result<T>,
    ) -> Result<Option<T>> {
        let policy = &self.policy.clone().max_tier(Tier::F64);
        let mut limited = Prover { policy, proof: self.proof.clone(), trace: None, ..*self };
        let found = limited.attempt(attempt)?;
        self.proof = limited.proof;
        Ok(found)
    }

    /// As [`attempt`](Self::attempt), for an extra to an answer that is proved already. Only an
    /// interrupt fails the answer too.
    pub fn extra<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.abandoning(|cause| cause != Undecided::Interrupted, attempt)
    }

    fn abandoning<T>(
        &mut self,
        is_given_up: fn(Undecided) -> bool,
        attempt: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let before = self.proof.clone();
        match attempt(self) {
            Err(Error::Undecided(cause)) if is_given_up(cause) => {
                self.proof = before;
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// Takes a gcd after f64 has failed. No precision helps against a common factor, so if
    /// `divide` finds one, the proof goes on from its parts and rests on exact arithmetic.
    pub fn divide_out<P>(
        &mut self,
        divide: impl FnOnce(&Self) -> Result<Option<P>>,
    ) -> Result<Option<P>> {
        self.needs(Tier::Mpfr)?;
        divide(self)?.map(|parts| self.use_exact().map(|()| parts)).transpose()
    }

    pub fn finish<T>(self, value: T) -> Answer<T> {
        Answer { value, proof: self.proof }
    }
}

#[cfg(test)]
impl Prover<'static> {
    /// A prover under the default policy.
    pub fn unlimited() -> Self {
        static POLICY: std::sync::LazyLock<Policy> = std::sync::LazyLock::new(Policy::default);
        Self::new(&POLICY, None)
    }
}
