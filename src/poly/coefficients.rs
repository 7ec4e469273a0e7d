//! A row of exact coefficients with the doubles that the fast paths read.

use super::Number;
use crate::arith::Sign;

/// |approx - exact| ≤ APPROX_ERROR · |approx| in a tame row: three roundings of 2⁻⁵³, and one to spare.
pub(crate) const APPROX_ERROR: f64 = 2.0 * f64::EPSILON;

/// Coefficient `i` belongs to xⁱ.
#[derive(Clone)]
pub(crate) struct Coefficients {
    approx: Vec<f64>,
    /// `None` when the doubles are the exact values.
    exact: Option<Vec<Number>>,
    tame: bool,
}

/// Whether each is 0, or between 1e-150 and 1e150 in size.
#[inline]
pub(crate) fn are_tame(doubles: &[f64]) -> bool {
    // A count stays in 64-bit lanes, which vectorises better than a fold of booleans.
    doubles.iter().filter(|&&x| is_moderate(x) | (x == 0.0)).count() == doubles.len()
}

#[inline]
fn is_moderate(x: f64) -> bool {
    (x.abs() >= 1e-150) & (x.abs() <= 1e150)
}

impl Coefficients {
    pub fn from_numbers(exact: Vec<Number>) -> Self {
        let approx: Vec<f64> = exact.iter().map(Number::approx).collect();
        let tame = approx.iter().zip(&exact).all(|(&x, number)| is_moderate(x) || number.is_zero());
        Self { approx, exact: Some(exact), tame }
    }

    /// `None` unless every double is finite.
    pub fn from_doubles(approx: Vec<f64>) -> Option<Self> {
        let tame = are_tame(&approx);
        (tame || approx.iter().all(|x| x.is_finite())).then_some(Self { approx, exact: None, tame })
    }

    /// Coefficients of two equally long rows: from the second where the flag is set, at these places.
    pub fn picked(rows: [&Self; 2], places: impl Iterator<Item = (bool, usize)> + Clone) -> Self {
        let places = places.map(|(is_second, i)| (rows[usize::from(is_second)], i));
        let exact = (!rows.iter().all(|row| row.are_doubles()))
            .then(|| places.clone().map(|(row, i)| row.get(i)).collect());
        let approx: Vec<f64> = places.map(|(row, i)| row.approx[i]).collect();
        match exact {
            _ if rows[0].tame && rows[1].tame => Self { approx, exact, tame: true },
            Some(exact) => Self::from_numbers(exact),
            None => Self { tame: are_tame(&approx), approx, exact: None },
        }
    }

    pub fn len(&self) -> usize {
        self.approx.len()
    }

    /// The approximations, if each is 0 exactly when its coefficient is, and otherwise between
    /// 1e-150 and 1e150 in size and within [`APPROX_ERROR`] of it.
    #[inline]
    pub fn tame(&self) -> Option<&[f64]> {
        self.tame.then_some(&self.approx)
    }

    /// Whether the approximations are the coefficients themselves.
    #[inline]
    pub fn are_doubles(&self) -> bool {
        self.exact.is_none()
    }

    /// Appends the [tail](Number::tail) of each coefficient.
    pub fn extend_with_tails(&self, tails: &mut Vec<f64>) {
        match &self.exact {
            Some(exact) => tails.extend(exact.iter().map(Number::tail)),
            None => tails.resize(tails.len() + self.len(), 0.0),
        }
    }

    #[inline]
    pub fn get(&self, i: usize) -> Number {
        self.exact.as_ref().map_or_else(|| Number::finite(self.approx[i]), |exact| exact[i].clone())
    }

    #[inline]
    pub fn sign(&self, i: usize) -> Sign {
        match &self.exact {
            Some(exact) => exact[i].sign(),
            None => Sign::of(self.approx[i]),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Number> + ExactSizeIterator + Clone {
        (0..self.len()).map(|i| self.get(i))
    }

    /// The length without leading zeros.
    pub fn significant_len(&self) -> usize {
        (0..self.len()).rfind(|&i| !self.sign(i).is_zero()).map_or(0, |i| i + 1)
    }

    pub fn truncate(&mut self, len: usize) {
        self.approx.truncate(len);
        if let Some(exact) = &mut self.exact {
            exact.truncate(len);
        }
    }

    /// The first place where this row exceeds `upper`, which is as long.
    pub fn first_above(&self, upper: &Self) -> Option<usize> {
        let pairs = || self.approx.iter().zip(&upper.approx);
        if self.exact.is_none() && upper.exact.is_none() {
            let any = pairs().filter(|(lo, hi)| lo > hi).count() > 0;
            return if any { pairs().position(|(lo, hi)| lo > hi) } else { None };
        }
        // A gap of more than both approximation errors settles a place without the exact values.
        let clear = |lo: f64, hi: f64| hi - lo > (lo.abs() + hi.abs()) * 1e-15 + 1e-300;
        pairs().enumerate().position(|(i, (&lo, &hi))| !clear(lo, hi) && self.get(i) > upper.get(i))
    }
}

impl PartialEq for Coefficients {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other.iter())
    }
}

impl Eq for Coefficients {}
