//! The part of the plane where the roots of a stable polynomial lie.

use crate::plane::Shape;
use crate::{Error, IntoNumber, Number, Result};

/// An open region of the complex plane. A polynomial is *stable* in it if it holds every root.
///
/// ```
/// use zerocount::{Engine, Polynomial, Region};
///
/// // An autoregressive model is stationary if its roots are outside the unit circle.
/// let ar: Polynomial = "1 - 0.5z - 0.3z^2".parse()?;
/// assert!(Engine::default().stability(&ar, &Region::outside_disk(1)?)?.value().is_stable());
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region(pub(crate) Shape);

impl Region {
    /// |z| < `radius`.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the radius is a positive number.
    #[inline]
    pub fn disk(radius: impl IntoNumber) -> Result<Self> {
        Ok(Self(Shape::Circle { radius: positive_radius(radius)?, is_outside: false }))
    }

    /// |z| > `radius`.
    ///
    /// # Errors
    /// As for [`disk`](Self::disk).
    pub fn outside_disk(radius: impl IntoNumber) -> Result<Self> {
        Ok(Self(Shape::Circle { radius: positive_radius(radius)?, is_outside: true }))
    }

    /// Re z < 0.
    #[inline]
    pub fn left_half_plane() -> Self {
        Self(Shape::LeftHalfPlane)
    }
}

#[inline]
pub(crate) fn positive_radius(radius: impl IntoNumber) -> Result<Number> {
    let radius = radius.into_number()?;
    if !radius.is_positive() {
        return Err(Error::invalid(format!("the radius must be positive, but it is {radius}")));
    }
    Ok(radius)
}
