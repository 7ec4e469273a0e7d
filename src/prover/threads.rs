//! Shares the parts of one hard proof among the threads that are spare.
//!
//! There is no pool. A thread is started for a part that is worth it, and ends when no part is left.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};
use std::thread::{Builder, Scope, scope};

use super::Prover;
use crate::{Proof, Result};

impl Prover<'_> {
    /// Does the `work` on each item. If the items `are_heavy`, spare threads take some. The results
    /// and the record do not depend on how many there are.
    pub fn share<I: Send, T: Send>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        are_heavy: bool,
        work: impl Fn(I, &mut Prover) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let Some(spare) = self.spare.filter(|_| are_heavy && self.trace.is_none()) else {
            return items.into_iter().map(|item| work(item, self)).collect();
        };
        let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
        let (Self { policy, deadline, interrupt, .. }, method) = (&*self, self.proof.method);
        let (policy, deadline, interrupt) = (*policy, *deadline, *interrupt);
        let task = |i: usize| {
            let mut slot = slots[i].lock().unwrap_or_else(PoisonError::into_inner);
            let (proof, spare) = (Proof::new(method), Some(spare));
            let mut prover = Prover { policy, proof, trace: None, deadline, interrupt, spare };
            slot.1 = slot.0.take().map(|item| (work(item, &mut prover), prover.proof));
            matches!(slot.1, Some((Ok(_), _)))
        };
        let crew =
            Crew { task: &task, tasks: slots.len(), next: 0.into(), working: 1.into(), spare };
        scope(|scope| crew.work(scope));
        // Tasks start in order, so any that was left out comes after the first failure.
        let done = slots.into_iter().map_while(|slot| slot.into_inner().ok()?.1);
        done.map(|(outcome, proof)| {
            self.proof.include(&proof);
            outcome
        })
        .collect()
    }
}

struct Crew<'a> {
    /// False if it failed, which ends the work.
    task: &'a (dyn Fn(usize) -> bool + Sync),
    tasks: usize,
    next: AtomicUsize,
    working: AtomicUsize,
    spare: &'a AtomicUsize,
}

impl Crew<'_> {
    fn work<'s>(&'s self, scope: &'s Scope<'s, '_>) {
        loop {
            let own = self.next.fetch_add(1, SeqCst);
            if own >= self.tasks {
                break;
            }
            if own + 1 < self.tasks
                && self.spare.fetch_update(SeqCst, SeqCst, |spare| spare.checked_sub(1)).is_ok()
            {
                self.working.fetch_add(1, SeqCst);
                let started =
                    Builder::new().stack_size(8 << 20).spawn_scoped(scope, || self.work(scope));
                if started.is_err() {
                    self.leave();
                }
            }
            if !(self.task)(own) {
                self.next.fetch_max(self.tasks, SeqCst);
            }
        }
        self.leave();
    }

    /// A thread that is done is spare. The last one hands its place back to the caller instead.
    fn leave(&self) {
        if self.working.fetch_sub(1, SeqCst) > 1 {
            self.spare.fetch_add(1, SeqCst);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;
    use crate::{Error, Undecided};

    #[test]
    fn it_uses_the_spare_threads_and_no_more_and_gives_them_back() {
        let (spare, meeting) = (AtomicUsize::new(2), Barrier::new(3));
        let (running, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let mut prover = Prover::unlimited().with_spare(Some(&spare));
        let squares = prover.share(0..9, true, |i, prover| {
            most.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
            meeting.wait();
            running.fetch_sub(1, SeqCst);
            prover.used_chain(i, 0, false);
            Ok(i * i)
        });
        assert_eq!(squares, Ok((0..9).map(|i| i * i).collect()));
        assert_eq!((most.into_inner(), spare.load(SeqCst), prover.proof.steps), (3, 2, 36));

        let causes = [None, Some(Undecided::Size), Some(Undecided::Time), None];
        let failed = prover.share(causes, true, |cause, _| cause.map_or(Ok(()), |c| Err(c.into())));
        assert_eq!((failed, spare.load(SeqCst)), (Err(Error::Undecided(Undecided::Size)), 2));
    }
}
