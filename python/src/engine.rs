//! The questions. Each answer is a tuple of the fields of its class in `zerocount/_answers.py`.

use std::num::NonZero;
use std::ops::RangeBounds;
use std::time::{Duration, Instant};

use numpy::PyArray1;
use pyo3::prelude::*;
use zerocount::explain::{Detail, Explanation};
use zerocount::{Answer, Number, Policy, Verdict};

use crate::batch::{Batch, Column, Pool};
use crate::error::{invalid, raise};
use crate::input::{Polynomial, Range, number};
use crate::regions::{MarginFields, Member, Region, margin_fields, member, table_row, tolerance};
use crate::roots::{Kind, Padded};
use crate::watch::watched;

/// Most questions take less time than starting a thread, so each is first tried in place this long.
const BRIEF: Duration = Duration::from_millis(5);

type Stability = (Option<usize>, Option<usize>, Option<usize>, bool, Option<Member>);
type Zero = (Option<String>, Option<String>, Option<usize>);
type FlatTable<'py> = (Column<'py, f64>, Column<'py, u32>, Column<'py, i64>, usize);
type Cluster = (usize, Vec<[String; 3]>);

#[pyclass(frozen, module = "zerocount._core")]
pub struct Engine {
    policy: Policy,
    timeout: Duration,
}

impl Engine {
    fn ask<T: Send>(
        &self,
        py: Python,
        question: impl Fn(&zerocount::Engine) -> zerocount::Result<Answer<T>> + Sync,
    ) -> PyResult<T> {
        self.run(py, question).map(Answer::into_value)
    }

    /// Runs `question` without the GIL, so that Ctrl-C can stop it.
    fn run<T: Send>(
        &self,
        py: Python,
        question: impl Fn(&zerocount::Engine) -> zerocount::Result<T> + Sync,
    ) -> PyResult<T> {
        let engine = zerocount::Engine::new(self.policy.clone().timeout(self.timeout.min(BRIEF)));
        let start = Instant::now();
        let (mut answer, spent) = py.detach(|| (question(&engine), start.elapsed()));
        if spent >= BRIEF && self.timeout > BRIEF {
            let engine = zerocount::Engine::new(self.policy.clone());
            answer = watched(py, |stop| question(&engine.interrupted_by(stop)))?;
        }
        answer.map_err(raise)
    }
}

fn page(explanation: Explanation, full: bool) -> String {
    if full { format!("{explanation:#}") } else { explanation.to_string() }
}

fn positive<N: TryFrom<i64>>(name: &str, value: i64) -> PyResult<N> {
    let valid = N::try_from(value).ok().filter(|_| value > 0);
    valid.ok_or_else(|| invalid(format!("{name}={value} is out of range; it starts at 1")))
}

fn threads(jobs: Option<i64>) -> PyResult<Option<NonZero<usize>>> {
    Ok(jobs.map(|jobs| positive("jobs", jobs)).transpose()?.and_then(NonZero::new))
}

#[pymethods]
impl Engine {
    #[new]
    #[pyo3(signature = (*, method=None, max_tier=None, max_bits=None, timeout=None))]
    fn new(
        method: Option<String>,
        max_tier: Option<String>,
        max_bits: Option<i64>,
        timeout: Option<f64>,
    ) -> PyResult<Self> {
        let mut engine = Self { policy: Policy::default(), timeout: Duration::MAX };
        if let Some(method) = method {
            engine.policy = engine.policy.method(method.parse().map_err(raise)?);
        }
        if let Some(tier) = max_tier {
            engine.policy = engine.policy.max_tier(tier.parse().map_err(raise)?);
        }
        if let Some(bits) = max_bits {
            engine.policy =
                engine.policy.max_bits(positive("max_bits", bits.min(u32::MAX.into()))?);
        }
        if let Some(seconds) = timeout {
            if seconds.is_nan() || seconds < 0.0 {
                return Err(invalid(format!("timeout={seconds} is not a number of seconds")));
            }
            engine.timeout = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            engine.policy = engine.policy.timeout(engine.timeout);
        }
        Ok(engine)
    }

    fn count(
        &self,
        py: Python,
        f: &Polynomial,
        range: &Range,
        projective: bool,
    ) -> PyResult<usize> {
        self.ask(py, |engine| match projective {
            true => engine.count_projective(&f.0, &range.0),
            false => engine.count(&f.0, &range.0),
        })
    }

    fn kinds(
        &self,
        py: Python,
        f: &Polynomial,
        range: &Range,
    ) -> PyResult<(usize, usize, usize, usize, Option<usize>)> {
        let k = self.ask(py, |engine| engine.kinds(&f.0, &range.0))?;
        Ok((k.count(), k.minima(), k.maxima(), k.crossings(), k.with_multiplicity()))
    }

    fn signs(
        &self,
        py: Python,
        p: &Polynomial,
        q: &Polynomial,
        range: &Range,
    ) -> PyResult<(usize, usize, usize)> {
        let signs = self.ask(py, |engine| engine.signs(&p.0, &q.0, &range.0))?;
        Ok((signs.positive(), signs.negative(), signs.zero()))
    }

    fn locate(
        &self,
        py: Python,
        f: &Polynomial,
        range: &Range,
        digits: i64,
    ) -> PyResult<Vec<Zero>> {
        let digits = positive("digits", digits)?;
        let zeros = self.ask(py, |engine| engine.locate(&f.0, &range.0, digits))?;
        let text = |end: Option<&Number>| end.map(Number::to_string);
        Ok(zeros.iter().map(|z| (text(z.from()), text(z.to()), z.multiplicity())).collect())
    }

    /// The flat roots, and their multiplicities.
    fn roots<'py>(
        &self,
        py: Python<'py>,
        f: &Polynomial,
        range: &Range,
        is_complex: bool,
    ) -> PyResult<(Column<'py, f64>, Vec<u32>)> {
        let kind = Kind::new(is_complex, !f.0.is_ordinary());
        let (doubles, multiplicities) =
            self.run(py, |engine| kind.roots(engine, &f.0, &range.0))?;
        Ok((PyArray1::from_slice(py, &doubles), multiplicities))
    }

    fn stability(&self, py: Python, f: &Polynomial, region: &Region) -> PyResult<Stability> {
        let r = self.ask(py, |engine| engine.stability(&f.0, &region.0))?;
        Ok((r.within(), r.on(), r.beyond(), r.is_stable(), r.witness().map(member)))
    }

    fn rectangle(
        &self,
        py: Python,
        p: &Polynomial,
        re: &Range,
        im: &Range,
    ) -> PyResult<[usize; 3]> {
        let r = self.ask(py, |engine| engine.rectangle(&p.0, &re.0, &im.0))?;
        Ok([r.inside(), r.on(), r.outside()])
    }

    fn stability_margin(
        &self,
        py: Python,
        f: &Polynomial,
        region: &Region,
        kind: String,
        digits: i64,
    ) -> PyResult<MarginFields> {
        let (tolerance, digits) = (tolerance(&kind)?, positive("digits", digits)?);
        self.ask(py, |engine| engine.stability_margin(&f.0, &region.0, tolerance, digits))
            .map(margin_fields)
    }

    fn count_margin(
        &self,
        py: Python,
        f: &Polynomial,
        range: &Range,
        kind: String,
        digits: i64,
    ) -> PyResult<MarginFields> {
        let (tolerance, digits) = (tolerance(&kind)?, positive("digits", digits)?);
        self.ask(py, |engine| engine.count_margin(&f.0, &range.0, tolerance, digits))
            .map(margin_fields)
    }

    fn stable_gains(
        &self,
        py: Python,
        p: &Polynomial,
        q: &Polynomial,
        region: &Region,
        digits: i64,
    ) -> PyResult<Vec<[Option<String>; 2]>> {
        let digits = positive("digits", digits)?;
        let stretches =
            self.ask(py, |engine| engine.stable_gains(&p.0, &q.0, &region.0, digits))?;
        let text = |end| match end {
            std::ops::Bound::Excluded(x) => Some(Number::to_string(x)),
            _ => None,
        };
        Ok(stretches
            .iter()
            .map(|stretch| [text(stretch.start_bound()), text(stretch.end_bound())])
            .collect())
    }

    fn definite(
        &self,
        py: Python,
        f: &Polynomial,
        range: &Range,
    ) -> PyResult<(Option<usize>, Vec<Member>)> {
        Ok(match self.ask(py, |engine| engine.definite_in(&f.0, &range.0))? {
            Verdict::Same(count) => (Some(count), Vec::new()),
            Verdict::Varies(members) => (None, members.iter().map(member).collect()),
        })
    }

    fn enclose(&self, py: Python, f: &Polynomial) -> PyResult<Vec<Cluster>> {
        let clusters = self.ask(py, |engine| engine.enclose(&f.0))?;
        let disc = |d: &zerocount::Disc| [d.re(), d.im(), d.radius()].map(Number::to_string);
        Ok(clusters.iter().map(|c| (c.roots(), c.discs().iter().map(disc).collect())).collect())
    }

    fn explain(
        &self,
        py: Python,
        f: &Polynomial,
        range: &Range,
        exact: bool,
        errors: bool,
        full: bool,
    ) -> PyResult<String> {
        let detail = Detail::default().exact(exact).errors(errors);
        self.run(py, |engine| Ok(page(engine.explain(&f.0, &range.0, detail)?, full)))
    }

    fn explain_disk(
        &self,
        py: Python,
        f: &Polynomial,
        radius: &Bound<PyAny>,
        full: bool,
    ) -> PyResult<String> {
        let p = self
            .run(py, |engine| engine.in_powers_for("explain", &f.0))?
            .to_polynomial()
            .ok_or_else(|| invalid("the disk is explained for ordinary polynomials only"))?;
        let radius = number(radius)?;
        self.run(py, |engine| Ok(page(engine.explain_disk(&p, &radius)?, full)))
    }

    fn count_batch<'py>(
        &self,
        py: Python<'py>,
        batch: Batch,
        range: &Range,
        jobs: Option<i64>,
    ) -> PyResult<Column<'py, i64>> {
        let items = batch.items()?;
        let counts = Pool::run(py, &self.policy, (items.len(), threads(jobs)?), |pool| {
            let of_rows = |rows| pool.engine.count_rows(rows, &range.0);
            pool.table(
                &items,
                of_rows,
                |engine, f| engine.count(f, &range.0),
                |count| [count as i64],
            )
        });
        Ok(PyArray1::from_vec(py, counts?))
    }

    /// Four numbers for each polynomial.
    fn stability_batch<'py>(
        &self,
        py: Python<'py>,
        batch: Batch,
        region: &Region,
        jobs: Option<i64>,
    ) -> PyResult<Column<'py, i64>> {
        let items = batch.items()?;
        let table = Pool::run(py, &self.policy, (items.len(), threads(jobs)?), |pool| {
            let of_rows = |rows| Ok(pool.engine.stability_of_rows(rows, &region.0));
            pool.table(&items, of_rows, |engine, f| engine.stability(f, &region.0), table_row)
        });
        Ok(PyArray1::from_vec(py, table?))
    }

    /// The flat roots and multiplicities, the counts, and the width.
    fn roots_batch<'py>(
        &self,
        py: Python<'py>,
        batch: Batch,
        range: &Range,
        is_complex: bool,
        as_pairs: bool,
        jobs: Option<i64>,
    ) -> PyResult<FlatTable<'py>> {
        let items = batch.items()?;
        let Padded { width, doubles, multiplicities, counts } =
            Pool::run(py, &self.policy, (items.len(), threads(jobs)?), |pool| {
                Padded::new(pool, &items, &range.0, Kind::new(is_complex, as_pairs))
            })?;
        let (doubles, multiplicities) =
            (PyArray1::from_vec(py, doubles), PyArray1::from_vec(py, multiplicities));
        Ok((doubles, multiplicities, PyArray1::from_vec(py, counts), width))
    }
}
