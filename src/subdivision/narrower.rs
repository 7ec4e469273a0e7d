//! Narrows each root of a sweep on one of the last two frames before it, which are where it was found.

use std::sync::Arc;

use super::events::Frame;
use super::local::LocalModel;
use super::sweep::Crossing;
use crate::Result;
use crate::prover::Prover;

/// The roots that one thread takes at a time.
const GROUP: usize = 48;

/// So many groups may wait, and keep their frames alive.
const MOST_WAITING: usize = 16;

#[derive(Default)]
pub(super) struct Narrower {
    /// The latest first.
    recent: [Option<Arc<Frame>>; 2],
    waiting: Vec<Group>,
    noted: usize,
}

/// Roots by their indices, each with the frame to try after this one.
struct Group {
    frame: Arc<Frame>,
    roots: Vec<(usize, Option<Arc<Frame>>)>,
}

impl Narrower {
    pub fn visit(&mut self, frame: &Arc<Frame>) {
        if self.recent[0].as_ref().is_none_or(|latest| !Arc::ptr_eq(latest, frame)) {
            self.recent[1] = self.recent[0].replace(frame.clone());
        }
    }

    /// Notes the roots that are new among so many. True if it is time to [`narrow`](Self::narrow).
    pub fn note(&mut self, roots: usize) -> bool {
        let [Some(frame), other] = &self.recent else { return false };
        for root in std::mem::replace(&mut self.noted, roots)..roots {
            let has_room =
                |group: &&mut Group| Arc::ptr_eq(&group.frame, frame) && group.roots.len() < GROUP;
            match self.waiting.iter_mut().find(has_room) {
                Some(group) => group.roots.push((root, other.clone())),
                None => self
                    .waiting
                    .push(Group { frame: frame.clone(), roots: vec![(root, other.clone())] }),
            }
        }
        self.waiting.len() >= MOST_WAITING
    }

    /// Narrows the roots that were noted.
    pub fn narrow(
        &mut self,
        roots: &mut [Crossing],
        is_heavy: bool,
        prover: &mut Prover,
    ) -> Result<()> {
        let local = |frame: &Frame| LocalModel::new(&frame.cell, &frame.model);
        let narrowed = prover.share(self.waiting.drain(..), is_heavy, |group, prover| {
            let mut model = local(&group.frame);
            let narrow = |(i, other): (usize, Option<Arc<Frame>>)| {
                let stretch = &roots[i].stretch;
                Ok(match (model.narrowed(stretch, prover)?, other) {
                    (None, Some(other)) => (i, local(&other).narrowed(stretch, prover)?),
                    (near, _) => (i, near),
                })
            };
            group.roots.into_iter().map(narrow).collect::<Result<Vec<_>>>()
        })?;
        narrowed.into_iter().flatten().for_each(|(i, near)| roots[i].near = near);
        Ok(())
    }
}
