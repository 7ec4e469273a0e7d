//! The part of the real line that a question is about.

use std::fmt;
use std::ops::{self, Bound};

use super::{IntoNumber, Number, RealRange};
use crate::{Error, Result};

/// An interval of the real line, open, closed or infinite at each end. The default is the whole line.
///
/// Questions take anything that is [`IntoRange`]: `..`, `0..`, `-6..=6`, or text like `"(1/3,inf)"`.
/// Text that is passed to a question may have irrational ends too, as `"[0,pi/2]"` has.
///
/// ```
/// use std::ops::Bound::{Excluded, Included};
/// use zerocount::Range;
///
/// assert_eq!(Range::new(Excluded(0), Included(2))?, "(0,2]".parse()?);
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range {
    /// Not above `end`.
    start: Bound<Number>,
    end: Bound<Number>,
}

impl Range {
    /// The range between two bounds. `[a,a]` is a point, and `(a,a]` is empty.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an end is not a finite number, or the start exceeds the end.
    pub fn new<N: IntoNumber>(start: Bound<N>, end: Bound<N>) -> Result<Self> {
        let exact = |bound: Bound<N>| -> Result<_> {
            Ok(match bound {
                Bound::Included(x) => Bound::Included(x.into_number()?),
                Bound::Excluded(x) => Bound::Excluded(x.into_number()?),
                Bound::Unbounded => Bound::Unbounded,
            })
        };
        let range = Self { start: exact(start)?, end: exact(end)? };
        match range.ends() {
            [Some(start), Some(end)] if start > end => Err(Error::invalid(format!(
                "the range {range} starts above its end; put the lower end first"
            ))),
            _ => Ok(range),
        }
    }

    /// The finite ends, open or closed.
    pub(crate) fn ends(&self) -> [Option<&Number>; 2] {
        [&self.start, &self.end].map(|bound| match bound {
            Bound::Included(x) | Bound::Excluded(x) => Some(x),
            Bound::Unbounded => None,
        })
    }

    /// With its finite ends.
    pub(crate) fn closure(&self) -> Self {
        let [start, end] =
            self.ends().map(|end| end.cloned().map_or(Bound::Unbounded, Bound::Included));
        Self { start, end }
    }

    /// Whether it is an interval such as (1,1].
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self.ends(), [Some(start), Some(end)] if start == end && self.point().is_none())
    }

    #[inline]
    pub(crate) fn is_whole_line(&self) -> bool {
        matches!((&self.start, &self.end), (Bound::Unbounded, Bound::Unbounded))
    }
}

impl Default for Range {
    #[inline]
    fn default() -> Self {
        Self { start: Bound::Unbounded, end: Bound::Unbounded }
    }
}

impl ops::RangeBounds<Number> for Range {
    fn start_bound(&self) -> Bound<&Number> {
        self.start.as_ref()
    }

    fn end_bound(&self) -> Bound<&Number> {
        self.end.as_ref()
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_bounds(f, &self.start, &self.end)
    }
}

pub(super) fn write_bounds<T: fmt::Display>(
    f: &mut fmt::Formatter<'_>,
    start: &Bound<T>,
    end: &Bound<T>,
) -> fmt::Result {
    match start {
        Bound::Included(x) => write!(f, "[{x},")?,
        Bound::Excluded(x) => write!(f, "({x},")?,
        Bound::Unbounded => f.write_str("(-inf,")?,
    }
    match end {
        Bound::Included(x) => write!(f, "{x}]"),
        Bound::Excluded(x) => write!(f, "{x})"),
        Bound::Unbounded => f.write_str("inf)"),
    }
}

/// A value that can be taken as a [`Range`]: one of Rust's ranges over numbers, or text.
pub trait IntoRange {
    /// The range.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an end is not a finite number, or the start exceeds the end.
    fn into_range(self) -> Result<Range>;

    #[doc(hidden)]
    #[inline]
    fn into_real_range(self) -> Result<RealRange>
    where
        Self: Sized,
    {
        self.into_range().map(Into::into)
    }
}

impl IntoRange for Range {
    fn into_range(self) -> Result<Range> {
        Ok(self)
    }
}

impl IntoRange for &Range {
    #[inline]
    fn into_range(self) -> Result<Range> {
        Ok(if self.is_whole_line() { Range::default() } else { self.clone() })
    }
}

impl IntoRange for ops::RangeFull {
    #[inline]
    fn into_range(self) -> Result<Range> {
        Ok(Range::default())
    }
}

impl<N: IntoNumber> IntoRange for ops::Range<N> {
    fn into_range(self) -> Result<Range> {
        Range::new(Bound::Included(self.start), Bound::Excluded(self.end))
    }
}

impl<N: IntoNumber> IntoRange for ops::RangeInclusive<N> {
    fn into_range(self) -> Result<Range> {
        let (start, end) = self.into_inner();
        Range::new(Bound::Included(start), Bound::Included(end))
    }
}

impl<N: IntoNumber> IntoRange for ops::RangeFrom<N> {
    fn into_range(self) -> Result<Range> {
        Range::new(Bound::Included(self.start), Bound::Unbounded)
    }
}

impl<N: IntoNumber> IntoRange for ops::RangeTo<N> {
    fn into_range(self) -> Result<Range> {
        Range::new(Bound::Unbounded, Bound::Excluded(self.end))
    }
}

impl<N: IntoNumber> IntoRange for ops::RangeToInclusive<N> {
    fn into_range(self) -> Result<Range> {
        Range::new(Bound::Unbounded, Bound::Included(self.end))
    }
}
