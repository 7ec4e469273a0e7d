//! From the events of a trace to chains with their attempts.

use std::collections::HashMap;

use rug::Float;
use rug::float::Round;

use super::chain::{Attempt, Chain, Outcome, Rewritten, Step};
use super::notation::rounded;
use super::source::ChainSource;
use crate::arith::{Sign, Wide};
use crate::trace::{Event, RoundedRun};
use crate::{IntervalPolynomial, Tier};

/// `f` is the input of a question about the real line, and `None` for the disk.
pub(super) fn chains(f: Option<&IntervalPolynomial>, events: Vec<Event>) -> Vec<Chain> {
    let mut source = ChainSource::new(f);
    let mut chains: Vec<Chain> = Vec::new();
    // For each ladder, its chain and the positive factor by which its pair exceeds the one shown.
    let mut ladders = HashMap::new();
    // The chains from this place on are of the subject as a whole, which may yet be split.
    let mut unsplit = Some(0);
    let (mut view, mut running, mut run) = (None, 0, OpenAttempt::default());
    let mut is_palindrome = false;
    for (place, event) in events.into_iter().enumerate() {
        let attempt = match event {
            Event::Bound(id) => {
                (source, unsplit) = (ChainSource::bound(f, id), Some(chains.len()));
                continue;
            }
            Event::Reduced { lowest, stride } => {
                source.reduce(lowest, stride);
                continue;
            }
            Event::Factor { coefficients, multiplicity } => {
                let start = unsplit.take().unwrap_or(chains.len());
                chains[start..].iter_mut().for_each(|chain| chain.is_replaced = true);
                source.take_factor(coefficients, multiplicity);
                continue;
            }
            Event::ExplicitHalf { is_palindrome: flag, .. } => {
                is_palindrome = flag;
                continue;
            }
            Event::View(next) => {
                view = Some(next);
                continue;
            }
            Event::Ladder { leading, points } => {
                // A chain that has failed is run again before any other is set up, or never.
                for chain in &mut chains {
                    chain.is_replaced |=
                        chain.attempts.last().is_some_and(|last| !last.is_proved());
                }
                let (chain, multiple) = match view.take() {
                    Some(view) => source.chain(&view, &leading, &points),
                    None => (ChainSource::chebyshev_chain(is_palindrome, !chains.is_empty()), None),
                };
                ladders.insert(place, (chains.len(), multiple));
                chains.push(chain);
                continue;
            }
            Event::Run { ladder } => {
                (running, run) = (ladder, OpenAttempt::default());
                continue;
            }
            Event::Rewritten { power, size } => {
                let size = Float::with_val(53, size.to_rational());
                run.rewritten.extend(
                    (!size.is_zero())
                        .then(|| Rewritten { power, size: rounded(&size, 2, Round::Nearest) }),
                );
                continue;
            }
            Event::Element { degree, leading, signs } => {
                let multiple = ladders.get(&running).and_then(|(_, multiple)| multiple.as_ref());
                // The elements of an exact run are multiples anyway, and are shown as they are.
                run.push(degree, leading, multiple.filter(|_| signs.is_empty()), &signs);
                continue;
            }
            Event::RoundedRun(end) => std::mem::take(&mut run).rounded(end),
            Event::Exact(variations) => std::mem::take(&mut run).exact(variations),
        };
        if let Some(&(chain, _)) = ladders.get(&running) {
            chains[chain].attempts.push(attempt);
        }
    }
    chains
}

/// An attempt in progress.
#[derive(Default)]
struct OpenAttempt {
    steps: Vec<Step>,
    /// What the next element has lost.
    rewritten: Vec<Rewritten>,
}

impl OpenAttempt {
    fn push(
        &mut self,
        degree: usize,
        Wide { mantissa, exponent }: Wide,
        multiple: Option<&Float>,
        signs: &[Sign],
    ) {
        let mut leading = Float::with_val(64, mantissa) << exponent.clamp(-1 << 30, 1 << 30) as i32;
        if let Some(multiple) = multiple {
            leading /= multiple;
        }
        self.steps.push(Step {
            degree,
            leading: rounded(&leading, 6, Round::Nearest),
            rewritten: std::mem::take(&mut self.rewritten),
            tier: None,
            share: None,
            signs: signs.iter().map(|&sign| Some(sign as i8)).collect(),
        });
    }

    fn rounded(mut self, end: RoundedRun) -> Attempt {
        let tier = |bits: Option<u32>| bits.map_or(Tier::F64, |_| Tier::Mpfr);
        for (k, step) in self.steps.iter_mut().enumerate() {
            step.signs = end.signs.iter().map(|column| Some((*column.get(k)?)? as i8)).collect();
            if let (Some(division), Some(certificate)) = (k.checked_sub(2), &end.certificate) {
                step.tier = end.bits.get(division).copied().map(tier);
                step.share = certificate.shares.get(division).copied();
            }
        }
        // The signs of a chain that is no Sturm chain are of no account.
        let is_accepted =
            end.certificate.as_ref().is_some_and(|certificate| certificate.is_accepted);
        let outcome = match &end.certificate {
            None => Outcome::RemainderLost,
            Some(_) if !is_accepted => Outcome::DefectTooLarge,
            Some(_) if end.variations.is_none() => Outcome::SignUncertain,
            Some(_) => Outcome::Proved,
        };
        let bits = end.planned_bits.or(end.sign_bits.filter(|_| is_accepted));
        Attempt {
            tier: tier(bits),
            bits,
            is_whole: end.is_whole,
            outcome,
            defect: end.certificate.map(|certificate| certificate.defect),
            steps: self.steps,
            sign_changes: end.variations.filter(|_| outcome == Outcome::Proved),
        }
    }

    fn exact(mut self, sign_changes: Option<Vec<i64>>) -> Attempt {
        self.steps.iter_mut().skip(2).for_each(|step| step.tier = Some(Tier::Exact));
        let outcome = if sign_changes.is_some() { Outcome::Proved } else { Outcome::TooCostly };
        Attempt {
            tier: Tier::Exact,
            bits: None,
            is_whole: false,
            outcome,
            defect: None,
            steps: self.steps,
            sign_changes,
        }
    }
}
