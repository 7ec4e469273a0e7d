//! A chain's state as events of the trace.

use super::arithmetic::Quotient;
use super::certificate::Defect;
use super::chain::ComputedChain;
use super::plan::Plan;
use super::signs::ChainSigns;
use crate::exact::{Germ, ZPoly};
use crate::trace::{Certificate, Event, RoundedRun};

pub(super) fn ladder(f0: &ZPoly, points: &[Germ]) -> Event {
    let points = points.iter().map(|point| (point.x.clone(), point.side)).collect();
    Event::Ladder { leading: f0.leading().clone(), points }
}

/// The end of a run, with its chain and defect unless it broke off.
pub(super) fn rounded(
    plan: &Plan,
    signs: &ChainSigns,
    ended: Option<(&ComputedChain, &Defect)>,
) -> Event {
    let steps = ended.iter().flat_map(|(chain, _)| &chain.steps);
    let bits = steps.map(|step| match &step.quotient {
        Quotient::Doubles(_) => None,
        _ => plan.bits,
    });
    Event::RoundedRun(RoundedRun {
        planned_bits: plan.bits,
        is_whole: plan.bits.is_some() && plan.only.is_none(),
        bits: bits.collect(),
        sign_bits: signs.bits_used,
        signs: signs.columns.iter().map(|column| column.signs.clone()).collect(),
        variations: signs.variations(),
        certificate: ended.map(|(_, defect)| Certificate {
            shares: defect.shares.clone(),
            defect: defect.total.hi(),
            is_accepted: defect.proves_chain(),
        }),
    })
}
