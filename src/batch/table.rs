//! The roots of a batch, in one padded table.

use crate::line::UNSOLVED;
use crate::{Error, Result};

/// The roots of each of some [`Rows`](crate::Rows), or why a row has none to show.
///
/// `T` is `f64` for a real root, and `[f64; 2]` for a complex one or an interval zero. See
/// [`Engine::roots_of_rows`](crate::Engine::roots_of_rows).
#[derive(Clone, Debug)]
pub struct RootTable<T = f64> {
    pub(super) width: usize,
    pub(super) values: Vec<T>,
    pub(super) multiplicities: Vec<u32>,
    /// [`UNSOLVED`] where a row has an error.
    pub(super) counts: Vec<u32>,
    /// In order of their rows.
    pub(super) errors: Vec<(usize, Error)>,
}

impl<T> RootTable<T> {
    /// The number of rows.
    pub fn len(&self) -> usize {
        self.counts.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// The most roots that a row can have.
    #[doc(hidden)]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The roots of row `i`.
    ///
    /// # Errors
    /// What the question gives for that polynomial alone; [`Error::Invalid`] if there is no such row.
    pub fn roots(&self, i: usize) -> Result<&[T]> {
        Ok(&self.values[self.places(i)?])
    }

    /// Their multiplicities. An interval zero counts as 1.
    ///
    /// # Errors
    /// As for [`roots`](Self::roots).
    pub fn multiplicities(&self, i: usize) -> Result<&[u32]> {
        Ok(&self.multiplicities[self.places(i)?])
    }

    /// All roots and all multiplicities, with [`width`](Self::width) places for each row, padded
    /// with NaN and 0. A row with an error is all padding, so ask [`roots`](Self::roots) first.
    #[doc(hidden)]
    pub fn into_padded(self) -> (Vec<T>, Vec<u32>) {
        (self.values, self.multiplicities)
    }

    #[inline]
    fn places(&self, i: usize) -> Result<std::ops::Range<usize>> {
        match self.counts.get(i) {
            Some(&count) if count != UNSOLVED => {
                Ok(i * self.width..i * self.width + count as usize)
            }
            _ => Err(self.error(i)),
        }
    }

    #[cold]
    fn error(&self, i: usize) -> Error {
        match self.errors.binary_search_by_key(&i, |(row, _)| *row) {
            Ok(place) => self.errors[place].1.clone(),
            Err(_) => Error::invalid(format!("there is no row {i} among {}", self.len())),
        }
    }
}
