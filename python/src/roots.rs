//! Roots as flat arrays of doubles.

use zerocount::{Engine, RealRange, Result, Root, RootTable, Series};

use crate::batch::{Items, Pool, code};

/// What is asked for. All but the first have two doubles each.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Real,
    Intervals,
    Complex,
}

impl Kind {
    pub fn new(is_complex: bool, has_intervals: bool) -> Self {
        match (is_complex, has_intervals) {
            (true, _) => Self::Complex,
            (_, true) => Self::Intervals,
            _ => Self::Real,
        }
    }

    fn doubles(self) -> usize {
        if self == Self::Real { 1 } else { 2 }
    }

    /// The doubles of the roots of `f`, and their multiplicities.
    pub fn roots(
        self,
        engine: &Engine,
        f: &Series,
        range: &RealRange,
    ) -> Result<(Vec<f64>, Vec<u32>)> {
        fn parts<T: Copy>(roots: Vec<Root<T>>) -> (Vec<T>, Vec<u32>) {
            roots.iter().map(|root| (root.value(), root.multiplicity() as u32)).unzip()
        }
        let (pairs, multiplicities) = match self {
            Self::Real => return Ok(parts(engine.roots(f, range)?.into_value())),
            Self::Intervals => engine
                .interval_zeros(f, range)?
                .into_value()
                .into_iter()
                .map(|zero| (zero, 1))
                .unzip(),
            Self::Complex => parts(engine.complex_roots(f)?.into_value()),
        };
        Ok((pairs.into_flattened(), multiplicities))
    }
}

/// The roots of a batch, with `width` places for each row, padded with NaN and 0.
pub struct Padded {
    pub width: usize,
    pub doubles: Vec<f64>,
    pub multiplicities: Vec<u32>,
    /// Or the code of a failure.
    pub counts: Vec<i64>,
}

impl Padded {
    pub fn new(pool: &Pool, items: &Items, range: &RealRange, kind: Kind) -> Result<Self> {
        let engine = &pool.engine;
        match *items {
            Items::Rows(rows) => Ok(match kind {
                Kind::Real => Self::of_table(engine.roots_of_rows(rows, range)?, |roots| roots),
                Kind::Intervals => {
                    Self::of_table(engine.interval_zeros_of_rows(rows, range)?, Vec::into_flattened)
                }
                Kind::Complex => {
                    Self::of_table(engine.complex_roots_of_rows(rows), Vec::into_flattened)
                }
            }),
            Items::List(ref list) => Ok(Self::of_list(pool, list, range, kind)),
        }
    }

    fn of_table<T>(table: RootTable<T>, flattened: fn(Vec<T>) -> Vec<f64>) -> Self {
        let count = |i| table.roots(i).map_or_else(code, |roots| roots.len() as i64);
        let (width, counts) = (table.width(), (0..table.len()).map(count).collect());
        let (values, multiplicities) = table.into_padded();
        Self { width, doubles: flattened(values), multiplicities, counts }
    }

    /// The width is what the longest answer needs, since one sparse polynomial can have a huge degree.
    fn of_list(pool: &Pool, list: &[Option<&Series>], range: &RealRange, kind: Kind) -> Self {
        let answers = pool.each(list, |engine, f| kind.roots(engine, f, range));
        let width = answers
            .iter()
            .flatten()
            .map(|(_, multiplicities)| multiplicities.len())
            .max()
            .unwrap_or(0);
        let mut padded =
            Self { width, doubles: Vec::new(), multiplicities: Vec::new(), counts: Vec::new() };
        for (answer, rows) in answers.into_iter().zip(1..) {
            padded
                .counts
                .push(answer.as_ref().map_or_else(|&code| code, |(_, each)| each.len() as i64));
            let (doubles, multiplicities) = answer.unwrap_or_default();
            padded.doubles.extend(doubles);
            padded.doubles.resize(rows * width * kind.doubles(), f64::NAN);
            padded.multiplicities.extend(multiplicities);
            padded.multiplicities.resize(rows * width, 0);
        }
        padded
    }
}
