//! A root at or right beside ±1, where the series is flat in θ but not in t. A function that
//! vanishes at an end of its domain has one.

use rug::Rational;

use super::Spot;
use crate::Number;
use crate::poly::Coefficients;

/// For a spot that reaches ±1: a narrow stretch round its one simple root, or that it has none. The
/// outer `None` says that its slope at that end does not tell.
pub(crate) fn root_at_end(c: &Coefficients, spot: &Spot) -> Option<Option<[Rational; 2]>> {
    let (side, inner) = match spot.ends {
        [-1.0, inner] => (-1, inner),
        [inner, 1.0] => (1, inner),
        _ => return None,
    };
    // At the distance h from the end the series is value - h·slope(h), where slope(h) is within
    // h·bend of `slope`: |Tₖ″| ≤ k⁴/3. So is the derivative.
    let [mut value, mut slope, mut bend] = <[Rational; 3]>::default();
    for (k, c) in c.iter().enumerate() {
        let (term, square) =
            (c.to_rational() * if k % 2 == 0 { 1 } else { side }, (k as u64).pow(2));
        value += &term;
        let term: Rational = term * square;
        slope += &term;
        bend += term.abs() * square;
    }
    let (value, bend) = (if slope.is_negative() { -value } else { value }, bend / 3);
    let (slope, width) = (slope.abs(), 1 - Number::finite(inner).to_rational() * side);
    let distances = |reach: &Rational| {
        let change = Rational::from(&bend * reach);
        (change < slope)
            .then(|| [slope.clone() + &change, slope.clone() - change].map(|slope| &value / slope))
    };
    let [least, most] = distances(&width)?;
    if value.is_negative() || least > width {
        return Some(None);
    }
    let mut ends = distances(Some(&most).filter(|&most| *most <= width)?)?.map(|h| (1 - h) * side);
    ends.sort();
    Some(Some(ends))
}
