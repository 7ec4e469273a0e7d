//! `zerocount table1`.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use zerocount::{Answer, Engine, Error, Method, Table1Row, Tier};

use crate::options::{OutputOptions, PolicyOptions, WrongCall};
use crate::output::{
    Columns, Form, JsonLine, Tally, Value, csv_line, share, to_stderr, write_lines,
};

/// Reproduce Zhang and Deng's Table 1, with both methods on the same polynomials
///
/// Each row counts the zeros in (-a, a) of random interval polynomials of degree n. The paper's
/// averages come from ten samples. Our times are for one polynomial on one thread.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zerocount table1
  zerocount table1 --samples 100000 --seed 7 --method subdivision --csv")]
pub struct Table1 {
    /// The number of polynomials for each row
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..))]
    samples: u64,

    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,

    #[command(flatten)]
    output: OutputOptions,

    #[command(flatten)]
    policy: PolicyOptions,
}

/// The sums over the samples of one row under one method.
#[derive(Default)]
struct Sums {
    tally: Tally,
    counts: u64,
    squares: u64,
    time: Duration,
    chains: u64,
    chains_escalated: u64,
    steps: u64,
    steps_escalated: u64,
}

/// A column: its key for programs, its title for people, and the entry for each.
type Entry = (&'static str, &'static str, Value, String);

impl Table1 {
    pub fn run(self) -> Result<ExitCode, WrongCall> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.policy.jobs())
            .build()
            .map_err(WrongCall::new)?;
        let methods = self
            .policy
            .method
            .map_or(vec![Method::Sturm, Method::Subdivision], |method| vec![method]);
        let (mut table, mut undecided) = (Vec::new(), 0);
        for (row, k) in Table1Row::ALL.iter().zip(0..) {
            // Rows of equal degree would be scaled copies of each other under one seed.
            let seed = self.seed.wrapping_mul(6).wrapping_add(k);
            let all_sums = match pool.install(|| self.measure(row, seed, &methods)) {
                Ok(sums) => sums,
                Err(message) => {
                    to_stderr(&format!("error: {message}\n"));
                    return Ok(ExitCode::from(4));
                }
            };
            for (&method, sums) in methods.iter().zip(all_sums) {
                undecided += sums.tally.undecided;
                table.push(entries(row, method, &sums));
            }
        }
        write_lines(&self.lines(table));
        if undecided > 0 {
            to_stderr(&format!(
                "{undecided} counts were undecided and are left out of the averages\n"
            ));
        }
        Ok(ExitCode::from(if undecided > 0 { 3 } else { 0 }))
    }

    fn measure(&self, row: &Table1Row, seed: u64, methods: &[Method]) -> Result<Vec<Sums>, String> {
        const BLOCK: u64 = 256;
        let (family, range) = (row.family(), row.range());
        let mut all_sums: Vec<Sums> = methods.iter().map(|_| Sums::default()).collect();
        for start in (0..self.samples).step_by(BLOCK as usize) {
            let indices = start..self.samples.min(start.saturating_add(BLOCK));
            let samples: Vec<_> =
                indices.into_par_iter().map(|index| family.sample(seed, index)).collect();
            let mut counts = vec![None; samples.len()];
            for (&method, sums) in methods.iter().zip(&mut all_sums) {
                let results = Engine::new(self.policy.policy().method(method)).batch(
                    &samples,
                    |engine, f| {
                        let start = Instant::now();
                        (engine.count(f, &range), start.elapsed())
                    },
                );
                for ((result, time), (count, index)) in
                    results.into_iter().zip(counts.iter_mut().zip(start..))
                {
                    match result {
                        Ok(answer) if *count.get_or_insert(*answer.value()) == *answer.value() => {
                            sums.add(&answer, time)
                        }
                        Ok(_) => {
                            let degree = row.degree();
                            return Err(format!(
                                "the methods disagree on sample {index} of degree {degree}; please report it as a bug"
                            ));
                        }
                        Err(Error::Undecided(_)) => sums.tally.undecided += 1,
                        Err(error) => return Err(error.to_string()),
                    }
                }
            }
        }
        Ok(all_sums)
    }

    fn lines(&self, table: Vec<Vec<Entry>>) -> String {
        let rows = table.into_iter();
        match self.output.form() {
            Form::Json => rows
                .map(|row| {
                    let mut line = JsonLine::new();
                    row.into_iter().for_each(|(key, _, value, _)| line.put(key, &value));
                    line.finish()
                })
                .collect(),
            Form::Csv => rows
                .enumerate()
                .map(|(i, row)| {
                    let header = if i == 0 {
                        csv_line(row.iter().map(|entry| entry.0.into()))
                    } else {
                        String::new()
                    };
                    header + &csv_line(row.into_iter().map(|(_, _, value, _)| value))
                })
                .collect(),
            Form::Text => {
                let mut cells: Vec<Vec<String>> = Vec::new();
                for (i, row) in rows.enumerate() {
                    let shown = || row.iter().filter(|(_, title, ..)| !title.is_empty());
                    if i == 0 {
                        let titles = || {
                            shown()
                                .map(|(_, title, ..)| title.split_once('\n').unwrap_or(("", title)))
                        };
                        cells.push(titles().map(|(above, _)| above.into()).collect());
                        cells.push(titles().map(|(_, below)| below.into()).collect());
                    }
                    cells.push(shown().map(|(.., text)| text.clone()).collect());
                }
                let (mut columns, mut text) = (Columns::default(), String::new());
                cells.iter().for_each(|row| columns.fit(row));
                cells.iter().for_each(|row| columns.write(row, &mut text));
                text + &format!(
                    "\n{} samples a row, seed {}; ± is the standard error.\n",
                    self.samples, self.seed
                )
            }
        }
    }
}

impl Sums {
    fn add(&mut self, answer: &Answer<usize>, time: Duration) {
        let (count, proof) = (*answer.value() as u64, answer.proof());
        self.tally.add_answer(proof.method(), proof.tier());
        self.counts += count;
        self.squares += count * count;
        self.time += time;
        self.chains += proof.chains() as u64;
        self.chains_escalated += proof.chains_escalated() as u64;
        self.steps += proof.steps() as u64;
        self.steps_escalated += proof.steps_escalated() as u64;
    }
}

fn entries(row: &Table1Row, method: Method, sums: &Sums) -> Vec<Entry> {
    let exact = |key, title, text: String| (key, title, Value::Number(text.clone()), text);
    let real = |key, title, x: f64, text: String| match x.is_finite() {
        true => (key, title, Value::Number(x.to_string()), text),
        false => (key, title, Value::Absent, "-".into()),
    };
    let part = |key, title, part: u64, whole: u64| {
        real(key, title, part as f64 / whole as f64, share(part, whole))
    };
    let answers = sums.tally.answers(|_, _| true);
    let tier = |key, title, tier: Tier| {
        part(key, title, sums.tally.answers(|_, used| used == tier), answers)
    };
    let n = answers as f64;
    let average = sums.counts as f64 / n;
    let error = ((sums.squares as f64 - n * average * average).max(0.0) / (n - 1.0) / n).sqrt();
    let seconds = sums.time.as_secs_f64() / n;
    vec![
        exact("n", "n", row.degree().to_string()),
        exact("t", "t", row.t().to_string()),
        exact("delta", "δ", row.delta().to_string()),
        exact("a", "a", row.a().to_string()),
        exact("paper_average", "paper\nzeros", format!("{:.1}", row.printed_average())),
        real(
            "paper_seconds",
            "paper\ntime",
            row.printed_seconds(),
            format!("{} s", row.printed_seconds()),
        ),
        ("method", "method", method.name().into(), method.to_string()),
        exact("samples", "", answers.to_string()),
        real("average", "our\nzeros", average, format!("{average:.2}")),
        real("standard_error", "±", error, format!("{error:.2}")),
        real("seconds", "our\ntime", seconds, format!("{:.1} µs", seconds * 1e6)),
        tier("tier_f64", "tier\nf64", Tier::F64),
        tier("tier_mpfr", "\nmpfr", Tier::Mpfr),
        tier("tier_exact", "\nexact", Tier::Exact),
        part("chains_in_f64", "chains\nin f64", sums.chains - sums.chains_escalated, sums.chains),
        part("steps_in_f64", "steps\nin f64", sums.steps - sums.steps_escalated, sums.steps),
    ]
}
