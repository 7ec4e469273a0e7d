//! Many polynomials at once.

use std::num::NonZero;
use std::sync::atomic::Ordering;

use numpy::{PyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use zerocount::{Answer, Engine, Error, Policy, Rows, Series};

use crate::error::raise;
use crate::input::{Basis, Polynomial};
use crate::watch::watched;

pub const INVALID: i64 = -1;
pub const UNDECIDED: i64 = -2;
pub const FAILED: i64 = -3;

#[derive(FromPyObject)]
pub enum Batch<'py> {
    /// C-contiguous, of shape (batch, n+1) or (batch, n+1, 2), with n ≥ 0, and its basis.
    Array(PyReadonlyArrayDyn<'py, f64>, Py<Basis>),
    /// `None` stands for an invalid polynomial.
    List(Vec<Option<Py<Polynomial>>>),
}

/// A batch without the GIL.
pub enum Items<'a> {
    Rows(Rows<'a>),
    List(Vec<Option<&'a Series>>),
}

impl Batch<'_> {
    pub fn items(&self) -> PyResult<Items<'_>> {
        Ok(match self {
            Self::Array(array, basis) => {
                let (doubles, width) =
                    (array.as_slice()?, array.shape().get(1).copied().unwrap_or(0));
                let rows = if array.ndim() == 3 {
                    Rows::of_intervals(doubles.as_chunks().0, width)
                } else {
                    Rows::new(doubles, width)
                };
                let Basis { basis, domain } = basis.get();
                Items::Rows(
                    rows.and_then(|rows| rows.in_basis(*basis, domain.as_ref())).map_err(raise)?,
                )
            }
            Self::List(list) => {
                Items::List(list.iter().map(|f| f.as_ref().map(|f| &f.get().0)).collect())
            }
        })
    }
}

impl Items<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Rows(rows) => rows.len(),
            Self::List(list) => list.len(),
        }
    }
}

/// An engine in a pool of its own.
pub struct Pool<'a> {
    pub engine: Engine,
    is_stopped: &'a (dyn Fn() -> bool + Sync),
}

impl Pool<'_> {
    /// Runs `work` on at most `jobs` threads, so that Ctrl-C can stop it.
    pub fn run<T: Send>(
        py: Python,
        policy: &Policy,
        (len, jobs): (usize, Option<NonZero<usize>>),
        work: impl FnOnce(&Pool) -> zerocount::Result<T> + Send,
    ) -> PyResult<T> {
        let jobs =
            jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
        let threads = jobs.min(len).max(1);
        let outcome = watched(py, |stop| {
            let engine = Engine::new(policy.clone()).interrupted_by(stop.clone());
            let pool = Pool { engine, is_stopped: &|| stop.load(Ordering::Relaxed) };
            let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
            builder.build_scoped(|thread| thread.run(), |threads| threads.install(|| work(&pool)))
        });
        let no_threads =
            |error| PyOSError::new_err(format!("cannot start {threads} threads: {error}"));
        outcome?.map_err(no_threads)?.map_err(raise)
    }

    /// The answer for each polynomial, or the code of its failure.
    pub fn each<T: Send>(
        &self,
        list: &[Option<&Series>],
        question: impl Fn(&Engine, &Series) -> zerocount::Result<T> + Sync,
    ) -> Vec<Result<T, i64>> {
        self.engine.batch(list, |engine, f| match f {
            _ if (self.is_stopped)() => Err(UNDECIDED),
            Some(f) => question(engine, f).map_err(code),
            None => Err(INVALID),
        })
    }

    /// The `N` fields of each answer, or as often the code of its failure.
    pub fn table<'a, T: Send, const N: usize>(
        &self,
        items: &Items<'a>,
        of_rows: impl Fn(Rows<'a>) -> zerocount::Result<Vec<zerocount::Result<T>>>,
        alone: impl Fn(&Engine, &Series) -> zerocount::Result<Answer<T>> + Sync,
        fields: impl Fn(T) -> [i64; N],
    ) -> zerocount::Result<Vec<i64>> {
        let row = |answer: Result<T, i64>| answer.map_or_else(|code| [code; N], &fields);
        let rows: Vec<_> = match items {
            Items::Rows(rows) => {
                of_rows(*rows)?.into_iter().map(|answer| row(answer.map_err(code))).collect()
            }
            Items::List(list) => self
                .each(list, alone)
                .into_iter()
                .map(|answer| row(answer.map(Answer::into_value)))
                .collect(),
        };
        Ok(rows.into_flattened())
    }
}

pub type Column<'py, T> = Bound<'py, PyArray1<T>>;

pub fn code(error: Error) -> i64 {
    match error {
        Error::Invalid(_) => INVALID,
        Error::Undecided(_) => UNDECIDED,
        _ => FAILED,
    }
}
