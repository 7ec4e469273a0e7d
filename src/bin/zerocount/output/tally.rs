//! How many records ended in each way.

use std::process::ExitCode;
use std::time::Duration;

use zerocount::{Method, Tier};

use super::reply::Status;

#[derive(Default)]
pub struct Tally {
    /// The answers of each pair that occurred.
    answered: Vec<((Method, Tier), u64)>,
    pub invalid: u64,
    pub undecided: u64,
    pub failed: u64,
    pub unreadable: u64,
}

/// `part` of `whole` in per cent, with enough digits that only none is 0 and only all is 100.
pub fn share(part: u64, whole: u64) -> String {
    let per_cent = 100.0 * part as f64 / whole.max(1) as f64;
    let margin = per_cent.min(100.0 - per_cent);
    let places = if margin > 0.0 { (-margin.log10()).ceil().max(1.0) as usize } else { 0 };
    format!("{per_cent:.places$}%")
}

impl Tally {
    pub(super) fn add(&mut self, status: Status) {
        match status {
            Status::Answered(method, tier) => self.add_answer(method, tier),
            Status::Invalid => self.invalid += 1,
            Status::Undecided => self.undecided += 1,
            Status::Failed => self.failed += 1,
            Status::Unreadable => self.unreadable += 1,
        }
    }

    pub fn add_answer(&mut self, method: Method, tier: Tier) {
        match self.answered.iter_mut().find(|(pair, _)| *pair == (method, tier)) {
            Some((_, count)) => *count += 1,
            None => self.answered.push(((method, tier), 1)),
        }
    }

    /// The answers whose method and tier pass the test.
    pub fn answers(&self, test: impl Fn(Method, Tier) -> bool) -> u64 {
        self.answered
            .iter()
            .filter(|&&((method, tier), _)| test(method, tier))
            .map(|(_, count)| count)
            .sum()
    }

    pub fn records(&self) -> u64 {
        self.answers(|_, _| true) + self.invalid + self.undecided + self.failed
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(match (self.invalid + self.unreadable, self.undecided) {
            _ if self.failed > 0 => 4,
            (0, 0) => 0,
            (0, _) => 3,
            _ => 1,
        })
    }

    pub(super) fn summary(&self) -> String {
        let failed =
            if self.failed > 0 { format!(", {} failed", self.failed) } else { String::new() };
        format!(
            "{} answered, {} invalid, {} undecided{failed}",
            self.answers(|_, _| true),
            self.invalid,
            self.undecided
        )
    }

    /// What `--stats` prints.
    pub(super) fn statistics(&self, elapsed: Duration, bytes: u64, jobs: usize) -> String {
        let (seconds, all) = (elapsed.as_secs_f64(), self.answers(|_, _| true));
        let methods = [Method::Sturm, Method::Subdivision].map(|method| {
            format!("{method} {}", share(self.answers(|used, _| used == method), all))
        });
        let tiers = [Tier::F64, Tier::Mpfr, Tier::Exact]
            .map(|tier| format!("{tier} {}", share(self.answers(|_, used| used == tier), all)));
        format!(
            "polynomials  {}\ntime         {seconds:.3} s with --jobs {jobs}\n\
             throughput   {:.0} polynomials/s, {:.1} MB/s\nmethod       {}\ntier         {}\n",
            self.summary(),
            self.records() as f64 / seconds,
            bytes as f64 / seconds / 1e6,
            methods.join(", "),
            tiers.join(", "),
        )
    }
}
