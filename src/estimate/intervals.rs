//! Euclid's algorithm with interval coefficients, and Shirayanagi and Sekigawa's zero-rewriting.

use rug::Rational;

use super::{Centred, Effect, RelativeError};
use crate::Result;
use crate::arith::{Interval, Mag, pow2};
use crate::prover::Prover;

/// Each size is the radius of the leading interval over its midpoint. Until something is rewritten,
/// the intervals hold the chain of every member, up to one positive factor for each element.
pub(super) fn effect(f: &Centred, prover: &Prover) -> Result<Effect> {
    let (mut errors, mut is_bound) = (Vec::new(), true);
    let mut settled = |mut row: Vec<Interval>| {
        while let Some(&leading) = row.last() {
            if size(leading) > 0.0 {
                errors.push(RelativeError::new(row.len() - 1, relative_radius(leading), is_bound));
                if leading.sign().is_some() {
                    break;
                }
                is_bound = false;
            }
            row.pop();
        }
        normalised(row)
    };
    let (mut a, mut b) = (settled(enclosure(f)), settled(enclosure(&f.derivative())));
    while b.len() > 1 {
        prover.check()?;
        let remainder = settled(negated_remainder(a, &b));
        (a, b) = (b, remainder);
    }
    Ok(Effect { errors, magnification: None })
}

fn enclosure(f: &Centred) -> Vec<Interval> {
    // The conversion truncates, so the next double outward is far enough.
    let outward = |x: Rational, step: fn(f64) -> f64| {
        if x == x.to_f64() { x.to_f64() } else { step(x.to_f64()) }
    };
    let ends = f.centre.iter().zip(&f.radii).map(|(c, r)| (c.clone() - r, c.clone() + r));
    ends.map(|(lo, hi)| Interval::new(outward(lo, f64::next_down), outward(hi, f64::next_up)))
        .collect()
}

fn negated_remainder(mut a: Vec<Interval>, b: &[Interval]) -> Vec<Interval> {
    let m = b.len() - 1;
    while let Some(top) = a.get(m..).and_then(<[_]>::last).copied() {
        a.pop();
        // Exact zeros are passed over, since the portable interval would widen them.
        if size(top) > 0.0 {
            let (factor, start) = (top / b[m], a.len() - m);
            for (x, &y) in a[start..].iter_mut().zip(b).filter(|(_, y)| size(**y) > 0.0) {
                *x = *x - factor * y;
            }
        }
    }
    a.into_iter().map(|x| -x).collect()
}

/// Times a power of two that keeps the chain from overflowing.
fn normalised(row: Vec<Interval>) -> Vec<Interval> {
    let exponent = Mag::new(row.iter().copied().map(size).fold(0.0, f64::max)).exponent();
    let factor = Interval::point(pow2(-exponent.clamp(-1000, 1000)));
    row.into_iter().map(|x| if size(x) > 0.0 { x * factor } else { x }).collect()
}

fn size(x: Interval) -> f64 {
    x.lo().abs().max(x.hi().abs())
}

fn relative_radius(x: Interval) -> f64 {
    let (lo, hi) = (Interval::point(x.lo()), Interval::point(x.hi()));
    if x.lo() == x.hi() { 0.0 } else { size((hi - lo) / (hi + lo)) }
}
