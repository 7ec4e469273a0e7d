//! Batches that are rows of doubles.

use rayon::prelude::*;

use super::table::RootTable;
use crate::line::{RowSolver, UNSOLVED};
use crate::plane::{Counts, complex_roots_of_row, short};
use crate::{Answer, Engine, Error, IntoRange, Region, Result, Root, Rows, Series, Stability};

impl Engine {
    /// [`count`](Self::count) for each row, in parallel on rayon's current thread pool. Short rows
    /// run side by side, one in each SIMD lane. Up to 512 rows with up to 4,096 doubles in all
    /// stay on the calling thread.
    ///
    /// ```
    /// use zerocount::{Engine, Rows};
    ///
    /// let rows = Rows::new(&[-2.0, 0.0, 1.0, 0.0, 0.0, 0.0], 3)?;
    /// let counts = Engine::default().count_rows(rows, 0..)?;
    /// assert!(counts[0] == Ok(1) && counts[1].is_err());
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for a bad range. A row without an answer has its own error.
    pub fn count_rows(&self, rows: Rows, range: impl IntoRange) -> Result<Vec<Result<usize>>> {
        let range = range.into_real_range()?;
        let solver = RowSolver::new(rows, &range, &self.prover());
        let in_place = |rows: Rows, counts: &mut _| solver.count(rows, counts);
        Ok(self.each_row(rows, in_place, |count| count, |f| self.count(f, &range)))
    }

    /// [`stability`](Self::stability) for each row, in parallel and side by side as
    /// [`count_rows`](Self::count_rows) is.
    ///
    /// ```
    /// use zerocount::{Engine, Region, Rows};
    ///
    /// // z² - 1/4 and z² - 4.
    /// let rows = Rows::new(&[-0.25, 0.0, 1.0, -4.0, 0.0, 1.0], 3)?;
    /// let answers = Engine::default().stability_of_rows(rows, &Region::disk(1)?);
    /// assert!(answers[0].clone()?.is_stable() && answers[1].clone()?.beyond() == Some(2));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    pub fn stability_of_rows(&self, rows: Rows, region: &Region) -> Vec<Result<Stability>> {
        let in_place =
            |rows: Rows, within: &mut _| short::count_rows(rows, &region.0, self.method(), within);
        let answer = |within| Stability(Counts::apart(within, rows.width() - 1).into());
        self.each_row(rows, in_place, answer, |f| self.stability(f, region))
    }

    /// [`roots`](Self::roots) for each row, in parallel as [`count_rows`](Self::count_rows) is.
    ///
    /// Only a row that f64 leaves in doubt allocates memory, or a long one under
    /// [`Method::Sturm`](crate::Method::Sturm).
    ///
    /// ```
    /// use zerocount::{Engine, Rows};
    ///
    /// // 4x² - 1, x² + 1 and x - 1/3.
    /// let rows = Rows::new(&[-1.0, 0.0, 4.0, 1.0, 0.0, 1.0, -1.0, 3.0, 0.0], 3)?;
    /// let table = Engine::default().roots_of_rows(rows, ..)?;
    /// assert_eq!(table.roots(0)?, [-0.5, 0.5]);
    /// assert!(table.roots(1)?.is_empty());
    /// assert_eq!(table.roots(2)?, [1.0 / 3.0]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count_rows`](Self::count_rows).
    pub fn roots_of_rows(&self, rows: Rows, range: impl IntoRange) -> Result<RootTable> {
        let range = range.into_real_range()?;
        let solver = RowSolver::new(rows, &range, &self.prover());
        let in_place =
            |rows: Rows, counts: &mut _, roots: &mut _| solver.roots(rows, counts, roots);
        Ok(self.tabulate(
            rows,
            (rows.width() - 1, f64::NAN),
            in_place,
            |f| self.roots(f, &range),
            parts,
        ))
    }

    /// [`interval_zeros`](Self::interval_zeros) for each row, in parallel.
    ///
    /// ```
    /// use zerocount::{Engine, Rows};
    ///
    /// // x - [1, 2] and x - 3.
    /// let rows = Rows::of_intervals(&[[-2.0, -1.0], [1.0, 1.0], [-3.0, -3.0], [1.0, 1.0]], 2)?;
    /// let zeros = Engine::default().interval_zeros_of_rows(rows, ..)?;
    /// assert_eq!([zeros.roots(0)?, zeros.roots(1)?], [[[1.0, 2.0]], [[3.0, 3.0]]]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count_rows`](Self::count_rows).
    pub fn interval_zeros_of_rows(
        &self,
        rows: Rows,
        range: impl IntoRange,
    ) -> Result<RootTable<[f64; 2]>> {
        let range = range.into_real_range()?;
        // Two unbounded zeros make one more than the degree.
        let alone = |f: &Series| self.interval_zeros(f, &range);
        Ok(self.tabulate(
            rows,
            (rows.width(), [f64::NAN; 2]),
            |_, _, _| (),
            alone,
            |zero| (zero, 1),
        ))
    }

    /// [`complex_roots`](Self::complex_roots) for each row, in parallel.
    pub fn complex_roots_of_rows(&self, rows: Rows) -> RootTable<[f64; 2]> {
        let degree = rows.width() - 1;
        let in_place = |rows: Rows, counts: &mut [u32], roots: &mut [[f64; 2]]| {
            let doubles = rows.ordinary().filter(|_| degree <= LONGEST_IN_PLACE);
            for (i, p) in doubles.unwrap_or_default().chunks(rows.width()).enumerate() {
                let count =
                    complex_roots_of_row(p, &mut roots[i * degree..][..degree], &self.prover());
                counts[i] = count.map_or(UNSOLVED, |count| count as u32);
            }
        };
        self.tabulate(rows, (degree, [f64::NAN; 2]), in_place, |f| self.complex_roots(f), parts)
    }

    /// `in_place` counts what it can of a block, for `answer` to finish. Each other row is asked `alone`.
    fn each_row<T: Clone + Send>(
        &self,
        rows: Rows,
        in_place: impl Fn(Rows, &mut [u32]) + Sync,
        answer: impl Fn(usize) -> T + Sync,
        alone: impl Fn(&Series) -> Result<Answer<T>> + Sync,
    ) -> Vec<Result<T>> {
        let (len, mut answers) = (block_len(rows), vec![Ok(answer(0)); rows.len()]);
        each_block(answers.chunks_mut(len), |block, answers| {
            let (rows, counts) =
                (rows.part(block * len, len), &mut [UNSOLVED; MOST_ROWS][..answers.len()]);
            in_place(rows, counts);
            for (i, (slot, &count)) in answers.iter_mut().zip(&*counts).enumerate() {
                *slot = match count {
                    UNSOLVED => self.ask_row(rows, i, &alone),
                    count => Ok(answer(count as usize)),
                };
            }
        });
        answers
    }

    /// `in_place` solves what it can of a block, whose roots are then simple. Each other row is asked `alone`.
    fn tabulate<T: Copy + Send + Sync, R>(
        &self,
        rows: Rows,
        (width, padding): (usize, T),
        in_place: impl Fn(Rows, &mut [u32], &mut [T]) + Sync,
        alone: impl Fn(&Series) -> Result<Answer<Vec<R>>> + Sync,
        parts: fn(R) -> (T, usize),
    ) -> RootTable<T> {
        let (len, places) = (block_len(rows), rows.len() * width);
        let (mut values, mut multiplicities) = (vec![padding; places], vec![0; places]);
        let mut counts = vec![UNSOLVED; rows.len()];
        let (mut rest, mut rest_multiplicities) = (&mut values[..], &mut multiplicities[..]);
        let blocks = counts.chunks_mut(len).map(|counts| {
            let own = ..counts.len() * width;
            (
                counts,
                rest.split_off_mut(own).unwrap_or_default(),
                rest_multiplicities.split_off_mut(own).unwrap_or_default(),
            )
        });
        let errors = each_block(blocks, |block, (counts, values, multiplicities)| {
            let (rows, mut errors) = (rows.part(block * len, len), Vec::new());
            if self.check().is_ok() {
                in_place(rows, counts, values);
            }
            for (i, count) in counts.iter_mut().enumerate() {
                let own = i * width..(i + 1) * width;
                let (values, multiplicities) = (&mut values[own.clone()], &mut multiplicities[own]);
                if *count != UNSOLVED {
                    multiplicities[..*count as usize].fill(1);
                    continue;
                }
                values.fill(padding);
                match self.ask_row(rows, i, &alone) {
                    Ok(roots) if roots.len() <= width => {
                        *count = roots.len() as u32;
                        for (k, (value, multiplicity)) in roots.into_iter().map(parts).enumerate() {
                            (values[k], multiplicities[k]) = (value, multiplicity as u32);
                        }
                    }
                    Ok(_) => errors.push((
                        block * len + i,
                        Error::internal("there are more zeros than the degree allows"),
                    )),
                    Err(error) => errors.push((block * len + i, error)),
                }
            }
            errors
        });
        RootTable {
            width,
            values,
            multiplicities,
            counts,
            errors: errors.into_iter().flatten().collect(),
        }
    }

    fn ask_row<T>(
        &self,
        rows: Rows,
        i: usize,
        question: impl Fn(&Series) -> Result<Answer<T>>,
    ) -> Result<T> {
        self.check()?;
        question(&rows.polynomial(i)?).map(Answer::into_value)
    }
}

fn parts<T: Copy>(root: Root<T>) -> (T, usize) {
    (root.value(), root.multiplicity())
}

/// What one task takes on.
const MOST_ROWS: usize = 512;
const MOST_DOUBLES: usize = 4096;

/// A row that fails in place starts again on a new clock, so one that can take long is asked alone at once.
const LONGEST_IN_PLACE: usize = 300;

/// The rows of one task. One hard polynomial can take as long as thousands of easy ones, so tasks stay short.
fn block_len(rows: Rows) -> usize {
    (MOST_DOUBLES / rows.width()).clamp(1, MOST_ROWS).next_power_of_two()
}

/// The results in order. One block alone runs on this thread, and starts no pool.
fn each_block<B: Send, R: Send>(
    blocks: impl Iterator<Item = B>,
    solve: impl Fn(usize, B) -> R + Sync,
) -> Vec<R> {
    let blocks: Vec<B> = blocks.collect();
    if blocks.len() <= 1 {
        return blocks.into_iter().map(|block| solve(0, block)).collect();
    }
    blocks.into_par_iter().enumerate().with_max_len(1).map(|(i, block)| solve(i, block)).collect()
}
