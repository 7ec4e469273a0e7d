//! How the chains of a run lie in its vectors.

use crate::arith::simd::{LANES, Row, Vector};

/// A polynomial is a row of vectors. Whatever belongs to a whole chain, such as a norm or a
/// quotient, is one vector that has the chain's value in each of its lanes.
pub(super) trait Layout<V: Vector> {
    /// The terms of one polynomial in a vector.
    const TERMS: usize;

    /// Term `i` of each chain.
    fn term(row: &[V], i: usize) -> V;
    /// The terms one power below those of `own`, which follows `previous`.
    fn below(previous: V, own: V) -> V;
    /// The sum of each chain's terms.
    fn total(terms: V) -> V;
    /// The terms in the first `TERMS` or fewer `rows`, where lane `first` is the first chain's.
    fn gather(rows: &[Row], first: usize) -> V;
    /// The power of each term, less that of the first.
    fn powers() -> V;

    /// The vectors that hold `len` terms.
    #[inline(always)]
    fn vectors(len: usize) -> usize {
        len.div_ceil(Self::TERMS)
    }

    /// The last vector of `len` terms, with zeros beyond them.
    #[inline(always)]
    fn cut(last: V, len: usize) -> V {
        if Self::TERMS == 1 {
            return last;
        }
        let kept = V::splat(((len - 1) % Self::TERMS + 1) as f64);
        kept.if_above(Self::powers(), last, V::splat(0.0))
    }
}

/// One chain in each lane. The chains share what a step costs beside its loop.
pub(super) struct Across;

/// One chain in all the lanes. It stays in the cache, and has only its own steps lifted.
#[derive(Clone)]
pub(super) struct Along;

impl<V: Vector> Layout<V> for Across {
    const TERMS: usize = 1;

    #[inline(always)]
    fn term(row: &[V], i: usize) -> V {
        row[i]
    }

    #[inline(always)]
    fn below(previous: V, _: V) -> V {
        previous
    }

    #[inline(always)]
    fn total(terms: V) -> V {
        terms
    }

    #[inline(always)]
    fn gather(rows: &[Row], first: usize) -> V {
        V::of(&rows[0], first)
    }

    #[inline(always)]
    fn powers() -> V {
        V::splat(0.0)
    }
}

impl<V: Vector> Layout<V> for Along {
    const TERMS: usize = V::WIDTH;

    #[inline(always)]
    fn term(row: &[V], i: usize) -> V {
        V::splat(row[i / V::WIDTH].to_row().0[i % V::WIDTH])
    }

    #[inline(always)]
    fn below(previous: V, own: V) -> V {
        own.shifted_up(previous)
    }

    #[inline(always)]
    fn total(terms: V) -> V {
        V::splat(terms.total())
    }

    #[inline(always)]
    fn gather(rows: &[Row], first: usize) -> V {
        let mut terms = [0.0; LANES];
        terms.iter_mut().zip(rows).for_each(|(term, row)| *term = row.0[first]);
        V::load(&terms)
    }

    #[inline(always)]
    fn powers() -> V {
        V::load(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0])
    }
}
