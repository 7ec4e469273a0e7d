//! The two sides of 0, and the bound polynomials that live on them.
//!
//! Both sides are described in |x|, so that each is a question about positive roots.

use std::ops::{Index, IndexMut, RangeBounds};

use super::{Coefficients, IntervalPolynomial, Number, Range};
use crate::arith::Sign;

/// One of the two half-lines. It indexes pairs, such as the [sides](Range::sides) of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Half {
    Positive,
    Negative,
}

impl Half {
    pub const BOTH: [Self; 2] = [Self::Positive, Self::Negative];

    #[inline]
    pub fn is_negative(self) -> bool {
        self == Self::Negative
    }

    #[inline]
    pub fn sign(self) -> Sign {
        Sign::nonzero(self == Self::Positive)
    }
}

/// Names one of L⁺, L⁻, U⁺ and U⁻. It indexes arrays of four, in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BoundId {
    pub is_upper: bool,
    pub half: Half,
}

impl BoundId {
    pub const ALL: [Self; 4] = [
        Self::lower(Half::Positive),
        Self::lower(Half::Negative),
        Self::upper(Half::Positive),
        Self::upper(Half::Negative),
    ];

    pub const fn lower(half: Half) -> Self {
        Self { is_upper: false, half }
    }

    pub const fn upper(half: Half) -> Self {
        Self { is_upper: true, half }
    }

    #[inline]
    pub const fn index(self) -> usize {
        2 * self.is_upper as usize + self.half as usize
    }
}

macro_rules! indexes {
    ($key:ty, $len:literal, |$name:ident| $place:expr) => {
        impl<T> Index<$key> for [T; $len] {
            type Output = T;

            #[inline]
            fn index(&self, $name: $key) -> &T {
                &self[$place]
            }
        }

        impl<T> IndexMut<$key> for [T; $len] {
            #[inline]
            fn index_mut(&mut self, $name: $key) -> &mut T {
                &mut self[$place]
            }
        }
    };
}

indexes!(Half, 2, |half| half as usize);
indexes!(BoundId, 4, |id| id.index());

/// The part of a range on one side of 0, in |x|: `0 ≤ near < far`, and `None` is infinity.
pub(crate) struct Side {
    pub near: Number,
    pub far: Option<Number>,
    /// Whether the range holds the near and the far end.
    pub closed: [bool; 2],
}

impl Range {
    /// Its positive and its negative side, where they have more than a point.
    #[inline]
    pub(crate) fn sides(&self) -> [Option<Side>; 2] {
        let [start, end] = self.ends();
        if start.is_some() && start == end {
            return [None, None];
        }
        let closed = [self.start_bound(), self.end_bound()]
            .map(|b| matches!(b, std::ops::Bound::Included(_)));
        let side = |near: Option<Number>, far: Option<Number>, closed: [bool; 2]| {
            let near = near.unwrap_or(Number::finite(-1.0));
            far.as_ref().is_none_or(|far| far.is_positive()).then(|| match near.sign() {
                Sign::Negative => Side { near: Number::ZERO, far, closed: [true, closed[1]] },
                _ => Side { near, far, closed },
            })
        };
        let negated = |x: Option<&Number>| x.map(|x| -x.clone());
        [
            side(start.cloned(), end.cloned(), closed),
            side(negated(end), negated(start), [closed[1], closed[0]]),
        ]
    }

    /// The one number in it, if it is a point.
    pub(crate) fn point(&self) -> Option<&Number> {
        let [start, end] = self.ends();
        start.filter(|&x| end == Some(x) && self.contains(x))
    }
}

/// The lower or upper bound function of an interval polynomial on one side of 0, in |x|.
#[derive(Clone, Copy)]
pub(crate) struct BoundPolynomial<'a> {
    /// The rows that the even and the odd powers come from.
    pub rows: [&'a Coefficients; 2],
    /// Whether the odd powers change sign.
    pub negative: bool,
}

impl IntervalPolynomial {
    #[inline]
    pub(crate) fn bound(&self, id: BoundId) -> BoundPolynomial<'_> {
        let row = |is_upper| if is_upper { self.upper() } else { self.lower() };
        let negative = id.half.is_negative();
        BoundPolynomial { rows: [row(id.is_upper), row(id.is_upper != negative)], negative }
    }

    /// The bound polynomials that differ: the lower ones alone if it is ordinary.
    #[inline]
    pub(crate) fn bound_ids(&self) -> &'static [BoundId] {
        &BoundId::ALL[..if self.is_ordinary() { 2 } else { 4 }]
    }
}

impl<'a> BoundPolynomial<'a> {
    pub fn coefficients(self) -> impl Iterator<Item = Number> + Clone + 'a {
        (0..self.rows[0].len()).map(move |i| {
            let c = self.rows[i % 2].get(i);
            if self.negative && i % 2 == 1 { -c } else { c }
        })
    }

    #[inline]
    pub fn sign(self, i: usize) -> Sign {
        self.rows[i % 2].sign(i).negated_if(self.negative && i % 2 == 1)
    }

    /// The power and the sign of its lowest term; both zero if it is identically zero.
    pub fn lowest_term(self) -> (usize, Sign) {
        let mut terms = (0..self.rows[0].len()).map(|i| (i, self.sign(i)));
        terms.find(|(_, sign)| !sign.is_zero()).unwrap_or_default()
    }

    /// Its signs just above 0 and towards infinity; zero if it is identically zero.
    #[inline]
    pub fn outer_signs(self) -> [Sign; 2] {
        let signs = (0..self.rows[0].len()).map(|i| self.sign(i)).filter(|sign| !sign.is_zero());
        [signs.clone().next().unwrap_or_default(), signs.clone().next_back().unwrap_or_default()]
    }
}
