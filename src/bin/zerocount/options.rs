//! The options that the commands share.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use zerocount::files::{Content, Options, Problem};
use zerocount::{Engine, Method, Number, Policy, RealRange, Tier};

use crate::arguments::Inputs;
use crate::output::{Failure, Form, report};

/// The message for a call that cannot be carried out.
pub struct WrongCall(pub String);

impl WrongCall {
    /// For a fault in the value of `option`.
    pub fn of(option: &str) -> impl Fn(Problem) -> Self {
        move |problem| Self(report(option, "error", &Problem { line: None, ..problem }))
    }

    pub fn new(message: impl std::fmt::Display) -> Self {
        Self(format!("error: {message}\n"))
    }
}

/// The options of every command that answers for each polynomial.
#[derive(clap::Args)]
pub struct Common {
    #[command(flatten)]
    pub inputs: Inputs,

    #[command(flatten)]
    pub reading: Options,

    /// Widen every coefficient by E on both sides, zero ones up to the degree included
    #[arg(long, value_name = "E", help_heading = "Input")]
    pub tolerance: Option<String>,

    /// Widen every coefficient c by E·|c| on both sides
    #[arg(long, value_name = "E", help_heading = "Input")]
    pub relative_tolerance: Option<String>,

    #[command(flatten)]
    pub output: OutputOptions,

    /// Print the throughput and the share of each method and tier to standard error
    #[arg(long, help_heading = "Output")]
    pub stats: bool,

    #[command(flatten)]
    pub policy: PolicyOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputOptions {
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,

    /// Print CSV with a header
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Proof")]
pub struct PolicyOptions {
    /// How zeros are counted [default: auto]
    #[arg(long, ignore_case = true, value_parser = named::<Method>(&["auto", "sturm", "subdivision"]))]
    pub method: Option<Method>,

    /// The highest arithmetic that a proof may use [default: exact]
    #[arg(long, value_name = "TIER", ignore_case = true, value_parser = named::<Tier>(&["f64", "mpfr", "exact"]))]
    max_tier: Option<Tier>,

    /// The highest precision of the MPFR tier
    #[arg(long, value_name = "N")]
    max_bits: Option<u32>,

    /// The time limit for each polynomial
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// The number of threads that compute [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    jobs: Option<u16>,
}

/// The option of the commands that ask about a part of the real line.
#[derive(clap::Args)]
pub struct RangeOption {
    /// Where to look, such as '[0,2]' or '(1/3,inf)'; a record's own range overrides it [default: the whole line]
    #[arg(long, value_name = "R")]
    range: Option<String>,
}

fn named<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: std::str::FromStr<Err = zerocount::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("write a number of seconds, such as 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Common {
    /// What the tolerances and the policy ask for each polynomial.
    pub fn asker(&self) -> Result<Asker, WrongCall> {
        let read = |option: &str, text: &Option<String>| {
            let number = self
                .reading
                .number(text.as_deref().unwrap_or("0"))
                .map_err(WrongCall::of(option))?;
            match number < Number::from(0) {
                true => Err(WrongCall::new(format!("{option} cannot be negative"))),
                false => Ok(number),
            }
        };
        let absolute = read("--tolerance", &self.tolerance)?;
        let relative = read("--relative-tolerance", &self.relative_tolerance)?;
        let widens = absolute != Number::from(0) || relative != Number::from(0);
        let spare = Arc::default();
        Ok(Asker {
            engine: self.policy.engine().with_spare_threads(Arc::clone(&spare)),
            spare,
            tolerances: widens.then_some([absolute, relative]),
            limited: self.policy.timeout.map(|timeout| (self.policy.policy(), timeout)),
        })
    }
}

/// Widens a polynomial and puts a question about it, within one time limit for both.
pub struct Asker {
    engine: Engine,
    /// The threads of `--jobs` that have no record to work on.
    pub spare: Arc<AtomicUsize>,
    /// The absolute and the relative one, unless both are 0.
    tolerances: Option<[Number; 2]>,
    /// The policy and its time limit, if it has one.
    limited: Option<(Policy, Duration)>,
}

impl Asker {
    pub fn widens(&self) -> bool {
        self.tolerances.is_some()
    }

    pub fn ask<T>(
        &self,
        mut content: Content,
        question: impl FnOnce(&Engine, &Content) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        match (&self.tolerances, &self.limited) {
            (None, _) => {}
            (Some(tolerances), None) => content.widen(tolerances, None)?,
            (Some(tolerances), Some((policy, timeout))) => {
                let start = Instant::now();
                content.widen(tolerances, start.checked_add(*timeout))?;
                let left = timeout.saturating_sub(start.elapsed());
                let engine = Engine::new(policy.clone().timeout(left));
                return question(&engine.with_spare_threads(self.spare.clone()), &content);
            }
        }
        question(&self.engine, &content)
    }
}

impl OutputOptions {
    pub fn form(&self) -> Form {
        match (self.json, self.csv) {
            (true, _) => Form::Json,
            (_, true) => Form::Csv,
            _ => Form::Text,
        }
    }
}

impl PolicyOptions {
    pub fn policy(&self) -> Policy {
        let mut policy = Policy::default().method(self.method.unwrap_or_default());
        if let Some(tier) = self.max_tier {
            policy = policy.max_tier(tier);
        }
        if let Some(bits) = self.max_bits {
            policy = policy.max_bits(bits);
        }
        if let Some(timeout) = self.timeout {
            policy = policy.timeout(timeout);
        }
        policy
    }

    pub fn engine(&self) -> Engine {
        Engine::new(self.policy())
    }

    /// For short rows side by side. A row that it leaves open is asked again, alone.
    pub fn in_lanes(&self) -> Engine {
        Engine::new(self.policy().method(Method::Sturm).max_tier(Tier::F64))
    }

    pub fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        self.jobs.map_or_else(cores, usize::from)
    }
}

impl RangeOption {
    pub fn is_given(&self) -> bool {
        self.range.is_some()
    }

    /// The range of the records that have none of their own.
    pub fn read(&self, common: &Common) -> Result<RealRange, WrongCall> {
        let range = self.range.as_deref().map(|text| common.reading.range(text));
        range.unwrap_or_else(|| Ok(RealRange::default())).map_err(WrongCall::of("--range"))
    }
}
