//! An answer and the record of how it was proved.

use crate::{Method, Tier};

/// A proved value, and how it was proved.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer<T> {
    pub(crate) value: T,
    pub(crate) proof: Proof,
}

impl<T> Answer<T> {
    /// What was proved.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// What was proved, without the record.
    pub fn into_value(self) -> T {
        self.value
    }

    #[inline]
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Answer<U> {
        Answer { value: convert(self.value), proof: self.proof }
    }

    /// How it was proved.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }
}

/// How an answer was proved.
///
/// ```
/// use zerocount::{Engine, Method, Policy, Polynomial, Tier};
///
/// let engine = Engine::new(Policy::default().method(Method::Sturm));
/// let answer = engine.count(Polynomial::new([-3, -1, 2, 5, 7])?, ..)?;
/// assert_eq!(answer.proof().tier(), Tier::F64);
/// assert_eq!(answer.proof().steps_escalated(), 0);
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub(crate) method: Method,
    pub(crate) tier: Tier,
    pub(crate) bits: u32,
    pub(crate) chains: usize,
    pub(crate) chains_escalated: usize,
    pub(crate) steps: usize,
    pub(crate) steps_escalated: usize,
    pub(crate) coefficients_rewritten: usize,
    pub(crate) pieces_escalated: usize,
}

impl Proof {
    #[inline]
    pub(crate) fn new(method: Method) -> Self {
        Self {
            method,
            tier: Tier::F64,
            bits: f64::MANTISSA_DIGITS,
            chains: 0,
            chains_escalated: 0,
            steps: 0,
            steps_escalated: 0,
            coefficients_rewritten: 0,
            pieces_escalated: 0,
        }
    }

    /// Adds the record of a part of this proof.
    pub(crate) fn include(&mut self, part: &Self) {
        if part.method == Method::Sturm {
            self.method = Method::Sturm;
        }
        self.tier = self.tier.max(part.tier);
        self.bits = self.bits.max(part.bits);
        self.chains += part.chains;
        self.chains_escalated += part.chains_escalated;
        self.steps += part.steps;
        self.steps_escalated += part.steps_escalated;
        self.coefficients_rewritten += part.coefficients_rewritten;
        self.pieces_escalated += part.pieces_escalated;
    }

    /// [`Method::Sturm`] if the proof rests on a chain. Any other proof, Smith's discs included,
    /// counts as [`Method::Subdivision`].
    pub fn method(&self) -> Method {
        self.method
    }

    /// The highest tier that the proof needed.
    pub fn tier(&self) -> Tier {
        self.tier
    }

    /// The highest floating-point precision that it needed: 53 when that was f64.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The number of chains in the proof.
    pub fn chains(&self) -> usize {
        self.chains
    }

    /// The chains that were not proved wholly in f64.
    pub fn chains_escalated(&self) -> usize {
        self.chains_escalated
    }

    /// The number of division steps in those chains.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The steps that ran above f64.
    pub fn steps_escalated(&self) -> usize {
        self.steps_escalated
    }

    /// The small or sign-uncertain leading coefficients that were rewritten to zero.
    pub fn coefficients_rewritten(&self) -> usize {
        self.coefficients_rewritten
    }

    /// The pieces of the range whose Taylor models were built above f64.
    pub fn pieces_escalated(&self) -> usize {
        self.pieces_escalated
    }
}
