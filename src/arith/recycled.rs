//! Buffers that a thread keeps from one polynomial to the next.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

/// A larger buffer goes back to the allocator.
const MOST_BYTES: usize = 1 << 20;

/// A `Vec` that starts empty, and leaves its memory to the next one made at the same place.
pub(crate) struct Recycled<T: 'static> {
    items: Vec<T>,
    home: &'static LocalKey<Cell<Vec<T>>>,
}

/// An empty [`Recycled`] of this type.
macro_rules! recycled {
    ($item:ty) => {{
        thread_local!(static HOME: std::cell::Cell<Vec<$item>> = const { std::cell::Cell::new(Vec::new()) });
        $crate::arith::Recycled::from_home(&HOME)
    }};
}

pub(crate) use recycled;

impl<T> Recycled<T> {
    #[inline]
    pub fn from_home(home: &'static LocalKey<Cell<Vec<T>>>) -> Self {
        // The home is gone while its thread ends.
        Self { items: home.try_with(Cell::take).unwrap_or_default(), home }
    }
}

impl<T> Drop for Recycled<T> {
    #[inline]
    fn drop(&mut self) {
        if self.items.capacity() * size_of::<T>() <= MOST_BYTES {
            self.items.clear();
            let _ = self.home.try_with(|home| home.set(std::mem::take(&mut self.items)));
        }
    }
}

impl<T> Deref for Recycled<T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T> DerefMut for Recycled<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}
