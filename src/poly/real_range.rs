//! A range whose ends may be irrational.

use std::fmt;
use std::ops::Bound;
use std::sync::Arc;

use super::{Constant, IntoRange, Range};
use crate::{Error, Result};

/// A range as text can give it. It is public only so that the command line and the Python package
/// can read one once, and may change in any release.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RealRange {
    /// The whole line if there are irrational ends.
    rational: Range,
    /// Real, in order, and not both rational.
    irrational: Option<Arc<[Bound<Constant>; 2]>>,
}

impl RealRange {
    pub(crate) fn irrational(ends: [Bound<Constant>; 2]) -> Self {
        Self { rational: Range::default(), irrational: Some(Arc::new(ends)) }
    }

    /// The range if its ends are rational, and else the ends.
    #[inline]
    pub(crate) fn rational(&self) -> Result<&Range, &[Bound<Constant>; 2]> {
        self.irrational.as_deref().map_or(Ok(&self.rational), Err)
    }
}

impl From<Range> for RealRange {
    #[inline]
    fn from(rational: Range) -> Self {
        Self { rational, irrational: None }
    }
}

impl IntoRange for RealRange {
    fn into_range(self) -> Result<Range> {
        match self.irrational {
            None => Ok(self.rational),
            Some(_) => Err(Error::invalid(format!(
                "the range {self} has an irrational end, and only rational ones are supported here"
            ))),
        }
    }

    #[inline]
    fn into_real_range(self) -> Result<Self> {
        Ok(self)
    }
}

impl IntoRange for &RealRange {
    fn into_range(self) -> Result<Range> {
        self.clone().into_range()
    }

    #[inline]
    fn into_real_range(self) -> Result<RealRange> {
        Ok(RealRange {
            rational: (&self.rational).into_range()?,
            irrational: self.irrational.clone(),
        })
    }
}

impl fmt::Display for RealRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rational() {
            Ok(range) => range.fmt(f),
            Err([start, end]) => super::range::write_bounds(f, start, end),
        }
    }
}
